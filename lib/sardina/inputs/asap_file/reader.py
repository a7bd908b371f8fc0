"""A .dat file as `AsapData`."""

import re
from collections.abc import Mapping
from pathlib import Path

import numpy as np

from sardina.inputs.asap_file.checks import check
from sardina.inputs.asap_file.stream import Stream
from sardina.inputs.text import read_text
from sardina.models.age.population import WEIGHTINGS, Array
from sardina.models.asap.data import (
    BY_AGE,
    AsapData,
    Fleet,
    Index,
    Phases,
    Prior,
    Removals,
    Selectivity,
)

_Values = Mapping[str, Array]


def read_dat(path: Path | str) -> AsapData:
    """The run in an ASAP 3 input file, or an `InputError` that names the line and the field."""
    path = Path(path)
    text, _ = read_text(path)
    stream = Stream(path, text)
    check(stream)
    v, lines = stream.values, text.split("\n")
    fleets, indices = _names(
        lines[stream.lines[stream.starts["check"]] :], int(v["fleets"]), int(v["indices"])
    )
    landings, discards, spawning, january = (_position(p) for p in v["pointers"][-4:])
    return AsapData(
        first_year=int(v["first_year"]),
        m=v["m"],
        maturity=v["maturity"],
        maturity_is_fecundity=bool(v["fecundity"] == 1),
        spawn_time=float(v["spawn_time"]),
        weights=v["weights"],
        landings_matrix=landings,
        discards_matrix=discards,
        spawning_matrix=spawning,
        january_matrix=january,
        blocks=tuple(map(_selectivity, v["form"], v["selectivity"])),
        fleets=tuple(_fleet(v, f, name) for f, name in enumerate(fleets)),
        indices=tuple(_index(v, i, name) for i, name in enumerate(indices)),
        f_ages=(_position(v["f_ages"][0]), _position(v["f_ages"][1])),
        f_weighting=WEIGHTINGS[int(v["f_weighting"]) - 1],
        recruitment_cv=v["recruitment_cv"],
        recruitment_weight=float(v["recruitment_weight"]),
        first_numbers=v["first_numbers"],
        scale=float(v["scale"]),
        scale_is_r0=bool(v["scale_is_r0"] == 1),
        steepness=float(v["steepness"]),
        phases=Phases(*map(int, v["phases"])),
        first_numbers_prior=Prior(*v["first_numbers_prior"].tolist()),
        first_numbers_to_equilibrium=bool(v["first_numbers_target"] == 1),
        scale_prior=Prior(*v["scale_prior"].tolist()),
        steepness_prior=Prior(*v["steepness_prior"].tolist()),
        f_ceiling=float(v["f_ceiling"]),
        constants=bool(v["constants"] == 1),
        ignore_guesses=bool(v["ignore_guesses"] != 0),
        project=bool(v["project"] == 1),
        projection=tuple(map(tuple, v["projection"].tolist())),
        other=tuple(v["other"].tolist()),
        title=_title(lines[: stream.lines[0] - 1]),
    )


def _position(number: float) -> int:
    return int(number) - 1


def _selectivity(form: float, table: Array) -> Selectivity:
    """Only a curve that nothing uses may lack a form, and then it has nothing to estimate."""
    if form in (1, 2, 3):
        return Selectivity(int(form), table)
    return Selectivity(BY_AGE, np.tile([1.0, -1.0, 0.0, 1.0], (len(table), 1)))


def _fleet(v: _Values, f: int, name: str) -> Fleet:
    landings, discards = (
        Removals(
            at_age=v[kind][f, :, :-1],
            total=v[kind][f, :, -1],
            cv=v[f"{kind}_cv"][:, f],
            sample_size=v[f"{kind}_size"][:, f],
            weight=float(v[f"{kind}_weight"][f]),
            weight_matrix=_position(v["pointers"][2 * f + k]),
        )
        for k, kind in enumerate(("landings", "discards"))
    )
    return Fleet(
        name=name,
        landings=landings,
        discards=discards,
        released=v["released"][f],
        release_mortality=float(v["release_mortality"][f]),
        blocks=v["block"][f].astype(np.int64) - 1,
        ages=(_position(v["first_age"][f]), _position(v["last_age"][f])),
        first_f=float(v["first_f"][f]),
        first_f_prior=Prior(*v["first_f_prior"][:, f].tolist()),
        f_steps=Prior(*v["f_steps"][:, f].tolist()),
        directed=bool(v["directed"][f] == 1),
    )


def _index(v: _Values, i: int, name: str) -> Index:
    rows, link = v["index"][i], v["index_fleet"][i]
    return Index(
        name=name,
        years=rows[:, 0].clip(-1e15, 1e15).astype(np.int64),  # a row without a value may hold junk
        values=rows[:, 1],
        cv=rows[:, 2],
        at_age=rows[:, 3:-1],
        sample_size=rows[:, -1],
        in_weight=bool(v["index_units"][i] == 1),
        composition_in_weight=bool(v["index_age_units"][i] == 1),
        weight_matrix=_position(v["index_pointer"][i]),
        month=float(v["index_month"][i]),
        fleet=_position(link) if link >= 1 else None,
        selectivity=_selectivity(v["index_form"][i], v["index_selectivity"][i]),
        ages=(_position(v["index_first_age"][i]), _position(v["index_last_age"][i])),
        fit_composition=bool(v["index_composition"][i] == 1),
        q=float(v["q"][i]),
        q_prior=Prior(*v["q_prior"][:, i].tolist()),
        q_steps=Prior(*v["q_steps"][:, i].tolist()),
        weight=float(v["index_weight"][i]),
        used=bool(v["index_used"][i] == 1),
    )


def _title(head: list[str]) -> str:
    """The comment under the one that names the version."""
    comments = [line.strip()[1:].strip() for line in head if line.strip()]
    titled = len(comments) > 1 and "ASAP" in comments[0].upper()
    return comments[1] if titled and comments[1].lower() != "number of years" else ""


def _names(tail: list[str], fleets: int, indices: int) -> tuple[list[str], list[str]]:
    """A list of the wrong length could mislabel its members, so they are numbered instead."""
    lists: dict[str, list[str]] = {"": [], "fleet": [], "index": []}
    under = ""
    for line in map(str.strip, tail):
        if heading := re.fullmatch(r"#*\s*(fleet|survey|index) names\W*", line, re.IGNORECASE):
            under = "fleet" if heading[1].lower() == "fleet" else "index"
        elif named := re.fullmatch(r"#?\s*\$(.*)|([^#].*)", line):
            lists[under].append(" ".join((named[1] or named[2] or "").split()))
    if not under and len(lists[""]) == fleets + indices:
        lists["fleet"], lists["index"] = lists[""][:fleets], lists[""][fleets:]
    return _unique(lists["fleet"], "fleet", fleets), _unique(lists["index"], "index", indices)


def _unique(given: list[str], kind: str, count: int) -> list[str]:
    names: list[str] = []
    for number, name in enumerate(given if len(given) == count else [""] * count, 1):
        name = name or f"{kind}-{number}"
        while name in names:
            name = f"{name} ({number})"
        names.append(name)
    return names

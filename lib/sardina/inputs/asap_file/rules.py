"""The values that would stop or spoil a fit. A value that no fit would use may be anything."""

from collections.abc import Iterator, Mapping
from typing import Any, NamedTuple

import numpy as np

from sardina.language import tr
from sardina.models.age.population import Array

_Values = Mapping[str, Array]
_SMALLEST, _LARGEST = 1e-100, 1e30
_HIGHEST_M = 50
_LAST_PHASE = 100
_STRAY_SHARE = 0.001


class Rule(NamedTuple):
    """``broken`` marks a field's bad values. Without a ``fault``, the message quotes the first."""

    key: str
    broken: Any
    mend: str
    fault: str = ""


def plain_rules(v: _Values) -> Iterator[Rule]:
    """Rules that need no later field, so they also serve a file that was read only in part."""
    wholes = {
        "pointers": "matrices",
        "block": "blocks",
        "first_age": "ages",
        "last_age": "ages",
        "f_ages": "ages",
    }
    for key, x in v.items():
        yield Rule(key, abs(x) > _LARGEST, tr("Give a smaller number."))
        yield Rule(key, (x > 0) & (x < _SMALLEST), tr("Give zero or a larger number."))
        if key in wholes:
            yield _whole(v, key, 1, int(v[wholes[key]]))
        elif key in ("f_weighting", "first_numbers_target"):
            yield _whole(v, key, 1, 3 if key == "f_weighting" else 2)
        elif key in ("index_used", "project"):
            yield _whole(v, key, 0, 1)
        elif key in ("fecundity", "constants", "scale_is_r0", "ignore_guesses", "directed"):
            yield Rule(key, x % 1 != 0, tr("Give a whole number."))
        elif key == "phases":
            yield _phase(key, x)
        elif key in ("spawn_time", "released"):
            yield _between(v, key, 0, 1)
        elif key in ("first_f", "scale", "f_ceiling"):
            yield _positive(v, key)
        elif key in ("maturity", "landings_weight", "discards_weight"):
            yield _not_negative(v, key)
        elif key == "m":
            yield _positive(v, key)
            yield _between(v, key, 0, _HIGHEST_M, x > 0)


def linked_rules(v: _Values) -> Iterator[Rule]:
    """Rules for a whole file that keeps the plain ones."""
    yield from _fleets(v)
    yield from _indices(v)
    yield from _penalties(v)
    yield from _projection(v)
    yield _between(v, "maturity", 0, 1, v["fecundity"] != 1)
    yield _ordered("f_ages", (v["f_ages"] < v["f_ages"][0]))


def weight_rules(v: _Values) -> Iterator[Rule]:
    """Rules for a file that keeps all the others, whose pointers can therefore be followed."""
    w, pointers = v["weights"], v["pointers"].astype(int) - 1
    used = np.zeros(w.shape, bool)
    for f, inside in enumerate(_inside(v, "first_age", "last_age")):
        used[pointers[2 * f]] |= inside & (v["released"][f] < 1)
        discarded = inside & (v["released"][f] * v["release_mortality"][f] > 0)
        used[pointers[2 * f + 1]] |= discarded
        if v["project"] == 1:
            used[pointers[-3], -1] |= v["released"][f, -1] * v["release_mortality"][f] > 0
    used[pointers[[-4, -1]]] = True
    used[pointers[-2]] |= (v["maturity"] > 0) & (v["fecundity"] != 1)
    ages = _inside(v, "index_first_age", "index_last_age")
    for i in np.flatnonzero(_weighed(v)):
        rows = v["index"][i][v["index"][i, :, 1] > 0, 0] - v["first_year"]
        used[int(v["index_pointer"][i]) - 1, rows.astype(int)] |= ages[i]
    mend = tr("ASAP has no code for a missing weight, and would use this one. Give the weight.")
    yield Rule("weights", used & (w < 0), mend)
    fecundity = v["maturity"] * (1 if v["fecundity"] == 1 else abs(w[pointers[-2]]))
    barren = np.count_nonzero(fecundity, axis=1) == 0
    barren[0] = not fecundity[0, 1:].any()
    mend = tr("Check the maturity and the spawning weights.")
    yield Rule("maturity", barren[:, None], mend, tr("No fish spawn in this year."))


def _fleets(v: _Values) -> Iterator[Rule]:
    inside = _inside(v, "first_age", "last_age")[:, None, :]
    yield _ordered("last_age", v["last_age"] < v["first_age"])
    yield _between(v, "release_mortality", 0, 1, v["released"].any(axis=(1, 2)))
    for kind in ("landings", "discards"):
        total = v[kind][..., -1:]
        sampled = (v[f"{kind}_size"].T[..., None] > 0) & (total > 0)
        spoiled = _spoiled(v, v[kind][..., :-1] * (sampled & inside), v[f"{kind}_size"].T)
        yield _not_negative(v, kind, np.dstack([spoiled, np.ones(total.shape, bool)]))
        yield _not_negative(v, f"{kind}_size", total[..., 0].T > 0)
    fished = np.isin(np.arange(1, int(v["blocks"]) + 1), v["block"])
    yield _whole(v, "form", 1, 3, fished)
    yield from _selectivity(v, "selectivity", v["form"], fished, True)
    mend = tr("Mark at least one fleet with 1: reference points scale the directed fleets.")
    yield Rule("directed", not (v["directed"] == 1).any(), mend, tr("No fleet is directed."))


def _indices(v: _Values) -> Iterator[Rule]:
    used, ages, rows = v["index_used"] == 1, int(v["ages"]), v["index"]
    composed, own = used & (v["index_composition"] == 1), used & (v["index_fleet"] < 1)
    yield _whole(v, "index_units", 0, 2, used)
    yield _whole(v, "index_age_units", 0, 2, composed)
    yield _whole(v, "index_pointer", 1, int(v["matrices"]), _weighed(v))
    month = v["index_month"]
    mend = tr("Give a month from 1 to 12, or -1 for the year's average.")
    yield Rule("index_month", used & (month != -1) & ((month < 0) | (month > 13)), mend)
    yield _whole(v, "index_fleet", 1, int(v["fleets"]), used & (v["index_fleet"] > 0))
    yield _whole(v, "index_form", 1, 3, own)
    yield _whole(v, "index_first_age", 1, ages, used)
    yield _whole(v, "index_last_age", 1, ages, used)
    yield _ordered("index_last_age", used & (v["index_last_age"] < v["index_first_age"]))
    yield from _selectivity(v, "index_selectivity", v["index_form"], own, used)
    yield _positive(v, "q", used)
    yield _not_negative(v, "index_weight", used)
    seen, column = (used[:, None] & (rows[..., 1] > 0))[..., None], np.arange(ages + 4)
    first = int(v["first_year"])
    yield _whole(v, "index", first, first + int(v["years"]) - 1, seen & (column == 0))
    inside = np.pad(_inside(v, "index_first_age", "index_last_age"), ((0, 0), (3, 1)))[:, None]
    counted = _spoiled(v, rows * inside * (rows[..., -1:] > 0), rows[..., -1])
    counted |= column == ages + 3
    yield _not_negative(v, "index", seen & composed[:, None, None] & counted)
    empty = used & ~seen.any(axis=(1, 2))
    fault = tr("An index is in use but has no value above zero.")
    yield Rule("index_used", empty, tr("Give its values, or switch it off with 0."), fault)


def _selectivity(v: _Values, key: str, forms: Array, used: Any, listed: Any) -> Iterator[Rule]:
    """``used`` curves act on fish, and ``listed`` ones have parameters even if they do not."""
    table, ages = v[key], int(v["ages"])
    form, column = np.repeat([1, 2, 3], [ages, 2, 4])[:, None], np.arange(4)
    rows = (forms[:, None, None] == form) & np.reshape(listed, (-1, 1, 1))
    free, guess = rows & (table[..., 1:2] >= 0), column == 0
    acting = rows & used[:, None, None]
    slope = np.isin(np.arange(ages + 6), ages + np.array([1, 3, 5]))[:, None]
    held = acting & ~free & guess & (v["ignore_guesses"] == 0)
    yield _phase(key, table, rows & (column == 1))
    yield _not_negative(v, key, free & (column == 2) | held & (form == 1))
    yield _positive(v, key, free & guess & (table[..., 2:3] > 0))
    yield Rule(key, held & slope & (table == 0), tr("A fixed slope cannot be zero."))
    blind = (held & (form == 1) & (table == 0)).sum(axis=(1, 2), keepdims=True) == ages
    fault = tr("This selectivity is fixed at zero for every age.")
    yield Rule(key, blind, tr("Fix at least one age at 1."), fault)


def _penalties(v: _Values) -> Iterator[Rule]:
    first_f, f_steps, recruits, numbers, q, q_steps, scale, steepness = v["phases"] >= 0
    used, weight = v["index_used"] == 1, np.array([True, False])
    for key, active in (
        ("first_f_prior", first_f & weight[:, None]),
        ("f_steps", f_steps & weight[:, None]),
        ("recruitment_weight", recruits),
        ("first_numbers_prior", numbers & weight),
        ("q_prior", q & used & weight[:, None]),
        ("q_steps", q_steps & used & weight[:, None]),
        ("scale_prior", scale & weight),
        ("steepness_prior", steepness & weight),
    ):
        yield _not_negative(v, key, active)
    # Age 1 comes from the curve, so its guess only ever centres a penalty.
    centred = numbers & (v["first_numbers_prior"][0] > 0)
    older = np.arange(int(v["ages"])) > 0
    logged = older & numbers | centred & (v["first_numbers_target"] == 2)
    yield _positive(v, "first_numbers", logged)
    yield _not_negative(v, "first_numbers", older & ~logged)
    fault = tr("The first year has no fish older than the recruits.")
    yield Rule("first_numbers", not v["first_numbers"][1:].any(), tr("Give their numbers."), fault)
    h, fixed = v["steepness"], not steepness and v["ignore_guesses"] == 0
    mend = tr("Give a steepness above 0.2 and at most 1.")
    yield Rule("steepness", (h <= 0) | fixed & ((h <= 0.2) | (h > 1)), mend)


def _projection(v: _Values) -> Iterator[Rule]:
    column, rule = np.where(v["project"] == 1, np.arange(5), -1), v["projection"][:, 2:3]
    yield _whole(v, "projection", 1, 5, column == 2)
    yield _not_negative(v, "projection", (column == 4) | (column == 3) & np.isin(rule, (1, 5)))
    yield _between(v, "projection", 0, 1, (column == 3) & (rule == 2))


def _spoiled(v: _Values, at_age: Array, size: Array) -> Any:
    """Negative numbers at age that matter. Published runs have a stray -1 among thousands."""
    total = at_age.sum(axis=2, keepdims=True)
    factorial = (v["constants"] == 1) & (-at_age * size[..., None] >= total / 2)
    return (at_age < 0) & ((-at_age > _STRAY_SHARE * total) | factorial)


def _inside(v: _Values, first: str, last: str) -> Any:
    ages = np.arange(1, int(v["ages"]) + 1)
    return (v[first][:, None] <= ages) & (ages <= v[last][:, None])


def _weighed(v: _Values) -> Any:
    composition = (v["index_age_units"] == 1) & (v["index_composition"] == 1)
    return (v["index_used"] == 1) & ((v["index_units"] == 1) | composition)


def _whole(v: _Values, key: str, low: int, high: int, where: Any = True) -> Rule:
    mend = tr("Give a whole number from {low} to {high}.", low=low, high=high)
    return Rule(key, where & ((v[key] % 1 != 0) | (v[key] < low) | (v[key] > high)), mend)


def _between(v: _Values, key: str, low: int, high: int, where: Any = True) -> Rule:
    mend = tr("Give a number from {low} to {high}.", low=low, high=high)
    return Rule(key, where & ((v[key] < low) | (v[key] > high)), mend)


def _positive(v: _Values, key: str, where: Any = True) -> Rule:
    return Rule(key, where & (v[key] <= 0), tr("Give a number above zero."))


def _not_negative(v: _Values, key: str, where: Any = True) -> Rule:
    return Rule(key, where & (v[key] < 0), tr("Give zero or more."))


def _phase(key: str, x: Array, where: Any = True) -> Rule:
    mend = tr("A phase is a whole number up to {high}; a negative one fixes.", high=_LAST_PHASE)
    return Rule(key, where & ((x % 1 != 0) | (x > _LAST_PHASE) | (x < -1e9)), mend)


def _ordered(key: str, broken: Any) -> Rule:
    return Rule(key, broken, tr("The last age must not be below the first."))

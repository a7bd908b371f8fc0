"""`AsapData` as the text of a .dat file."""

from collections.abc import Iterable, Iterator
from typing import Any

import numpy as np

from sardina.inputs.asap_file.fields import CHECK_VALUE, FIELDS
from sardina.models.age.population import WEIGHTINGS, Array
from sardina.models.asap.data import AsapData, Index


def dat_text(data: AsapData) -> str:
    """A commented file that reads back exactly, but for ``first_age``, which it cannot hold."""
    values = _run(data) | _fleets(data) | _indices(data)
    lines = ["# ASAP VERSION 3.0", f"# {' '.join(data.title.split())}", "#"]
    for key, field in FIELDS.items():
        numbers = np.asarray(values[key], float)
        label = field.label  # English, as in ASAP's own files
        if numbers.ndim == 3:
            for number, table in enumerate(numbers, 1):
                lines += [f"# {label} ({number})", *_lines(table)]
        else:
            lines += [f"# {label}", *_lines(numbers)]
    lines += ["######", "###### FINIS ######", "# Fleet Names"]
    lines += [f"#${' '.join(fleet.name.split())}" for fleet in data.fleets]
    lines += ["# Survey Names", *(f"#${' '.join(index.name.split())}" for index in data.indices)]
    return "\n".join([*lines, "#", ""])


def _lines(numbers: Array) -> Iterator[str]:
    for row in np.atleast_2d(numbers).tolist():
        if row:
            yield " ".join(repr(number).removesuffix(".0") for number in row)


def _run(data: AsapData) -> dict[str, Any]:
    pointers = [r.weight_matrix for fleet in data.fleets for r in (fleet.landings, fleet.discards)]
    pointers += [data.landings_matrix, data.discards_matrix]
    pointers += [data.spawning_matrix, data.january_matrix]
    same = (
        "first_year m spawn_time maturity weights constants phases recruitment_cv first_numbers "
        "first_numbers_prior recruitment_weight steepness_prior scale_prior scale_is_r0 scale "
        "steepness f_ceiling ignore_guesses project projection other"
    )
    return {name: getattr(data, name) for name in same.split()} | {
        "years": len(data.m),
        "ages": data.m.shape[1],
        "fleets": len(data.fleets),
        "blocks": len(data.blocks),
        "indices": len(data.indices),
        "fecundity": data.maturity_is_fecundity,
        "matrices": len(data.weights),
        "pointers": np.add(pointers, 1),
        "form": [block.form for block in data.blocks],
        "selectivity": [block.table for block in data.blocks],
        "f_ages": np.add(data.f_ages, 1),
        "f_weighting": WEIGHTINGS.index(data.f_weighting) + 1,
        "first_numbers_target": 1 if data.first_numbers_to_equilibrium else 2,
        "final_year": data.years[-1] + len(data.projection),
        "check": CHECK_VALUE,
    }


def _each(members: Iterable[object], name: str) -> Array:
    return np.array([getattr(member, name) for member in members], float)


def _fleets(data: AsapData) -> dict[str, Any]:
    fleets = data.fleets
    same = ("release_mortality", "released", "first_f", "directed")
    values = {name: _each(fleets, name) for name in same}
    values |= {name: _each(fleets, name).T for name in ("first_f_prior", "f_steps")}
    values["block"] = _each(fleets, "blocks") + 1
    values["first_age"], values["last_age"] = _each(fleets, "ages").T + 1
    for kind in ("landings", "discards"):
        removals = [getattr(fleet, kind) for fleet in fleets]
        values[kind] = np.dstack([_each(removals, "at_age"), _each(removals, "total")])
        values[f"{kind}_weight"] = _each(removals, "weight")
        values[f"{kind}_cv"] = _each(removals, "cv").T
        values[f"{kind}_size"] = _each(removals, "sample_size").T
    return values


def _indices(data: AsapData) -> dict[str, Any]:
    indices = data.indices
    return {
        "index_units": 2 - _each(indices, "in_weight"),
        "index_age_units": 2 - _each(indices, "composition_in_weight"),
        "index_pointer": _each(indices, "weight_matrix") + 1,
        "index_month": _each(indices, "month"),
        "index_fleet": [-1 if index.fleet is None else index.fleet + 1 for index in indices],
        "index_form": [index.selectivity.form for index in indices],
        "index_first_age": [index.ages[0] + 1 for index in indices],
        "index_last_age": [index.ages[1] + 1 for index in indices],
        "index_composition": _each(indices, "fit_composition"),
        "index_used": _each(indices, "used"),
        "index_selectivity": [index.selectivity.table for index in indices],
        "index": [_rows(index, data) for index in indices],
        "index_weight": _each(indices, "weight"),
        "q_prior": _each(indices, "q_prior").T,
        "q_steps": _each(indices, "q_steps").T,
        "q": _each(indices, "q"),
    }


def _rows(index: Index, data: AsapData) -> Array:
    """The file has a row for every year, so an index with fewer gets rows without a value."""
    rows = np.column_stack([index.years, index.values, index.cv, index.at_age, index.sample_size])
    if len(rows) > len(data.m):
        rows = rows[index.values > 0]
    if len(rows) > len(data.m):
        raise ValueError(f"The index {index.name} has more values than the run has years.")
    if len(rows) == len(data.m):
        return rows
    empty = np.zeros((len(data.m) - len(rows), rows.shape[1]))
    empty[:, 0], empty[:, 1] = np.setdiff1d(data.years, rows[:, 0])[: len(empty)], -999
    rows = np.vstack([rows, empty])
    return rows[np.argsort(rows[:, 0], kind="stable")]

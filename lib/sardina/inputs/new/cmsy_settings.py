"""A row of a CMSY++ ID file as the `cmsy:` section of stock.yml."""

from collections.abc import Mapping
from typing import Any

from pydantic import ValidationError

from sardina.inputs.errors import InputError, Problem
from sardina.inputs.faults import as_fault
from sardina.inputs.new.records import Records
from sardina.inputs.tables import Column, Layout
from sardina.inputs.tables.grid import Row
from sardina.inputs.topics.cmsy import Cmsy
from sardina.language import tr

_RANGES = {"r": "r", "start": "stb", "intermediate": "intb", "end": "endb"}
_ENDS = {key: (f"{stem}.low", f"{stem}.hi") for key, stem in _RANGES.items()}
_COLUMNS = {
    "resilience": "Resilience",
    "index_type": "btype",
    "intermediate_year": "int.yr",
    "effort_creep": "e.creep",
    "first_year": "StartYear",
    "last_year": "EndYear",
}
_NOTES = ("Group", "Region", "Subregion", "Name", "Source")
_YES = ("t", "true", "verdadero", "1")
_NO = ("f", "false", "falso", "0")

ID = Layout(
    (
        Column("Stock", "text"),
        Column("StartYear", "year", aliases=("Start Year",)),
        Column("EndYear", "year", aliases=("End Year",)),
        Column("Resilience", "text"),
        Column("btype", "text"),
        # These are required, though they may be blank, so that a misspelt header loses no prior.
        *(Column(name, blanks=True) for ends in _ENDS.values() for name in ends),
        Column("int.yr", "year", blanks=True),
        Column("e.creep", required=False, blanks=True),
        *(Column(name, "text", required=False, blanks=True) for name in ("force.cmsy", *_NOTES)),
        Column("ScientificName", "text", required=False, blanks=True, aliases=("Scientific Name",)),
        Column("Comment", "text", required=False, blanks=True, aliases=("Comments",)),
    )
)


def section(
    ids: Records, row: Row, given: Mapping[str, Any], warnings: list[Problem]
) -> dict[str, Any]:
    """The section's keys, checked by its own schema, with faults placed in the user's row."""
    source = tr("The CMSY++ ID file {file}, row {row}", file=ids.path.name, row=row.number)
    keys = {key: given[column] for key, column in _COLUMNS.items() if column in given}
    if "effort_creep" in keys:
        keys["effort_creep"] = {"value": keys["effort_creep"], "unit": "%", "source": source}
    problems = []
    for key, ends in _ENDS.items():
        value = [given[end] for end in ends if end in given]
        if value and key == "intermediate" and "int.yr" not in given:
            fault = tr("The intermediate range has no year.")
            problems.append(ids.problem(row, "int.yr", fault, tr("Give one, or remove the range.")))
        elif len(value) == 2:
            keys[key] = {"value": value, "unit": "1/year" if key == "r" else "1", "source": source}
        elif value:
            fault = tr("The range has only one end, so the default is used.")
            warnings.append(ids.problem(row, ", ".join(ends), fault, tr("Give both to use it.")))
    first, last = given["StartYear"], given["EndYear"]
    if not first <= (year := given.get("int.yr", first)) <= last and first <= last:
        fault = tr("The intermediate year {year} is outside the years analysed.", year=year)
        mend = tr("Give a year from {first} to {last}.", first=first, last=last)
        problems.append(ids.problem(row, "int.yr", fault, mend))
    force = given.get("force.cmsy", "F")
    keys["force_catch_only"] = force.lower() in _YES
    if force.lower() not in _YES + _NO:
        fault = tr("'{value}' does not fit here.", value=force)
        problems.append(ids.problem(row, "force.cmsy", fault, tr("Write TRUE or FALSE.")))
    try:
        checked = Cmsy.model_validate(keys)
    except ValidationError as error:
        for entry in error.errors():
            fault_of = as_fault(entry)
            key = str(entry["loc"][0] if entry["loc"] else fault_of.key)
            column = _COLUMNS.get(key) or ", ".join(_ENDS.get(key, ()))
            problems.append(ids.problem(row, column, fault_of.fault, fault_of.mend))
    if problems:
        raise InputError(*problems)
    keys |= {"resilience": checked.resilience, "index_type": checked.index_type}
    return {key: keys[key] for key in Cmsy.model_fields if key in keys}

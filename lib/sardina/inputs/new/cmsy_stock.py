"""The files of one stock, from its rows in the catch file and ID file of CMSY++."""

from collections.abc import Iterable, Mapping
from difflib import get_close_matches
from itertools import pairwise
from typing import Any

from sardina.inputs.errors import InputError, Problem
from sardina.inputs.new import stock_text
from sardina.inputs.new.cmsy_settings import section
from sardina.inputs.new.records import Records
from sardina.inputs.stock import UNSTATED
from sardina.inputs.topics.cmsy import Cmsy
from sardina.language import mark, tr

FEWEST_YEARS = 10
SHOWN = 10


def nearest(name: str, known: Iterable[str]) -> str:
    names = {other.casefold(): other for other in known}
    close = get_close_matches(name.casefold(), names, n=1)
    if close := close or [other for other in names if name.casefold() in other]:
        return tr("Did you mean '{name}'?", name=names[close[0]])
    first = "; ".join(list(names.values())[:SHOWN])
    return tr("Use a name from the column Stock, such as: {names}.", names=first)


def stock_files(
    name: str, catches: Records, ids: Records, warnings: list[Problem]
) -> dict[str, str]:
    row, *again = ids.stocks[name]
    if again:
        fault = tr(
            "Rows {first} and {second} are both for {key}.",
            first=row.number,
            second=again[0].number,
            key=name,
        )
        raise InputError(ids.problem(again[0], "Stock", fault, tr("Rename or remove one of them.")))
    if faults := ids.faults.get(name, []) + catches.faults.get(name, []):
        raise InputError(*faults)
    given: dict[str, Any] = ids.read([row])[0]
    problems: list[Problem] = []
    try:
        keys = section(ids, row, given, warnings)
    except InputError as error:
        problems += error.problems
    try:
        series = _series(name, given, catches, ids)
    except InputError as error:
        problems += error.problems
    if problems:
        raise InputError(*problems)
    units = {"catch": "t"}
    if any(record.get("bt") for record in series):
        units["index"] = {"biomass": "t", "cpue": mark("index units")}.get(
            keys["index_type"], UNSTATED
        )
    elif keys["index_type"] != "none":
        fault = tr("The column bt has no value in the years analysed, so only catches are used.")
        warnings.append(ids.problem(row, "btype", fault, tr("Add the index, or write None.")))
        keys["index_type"] = "none"
    table = [",".join(["year", *units])]
    for record in series:
        cells = [record["yr"], record["ct"], record.get("bt") or "NA"]
        table.append(",".join(str(cell).removesuffix(".0") for cell in cells[: len(units) + 1]))
    return {
        "stock.yml": _stock_file(name, given, units, keys),
        "catch.csv": stock_text.joined(table),
    }


def _series(
    name: str, given: Mapping[str, Any], catches: Records, ids: Records
) -> list[dict[str, Any]]:
    """The stock's records within its window. Of other rows only the year is read."""
    row, first, last = ids.stocks[name][0], given["StartYear"], given["EndYear"]
    if first > last:
        return []  # The section's schema reports this.
    if name not in catches.stocks:
        fault = tr("{file} has no rows for '{name}'.", file=catches.path, name=name)
        raise InputError(ids.problem(row, "Stock", fault, nearest(name, catches.stocks)))
    rows = catches.stocks[name]
    dated = sorted(zip((int(r["yr"]) for r in catches.read(rows, "yr")), rows, strict=True))
    kept = [(year, line) for year, line in dated if first <= year <= last]
    problems = []
    if last - first + 1 < FEWEST_YEARS:
        fault = tr("CMSY++ needs at least ten years, but these are {n}.", n=last - first + 1)
        problems.append(ids.problem(row, "StartYear, EndYear", fault, tr("Analyse more years.")))
    for column in ("StartYear", "EndYear"):
        if given[column] not in dict(kept):
            fault = tr("{file} has no row for {year}.", file=catches.path, year=given[column])
            mend = tr("Add that year to it, or change the years analysed.")
            problems.append(ids.problem(row, column, fault, mend))
    for (before, above), (year, line) in pairwise(kept):
        if year == before:
            fault = tr(
                "Rows {first} and {second} are both for {key}.",
                first=above.number,
                second=line.number,
                key=year,
            )
            problems.append(
                catches.problem(line, "yr", fault, tr("Correct or remove one of them."))
            )
        elif year > before + 1:
            fault = tr("There is a gap in the years between {a} and {b}.", a=before, b=year)
            problems.append(catches.problem(line, "yr", fault, tr("Give every year a catch.")))
    try:
        series = catches.read([line for _, line in kept])
    except InputError as error:
        raise InputError(*problems, *error.problems) from None
    for (year, line), record in zip(kept, series, strict=True):
        if "ct" not in record:
            fault = tr("The catch of {year} is missing.", year=year)
            problems.append(catches.problem(line, "ct", fault, tr("Give every year a catch.")))
    if series and all(record.get("ct") == 0 for record in series):
        fault = tr("Every catch is zero.")
        problems.append(catches.problem(kept[0][1], "ct", fault, tr("Fill in the catches.")))
    if problems:
        raise InputError(*problems)
    return series


def _stock_file(
    name: str, given: Mapping[str, Any], units: Mapping[str, str], keys: Mapping[str, Any]
) -> str:
    notes = [given[c] for c in ("Name", "Group", "Region", "Subregion", "Comment") if c in given]
    simulated = any(str(given.get(c)).lower() == "simulated" for c in ("Group", "Region"))
    return stock_text.joined(
        [
            *stock_text.head(
                name,
                given.get("ScientificName", ""),
                "; ".join(dict.fromkeys(notes)),
                "simulated" if simulated else "current",
            ),
            "  # " + tr("The table holds the years from StartYear to EndYear of the ID file."),
            *stock_text.table("catch", "catch.csv", units, given.get("Source", "")),
            '    decimal: "."',
            "",
            "cmsy:",
            # The table is the window, so that a year added to it is analysed.
            *stock_text.settings(
                Cmsy, {k: v for k, v in keys.items() if k not in ("first_year", "last_year")}
            ),
        ]
    )

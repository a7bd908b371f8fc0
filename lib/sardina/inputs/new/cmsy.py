"""Stocks from the catch file and ID file of CMSY++."""

from collections.abc import Iterable, Mapping, Sequence
from difflib import get_close_matches
from itertools import pairwise
from pathlib import Path
from typing import Any
from unicodedata import normalize

from sardina.inputs.errors import InputError, Problem
from sardina.inputs.new import stock_text
from sardina.inputs.new.cmsy_settings import ID, section
from sardina.inputs.new.draft import Draft, Imported, folder_names
from sardina.inputs.new.records import Records, read_grids
from sardina.inputs.stock import UNSTATED
from sardina.inputs.tables import Column, Layout, ReadOptions
from sardina.inputs.tables.grid import Grid, tidy
from sardina.inputs.tables.headers import find_header
from sardina.inputs.topics.cmsy import Cmsy
from sardina.language import tr

FEWEST_YEARS = 10

_CATCH = Layout(
    (
        Column("Stock", "text"),
        Column("yr", "year"),
        Column("ct", rule="non_negative", blanks=True),
        Column("bt", rule="non_negative", required=False, blanks=True),
    )
)
_SHOWN = 10


def drafts(
    folder: Path, sources: Sequence[Path], stock: str | None, options: ReadOptions
) -> Imported | None:
    """The named stock in ``folder``, or else every stock of the ID file in a folder under it."""
    if not (pair := _pair(sources, options)):
        return None
    catches, ids = pair
    imported = Imported()
    # A row too damaged to show its stock could belong to any.
    stray = [p for name, faults in ids.faults.items() if name not in ids.stocks for p in faults]
    if stock is None:
        places = {name: folder / safe for name, safe in folder_names(ids.stocks).items()}
        imported.refused.extend(stray)
        if unlisted := [name for name in catches.stocks if name not in ids.stocks | ids.faults]:
            fault = tr(
                "Stocks with no row in the ID file were left out: {count}, such as '{name}'.",
                count=len(unlisted),
                name=unlisted[0],
            )
            mend = tr("Give a stock a row there to import it.")
            imported.warnings.append(Problem(catches.path, "", fault, mend))
    else:
        name = normalize("NFC", tidy(stock))
        if name not in ids.stocks:
            fault = tr("There is no stock '{name}'.", name=name)
            unknown = Problem(ids.path, "", fault, _nearest(name, ids.stocks))
            raise InputError(*ids.faults.get(name, [unknown, *stray[:_SHOWN]]))
        places = {name: folder}
    for name, faults in catches.faults.items():
        if name not in ids.stocks and name not in catches.stocks:
            imported.warnings.extend(faults[:_SHOWN])
    for name, place in places.items():
        try:
            imported.drafts.append(Draft(place, _files(name, catches, ids, imported.warnings)))
        except InputError as error:
            fault = tr("The stock '{name}' was not written.", name=name)
            imported.refused.extend([*error.problems[:_SHOWN], Problem(place, "", fault, "")])
    if not imported.drafts:
        raise InputError(*imported.warnings, *imported.refused)
    return imported


def _pair(sources: Sequence[Path], options: ReadOptions) -> tuple[Records, Records] | None:
    """The catch file and the ID file, in whichever order they were given."""
    catches: list[tuple[Path, Grid]] = []
    ids: list[tuple[Path, Grid]] = []
    for path in sources:
        for layout, found, enough in ((_CATCH, catches, 3), (ID, ids, 8)):
            grids = read_grids(path, layout, options.encoding)
            if fits := [g for g in grids if len(find_header(g.rows, layout).positions) >= enough]:
                if len(fits) > 1:
                    fault = tr("Several sheets could hold this table.")
                    raise InputError(Problem(path, "", fault, tr("Save each in its own file.")))
                found.append((path, fits[0]))
                break
    if not ids and not any("ct" in find_header(g.rows, _CATCH).positions for _, g in catches):
        return None
    if len(sources) != 2 or len(catches) > 1 or len(ids) > 1:
        fault = tr("CMSY++ data come as two files: a catch file and an ID file.")
        raise InputError(Problem((ids or catches)[0][0], "", fault, tr("Give one of each.")))
    # A file that was not recognised is read as the other of the two, to say what it lacks.
    other = sources[sources[0] == (ids or catches)[0][0]]
    catches = catches or [(other, grid) for grid in read_grids(other, _CATCH, options.encoding)]
    ids = ids or [(other, grid) for grid in read_grids(other, ID, options.encoding)]
    return Records.of(*catches[0], _CATCH, options.decimal), Records.of(
        *ids[0], ID, options.decimal
    )


def _nearest(name: str, known: Iterable[str]) -> str:
    names = {other.casefold(): other for other in known}
    close = get_close_matches(name.casefold(), names, n=1)
    if close := close or [other for other in names if name.casefold() in other]:
        return tr("Did you mean '{name}'?", name=names[close[0]])
    first = "; ".join(list(names.values())[:_SHOWN])
    return tr("Use a name from the column Stock, such as: {names}.", names=first)


def _files(name: str, catches: Records, ids: Records, warnings: list[Problem]) -> dict[str, str]:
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
        units["index"] = {"biomass": "t", "cpue": tr("index units")}.get(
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
        raise InputError(ids.problem(row, "Stock", fault, _nearest(name, catches.stocks)))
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

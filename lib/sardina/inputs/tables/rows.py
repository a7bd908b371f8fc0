"""Telling rows of data from the titles, comments, totals and notes around them."""

import re
from collections import Counter
from collections.abc import Mapping, Sequence
from pathlib import Path

from sardina.inputs.errors import Problem
from sardina.inputs.tables.grid import Grid, Row, Uncalculated, brief, place
from sardina.inputs.tables.headers import normalise
from sardina.inputs.tables.layout import Column
from sardina.inputs.tables.numbers import is_missing, is_number
from sardina.language import mark, tr

_TOTAL = re.compile(r"((grand?_)?total(s|es)?|suma?)(_general)?")
_SUMMARY = re.compile(r"((grand?_)?total(s|es)?|suma?|mean|average|media|promedio)(_.*)?")
_LABEL = re.compile(r"(sources?|fuentes?|notes?|notas?)( ?[:.]|$)|[*†] ?[^\W\d]", re.IGNORECASE)
_BRACKETED = re.compile(r"[(\[](?![\d.,]+.$).*[)\]]")
_WORD = re.compile(r"[^\W\d]{3}")
_YEAR_LIKE = re.compile(r"\W*\w?\d\S*( \S+)?$")
_RUN_TOGETHER = re.compile(r"\d{4}[;,| ]-?\d")


def data_rows(
    grid: Grid, header: Row, columns: Mapping[int, Column]
) -> tuple[list[Row], list[str]]:
    """The rows of data, and sentences that account for every other row."""
    filled = [row for row in grid.rows if row.first and row is not header]
    skipped = [
        (row, mark("Row {row} was skipped as a comment: '{text}'."))
        if row.is_comment
        else (row, mark("Row {row} was skipped as a title: '{text}'."))
        for row in filled
        if row.is_comment or row.number < header.number
    ]
    rows = [row for row in filled if row.number > header.number and not row.is_comment]
    if rows and units_row(grid, header, columns):
        skipped.append((rows.pop(0), mark("Row {row} was taken as units: '{text}'.")))
    blank = [row.number for row in grid.rows if not row.first]
    gap = next((number for number in blank if rows and number > rows[0].number), None)
    while rows and (reason := _footer(rows[-1], columns, gap)):
        skipped.append((rows.pop(), reason))
    skipped.sort(key=lambda pair: pair[0].number)
    account = [tr(reason, row=row.number, text=brief(row.text)) for row, reason in skipped]
    if blank:
        account.append(tr("Blank rows were skipped: {rows}.", rows=_ranges(blank)))
    return rows, account


def units_row(grid: Grid, header: Row, columns: Mapping[int, Column]) -> dict[str, str]:
    """Each column's unit, if the row under the header holds nothing but units."""
    row = next((row for row in grid.rows if row.number > header.number), Row(0, []))
    # Without brackets, only the want of a year shows that the row is not data.
    dated = any(column.kind == "year" for column in columns.values())
    bare = dated and not re.search(r'[\d#="]', row.text)
    if not row.first or not (bare or all(map(_BRACKETED.fullmatch, filter(None, row.cells)))):
        return {}
    cells = {column.name: row.cell(at) for at, column in columns.items()}
    return {
        name: "" if is_missing(cell) else cell[1:-1] if _BRACKETED.fullmatch(cell) else cell
        for name, cell in cells.items()
    }


def _footer(row: Row, columns: Mapping[int, Column], gap: int | None) -> str | None:
    """Why the last row is not data. A doubtful row stays, so that it is refused if wrong."""
    note = mark("Row {row} was skipped as a note: '{text}'.")
    years = [row.cell(at) for at, column in columns.items() if column.kind == "year"]
    labelled = _LABEL.match(row.first)
    lead = row.cells.index(row.first)
    # Where a name may stand, words alone do not make a note, and "mean" may be a name.
    named = any(columns[at].kind == "text" for at in (lead, min(columns)) if at in columns)
    if any(map(_YEAR_LIKE.match, years)) and not (labelled and ":" in row.first):
        return None
    totalled = (_TOTAL if named else _SUMMARY).fullmatch(normalise(row.first))
    if totalled or any(_SUMMARY.fullmatch(normalise(cell)) for cell in years):
        return mark("Row {row} was skipped as a total or mean: '{text}'.")
    if labelled:
        return note
    if row.broken or _RUN_TOGETHER.search(row.first):
        return None
    if any(is_number(cell) or isinstance(cell, Uncalculated) for cell in row.cells):
        return None
    if named:
        return note if gap and gap < row.number and row.text == row.first else None
    return note if _WORD.search(row.first) and not is_missing(row.first) else None


def _ranges(numbers: Sequence[int]) -> str:
    present = set(numbers)
    starts = [number for number in numbers if number - 1 not in present]
    ends = [number for number in numbers if number + 1 not in present]
    return ", ".join(f"{a}–{b}" if a < b else str(a) for a, b in zip(starts, ends, strict=True))


def aligned_rows(
    path: Path, rows: Sequence[Row], header: Row, separator: str
) -> tuple[list[Row], list[Problem]]:
    """The rows whose cells line up with the header, and a problem for each of the rest."""
    if not separator:
        return list(rows), []
    width = max(position for position, cell in enumerate(header.cells, start=1) if cell)
    # An unquoted comma in a number spills into the next cell, even under an empty header.
    limit = width if separator == "," else len(header.cells)
    usual = Counter(len(row.cells) for row in rows).most_common(1)[0][0]
    aligned, problems = [], []
    for row in rows:
        count = len(row.cells)
        if count == width and not row.broken:
            aligned.append(row)
            continue
        fault = tr(
            "The row has a different number of cells ({count}) from the header ({width}).",
            count=count,
            width=width,
        )
        if row.broken:
            fault = tr("A quotation mark is unclosed or out of place.")
            mend = tr("Remove it, or put one at each end of the cell.")
        elif count < width:
            mend = tr("Give each column a cell, or start the row with # if it is a note.")
        elif any(row.cells[limit:]) or count > max(usual, len(header.cells)):
            mend = tr(
                "Remove the extra cells, or put quotation marks around any value "
                "that holds the separator."
            )
        else:
            aligned.append(row)
            continue
        problems.append(Problem(path, place(row.number), fault, mend))
    return aligned, problems


def unheaded_values(path: Path, rows: Sequence[Row], header: Row) -> list[Problem]:
    """A warning for each column that has values but no header."""
    first: dict[int, Row] = {}
    for row in rows:
        for position, cell in enumerate(row.cells):
            if cell and not header.cell(position):
                first.setdefault(position, row)
    fault = tr("This column has no header and was not read.")
    mend = tr("Give it a header if it holds data.")
    return [Problem(path, place(row.number, str(at + 1)), fault, mend) for at, row in first.items()]

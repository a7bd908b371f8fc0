"""Wide tables, with a column for each class or each year, and their long form."""

import re
from collections.abc import Mapping, Sequence
from dataclasses import replace
from pathlib import Path

import numpy as np
import pandas as pd

from sardina.inputs.errors import Problem
from sardina.inputs.tables.cells import BadCell, read_cell
from sardina.inputs.tables.classes import Label, class_label
from sardina.inputs.tables.grid import Row, brief, place
from sardina.inputs.tables.headers import (
    SEARCHED_ROWS,
    Header,
    find_header,
    name_and_unit,
    spellings,
)
from sardina.inputs.tables.layout import YEAR, Layout
from sardina.language import tr


def find_any_header(rows: Sequence[Row], layout: Layout) -> Header:
    """The header of the long form, or else of a wide one, or else the nearest to either."""
    long = find_header(rows, layout)
    if not (layout.spread and long.missing):
        return long
    wide = (
        header
        for row in rows[:SEARCHED_ROWS]
        for across in ("year", layout.spread)
        if len(row.cells) > 2 and (header := _match(row, layout, across, row is long.row))
    )
    return max((long, *wide), key=lambda h: (-len(h.missing), not h.row.is_comment))


def _label(cell: str, layout: Layout, across: str) -> Label | None:
    try:
        year = Label(float(read_cell(re.sub(r"^X| ?[(\[].*", "", cell), YEAR, ".")))
    except BadCell:
        return None if across == "year" else class_label(cell, layout.column(across))
    return year._replace(value_unit=name_and_unit(cell)[1]) if across == "year" else None


def labels(header: Header, layout: Layout) -> dict[int, Label]:
    """The class or year of each of a wide header's columns, by position."""
    found = (_label(cell, layout, header.across) for cell in header.row.cells)
    return {position: label for position, label in enumerate(found) if label}


def _match(row: Row, layout: Layout, across: str, likely: bool) -> Header | None:
    """A row as a wide header. Only a ``likely`` one may lack the column that names the rows."""
    down = layout.column(str(layout.spread) if across == "year" else "year")
    kept = tuple(c for c in layout.columns if c.name != across and c != layout.value)
    header = replace(find_header([row], replace(layout, columns=kept)), across=across)
    positions = dict(header.positions)
    # The corner cell may name both directions, as in Año/Edad, or neither.
    # A table need not start in the sheet's first column.
    start = row.cells.index(row.first) if row.first else 0
    corner = {name_and_unit(part.strip())[0] for part in re.split(r"[/\\]", row.first)}
    empty = start > 0 and down.name not in positions and not corner.intersection(spellings(down))
    if empty or corner.intersection(spellings(down)):
        positions.setdefault(down.name, start - empty)
    if not (likely or down.name in positions) or len(found := labels(header, layout)) < 2:
        return None
    if 0 in found and down.name not in positions:
        return None
    values = [label.value for label in found.values()]
    if empty and values != sorted(set(values)):
        return None  # more likely a row of data that lacks its first cell
    for position in found:
        positions.setdefault(row.cells[position], position)
    missing = tuple(c for c in kept if c.required and c.name not in positions)
    return Header(row, positions, missing, across)


def as_written(header: Header, layout: Layout) -> Layout:
    """The layout of the wide file itself, whose columns bear the user's own headers."""
    kept = [c for c in layout.columns if c.name != header.across and c != layout.value]
    names = dict.fromkeys(header.row.cells[position] for position in labels(header, layout))
    cells = [replace(layout.value, name=name, aliases=(), blanks=True) for name in names]
    key = tuple(name for name in layout.key if name != header.across)
    return replace(layout, columns=(*kept, *cells), key=key)


def header_problems(path: Path, header: Header, layout: Layout) -> list[Problem]:
    """Columns that would be lost, counted twice or mixed with others in another unit."""
    found, cells, seen = labels(header, layout), header.row.cells, dict[float, str]()
    column, problems = layout.column(header.across), []
    for position, cell in enumerate(cells):
        where = place(header.row.number, cell)
        if label := found.get(position):
            if (first := seen.setdefault(label.value, cell)) != cell:
                fault = tr(
                    "The headers '{first}' and '{second}' name the same column.",
                    first=brief(first),
                    second=brief(cell),
                )
                problems.append(Problem(path, where, fault, tr("Rename or remove one of them.")))
            try:
                read_cell(f"{label.value:.10g}", column, ".")
            except BadCell as error:
                problems.append(Problem(path, where, error.args[0], tr("Correct the header.")))
        elif position not in header.positions.values() and re.search(r"\d", cell.split("(")[0]):
            fault = tr("The header '{name}' names no single class or year.", name=brief(cell))
            mend = tr(
                "Write ages as 3 or 8+, lengths as 10.5 or 10-11, and years as 1972 or 1972/73. "
                "If a spreadsheet made it a date, type it again as text."
            )
            problems.append(Problem(path, where, fault, mend))
    return problems


def to_long(
    frame: pd.DataFrame, header: Header, layout: Layout, found: Mapping[int, Label]
) -> pd.DataFrame:
    """One row for each cell, under the number of the file's row."""
    names = [header.row.cells[position] for position in found]
    long = frame.drop(columns=names).iloc[np.repeat(np.arange(len(frame)), len(names))].copy()
    kind = float if layout.column(header.across).kind == "number" else np.int64
    long[header.across] = np.tile([x.value for x in found.values()], len(frame)).astype(kind)
    long[layout.value.name] = frame[names].to_numpy().ravel()
    # Where a value cannot be missing, an empty cell stands for a row that the long form lacks.
    return long if layout.value.blanks else long.dropna(subset=layout.value.name)

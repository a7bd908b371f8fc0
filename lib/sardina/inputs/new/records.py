"""A table that holds many stocks, read so that one stock's faults do not stop the others."""

import re
import unicodedata
from collections import Counter
from collections.abc import Sequence
from contextlib import suppress
from dataclasses import dataclass, replace
from pathlib import Path

from sardina.inputs.errors import InputError, Problem
from sardina.inputs.tables import Column, Layout, headers, workbook
from sardina.inputs.tables.cells import BadCell, read_cell
from sardina.inputs.tables.delimited import split_text
from sardina.inputs.tables.grid import Grid, Row, place
from sardina.inputs.tables.numbers import decimal_mark, is_number
from sardina.inputs.tables.rows import aligned_rows, data_rows
from sardina.inputs.text import decode, read_bytes
from sardina.language import tr


def read_grids(path: Path, layout: Layout, encoding: str | None = None) -> list[Grid]:
    """The sheets of a workbook, or the one grid of a text file."""
    data = read_bytes(path)
    if data.startswith(workbook.SIGNATURES):
        return list(workbook.read_sheets(data, path, None).values())
    if b"\0" not in data and not encoding:
        # Rows pasted together from many sources mix UTF-8 with Windows-1252.
        text = data.decode("utf-8", "surrogateescape")
        data = re.sub("[\udc80-\udcff]", _windows_letter, text).encode()
    return [split_text(path, *decode(data, path, encoding), layout)]


def _windows_letter(match: re.Match[str]) -> str:
    return match[0].encode("utf-8", "surrogateescape").decode("windows-1252", "replace")


def _without_remarks(rows: Sequence[Row], header: Row) -> list[Row]:
    """Blank the words in unnamed last columns, where the row's length shows that nothing slid."""
    width = max(at for at, cell in enumerate(header.cells, start=1) if cell)
    usual = Counter(len(row.cells) for row in rows).most_common(1)[0][0]
    return [
        row._replace(cells=row.cells[:width] + [c * is_number(c) for c in row.cells[width:]])
        if len(row.cells) == len(header.cells) == usual
        else row
        for row in rows
    ]


@dataclass(frozen=True)
class Records:
    """Unread rows by stock. ``faults`` are those of the rows that do not fit the header."""

    path: Path
    columns: dict[int, Column]
    separator: str
    decimal: str | None
    stocks: dict[str, list[Row]]
    faults: dict[str, list[Problem]]

    @classmethod
    def of(cls, path: Path, grid: Grid, layout: Layout, decimal: str | None = None) -> "Records":
        """Group the rows by the layout's first column."""
        header = headers.find_header(grid.rows, layout)
        # Only a column that is read can be ambiguous.
        known = {name for column in layout.columns for name in headers.spellings(column)}
        cells = [c if headers.name_and_unit(c)[0] in known else "" for c in header.row.cells]
        read = replace(header, row=header.row._replace(cells=cells))
        problems = headers.missing_columns(path, header, grid.encoding)
        problems += headers.duplicate_columns(path, read, layout)
        if problems and header.row.first:
            raise InputError(*problems)
        columns = {at: layout.column(name) for name, at in header.positions.items()}
        rows = [row for row in data_rows(grid, header.row, columns)[0] if row.text.strip("`")]
        if not rows:
            mend = tr("Write a header row, with the values in rows under it.")
            raise InputError(Problem(path, "", tr("The table has no rows of data."), mend))
        rows = _without_remarks(rows, header.row)
        aligned, ragged = aligned_rows(path, rows, header.row, grid.separator)
        good, reasons = {row.number for row in aligned}, iter(ragged)
        stocks: dict[str, list[Row]] = {}
        faults: dict[str, list[Problem]] = {}
        key = layout.columns[0].name
        for row in rows:
            name = unicodedata.normalize("NFC", row.cell(header.positions[key]))
            if row.number not in good:
                faults.setdefault(name, []).append(next(reasons))
            elif name:
                stocks.setdefault(name, []).append(row)
            elif headers.normalise(row.first) != "total":
                fault, mend = tr("The value is missing."), tr("Fill it in, or remove the row.")
                faults.setdefault("", []).append(Problem(path, place(row.number, key), fault, mend))
        with suppress(InputError):  # Each stock's own rows must then settle it.
            decimal = decimal or decimal_mark(path, aligned, columns, grid.separator)
        return cls(path, columns, grid.separator, decimal, stocks, faults)

    def read(self, rows: Sequence[Row], *names: str) -> list[dict[str, float | str]]:
        """The rows' values in the named columns, or in all; a missing value has no entry."""
        columns = {at: c for at, c in self.columns.items() if not names or c.name in names}
        try:
            decimal = self.decimal or decimal_mark(self.path, rows, columns, self.separator)
        except InputError as error:
            mend = tr("Use one decimal mark throughout, and name it with --decimal point or comma.")
            raise InputError(*(replace(p, mend=mend) for p in error.problems)) from None
        records, problems = [], []
        for row in rows:
            record = {}
            for at, column in columns.items():
                try:
                    if (value := read_cell(row.cell(at), column, decimal)) == value:
                        record[column.name] = value
                except BadCell as error:
                    problems.append(self.problem(row, column.name, *error.args))
            records.append(record)
        if problems:
            raise InputError(*problems)
        return records

    def problem(self, row: Row, column: str, fault: str, mend: str) -> Problem:
        return Problem(self.path, place(row.number, column), fault, mend)

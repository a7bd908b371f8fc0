"""Rows of raw cells, which look alike whether they came from text or from a workbook."""

import re
from dataclasses import dataclass
from pathlib import Path
from typing import NamedTuple

from sardina.inputs.errors import InputError, Problem
from sardina.inputs.limits import MAX_CELLS, MAX_COLUMNS, MAX_ROWS
from sardina.language import tr

_INVISIBLE = dict.fromkeys(map(ord, "\ufeff\u200b\u200e\u200f\u2060\u00ad"))
# Spreadsheet errors such as #REF! and #N/A begin like a comment but stand in a row of data.
_COMMENT = re.compile(r"#(?!N/[AD]$|[¡¿]?[A-ZÚ/0]+[!?]$|#{3,}$)")


class Stored(str):
    """A number that a workbook holds as a number, so that its point is certainly decimal."""


class Uncalculated(str):
    """A formula whose value the workbook does not hold."""


class Row(NamedTuple):
    """``number`` is the one the user sees. A ``broken`` row has unbalanced quotation marks."""

    number: int
    cells: list[str]
    broken: bool = False

    def cell(self, position: int) -> str:
        return self.cells[position] if position < len(self.cells) else ""

    @property
    def first(self) -> str:
        return next(filter(None, self.cells), "")

    @property
    def text(self) -> str:
        return " ".join(filter(None, self.cells))

    @property
    def is_comment(self) -> bool:
        return bool(_COMMENT.match(self.first))


@dataclass(frozen=True)
class Grid:
    """A sheet or a text file. ``form`` tells the user which; a sheet has no ``separator``."""

    rows: list[Row]
    form: str
    separator: str = ""
    encoding: str = ""
    sheet: str = ""


def check_size(path: Path, rows: int, columns: int, cells: int) -> None:
    """Refuse a table that is past the limits, before it is built."""
    if rows > MAX_ROWS:
        fault = tr("The table has more than {limit} rows.", limit=MAX_ROWS)
    elif columns > MAX_COLUMNS:
        fault = tr("The table has more than {limit} columns.", limit=MAX_COLUMNS)
    elif cells > MAX_CELLS:
        fault = tr("The table has more than {limit} cells.", limit=MAX_CELLS)
    else:
        return
    mend = tr("Check that it is the right file, and keep only the data needed.")
    raise InputError(Problem(path, "", fault, mend))


def tidy(text: str) -> str:
    """Drop what cannot be seen, and make every run of spaces one plain space."""
    return " ".join(text.translate(_INVISIBLE).split())


def brief(text: str) -> str:
    """Shorten a cell or row for quoting in a message."""
    return text if len(text) <= 40 else text[:39] + "…"


def place(row: int, column: str = "") -> str:
    if column:
        return tr("row {row}, column {column}", row=row, column=brief(column))
    return tr("row {row}", row=row)

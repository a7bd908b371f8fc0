"""What a table must hold, and what reading one gives back."""

from collections.abc import Mapping
from dataclasses import dataclass, field
from pathlib import Path
from typing import Literal

import pandas as pd

from sardina.inputs.errors import Problem


@dataclass(frozen=True)
class Column:
    """One column. ``aliases`` are other headers for it; ``blanks`` lets a cell be missing."""

    name: str
    kind: Literal["year", "integer", "number", "text"] = "number"
    rule: Literal["any", "positive", "non_negative", "fraction"] = "any"
    required: bool = True
    blanks: bool = False
    aliases: tuple[str, ...] = ()


YEAR = Column("year", "year", aliases=("yr", "season", "año", "temporada"))


@dataclass(frozen=True)
class Layout:
    """A kind of table.

    ``key`` names the columns that no two rows may share, and by which rows are sorted.
    ``others`` says whether further columns are left unread (with a warning) or read as numbers.
    ``dates_stock`` is false for series, such as climate, that do not say where a stock's data end.
    ``spread`` names a column of classes, such as age. The file may then be wide, with a column for
    each class or each year; its cells are the values of the last required column outside ``key``.
    ``recognised`` is false for a kind of table that is never inferred from a file's columns.
    """

    columns: tuple[Column, ...]
    key: tuple[str, ...] = ("year",)
    others: Literal["unread", "numbers"] = "unread"
    dates_stock: bool = True
    spread: str | None = None
    recognised: bool = True

    def column(self, name: str) -> Column:
        return next(column for column in self.columns if column.name == name)

    @property
    def value(self) -> Column:
        """The column whose values fill the cells of a wide table."""
        return [c for c in self.columns if c.required and c.name not in self.key][-1]


@dataclass(frozen=True)
class ReadOptions:
    """Settings that settle what a file leaves ambiguous."""

    sheet: str | None = None
    encoding: str | None = None
    decimal: Literal[".", ","] | None = None


@dataclass(frozen=True)
class Table:
    """A validated table. The index of ``frame`` is each row's number in the file.

    A wide file gives a long frame, whose index therefore repeats. ``plus_group`` is the last class
    if it is written as open, such as 8+. ``headers`` are the columns' names as they were typed.
    """

    path: Path
    frame: pd.DataFrame
    how_read: str = ""
    warnings: tuple[Problem, ...] = ()
    header_units: Mapping[str, str] = field(default_factory=dict)
    seasons: Mapping[int, str] = field(default_factory=dict)
    plus_group: float | None = None
    headers: Mapping[str, str] = field(default_factory=dict)

"""A stock folder, read and validated, and cut at a year."""

from collections.abc import Iterator, Mapping
from dataclasses import dataclass, replace
from pathlib import Path
from typing import Any, TypeVar

import pandas as pd
from pydantic import BaseModel

from sardina.bundle import DATA, bundled_stocks
from sardina.inputs.document import Document
from sardina.inputs.errors import InputError, Problem, did_you_mean
from sardina.inputs.monthly import refuse_as_table
from sardina.inputs.published import PrintedTable
from sardina.inputs.schema import Section, Value, Values
from sardina.inputs.slips import likely_slips
from sardina.inputs.stock_file import StockFile, stock_schema
from sardina.inputs.tables import ReadOptions, Table, read_table
from sardina.inputs.topic import declared
from sardina.inputs.units import convertible_to, standard
from sardina.language import mark, tr

S = TypeVar("S", bound=Section)
UNSTATED = mark("unit not stated")


@dataclass(frozen=True)
class Stock:
    """A stock with its data up to ``year``. Chapters never see a later row.

    ``other_years`` are those of the data files that are not tables.
    """

    name: str
    document: Document
    file: StockFile
    tables: Mapping[str, Table]
    published: Mapping[str, Mapping[str, PrintedTable]]
    year: int | None = None
    other_years: tuple[int, ...] = ()

    @property
    def folder(self) -> Path:
        return self.document.path.parent

    @property
    def title(self) -> str:
        return self.file.title

    @property
    def files(self) -> list[str]:
        """Every file that was read, relative to the folder."""
        tables = {entry.file for entry in self.file.tables.values()}
        others = {name for section in _sections(self.file) for name in section.own_files()}
        printed = {f"published/{chapter}.yml" for chapter in self.published}
        return sorted({"stock.yml", *tables, *others, *printed})

    @property
    def last_year(self) -> int | None:
        """The last year with fishery data; None for a stock that has parameters alone."""
        layouts = declared().tables
        years = [
            int(table.frame["year"].max())
            for kind, table in self.tables.items()
            if layouts[kind].dates_stock and "year" in table.frame and len(table.frame)
        ]
        return max([*years, *self.other_years], default=None)

    def until(self, year: int | None) -> "Stock":
        """The stock without any row later than ``year``, by default its last year of data."""
        year = self.last_year if year is None else year
        if year is None:
            return self
        tables = {
            kind: replace(t, frame=t.frame[t.frame["year"] <= year]) if "year" in t.frame else t
            for kind, t in self.tables.items()
        }
        # A printed result rests on all the data, so a shortened run has none to compare with.
        published = self.published if year >= (self.last_year or year) else {}
        others = tuple(y for y in self.other_years if y <= year)
        return replace(self, tables=tables, published=published, year=year, other_years=others)

    def has(self, key: str) -> bool:
        """Whether stock.yml holds a dotted key, such as ``tables.recruitment``."""
        node: Any = self.file
        for part in key.split("."):
            node = node.get(part) if isinstance(node, dict) else getattr(node, part, None)
        return node is not None

    def section(self, kind: type[S]) -> S:
        """A section of stock.yml, or its defaults where the file leaves it out."""
        return getattr(self.file, kind.key) or kind()

    def table(self, kind: str) -> pd.DataFrame:
        """A copy of a table's rows, indexed by their row in the file."""
        return self.tables[kind].frame.copy()

    def unit(self, kind: str, column: str) -> str:
        """A column's unit, from stock.yml or else from its header."""
        stated = self.file.tables[kind].units.get(column)
        return standard(stated or self.tables[kind].header_units.get(column) or UNSTATED)

    def factor(self, kind: str, column: str, unit: str) -> float:
        """What to multiply a column by to have it in ``unit``."""
        factors, given = convertible_to(unit), self.unit(kind, column)
        if given not in factors:
            fault = tr("'{given}' cannot be converted to {unit}.", given=given, unit=unit)
            mend = tr("Use one of: {names}.", names=", ".join(factors))
            raise InputError(self.problem(f"tables.{kind}.units.{column}", fault, mend))
        return factors[given]

    def season(self, year: int) -> str:
        """A year as the stock's tables write it, such as 1972/73."""
        if any(table.seasons for table in self.tables.values()):
            return f"{year}/{(year + 1) % 100:02d}"
        return str(year)

    def values(self) -> Iterator[tuple[str, Value | Values]]:
        """Every sourced value of stock.yml, with its dotted key."""
        return _values(self.file, ())

    def problem(self, key: str, fault: str, mend: str) -> Problem:
        """A problem placed at a dotted key of stock.yml."""
        return self.document.problem(key.split("."), fault, mend)

    def warnings(self) -> Iterator[Problem]:
        """What reading the tables left in doubt."""
        for kind, table in self.tables.items():
            yield from table.warnings
            numbers = table.frame.select_dtypes("float").columns
            if bare := [c for c in numbers if self.unit(kind, c) == UNSTATED]:
                fault = tr("No unit is stated for {columns}.", columns=", ".join(bare))
                yield self.problem(f"tables.{kind}.units", fault, tr("State each column's unit."))
        yield from likely_slips(self)


def open_stock(stock: str | Path, year: int | None = None) -> Stock:
    """Read a stock folder, or a bundled stock by name, with its data up to ``year``."""
    folder = _find(stock)
    document = Document.read(folder / "stock.yml")
    file = document.validate(stock_schema())
    tables: dict[str, Table] = {}
    problems: list[Problem] = []
    for kind, entry in file.tables.items():
        options = ReadOptions(entry.sheet, entry.encoding, entry.decimal)
        try:
            if kind == "environment":
                refuse_as_table(folder, entry.file, entry.source)
            tables[kind] = read_table(folder / entry.file, declared().tables[kind], options)
        except InputError as error:
            problems += error.problems
            continue
        columns = list(tables[kind].frame)
        problems += [
            document.problem(
                ("tables", kind, "units", name),
                tr("The table has no such column."),
                did_you_mean(name, columns),
            )
            for name in entry.units
            if name not in columns
        ]
    if problems:
        raise InputError(*problems)
    published = {
        path.stem: Document.read(path).validate(dict[str, PrintedTable])
        for path in sorted(folder.glob("published/*.yml"))
    }
    years = tuple(y for section in _sections(file) for y in section.own_years(folder))
    return Stock(folder.resolve().name, document, file, tables, published, None, years).until(year)


def _sections(file: StockFile) -> list[Section]:
    return [value for _, value in file if isinstance(value, Section)]


def _find(stock: str | Path) -> Path:
    path = Path(stock)
    if path.name == "stock.yml":
        path = path.parent
    if (path / "stock.yml").is_file():
        return path
    if str(stock) in bundled_stocks():
        return DATA / stock
    for near in sorted(path.iterdir()) if path.is_dir() else [path]:
        if near.name.lower().startswith(("stock.yml", "stock.yaml", "stock.txt")) and near.exists():
            mend = tr("Rename it. Windows may hide a final .txt until you show name extensions.")
            raise InputError(Problem(near, "", tr("This file must be named stock.yml."), mend))
    if path.is_dir():
        mend = tr("Start one with 'sardina new DIR --from TABLE'.")
        raise InputError(Problem(path, "", tr("This folder has no stock.yml."), mend))
    fault = tr("This is neither a stock folder nor a bundled stock.")
    raise InputError(Problem(stock, "", fault, did_you_mean(str(stock), bundled_stocks())))


def _values(node: object, keys: tuple[str, ...]) -> Iterator[tuple[str, Value | Values]]:
    if isinstance(node, Value | Values):
        yield ".".join(keys), node
    elif isinstance(node, BaseModel | dict | tuple | list):
        children = enumerate(node) if isinstance(node, tuple | list) else dict(node).items()
        for key, child in children:
            yield from _values(child, (*keys, str(key)))

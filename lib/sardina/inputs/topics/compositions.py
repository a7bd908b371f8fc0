"""Tables by year and age or length, which several chapters share, and their matrices."""

from collections.abc import Iterable
from dataclasses import dataclass

import numpy as np
import pandas as pd
from numpy.typing import NDArray

from sardina.inputs.errors import InputError, Problem
from sardina.inputs.limits import MAX_AGE, MAX_CLASSES
from sardina.inputs.stock import Stock
from sardina.inputs.tables.layout import YEAR, Column, Layout
from sardina.inputs.topic import Topic, declared
from sardina.language import tr

NUMBERS = ("number", "numbers", "n", "número", "números", "individuos", "frequency", "frecuencia")
_LENGTH = ("lengths", "length class", "size", "midpoint", "talla", "tallas", "longitud")
_MEASURED = (
    *("standard length", "fork length"),
    *("longitud patrón", "longitud estándar", "longitud furcal"),
)
_WEIGHT = ("weights", "mean weight", "peso", "pesos", "peso medio", "peso promedio")

AGE = Column(
    "age",
    "integer",
    "non_negative",
    aliases=("ages", "age group", "edad", "edades", "grupo de edad"),
)
LENGTH = Column(
    "length", rule="positive", aliases=(*_LENGTH, *_MEASURED, "marca de clase", "clase de talla")
)
_CATCH = Column(
    "catch", rule="non_negative", blanks=True, aliases=("catches", "captura", "capturas", *NUMBERS)
)

CATCH_AT_AGE = Layout((YEAR, AGE, _CATCH), key=("year", "age"), spread="age")
CATCH_AT_LENGTH = Layout((YEAR, LENGTH, _CATCH), key=("year", "length"), spread="length")
WEIGHT_AT_AGE = Layout(
    (YEAR, AGE, Column("weight", rule="non_negative", blanks=True, aliases=_WEIGHT)),
    key=("year", "age"),
    dates_stock=False,
    spread="age",
)


@dataclass(frozen=True, eq=False)
class ClassMatrix:
    """``values`` by year and class, NaN where the table gives none. Nothing is filled in.

    ``years`` has no gaps, nor has ``classes`` for ages; lengths are those that the table names.
    """

    years: NDArray[np.int64]
    classes: NDArray[np.float64]
    values: NDArray[np.float64]
    plus_group: bool

    @property
    def missing_years(self) -> list[int]:
        """Years without any value."""
        return [int(year) for year in self.years[np.isnan(self.values).all(axis=1)]]

    @property
    def missing_cells(self) -> list[tuple[int, float]]:
        """The year and class of each gap in the other years."""
        gaps = np.isnan(self.values)
        gaps &= ~gaps.all(axis=1, keepdims=True)
        return [(int(self.years[y]), float(self.classes[c])) for y, c in np.argwhere(gaps)]

    @property
    def frame(self) -> pd.DataFrame:
        return pd.DataFrame(self.values, pd.Index(self.years, name="year"), self.classes)


def class_matrix(stock: Stock, kind: str, survey: str | None = None) -> ClassMatrix:
    """A table by year and class, in its own units. ``survey`` picks one of `survey_at_age`."""
    layout, table = declared().tables[kind], stock.tables[kind]
    rows, spread = table.frame, str(layout.spread)
    if "survey" in rows:
        if survey is None and rows["survey"].nunique() > 1:
            raise ValueError(f"The table {kind} holds several surveys; name one.")
        rows = rows if survey is None else rows[rows["survey"] == survey]
    if rows.empty:
        fault = tr("The table has no rows for the years or the survey of this run.")
        raise InputError(Problem(table.path, "", fault, tr("Add rows, or choose a later year.")))
    classes = np.unique(rows[spread].to_numpy(float))
    if len(classes) > MAX_CLASSES or (spread == "age" and classes[-1] > MAX_AGE):
        fault = tr(
            "The table has an age above {age}, or more than {limit} classes.",
            age=MAX_AGE,
            limit=MAX_CLASSES,
        )
        raise InputError(Problem(table.path, "", fault, tr("Correct the classes, or pool them.")))
    if spread == "age":
        classes = np.arange(classes[0], classes[-1] + 1)
    years = np.arange(rows["year"].min(), rows["year"].max() + 1)
    values = np.full((len(years), len(classes)), np.nan)
    at = rows["year"].to_numpy() - years[0], np.searchsorted(classes, rows[spread])
    values[at] = rows[layout.value.name]
    return ClassMatrix(years, classes, values, bool(table.plus_group == classes[-1]))


def gaps(stock: Stock, kind: str, matrix: ClassMatrix) -> list[Problem]:
    """What the matrix lacks, for a chapter to raise or to return as warnings."""
    path, problems = stock.tables[kind].path, []
    if years := matrix.missing_years:
        fault = tr("These years have no values: {years}.", years=_few(map(stock.season, years)))
        problems.append(Problem(path, "", fault, tr("Add them, or start the table after them.")))
    if cells := matrix.missing_cells:
        named = _few(f"{stock.season(year)} ({group:g})" for year, group in cells)
        fault = tr("These years lack the class in brackets: {cells}.", cells=named)
        problems.append(Problem(path, "", fault, tr("Give each a value; write 0 for no fish.")))
    return problems


def _few(names: Iterable[str]) -> str:
    listed = list(names)
    return ", ".join(listed if len(listed) <= 10 else [*listed[:10], "…"])


TOPIC = Topic(
    tables={
        "catch_at_age": CATCH_AT_AGE,
        "catch_at_length": CATCH_AT_LENGTH,
        "weight_at_age": WEIGHT_AT_AGE,
    }
)

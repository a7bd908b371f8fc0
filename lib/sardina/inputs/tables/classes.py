"""Ages and length classes as people label them: 3, edad 3, age_3, 8+, 10-11, 10.5 cm."""

import re
from collections.abc import Sequence
from pathlib import Path
from typing import NamedTuple

from sardina.inputs.errors import Problem
from sardina.inputs.tables.grid import Row, Stored, brief, place
from sardina.inputs.tables.headers import normalise, spellings
from sardina.inputs.tables.layout import Column
from sardina.inputs.tables.numbers import is_number
from sardina.language import tr

_NUMBER = r"\d{1,4}(?:[.,]\d+)?"
_LABEL = re.compile(
    rf"(?P<word>[^\W\d_]+(?:[ _][^\W\d_]+)*)??[ _.:-]*(?P<over>≥|>=|\+)? ?(?P<low>{_NUMBER})"
    rf"(?: ?(?:[-–—]|to|a) ?(?P<high>{_NUMBER}))?"
    r"[ _]?(?P<plus>\+|plus|[yo] m[aá]s|and over)? ?(?P<unit>cm|mm|years?|años?)? ?(?P<more>\+)?"
    r" ?(?:[(\[](?P<bracket>.*)[)\]])?",
    re.IGNORECASE,
)
_UNITS = {"age": ("year", "years", "ano", "anos"), "length": ("cm", "mm")}


class Label(NamedTuple):
    """``named`` is true where a word or unit shows what kind of class it is."""

    value: float
    plus: bool = False
    named: bool = False
    unit: str = ""
    value_unit: str = ""


def class_label(cell: str, column: Column) -> Label | None:
    """The class that a cell names, if it is one of this column's. A range is its midpoint."""
    if not (match := _LABEL.fullmatch(cell)):
        return None
    names = spellings(column)
    word, unit, bracket = normalise(match["word"] or ""), match["unit"], match["bracket"] or ""
    # R puts an X before a header that starts with a digit.
    if word not in ("", "x", "grupo", "clase", "class", *names, *(name[0] for name in names)):
        return None
    if any(normalise(bracket) in units for units in _UNITS.values()):
        unit, bracket = bracket, ""
    if unit and normalise(unit) not in _UNITS.get(column.name, (normalise(unit),)):
        return None
    low, high = (float(x.replace(",", ".")) for x in (match["low"], match["high"] or match["low"]))
    plus = bool(match["over"] or match["plus"] or match["more"])
    if match["high"] and (high <= low or plus or column.kind == "integer"):
        return None
    named = word in names or bool(unit)
    unit = unit.lower() if unit and column.kind != "integer" else ""
    return Label(round((low + high) / 2, 10), plus, named, unit, bracket)


def plain_classes(
    rows: Sequence[Row], position: int, column: Column
) -> tuple[list[Row], dict[int, Label]]:
    """The rows with each label in a column turned into its number, and those labels by row."""
    plain, labels = [], {}
    for row in rows:
        cell, cells = row.cell(position), list(row.cells)
        if ("+" in cell[:1] or not is_number(cell)) and (label := class_label(cell, column)):
            labels[row.number] = label
            cells[position] = Stored(repr(label.value))
        plain.append(row._replace(cells=cells))
    return plain, labels


def plus_group(
    path: Path, labels: Sequence[tuple[int, str, Label]]
) -> tuple[float | None, list[Problem]]:
    """The open class among labels with their row and column; none may lie at or above it."""
    opened = min((label.value for _, _, label in labels if label.plus), default=None)
    for row, column, label in labels:
        if opened is not None and label.value >= opened and label[:2] != (opened, True):
            fault = tr(
                "The class {value:g} overlaps the plus group {plus:g}+.",
                value=label.value,
                plus=opened,
            )
            mend = tr("Pool the oldest or largest fish into one last class, written alike.")
            return opened, [Problem(path, place(row, brief(column)), fault, mend)]
    return opened, []

"""Numbers as people write them, and which decimal mark a table uses."""

import math
import re
from collections.abc import Mapping, Sequence
from pathlib import Path
from statistics import median
from typing import NamedTuple

from sardina.inputs.errors import InputError, Problem
from sardina.inputs.tables.grid import Row, Stored, brief, place
from sardina.inputs.tables.layout import Column
from sardina.language import tr

_MISSING = re.compile(r"[-‐‑‒–—−]*|#?n[./]?[ad]\.?|s[./]?d\.?|sin datos?|null", re.IGNORECASE)


def _pattern(decimal: str, thousands: str) -> re.Pattern[str]:
    grouped = rf"[1-9]\d{{0,2}}(?P<group>[{thousands} '’])\d{{3}}(?:(?P=group)\d{{3}})*"
    plain = rf"(?:\d+(?:[{decimal}]\d*)?|[{decimal}]\d+)(?:[eE][+-]?\d+)?"
    return re.compile(rf"[+-]?(?:{plain}|{grouped}(?:[{decimal}]\d+)?)", re.ASCII)


_NUMBER = {".": _pattern(".", ","), ",": _pattern(",", ".")}


def is_missing(cell: str) -> bool:
    return bool(_MISSING.fullmatch(cell))


def to_number(cell: str, decimal: str) -> float | None:
    """The cell's value with this decimal mark, or None if that gives no finite number."""
    if isinstance(cell, Stored):
        decimal = "."
    text = cell.replace("−", "-").replace("–", "-")
    if not (match := _NUMBER[decimal].fullmatch(text)):
        return None
    value = float(text.replace(match["group"] or " ", "").replace(decimal, "."))
    return value if math.isfinite(value) else None


def is_number(cell: str) -> bool:
    return any(to_number(cell, decimal) is not None for decimal in _NUMBER)


class _Reading(NamedTuple):
    """What a cell is worth with a decimal point and with a decimal comma."""

    row: int
    column: str
    text: str
    point: float | None
    comma: float | None


def decimal_mark(
    path: Path, rows: Sequence[Row], columns: Mapping[int, Column], separator: str
) -> str:
    """The mark that the table's own numbers prove; an `InputError` if they leave it in doubt."""
    readings = [
        _Reading(row.number, column.name, cell, to_number(cell, "."), to_number(cell, ","))
        for row in rows
        for position, column in columns.items()
        if column.kind in ("number", "integer")
        and not isinstance(cell := row.cell(position), Stored)
    ]
    telling = [reading for reading in readings if reading.point != reading.comma]
    points = [reading for reading in telling if reading.comma is None]
    commas = [reading for reading in telling if reading.point is None]
    doubtful = [reading for reading in telling if None not in (reading.point, reading.comma)]
    if points and commas:
        # The rarer form is the likelier slip.
        odd, usual = (group[0] for group in sorted((commas, points), key=len))
        fault = tr(
            "'{value}' and '{other}' in row {row} use different decimal marks.",
            value=brief(odd.text),
            other=brief(usual.text),
            row=usual.row,
        )
        mend = tr("Use the same decimal mark throughout the table.")
        raise InputError(Problem(path, place(odd.row, odd.column), fault, mend))
    decimal = "," if commas else "."
    if proof := points or commas:
        # In comma-separated text a point is usually decimal, whatever another column holds.
        strict = separator == decimal
        doubtful = _likely_slips(doubtful, proof, decimal, strict)
    elif separator == ",":
        doubtful = [reading for reading in doubtful if "," in reading.text]
    if doubtful:
        fault = tr(
            "'{value}' is ambiguous: its mark could separate decimals or thousands.",
            value=doubtful[0].text,
        )
        mend = tr(
            'Write decimal: "." or decimal: "," under this table in stock.yml '
            "to say which is the decimal mark. With sardina new, add --decimal point or comma."
        )
        raise InputError(Problem(path, place(doubtful[0].row, doubtful[0].column), fault, mend))
    return decimal


def _likely_slips(
    doubtful: list[_Reading], proof: list[_Reading], decimal: str, strict: bool
) -> list[_Reading]:
    """Cells such as 1,252 among 0.98 and 1.31, which would be read a thousand times too large.

    If ``strict``, a column with no proof of its own is also in doubt.
    """
    sizes: dict[str, list[float]] = {}
    for reading in proof:
        sizes.setdefault(reading.column, []).append(abs(reading.point or reading.comma or 0))
    typical = {column: median(values) for column, values in sizes.items()}
    return [
        reading
        for reading in doubtful
        if decimal not in reading.text
        # Halfway between the two readings, on a logarithmic scale.
        and math.sqrt((reading.point or 0) * (reading.comma or 0))
        > typical.get(reading.column, 0 if strict else math.inf)
    ]

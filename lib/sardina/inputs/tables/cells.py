"""One cell as the value that its column calls for."""

import math
import re

from sardina.inputs.limits import YEARS
from sardina.inputs.tables.grid import Uncalculated, brief
from sardina.inputs.tables.layout import Column
from sardina.inputs.tables.numbers import is_missing, is_number, to_number
from sardina.language import tr

_YEAR = re.compile(r"(\d{4})(?:[.,]0+| ?[-/–—] ?(\d{2}|\d{4}))?", re.ASCII)
# A number format applied to a whole sheet groups the digits of its years too.
_GROUPED_YEAR = re.compile(r"(?<=^[12])[., '’](?=\d{3}(?:[.,]0+)?$)")
_LARGEST_EXACT_INTEGER = 2**53


class BadCell(Exception):
    """Its arguments are the fault and the mend."""


def read_cell(cell: str, column: Column, decimal: str) -> float | str:
    """The cell's value, NaN if it is missing and may be, or else `BadCell`."""
    if isinstance(cell, Uncalculated):
        raise BadCell(
            tr("The formula has no stored value."),
            tr("Open the workbook in a spreadsheet, let it calculate, and save it."),
        )
    if is_missing(cell):
        if column.blanks:
            return math.nan
        raise BadCell(tr("The value is missing."), tr("Fill it in, or remove the row."))
    if column.kind == "text":
        return str(cell)
    if column.kind == "year":
        return _year(cell)
    value = _number(cell, decimal)
    _check(value, brief(cell), column)
    return value


def season(cell: str) -> str | None:
    """The label, such as 1972/73, of a cell that names a season rather than a year."""
    match = _YEAR.fullmatch(cell)
    return f"{match[1]}/{match[2][-2:]}" if match and match[2] else None


def _year(cell: str) -> int:
    match = _YEAR.fullmatch(_GROUPED_YEAR.sub("", cell))
    if not match or (year := int(match[1])) not in YEARS:
        raise BadCell(
            tr("'{value}' is not a year.", value=brief(cell)),
            tr("Write a year as 1972 or a season as 1972/73, or start a note with #."),
        )
    if match[2] and not str(year + 1).endswith(match[2]):
        raise BadCell(
            tr("The season '{value}' does not end in the year after it starts.", value=cell),
            tr("Write a year as 1972 or a season as 1972/73."),
        )
    return year


def _number(cell: str, decimal: str) -> float:
    if (value := to_number(cell, decimal)) is not None:
        return value
    if is_number(cell):
        raise BadCell(
            tr(
                "'{value}' does not fit the decimal mark '{mark}'.", value=brief(cell), mark=decimal
            ),
            tr("Correct the number, or the decimal setting under this table in stock.yml."),
        )
    raise BadCell(
        tr("'{value}' is not a number.", value=brief(cell)),
        tr("Write a finite number, with no unit or footnote mark."),
    )


def _check(value: float, text: str, column: Column) -> None:
    if column.kind == "integer" and not value.is_integer():
        fault = tr("'{value}' is not a whole number.", value=text)
    elif column.kind == "integer" and abs(value) >= _LARGEST_EXACT_INTEGER:
        fault = tr("'{value}' is too large.", value=text)
    elif column.rule == "positive" and value <= 0:
        fault = tr("The value must be greater than zero, but is {value}.", value=text)
    elif column.rule == "non_negative" and value < 0:
        fault = tr("The value cannot be negative, but is {value}.", value=text)
    elif column.rule == "fraction" and not 0 <= value <= 1:
        fault = tr("The value must be between 0 and 1, but is {value}.", value=text)
    else:
        return
    if column.blanks:
        raise BadCell(fault, tr("Correct it, or write NA if it is not known."))
    raise BadCell(fault, tr("Correct it, or remove the row."))

"""The one writer and the one reader of result tables.

A spreadsheet runs a cell that starts with =, +, - or @. Such text is written after an apostrophe,
which the reader takes off again. Numbers are never changed.
"""

import re
from collections.abc import Callable
from io import BytesIO
from typing import Any

import pandas as pd

# Where lists are separated by semicolons, a spreadsheet starts a cell at each, even within quotes.
_START = r"(?:^|(?<=[;\t\r\n]))"
_FORMULA = r"(?='*[^\S\t\r\n]*[=+@-])"
_UNGUARDED, _GUARDED = re.compile(_START + _FORMULA), re.compile(f"{_START}'{_FORMULA}")
_NEGATIVE = re.compile(r"-[0-9]+(\.[0-9]+)?(e[-+]?[0-9]+)?")
# These columns hold names that a user chose, which may look like numbers.
_NAMES = ("covariates", "stage", "state", "strategy", "survey")
# Later versions read every digit by default, and deprecate the option.
_OLD_PANDAS = tuple(map(int, pd.__version__.split(".")[:2])) < (3, 1)
_EXACT: dict[str, Any] = {"float_precision": "round_trip"} if _OLD_PANDAS else {}


def write_result(data: pd.DataFrame) -> bytes:
    """A table as UTF-8 CSV in which no text is a formula."""
    guarded = _each_text(data, _guard)
    text = guarded.to_csv(index=False, lineterminator="\n")
    if "\r" in text:  # a cell is quoted for a carriage return only if lines end with one
        text = guarded.to_csv(index=False, lineterminator="\r\n")
    return text.encode()


def read_result(content: bytes, *, as_text: bool = False) -> pd.DataFrame:
    """The table that `write_result` was given. ``as_text`` leaves every cell a string."""
    data = pd.read_csv(
        BytesIO(content),
        dtype=str if as_text else dict.fromkeys(_NAMES, str),
        keep_default_na=False,  # "None" and "NA" can be names
        na_values=[] if as_text else [""],
        **_EXACT,
    )
    return _each_text(data, lambda text: _GUARDED.sub("", text))


def _guard(text: str) -> str:
    return text if _NEGATIVE.fullmatch(text) else _UNGUARDED.sub("'", text)


def _each_text(data: pd.DataFrame, change: Callable[[str], str]) -> pd.DataFrame:
    def cell(value: object) -> object:
        return change(value) if isinstance(value, str) else value

    changed = data.rename(columns=cell)
    for at, (_, column) in enumerate(data.items()):
        if column.dtype.kind == "O" and any(cell(x) != x for x in column if isinstance(x, str)):
            changed.isetitem(at, pd.array(list(map(cell, column)), object))
    return changed

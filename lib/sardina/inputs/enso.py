"""Monthly climate indices, such as the MEI and the SOI, in the layouts that NOAA publishes.

Both have a row for each year, with twelve values. PSL's starts with its first and last year, and
ends with its code for a missing value and some notes. CPC's has one or more blocks, each under a
title and a row of month names.
"""

import math
import re
from collections.abc import Mapping, Sequence
from dataclasses import dataclass
from pathlib import Path
from typing import Literal, NoReturn

from sardina.inputs.errors import InputError, Problem
from sardina.inputs.text import read_text
from sardina.language import tr

MONTHS = ("jan", "feb", "mar", "apr", "may", "jun", "jul", "aug", "sep", "oct", "nov", "dec")

_PAIRS = [(MONTHS[i - 1], MONTHS[i]) for i in range(12)]
_BIMONTHS = ([a + b for a, b in _PAIRS], [a[0] + b[0] for a, b in _PAIRS])
_TITLES = {"standardised": r"\bstandardi[sz]ed\b", "anomaly": r"\banomal"}
# Archives do not always use the code that they declare.
_MISSING = frozenset({-99.0, -99.9, -99.99, -999.0, -999.9, -999.99, -9999.0})
_YEAR = re.compile(r"[12][0-9]{3}")
_NUMBER = re.compile(r"[-+]?(?:[0-9]{1,9}(?:\.[0-9]*)?|\.[0-9]+)")
_RUN_TOGETHER = re.compile(r"(?<=[0-9])(?=-[0-9.])")

_Line = tuple[int, list[str]]
Block = Mapping[int, tuple[float, ...]]
"""Twelve values for each year, with NaN for a missing one."""


@dataclass(frozen=True)
class IndexFile:
    """A file's blocks, by name; a block without a title is named ''.

    A ``bimonthly`` value covers two months and stands under the later, so that December-January
    is January. ``index`` is mei or soi where the file says so, and otherwise empty.
    """

    layout: Literal["PSL", "CPC"]
    blocks: Mapping[str, Block]
    bimonthly: bool
    index: str


def is_index_file(path: Path) -> bool:
    """Whether a file is in one of these layouts, even if it has faults."""
    try:
        return _layout(_lines(read_text(path)[0])) is not None
    except InputError:
        return False


def read_index_file(path: Path) -> IndexFile:
    """Read a file in either layout, or raise `InputError`."""
    lines = _lines(read_text(path)[0])
    if (found := _layout(lines)) is None:
        fault = tr("This is not a monthly index in the layout of NOAA's PSL or CPC.")
        mend = tr(
            "Save NOAA's file as plain text, unchanged. A table with one value for each year "
            "goes under 'tables', as 'environment'."
        )
        raise InputError(Problem(path, "", fault, mend))
    layout, start = found
    blocks = {"": _psl(path, lines, start)} if layout == "PSL" else _cpc(path, lines)
    notes = " ".join(" ".join(words) for _, words in lines if not _is_row(words))
    mei, soi = re.search(r"\bmei\b", notes), re.search(r"\bsoi\b|\btahiti\b.{,20}\bdarwin\b", notes)
    paired = any(" ".join(names) in notes for names in _BIMONTHS)
    index = "" if bool(mei) == bool(soi) else "mei" if mei else "soi"
    monthly = " ".join(MONTHS) in notes
    return IndexFile(layout, blocks, paired or (index == "mei" and not monthly), index)


def _lines(text: str) -> list[_Line]:
    """The words of each line that has any, in lower case, with its number."""
    plain = _RUN_TOGETHER.sub(" ", text.replace("\N{MINUS SIGN}", "-").lower())
    return [(n, words) for n, line in enumerate(plain.split("\n"), 1) if (words := line.split())]


def _layout(lines: Sequence[_Line]) -> tuple[Literal["PSL", "CPC"], int] | None:
    """The layout, and the position of the line that opens its data."""
    for at, (_, words) in enumerate(lines):
        if _is_header(words):
            return "CPC", at
        span = len(words) == 2 and all(map(_YEAR.fullmatch, words))
        if span and any(_is_row(row) for _, row in lines[at + 1 : at + 3]):
            return "PSL", at
    return None


def _is_header(words: list[str]) -> bool:
    return words[0] == "year" and words[1:] in (list(MONTHS), *_BIMONTHS)


def _is_row(words: list[str]) -> bool:
    """Whether a line is data, sound or not. No title or note has so many numbers."""
    return sum(bool(_NUMBER.fullmatch(word.replace(",", "."))) for word in words[:20]) >= 7


def _psl(path: Path, lines: Sequence[_Line], start: int) -> Block:
    opening, (first, last) = lines[start]
    for end in range(start + 1, len(lines)):
        words = lines[end][1]
        if len(words) == 1 and _NUMBER.fullmatch(words[0]) and not _YEAR.fullmatch(words[0]):
            break
    else:
        fault = tr("The line that gives the code for a missing value is not under the last year.")
        _refuse(path, lines[-1][0], fault)
    for number, words in (*lines[:start], *lines[end:]):
        if _is_row(words):
            _refuse(path, number, tr("This row of data stands outside the table."))
    block = _block(path, lines[start + 1 : end], _MISSING | {float(lines[end][1][0])})
    if odd := set(block) ^ set(range(int(first), int(last) + 1)):
        fault = tr(
            "This line announces the years {first} to {last}, but the rows differ at {year}.",
            first=first,
            last=last,
            year=min(odd),
        )
        _refuse(path, opening, fault)
    return block


def _cpc(path: Path, lines: Sequence[_Line]) -> dict[str, Block]:
    rows: dict[str, list[_Line]] = {}
    name: str | None = None
    title: list[str] = []
    for number, words in lines:
        if _is_header(words):
            text = " ".join(title)
            name, title = next((n for n, p in _TITLES.items() if re.search(p, text)), ""), []
            if name in rows or (rows and "" in (name, *rows)):
                _refuse(path, number, tr("No title tells this block from the one before."))
            rows[name] = []
        elif sum(word in MONTHS for word in words) > 6:
            fault = tr("This header should be YEAR and the twelve months, from JAN to DEC.")
            _refuse(path, number, fault)
        elif _is_row(words) or (
            _YEAR.fullmatch(words[0]) and all(map(_NUMBER.fullmatch, words)) and name is not None
        ):
            if name is None or (title and rows[name]):
                _refuse(path, number, tr("This row of data stands outside the table."))
            rows[name].append((number, words))
            title = []
        else:
            title += words
    return {name: _block(path, block, _MISSING) for name, block in rows.items()}


def _block(path: Path, rows: Sequence[_Line], missing: frozenset[float]) -> Block:
    block: dict[int, tuple[float, ...]] = {}
    for number, (year, *cells) in rows:
        if not _YEAR.fullmatch(year):
            _refuse(path, number, tr("'{value}' is not a year.", value=year[:40]))
        if int(year) in block:
            _refuse(path, number, tr("The year {year} is given twice.", year=year))
        for cell in cells:
            if not _NUMBER.fullmatch(cell):
                fault = tr("'{value}' is not a number with a decimal point.", value=cell[:40])
                _refuse(path, number, fault)
        if len(cells) != len(MONTHS):
            fault = tr("This year has {n} values in place of 12.", n=len(cells))
            mend = tr("Download the file again, or write -999.9 for each month that is missing.")
            raise InputError(Problem(path, tr("line {line}", line=number), fault, mend))
        block[int(year)] = tuple(math.nan if x in missing else x for x in map(float, cells))
    if not block:
        _refuse(path, None, tr("The table has no rows of data."))
    return block


def _refuse(path: Path, line: int | None, fault: str) -> NoReturn:
    place = "" if line is None else tr("line {line}", line=line)
    raise InputError(Problem(path, place, fault, tr("Correct it, or download the file again.")))

"""Finding the header row, and matching its cells to a layout's columns."""

import re
import unicodedata
from collections.abc import Sequence
from dataclasses import dataclass
from difflib import get_close_matches
from functools import lru_cache
from pathlib import Path

from sardina.inputs.errors import Problem
from sardina.inputs.tables.grid import Row, brief, place
from sardina.inputs.tables.layout import Column, Layout
from sardina.inputs.units import known_unit
from sardina.language import tr

SEARCHED_ROWS = 200

_UNIT = re.compile(r"([^(\[]*)[(\[](.*)[)\]]")
_GARBLED = re.compile(r"[^\x00-\x7fáéíóúüñÁÉÍÓÚÜÑ°º…]")
_QUALIFIERS = re.compile(
    r"^(total|annual|(n|no|num|numero|number)(_de|_of)?)_|_(total(es)?|anual(es)?|de_pesca|pesquer[oa])$"
)


@dataclass(frozen=True)
class Header:
    """A row taken as the header: where the layout's columns are, and which it lacks.

    In a wide table, ``across`` names the column whose values are the headers.
    """

    row: Row
    positions: dict[str, int]
    missing: tuple[Column, ...]
    across: str = ""


@lru_cache(maxsize=4096)
def normalise(text: str) -> str:
    """Lower-case ASCII with underscores: "Año de pesca" becomes "ano_de_pesca"."""
    letters = unicodedata.normalize("NFKD", text).casefold()
    plain = "".join(letter for letter in letters if not unicodedata.combining(letter))
    return "_".join(re.findall("[a-z0-9]+", plain))


def name_and_unit(cell: str) -> tuple[str, str]:
    match = _UNIT.fullmatch(cell)
    return (normalise(match[1]), match[2].strip()) if match else (normalise(cell), "")


@lru_cache(maxsize=4096)
def _loosely(cell: str) -> tuple[str, str]:
    """The name and unit of "Captura total en toneladas" or "ssb_t"."""
    name, unit = name_and_unit(cell)
    name = _QUALIFIERS.sub("", name)
    words = name.split("_")
    for at in range(1, len(words)) if not unit and len(words) < 10 else ():
        # A lone "t" is tonnes, but a last "1", "m" or "year" is seldom a unit.
        if (found := known_unit(" ".join(words[at:]))) not in (None, "1", "m", "year"):
            name, unit = "_".join(words[:at]), str(found)
            break
    return _QUALIFIERS.sub("", name), unit


def unit_of(cell: str, column: Column) -> str:
    """The unit that a column's header states, in brackets or after the name."""
    name, unit = _loosely(cell)
    return unit if name in spellings(column) else name_and_unit(cell)[1]


def spellings(column: Column) -> list[str]:
    return [normalise(name) for name in (column.name, *column.aliases)]


def find_header(rows: Sequence[Row], layout: Layout) -> Header:
    """The first row with every required column, or else the one that comes nearest."""

    def nearness(header: Header) -> tuple[int, bool, bool]:
        # A comment can be the header, as NumPy writes it, but only for want of a plain one.
        return -len(header.missing), not header.row.is_comment, len(header.row.cells) > 1

    filled = [row for row in rows[:SEARCHED_ROWS] if row.first] or [Row(1, [])]
    return max((_match(row, layout) for row in filled), key=nearness)


def _match(row: Row, layout: Layout) -> Header:
    names = [(name_and_unit(cell)[0], normalise(cell)) for cell in row.cells]
    positions: dict[str, int] = {}
    # Own names go before aliases, so that "year" and "season" can stand side by side.
    for depth in (1, None):
        for column in layout.columns:
            wanted = set(spellings(column)[:depth])
            for position, forms in enumerate(names):
                if wanted.intersection(forms) and position not in positions.values():
                    positions.setdefault(column.name, position)
    for column in (c for c in layout.columns if c.name not in positions):
        free = (at for at in range(len(names)) if at not in positions.values())
        wanted = set(spellings(column))
        if len(near := [at for at in free if _loosely(row.cells[at])[0] in wanted]) == 1:
            positions[column.name] = near[0]
    missing = tuple(c for c in layout.columns if c.required and c.name not in positions)
    return Header(row, positions, missing)


def missing_columns(path: Path, header: Header, encoding: str) -> list[Problem]:
    spare = {
        name_and_unit(cell)[0]: brief(cell)
        for position, cell in enumerate(header.row.cells)
        if cell and position not in header.positions.values()
    }
    problems = []
    for column in header.missing:
        close = [hit for name in spellings(column) for hit in get_close_matches(name, spare)]
        if close:
            mend = tr(
                "Did you mean '{found}'? If so, rename it '{name}'.",
                found=spare[close[0]],
                name=column.name,
            )
        else:
            mend = tr(
                "Add it, or rename a column '{name}'; the header now reads '{header}'.",
                name=column.name,
                header=brief(header.row.text),
            )
        fault = tr("The column '{name}' is missing.", name=column.name)
        problems.append(Problem(path, place(header.row.number), fault, mend))
    if problems and encoding == "windows-1252" and _GARBLED.search("".join(spare.values())):
        fault = tr("The header was read as Windows-1252, which may have garbled its accents.")
        mend = tr(
            "If so, write encoding: cp850 or mac-roman under this table in stock.yml. "
            "With sardina new, add --encoding cp850."
        )
        problems.append(Problem(path, place(header.row.number), fault, mend))
    return problems


def duplicate_columns(path: Path, header: Header, layout: Layout) -> list[Problem]:
    cells = header.row.cells
    names = [name_and_unit(cell)[0] for cell in cells]
    seen = {names[position]: position for position in header.positions.values()}
    for column in layout.columns:
        position = header.positions.get(column.name)
        # Between two aliases there is nothing to choose by.
        if position is not None and names[position] != normalise(column.name):
            seen = dict.fromkeys(spellings(column), position) | seen
    problems = []
    for position, name in enumerate(names):
        other = seen.setdefault(name, position)
        if name and other != position and position not in header.positions.values():
            fault = tr(
                "The headers '{first}' and '{second}' name the same column.",
                first=brief(cells[other]),
                second=brief(cells[position]),
            )
            mend = tr("Rename or remove one of them.")
            problems.append(Problem(path, place(header.row.number), fault, mend))
    return problems


def columns_to_read(
    path: Path, header: Header, layout: Layout
) -> tuple[dict[int, Column], list[Problem]]:
    """The columns by their position, with a warning for each one left unread."""
    columns = {header.positions[c.name]: c for c in layout.columns if c.name in header.positions}
    known = [name for column in layout.columns for name in spellings(column)]
    absent = [c.name for c in layout.columns if c.name not in header.positions]
    warnings = []
    for position, cell in enumerate(header.row.cells):
        if not cell or position in columns:
            continue
        name = name_and_unit(cell)[0]
        if layout.others == "numbers" and name and name not in known:
            columns[position] = Column(name, blanks=True)
            continue
        if close := get_close_matches(name, absent, n=1):
            mend = tr("Did you mean '{name}'?", name=close[0])
        else:
            names = ", ".join(column.name for column in layout.columns)
            mend = tr("The columns of this table are: {names}.", names=names)
        fault = tr("The column '{name}' was not read.", name=brief(cell))
        warnings.append(Problem(path, place(header.row.number), fault, mend))
    return columns, warnings

"""Tables by year and class: one long frame from any form, and the kind that a wide one is."""

import re
from collections.abc import Mapping
from dataclasses import replace
from pathlib import Path

from sardina.inputs.errors import InputError, Problem
from sardina.inputs.tables import wide
from sardina.inputs.tables.cells import season
from sardina.inputs.tables.classes import Label, class_label, plus_group
from sardina.inputs.tables.grid import Grid, place
from sardina.inputs.tables.headers import Header, name_and_unit, normalise, spellings
from sardina.inputs.tables.layout import Layout, Table
from sardina.inputs.units import convertible_to, known_unit
from sardina.language import tr

# Bare classes that start above this are taken for lengths rather than ages.
_OLDEST_FIRST_AGE = 4
_CATCH_WORDS = ("catch", "catches", "captura", "capturas")


def finish(
    table: Table, grid: Grid, header: Header, layout: Layout, labels: Mapping[int, Label]
) -> Table:
    """The long table, from one read as it is written. ``labels`` are its rows' classes."""
    spread, value, cells = str(layout.spread), layout.value.name, header.row.cells
    frame, units, seasons = table.frame, dict(table.header_units), dict(table.seasons)
    across = wide.labels(header, layout) if header.across else {}
    if header.across == spread:
        classes = [(header.row.number, cells[at], label) for at, label in across.items()]
        form = tr("The table is wide, with a column for each class.")
    else:
        name = table.headers[spread] or spread
        classes = [
            (row, name, labels.get(row, Label(x))) for row, x in sorted(_rows(table, spread))
        ]
        form = tr("The table is long, with a row for each year and class.")
    if header.across == "year":
        form = tr("The table is wide, with a column for each year.")
        seasons = {int(s[:4]): s for at in across if (s := season(cells[at].split(" (")[0]))}
    plus, problems = plus_group(table.path, classes)
    stated = {
        spread: {label.unit for _, _, label in classes},
        value: {label.value_unit for _, _, label in classes},
    }
    for at, label in across.items():
        unit = units.pop(cells[at], "")
        stated[spread if unit.lower() == label.unit else value].add(unit)
    for name, given in stated.items():
        if len(found := sorted({*given, units.get(name, "")} - {""})) > 1:
            fault = tr("The classes have different units: {units}.", units=", ".join(found))
            mend = tr("Give them all the same unit.")
            problems.append(Problem(table.path, place(header.row.number), fault, mend))
        elif found:
            units[name] = found[0]
    if problems:
        raise InputError(*problems)
    if across:
        frame = wide.to_long(frame, header, layout, across)
    order = dict.fromkeys([*(c.name for c in layout.columns if c.name in frame), *frame])
    notes = [] if plus is None else [tr("The class {plus:g} is a plus group.", plus=plus)]
    if across and value not in units and (titled := _title_unit(grid, header)):
        units[value] = titled
        notes.append(tr("The unit '{unit}' was taken from the title.", unit=titled))
    return replace(
        table,
        frame=frame[list(order)].sort_values([k for k in layout.key if k in frame], kind="stable"),
        how_read=" ".join([table.how_read, form, *notes]),
        header_units=units,
        seasons=seasons,
        plus_group=plus,
        headers={name: typed for name, typed in table.headers.items() if name in frame},
    )


def _title_unit(grid: Grid, header: Header) -> str | None:
    """The one unit of mass or number in a title such as "Captura por edad (millones)"."""
    cells = [cell for row in grid.rows if row.number < header.row.number for cell in row.cells]
    parts = [part.strip() for cell in cells for part in re.split(r"[(),:\[\]]| en | in ", cell)[1:]]
    sizes = {*convertible_to("t"), *convertible_to("fish")}
    found = {unit for part in parts if (unit := known_unit(part)) in sizes}
    # "Captura en número" says that fish were counted, not whether by ones or by thousands.
    found -= {"fish"}
    return found.pop() if len(found) == 1 else None


def _rows(table: Table, name: str) -> list[tuple[int, float]]:
    return list(zip(table.frame.index, table.frame[name], strict=True))


def doubt(path: Path, grid: Grid, header: Header, layout: Layout) -> tuple[bool, int]:
    """How badly a wide file fits: by its classes, then by its name, title and units."""
    if not header.across:
        return False, 0
    column = layout.column(str(layout.spread))
    above = " ".join(row.text for row in grid.rows if row.number <= header.row.number)
    words = set(normalise(f"{grid.sheet or path.stem} {above}").split("_"))
    if header.across == "year":
        at = header.positions[column.name]
        below = (row.cell(at) for row in grid.rows if row.number > header.row.number)
        labels = [label for cell in below if (label := class_label(cell, column))]
    else:
        labels = list(wide.labels(header, layout).values())
    values = [label.value for label in labels]
    like_ages = all(x.is_integer() for x in values) and min(values, default=0) <= _OLDEST_FIRST_AGE
    named = bool(words.intersection(spellings(column))) or any(label.named for label in labels)
    fits = named or (bool(labels) and like_ages == (column.kind == "integer"))
    if grid.sheet and not words.intersection(_CATCH_WORDS):
        words.update(normalise(path.stem).split("_"))
    if "g" in {name_and_unit(cell)[1] for cell in header.row.cells}:
        words.add("weight")
    # Catches are the usual table; any other has to be asked for by name, and then comes first.
    if layout.value.name == "catch":
        return not fits, 1
    return not fits, 0 if words.intersection(spellings(layout.value)) else 2

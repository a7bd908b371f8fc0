"""From a file to a validated table, or to one error that lists what is wrong with it."""

from collections.abc import Mapping, Sequence
from dataclasses import replace
from pathlib import Path

import pandas as pd

from sardina.inputs.errors import InputError, Problem
from sardina.inputs.tables import headers, spread, wide, workbook
from sardina.inputs.tables.cells import BadCell, is_missing, read_cell, season
from sardina.inputs.tables.classes import Label, plain_classes
from sardina.inputs.tables.delimited import split_text
from sardina.inputs.tables.grid import Grid, Row, brief, place
from sardina.inputs.tables.layout import Column, Layout, ReadOptions, Table
from sardina.inputs.tables.numbers import decimal_mark, is_number
from sardina.inputs.tables.rows import aligned_rows, data_rows, unheaded_values, units_row
from sardina.inputs.text import decode, read_bytes
from sardina.language import tr

MAX_PROBLEMS = 20

_DETECT = ReadOptions()
# Climate archives mark their gaps with these.
_MISSING_CODES = {-99, -99.9, -99.99, -999, -999.9, -9999}

# Each column's values by row number; a cell that was refused has no entry.
_Values = dict[str, dict[int, float | str]]


def read_table(path: Path, layout: Layout, options: ReadOptions = _DETECT) -> Table:
    """Read a text or Excel table, or raise one `InputError` with all its problems."""
    grid, header = _locate(path, layout, options)
    try:
        table = _read(path, grid, header, layout, options)
    except InputError as error:
        raise InputError(*_in_sheet(error.problems, options.sheet)) from None
    return replace(table, warnings=_in_sheet(table.warnings, options.sheet))


def _in_sheet(problems: Sequence[Problem], sheet: str | None) -> tuple[Problem, ...]:
    if not sheet:
        return tuple(problems)
    name = tr("sheet '{sheet}'", sheet=sheet)
    return tuple(replace(p, place=", ".join(filter(None, (name, p.place)))) for p in problems)


def _read(
    path: Path, grid: Grid, header: headers.Header, layout: Layout, options: ReadOptions
) -> Table:
    problems = headers.missing_columns(path, header, grid.encoding)
    if not header.positions:
        raise _refusal(path, problems or [_empty(path)])
    wanted = layout
    if header.across:
        problems += wide.header_problems(path, header, wanted)
        layout = wide.as_written(header, wanted)
    problems += headers.duplicate_columns(path, header, layout)
    columns, warnings = headers.columns_to_read(path, header, layout)
    rows, skipped = data_rows(grid, header.row, columns)
    if not rows:
        raise _refusal(path, [*problems, _empty(path)])
    rows, ragged = aligned_rows(path, rows, header.row, grid.separator)
    problems += ragged
    labels: dict[int, Label] = {}
    if layout.spread in header.positions:
        at = header.positions[layout.spread]
        rows, labels = plain_classes(rows, at, columns[at])
    declared = set(layout.columns)
    for position, column in list(columns.items()):
        if column not in declared and _is_text([row.cell(position) for row in rows]):
            del columns[position]
            fault = tr("The column '{name}' holds text and was not read.", name=column.name)
            mend = tr("Write numbers in it if it is data.")
            warnings.append(Problem(path, place(header.row.number), fault, mend))
    decimal: str | None
    try:
        decimal = options.decimal or decimal_mark(path, rows, columns, grid.separator)
    except InputError as error:
        decimal = None
        problems += error.problems
    values, bad_cells = _read_cells(path, rows, columns, decimal)
    problems += bad_cells
    key = [name for name in layout.key if name in values]
    if not any(column.name in layout.key for column in header.missing):
        problems += _repeated_keys(path, rows, values, key)
    if problems:
        raise _refusal(path, problems)

    comma = [tr("The decimal mark is a comma.")] if decimal == "," else []
    units = {c.name: headers.unit_of(header.row.cells[at], c) for at, c in columns.items()}
    under = units_row(grid, header.row, columns)
    units = {name: unit or under.get(name, "") for name, unit in units.items()}
    table = Table(
        path,
        _frame(values, columns).sort_values(key, kind="stable"),
        how_read=" ".join([grid.form, *comma, *skipped]),
        warnings=(
            *warnings,
            *unheaded_values(path, rows, header.row),
            *_likely_codes(path, values),
        ),
        header_units={name: unit for name, unit in units.items() if unit},
        seasons=_seasons(rows, columns),
        headers={column.name: header.row.cell(at) for at, column in columns.items()},
    )
    return spread.finish(table, grid, header, wanted, labels) if wanted.spread else table


def recognise(
    path: Path, layouts: Mapping[str, Layout], options: ReadOptions = _DETECT
) -> list[str]:
    """The names of the layouts whose required columns are all in the file's header.

    Where several fit a wide table, the likeliest comes first.
    """
    found = {name: _locate(path, layout, options) for name, layout in layouts.items()}
    names = [name for name, (_, header) in found.items() if not header.missing]
    if names or not layouts:
        # The cells of a wide table have no header to say what they are.
        doubts = {name: spread.doubt(path, *found[name], layouts[name]) for name in names}
        return sorted(names, key=doubts.__getitem__)
    nearest = max(found, key=lambda name: _nearness(found[name][1]))
    grid, header = found[nearest]
    fault = tr("The columns match no known kind of table.")
    mend = tr("The nearest kind is '{name}'; add the columns it lacks.", name=nearest)
    missing = headers.missing_columns(path, header, grid.encoding)
    raise _refusal(path, [Problem(path, "", fault, mend), *missing])


def sheet_names(path: Path) -> list[str]:
    """The visible sheets of a workbook that hold anything; none for a text file."""
    if not (data := read_bytes(path)).startswith(workbook.SIGNATURES):
        return []
    return [name for name, grid in workbook.read_sheets(data, path, None).items() if grid.rows]


def _locate(path: Path, layout: Layout, options: ReadOptions) -> tuple[Grid, headers.Header]:
    data = read_bytes(path)
    if data.startswith(workbook.SIGNATURES):
        grids = workbook.read_sheets(data, path, options.sheet)
    else:
        grids = {"": split_text(path, *decode(data, path, options.encoding), layout)}
    found = {
        name: wide.find_any_header(grid.rows, layout)
        for name, grid in grids.items()
        if any(row.first for row in grid.rows)
    }
    if not found:
        raise InputError(_empty(path))
    complete = [name for name, header in found.items() if not header.missing]
    if len(complete) > 1:
        fault = tr("Several sheets could hold this table: {names}.", names=", ".join(complete))
        mend = tr(
            'Name one under this table in stock.yml, as in sheet: "{name}".', name=complete[0]
        )
        raise InputError(Problem(path, "", fault, mend))
    best = complete[0] if complete else max(found, key=lambda name: _nearness(found[name]))
    return grids[best], found[best]


def _is_text(cells: Sequence[str]) -> bool:
    """Whether a column holds remarks alone. One number makes it data, and its text a fault."""
    return not any(map(is_number, cells)) and not all(map(is_missing, cells))


def _nearness(header: headers.Header) -> tuple[int, int]:
    return len(header.positions), -len(header.missing)


def _read_cells(
    path: Path, rows: Sequence[Row], columns: Mapping[int, Column], decimal: str | None
) -> tuple[_Values, list[Problem]]:
    values: _Values = {column.name: {} for column in columns.values()}
    problems = []
    for row in rows:
        for position, column in columns.items():
            cell = row.cell(position)
            marked = "." in cell or "," in cell
            if decimal is None and marked and is_number(cell):
                continue  # It cannot be judged until the decimal mark is settled.
            try:
                values[column.name][row.number] = read_cell(cell, column, decimal or ".")
            except BadCell as error:
                problems.append(Problem(path, place(row.number, column.name), *error.args))
    return values, problems


def _repeated_keys(
    path: Path, rows: Sequence[Row], values: _Values, key: Sequence[str]
) -> list[Problem]:
    seen: dict[tuple[float | str | None, ...], int] = {}
    problems = []
    for row in rows if key else ():
        parts = tuple(values[name].get(row.number) for name in key)
        if None not in parts and seen.setdefault(parts, row.number) != row.number:
            fault = tr(
                "Rows {first} and {second} are both for {key}.",
                first=seen[parts],
                second=row.number,
                key=", ".join(brief(str(part).removesuffix(".0")) for part in parts),
            )
            mend = tr("Correct or remove one of them.")
            problems.append(Problem(path, place(row.number, ", ".join(key)), fault, mend))
    return problems


def _likely_codes(path: Path, values: _Values) -> list[Problem]:
    warnings = []
    for name, cells in values.items():
        if row := next((row for row, value in cells.items() if value in _MISSING_CODES), None):
            fault = tr("{value:g} was read as a number.", value=cells[row])
            mend = tr("If it stands for a missing value, write NA wherever it appears.")
            warnings.append(Problem(path, place(row, name), fault, mend))
    return warnings


def _frame(values: _Values, columns: Mapping[int, Column]) -> pd.DataFrame:
    series = {}
    for column in columns.values():
        cells = pd.Series(values[column.name], dtype=None if column.kind == "text" else "float64")
        whole = column.kind in ("year", "integer") and not cells.hasnans
        series[column.name] = cells.astype("int64") if whole else cells
    return pd.DataFrame(series)


def _seasons(rows: Sequence[Row], columns: Mapping[int, Column]) -> dict[int, str]:
    years = [position for position, column in columns.items() if column.kind == "year"]
    labels = {label for row in rows for at in years if (label := season(row.cell(at)))}
    return {int(label[:4]): label for label in sorted(labels)}


def _empty(path: Path) -> Problem:
    fault = tr("The table has no rows of data.")
    return Problem(path, "", fault, tr("Write a header row, with the values in rows under it."))


def _refusal(path: Path, problems: Sequence[Problem]) -> InputError:
    if (more := len(problems) - MAX_PROBLEMS) <= 0:
        return InputError(*problems)
    fault = tr("Further problems are not shown: {count} more.", count=more)
    mend = tr("Mend those above, then check again.")
    return InputError(*problems[:MAX_PROBLEMS], Problem(path, "", fault, mend))

"""The sheets of an Excel workbook as grids."""

import warnings
from contextlib import closing
from functools import lru_cache
from io import BytesIO
from pathlib import Path
from typing import Any
from zipfile import ZipFile

from sardina.inputs.errors import InputError, Problem, did_you_mean
from sardina.inputs.limits import MAX_MEGABYTES, MAX_SHEETS
from sardina.inputs.tables.grid import Grid, Row, Stored, Uncalculated, check_size, tidy
from sardina.language import tr

# Old .xls and password-protected files have the second signature; they get the same advice.
SIGNATURES = (b"PK\x03\x04", b"\xd0\xcf\x11\xe0")
_LAST_EXCEL_ROW = 2**20


def read_sheets(data: bytes, path: Path, sheet: str | None) -> dict[str, Grid]:
    """The named sheet, or else every visible one."""
    try:
        with warnings.catch_warnings():
            # openpyxl warns of styles and extensions, which have no bearing on the values.
            warnings.simplefilter("ignore")
            sheets = _load(data, path, sheet)
    except (InputError, ImportError):
        raise
    except Exception as error:  # A damaged workbook can fail in any of several libraries.
        fault = tr("The file is damaged, has a password, or is not an .xlsx workbook.")
        mend = tr("Open it in a spreadsheet and save it as .xlsx or CSV, with no password.")
        raise InputError(Problem(path, "", fault, mend)) from error
    return {
        name: Grid(rows, tr("Read from the sheet '{sheet}'.", sheet=name), sheet=name)
        for name, rows in sheets.items()
    }


# Telling a sheet's kind reads it once for each kind of table.
@lru_cache(maxsize=2)
def _load(data: bytes, path: Path, sheet: str | None) -> dict[str, list[Row]]:
    from openpyxl import load_workbook

    with ZipFile(BytesIO(data)) as archive:
        if sum(part.file_size for part in archive.infolist()) > MAX_MEGABYTES * 2**20:
            fault = tr("Unpacked, the workbook is larger than {limit} MB.", limit=MAX_MEGABYTES)
            raise InputError(Problem(path, "", fault, tr("Save the table in a file of its own.")))
    # openpyxl gives either the formulas or their stored values, and both are needed.
    with (
        closing(load_workbook(BytesIO(data), read_only=True, data_only=True)) as values,
        closing(load_workbook(BytesIO(data), read_only=True)) as formulas,
    ):
        names = [page.title for page in values.worksheets]
        if len(names) > MAX_SHEETS:
            fault = tr("The workbook has more than {limit} sheets.", limit=MAX_SHEETS)
            raise InputError(Problem(path, "", fault, tr("Save the table in a file of its own.")))
        if sheet is None:
            chosen = [name for name in names if values[name].sheet_state == "visible"]
        else:
            chosen = [name for name in names if tidy(name).lower() == tidy(sheet).lower()]
            if not chosen:
                fault = tr("The workbook has no sheet '{sheet}'.", sheet=sheet)
                raise InputError(Problem(path, "", fault, did_you_mean(sheet, names)))
        return {name: _rows(path, values[name], formulas[name]) for name in chosen}


def _rows(path: Path, values: Any, formulas: Any) -> list[Row]:
    # Some programs record too small a size for the sheet, which would cut the table short.
    values.reset_dimensions()
    formulas.reset_dimensions()
    rows: list[Row] = []
    count = 0
    for number, pair in enumerate(zip(values.rows, formulas.rows, strict=True), start=1):
        if not pair[0] and number <= _LAST_EXCEL_ROW:
            continue
        # Empty cells that were only given a colour or a border are no part of the table.
        cells = list(map(_cell, *pair))
        count += len(cells)
        while cells and not cells[-1]:
            cells.pop()
        check_size(path, number if cells or number > _LAST_EXCEL_ROW else 0, len(cells), count)
        if cells:
            rows += [Row(blank, []) for blank in range(len(rows) + 1, number)]
            rows.append(Row(number, cells))
    return rows


def _cell(stored: Any, written: Any) -> str:
    value = stored.value
    if value is None:
        # A formula that came out as empty text has the type "str".
        uncalculated = written.data_type == "f" and stored.data_type != "str"
        return Uncalculated("=") if uncalculated else ""
    if type(value) in (int, float):
        return Stored(repr(value).removesuffix(".0"))
    return tidy(str(value))

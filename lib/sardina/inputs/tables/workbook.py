"""The sheets of an Excel workbook as grids."""

import warnings
from contextlib import closing
from io import BytesIO
from pathlib import Path
from typing import Any
from zipfile import ZipFile

from sardina.inputs.errors import InputError, Problem, did_you_mean
from sardina.inputs.tables.grid import Grid, Row, Stored, Uncalculated, tidy
from sardina.inputs.text import MAX_MEGABYTES
from sardina.language import tr

# Old .xls and password-protected files have the second signature; they get the same advice.
SIGNATURES = (b"PK\x03\x04", b"\xd0\xcf\x11\xe0")


def read_sheets(data: bytes, path: Path, sheet: str | None) -> dict[str, Grid]:
    """The named sheet, or else every visible one."""
    try:
        with warnings.catch_warnings():
            # openpyxl warns of styles and extensions, which have no bearing on the values.
            warnings.simplefilter("ignore")
            return _load(data, path, sheet)
    except (InputError, ImportError):
        raise
    except Exception as error:  # A damaged workbook can fail in any of several libraries.
        fault = tr("The file is damaged, has a password, or is not an .xlsx workbook.")
        mend = tr("Open it in a spreadsheet and save it as .xlsx or CSV, with no password.")
        raise InputError(Problem(path, "", fault, mend)) from error


def _load(data: bytes, path: Path, sheet: str | None) -> dict[str, Grid]:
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
        if sheet is None:
            chosen = [name for name in names if values[name].sheet_state == "visible"]
        else:
            chosen = [name for name in names if tidy(name).lower() == tidy(sheet).lower()]
            if not chosen:
                fault = tr("The workbook has no sheet '{sheet}'.", sheet=sheet)
                raise InputError(Problem(path, "", fault, did_you_mean(sheet, names)))
        return {name: _grid(values[name], formulas[name]) for name in chosen}


def _grid(values: Any, formulas: Any) -> Grid:
    # Some programs record too small a size for the sheet, which would cut the table short.
    values.reset_dimensions()
    formulas.reset_dimensions()
    rows = [
        Row(number, list(map(_cell, *pair)))
        for number, pair in enumerate(zip(values.rows, formulas.rows, strict=True), start=1)
    ]
    while rows and not rows[-1].first:
        rows.pop()
    return Grid(rows, tr("Read from the sheet '{sheet}'.", sheet=values.title))


def _cell(stored: Any, written: Any) -> str:
    value = stored.value
    if value is None:
        # A formula that came out as empty text has the type "str".
        uncalculated = written.data_type == "f" and stored.data_type != "str"
        return Uncalculated("=") if uncalculated else ""
    if type(value) in (int, float):
        return Stored(repr(value).removesuffix(".0"))
    return tidy(str(value))

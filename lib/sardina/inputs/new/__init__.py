"""Starting stock folders, each with a commented stock.yml, from a user's files.

An importer is a module whose ``drafts`` writes nothing and returns None
for files that are not of its format. Files that no importer claims are plain tables.
"""

from collections.abc import Sequence
from pathlib import Path
from typing import Literal

from sardina.inputs.errors import InputError, Problem
from sardina.inputs.new import asap, cmsy, tables
from sardina.inputs.new.draft import Imported, write
from sardina.inputs.tables import ReadOptions
from sardina.language import tr

__all__ = ["new_stock"]

_MARKS: dict[str | None, Literal[".", ","] | None] = {
    None: None,
    ".": ".",
    "point": ".",
    "punto": ".",
    ",": ",",
    "coma": ",",
    "comma": ",",
}


def new_stock(
    folder: Path,
    sources: Sequence[Path] = (),
    stock: str | None = None,
    *,
    sheets: Sequence[str] = (),
    decimal: str | None = None,
    encoding: str | None = None,
) -> Imported:
    """Create a stock folder, or one under ``folder`` for each stock that the files hold.

    Nothing is ever overwritten, and an error leaves nothing behind.
    """
    if decimal not in _MARKS:
        fault = tr("'{value}' does not fit here.", value=decimal)
        raise InputError(Problem("--decimal", "", fault, tr("Write point or comma.")))
    options = ReadOptions(None, encoding, _MARKS[decimal])
    imported = asap.drafts(folder, sources, stock) or cmsy.drafts(folder, sources, stock, options)
    if imported is None:
        if stock is not None:
            fault = tr("Only a CMSY++ catch file and ID file have stocks to choose from.")
            raise InputError(Problem("--stock", "", fault, tr("Give both, or leave it out.")))
        imported = tables.drafts(folder, sources, options, sheets)
    write(imported.drafts)
    return imported

"""Starting stock folders, each with a commented stock.yml, from a user's files.

An importer is a module whose ``drafts(folder, sources, stock)`` writes nothing and returns None
for files that are not of its format. Files that no importer claims are plain tables.
"""

from collections.abc import Sequence
from pathlib import Path

from sardina.inputs.errors import InputError, Problem
from sardina.inputs.new import asap, cmsy, tables
from sardina.inputs.new.draft import Imported, write
from sardina.language import tr

__all__ = ["new_stock"]

_IMPORTERS = (asap.drafts, cmsy.drafts)


def new_stock(folder: Path, sources: Sequence[Path] = (), stock: str | None = None) -> Imported:
    """Create a stock folder, or one under ``folder`` for each stock that the files hold.

    Nothing is ever overwritten, and an error leaves nothing behind.
    """
    imported = next(filter(None, (drafts(folder, sources, stock) for drafts in _IMPORTERS)), None)
    if imported is None:
        if stock is not None:
            fault = tr("Only a CMSY++ catch file and ID file have stocks to choose from.")
            raise InputError(Problem("--stock", "", fault, tr("Give both, or leave it out.")))
        imported = tables.drafts(folder, sources)
    write(imported.drafts)
    return imported

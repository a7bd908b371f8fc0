"""Recognising the catch file and ID file of CMSY++, and choosing their stocks."""

from collections.abc import Sequence
from pathlib import Path
from unicodedata import normalize

from sardina.inputs.errors import InputError, Problem
from sardina.inputs.new.cmsy_settings import ID
from sardina.inputs.new.cmsy_stock import SHOWN, nearest, stock_files
from sardina.inputs.new.draft import Draft, Imported, folder_names
from sardina.inputs.new.records import Records, read_grids
from sardina.inputs.tables import Column, Layout, ReadOptions
from sardina.inputs.tables.grid import Grid, tidy
from sardina.inputs.tables.headers import find_header
from sardina.language import tr

_CATCH = Layout(
    (
        Column("Stock", "text"),
        Column("yr", "year"),
        Column("ct", rule="non_negative", blanks=True),
        Column("bt", rule="non_negative", required=False, blanks=True),
    )
)


def drafts(
    folder: Path, sources: Sequence[Path], stock: str | None, options: ReadOptions
) -> Imported | None:
    """The named stock in ``folder``, or else every stock of the ID file in a folder under it."""
    if not (pair := _pair(sources, options)):
        return None
    catches, ids = pair
    imported = Imported()
    # A row too damaged to show its stock could belong to any.
    stray = [p for name, faults in ids.faults.items() if name not in ids.stocks for p in faults]
    if stock is None:
        places = {name: folder / safe for name, safe in folder_names(ids.stocks).items()}
        imported.refused.extend(stray)
        if unlisted := [name for name in catches.stocks if name not in ids.stocks | ids.faults]:
            fault = tr(
                "Stocks with no row in the ID file were left out: {count}, such as '{name}'.",
                count=len(unlisted),
                name=unlisted[0],
            )
            mend = tr("Give a stock a row there to import it.")
            imported.warnings.append(Problem(catches.path, "", fault, mend))
    else:
        name = normalize("NFC", tidy(stock))
        if name not in ids.stocks:
            fault = tr("There is no stock '{name}'.", name=name)
            unknown = Problem(ids.path, "", fault, nearest(name, ids.stocks))
            raise InputError(*ids.faults.get(name, [unknown, *stray[:SHOWN]]))
        places = {name: folder}
    for name, faults in catches.faults.items():
        if name not in ids.stocks and name not in catches.stocks:
            imported.warnings.extend(faults[:SHOWN])
    for name, place in places.items():
        try:
            imported.drafts.append(Draft(place, stock_files(name, catches, ids, imported.warnings)))
        except InputError as error:
            fault = tr("The stock '{name}' was not written.", name=name)
            imported.refused.extend([*error.problems[:SHOWN], Problem(place, "", fault, "")])
    if not imported.drafts:
        raise InputError(*imported.warnings, *imported.refused)
    return imported


def _pair(sources: Sequence[Path], options: ReadOptions) -> tuple[Records, Records] | None:
    """The catch file and the ID file, in whichever order they were given."""
    catches: list[tuple[Path, Grid]] = []
    ids: list[tuple[Path, Grid]] = []
    for path in sources:
        for layout, found, enough in ((_CATCH, catches, 3), (ID, ids, 8)):
            grids = read_grids(path, layout, options.encoding)
            if fits := [g for g in grids if len(find_header(g.rows, layout).positions) >= enough]:
                if len(fits) > 1:
                    fault = tr("Several sheets could hold this table.")
                    raise InputError(Problem(path, "", fault, tr("Save each in its own file.")))
                found.append((path, fits[0]))
                break
    if not ids and not any("ct" in find_header(g.rows, _CATCH).positions for _, g in catches):
        return None
    if len(sources) != 2 or len(catches) > 1 or len(ids) > 1:
        fault = tr("CMSY++ data come as two files: a catch file and an ID file.")
        raise InputError(Problem((ids or catches)[0][0], "", fault, tr("Give one of each.")))
    # A file that was not recognised is read as the other of the two, to say what it lacks.
    other = sources[sources[0] == (ids or catches)[0][0]]
    catches = catches or [(other, grid) for grid in read_grids(other, _CATCH, options.encoding)]
    ids = ids or [(other, grid) for grid in read_grids(other, ID, options.encoding)]
    return Records.of(*catches[0], _CATCH, options.decimal), Records.of(
        *ids[0], ID, options.decimal
    )

"""Which kind of table each of a user's files or sheets is."""

import re
from collections.abc import Sequence
from dataclasses import replace
from pathlib import Path

from sardina.inputs.errors import InputError, Problem
from sardina.inputs.tables import ReadOptions, read_table, recognise, sheet_names
from sardina.inputs.tables.headers import normalise
from sardina.inputs.topic import declared
from sardina.language import tr

_CLIMATE = re.compile(
    r"(^|_)(environment|ambient|clima|temperatur|upwelling|surgencia|(sst|tsm|mei|soi|pdo|enso)(_|$))"
)
_NOT_CATCH = re.compile(r"matur|madur|mortalid|mortality|selectiv|abundan|fecund|^[mf](_|$)")


def find_tables(
    sources: Sequence[Path], options: ReadOptions, sheets: Sequence[str], warnings: list[Problem]
) -> dict[str, tuple[Path, ReadOptions]]:
    """Each table's file and how to read it, by kind. A sheet left out gets a warning."""
    found: dict[str, tuple[Path, ReadOptions]] = {}
    names, wanted = {"stock.yml"}, {normalise(sheet): sheet for sheet in sheets}
    visible = {source: sheet_names(source) for source in sources}
    absent = wanted.keys() - {normalise(name) for held in visible.values() for name in held}
    if wanted and not any(visible.values()):
        fault = tr("None of the files is a workbook.")
        raise InputError(Problem("--sheet", "", fault, tr("Remove it.")))
    for source in sources:
        if source.name.casefold() in names:
            fault = tr("Another of the files has this name.")
            raise InputError(Problem(source, "", fault, tr("Give one file of each kind.")))
        names.add(source.name.casefold())
        held = visible[source]
        if wanted and held:
            # A sheet that is not among the visible ones is hidden, or else its reading says so.
            chosen = [name for name in held if normalise(name) in wanted]
            chosen += [wanted[name] for name in sorted(absent)]
            absent = set()
            hows = [replace(options, sheet=name) for name in chosen or held]
            kinds = [(_kind(source, how, len(sources) == len(hows) == 1), how) for how in hows]
        elif len(held) > 1:
            kinds = _sheet_kinds(source, held, options, warnings)
        else:
            kinds = [(_kind(source, options, alone=len(sources) == 1), options)]
        for kind, how in kinds:
            if kind in found:
                raise InputError(_twice(kind, found[kind], source, how))
            found[kind] = source, how
    return found


def _twice(kind: str, first: tuple[Path, ReadOptions], source: Path, how: ReadOptions) -> Problem:
    fault = tr(
        "'{first}' and '{second}' both look like a '{kind}' table.",
        first=first[1].sheet or first[0].name,
        second=how.sheet or source.name,
        kind=kind,
    )
    if how.sheet or first[1].sheet:
        return Problem(source, "", fault, tr("Name each sheet that you want with --sheet."))
    return Problem(source, "", fault, tr("Give one file of each kind."))


def _sheet_kinds(
    source: Path, sheets: Sequence[str], options: ReadOptions, warnings: list[Problem]
) -> list[tuple[str, ReadOptions]]:
    kinds, left = [], []
    for sheet in sheets:
        how = replace(options, sheet=sheet)
        try:
            kind = _kind(source, how, alone=False)
            # Any sheet with years would pass for covariates, and then enter the models.
            unfit = kind == "environment" and not _is_climate(source, how)
            # Likewise any sheet by year and age would pass for catches.
            if not (unfit or (kind.startswith("catch_at") and _NOT_CATCH.search(normalise(sheet)))):
                kinds.append((kind, how))
                continue
        except InputError:
            pass
        fault = tr("The sheet '{sheet}' is no known kind of table, and was left out.", sheet=sheet)
        mend = tr('If it holds data, add --sheet "{sheet}" to see what it lacks.', sheet=sheet)
        left.append(Problem(source, "", fault, mend))
    if not kinds:
        raise InputError(*left)
    warnings += left
    return kinds


def _is_climate(source: Path, how: ReadOptions) -> bool:
    columns = read_table(source, declared().tables["environment"], how).frame
    return any(_CLIMATE.search(normalise(name)) for name in (how.sheet, *columns))


def _kind(source: Path, how: ReadOptions, alone: bool) -> str:
    """The kind of table that accounts for most of the columns."""
    layouts = {kind: layout for kind, layout in declared().tables.items() if layout.recognised}
    if alone:  # a series of covariates matches any table with years, but is no stock by itself
        layouts = {
            k: layout for k, layout in layouts.items() if layout.dates_stock or layout.spread
        }
    kinds = recognise(source, layouts, how)
    return max(kinds, key=lambda kind: sum(c.required for c in layouts[kind].columns))

"""One copy of the stocks' files for a whole build, so that an edit cannot split its results."""

import time
from collections.abc import Callable, Iterator, Sequence
from contextlib import suppress
from pathlib import Path

from sardina.inputs.errors import InputError, Problem
from sardina.language import tr
from sardina.publish.plan import Plan

Sources = dict[str, dict[str, bytes]]
"""The content of each file, by the name of its stock and its own."""

_CLOCK = 2.0  # the coarsest file times in use, in seconds
_ATTEMPTS = 3


def plan_and_copy(plan: Callable[[], list[Plan]]) -> tuple[list[Plan], Sources]:
    """Plans, and the very bytes that they were read from."""
    start = time.time()
    plans = plan()
    sources = _copy(plans)
    if all(path.stat().st_mtime < start - _CLOCK for _, _, path in _files(plans)):
        return plans, sources
    for _ in range(_ATTEMPTS):  # a file was saved about now: plan between two equal copies
        before, plans = sources, plan()
        if (sources := _copy(plans)) == before:
            return plans, sources
    fault = tr("The file keeps changing while it is read.")
    mend = tr("Build when the program that writes it has finished.")
    moving = [p for s, n, p in _files(plans) if before.get(s, {}).get(n) != sources[s][n]]
    moving = moving or [plans[0].stock.document.path]
    raise InputError(*(Problem(path, "", fault, mend) for path in moving))


def late_edits(plans: Sequence[Plan], sources: Sources) -> Iterator[Problem]:
    """A warning for each file that is no longer what the build read."""
    for stock, name, path in _files(plans):
        with suppress(OSError):
            if path.read_bytes() == sources[stock][name]:
                continue
        fault = tr("The file changed during the build. The results are from its earlier content.")
        yield Problem(path, "", fault, tr("Build again to use the new content."))


def _files(plans: Sequence[Plan]) -> list[tuple[str, str, Path]]:
    files = ((p.stock.name, name, p.stock.folder / name) for p in plans for name in p.stock.files)
    return list(dict.fromkeys(files))


def _copy(plans: Sequence[Plan]) -> Sources:
    sources: Sources = {}
    for stock, name, path in _files(plans):
        sources.setdefault(stock, {})[name] = path.read_bytes()
    return sources

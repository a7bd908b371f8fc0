"""The folder that a build writes to: whether it may, and having it to itself."""

import os
from collections.abc import Callable, Iterator, Sequence
from contextlib import contextmanager
from pathlib import Path

from filelock import FileLock, Timeout

from sardina.bundle import BOOK
from sardina.inputs.errors import InputError, Problem
from sardina.language import tr
from sardina.publish.folders import KEPT, RECORD, interrupted, recover
from sardina.publish.plan import Plan, year_folder

HTML, RESULTS, REPORTS = "html", "results", "reports"


def report_folder(out: Path, planned: Plan) -> Path:
    return out / REPORTS / planned.stock.name / year_folder(planned.stock)


def check_out(out: Path, plans: Sequence[Plan], html: bool, reports: bool) -> None:
    """Raise `InputError` if the build would have to write over something that is not its own."""
    owned = [out / RESULTS / str(task) for planned in plans for task in planned.tasks]
    owned += [report_folder(out, planned) for planned in plans if reports]
    owned += [out / HTML] if html else []
    faults = {
        path: tr("The build needs a folder here, but this is a file.")
        for path in {path for folder in owned for path in (folder, *folder.parents)}
        if path.exists() and not path.is_dir()
    }
    real = {Path(os.path.realpath(folder)): folder for folder in owned}
    for stock in (planned.stock for planned in plans):
        above = {up for name in stock.files for up in (stock.folder / name).resolve().parents}
        for folder in above & real.keys():
            faults[real[folder]] = tr("The build would replace this folder, which holds its data.")
    if Path(os.path.realpath(out)).is_relative_to(BOOK):
        faults[out] = tr("This folder is among the sources of the book.")
    if html and (out / HTML / "index.html").exists() and not (out / HTML / RECORD).exists():
        faults[out / HTML] = tr("This folder holds a site that Sardina has no record of writing.")
    if faults:
        mend = tr("Move it, or choose another folder with --out.")
        raise InputError(*(Problem(path, "", faults[path], mend) for path in sorted(faults)))


@contextmanager
def claimed(out: Path, warn: Callable[[Problem], None]) -> Iterator[None]:
    """Hold the folder against other builds, and mend what a stopped one left."""
    out.mkdir(parents=True, exist_ok=True)
    lock = FileLock(out / ".sardina.lock")
    try:
        lock.acquire(timeout=0)
    except Timeout:
        warn(Problem(out, "", tr("Another build is using this folder."), tr("Waiting for it.")))
        lock.acquire()
    try:
        before = _kept(out)
        try:
            unfinished = *interrupted(out / RESULTS, 3), *interrupted(out / REPORTS, 2)
            for folder in (out / HTML, *unfinished):
                recover(folder)
            yield
        finally:
            for path in sorted(_kept(out) - before):
                fault = tr("A file that you wrote or edited was in the build's way.")
                warn(Problem(path, "", fault, tr("It was kept under this name.")))
    finally:
        lock.release()


def _kept(out: Path) -> set[Path]:
    return {path for name in (HTML, RESULTS, REPORTS) for path in (out / name).rglob(KEPT)}

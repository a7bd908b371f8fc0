"""The whole path, from stock folders to results and a book."""

import os
from collections.abc import Sequence
from dataclasses import dataclass
from pathlib import Path

from filelock import FileLock, Timeout

from sardina.bundle import bundled_stocks
from sardina.inputs.errors import Problem
from sardina.language import tr
from sardina.publish.html import render
from sardina.publish.plan import plan
from sardina.publish.runs import Result, run_tasks
from sardina.publish.site import site_files


class Listener:
    """Hears how a build goes. This one stays silent."""

    def warn(self, problem: Problem) -> None: ...

    def stage(self, text: str, steps: int | None = None) -> None: ...

    def finished(self, result: Result) -> None: ...


@dataclass(frozen=True)
class Built:
    """Every run's result, and the book's front page if one was asked for."""

    results: tuple[Result, ...]
    index: Path | None

    @property
    def failed(self) -> list[Result]:
        return [result for result in self.results if result.status == "failed"]


def build(
    stocks: Sequence[str | Path] = (),
    *,
    years: Sequence[int] = (),
    chapters: Sequence[str] = (),
    out: str | Path = "_build",
    jobs: int | None = None,
    html: bool = True,
    listener: Listener | None = None,
) -> Built:
    """Run the chapters for the stocks and years (by default all bundled stocks) and render a book.

    Bad input raises `InputError` before anything is run or written.
    """
    listener, out = listener or Listener(), Path(out)
    plans = plan(stocks or bundled_stocks(), years, chapters)
    for problem in dict.fromkeys(w for planned in plans for w in planned.warnings):
        listener.warn(problem)
    tasks = [task for planned in plans for task in planned.tasks]
    out.mkdir(parents=True, exist_ok=True)
    lock = FileLock(out / ".sardina.lock")
    try:
        lock.acquire(timeout=0)
    except Timeout:
        listener.stage(tr("Waiting for another build in {folder}", folder=out))
        lock.acquire()
    try:
        listener.stage(tr("Running chapters"), len(tasks))
        results = run_tasks(tasks, out / "results", jobs or os.cpu_count() or 1, listener.finished)
        if html:
            listener.stage(tr("Rendering the book"))
            render(site_files(plans, results), out / "html")
    finally:
        lock.release()
    return Built(tuple(results.values()), out / "html" / "index.html" if html else None)

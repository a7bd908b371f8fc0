"""The whole path, from stock folders to results and a book."""

import os
from collections.abc import Sequence
from dataclasses import dataclass
from pathlib import Path

from filelock import FileLock, Timeout

from sardina.bundle import bundled_stocks
from sardina.inputs.errors import InputError, Problem, did_you_mean
from sardina.language import tr
from sardina.publish.documents.outline import manuscript
from sardina.publish.documents.reports import REPORT_FORMATS, require_packages, write_reports
from sardina.publish.html import render
from sardina.publish.overview import Section
from sardina.publish.plan import Plan, plan, year_folder
from sardina.publish.runs import Result, run_tasks
from sardina.publish.site import site_files

FORMATS = ("html", *REPORT_FORMATS)


class Listener:
    """Hears how a build goes. This one stays silent."""

    def warn(self, problem: Problem) -> None: ...

    def stage(self, text: str, steps: int | None = None) -> None: ...

    def finished(self, result: Result) -> None: ...


@dataclass(frozen=True)
class Built:
    """Every run's result, and the book's front page and the reports if they were asked for."""

    results: tuple[Result, ...]
    index: Path | None
    reports: tuple[Path, ...] = ()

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
    formats: Sequence[str] = ("html",),
    html: bool = True,
    listener: Listener | None = None,
) -> Built:
    """Run the chapters for the stocks and years (by default all bundled stocks) and render a book.

    ``formats`` names any of html, docx and pdf; ``html=False`` takes html out of them.
    Bad input raises `InputError` before anything is run or written.
    """
    listener, out = listener or Listener(), Path(out)
    formats = _formats(formats)
    html = html and "html" in formats
    documents = [name for name in formats if name in REPORT_FORMATS]
    require_packages(documents)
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
        reports: list[Path] = []
        for planned in plans if documents else ():
            listener.stage(tr("Writing the report of {stock}", stock=planned.stock.name))
            ran = [results[task] for task in planned.tasks]
            reports += _reports(planned, ran, out / "reports", documents)
    finally:
        lock.release()
    index = out / "html" / "index.html" if html else None
    return Built(tuple(results.values()), index, tuple(reports))


def _formats(given: Sequence[str]) -> list[str]:
    names = [given] if isinstance(given, str) else given
    for name in names:
        if name.lower() not in FORMATS:
            fault = tr("There is no format '{name}'.", name=name)
            raise InputError(Problem("--format", "", fault, did_you_mean(name, FORMATS)))
    return list(dict.fromkeys(name.lower() for name in names))


def _reports(
    planned: Plan, results: Sequence[Result], folder: Path, formats: Sequence[str]
) -> list[Path]:
    name, year = planned.stock.name, year_folder(planned.stock)
    text = manuscript(Section(f"{name}/{year}", planned, results))
    return write_reports(text, folder / name / year, f"{name}-{year}", formats)

"""The whole path, from stock folders to results and a book."""

from collections.abc import Mapping, Sequence
from contextlib import closing
from dataclasses import dataclass
from pathlib import Path

from sardina.bundle import bundled_stocks
from sardina.inputs.errors import InputError, Problem, did_you_mean
from sardina.language import LANGUAGES, speaking, tr
from sardina.publish.cluster import Cluster
from sardina.publish.disk import disk_problem
from sardina.publish.documents.outline import manuscript
from sardina.publish.documents.reports import REPORT_FORMATS, require_packages, write_reports
from sardina.publish.html import render
from sardina.publish.local import Local
from sardina.publish.out_folder import HTML, RESULTS, check_out, claimed, report_folder
from sardina.publish.plan import Plan, Task, plan, year_folder
from sardina.publish.provenance import software
from sardina.publish.runs import TIME_LIMIT, Result, Runner, Runs
from sardina.publish.section import Section
from sardina.publish.site import site_files
from sardina.publish.sources import late_edits, plan_and_copy

FORMATS = ("html", *REPORT_FORMATS)


class Listener:
    """Hears how a build goes. This one stays silent: subclass it, and override what you need."""

    def warn(self, problem: Problem) -> None:
        """Something is doubtful, but the build goes on."""

    def stage(self, text: str, steps: int | None = None) -> None:
        """A stage begins. ``steps`` is its number of runs, if it has any."""

    def finished(self, result: Result) -> None:
        """A run has ended."""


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
    stocks: Sequence[str | Path] | str | Path = (),
    *,
    years: Sequence[int] = (),
    chapters: Sequence[str] = (),
    out: str | Path = "_build",
    jobs: int | None = None,
    formats: Sequence[str] = ("html",),
    html: bool = True,
    lang: str | None = None,
    time_limit: float | None = TIME_LIMIT,
    scheduler: str | None = None,
    listener: Listener | None = None,
) -> Built:
    """Run the chapters for the stocks and years (by default all bundled stocks) and render a book.

    ``formats`` names any of html, docx and pdf; ``html=False`` takes html out of them.
    ``lang`` is en or es; by default, that of the variable SARDINA_LANG, or else en.
    ``time_limit`` is in seconds for each run. ``scheduler`` is the address of a dask cluster.
    Bad input raises `InputError` before anything is run or written.
    """
    with speaking(checked_language(lang)):
        listener, out = listener or Listener(), Path(out)
        names = [stocks] if isinstance(stocks, str | Path) else stocks or bundled_stocks()
        chapters = [chapters] if isinstance(chapters, str) else chapters
        formats = _formats(formats)
        html = html and "html" in formats
        documents = [name for name in formats if name in REPORT_FORMATS]
        require_packages(documents)
        if time_limit is not None and not time_limit > 0:
            fault = tr("The limit is {value}.", value=time_limit)
            raise InputError(Problem("--time-limit", "", fault, tr("Give seconds, above zero.")))
        if jobs is not None and jobs < 1:
            fault = tr("The limit is {value}.", value=jobs)
            raise InputError(Problem("--jobs", "", fault, tr("Give 1 or more.")))
        plans, sources = plan_and_copy(lambda: plan(names, years, chapters))
        check_out(out, plans, html, bool(documents))
        for problem in dict.fromkeys(w for planned in plans for w in planned.warnings):
            listener.warn(problem)
        tasks = [task for planned in plans for task in planned.tasks]
        in_use = software()
        runner: Runner = (
            Local(jobs) if scheduler is None else Cluster(scheduler, jobs, in_use, listener.warn)
        )
        with closing(runner), claimed(out, listener.warn):
            listener.stage(tr("Running chapters"), len(tasks))
            runs = Runs(out / RESULTS, sources, in_use, runner, time_limit)
            results = runs.run(tasks, listener.finished)
            if html:
                listener.stage(tr("Rendering the book"))
                render(site_files(plans, results), out / HTML)
            reports = _reports(plans, results, out, documents, listener) if documents else []
        for problem in late_edits(plans, sources):
            listener.warn(problem)
        index = out / HTML / "index.html" if html else None
        return Built(tuple(results.values()), index, tuple(reports))


def checked_language(lang: str | None) -> str | None:
    """The code as `set_language` takes it."""
    if lang is not None and lang.lower() not in LANGUAGES:
        fault = tr("There is no language '{name}'.", name=lang)
        raise InputError(Problem("--lang", "", fault, did_you_mean(lang, LANGUAGES)))
    return lang and lang.lower()


def _formats(given: Sequence[str]) -> list[str]:
    names = [given] if isinstance(given, str) else given
    for name in names:
        if name.lower() not in FORMATS:
            fault = tr("There is no format '{name}'.", name=name)
            raise InputError(Problem("--format", "", fault, did_you_mean(name, FORMATS)))
    return list(dict.fromkeys(name.lower() for name in names))


def _reports(
    plans: Sequence[Plan],
    results: Mapping[Task, Result],
    out: Path,
    formats: Sequence[str],
    listener: Listener,
) -> list[Path]:
    """A report that is open in Word does not hold up the other stocks' reports."""
    reports: list[Path] = []
    refusals: list[PermissionError] = []
    for planned in plans:
        name, year = planned.stock.name, year_folder(planned.stock)
        listener.stage(tr("Writing the report of {stock}", stock=name))
        text = manuscript(Section(f"{name}/{year}", planned, [results[t] for t in planned.tasks]))
        try:
            reports += write_reports(text, report_folder(out, planned), f"{name}-{year}", formats)
        except PermissionError as error:
            refusals.append(error)
    for refusal in refusals[:-1]:
        listener.warn(disk_problem(refusal))
    if refusals:
        raise refusals[-1]
    return reports

"""The ``sardina`` command. Exit status: 0, 1 when a run failed, 2 for bad input."""

import re
import signal
import sys
from collections.abc import Iterator
from contextlib import contextmanager
from importlib.metadata import version
from pathlib import Path
from typing import Annotated, Any

import typer
from rich.console import Console
from rich.progress import BarColumn, MofNCompleteColumn, Progress, TextColumn, TimeElapsedColumn

from sardina.inputs.errors import InputError, Problem
from sardina.inputs.new import new_stock
from sardina.language import LANGUAGES, language, mark, set_language, speaking, tr
from sardina.publish.build import Listener, checked_language
from sardina.publish.build import build as build_book
from sardina.publish.cluster import ClusterError
from sardina.publish.disk import disk_problem
from sardina.publish.documents.pandoc import ReportError
from sardina.publish.html import RenderError
from sardina.publish.plan import needs_wording, plan
from sardina.publish.runs import TIME_LIMIT, Result
from sardina.report.stock import data_end, files_read

app = typer.Typer(add_completion=False, no_args_is_help=True, pretty_exceptions_enable=False)
_PLAIN = {"markup": False, "highlight": False, "soft_wrap": True, "emoji": False}
console = Console(**_PLAIN)  # type: ignore[arg-type]
errors = Console(stderr=True, **_PLAIN)  # type: ignore[arg-type]

Years = Annotated[
    list[int] | None,
    typer.Option(
        "--year",
        metavar="YEAR",
        min=1,
        max=9999,
        help=mark("Use the data up to this year. Repeatable."),
    ),
]
Language = Annotated[
    str | None,
    typer.Option(
        "--lang", metavar="en|es", help=mark("The language. Default: SARDINA_LANG, or en.")
    ),
]


@app.callback(
    invoke_without_command=True,
    help=mark("From a folder of fishery data to a published, reproducible stock assessment."),
)
def sardina(
    context: typer.Context,
    show_version: Annotated[
        bool, typer.Option("--version", help=mark("Print the version."))
    ] = False,
    lang: Language = None,
) -> None:
    context.with_resource(speaking(None))  # --lang holds for one command
    with _plain_errors(lang):
        if show_version:
            console.print(f"sardina {version('sardina')}")
            raise typer.Exit
        if context.invoked_subcommand is None:
            console.print(context.get_help())


@app.command(help=mark("Start a stock folder, from your own files if you give them."))
def new(
    folder: Annotated[
        Path, typer.Argument(metavar="DIR", help=mark("The stock folder to create."))
    ],
    more: Annotated[list[Path] | None, typer.Argument(metavar="[FILE...]", hidden=True)] = None,
    sources: Annotated[
        list[Path] | None,
        typer.Option(
            "--from", metavar="FILE...", help=mark("Your tables, CMSY++ files or ASAP .dat file.")
        ),
    ] = None,
    stock: Annotated[
        str | None,
        typer.Option(
            metavar="NAME", help=mark("The stock to take from CMSY++ files. Default: all.")
        ),
    ] = None,
    sheets: Annotated[
        list[str] | None,
        typer.Option(
            "--sheet", metavar="NAME", help=mark("A sheet to take. Repeatable. Default: all.")
        ),
    ] = None,
    decimal: Annotated[
        str | None,
        typer.Option(metavar="point|comma", help=mark("The decimal mark, if ambiguous.")),
    ] = None,
    encoding: Annotated[
        str | None, typer.Option(metavar="NAME", help=mark("The text encoding, if it is misread."))
    ] = None,
    lang: Language = None,
) -> None:
    with _plain_errors(lang):
        imported = new_stock(
            folder,
            [*(sources or ()), *(more or ())],
            stock,
            sheets=sheets or (),
            decimal=decimal,
            encoding=encoding,
        )
    for warning in imported.warnings:
        errors.print(tr("Warning: {problem}", problem=warning), style="yellow")
    if imported.drafts[0].folder == folder:
        console.print(tr("Wrote {file}.", file=folder / "stock.yml"))
    else:
        console.print(tr("Stock folders written in {d}: {n}.", d=folder, n=len(imported.drafts)))
    if sources or more:
        console.print(tr('Check the units and sources, then run: sardina build "{d}"', d=folder))
    else:
        console.print(tr('Fill in its table, then run: sardina check "{d}"', d=folder))
    if imported.refused:
        errors.print(str(InputError(*imported.refused)), style="red")
        raise typer.Exit(2)


@app.command(help=mark("Read stocks, and say what is wrong and which chapters can run."))
def check(
    stocks: Annotated[
        list[str], typer.Argument(metavar="STOCK...", help=mark("Names or folders."))
    ],
    years: Years = None,
    lang: Language = None,
) -> None:
    with _plain_errors(lang):
        assessments = plan(stocks, years or ())
    for assessment in assessments:
        stock = assessment.stock
        console.print(f"{stock.name}: {stock.title}", style="bold")
        console.print("  " + tr("Last year of data: {year}", year=data_end(stock)))
        for line in files_read(stock):
            console.print(f"  {line}")
        ready = ", ".join(task.chapter.name for task in assessment.tasks) or "–"
        console.print("  " + tr("Ready to run: {names}", names=ready), style="green")
        for name, keys in assessment.missing.items():
            text = tr("{chapter} would need {keys}", chapter=name, keys=needs_wording(keys))
            console.print(f"  {text}", style="dim")
        for warning in assessment.warnings:
            console.print("  " + tr("Warning: {problem}", problem=warning), style="yellow")


@app.command(
    help=mark("Run the chapters for each stock and year, and render the book or the reports.")
)
def build(
    stocks: Annotated[
        list[str] | None,
        typer.Argument(metavar="[STOCK...]", help=mark("Names or folders. Default: all bundled.")),
    ] = None,
    years: Years = None,
    chapters: Annotated[
        list[str] | None,
        typer.Option(
            "--chapter",
            metavar="NAME",
            help=mark("Run this chapter, and those it reads. Repeatable."),
        ),
    ] = None,
    out: Annotated[
        Path, typer.Option(metavar="DIR", help=mark("The folder for results and book."))
    ] = Path("_build"),
    jobs: Annotated[
        int | None, typer.Option(metavar="N", min=1, help=mark("Runs at once. Default: cores."))
    ] = None,
    formats: Annotated[
        list[str] | None,
        typer.Option("--format", metavar="html|docx|pdf", help=mark("Repeatable. Default: html.")),
    ] = None,
    no_html: Annotated[
        bool, typer.Option("--no-html", help=mark("Do not render the book."))
    ] = False,
    time_limit: Annotated[
        float, typer.Option(metavar="SECONDS", help=mark("Stop a run that takes longer."))
    ] = TIME_LIMIT,
    scheduler: Annotated[
        str | None,
        typer.Option(metavar="ADDRESS", help=mark("Send the runs to this dask cluster.")),
    ] = None,
    lang: Language = None,
) -> None:
    columns = TextColumn("{task.description}", markup=False), BarColumn(), MofNCompleteColumn()
    progress = Progress(*columns, TimeElapsedColumn(), console=console, transient=True)
    with _plain_errors(lang), progress:
        built = build_book(
            stocks or (),
            years=years or (),
            chapters=chapters or (),
            out=out,
            jobs=jobs,
            formats=formats or ("html",),
            html=not no_html,
            time_limit=time_limit,
            scheduler=scheduler,
            listener=_Terminal(progress),
        )
    statuses = [result.status for result in built.results]
    counts = {status: statuses.count(status) for status in ("ran", "unchanged", "failed")}
    console.print(tr("{ran} ran, {unchanged} unchanged, {failed} failed.", **counts))
    console.print(tr("Results: {path}", path=(out / "results").resolve()))
    if built.index:
        console.print(tr("Book: {path}", path=built.index.resolve()), style="bold")
    for report in built.reports:
        console.print(tr("Report: {path}", path=report.resolve()), style="bold")
    raise typer.Exit(1 if built.failed else 0)


class _Terminal(Listener):
    def __init__(self, progress: Progress) -> None:
        self.progress = progress

    def warn(self, problem: Problem) -> None:
        errors.print(tr("Warning: {problem}", problem=problem), style="yellow")

    def stage(self, text: str, steps: int | None = None) -> None:
        for task in self.progress.task_ids:
            self.progress.remove_task(task)
        self.progress.add_task(text, total=steps)

    def finished(self, result: Result) -> None:
        self.progress.advance(self.progress.task_ids[0])
        if result.status == "failed":
            errors.print(tr("{run} failed: {e}", run=result.task, e=result.error), style="red")
        elif result.status == "ran":
            console.print(tr("{run} ran", run=result.task))


@contextmanager
def _plain_errors(lang: str | None) -> Iterator[None]:
    """Turn what a user can mend into a message in their language, and an exit status."""
    try:
        set_language(checked_language(lang))
        yield
    except InputError as error:
        errors.print(str(error), style="red")
        raise typer.Exit(2) from None
    except RenderError as error:
        errors.print(tr("The book could not be rendered:") + f"\n{error}", style="red")
        raise typer.Exit(1) from None
    except ReportError as error:
        errors.print(tr("A report could not be written:") + f"\n{error}", style="red")
        raise typer.Exit(1) from None
    except ClusterError as error:
        errors.print(str(error), style="red")
        raise typer.Exit(1) from None
    except OSError as error:
        errors.print(str(disk_problem(error)), style="red")
        raise typer.Exit(1) from None
    except KeyboardInterrupt:
        errors.print(tr("Stopped. Run the same command to go on."), style="yellow")
        raise typer.Exit(130) from None


def _translate_help(command: Any) -> None:
    for part in (command, *command.params):
        part.help = part.help and tr(part.help)
    command.get_help_option(typer.Context(command)).help = tr("Show this message and exit.")
    for below in getattr(command, "commands", {}).values():
        _translate_help(below)


def _translate_headings() -> None:
    from typer import rich_utils  # slow to import, and English does not need it

    rich_utils.ARGUMENTS_PANEL_TITLE = tr("Arguments")
    rich_utils.OPTIONS_PANEL_TITLE = tr("Options")
    rich_utils.COMMANDS_PANEL_TITLE = tr("Commands")
    rich_utils.REQUIRED_LONG_STRING = f"[{tr('must be given')}]"
    rich_utils.DEFAULT_STRING = tr("[default: {value}]", value="{}")


def main() -> None:
    for stream in (sys.stdout, sys.stderr):
        # A Windows pipe may not be able to encode every letter of a name.
        stream.reconfigure(errors="replace")  # type: ignore[union-attr]
    signal.signal(signal.SIGTERM, signal.default_int_handler)  # stop as tidily as on Ctrl-C
    command = typer.main.get_command(app)
    # Help is printed before --lang is parsed.
    asked = re.search(rf"--lang[= ]({'|'.join(LANGUAGES)})\b", " ".join(sys.argv).lower())
    with speaking(asked[1] if asked else None):
        _translate_help(command)
        if language() != "en":
            _translate_headings()
    command(prog_name="sardina")

"""Which chapters run for which stocks and years, and after which others."""

from collections.abc import Callable, Iterable, Sequence
from dataclasses import dataclass
from functools import cache
from pathlib import Path

from sardina.bundle import ROOT
from sardina.inputs.document import Document
from sardina.inputs.errors import InputError, Problem, did_you_mean
from sardina.inputs.stock import Stock, open_stock
from sardina.inputs.topic import Chapter, declared
from sardina.language import tr


@dataclass(frozen=True, eq=False)
class Task:
    """One chapter for one stock and year."""

    stock: Stock
    chapter: Chapter
    after: tuple["Task", ...]

    def __str__(self) -> str:
        return f"{self.stock.name}/{year_folder(self.stock)}/{self.chapter.name}"


@dataclass(frozen=True, eq=False)
class Plan:
    """A stock at one year: what will run, what each other chapter lacks, and the warnings."""

    stock: Stock
    tasks: tuple[Task, ...]
    missing: dict[str, list[str]]
    warnings: tuple[Problem, ...]


def year_folder(stock: Stock) -> str:
    return "undated" if stock.year is None else str(stock.year)


@cache
def all_chapters() -> dict[str, Chapter]:
    """The declared chapters, in the order of the table of contents."""
    parts = Document.read(ROOT / "_toc.yml").data["parts"]
    files = [Path(entry.get("file", "")) for part in parts for entry in part["chapters"]]
    rank = {file.name: i for i, file in enumerate(files) if file.parent.name == "chapters"}
    chapters = sorted(declared().chapters, key=lambda chapter: rank.get(chapter.name, len(files)))
    return {chapter.name: chapter for chapter in chapters}


def lacks(stock: Stock, name: str) -> list[str]:
    """The keys of stock.yml that a chapter, or an earlier one that it reads, still needs."""
    chapter = all_chapters()[name]
    own = [need for need in chapter.needs if not any(map(stock.has, need.split(" or ")))]
    return own or list(dict.fromkeys(k for c in chapter.after(stock) for k in lacks(stock, c)))


def require(stock: Stock, name: str) -> None:
    """Raise `InputError` unless the chapter can run for the stock."""
    if lacks(stock, name):
        raise InputError(_cannot_run(stock, name))
    tuple(all_chapters()[name].check(stock))


def plan(
    stocks: Iterable[str | Path], years: Sequence[int] = (), chapters: Sequence[str] = ()
) -> list[Plan]:
    """Read and check everything, and raise one `InputError` with all that is wrong."""
    for name in chapters:
        if name not in all_chapters():
            fault = tr("There is no chapter '{name}'.", name=name)
            raise InputError(Problem("--chapter", "", fault, did_you_mean(name, all_chapters())))
    plans: list[Plan] = []
    problems: list[Problem] = []
    folders: dict[str, Path] = {}
    for given in (one for name in stocks for one in _stocks_in(name)):
        try:
            stock = open_stock(given)
            # Names that differ only by case would share a results folder on Windows.
            other = folders.get(stock.name.casefold())
            if other is None:
                folders[stock.name.casefold()] = stock.folder
                whole = stock.until(max(years)) if years else stock
                cuts = [whole.until(year) for year in sorted(set(years))] or [stock]
                plans += [_assess(cut, chapters or list(all_chapters())) for cut in cuts]
            elif not other.samefile(stock.folder):
                fault = tr("The stock in {other} has the same name.", other=other)
                problems.append(Problem(stock.folder, "", fault, tr("Rename one of the folders.")))
        except InputError as error:
            problems += error.problems
    if not problems and not any(planned.tasks for planned in plans):
        problems = [_cannot_run(a.stock, name) for a in plans for name in a.missing]
    if problems:
        raise InputError(*problems)
    return plans


def _stocks_in(given: str | Path) -> Sequence[str | Path]:
    """The stock folders directly under a folder that is no stock itself; else what was given."""
    if (Path(given) / "stock.yml").is_file():
        return [given]
    return sorted(file.parent for file in Path(given).glob("*/stock.yml")) or [given]


def _assess(stock: Stock, wanted: Sequence[str]) -> Plan:
    tasks: dict[str, Task] = {}

    def task(name: str) -> Task:
        if name not in tasks:
            chapter = all_chapters()[name]
            tasks[name] = Task(stock, chapter, tuple(map(task, chapter.after(stock))))
        return tasks[name]

    missing = {name: keys for name in wanted if (keys := lacks(stock, name))}
    for name in wanted:
        if name not in missing:
            task(name)
    warnings = list(stock.warnings())
    problems: list[Problem] = []
    for planned in tasks.values():
        try:
            warnings += planned.chapter.check(stock)
        except InputError as error:
            problems += error.problems
    if problems:
        raise InputError(*problems)
    ordered = tuple(tasks[name] for name in all_chapters() if name in tasks)
    return Plan(stock, ordered, missing, tuple(dict.fromkeys(warnings)))


def needs_wording(keys: Iterable[str], shown: Callable[[str], str] = str) -> str:
    """Missing keys as a reader sees them."""

    def either(*names: str) -> str:
        *first, last = names
        return tr("{others} or {last}", others=either(*first), last=last) if first else last

    return "; ".join(either(*map(shown, need.split(" or "))) for need in keys)


def _cannot_run(stock: Stock, name: str) -> Problem:
    fault = tr("The chapter '{name}' cannot run.", name=name)
    mend = tr("Add: {keys}.", keys=needs_wording(lacks(stock, name)))
    return Problem(stock.document.path, "", fault, mend)

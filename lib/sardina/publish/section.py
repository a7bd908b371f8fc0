"""The part of the book for one stock and year, and what the pages that gather runs share."""

from collections.abc import Sequence
from dataclasses import dataclass
from functools import cached_property

from sardina.publish.plan import Plan
from sardina.publish.runs import Result
from sardina.report import style, summary
from sardina.report.blocks import Figure, escape

ACCOUNT, CHANGES = "data-and-sources", "changes"
Page = tuple[str, dict[str, bytes]]  # Markdown, and the images beside it by name


@dataclass(frozen=True)
class Section:
    """The part of the book for one stock and year, found under ``path``."""

    path: str
    plan: Plan
    results: Sequence[Result]

    def link(self, text: str, page: str = "index") -> str:
        return f"[{escape(text)}](/{self.path}/{page})"

    @cached_property
    def findings(self) -> summary.Findings:
        runs = {result.chapter: _files(result) for result in self.results}
        return summary.Findings.read(self.plan.stock, runs)


def _files(result: Result) -> summary.Files | None:
    """A failed run has none: what its folder holds is from an earlier run."""
    return None if result.status == "failed" else lambda name: (result.folder / name).read_bytes()


def by_stock(sections: Sequence[Section]) -> list[list[Section]]:
    """Each stock's sections, in the order planned, which is oldest first."""
    stocks: dict[str, list[Section]] = {}
    for section in sections:
        stocks.setdefault(section.plan.stock.name, []).append(section)
    return list(stocks.values())


def has_changes(years: Sequence[Section]) -> bool:
    return summary.has_changes([section.findings for section in years])


def figure_page(figure: Figure) -> Page:
    """The same figure gives the same bytes, so that an unchanged book is not rendered again."""
    name, image = f"{figure.name}.png", style.png(figure.figure)
    return f"![{escape(figure.alt)}]({name})\n\n{escape(figure.caption)}", {name: image}

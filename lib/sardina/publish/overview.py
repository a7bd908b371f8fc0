"""The pages that gather runs: a stock's first page, and the front and replication pages' tables."""

from collections.abc import Mapping, Sequence
from dataclasses import dataclass

from sardina.language import tr
from sardina.publish.pages import executed, failure_notice, outputs
from sardina.publish.plan import Plan, all_chapters, needs_wording
from sardina.publish.runs import Result
from sardina.report.blocks import escape, markdown_table
from sardina.report.stock import data_end, heading, notice, tables_account, values_account


@dataclass(frozen=True)
class Section:
    """The part of the book for one stock and year, found under ``path``."""

    path: str
    plan: Plan
    results: Sequence[Result]

    def link(self, text: str, page: str = "index") -> str:
        return f"[{escape(text)}](/{self.path}/{page})"


def stock_page(section: Section) -> str:
    stock = section.plan.stock
    parts = [f"# {escape(heading(stock))}", notice(stock).markdown()]
    species = f"*{escape(stock.file.species)}*. " if stock.file.species else ""
    parts.append(species + escape(tr(stock.file.description)))
    if section.results:
        parts.append(f"## {tr('Findings')}")
    for result in section.results:
        chapter = result.task.chapter
        parts.append(f"**{section.link(tr(chapter.title), chapter.name)}**")
        if result.status == "failed":
            parts.append(failure_notice(result).markdown())
        else:
            parts += [text for text, _ in outputs(executed(result), "answer")]
    if missing := section.plan.missing:
        rows = [
            [escape(tr(all_chapters()[name].title)), escape(needs_wording(keys))]
            for name, keys in missing.items()
        ]
        parts.append(f"## {tr('Chapters that need more data')}")
        parts.append(markdown_table([tr("Chapter"), tr("Missing from stock.yml")], rows))
    parts.append(f"## {tr('Data and sources')}")
    parts += [tables_account(stock) if stock.tables else "", values_account(stock)]
    if warnings := section.plan.warnings:
        parts.append(f"## {tr('Warnings about the data')}")
        parts.append("\n".join(f"- {escape(f'{w.fault} {w.mend}')}" for w in warnings))
    return "\n\n".join(parts)


def stocks_table(sections: Sequence[Section]) -> str:
    """Where each stock's data end, and how its runs went."""
    statuses = {
        "current": tr("current"),
        "historical": tr("historical"),
        "simulated": f"**{tr('simulated')}**",
    }
    rows = []
    for section in sections:
        stock = section.plan.stock
        chapters = [
            section.link(tr(result.task.chapter.title), result.task.chapter.name)
            + (f" (**{tr('failed')}**)" if result.status == "failed" else "")
            for result in section.results
        ]
        cells = [data_end(stock), statuses[stock.file.status], ", ".join(chapters) or "–"]
        rows.append([section.link(heading(stock)), *cells])
    return markdown_table([tr("Stock"), tr("Data end in"), tr("Data are"), tr("Chapters")], rows)


def replication_tables(sections: Sequence[Section]) -> str:
    """A list of verdicts, then each printed table beside its computed values."""
    verdicts, details = [], []
    for name, chapter in all_chapters().items():
        found: list[tuple[Section, str, Mapping[str, str]]] = []
        for section in sections:
            for result in section.results:
                if result.task.chapter.name != name or name not in result.task.stock.published:
                    continue
                if result.status == "failed":
                    failed = {"title": tr(chapter.title), "verdict": tr("This run failed.")}
                    found.append((section, "", failed))
                else:
                    found += [(section, *o) for o in outputs(executed(result), "replication")]
        details += [f"## {escape(tr(chapter.title))}"] if found else []
        for section, body, about in found:
            link = section.link(heading(section.plan.stock), name)
            title, verdict = escape(about["title"]), escape(about["verdict"])
            verdicts.append([title, link, verdict])
            details += [f"### {title}", f"{link}. **{verdict}**", body]
    if not verdicts:
        return tr("No stock in this book has published results to compare with.")
    summary = markdown_table([tr("Printed table"), tr("Stock"), tr("Verdict")], verdicts)
    return "\n\n".join([f"## {tr('Verdicts')}", summary, *details])

"""What a report says, in the usual order of an assessment."""

import re
from dataclasses import dataclass

from sardina.language import tr
from sardina.publish.documents.chapter import caption, chapter_text
from sardina.publish.pages import executed, failure_notice, outputs
from sardina.publish.plan import all_chapters, lacks
from sardina.publish.section import Section
from sardina.publish.stock_pages import data_warnings, missing_table, summary_blocks
from sardina.report.blocks import Prose, escape
from sardina.report.numbers import listing
from sardina.report.parts import PARTS, part_of
from sardina.report.stock import description, heading, notice, tables_account, values_account


@dataclass(frozen=True)
class Manuscript:
    """A report before typesetting. ``notice`` and ``body`` are Markdown; ``footer`` is plain."""

    title: str
    footer: str
    notice: str
    body: str
    images: dict[str, bytes]


def manuscript(section: Section) -> Manuscript:
    stock = section.plan.stock
    summary, images = _summary(section)
    parts = [*summary, *_data(section)]
    for part in PARTS:
        results = [r for r in section.results if part_of(r.chapter) == part]
        parts += [f"# {tr(part)}"] if results else []
        for result in results:
            parts.append(f"## {escape(tr(result.task.chapter.title))}")
            if result.status == "failed":
                parts.append(failure_notice(result).markdown())
            else:
                text, figures = chapter_text(result.chapter, executed(result))
                parts.append(text)
                images |= figures
    title, about = heading(stock), notice(stock)
    opening = "\n\n".join(prose.markdown() for prose in (about, *_gaps(section)))
    footer = f"{title} · {about.lead}" if about.lead else title
    return Manuscript(title, footer, opening, "\n\n".join(parts), images)


def _summary(section: Section) -> tuple[list[str], dict[str, bytes]]:
    """The managers' page, then the short answer of each chapter that it does not sum up."""
    text, images = summary_blocks(section)
    # On that page, a figure's caption is the paragraph after it.
    text = re.sub(r"(?m)^(!\[.*)\)\n\n(.+)", r'\1 "small")\n\n::: caption\n\2\n:::', text)
    title = caption(tr("The main figures of this assessment."))
    text = re.sub(r"\n\n(?=\| )", lambda _: f"\n\n{title}\n\n", text, count=1)
    answers = []
    for result in section.results:
        chapter = result.task.chapter
        name = f"### {escape(tr(chapter.title))}"
        if result.status == "failed":
            answers += [name, failure_notice(result).markdown()]
        elif chapter.name not in section.findings.chapters:
            found = [answer for answer, _ in outputs(executed(result), "answer")]
            answers += [name, *found] if found else []
    if answers and section.findings.chapters:
        answers.insert(0, f"## {tr('Other findings')}")
    elif answers:
        answers.insert(0, f"## {tr('Findings')}")
    return [f"# {tr('Summary for managers')}", text, *answers], dict(images)


def _gaps(section: Section) -> list[Prose]:
    """The chapters that failed or were not asked for, so that no report passes for a whole one."""
    gaps = []
    if failed := [tr(r.task.chapter.title) for r in section.results if r.status == "failed"]:
        text = tr("These chapters failed and give no results: {names}.", names=listing(failed))
        gaps.append(Prose(text, kind="caution"))
    stock, ran = section.plan.stock, {result.chapter for result in section.results}
    if left := [
        tr(c.title) for n, c in all_chapters().items() if n not in ran and not lacks(stock, n)
    ]:
        gaps.append(Prose(tr("These chapters were not asked for: {names}.", names=listing(left))))
    return gaps


def _data(section: Section) -> list[str]:
    stock = section.plan.stock
    parts = [f"# {tr('Data and sources')}", description(stock)]
    if stock.tables:
        parts += [caption(tr("The tables of data and their sources.")), tables_account(stock)]
    if values := values_account(stock):
        parts += [caption(tr("The stated values and their sources.")), values]
    parts += data_warnings(section.plan)
    if section.plan.missing:
        parts += [caption(tr("Chapters that need more data")), missing_table(section.plan)]
    return parts

"""The pages that gather runs: a stock's own pages, and the front and replication pages' tables."""

from collections.abc import Iterator, Mapping, Sequence
from dataclasses import dataclass
from functools import cached_property

from sardina.language import tr
from sardina.publish.folders import fingerprint, is_current, read_record, replace_folder
from sardina.publish.pages import executed, failure_notice, outputs
from sardina.publish.plan import Plan, all_chapters, needs_wording
from sardina.publish.runs import Result
from sardina.publish.stock_table import MOST_LISTED, table_controls
from sardina.report import style, summary
from sardina.report.blocks import Figure, escape, markdown_table
from sardina.report.stock import data_end, heading, notice, tables_account, values_account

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
        runs = {result.task.chapter.name: _files(result) for result in self.results}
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


def summary_blocks(section: Section) -> Page:
    """The managers' page as plain Markdown, without title or links, and its images by name."""
    return summary.managers_page(section.findings)


def stock_page(section: Section, years: Sequence[Section]) -> Page:
    """The managers' page, then each chapter's short answer. ``years`` are the stock's sections."""
    text, images = summary_blocks(section)
    parts, latest = [f"# {escape(heading(section.plan.stock))}"], years[-1]
    if section is not latest:
        later = latest.link(heading(latest.plan.stock))
        parts.append(tr("This book has a later report: {link}.", link=later))
    parts.append(text)
    if has_changes(years):
        parts.append(latest.link(tr("Changes between assessments"), CHANGES))
    answers, summed_up = [], []
    for result in section.results:
        chapter = result.task.chapter
        link = section.link(tr(chapter.title), chapter.name)
        if result.status == "failed":
            answers += [f"**{link}**", failure_notice(result).markdown()]
        elif chapter.name in section.findings.chapters:
            summed_up.append(link)
        else:
            answers += [f"**{link}**", *(t for t, _ in outputs(executed(result), "answer"))]
    if summed_up:
        parts.append(tr("In full: {links}.", links=" · ".join(summed_up)))
    if answers:
        parts += [f"## {tr('Other findings') if summed_up else tr('Findings')}", *answers]
    account = section.link(tr("Data and sources"), ACCOUNT)
    if warnings := section.plan.warnings:
        account = tr("{link} (warnings about the data: {n})", link=account, n=len(warnings))
    return "\n\n".join([*parts, account]), images


def account_page(section: Section) -> str:
    """What went in, what is doubtful in it, and what the chapters that did not run lack."""
    stock = section.plan.stock
    parts = [f"# {tr('Data and sources')}: {escape(heading(stock))}", notice(stock).markdown()]
    species = f"*{escape(stock.file.species)}*. " if stock.file.species else ""
    parts.append(species + escape(tr(stock.file.description)))
    if warnings := section.plan.warnings:
        parts.append(f"## {tr('Warnings about the data')}")
        parts.append("\n".join(f"- {escape(f'{w.fault} {w.mend}')}" for w in warnings))
    if stock.tables:
        parts += [f"## {tr('Tables')}", tables_account(stock)]
    if values := values_account(stock):
        parts += [f"## {tr('Values')}", values]
    if missing := section.plan.missing:
        rows = [
            [escape(tr(all_chapters()[name].title)), escape(needs_wording(keys))]
            for name, keys in missing.items()
        ]
        parts.append(f"## {tr('Chapters that need more data')}")
        parts.append(markdown_table([tr("Chapter"), tr("Missing from stock.yml")], rows))
    return "\n\n".join(parts)


def changes_page(years: Sequence[Section]) -> Page:
    stock, found = years[-1].plan.stock, [section.findings for section in years]
    figure, images = _changes_figure(years)
    title = f"# {tr('Changes between assessments')}: {escape(tr(stock.title))}"
    parts = [title, notice(stock).markdown(), summary.changes_table(found), figure]
    return "\n\n".join(parts), images


def _changes_figure(years: Sequence[Section]) -> Page:
    """Kept beside the latest runs, and drawn again only when a run or the library has changed."""
    results = [result for section in years for result in section.results]
    made_from = {str(r.task): r.status != "failed" and read_record(r.folder) for r in results}
    # The title stands for the language.
    wanted = fingerprint([made_from, tr("Changes between assessments")])
    folder, caption = results[-1].folder.with_name(CHANGES), "figure.md"
    if not is_current(folder, wanted):
        text, images = _shown(summary.changes_figure([section.findings for section in years]))
        replace_folder(folder, {caption: text.encode(), **images}, {"fingerprint": wanted})
    files = {name: (folder / name).read_bytes() for name in read_record(folder)["outputs"]}
    return files.pop(caption).decode(), files


def stocks_overview(sections: Sequence[Section]) -> Page:
    """A row for each stock at its latest year, a figure of them, and what went wrong."""
    stocks, rows = by_stock(sections), []
    for years in stocks:
        *earlier, latest = years
        name = latest.link(tr(latest.plan.stock.title))
        links = [section.link(data_end(section.plan.stock)) for section in earlier]
        links += [latest.link(tr("changes"), CHANGES)] if has_changes(years) else []
        name += f" ({', '.join(links)})" if links else ""
        *cells, checks = summary.comparison_cells(latest.findings)
        if latest.findings.attempted and not latest.findings.assessments:
            checks = tr("run failed")
        rows.append([name, *cells, checks])
    found = [years[-1].findings for years in stocks]
    table = markdown_table([tr("Stock"), *summary.comparison_headings()], rows)
    figure = summary.comparison_figure(found)
    shown, images = _shown(figure) if figure else ("", {})
    note = escape(summary.comparison_note(found))
    controls = table_controls(found) if len(found) > MOST_LISTED else ""
    parts = [note, *_troubles(sections), shown, controls, f"```{{div}} stocks\n{table}\n```"]
    return "\n\n".join(filter(None, parts)), images


def _troubles(sections: Sequence[Section]) -> Iterator[str]:
    """The runs that failed, and the fits that were rejected. A long list starts folded."""
    failed, rejected = [], []
    for section in sections:
        for result in section.results:
            chapter, fits = result.task.chapter, section.findings.assessments
            link = section.link(tr(chapter.title), chapter.name)
            line = f"- {escape(heading(section.plan.stock))}: {link}"
            if result.status == "failed":
                failed.append(f"{line} (**{tr('failed')}**)")
            elif chapter.name in fits and not fits[chapter.name].accepted:
                rejected.append(line)
    for lines, colour, title in (
        (failed, "danger", tr("Runs that failed: {n}", n=len(failed))),
        (rejected, "warning", tr("Fits that did not pass their checks: {n}", n=len(rejected))),
    ):
        if lines:
            options = [f":color: {colour}", *[":open:"] * (len(lines) <= 5)]
            yield "\n".join([f"```{{dropdown}} {escape(title)}", *options, "", *lines, "```"])


def _shown(figure: Figure) -> Page:
    """The same figure gives the same bytes, so that an unchanged book is not rendered again."""
    name, image = f"{figure.name}.png", style.png(figure.figure)
    return f"![{escape(figure.alt)}]({name})\n\n{escape(figure.caption)}", {name: image}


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

"""The front page's account of all stocks."""

from collections.abc import Iterator, Sequence

from sardina.language import tr
from sardina.publish.section import CHANGES, Page, Section, by_stock, figure_page, has_changes
from sardina.report import summary
from sardina.report.blocks import escape, markdown_table
from sardina.report.stock import data_end, heading
from sardina.report.stock_table import MOST_LISTED, table_controls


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
    shown, images = figure_page(figure) if figure else ("", {})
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
                failed.append(f"{line} (**{tr('run failed')}**)")
            elif chapter.name in fits and not fits[chapter.name].accepted:
                rejected.append(line)
    for lines, colour, title in (
        (failed, "danger", tr("Runs that failed: {n}", n=len(failed))),
        (rejected, "warning", tr("Fits that did not pass their checks: {n}", n=len(rejected))),
    ):
        if lines:
            options = [f":color: {colour}", *[":open:"] * (len(lines) <= 5)]
            yield "\n".join([f"```{{dropdown}} {escape(title)}", *options, "", *lines, "```"])

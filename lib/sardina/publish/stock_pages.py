"""A stock's own pages: for managers, of its data, and of changes between assessments."""

from collections.abc import Sequence

from sardina.language import language, tr
from sardina.publish.folders import fingerprint, is_current, read_record, replace_folder
from sardina.publish.pages import executed, failure_notice, outputs
from sardina.publish.plan import Plan, all_chapters, needs_wording
from sardina.publish.section import ACCOUNT, CHANGES, Page, Section, figure_page, has_changes
from sardina.report import summary
from sardina.report.blocks import escape, literal, markdown_table
from sardina.report.result_files import write_result
from sardina.report.stock import description, heading, notice, tables_account, values_account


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
    parts += [description(stock), *data_warnings(section.plan)]
    if stock.tables:
        parts += [f"## {tr('Tables')}", tables_account(stock)]
    if values := values_account(stock):
        parts += [f"## {tr('Values')}", values]
    if section.plan.missing:
        parts += [f"## {tr('Chapters that need more data')}", missing_table(section.plan)]
    return "\n\n".join(parts)


def data_warnings(planned: Plan) -> list[str]:
    """A heading and a list, or nothing."""
    lines = "\n".join(f"- {escape(f'{w.fault} {w.mend}')}" for w in planned.warnings)
    return [f"## {tr('Warnings about the data')}", lines] if lines else []


def missing_table(planned: Plan) -> str:
    rows = [
        [escape(tr(all_chapters()[name].title)), needs_wording(keys, literal)]
        for name, keys in planned.missing.items()
    ]
    return markdown_table([tr("Chapter"), tr("Missing from stock.yml")], rows)


def changes_page(years: Sequence[Section]) -> Page:
    stock, found = years[-1].plan.stock, [section.findings for section in years]
    figure, images = _changes_figure(years)
    download = f"{{download}}`{CHANGES}.csv`"
    title = f"# {tr('Changes between assessments')}: {escape(tr(stock.title))}"
    parts = [title, notice(stock).markdown(), summary.changes_table(found), download, figure]
    return "\n\n".join(parts), images


def _changes_figure(years: Sequence[Section]) -> Page:
    """With the table's file; kept beside the latest runs until a run or the library changes."""
    results = [result for section in years for result in section.results]
    made_from = {str(r.task): r.status != "failed" and read_record(r.folder) for r in results}
    wanted = fingerprint([made_from, language()])
    folder, caption = results[-1].folder.with_name(CHANGES), "figure.md"
    if not is_current(folder, wanted):
        found = [section.findings for section in years]
        text, images = figure_page(summary.changes_figure(found))
        images[f"{CHANGES}.csv"] = write_result(summary.changes_frame(found))
        replace_folder(folder, {caption: text.encode(), **images}, {"fingerprint": wanted})
    files = {name: (folder / name).read_bytes() for name in read_record(folder)["outputs"]}
    return files.pop(caption).decode(), files

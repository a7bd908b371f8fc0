"""The tables of the replication page."""

from collections.abc import Mapping, Sequence

from sardina.language import tr
from sardina.publish.pages import executed, outputs
from sardina.publish.plan import all_chapters
from sardina.publish.section import Section
from sardina.report.blocks import escape, markdown_table
from sardina.report.stock import heading


def replication_tables(sections: Sequence[Section]) -> str:
    """A list of verdicts, then each printed table beside its computed values."""
    verdicts, details = [], []
    for name, chapter in all_chapters().items():
        found: list[tuple[Section, str, Mapping[str, str]]] = []
        for section in sections:
            for result in section.results:
                if result.chapter != name or name not in result.stock.published:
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

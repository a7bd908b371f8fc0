"""The pages for managers, made from the result files of a stock's runs."""

from sardina.report.summary.changes import changes_figure, changes_frame, changes_table, has_changes
from sardina.report.summary.comparison import (
    comparison_cells,
    comparison_figure,
    comparison_headings,
    comparison_note,
)
from sardina.report.summary.findings import Files, Findings
from sardina.report.summary.page import managers_page

__all__ = [
    "Files",
    "Findings",
    "changes_figure",
    "changes_frame",
    "changes_table",
    "comparison_cells",
    "comparison_figure",
    "comparison_headings",
    "comparison_note",
    "has_changes",
    "managers_page",
]

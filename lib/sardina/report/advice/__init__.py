"""The prose, tables and figures of the advice chapter."""

from sardina.report.advice.answer import basis_table, choice, short_answer
from sardina.report.advice.comparison import history, side_by_side, status
from sardina.report.advice.page import Page
from sardina.report.advice.risks import fishing_at_f_msy, options
from sardina.report.advice.rule import limits_table, rule_curve, rule_settings

__all__ = [
    "Page",
    "basis_table",
    "choice",
    "fishing_at_f_msy",
    "history",
    "limits_table",
    "options",
    "rule_curve",
    "rule_settings",
    "short_answer",
    "side_by_side",
    "status",
]

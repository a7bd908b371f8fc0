"""The prose, tables and figures that every kind of assessment shares."""

from sardina.report.assessment.checks import checks_table, checks_verdict
from sardina.report.assessment.estimates import estimates_table, status_sentences
from sardina.report.assessment.indices import index_fit_figure
from sardina.report.assessment.kobe import kobe_figure
from sardina.report.assessment.retrospective import retrospective_figure, retrospective_table
from sardina.report.assessment.series import catch_figure, series_figure, status_figure
from sardina.report.assessment.wording import METHODS, captioned, msy_caveat, worded

__all__ = [
    "METHODS",
    "captioned",
    "catch_figure",
    "checks_table",
    "checks_verdict",
    "estimates_table",
    "index_fit_figure",
    "kobe_figure",
    "msy_caveat",
    "retrospective_figure",
    "retrospective_table",
    "series_figure",
    "status_figure",
    "status_sentences",
    "worded",
]

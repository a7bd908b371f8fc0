"""The prose, tables and figures that every kind of assessment shares."""

from sardina.report.assessment.checks import checks_table, checks_verdict
from sardina.report.assessment.estimates import (
    estimates_table,
    limits,
    msy_sentence,
    status_sentences,
)
from sardina.report.assessment.indices import index_fit_figure
from sardina.report.assessment.kobe import kobe_figure
from sardina.report.assessment.retrospective import retrospective_figure, retrospective_table
from sardina.report.assessment.series import catch_figure, series_figure, status_figure
from sardina.report.assessment.wording import captioned, msy_caveat, series_name, worded

__all__ = [
    "captioned",
    "catch_figure",
    "checks_table",
    "checks_verdict",
    "estimates_table",
    "index_fit_figure",
    "kobe_figure",
    "limits",
    "msy_caveat",
    "msy_sentence",
    "retrospective_figure",
    "retrospective_table",
    "series_figure",
    "series_name",
    "status_figure",
    "status_sentences",
    "worded",
]

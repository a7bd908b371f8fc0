"""The prose, tables and figures of the cohorts chapter."""

from sardina.report.cohorts.answer import assumptions, short_answer
from sardina.report.cohorts.checks import against_truth, labels, rebuilt_tables
from sardina.report.cohorts.lengths import key, length_cohort, stages
from sardina.report.cohorts.methods import classes, constant_mortality, pope
from sardina.report.cohorts.series import at_age_frame, history, series_frame

__all__ = [
    "against_truth",
    "assumptions",
    "at_age_frame",
    "classes",
    "constant_mortality",
    "history",
    "key",
    "labels",
    "length_cohort",
    "pope",
    "rebuilt_tables",
    "series_frame",
    "short_answer",
    "stages",
]

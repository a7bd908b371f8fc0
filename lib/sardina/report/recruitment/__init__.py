"""The prose, tables and figures of the recruitment chapter."""

from sardina.report.recruitment.answer import short_answer
from sardina.report.recruitment.checks import autocorrelation, halves, regression, skill
from sardina.report.recruitment.comparison import (
    curves_meaning,
    curves_table,
    models_meaning,
    models_table,
    ranking_frame,
)
from sardina.report.recruitment.data import environment, pairing, pairs_frame
from sardina.report.recruitment.figures import curves_figure, predicted_figure, series_figure
from sardina.report.recruitment.names import labels
from sardina.report.recruitment.published import rebuilt_tables
from sardina.report.recruitment.uncertainty import intervals, predictions_frame

__all__ = [
    "autocorrelation",
    "curves_figure",
    "curves_meaning",
    "curves_table",
    "environment",
    "halves",
    "intervals",
    "labels",
    "models_meaning",
    "models_table",
    "pairing",
    "pairs_frame",
    "predicted_figure",
    "predictions_frame",
    "ranking_frame",
    "rebuilt_tables",
    "regression",
    "series_figure",
    "short_answer",
    "skill",
]

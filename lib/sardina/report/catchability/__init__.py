"""Figures, tables and wording of the catchability chapter."""

from sardina.report.catchability.checks import against_truth, recovery
from sardina.report.catchability.lengths import at_length, at_length_frame, growth
from sardina.report.catchability.patterns import departures, mean_q, pattern
from sardina.report.catchability.seasons import best_rate, by_season, density_dependence
from sardina.report.catchability.summary import labels, rebuilt_tables, short_answer

__all__ = [
    "against_truth",
    "at_length",
    "at_length_frame",
    "best_rate",
    "by_season",
    "density_dependence",
    "departures",
    "growth",
    "labels",
    "mean_q",
    "pattern",
    "rebuilt_tables",
    "recovery",
    "short_answer",
]

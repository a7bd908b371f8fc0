"""The prose, tables and figures of the risk chapter."""

from sardina.report.risk.assumptions import assumptions
from sardina.report.risk.chances import alone_frame, probabilities, short_answer, shortfalls
from sardina.report.risk.fans import fan_figures, fans_frame
from sardina.report.risk.names import labels
from sardina.report.risk.published import rebuilt_tables
from sardina.report.risk.sources import rank_table, sobol_figure, sobol_frame, sobol_meaning

__all__ = [
    "alone_frame",
    "assumptions",
    "fan_figures",
    "fans_frame",
    "labels",
    "probabilities",
    "rank_table",
    "rebuilt_tables",
    "short_answer",
    "shortfalls",
    "sobol_figure",
    "sobol_frame",
    "sobol_meaning",
]

"""The prose, tables and figures of the closed-loop chapter."""

from sardina.report.mse.answer import assumptions, refusal, short_answer
from sardina.report.mse.figures import scan_figure, trade_off, trajectories
from sardina.report.mse.page import Page
from sardina.report.mse.tables import criteria, fits, loops, performance_table, scenario_table

__all__ = [
    "Page",
    "assumptions",
    "criteria",
    "fits",
    "loops",
    "performance_table",
    "refusal",
    "scan_figure",
    "scenario_table",
    "short_answer",
    "trade_off",
    "trajectories",
]

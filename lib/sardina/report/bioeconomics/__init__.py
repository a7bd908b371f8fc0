"""The prose, tables and figures of the bioeconomics chapter."""

from sardina.report.bioeconomics.answer import assumptions, short_answer
from sardina.report.bioeconomics.equilibria import equilibria
from sardina.report.bioeconomics.history import calibration
from sardina.report.bioeconomics.names import labels, state_label, strategy_label, strategy_labels
from sardina.report.bioeconomics.projection import (
    npv_table,
    paths_figure,
    paths_frame,
    paths_meaning,
    payoffs_frame,
    states,
)
from sardina.report.bioeconomics.published import rebuilt_tables

__all__ = [
    "assumptions",
    "calibration",
    "equilibria",
    "labels",
    "npv_table",
    "paths_figure",
    "paths_frame",
    "paths_meaning",
    "payoffs_frame",
    "rebuilt_tables",
    "short_answer",
    "state_label",
    "states",
    "strategy_label",
    "strategy_labels",
]

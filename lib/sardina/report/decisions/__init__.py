"""The prose, tables and figures of the decisions chapter."""

from sardina.report.decisions.answer import origins, short_answer
from sardina.report.decisions.choices import choices_table, close_calls, dominance
from sardina.report.decisions.figures import sweep_figures, sweep_frame
from sardina.report.decisions.information import information
from sardina.report.decisions.names import labels
from sardina.report.decisions.published import rebuilt_tables
from sardina.report.decisions.scores import (
    payoff_table,
    payoffs_frame,
    regret_table,
    scores_frame,
    scores_table,
    with_probabilities,
    worked_example,
)

__all__ = [
    "choices_table",
    "close_calls",
    "dominance",
    "information",
    "labels",
    "origins",
    "payoff_table",
    "payoffs_frame",
    "rebuilt_tables",
    "regret_table",
    "scores_frame",
    "scores_table",
    "short_answer",
    "sweep_figures",
    "sweep_frame",
    "with_probabilities",
    "worked_example",
]

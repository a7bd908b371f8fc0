"""The prose, tables and figures that the catch-at-age chapters share."""

from sardina.report.age.compositions import composition_figure, francis_table
from sardina.report.age.fits import (
    catch_fit,
    components_table,
    index_fit,
    selectivity_figure,
    stock_recruit_figure,
)
from sardina.report.age.page import Page
from sardina.report.age.parameters import parameters_table
from sardina.report.age.refits import hindcast, jitter, m_profile, retrospective, scale_profile
from sardina.report.age.results import estimates, history, result_tables, short_answer

__all__ = [
    "Page",
    "catch_fit",
    "components_table",
    "composition_figure",
    "estimates",
    "francis_table",
    "hindcast",
    "history",
    "index_fit",
    "jitter",
    "m_profile",
    "parameters_table",
    "result_tables",
    "retrospective",
    "scale_profile",
    "selectivity_figure",
    "short_answer",
    "stock_recruit_figure",
]

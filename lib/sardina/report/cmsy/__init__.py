"""The prose, tables and figures of the CMSY++ chapter."""

from sardina.report.cmsy.fits import cloud_figure, comparison, index_fit, modes
from sardina.report.cmsy.priors import learning_figure, priors
from sardina.report.cmsy.results import (
    cautions,
    estimates,
    history,
    next_season,
    retrospective,
    short_answer,
)
from sardina.report.cmsy.sensitivity import sensitivity

__all__ = [
    "cautions",
    "cloud_figure",
    "comparison",
    "estimates",
    "history",
    "index_fit",
    "learning_figure",
    "modes",
    "next_season",
    "priors",
    "retrospective",
    "sensitivity",
    "short_answer",
]

"""Names, limits and notes that the chapter's blocks share."""

import math

import numpy as np

from sardina.inputs.topics.matrix import Study
from sardina.language import tr
from sardina.models.gnomonic import YEAR
from sardina.models.matrix.cycle import Floats
from sardina.report.mortality import labels as mortality_labels


def labels(study: Study) -> dict[str, str]:
    """The reader's words for stages, scenarios and quantities."""
    return mortality_labels(study.life) | {
        "fished": tr("With fishing"),
        "unfished": tr("Without fishing"),
        "fished_all_eggs": tr("With fishing, all eggs counted"),
        "unfished_all_eggs": tr("Without fishing, all eggs counted"),
        "lambda_per_day": tr("λ per day"),
        "lambda_per_year": tr("λ per year"),
        "loggerhead": tr("Loggerhead turtle"),
        "stay": tr("Stay (P)"),
        "advance": tr("Move on (G)"),
        "births": tr("Births (B)"),
    }


def stage_names(study: Study) -> list[str]:
    words = labels(study)
    return [words[name] for name in study.names]


def limits(study: Study, draws: Floats) -> Floats:
    """The middle 95% of the draws; NaN where nothing was drawn."""
    if not study.uncertain or not len(draws):
        return np.full((2, *draws.shape[1:]), math.nan)
    return np.quantile(draws, [0.025, 0.975], axis=0, method="inverted_cdf")


def yearly(r: float | Floats) -> float:
    """λ per year from ln λ per day."""
    with np.errstate(over="ignore"):
        return float(np.exp(r * YEAR))


def daily(x: float) -> str:
    return f"{x:.5f}"


def basis(study: Study) -> str:
    """Which cycle a result describes."""
    if study.stated is None:
        return tr("The matrix is not calibrated.")
    return tr("The matrix is calibrated to a yearly λ of {x:g}.", x=yearly(study.stated))

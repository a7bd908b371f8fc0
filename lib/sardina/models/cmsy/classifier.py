"""Default B/k ranges, from the shape of the catch series.

Three logistic regressions say whether B/k is below one half in the first, intermediate and last
year. They stand in for the neural networks of CMSY++ (Froese et al. 2021), and read the same
features. `tests/tools/train_depletion_classifier.py` writes their coefficients.
"""

import json
from dataclasses import dataclass
from functools import cache
from pathlib import Path

import numpy as np

from sardina.models.cmsy.series import Array, msy_centre, smooth

COEFFICIENTS = Path(__file__).with_name("classifier.json")
MOMENTS = ("start", "intermediate", "end")
GATE = 1.21  # catch over MSY from which the class is not asked for


@dataclass(frozen=True)
class Classifier:
    """One regression, and its record on training stocks that were left out of the fit.

    ``baseline`` is the accuracy of always answering the commoner class.
    """

    intercept: float
    weights: dict[str, float]
    stocks: int
    accuracy: float
    baseline: float
    auc: float

    def chance_below(self, described: dict[str, float]) -> float:
        """The probability that B/k is below one half."""
        score = self.intercept + sum(w * described[name] for name, w in self.weights.items())
        return float(0.5 + 0.5 * np.tanh(score / 2))


@cache
def classifiers() -> dict[str, Classifier]:
    """The shipped classifier of each of `MOMENTS`."""
    stored = json.loads(COEFFICIENTS.read_text(encoding="utf-8"))
    return {moment: Classifier(**stored[moment]) for moment in MOMENTS}


def features(catch: Array, intermediate: int) -> dict[str, float]:
    """The unit-free description of a series. Those named as `MOMENTS` are catch over MSY."""
    s, msy, n = smooth(catch), msy_centre(catch), len(catch)
    low, first, last = s.min() / s.max(), s[0] / s.max(), s[-1] / s.max()
    decade = np.arange(10) - 4.5
    slope = decade / (decade @ decade) / s.mean()
    shapes = {
        "flat": min(low, first, last) >= 0.45,
        "rising": low < 0.25 and first < 0.45 and last > 0.45,
        "rise_and_fall": low < 0.25 and first < 0.45 and last < 0.25,
        "falling": low < 0.25 and first > 0.5 and last < 0.25,
        "dip": low < 0.25 and first >= 0.45 and last >= 0.45,
    }
    described = {
        "start": catch[:5].mean() / msy,
        "intermediate": s[intermediate] / msy,
        "end": catch[-5:].mean() / msy,
        "least_over_most": low,
        "peak_at": (s.argmax() + 1) / n,
        "trough_at": (s.argmin() + 1) / n,
        "intermediate_at": (intermediate + 1) / n,
        "years": n,
        "first_slope": slope @ s[:10],
        "last_slope": slope @ s[-10:],
        **shapes,
        "other_shape": not any(shapes.values()),
    }
    return {name: float(x) for name, x in described.items()}


def class_range(level: float, below: bool) -> tuple[float, float]:
    """The B/k range of a stock below or above one half, whose catch is ``level`` times MSY."""
    if below:
        return 0.01 + 0.203 * level, 0.2 + 0.431 * level
    return 0.8 - 0.45 * level, 1.02 - 0.247 * level


def default_ranges(catch: Array, intermediate: int) -> dict[str, tuple[float, float]]:
    """The default B/k range at each of `MOMENTS`."""
    described = features(catch, intermediate)
    levels = described | {"end": min(described["end"], smooth(catch)[-1] / msy_centre(catch))}
    return {
        moment: (0.256, 0.721)
        if described[moment] >= GATE
        else class_range(float(levels[moment]), classifier.chance_below(described) > 0.5)
        for moment, classifier in classifiers().items()
    }

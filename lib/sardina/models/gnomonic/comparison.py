"""The analysis of variance of simulated rates, with the sizes of its effects."""

import math
from collections.abc import Sequence
from dataclasses import dataclass

import numpy as np

from sardina.models.gnomonic.schedule import Floats


@dataclass(frozen=True)
class Anova:
    """``f`` and ``p`` depend on the number of draws; the two effect sizes do not.

    ``eta_squared`` is the share of variance between the groups, and ``ratio`` the highest group
    mean over the lowest.
    """

    f: float
    p: float
    eta_squared: float
    ratio: float


def anova(groups: Sequence[Floats]) -> Anova:
    """One-way analysis of variance. Without scatter in the groups, F and p are NaN."""
    from scipy.special import fdtrc

    if len(groups) < 2 or min(map(len, groups)) < 2:
        raise ValueError("An analysis of variance needs two groups of two values.")
    means, sizes = np.array([g.mean() for g in groups]), np.array([len(g) for g in groups])
    between = float(sizes @ (means - np.average(means, weights=sizes)) ** 2)
    ratio = float(means.max() / means.min())
    if all(np.ptp(g) == 0 for g in groups):
        return Anova(math.nan, math.nan, 1.0 if np.ptp(means) else math.nan, ratio)
    within = float(sum(len(g) * g.var() for g in groups))
    above, below = len(groups) - 1, int(sizes.sum()) - len(groups)
    f = (between / above) / (within / below)
    return Anova(f, float(fdtrc(above, below, f)), between / (between + within), ratio)

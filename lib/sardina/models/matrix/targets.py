"""The early mortality, or the fishing, that gives a stated rate of growth."""

from dataclasses import replace

import numpy as np
from numpy.typing import NDArray

from sardina.models.matrix.cycle import Cycle, Floats, Method, root, surplus

_MOST_F = 1.0  # per day


def early_factor(cycle: Cycle, r: float, method: Method = "matrix", fished: bool = True) -> Floats:
    """What M must be multiplied by, before fish spawn or are caught, for growth ``r`` per day.

    ``fished`` says whether ``r`` holds with the cycle's fishing or without. NaN where no survival
    is high enough, and ∞ where none is low enough.
    """

    def excess(log_factor: Floats) -> Floats:
        scaled = _scaled(cycle, np.exp(log_factor))
        return surplus(scaled if fished else scaled.unfished(), r, method)

    return np.exp(root(excess, -10, 3))


def calibrate(cycle: Cycle, factor: Floats) -> Cycle:
    """The cycle with early M times ``factor``, without the draws whose factor is not finite."""
    if factor.ndim:
        found = np.isfinite(factor)
        cycle, factor = cycle.take(found), factor[found]
    return _scaled(cycle, factor)


def holding_f(cycle: Cycle, r: float, method: Method = "matrix") -> Floats:
    """F per day on the most fished stage for growth ``r``, keeping the pattern of fishing.

    An unfished cycle is fished evenly on the stages that spawn. NaN where growth falls short even
    without fishing, and ∞ where no fishing of those stages slows it enough.
    """
    pattern = np.where(cycle.f.any(axis=-1, keepdims=True), cycle.f, cycle.eggs > 0)
    pattern = pattern / pattern.max(axis=-1, keepdims=True)

    def excess(f: Floats) -> Floats:
        # The allowance lets a cycle calibrated to r without fishing give 0 rather than NaN.
        return surplus(replace(cycle, f=pattern * f[..., None]), r, method) + 1e-11

    return np.round(root(excess, 0, _MOST_F), 12)


def _early(cycle: Cycle) -> NDArray[np.bool_]:
    return np.asarray(np.cumsum((cycle.eggs > 0) | (cycle.f > 0), axis=-1) == 0)


def _scaled(cycle: Cycle, factor: Floats) -> Cycle:
    return replace(cycle, m=cycle.m * np.where(_early(cycle), factor[..., None], 1.0))

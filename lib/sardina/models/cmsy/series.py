"""What CMSY++ derives from the catches and the index before it fits (Froese et al. 2021)."""

import math

import numpy as np
from numpy.typing import NDArray

Array = NDArray[np.float64]

FEWEST_YEARS = 10
FEWEST_INDEX_VALUES = 3
_BANDWIDTH = 3 * 0.3706506  # a normal kernel whose quartiles are 0.75 years from its centre
_REACH = 4


def smooth(catch: Array) -> Array:
    """The kernel-smoothed catch that drives the model."""
    lag = np.subtract.outer(np.arange(len(catch)), np.arange(len(catch)))
    weight = np.exp(-0.5 * (lag / _BANDWIDTH) ** 2) * (np.abs(lag) <= _REACH)
    return np.asarray(weight @ catch / weight.sum(axis=1))


def without_creep(index: Array, percent: float) -> Array:
    """CPUE at the fishing power of its first year. Missing values stay NaN."""
    first = np.argmax(np.isfinite(index))
    return np.asarray(index * (1 - percent / 100) ** (np.arange(len(index)) - first))


def msy_centre(catch: Array) -> float:
    """The centre of the MSY prior: the top catches, less a quarter if they were not kept up."""
    s, top = smooth(catch), np.sort(catch)[::-1]
    late_peak = s.argmax() >= len(s) - 4
    level = s.std(ddof=1) / s.mean() < 0.1 and s.min() / s.max() > 0.66
    return float(top[:3].mean() if late_peak or level else 0.75 * top[:5].mean())


def intermediate_position(s: Array) -> int:
    """The default place of the intermediate prior, counted from 0: a trough in smoothed catch."""
    n = len(s)
    if s.min() / s.max() > 0.7:
        return (n - 1) // 2
    first = max(4, n - 30)
    stretch = s[first : n - 5]
    lowest, highest = int(stretch.argmin()), int(stretch.argmax())
    after_peak = highest + int(stretch[highest:].argmin())
    fell = stretch[after_peak] < 0.75 * stretch[highest]
    return first + (after_peak if fell else lowest)


def ambiguous_start(years: NDArray[np.int64], s: Array, index: Array) -> int | None:
    """A better first year, if low early catches may mean either a new or a depleted fishery."""
    low = s[:3].mean() < 0.33 * s.max()
    if low and years[0] < 2000 and not any(map(math.isfinite, index[:3])):
        return int(years[np.argmax(s >= 0.4 * s.max())])
    return None

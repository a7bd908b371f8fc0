"""The one set of diagnostics, shared by every assessment model."""

import math
from collections.abc import Iterable
from typing import NamedTuple

import numpy as np
import pandas as pd
from numpy.typing import ArrayLike

from sardina.models.assessment import Check, judged

# Hurtado-Ferro et al. (2015): the range of Mohn's rho that is no concern in a short-lived species.
RHO_RANGE = (-0.22, 0.30)


class Peel(NamedTuple):
    """A refit without the last ``peel`` years. ``series`` is laid out as an assessment's."""

    peel: int
    converged: bool
    series: pd.DataFrame


def peel_error(full: pd.DataFrame, peel: Peel, column: str) -> float:
    """A peel's last estimate, as a relative difference from the full fit's for the same year."""
    if peel.series.empty:
        return math.nan
    reference = float(full.set_index("year")[column][peel.series["year"].iloc[-1]])
    return float(peel.series[column].iloc[-1]) / reference - 1 if reference else math.nan


def mohn_rho(full: pd.DataFrame, peels: Iterable[Peel], column: str) -> float:
    """The mean `peel_error` of the converged peels; NaN if there is none, or one is undefined."""
    errors = [peel_error(full, peel, column) for peel in peels if peel.converged]
    return float(np.mean(errors)) if errors else math.nan


def rho_check(full: pd.DataFrame, peels: Iterable[Peel], column: str) -> Check:
    """Mohn's rho against the end of `RHO_RANGE` that has its sign."""
    rho = mohn_rho(full, peels, column)
    low, high = RHO_RANGE
    verdict = "untested" if math.isnan(rho) else judged(low <= rho <= high)
    return Check("retrospective", verdict, rho, low if rho < 0 else high, False, column)


def runs_test(residuals: ArrayLike) -> float:
    """The exact probability of so few runs of one sign, were the residuals in random order.

    Missing and zero residuals have no sign, and fewer than two signs give NaN. Signs that are all
    alike have no order to test, so they get the probability of that under even odds.
    """
    values = np.asarray(residuals, dtype=float)
    positive = values[np.abs(values) > 0] > 0
    n, above = len(positive), int(positive.sum())
    if n < 2:
        return math.nan
    if above in (0, n):
        return 0.5 ** (n - 1)

    def orders(runs: int) -> int:
        more, fewer = (runs - 1) // 2, runs // 2 - 1
        a, b = above - 1, n - above - 1
        return math.comb(a, more) * math.comb(b, fewer) + math.comb(a, fewer) * math.comb(b, more)

    found = 1 + int(np.count_nonzero(positive[1:] != positive[:-1]))
    return sum(map(orders, range(2, found + 1))) / math.comb(n, above)


def mase(observed: ArrayLike, predicted: ArrayLike, naive: ArrayLike) -> float:
    """The mean absolute error of a forecast over that of a naive one; below 1 is skill.

    Only cases with all three values count. NaN if there is none, or the naive forecast is exact.
    """
    cases = np.array([observed, predicted, naive], dtype=float).reshape(3, -1)
    seen, model, plain = cases[:, ~np.isnan(cases).any(axis=0)]
    scale = np.abs(seen - plain).sum()
    return float(np.abs(seen - model).sum() / scale) if scale > 0 else math.nan


def francis_multiplier(
    observed_props: ArrayLike, predicted_props: ArrayLike, n: ArrayLike, ages: ArrayLike
) -> float:
    """The factor on sample sizes that fits the scatter of mean age (Francis 2011, TA1.8).

    Proportions have a row for each year. Only years with ``n`` above zero count, and fewer than
    two of them give NaN.
    """
    sizes, age = np.asarray(n, dtype=float), np.asarray(ages, dtype=float)
    used = sizes > 0
    if used.sum() < 2:
        return math.nan
    observed = np.asarray(observed_props, dtype=float)[used]
    predicted = np.asarray(predicted_props, dtype=float)[used]
    mean = predicted @ age
    spread = (predicted * (age - mean[:, None]) ** 2).sum(axis=1)
    if not (spread > 0).all():
        return math.nan
    variance = np.var((observed @ age - mean) * np.sqrt(sizes[used] / spread), ddof=1)
    return float(1 / variance) if variance else math.inf

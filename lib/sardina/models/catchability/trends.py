"""How q varies with length, season and abundance, and the exploitation that it implies."""

from dataclasses import dataclass

import numpy as np
from numpy.typing import NDArray
from scipy.special import stdtrit

from sardina.models.catch_equation import baranov
from sardina.models.catchability.at_length import Seasons
from sardina.models.catchability.transition import Array


@dataclass(frozen=True)
class Line:
    """A least-squares line. Each margin is half the width of a 95% interval."""

    intercept: float
    slope: float
    intercept_margin: float
    slope_margin: float
    r2: float
    n: int

    @property
    def slope_interval(self) -> tuple[float, float]:
        return self.slope - self.slope_margin, self.slope + self.slope_margin


def fit_line(x: Array, y: Array) -> Line | None:
    """None with fewer than three points, or with no spread in x."""
    if (n := len(x)) < 3 or np.ptp(x) <= 1e-12 * abs(x).max():
        return None
    dx, dy = x - x.mean(), y - y.mean()
    slope = dx @ dy / (dx @ dx)
    left = np.sum((dy - slope * dx) ** 2)
    margin = stdtrit(n - 2, 0.975) * np.sqrt(left / (n - 2) / (dx @ dx))
    r2 = 1 - left / (dy @ dy) if np.ptp(y) else np.nan
    return Line(y.mean() - slope * x.mean(), slope, margin * np.sqrt(x @ x / n), margin, r2, n)


def length_pattern(lengths: Array, q: Array) -> Line | None:
    """ln q against length, over the classes with a q above zero."""
    return fit_line(lengths[q > 0], np.log(q[q > 0]))


def departures(data: Seasons) -> dict[int, Line | None]:
    """Each season's log ratio of CPUE to the mean of all seasons, against length."""
    mean = data.cpue.mean(axis=0)
    return {
        int(year): fit_line(data.lengths[cpue > 0], np.log(cpue[cpue > 0] / mean[cpue > 0]))
        for year, cpue in zip(data.years, data.cpue, strict=True)
    }


@dataclass(frozen=True)
class Exploitation:
    """q, F and abundance by season."""

    years: NDArray[np.int64]
    q: Array
    f: Array
    abundance: Array
    m: float

    @classmethod
    def from_catch(
        cls, years: NDArray[np.int64], q: Array, f: Array, catch: Array, m: float
    ) -> "Exploitation":
        """With the abundance that the catch equation needs to give `catch`."""
        return cls(years, q, f, np.asarray(catch / baranov(1.0, f, m)), m)

    @property
    def rate(self) -> Array:
        """The share of the stock that is caught."""
        return np.asarray(baranov(1.0, self.f, self.m))

    @property
    def escapement(self) -> Array:
        """The survivors, as a share of those that there would be without fishing."""
        return np.exp(-self.f)


def density_dependence(series: Exploitation) -> Line | None:
    """q = a·N^b as a line in logs: the slope is b."""
    return fit_line(np.log(series.abundance), np.log(series.q))


def slopes_from_error(series: Exploitation, seed: int, draws: int = 2000) -> tuple[float, float]:
    """The central 95% of b if q were constant and all its variation were error.

    Errors could have fallen in any season, so q is shuffled among them, and F and abundance are
    derived again from each season's effort and catch.
    """
    q = np.random.default_rng(seed).permuted(np.tile(series.q, (draws, 1)), axis=1)
    x = np.log(series.abundance * series.rate / baranov(1.0, q * series.f / series.q, series.m))
    x -= x.mean(axis=1, keepdims=True)
    low, high = np.quantile((x * np.log(q)).sum(axis=1) / (x * x).sum(axis=1), [0.025, 0.975])
    return float(low), float(high)


@dataclass(frozen=True)
class BestRate:
    """The peak of the catch U·N when U = c·exp(d·N). It lies at N = −1/d, where U = c/e."""

    line: Line
    rate: float
    lower: float
    upper: float
    abundance: float


def best_rate(series: Exploitation) -> BestRate | None:
    """None unless U clearly falls with N and the peak lies among the abundances seen."""
    line = fit_line(series.abundance, np.log(series.rate))
    if line is None or line.slope_interval[1] >= 0:
        return None
    if not series.abundance.min() <= -1 / line.slope <= series.abundance.max():
        return None
    rate, factor = np.exp(line.intercept - 1), np.exp(line.intercept_margin)
    return BestRate(line, rate, rate / factor, rate * factor, -1 / line.slope)

"""Distributions of an uncertain parameter, drawn by their inverse cumulative function.

One uniform number gives one value, so the same numbers can serve several runs, and quasi-random
numbers work as well as random ones.
"""

import math
from dataclasses import dataclass, replace
from typing import Self

import numpy as np
from numpy.typing import ArrayLike, NDArray

Floats = NDArray[np.float64]
_EDGE = 2.0**-53  # a uniform number of exactly 0 or 1 stands for the middle of its step


@dataclass(frozen=True, kw_only=True)
class Distribution:
    """``lower`` and ``upper`` truncate: the rest is rescaled, and nothing piles up at a bound."""

    lower: float = -math.inf
    upper: float = math.inf

    def truncated(self, lower: float = -math.inf, upper: float = math.inf) -> Self:
        """The distribution given that the value lies between the bounds."""
        return replace(self, lower=max(lower, self.lower), upper=min(upper, self.upper))

    @property
    def support(self) -> tuple[float, float]:
        """The bounds of the values that can be drawn."""
        low, high = self._range()
        return max(low, self.lower), min(high, self.upper)

    @property
    def kept(self) -> float:
        """The share of the probability that truncation leaves."""
        return max(self._cdf(self.upper) - self._cdf(self.lower), 0.0)

    def quantile(self, share: ArrayLike) -> Floats:
        """The values below which these shares of the draws lie."""
        if not self.kept > 0:
            raise ValueError("The truncation leaves no probability.")
        share = np.asarray(share, dtype=float)
        if not np.all((share >= 0) & (share <= 1)):
            raise ValueError("A share must lie between 0 and 1.")
        whole = np.clip(self._cdf(self.lower) + share * self.kept, _EDGE, 1 - _EDGE)
        # Only round-off can carry a value past a bound.
        return np.asarray(np.clip(self._inverse(whole), *self.support))

    def draw(self, rng: np.random.Generator, size: int) -> Floats:
        return self.quantile(rng.random(size))

    def _range(self) -> tuple[float, float]:
        raise NotImplementedError

    def _cdf(self, x: float) -> float:
        raise NotImplementedError

    def _inverse(self, share: Floats) -> Floats:
        raise NotImplementedError


@dataclass(frozen=True)
class Uniform(Distribution):
    low: float
    high: float

    def __post_init__(self) -> None:
        if not self.low < self.high:
            raise ValueError("low must be below high.")

    def _range(self) -> tuple[float, float]:
        return self.low, self.high

    def _cdf(self, x: float) -> float:
        return min(max((x - self.low) / (self.high - self.low), 0.0), 1.0)

    def _inverse(self, share: Floats) -> Floats:
        return self.low + share * (self.high - self.low)


@dataclass(frozen=True)
class Triangular(Distribution):
    low: float
    mode: float
    high: float

    def __post_init__(self) -> None:
        if not (self.low <= self.mode <= self.high and self.low < self.high):
            raise ValueError("low must be below high, with mode between them.")

    def _range(self) -> tuple[float, float]:
        return self.low, self.high

    def _cdf(self, x: float) -> float:
        width = self.high - self.low
        if not self.low < x < self.high:
            return float(x >= self.high)
        if x <= self.mode:
            return (x - self.low) ** 2 / (width * (self.mode - self.low))
        return 1 - (self.high - x) ** 2 / (width * (self.high - self.mode))

    def _inverse(self, share: Floats) -> Floats:
        width = self.high - self.low
        rising = self.low + np.sqrt(share * width * (self.mode - self.low))
        falling = self.high - np.sqrt((1 - share) * width * (self.high - self.mode))
        return np.where(share * width < self.mode - self.low, rising, falling)


@dataclass(frozen=True)
class Normal(Distribution):
    """``mean`` and ``sd`` are those before truncation."""

    mean: float
    sd: float

    def __post_init__(self) -> None:
        if not self.sd > 0:
            raise ValueError("sd must be positive.")

    def _range(self) -> tuple[float, float]:
        return -math.inf, math.inf

    def _cdf(self, x: float) -> float:
        return math.erfc((self.mean - x) / (self.sd * math.sqrt(2))) / 2

    def _inverse(self, share: Floats) -> Floats:
        from scipy.special import ndtri

        return np.asarray(self.mean + self.sd * ndtri(share))


@dataclass(frozen=True)
class Lognormal(Distribution):
    """``sigma`` is the standard deviation of the natural logarithm, before truncation."""

    median: float
    sigma: float

    def __post_init__(self) -> None:
        if not (self.median > 0 and self.sigma > 0):
            raise ValueError("median and sigma must be positive.")

    def _range(self) -> tuple[float, float]:
        return 0.0, math.inf

    def _cdf(self, x: float) -> float:
        return Normal(math.log(self.median), self.sigma)._cdf(math.log(x)) if x > 0 else 0.0

    def _inverse(self, share: Floats) -> Floats:
        return np.exp(Normal(math.log(self.median), self.sigma)._inverse(share))

"""Probabilities and quantiles estimated from independent draws."""

import math
from dataclasses import dataclass

import numpy as np
from numpy.typing import ArrayLike, NDArray

FAN = (0.05, 0.25, 0.5, 0.75, 0.95)


@dataclass(frozen=True)
class Chance:
    """An event that happened in ``events`` of ``draws`` independent draws."""

    events: int
    draws: int

    @classmethod
    def of(cls, happened: ArrayLike) -> "Chance":
        return cls(int(np.count_nonzero(happened)), np.size(happened))

    @property
    def probability(self) -> float:
        return self.events / self.draws

    @property
    def interval(self) -> tuple[float, float]:
        """The exact binomial (Clopper-Pearson) 95% limits, which stay apart at 0 and at 1."""
        from scipy.special import betaincinv

        k, n = self.events, self.draws
        lower = float(betaincinv(k, n - k + 1, 0.025)) if k else 0.0
        upper = float(betaincinv(k + 1, n - k, 0.975)) if k < n else 1.0
        return lower, upper

    @property
    def error(self) -> float:
        """The Monte Carlo error: the distance to the farther 95% limit."""
        return max(math.fabs(limit - self.probability) for limit in self.interval)


def fan_quantiles(trajectories: ArrayLike) -> NDArray[np.float64]:
    """The quantiles `FAN` over the first axis, which holds the draws."""
    return np.asarray(np.quantile(np.asarray(trajectories, dtype=float), FAN, axis=0))

"""A life cycle in stages, its matrix and its rate of growth."""

from collections.abc import Callable
from dataclasses import dataclass, replace
from typing import Literal

import numpy as np
from numpy.typing import ArrayLike, NDArray

Floats = NDArray[np.float64]
Method = Literal["matrix", "euler_lotka"]


@dataclass(frozen=True)
class Cycle:
    """Durations in days; ``m``, ``f`` and the ``eggs`` of one female are per day.

    Stages are the last axis, and draws the first if any. The last stage must lay eggs.
    """

    duration: Floats
    m: Floats
    f: Floats
    eggs: Floats
    female_share: float = 0.5

    def __post_init__(self) -> None:
        if not all(np.all(np.isfinite(x)) for x in (self.duration, self.m, self.f, self.eggs)):
            raise ValueError("Durations and rates must be finite.")
        if np.any(self.duration <= 0) or np.any(self.m <= 0) or not 0 < self.female_share <= 1:
            raise ValueError("Durations and M must be positive, and the female share in (0, 1].")
        if np.any(self.f < 0) or np.any(self.eggs < 0):
            raise ValueError("F and fecundity cannot be negative.")
        if np.any(self.eggs[..., 0] > 0) or np.any(self.eggs[..., -1] == 0):
            raise ValueError("The last stage must lay eggs, and the first must not.")

    @property
    def z(self) -> Floats:
        return self.m + self.f

    @property
    def step(self) -> Floats:
        """Days in one step: 1, or the shortest stage, since no stage can be skipped."""
        return np.minimum(1.0, self.duration.min(axis=-1, keepdims=True))

    @property
    def leave(self) -> Floats:
        """1 − P: the share that dies or moves on in a step."""
        return np.expm1(-self.z * self.step) / np.expm1(-self.z * self.duration)

    @property
    def advance(self) -> Floats:
        """G: the share that survives a step and moves on. From the last stage, it dies of age."""
        return self.leave * np.exp(-self.z * self.duration)

    @property
    def births(self) -> Floats:
        """Daughters of one female in a step."""
        return self.eggs * self.female_share * self.step

    def matrix(self) -> Floats:
        """The projection matrix for one step, of a cycle without draws."""
        a = np.diag(1 - self.leave) + np.diag(self.advance[:-1], -1)
        a[0] += self.births
        return a

    def unfished(self) -> "Cycle":
        return replace(self, f=np.zeros_like(self.f))

    def all_eggs(self) -> "Cycle":
        """The same, with every egg counted as a future mother."""
        return replace(self, female_share=1.0)

    def take(self, draws: NDArray[np.bool_]) -> "Cycle":
        """Some of the draws."""
        parts = np.broadcast_arrays(self.duration, self.m, self.f, self.eggs)
        duration, m, f, eggs = (x[draws] for x in parts)
        return Cycle(duration, m, f, eggs, self.female_share)


def growth_rate(cycle: Cycle, method: Method = "matrix") -> Floats:
    """r = ln λ per day, for each draw.

    The matrix's dominant eigenvalue is found as the root of its characteristic equation.
    """
    return 1e-3 * np.sinh(root(lambda u: surplus(cycle, 1e-3 * np.sinh(u), method), -15, 15))


def surplus(cycle: Cycle, r: ArrayLike, method: Method) -> Floats:
    """The log of an egg's lifetime daughters, discounted at ``r``; 0 at the cycle's own rate."""
    rate = np.asarray(r, dtype=float)[..., None]
    with np.errstate(divide="ignore", over="ignore", invalid="ignore"):
        if method == "matrix":
            leave = cycle.leave
            gap = np.expm1(rate * cycle.step) + leave
            stay = -np.log(np.clip(gap, 1e-300, 1e300))
            onward = stay + np.log(leave) - cycle.z * cycle.duration
            endless = (gap <= 0).any(axis=-1)
        else:
            onward = -(cycle.z + rate) * cycle.duration
            size = np.maximum(np.abs(onward), 1e-300)
            steps = cycle.duration / cycle.step
            stay = np.maximum(onward, 0) + np.log(-np.expm1(-size) / size * steps)
            endless = np.False_
        terms = np.cumsum(onward, axis=-1) - onward + stay + np.log(cycle.births)
        top = terms.max(axis=-1)
        total = top + np.log(np.exp(terms - top[..., None]).sum(axis=-1))
    return np.where(endless, np.inf, total)


def root(falling: Callable[[Floats], Floats], least: float, most: float) -> Floats:
    """Bisect for all draws at once. NaN where the root is below ``least``, ∞ above ``most``."""
    below, above = falling(np.asarray(float(least))) < 0, falling(np.asarray(float(most))) > 0
    low, high = np.full(below.shape, float(least)), np.full(below.shape, float(most))
    for _ in range(52):
        middle = (low + high) / 2
        positive = falling(middle) > 0
        low, high = np.where(positive, middle, low), np.where(positive, high, middle)
    return np.where(below, np.nan, np.where(above, np.inf, (low + high) / 2))

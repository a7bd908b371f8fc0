"""A life divided into intervals that each kill the same share of those who enter."""

from collections.abc import Mapping
from dataclasses import dataclass, field

import numpy as np
from numpy.typing import ArrayLike, NDArray

from sardina.models.distributions import Distribution

Floats = NDArray[np.float64]
YEAR = 365.0  # days
REPLACEMENT = 2.0  # survivors of one female's eggs: herself and a male


@dataclass(frozen=True)
class Life:
    """``known`` gives the observed days of some intervals by number; the egg stage is number 1."""

    intervals: int
    egg_days: float
    longevity_days: float
    fecundity: float
    known: Mapping[int, float] = field(default_factory=dict)


@dataclass(frozen=True)
class Schedule:
    """Durations in days and rates per day. Stages are the last axis, and draws the first if any."""

    alpha: Floats
    g: Floats
    duration: Floats

    @property
    def m(self) -> Floats:
        return self.g[..., None] / self.duration

    @property
    def end(self) -> Floats:
        return np.cumsum(self.duration, axis=-1)

    @property
    def start(self) -> Floats:
        end = self.end
        return np.concatenate([np.zeros_like(end[..., :1]), end[..., :-1]], axis=-1)

    @property
    def survivors(self) -> Floats:
        """How many of one female's eggs are alive at the end of each stage."""
        to_come = np.arange(self.duration.shape[-1])[::-1]
        return REPLACEMENT * np.exp(self.g[..., None] * to_come)

    def deaths(self, first_day: float, last_day: float) -> Floats:
        """M summed between two ages in days. The last stage's rate holds past the life span."""
        end = self.end
        end[..., -1] = np.inf
        days = np.minimum(end, last_day) - np.maximum(self.start, first_day)
        return np.asarray((self.m * np.maximum(days, 0)).sum(axis=-1))

    def at_age(self, ages: ArrayLike) -> Floats:
        """M per year from each birthday to the next: exp(−M) is the share surviving that year."""
        years = [self.deaths(a * YEAR, (a + 1) * YEAR) for a in np.atleast_1d(ages)]
        return np.stack(years, axis=-1)

    def curve(self, ages: ArrayLike) -> Floats:
        """G(1 + α)/(α·age) per year: the rate of a gnomonic interval that *ends* at each age.

        It lies above the rate of the year that follows, and does not preserve survival.
        """
        scale = self.g * (1 + self.alpha) / self.alpha
        return np.asarray(scale[..., None] / np.atleast_1d(np.asarray(ages, dtype=float)))


def solve(life: Life) -> Schedule:
    """The intervals that fill the life span, and the mortality that leaves two survivors."""
    return _schedule(life, np.asarray(life.egg_days, float), np.asarray(life.fecundity, float))


def simulate(
    life: Life,
    fecundity: Distribution | None,
    egg_days: Distribution | None,
    draws: int,
    seed: int,
) -> Schedule:
    """A schedule for each independent draw. What has no distribution keeps its value in ``life``.

    One seed gives the same fecundities whatever the egg duration.
    """
    shares = np.random.default_rng(seed).random((2, draws))
    eggs = fecundity.quantile(shares[0]) if fecundity else np.full(draws, life.fecundity, float)
    days = egg_days.quantile(shares[1]) if egg_days else np.full(draws, life.egg_days, float)
    return _schedule(life, days, eggs)


def _schedule(life: Life, egg_days: Floats, fecundity: Floats) -> Schedule:
    later = np.arange(2, life.intervals + 1)
    free = np.array([i for i in later if i not in life.known], dtype=int)
    if not set(life.known) <= set(later.tolist()):
        raise ValueError("A known duration must belong to an interval after the first.")
    if not len(free):
        raise ValueError("At least one interval after the first must have no known duration.")
    if not (np.all(egg_days > 0) and all(days > 0 for days in life.known.values())):
        raise ValueError("Durations must be positive.")
    if not np.all((fecundity > REPLACEMENT) & np.isfinite(fecundity)):
        raise ValueError("Fecundity must be finite and above 2.")
    left = life.longevity_days - egg_days - sum(life.known.values())
    if not np.all((left > 0) & np.isfinite(left)):
        raise ValueError("The egg stage and the known durations must be shorter than the life.")

    alpha = _alpha(left / egg_days, free - 2)
    duration = np.empty((*egg_days.shape, life.intervals))
    duration[..., 0] = egg_days
    duration[..., free - 1] = (egg_days * alpha)[..., None] * (1 + alpha[..., None]) ** (free - 2)
    for i, days in life.known.items():
        duration[..., i - 1] = days
    return Schedule(alpha, np.asarray(np.log(fecundity / REPLACEMENT) / life.intervals), duration)


def _alpha(total: Floats, powers: NDArray[np.int_]) -> Floats:
    """The root of Σ α(1 + α)^power = total.

    The log of the sum is convex and rising in ln α, so Newton's steps from above cannot overshoot.
    """
    target = np.log(total)
    x = target
    for _ in range(100):
        growth = np.logaddexp(0, x)
        terms = powers * growth[..., None]
        log_sum = np.logaddexp.reduce(terms, axis=-1)
        mean_power = np.exp(terms - log_sum[..., None]) @ powers
        step = (x + log_sum - target) / (1 + mean_power * np.exp(x - growth))
        x = x - step
        if np.all(np.abs(step) < 1e-12):
            return np.asarray(np.exp(x))
    raise ArithmeticError("The intervals could not be fitted to the life span.")

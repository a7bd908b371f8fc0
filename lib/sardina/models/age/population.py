"""A stock by year and age, and the kernels with which a model steps it forward and back."""

from dataclasses import dataclass
from functools import cached_property
from math import exp
from typing import Literal, NamedTuple

import numpy as np
from numpy.typing import NDArray

from sardina.models.jit import kernel
from sardina.models.stock_recruit import CURVES, Curve, Values, equilibrium_ssb

Array = NDArray[np.float64]
Weighting = Literal["none", "numbers", "biomass"]
WEIGHTINGS: tuple[Weighting, ...] = ("none", "numbers", "biomass")
SERIES = ("biomass", "ssb", "recruits", "f", "exploitable")


class Recruitment(NamedTuple):
    """Median recruits from the spawners of ``lag`` years before. A constant curve gives α.

    A Ricker curve may count only the spawners above ``threshold``.
    """

    curve: Curve | Literal["constant"]
    alpha: float
    beta: float = 0.0
    threshold: float = 0.0
    lag: int = 1

    def recruits(self, ssb: Values) -> Values:
        if self.curve == "constant":
            return self.alpha * np.ones_like(ssb)
        return CURVES[self.curve](np.maximum(ssb - self.threshold, 0), self.alpha, self.beta)

    def equilibrium(self, ssb_per_recruit: Values) -> Values:
        """The largest spawning biomass that replaces itself; zero where none does."""
        if self.curve == "constant":
            return self.alpha * ssb_per_recruit
        above = equilibrium_ssb(self.curve, ssb_per_recruit, self.alpha, self.beta)
        if not self.threshold:
            return above
        # Newton's steps fall to the upper root of this concave balance, or past its peak.
        gain = self.beta * above
        with np.errstate(all="ignore"):
            for _ in range(25):
                balance = gain - np.log1p(self.threshold / above) - self.beta * above
                slope = self.threshold / (above * (above + self.threshold)) - self.beta
                above = np.where((slope < 0) & (above > 0), above - balance / slope, np.nan)
        return np.where(above > 0, above + self.threshold, 0.0)


class Schedules(NamedTuple):
    """What is known of the fish, by year and age, and how a year's F is averaged for reporting.

    ``weight`` is at the start of the year. ``f_ages`` are the first and last position averaged,
    and ``f_weighting`` is a position in `WEIGHTINGS`.
    """

    m: Array
    weight: Array
    catch_weight: Array
    fecundity: Array
    spawn_time: float
    plus_group: bool
    f_ages: tuple[int, int]
    f_weighting: int


@dataclass(frozen=True, eq=False)
class Population:
    """Numbers at the start of each year and total F, in a model's own units.

    ``landed``, ``discarded`` and ``bycatch`` split the last year's F at age: the first two are the
    directed fleets', which reference points and projections scale.
    """

    years: NDArray[np.int64]
    first_age: int
    schedules: Schedules
    numbers: Array
    f: Array
    landed: Array
    discarded: Array
    bycatch: Array
    recruitment: Recruitment

    @cached_property
    def series(self) -> dict[str, Array]:
        return dict(zip(SERIES, summarise(self.numbers, self.f, self.schedules), strict=True))

    @cached_property
    def next_numbers(self) -> Array:
        """The survivors of the last year, and the curve's recruits."""
        s, numbers = self.schedules, np.zeros(self.numbers.shape[1])
        survive(self.numbers[-1], np.exp(-self.f[-1] - s.m[-1]), s.plus_group, numbers)
        numbers[0] = self.recruitment.recruits(self.series["ssb"][-self.recruitment.lag])
        return numbers


@kernel(inline="always")
def survive(numbers: Array, survival: Array, plus_group: bool, following: Array) -> None:
    """Age a year's fish into ``following``, whose recruits are left as they are."""
    for a in range(1, len(numbers)):
        following[a] = numbers[a - 1] * survival[a - 1]
    if plus_group:
        following[-1] += numbers[-1] * survival[-1]


@kernel(inline="always")
def survive_back(
    y: int, numbers: Array, survival: Array, plus_group: bool, by_log_n: Array, by_z: Array
) -> None:
    """The adjoint of `survive`: pass derivatives by year y + 1's log numbers back to year y."""
    last = numbers.shape[1] - 1
    for a in range(last + plus_group):
        older = min(a + 1, last)
        passed = by_log_n[y + 1, older]
        if older == last:
            passed *= numbers[y, a] * survival[y, a] / (numbers[y + 1, last] + 1e-300)
        by_log_n[y, a] += passed
        by_z[y, a] -= passed


@kernel
def summarise(numbers: Array, f: Array, s: Schedules) -> Array:
    """A row for each of `SERIES`. Exploitable biomass counts each age by its share of the top F."""
    out = np.zeros((len(SERIES), len(numbers)))
    for y in range(len(numbers)):
        top, shares = 1e-300, 0.0
        for a in range(numbers.shape[1]):
            n, top = numbers[y, a], max(top, f[y, a])
            out[0, y] += n * s.weight[y, a]
            out[1, y] += n * s.fecundity[y, a] * exp(-s.spawn_time * (f[y, a] + s.m[y, a]))
            out[4, y] += n * f[y, a] * s.catch_weight[y, a]
            if s.f_ages[0] <= a <= s.f_ages[1]:
                share = (1.0, n, n * s.weight[y, a])[s.f_weighting]
                out[3, y] += share * f[y, a]
                shares += share
        out[2, y], out[3, y], out[4, y] = numbers[y, 0], out[3, y] / shares, out[4, y] / top
    return out

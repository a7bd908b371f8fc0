"""Observing one year of a true stock, as its fishery and surveys have been observed lately."""

from dataclasses import dataclass
from typing import NamedTuple

import numpy as np
from numpy.typing import NDArray

from sardina.models.age.population import Array, Population

CYCLE = 6  # the last years' pattern of sampling repeats, which keeps every second or third year


class Year(NamedTuple):
    """One true year at age. ``hyperstability`` is catchability over its recent value."""

    numbers: Array
    z: Array
    caught: Array
    catch: float
    effort: float
    hyperstability: float


class Sample(NamedTuple):
    """An index or a total catch, and the shares of a sample of ages. NaN was not observed."""

    value: float
    cv: float
    shares: Array
    size: float


@dataclass(frozen=True, eq=False)
class Gear:
    """A source of data, with its history by year: NaN or zero where it has none.

    ``per_fish`` is what a fish adds to the value, and ``sampled`` to the ages. A negative ``time``
    is the year's average. An index ``of_fleet`` shares the fleet's catchability.
    """

    values: Array
    cv: Array
    sizes: Array
    per_fish: Array
    sampled: Array
    time: float = 0.0
    of_fleet: bool = False

    def present(self, numbers: Array, z: Array) -> Array:
        return numbers * (-np.expm1(-z) / z if self.time < 0 else np.exp(-self.time * z))

    def q(self, population: Population) -> float:
        """The catchability with which a population best explains the real index."""
        seen = self.values > 0
        if not seen.any():
            return np.nan
        present = self.present(population.numbers, population.f + population.schedules.m)
        expected = (present * self.per_fish).sum(axis=1)
        return float(np.exp(np.log(self.values[seen] / expected[seen]).mean()))

    def like(self, ahead: int) -> int:
        """The row of the history that a future year imitates."""
        cycle = min(CYCLE, len(self.values))
        return ahead % cycle - cycle

    def sample(self, ahead: int, value: float, fish: Array, rng: np.random.Generator) -> Sample:
        """A lognormal value and multinomial ages. The draws used do not depend on the stock."""
        row, shares = self.like(ahead), np.full(len(fish), np.nan)
        cv, size = float(self.cv[row]), float(self.sizes[row])
        error = np.exp(np.sqrt(np.log1p(cv**2)) * rng.standard_normal())
        picks, edges = rng.random(int(np.ceil(size))), np.cumsum(fish * self.sampled[-1])
        if len(picks) and edges[-1] > 0:
            ages: NDArray[np.int64] = np.searchsorted(edges, picks * edges[-1])
            shares = np.bincount(ages, minlength=len(fish)) / len(picks)
        return Sample(value * error, cv, shares, size * bool(np.isfinite(shares[0])))

    def survey(self, ahead: int, q: float, year: Year, rng: np.random.Generator) -> Sample:
        fish = self.present(year.numbers, year.z)
        value = q * (fish @ self.per_fish[-1]) * (year.hyperstability if self.of_fleet else 1)
        if not self.values[self.like(ahead)] > 0 or (self.of_fleet and not year.catch > 0):
            return self.sample(ahead, np.nan, 0 * fish, rng)
        return self.sample(ahead, value, fish, rng)

"""What is observed of a stock by year and age, before any model is chosen.

Weights are in kg and numbers in thousands, so totals are in tonnes. Arrays have a row for every
year from the first to the last, and NaN where nothing was observed.
"""

from dataclasses import dataclass, replace
from typing import Literal

import numpy as np
from numpy.typing import NDArray

from sardina.models.age.population import Array

__all__ = ["AgeObservations", "Survey"]

Measure = Literal["biomass", "numbers", "ssb", "exploitable", "recruits"]


@dataclass(frozen=True, eq=False)
class Survey:
    """An abundance index, taken when a share ``time`` of the year has passed.

    ``at_age`` is in any unit of numbers, and ``sample_size`` is that of an aged year. ``ages`` are
    the first and last age counted, in years. ``q`` is the index per tonne (per thousand fish for
    numbers and recruits) where that is known: exactly, or with the error ``q_cv``.
    """

    name: str
    measures: Measure
    time: float
    values: Array
    cv: Array
    at_age: Array
    sample_size: float
    ages: tuple[int, int]
    q: float | None = None
    q_cv: float = 0.0

    @property
    def aged(self) -> NDArray[np.bool_]:
        return np.asarray(self.at_age.sum(axis=1) > 0)

    def first(self, n: int) -> "Survey":
        """The survey in the first ``n`` years."""
        return replace(self, values=self.values[:n], cv=self.cv[:n], at_age=self.at_age[:n])


@dataclass(frozen=True, eq=False)
class AgeObservations:
    """One fleet's catch, the surveys and the biology.

    ``catch`` is a weight and has no gaps. A row of ``catch_at_age`` is either whole or all NaN.
    ``weight`` is that of a fish in the stock, and ``catch_weight`` in the catch.
    """

    years: NDArray[np.int64]
    first_age: int
    plus_group: bool
    catch_at_age: Array
    catch: Array
    effort: Array
    m: Array
    weight: Array
    catch_weight: Array
    maturity: Array
    spawn_time: float = 0.0
    surveys: tuple[Survey, ...] = ()

    @property
    def ages(self) -> NDArray[np.int64]:
        return self.first_age + np.arange(self.m.shape[1])

    @property
    def aged(self) -> NDArray[np.bool_]:
        """Whether each year's catch has ages."""
        return np.asarray(self.catch_at_age.sum(axis=1) > 0)

    def until(self, year: int) -> "AgeObservations":
        """The observations up to a year, without a survey that had not begun."""
        n = int((self.years <= year).sum())
        names = ("catch_at_age", "catch", "effort", "m", "weight", "catch_weight", "maturity")
        surveys = (survey.first(n) for survey in self.surveys)
        return replace(
            self,
            **{name: getattr(self, name)[:n] for name in ("years", *names)},
            surveys=tuple(survey for survey in surveys if np.isfinite(survey.values).any()),
        )

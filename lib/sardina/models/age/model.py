"""What ACE and ASAP each provide, so that one fit and one set of diagnostics serve both."""

from abc import ABC, abstractmethod
from dataclasses import dataclass, replace
from functools import cached_property
from typing import Self

import numpy as np
import pandas as pd
from numpy.typing import NDArray

from sardina.models.age.optimiser import Objective, Optimum, Parameters, minimise
from sardina.models.age.population import SERIES, Array, Population, Schedules, summarise
from sardina.models.age.reference import Reference


class AgeModel(ABC):
    """Data and settings, ready to fit. One instance serves one thread at a time.

    ``numbers`` and ``f``, by year and age, are as of the objective's latest call. ``catch`` is the
    reported weight removed in each year. ``scale`` names the parameter, a logarithm, that sets the
    size of the stock.
    """

    method: str
    scale: str
    years: NDArray[np.int64]
    catch: Array
    parameters: Parameters
    schedules: Schedules
    numbers: Array
    f: Array

    @abstractmethod
    def objective(self, stage: int) -> Objective:
        """The negative log likelihood with its penalties, in a stage of the search."""

    @abstractmethod
    def population(self, values: Array) -> Population: ...

    @abstractmethod
    def components(self, values: Array) -> dict[str, float]:
        """The terms of the objective."""

    @abstractmethod
    def indices(self, values: Array) -> pd.DataFrame:
        """survey, year, observed, predicted, sd (of the log), and whether the row was fitted."""

    @abstractmethod
    def compositions(self, values: Array) -> pd.DataFrame:
        """kind (landings, discards or index), source, year, age, observed and predicted shares,
        and sample_size, which is NaN where the likelihood has none."""

    @abstractmethod
    def catches(self, values: Array) -> pd.DataFrame:
        """kind (landings or discards), source, year, and the observed and predicted weight."""

    @abstractmethod
    def shortened(self, peel: int) -> Self:
        """The model without its last years."""

    @abstractmethod
    def blinded(self, years: int) -> Self:
        """The model that predicts the indices of its last years, but does not fit them."""

    @abstractmethod
    def with_m(self, factor: float) -> Self:
        """The model with natural mortality multiplied."""

    def fit(
        self,
        start: dict[str, float] | None = None,
        errors: bool = True,
        hold: dict[str, float] | None = None,
    ) -> "AgeFit":
        """Fit in phases from the guesses, or at once from ``start``, by name where it has one.

        ``hold`` fixes parameters by name. Without ``errors`` there is no Hessian either.
        """
        p, begin = self.parameters, None
        if hold:
            held = np.isin(p.names, list(hold))
            p = replace(p, start=_named(p, hold), phase=np.where(held, -1, p.phase))
        if start is not None:
            begin = np.where(p.phase < 0, p.start, _named(p, start))

        def outputs() -> Array:
            return summarise(self.numbers, self.f, self.schedules).ravel()

        return AgeFit(self, minimise(p, self.objective, begin, outputs if errors else None))


@dataclass(frozen=True, eq=False)
class AgeFit:
    """A model at the end of its search."""

    model: AgeModel
    optimum: Optimum

    @property
    def values(self) -> dict[str, float]:
        return dict(zip(self.model.parameters.names, self.optimum.values.tolist(), strict=True))

    @cached_property
    def population(self) -> Population:
        return self.model.population(self.optimum.values)

    @cached_property
    def reference(self) -> Reference:
        return Reference(self.population)

    @cached_property
    def series(self) -> pd.DataFrame:
        """year, catch, each of `SERIES` and its standard error X_sd, NaN without a Hessian."""
        errors, shape = self.optimum.errors, (len(SERIES), len(self.model.years))
        errors = np.full(shape, np.nan) if errors is None else errors.reshape(shape)
        spreads = {f"{name}_sd": row for name, row in zip(SERIES, errors, strict=True)}
        known = {"year": self.model.years, "catch": self.model.catch}
        return pd.DataFrame(known | self.population.series | spreads)


def _named(parameters: Parameters, given: dict[str, float]) -> Array:
    pairs = zip(parameters.names, parameters.start, strict=True)
    return np.array([given.get(name, guess) for name, guess in pairs])

"""ACE as an `AgeModel`."""

from dataclasses import replace
from functools import partial
from typing import Self

import numpy as np
import pandas as pd
from numpy.typing import NDArray

from sardina.models.ace import objective as at
from sardina.models.ace.design import SCALE_NAME, design
from sardina.models.ace.options import Options
from sardina.models.age.model import AgeModel
from sardina.models.age.observations import AgeObservations
from sardina.models.age.optimiser import Objective
from sardina.models.age.population import Array, Population, Recruitment, Schedules

__all__ = ["Ace"]

_EARLY_FLOOR = 0.5  # keeps any one component from taking over the first stage


class Ace(AgeModel):
    """``blind`` is the number of last years whose indices are predicted but not fitted.

    The yearly F is that of the oldest age, which is the most selected.
    """

    method = "ace"
    scale = SCALE_NAME

    def __init__(
        self, observations: AgeObservations, options: Options | None = None, blind: int = 0
    ) -> None:
        self.observations, self.options = observations, options or Options()
        self.design = design(observations, self.options, blind)
        o, d, oldest = observations, self.design.inputs, len(observations.ages) - 1
        self.years, self.catch, self.parameters = o.years, o.catch, self.design.parameters
        self._work = at.workspace(d, len(self.design.components))
        self.numbers, self.f = self._work.numbers, self._work.f
        weights = (np.array(w, float, order="C") for w in (o.weight, o.catch_weight))
        self.schedules = Schedules(
            d.m,
            next(weights),
            next(weights),
            d.fecundity,
            d.spawn_time,
            d.plus_group,
            (oldest, oldest),
            0,
        )

    def objective(self, stage: int) -> Objective:
        early = _EARLY_FLOOR * (stage < self.parameters.stages[-1])
        floors = np.maximum(self.design.floors, early)
        return partial(at.evaluate, self.design.inputs, floors, self._work)

    def components(self, values: Array) -> dict[str, float]:
        """The terms of the components that have data, and the priors."""
        terms, d = self._evaluate(values).terms.tolist(), self.design.inputs
        present = {self.design.components[c]: terms[c] for c in np.unique(d.component)}
        return present | {"priors": terms[-1]}

    def population(self, values: Array) -> Population:
        w, d = self._evaluate(values), self.design.inputs
        curve = Recruitment("constant", float(np.exp(values[at.SCALE])))
        if d.ricker:
            beta, threshold = w.curve.tolist()
            alpha = float(np.exp(values[at.LOG_ALPHA]))
            curve = Recruitment("ricker", alpha, beta, threshold, d.lag)
        f, none = w.f.copy(), np.zeros_like(w.selectivity)
        return Population(
            self.years, d.first_age, self.schedules, w.numbers.copy(), f, f[-1], none, none, curve
        )

    def selectivities(self, values: Array) -> Array:
        """One row: the fleet's."""
        return self._evaluate(values).selectivity[None].copy()

    def residuals(self, values: Array) -> pd.DataFrame:
        """component, year, age, observed, predicted, residual and sd (of the log), and fitted.

        For effort and recruitment, what is "observed" is the model's own F or recruits.
        """
        w, d = self._evaluate(values), self.design.inputs
        return pd.DataFrame(
            {
                "component": np.array(self.design.components)[d.component],
                "year": self.years[d.year],
                "age": np.where(d.component == at.CELLS, d.age + d.first_age, np.nan),
                "observed": w.predicted * np.exp(w.residual),
                "predicted": w.predicted.copy(),
                "residual": w.residual.copy(),
                "sd": np.where(np.isnan(d.sd), w.sigma[d.component], d.sd),
                "fitted": d.fitted,
            }
        )

    def spreads(self, values: Array) -> pd.DataFrame:
        """component, n, rmse, sigma, its basis (estimated, floor or stated), and objective."""
        w, d, rows = self._evaluate(values), self.design.inputs, []
        for c in np.unique(d.component[d.fitted]):
            own = (d.component == c) & d.fitted
            rmse, stated = np.sqrt(np.mean(w.residual[own] ** 2)), np.mean(d.sd[own])
            sigma, basis = stated, "stated"
            if np.isnan(stated):
                sigma, basis = w.sigma[c], "floor" if rmse < self.design.floors[c] else "estimated"
            rows.append((self.design.components[c], own.sum(), rmse, sigma, basis, w.terms[c]))
        return pd.DataFrame(rows, columns=["component", "n", "rmse", "sigma", "basis", "objective"])

    def saturated_years(self, values: Array) -> NDArray[np.int64]:
        """The years whose q·f is too near 1, or beyond it, for F = -ln(1 - q·f)."""
        d = self.design.inputs
        beyond = np.exp(values[at.LOG_Q]) * d.given > at.LARGEST_SHARE
        return self.years[d.year[(d.component == at.EFFORT) & beyond & d.effort_is_share]]

    def barren_years(self, values: Array) -> NDArray[np.int64]:
        """The years whose recruits came from spawners at or below a stated threshold."""
        w, d = self._evaluate(values), self.design.inputs
        low = w.ssb[: -d.lag] < d.threshold * (1 + at.SMALLEST_EXCESS)
        return self.years[d.lag :][low & d.ricker]

    def indices(self, values: Array) -> pd.DataFrame:
        d = self.design.inputs
        rows = self.residuals(values).assign(observed=np.exp(d.log_observed))
        rows = rows[d.component >= at.INDICES].reset_index(drop=True)
        rows["survey"] = rows["component"].str.removeprefix("index_")
        return rows[["survey", "year", "observed", "predicted", "sd", "fitted"]]

    def compositions(self, values: Array) -> pd.DataFrame:
        o = self.observations
        seen, caught = o.catch_at_age[o.aged], self._evaluate(values).caught[o.aged]
        return pd.DataFrame(
            {
                "kind": "landings",
                "source": "fleet",
                "year": np.repeat(self.years[o.aged], len(o.ages)),
                "age": np.tile(o.ages, len(seen)),
                "observed": (seen / seen.sum(axis=1, keepdims=True)).ravel(),
                "predicted": (caught / caught.sum(axis=1, keepdims=True)).ravel(),
                "sample_size": np.nan,
            }
        )

    def catches(self, values: Array) -> pd.DataFrame:
        predicted = (self._evaluate(values).caught * self.schedules.catch_weight).sum(axis=1)
        named = {"kind": "landings", "source": "fleet", "year": self.years}
        return pd.DataFrame(named | {"observed": self.catch, "predicted": predicted})

    def shortened(self, peel: int) -> Self:
        return type(self)(self.observations.until(int(self.years[-1]) - peel), self.options)

    def blinded(self, years: int) -> Self:
        return type(self)(self.observations, self.options, years)

    def with_m(self, factor: float) -> Self:
        return type(self)(replace(self.observations, m=self.observations.m * factor), self.options)

    def _evaluate(self, values: Array) -> at.Work:
        self.objective(self.parameters.stages[-1])(values, np.zeros_like(values))
        return self._work

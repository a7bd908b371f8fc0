"""ASAP as an `AgeModel`."""

from dataclasses import replace
from functools import partial
from typing import Self

import numpy as np
import pandas as pd

from sardina.models.age.model import AgeModel
from sardina.models.age.optimiser import Objective
from sardina.models.age.population import WEIGHTINGS, Array, Population, Recruitment, Schedules
from sardina.models.asap.arrays import FIRST_AGE, LAST_AGE, F, N, Penalties, pack, workspace
from sardina.models.asap.data import AsapData
from sardina.models.asap.layout import COMPONENTS, HALF_LOG_2PI, SCALE, layout, sigma, used_indices
from sardina.models.asap.objective import beverton_holt_terms, evaluate

__all__ = ["Asap"]


class Asap(AgeModel):
    """``blind`` is the number of last years whose indices are predicted but not fitted."""

    method = "asap"
    scale = SCALE

    def __init__(self, data: AsapData, blind: int = 0) -> None:
        self.data, self.years, self._layout = data, data.years, layout(data)
        self.parameters = self._layout.parameters
        self.catch = np.sum([fleet.landings.total for fleet in data.fleets], axis=0)
        self._inputs, self._observed, self._constants = pack(data, self._layout, blind)
        d, self._work = self._inputs, workspace(self._inputs)
        self.numbers, self.f = self._work.cells[N], self._work.cells[F]
        self.schedules = Schedules(
            d.m,
            d.weights[data.january_matrix],
            d.weights[data.landings_matrix],
            d.fecundity,
            d.spawn_time,
            True,
            (int(data.f_ages[0]), int(data.f_ages[1])),
            WEIGHTINGS.index(data.f_weighting),
        )

    def objective(self, stage: int) -> Objective:
        penalties, constants = self._penalties(stage)
        varying, fixed = partial(evaluate, self._inputs, penalties, self._work), constants.sum()
        return lambda values, gradient: varying(values, gradient) + fixed

    def components(self, values: Array) -> dict[str, float]:
        terms = self._evaluate(values) + self._work.components[:-1]
        return dict(zip(COMPONENTS, terms.tolist(), strict=True))

    def population(self, values: Array) -> Population:
        self._evaluate(values)
        d, w = self._inputs, self._work
        exerted = w.multiplier[:, -1:] * w.selectivity[d.blocks[:, -1]]
        landed, discarded = exerted * d.kept[::2, -1], exerted * d.kept[1::2, -1]
        directed = np.array([fleet.directed for fleet in self.data.fleets], float)
        return Population(
            self.years,
            self.data.first_age,
            self.schedules,
            self.numbers.copy(),
            self.f.copy(),
            directed @ landed,
            directed @ discarded,
            (1 - directed) @ landed,  # ASAP leaves these fleets' discards out
            Recruitment("beverton_holt", *beverton_holt_terms(d, values)),
        )

    def selectivities(self, values: Array) -> Array:
        """A row for each fleet block, and then for each index in use."""
        self._evaluate(values)
        return self._work.selectivity.copy()

    def indices(self, values: Array) -> pd.DataFrame:
        rows = self._rows(values).query("kind == 'index'").rename(columns={"source": "survey"})
        return rows.drop(columns="kind").reset_index(drop=True)

    def catches(self, values: Array) -> pd.DataFrame:
        rows = self._rows(values).query("kind != 'index'").drop(columns=["sd", "fitted"])
        removed = (rows["observed"] + rows["predicted"]).groupby([rows["kind"], rows["source"]])
        return rows[removed.transform("max") > 0].reset_index(drop=True)

    def compositions(self, values: Array) -> pd.DataFrame:
        rows, d, seen = self._rows(values), self._inputs, self._observed
        ages, limits = np.arange(d.m.shape[1]), d.sources[d.source]
        inside = (limits[:, [FIRST_AGE]] <= ages) & (ages <= limits[:, [LAST_AGE]])
        j, a = np.nonzero(inside & (d.counts.sum(axis=1, keepdims=True) > 0))
        named = rows.loc[j, ["kind", "source", "year"]].reset_index(drop=True)
        return named.assign(
            age=a + self.data.first_age,
            observed=seen.shares[j, a],
            predicted=self._work.shares[j, a],
            sample_size=seen.sample_size[j],
        )

    def shortened(self, peel: int) -> Self:
        return type(self)(self.data.until(int(self.years[-1]) - peel))

    def blinded(self, years: int) -> Self:
        return type(self)(self.data, years)

    def with_m(self, factor: float) -> Self:
        return type(self)(replace(self.data, m=self.data.m * factor))

    def _evaluate(self, values: Array) -> Array:
        """Fill the workspace as in the last stage, and return each component's constant."""
        penalties, constants = self._penalties(self.parameters.stages[-1])
        exact = penalties._replace(rounding=0.0)
        evaluate(self._inputs, exact, self._work, values, np.zeros_like(values))
        return constants

    def _penalties(self, stage: int) -> tuple[Penalties, Array]:
        """A penalty counts only while its parameters are estimated."""
        data, at, active = self.data, self._layout, self.parameters.active(stage)
        constants = self._constants + np.bincount(
            at.component, at.constant * active, len(COMPONENTS)
        )
        recruits = data.recruitment_weight * (0 <= data.phases.recruitment <= stage)
        numbers = data.first_numbers_prior.weight * (0 <= data.phases.first_numbers <= stage)
        recruit_sd, numbers_sd = sigma(data.recruitment_cv), sigma(data.first_numbers_prior.cv)
        for name, weight, sd in (
            ("recruit_devs", recruits, recruit_sd),
            ("N_year1", numbers, numbers_sd),
        ):
            terms = np.log(sd) + data.constants * HALF_LOG_2PI
            constants[COMPONENTS.index(name)] += weight * terms.sum()
        penalties = Penalties(
            at.centre,
            at.precision * active,
            at.logged,
            at.component,
            recruits / recruit_sd**2,
            float(recruits * data.constants),
            float(numbers),
            float(numbers / numbers_sd**2),
            10.0 ** (2 - stage) * (stage < self.parameters.stages[-1]),
        )
        return penalties, constants

    def _rows(self, values: Array) -> pd.DataFrame:
        self._evaluate(values)
        kinds = ("landings", "discards")
        names = [(kind, fleet.name) for fleet in self.data.fleets for kind in kinds]
        names += [("index", index.name) for index in used_indices(self.data)]
        rows = pd.DataFrame(np.array(names)[self._inputs.source], columns=["kind", "source"])
        return rows.assign(
            year=self.years[self._inputs.year],
            observed=self._observed.observed,
            predicted=self._work.predicted.copy(),
            sd=self._observed.sd,
            fitted=self._observed.fitted,
        )

"""Run a fishery for many draws of its uncertain parameters, and count what happens."""

from collections.abc import Mapping, Sequence
from dataclasses import dataclass, replace
from typing import Literal
from zlib import crc32

import numpy as np

from sardina.management.risk.probability import Chance, fan_quantiles
from sardina.management.risk.sensitivity import Floats, Sobol, rank_correlations, sobol_indices
from sardina.models.bioeconomics.fishery import Fishery, Strategy
from sardina.models.bioeconomics.simulation import Outcome, simulate
from sardina.models.distributions import Distribution, Normal

NOISE = "recruitment_noise"
EXPLAINED = ("biomass", "catch", "npv")
"""The outcomes whose sensitivity is measured."""
FANNED = ("biomass", "catch", "profit")
# Draws run in batches, so memory does not grow with their number.
_BATCH_DRAWS, _BATCH_CELLS = 20_000, 2_000_000


@dataclass(frozen=True)
class Point:
    """A limit is crossed at or below ``value``, and a target is reached at or above it.

    ``outcome`` is biomass, lowest_biomass, catch, npv or final_profit.
    """

    outcome: str
    kind: Literal["limit", "target"]
    value: float

    @property
    def indicator(self) -> str:
        return f"{self.outcome}_{self.kind}"

    def met(self, values: Floats) -> np.ndarray:
        # A quota equal to the point is solved for only to round-off, and must count as equal.
        slack = 1e-9 * abs(self.value)
        if self.kind == "limit":
            return values <= self.value + slack
        return values >= self.value - slack


@dataclass(frozen=True, eq=False)
class Experiment:
    """A fishery, its strategies, and the independent distributions of its uncertain parameters."""

    fishery: Fishery
    strategies: Mapping[str, Strategy]
    environment: Floats
    uncertain: Mapping[str, Distribution]
    noise: bool = True

    @property
    def widths(self) -> dict[str, int]:
        """Each source of uncertainty, with the random numbers that one draw of it takes."""
        noisy = self.noise and (self.fishery.recruitment.sigma > 0 or "sigma" in self.uncertain)
        return dict.fromkeys(self.uncertain, 1) | ({NOISE: len(self.environment)} if noisy else {})

    def only(self, name: str) -> "Experiment":
        """The same with one uncertain parameter and no recruitment noise."""
        return replace(self, uncertain={name: self.uncertain[name]}, noise=False)

    def run(self, uniform: Mapping[str, Floats], paths: bool = False) -> Outcome:
        """Simulate every strategy on the same uniform numbers, of (draw, width) for each source."""
        return simulate(
            self.fishery,
            list(self.strategies.values()),
            self.environment,
            parameters={n: d.quantile(uniform[n][:, 0]) for n, d in self.uncertain.items()},
            noise=Normal(0, 1).quantile(uniform[NOISE]) if NOISE in uniform else None,
            paths=paths,
        )


@dataclass(frozen=True, eq=False)
class Risk:
    """What a Monte Carlo run found.

    ``chances`` (by strategy and indicator) and ``shortfalls`` (a quota or harvest rate not taken in
    some year) count all ``draws``. The rest uses the first ``subset``: ``fans`` holds (quantile,
    strategy, year) for each of `FANNED`, ``outcomes`` (draw, strategy), and ``ranks`` each
    parameter's draws as shares of its distribution.
    """

    experiment: Experiment
    draws: int
    chances: Mapping[tuple[str, str], Chance]
    shortfalls: Mapping[str, Chance]
    subset: int
    fans: Mapping[str, Floats]
    outcomes: Mapping[str, Floats]
    ranks: Floats


def monte_carlo(experiment: Experiment, points: Sequence[Point], draws: int, seed: int) -> Risk:
    """Each source has its own random stream, so adding one leaves the others' draws as they are."""
    widths, names = experiment.widths, list(experiment.strategies)
    if not widths or draws < 1:
        raise ValueError("Monte Carlo needs something uncertain, and at least one draw.")
    streams = {name: np.random.default_rng([seed, crc32(name.encode())]) for name in widths}
    batch = min(_BATCH_DRAWS, _BATCH_CELLS // (len(names) * len(experiment.environment)))
    yearly = any(point.outcome == "final_profit" for point in points)
    counts = np.zeros((len(points) + 1, len(names)), dtype=np.int64)
    for first in range(0, draws, batch):
        size = min(batch, draws - first)
        uniform = {name: streams[name].random((size, width)) for name, width in widths.items()}
        outcome = experiment.run(uniform, paths=yearly or first == 0)
        values = _outcomes(experiment, uniform, outcome)
        events = [*(point.met(values[point.outcome]) for point in points), outcome.shortfall_years]
        counts += [np.count_nonzero(event, axis=0) for event in events]
        if first == 0:
            kept, fans = values, _fans(outcome)
            ranks = np.array([uniform[n][:, 0] for n in experiment.uncertain]).reshape(-1, size)
    chances = {
        (name, point.indicator): Chance(int(counts[i, k]), draws)
        for k, name in enumerate(names)
        for i, point in enumerate(points)
    }
    shortfalls = {name: Chance(int(n), draws) for name, n in zip(names, counts[-1], strict=True)}
    return Risk(experiment, draws, chances, shortfalls, min(batch, draws), fans, kept, ranks)


def correlations(risk: Risk) -> Floats:
    """Rank correlations of (outcome in `EXPLAINED`, strategy, uncertain parameter)."""
    return np.array([rank_correlations(risk.ranks, risk.outcomes[name].T) for name in EXPLAINED])


def sobol(experiment: Experiment, base: int, seed: int) -> Sobol:
    """Sobol indices of (outcome in `EXPLAINED`, strategy, source in `Experiment.widths`)."""

    def model(uniform: Mapping[str, Floats]) -> Floats:
        values = _outcomes(experiment, uniform, experiment.run(uniform))
        return np.vstack([values[name].T for name in EXPLAINED])

    found = sobol_indices(model, experiment.widths, base, seed)
    shape = len(EXPLAINED), len(experiment.strategies), -1
    return Sobol(**{name: rows.reshape(shape) for name, rows in vars(found).items()})


def _outcomes(
    experiment: Experiment, uniform: Mapping[str, Floats], outcome: Outcome
) -> dict[str, Floats]:
    values = {
        "biomass": outcome.final_biomass,
        "lowest_biomass": outcome.min_biomass,
        "catch": outcome.final_catch,
        "npv": outcome.npv,
    }
    if outcome.paths:
        economics, drawn = experiment.fishery.economics, experiment.uncertain.get("discount_rate")
        rate = drawn.quantile(uniform["discount_rate"]) if drawn else economics.discount_rate
        years = economics.first_discounted_year + len(experiment.environment) - 1
        values["final_profit"] = outcome.paths["profit"][:, :, -1] / (1 + rate) ** years
    return values


def _fans(outcome: Outcome) -> dict[str, Floats]:
    """Biomass has one more year than the others: what the last year leaves."""
    paths = {name: outcome.paths[name] for name in FANNED}
    paths["biomass"] = np.dstack([paths["biomass"], outcome.final_biomass])
    return {name: fan_quantiles(values) for name, values in paths.items()}

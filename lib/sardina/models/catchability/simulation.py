"""Simulated seasons with a known q, to show what the estimator can recover."""

from dataclasses import dataclass

import numpy as np

from sardina.models.catch_equation import baranov
from sardina.models.catchability.at_length import Estimate, Seasons, estimate_q
from sardina.models.catchability.transition import Array, growth_matrix

EDGES = np.arange(8.0, 23.0)
TRUE_Q = 3e-4 * np.exp(0.1 * (EDGES[:-1] - 8))


def simulate(
    seasons: int, noise: float, rng: np.random.Generator, is_catch: bool = False
) -> Seasons:
    """A sardine-like stock with `TRUE_Q`, uneven recruits and effort, and lognormal errors."""
    l_inf, k, m, warm_up = 25.0, 0.35, 0.7, 8
    growth, n = growth_matrix(EDGES, l_inf, k), len(TRUE_Q)
    selectivity = 1 / (1 + np.exp(9 - EDGES[:-1]))
    effort = rng.uniform(400, 1600, warm_up + seasons)
    numbers, cpue = np.zeros(n), []
    for trips in effort:
        numbers[:6] += 1e6 * rng.lognormal(0, 0.5) * rng.lognormal(0, 0.7, 6)
        f = TRUE_Q * selectivity * trips
        cpue.append(baranov(numbers, f, m) / trips if is_catch else 1e-3 * selectivity * numbers)
        numbers = growth @ (numbers * np.exp(-m - f))
    seen = np.array(cpue[warm_up:]) * rng.lognormal(0, noise, (seasons, n))
    return Seasons(
        np.arange(seasons), EDGES, seen, effort[warm_up:], np.full(n, m), selectivity, l_inf, k,
        is_catch, recruit_length=EDGES[6],
    )  # fmt: skip


@dataclass(frozen=True)
class Recovery:
    """Estimates from repeated simulations of one design."""

    seasons: int
    noise: float
    lengths: Array
    truth: Array
    estimates: tuple[Estimate, ...]

    @property
    def determined(self) -> float:
        """The share of all classes flagged as determined."""
        return float(np.mean([e.determined for e in self.estimates]))

    @property
    def error(self) -> float:
        """The median relative error of the determined classes."""
        gaps = np.concatenate([abs(e.q / self.truth - 1)[e.determined] for e in self.estimates])
        return float(np.median(gaps)) if len(gaps) else np.nan

    @property
    def coverage(self) -> float:
        """The share of their 95% intervals that hold the truth."""
        inside = np.concatenate(
            [
                ((e.lower < self.truth) & (self.truth < e.upper))[e.determined]
                for e in self.estimates
            ]
        )
        return float(inside.mean()) if len(inside) else np.nan


def recover(
    seasons: int, noise: float, seed: int, is_catch: bool = False, repeats: int = 20
) -> Recovery:
    """Simulate and estimate `repeats` times."""
    rng = np.random.default_rng(seed)
    runs = [simulate(seasons, noise, rng, is_catch) for _ in range(repeats)]
    estimates = tuple(estimate_q(data, noise=noise * np.sqrt(2)) for data in runs)
    return Recovery(seasons, noise, runs[0].lengths, TRUE_Q, estimates)

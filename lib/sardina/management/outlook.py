"""One season ahead: what each catch would do to every draw of the stock."""

from typing import NamedTuple

import numpy as np
import pandas as pd

from sardina.management.rules import Formula
from sardina.models.age.population import Array, Recruitment
from sardina.models.assessment import Assessment
from sardina.models.catch_equation import baranov
from sardina.models.stock_recruit import Values

HIGHEST_F = 10.0


class Outcome(NamedTuple):
    """By draw: the rule's biomass a season later, and whether the catch could not be taken."""

    biomass: Array
    short: Array


def schaefer(draws: pd.DataFrame, catch: float) -> Outcome:
    """CMSY++'s step, whose growth is reduced below a quarter of k, without process error."""
    b, r, k = (draws[name].to_numpy() for name in ("next_biomass", "r", "k"))
    left = b + r * b * (1 - b / k) * np.minimum(1, 4 * b / k) - catch
    return Outcome(np.maximum(left, 0), left < 0)


def catch_at(ages: pd.DataFrame, f: Values) -> Values:
    """The landings of the estimated stock at each fully selected F; ``ages`` is at_age.csv."""
    a = {name: ages[name].to_numpy() for name in ages}
    kept = np.divide(a["landed"], a["selectivity"], out=0.0 * a["m"], where=a["selectivity"] > 0)
    fishing = np.asarray(f)[..., None] * a["selectivity"]
    return baranov(a["next_numbers"], fishing, a["m"] + a["bycatch"]) @ (kept * a["catch_weight"])


def older_biomass(ages: pd.DataFrame) -> float:
    """The biomass of ages 1 and older at the start of the season."""
    return float((ages["next_numbers"] * ages["weight"])[ages["age"] >= 1].sum())


def scales(assessment: Assessment) -> Array:
    """Each draw's exploitable biomass over the estimate's."""
    return assessment.draws["next_biomass"].to_numpy(float) / assessment.estimate("next_biomass")[0]


def by_age(
    assessment: Assessment, ages: pd.DataFrame, catch: float, formula: Formula, seed: int
) -> Outcome:
    """Draws share the estimated age structure, scaled to their biomass; recruits are lognormal.

    A catch that `HIGHEST_F` cannot take is fished at that F, and marked short.
    """
    a, draws, scale = {c: ages[c].to_numpy() for c in ages}, assessment.draws, scales(assessment)
    grid = np.linspace(0, HIGHEST_F, 4001)
    taken = np.maximum.accumulate(catch_at(ages, grid))
    z = a["m"] + a["bycatch"] + np.interp(catch / scale, taken, grid)[:, None] * a["selectivity"]
    numbers = scale[:, None] * a["next_numbers"]
    spawning = a["fecundity"] * np.exp(-a["spawn_time"] * z)
    following = np.roll(numbers * np.exp(-z), 1, axis=1)
    following[:, -1] += following[:, 0] * bool(a["plus_group"][0])

    lag = int(a["lag"][0])
    parents = (numbers * spawning).sum(axis=1)
    if lag > 1:
        parents = scale * assessment.series["ssb"].iloc[1 - lag]
    alpha, beta, threshold = draws[["alpha", "beta", "threshold"]].to_numpy(float).T
    noise = np.random.default_rng(seed).standard_normal(len(scale))
    following[:, 0] = Recruitment(a["curve"][0], alpha, beta, threshold).recruits(parents)
    following[:, 0] *= np.exp(assessment.estimate("recruitment_sd")[0] * noise)
    weights = {
        "plan": a["landed"] * a["catch_weight"],
        "spawning": spawning,
        "quota": a["weight"] * (a["age"] >= 1),
    }
    return Outcome((following * weights[formula]).sum(axis=1), catch / scale > taken[-1])

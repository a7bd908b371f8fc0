"""The method on simulated fisheries whose true state is known."""

from dataclasses import dataclass

import numpy as np

from sardina.models.mlcp.parabola import Floats, Window, fit

YEARS = 50
GROWTH = 0.5  # per year
NOISE = 0.2  # standard deviation of log fishing pressure

_TIME = np.linspace(0, 1, YEARS)
# Each fishery's intrinsic growth rate, and its median fishing pressure in each year.
FISHERIES: dict[str, tuple[float, Floats]] = {
    "mined": (0.0, 0.25 / (1 + np.exp(-12 * (_TIME - 0.5)))),
    "overfished": (GROWTH, 0.01 + 1.2 * _TIME**2),
    "lost_market": (GROWTH, 0.06 * np.exp(-(((_TIME - 0.5) / 0.25) ** 2))),
    "steady": (GROWTH, 0.2 * np.minimum(0.05 + 3 * _TIME, 1)),
}


@dataclass(frozen=True)
class Trial:
    """Replicates (rows) of one fishery, in units of its unfished biomass, and the fit to each.

    ``biomass`` is what is left at the end of each year.
    """

    fishery: str
    msy: float
    catch: Floats
    biomass: Floats
    fits: tuple[Window, ...]


def trial(fishery: str, seed: int, replicates: int) -> Trial:
    """Fish a stock with logistic growth from its unfished state, and fit the catches."""
    growth, pressure = FISHERIES[fishery]
    rng = np.random.default_rng([seed, list(FISHERIES).index(fishery)])
    harvest = -np.expm1(-pressure * rng.lognormal(0, NOISE, (replicates, YEARS)))
    catch, biomass = np.empty_like(harvest), np.empty_like(harvest)
    b = np.ones(replicates)
    for year in range(YEARS):
        catch[:, year] = harvest[:, year] * b
        b = biomass[:, year] = b + growth * b * (1 - b) - catch[:, year]
    return Trial(fishery, growth / 4, catch, biomass, tuple(fit(1, row) for row in catch))

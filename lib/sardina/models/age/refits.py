"""The same model fitted again: from other starts, with fewer years, and along a profile."""

from collections.abc import Callable, Sequence
from math import log

import numpy as np
import pandas as pd

from sardina.models.age.model import AgeFit, AgeModel
from sardina.models.diagnostics import Peel

__all__ = ["hindcast", "jitter", "retrospective"]

STARTS = 10
PEELS = 5
FEWEST_YEARS = 8
LOWER_BY = 0.01  # a smaller fall in the objective is no better a fit
M_FACTORS = (0.5, 0.65, 0.8, 0.9, 1.0, 1.1, 1.25, 1.5)
SCALE_FACTORS = (0.5, 0.65, 0.8, 0.9, 1.0, 1.1, 1.25, 1.5, 2.0)


@np.errstate(all="ignore")
def jitter(first: AgeFit, seed: int, starts: int = STARTS) -> tuple[AgeFit, pd.DataFrame]:
    """The fit to use, and a row for each search; start 0 is ``first``.

    Each estimate is moved by a normal deviate of 0.3, or a fifth of its range if that is less.
    A search replaces ``first`` if it converges clearly lower, or as low where ``first`` did not.
    """
    model, p, rng = first.model, first.model.parameters, np.random.default_rng(seed)
    centre = first.optimum.values if np.isfinite(first.optimum.objective) else p.start
    width = p.upper - p.lower
    fits = [first]
    for _ in range(starts):
        moved = centre + rng.normal(0, np.minimum(0.3, width / 5))
        inside = np.clip(moved, p.lower + width / 1000, p.upper - width / 1000)
        fits.append(model.fit(dict(zip(p.names, inside, strict=True)), errors=False))
    objectives = np.array([fit.optimum.objective for fit in fits])
    bar = objectives[0] + (-LOWER_BY if first.optimum.converged else LOWER_BY)
    used = 0
    for i in np.argsort(objectives):
        better = i and fits[i].optimum.stationary and not objectives[i] >= bar
        if better and (again := model.fit(fits[i].values)).optimum.converged:
            used, fits[i] = int(i), again
            break
    rows = [{"start": i, "used": i == used} | _outcome(fit) for i, fit in enumerate(fits)]
    return fits[used], pd.DataFrame(rows)


def retrospective(fit: AgeFit, peels: int = PEELS) -> list[Peel]:
    """Refits without the last 1, 2, … years; none if the fit itself did not converge."""
    found = []
    for peel in _peels(fit, peels):
        refit = _refit(fit.model.shortened(peel), fit, errors=True)
        found.append(Peel(peel, refit.optimum.converged, refit.series))
    return found


def hindcast(fit: AgeFit, peels: int = PEELS) -> pd.DataFrame:
    """Each recent index value, predicted by a fit to all the catches but only earlier indices.

    ``naive`` is that index's previous value.
    """
    rows = []
    for peel in _peels(fit, peels):
        refit, year = _refit(fit.model.blinded(peel), fit), int(fit.model.years[-peel])
        frame = refit.model.indices(refit.optimum.values).sort_values("year", kind="stable")
        for survey, index in frame[frame["observed"] > 0].groupby("survey", sort=False):
            before = index[(index["year"] < year) & index["fitted"]]
            if len(before):
                naive, converged = before["observed"].iloc[-1], refit.optimum.stationary
                now = index.loc[index["year"] == year, ["observed", "predicted"]]
                rows += [(survey, year, *pair, naive, converged) for pair in now.to_numpy()]
    columns = ["survey", "year", "observed", "predicted", "naive", "converged"]
    return pd.DataFrame(rows[::-1], columns=columns).astype({"converged": bool})


def profile_m(fit: AgeFit, factors: Sequence[float] = M_FACTORS) -> pd.DataFrame:
    """The best fit, by component, with natural mortality multiplied by each factor."""
    return _profile(fit, factors, lambda x, near: _refit(fit.model.with_m(x), near))


def profile_scale(fit: AgeFit, factors: Sequence[float] = SCALE_FACTORS) -> pd.DataFrame:
    """The best fit, by component, with the stock's scale held at multiples of its estimate."""
    name, centre = fit.model.scale, fit.values[fit.model.scale]
    return _profile(
        fit, factors, lambda x, near: _refit(fit.model, near, hold={name: centre + log(x)})
    )


def _profile(
    fit: AgeFit, factors: Sequence[float], refit: Callable[[float, AgeFit], AgeFit]
) -> pd.DataFrame:
    """Walk outwards from the fit, each search starting where its neighbour ended."""
    if not fit.optimum.converged:
        return pd.DataFrame(columns=["factor", "converged", "objective", "ssb"])
    rows, nearest = [], {True: fit, False: fit}
    for factor in sorted(factors, key=lambda x: abs(log(x))):
        point = refit(factor, nearest[factor > 1])
        if point.optimum.stationary:
            nearest[factor > 1] = point
        terms = point.model.components(point.optimum.values)
        rows.append({"factor": factor} | _outcome(point) | terms)
    return pd.DataFrame(rows).sort_values("factor", ignore_index=True)


def _peels(fit: AgeFit, most: int) -> range:
    spare = len(fit.model.years) - FEWEST_YEARS
    return range(1, min(most, spare) + 1 if fit.optimum.converged else 0)


@np.errstate(all="ignore")
def _refit(
    model: AgeModel, near: AgeFit, errors: bool = False, hold: dict[str, float] | None = None
) -> AgeFit:
    """From a neighbouring fit, or from the guesses if that fails."""
    warm = model.fit(near.values, errors, hold)
    settled = warm.optimum.converged if errors else warm.optimum.stationary
    return warm if settled else model.fit(None, errors, hold)


def _outcome(fit: AgeFit) -> dict[str, float]:
    return {
        "converged": fit.optimum.stationary,
        "objective": fit.optimum.objective,
        "ssb": float(fit.population.series["ssb"][-1]),
    }

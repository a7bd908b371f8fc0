"""The checks of an age model's fit."""

import math

import numpy as np
import pandas as pd

from sardina.models.age.model import AgeFit
from sardina.models.age.optimiser import GRADIENT_LIMIT
from sardina.models.age.refits import LOWER_BY
from sardina.models.age.residuals import mean_ages
from sardina.models.assessment import Check, judged
from sardina.models.diagnostics import mase, runs_test

LARGEST_CV = 0.5
SAME_SSB = 0.01
RUNS_LEVEL = 0.05
FEWEST_RESIDUALS = 6  # fewer cannot fail the runs test
FEWEST_FORECASTS = 3


def convergence(fit: AgeFit) -> list[Check]:
    """The blocking checks that need no refit and no reference point."""
    optimum, last = fit.optimum, fit.series.iloc[-1]
    cv = float(last["ssb_sd"] / last["ssb"]) if last["ssb"] > 0 else math.nan
    return [
        Check("gradient", judged(optimum.stationary), optimum.gradient, GRADIENT_LIMIT, True),
        Check("hessian", judged(optimum.root is not None), math.nan, math.nan, True),
        _check("scale", cv, LARGEST_CV, cv <= LARGEST_CV, blocking=True),
    ]


def jittered_starts(starts: pd.DataFrame) -> Check:
    """How far below the fit in use any search ended with another last spawning biomass."""
    used, others = starts[starts["used"]].iloc[0], starts[~starts["used"]]
    differs = (others["ssb"] / used["ssb"] - 1).abs() > SAME_SSB
    gain = float(np.nanmax([0.0, *(used["objective"] - others.loc[differs, "objective"])]))
    if gain <= LOWER_BY and not starts.loc[starts["start"] > 0, "converged"].any():
        gain = math.nan
    return _check("jitter", gain, LOWER_BY, gain <= LOWER_BY, blocking=True)


def bounds(fit: AgeFit) -> Check:
    names = fit.optimum.on_bounds
    return Check("bounds", judged(not names), len(names), 0, False, "; ".join(names))


def residual_runs(fit: AgeFit) -> list[Check]:
    """A runs test of each fitted index, and of each composition's mean age."""
    indices = fit.model.indices(fit.optimum.values)
    indices = indices[indices["fitted"].astype(bool)]
    groups = [("runs", name, rows) for name, rows in indices.groupby("survey", sort=False)]
    for (kind, name), rows in mean_ages(fit).groupby(["kind", "source"], sort=False):
        groups.append((f"runs_{kind}_age", name, rows))
    found = []
    for check, name, rows in groups:
        ordered = rows.sort_values("year")
        residuals = ordered["observed"] - ordered["predicted"]
        p = runs_test(residuals) if residuals.count() >= FEWEST_RESIDUALS else math.nan
        found.append(_check(check, p, RUNS_LEVEL, p >= RUNS_LEVEL, str(name)))
    return found


def hindcast_skill(forecasts: pd.DataFrame) -> list[Check]:
    """The MASE of each index's logarithm, over the refits that converged."""
    found = []
    for survey, rows in forecasts.groupby("survey"):
        cases = rows.loc[rows["converged"], ["observed", "predicted", "naive"]].to_numpy(float)
        score = mase(*np.log(cases).T) if len(cases) >= FEWEST_FORECASTS else math.nan
        found.append(_check("hindcast", score, 1, score < 1, str(survey)))
    return found or [_check("hindcast", math.nan, 1, False)]


def _check(
    name: str, value: float, limit: float, passed: bool, subject: str = "", blocking: bool = False
) -> Check:
    verdict = "untested" if math.isnan(value) else judged(passed)
    return Check(name, verdict, value, limit, blocking, subject)

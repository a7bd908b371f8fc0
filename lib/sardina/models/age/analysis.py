"""From the fit of any age model to an `Assessment`, and to what a closed loop starts from."""

from collections.abc import Sequence
from dataclasses import replace

import numpy as np
import pandas as pd

from sardina.models.age import checks
from sardina.models.age.model import AgeFit
from sardina.models.age.population import SERIES, Array, Population
from sardina.models.age.reference import Reference
from sardina.models.age.residuals import recruit_pairs
from sardina.models.assessment import DRAWS, Assessment, Check, checks_table, judged
from sardina.models.diagnostics import Peel, rho_check

__all__ = ["assess"]

POINTS = ("f_01", "f_max", "f_30", "f_40")
AT_MSY = ("msy", "f_msy", "f_msy_full", "ssb_msy", "b_msy", "b_over_bmsy", "f_over_fmsy")
RECRUITMENT = ("alpha", "beta", "threshold", "steepness", "r0", "ssb0")
QUANTITIES = (*AT_MSY, "next_biomass", "next_ssb", *POINTS, *RECRUITMENT)
RETROSPECTIVE = ("ssb", "f")
_Z = 1.959964
_SMALL = 1e-4
_WIDEST = 1000  # limits of B/Bmsy further apart than this factor say nothing of the stock


@np.errstate(all="ignore")
def assess(
    fit: AgeFit,
    starts: pd.DataFrame,
    peels: Sequence[Peel],
    forecasts: pd.DataFrame,
    seed: int,
    draws: int = DRAWS,
) -> Assessment:
    """``starts``, ``peels`` and ``forecasts`` come from `refits`.

    Besides the usual columns, an estimate has the ``status`` of its search, and the numbers of
    draws that are ``undefined``, which its limits leave out, or ``at_limit``, which they keep.
    """
    populations = draw_populations(fit, draws, seed)
    results = [_quantities(population) for population in populations]
    drawn = pd.DataFrame([found for found, _ in results], columns=list(QUANTITIES), dtype=float)
    drawn = drawn.where(np.isfinite(drawn))
    best, status = _quantities(fit.population)

    estimates = pd.DataFrame({"quantity": QUANTITIES, "estimate": [best[q] for q in QUANTITIES]})
    estimates["lower"], estimates["upper"] = drawn.quantile([0.025, 0.975]).to_numpy()
    estimates["status"] = [status.get(q, "") for q in QUANTITIES]
    estimates["undefined"] = drawn.isna().sum().to_numpy()
    estimates["at_limit"] = [sum(s.get(q) == "at_limit" for _, s in results) for q in QUANTITIES]
    residuals = recruit_pairs(fit.population)["residual"]
    plain = {
        "recruitment_sd": residuals.std(skipna=False),
        "recruitment_bias": residuals.mean(skipna=False),
        "objective": fit.optimum.objective,
    }
    rest = pd.DataFrame(plain.items(), columns=["quantity", "estimate"])
    estimates = pd.concat([estimates, rest.assign(status="", undefined=0, at_limit=0)])

    series = fit.series.copy()
    for name in SERIES:
        spread = np.exp(_Z * series[f"{name}_sd"] / series[name])
        series[f"{name}_lower"], series[f"{name}_upper"] = (
            series[name] / spread,
            series[name] * spread,
        )
    paths = [_paths(p, found) for p, (found, _) in zip(populations, results, strict=True)]
    for name, path in _paths(fit.population, best).items():
        cloud = pd.DataFrame([p[name] for p in paths], columns=range(len(path)), dtype=float)
        series[name] = path
        series[f"{name}_lower"], series[f"{name}_upper"] = cloud.quantile([0.025, 0.975]).to_numpy()

    found = status["f_msy"] == "found" and bool(np.isfinite(best["b_over_bmsy"]))
    least, most = drawn["b_over_bmsy"].quantile([0.025, 0.975])
    found = found and not most > _WIDEST * least
    table = [
        *checks.convergence(fit),
        checks.jittered_starts(starts),
        Check("reference_points", judged(found), np.nan, np.nan, True, "f_msy"),
        checks.bounds(fit),
        *checks.residual_runs(fit),
        *(rho_check(series, peels, column) for column in RETROSPECTIVE),
        *checks.hindcast_skill(forecasts),
    ]
    estimates = estimates.reset_index(drop=True)
    return Assessment(fit.model.method, series, estimates, checks_table(table), drawn)


def draw_populations(fit: AgeFit, size: int, seed: int) -> list[Population]:
    """Joint draws of F, the stock-recruit curve and the numbers; none unless the fit converged.

    Log numbers follow a draw's direction linearly, as in the delta method. Run through the model,
    a whole draw would leave the curved ridge on which recruitment deviations make up for the
    curve, and give stocks that the data rule out.
    """
    optimum, model, numbers = fit.optimum, fit.model, fit.population.numbers
    if optimum.root is None or not optimum.stationary:
        return []
    whole = optimum.draws(size, np.random.default_rng(seed))
    small = replace(optimum, root=_SMALL * optimum.root).draws(size, np.random.default_rng(seed))
    found = []
    for far, near in zip(whole, small, strict=True):
        moved = model.population(near).numbers
        ratio = np.divide(moved, numbers, out=np.ones_like(numbers), where=numbers > 0)
        found.append(replace(model.population(far), numbers=numbers * ratio ** (1 / _SMALL)))
    return found


def numbers_at_age(fit: AgeFit) -> pd.DataFrame:
    """year, age, numbers at the start of the year, and total F."""
    p = fit.population
    year, age = np.indices(p.numbers.shape).reshape(2, -1)
    cells = {"numbers": p.numbers.ravel(), "f": p.f.ravel()}
    return pd.DataFrame({"year": p.years[year], "age": p.first_age + age} | cells)


@np.errstate(all="ignore")
def at_age(fit: AgeFit) -> pd.DataFrame:
    """Next year's numbers with the last year's schedules, and constants repeated in each row.

    F at age is ``bycatch`` plus a multiplier times ``selectivity``, of which ``landed`` is kept.
    """
    p, s = fit.population, fit.population.schedules
    return pd.DataFrame(
        {
            "age": p.first_age + np.arange(len(p.landed)),
            "next_numbers": p.next_numbers,
            "m": s.m[-1],
            "weight": s.weight[-1],
            "catch_weight": s.catch_weight[-1],
            "fecundity": s.fecundity[-1],
            "selectivity": (p.landed + p.discarded) / p.landed.max(),
            "landed": p.landed / p.landed.max(),
            "bycatch": p.bycatch,
            "spawn_time": s.spawn_time,
            "plus_group": s.plus_group,
            "curve": p.recruitment.curve,
            "lag": p.recruitment.lag,
        }
    )


def _quantities(population: Population) -> tuple[dict[str, float], dict[str, str]]:
    """Each of `QUANTITIES`, and how the search behind it ended."""
    found = dict.fromkeys(QUANTITIES, np.nan)
    if not (np.isfinite(population.numbers).all() and 0 < population.landed.max() < np.inf):
        return found, dict.fromkeys((*AT_MSY, *POINTS), "none")
    reference, curve = Reference(population), population.recruitment
    points = reference.multipliers
    status: dict[str, str] = dict.fromkeys(AT_MSY, points["f_msy"].status)
    found |= reference.quantities
    for name in POINTS:
        status[name] = points[name].status
        found[name] = np.nan if status[name] == "none" else reference.reported(points[name].f)
    found |= {"alpha": curve.alpha, "beta": curve.beta, "threshold": curve.threshold}
    if (ssb0 := float(curve.equilibrium(reference.unfished_per_recruit))) > 0:
        r0 = ssb0 / reference.unfished_per_recruit
        found |= {"ssb0": ssb0, "r0": r0, "steepness": float(curve.recruits(ssb0 / 5)) / r0}
    return found, status


def _paths(population: Population, found: dict[str, float]) -> dict[str, Array]:
    """The last year's status carried back in proportion to SSB and to the reported F."""
    ssb, f = population.series["ssb"], population.series["f"]
    return {
        "b_over_bmsy": found["b_over_bmsy"] * ssb / ssb[-1],
        "f_over_fmsy": found["f_over_fmsy"] * f / f[-1],
        "f_full": population.f.max(axis=1),
    }

"""How each procedure did, with the error that comes from a finite number of replicates."""

from collections.abc import Mapping

import numpy as np
import pandas as pd
from numpy.typing import NDArray
from scipy.special import stdtrit

from sardina.management.mse.assessors import FAILED, NOT_FITTED, RESTARTED
from sardina.management.mse.loop import Paths
from sardina.management.mse.truth import Truth
from sardina.management.risk.probability import Chance
from sardina.management.rules import Rule
from sardina.models.age.population import Array

OVERFISHED = 0.5  # of the spawning biomass at MSY
SHARES = ("below_bmin", "ever_below_bmin", "overfished", "overfishing", "closures", "capped")
COLUMNS = ("procedure", "metric", "value", "mc_error", "lower", "upper", "replicates")


def watched(truth: Truth, paths: Paths, rule: Rule) -> tuple[Array, Array]:
    """The true biomass to which a rule applies, and each replicate's true BMIN."""
    biomass = {"plan": paths.exploitable, "spawning": paths.ssb, "quota": paths.older}
    at_msy = truth.points["ssb_msy" if rule.formula == "spawning" else "b_msy"]
    return biomass[rule.formula], rule.threshold(at_msy) * np.ones_like(at_msy)


def outcomes(truth: Truth, paths: Paths, rule: Rule) -> dict[str, Array]:
    """Each metric for each replicate. BMIN is that of ``rule``, whatever set the catches."""
    biomass, bmin = watched(truth, paths, rule)
    below, catch = biomass < bmin[:, None], paths.catch
    changes, level = np.abs(np.diff(catch)).sum(axis=1), (catch[:, 1:] + catch[:, :-1]).sum(axis=1)
    found = {
        "below_bmin": below.mean(axis=1),
        "ever_below_bmin": below.any(axis=1) * 1.0,
        "overfished": (paths.ssb < OVERFISHED * truth.points["ssb_msy"][:, None]).mean(axis=1),
        "overfishing": (paths.f > truth.points["f_msy_full"][:, None]).mean(axis=1),
        "catch": catch.mean(axis=1),
        "catch_variation": np.divide(2 * changes, level, out=0 * level, where=level > 0),
        "closures": (paths.f == 0).mean(axis=1),
        "capped": paths.capped.mean(axis=1),
    }
    if e := truth.world.economics:
        delay = e.first_discounted_year + np.arange(catch.shape[1])
        found["npv"] = paths.profit @ (1 + e.discount_rate) ** -delay.astype(float)
    return found


def risk_interval(shares: Array) -> tuple[float, float]:
    """95% limits of a mean of shares, one from each replicate.

    Each replicate counts as one binomial trial. That is cautious: bad years come in runs, and a few
    lucky replicates cannot show how long those are.
    """
    return Chance(float(shares.sum()), len(shares)).interval  # type: ignore[arg-type]


def performance(truth: Truth, results: Mapping[str, Paths], rule: Rule) -> pd.DataFrame:
    """A row for each procedure and metric: the mean, its standard error and its 95% limits.

    ``fits``, ``restarted_fits`` and ``failed_fits`` are counts, and have no error.
    """
    rows, n = [], len(truth.replicates)
    for name, paths in results.items():
        for metric, x in outcomes(truth, paths, rule).items():
            mean, error = float(x.mean()), _error(x)
            half = error * stdtrit(n - 1, 0.975)
            limits = risk_interval(x) if metric in SHARES else (mean - half, mean + half)
            rows.append((name, metric, mean, error, *limits, n))
        counts: dict[str, NDArray[np.bool_]] = {
            "fits": paths.fit != NOT_FITTED,
            "restarted_fits": paths.fit == RESTARTED,
            "failed_fits": paths.fit == FAILED,
        }
        rows += [(name, k, x.sum(), np.nan, np.nan, np.nan, n) for k, x in counts.items()]
    return pd.DataFrame(rows, columns=list(COLUMNS))


def no_performance() -> pd.DataFrame:
    """The columns of the result file, for a stock that could not be tested."""
    return pd.DataFrame(columns=[*COLUMNS, "scenario", "loop"])


def _error(x: Array) -> float:
    return float(x.std(ddof=1) / np.sqrt(len(x))) if len(x) > 1 else np.nan

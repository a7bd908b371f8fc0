"""ACE's own tests of a fit: Monte Carlo over M and the parameters, and Kolmogorov-Smirnov."""

from collections.abc import Iterator
from dataclasses import dataclass, replace

import numpy as np
import pandas as pd
from scipy import stats

from sardina.models.ace.design import log_sd
from sardina.models.age.model import AgeFit
from sardina.models.age.reference import Reference
from sardina.models.assessment import Assessment, Check, checks_table, judged

INPUTS = ("m_factor", "q_effort", "alpha", "beta", "threshold")
OUTPUTS = ("ssb", "next_biomass", "msy", "f_msy", "b_over_bmsy", "f_over_fmsy")
LEVEL = 0.05


@dataclass(frozen=True, eq=False)
class MonteCarlo:
    """``draws`` has a column for each of `INPUTS` and `OUTPUTS`, and no row from a failed refit."""

    draws: pd.DataFrame
    m_cv: float
    refits: int
    failed: int

    @property
    def summary(self) -> pd.DataFrame:
        """quantity, median, 95% limits, undefined draws, and rank correlation with each input."""
        draws = self.draws.where(np.isfinite(self.draws))
        outputs = draws[list(OUTPUTS)]
        table = outputs.quantile([0.5, 0.025, 0.975]).T.set_axis(
            ["median", "lower", "upper"], axis=1
        )
        ranks = draws.corr("spearman").loc[list(OUTPUTS), list(INPUTS)].add_prefix("rank_")
        table = table.assign(undefined=outputs.isna().sum()).join(ranks)
        return table.rename_axis("quantity").reset_index()


@np.errstate(all="ignore")
def monte_carlo(
    fit: AgeFit, m_cv: float, seed: int, refits: int = 40, each: int = 10
) -> MonteCarlo:
    """Refit at evenly spaced quantiles of a lognormal M, and draw the parameters of each refit.

    Parameters are drawn jointly, so q and the recruitment curve stay consistent with the stock
    that they were estimated with. A fit that did not converge gives no draws.
    """
    rng, rows, failed = np.random.default_rng(seed), [], 0
    refits *= fit.optimum.converged
    for factor in np.exp(log_sd(m_cv) * stats.norm.ppf((np.arange(refits) + 0.5) / max(refits, 1))):
        model = fit.model.with_m(factor)
        if not (refit := model.fit(fit.values)).optimum.converged:
            refit = model.fit()
        if refit.optimum.converged:
            rows += [(factor, *row) for row in _draws(refit, each, rng)]
        failed += not refit.optimum.converged
    return MonteCarlo(
        pd.DataFrame(rows, columns=INPUTS + OUTPUTS, dtype=float), m_cv, refits, failed
    )


def _draws(fit: AgeFit, size: int, rng: np.random.Generator) -> Iterator[tuple[float, ...]]:
    parameters = fit.model.parameters
    at = parameters.names.index("log_q_effort")
    for values in fit.optimum.draws(size, rng):
        population = fit.model.population(values)
        found = Reference(population).quantities | {"ssb": population.series["ssb"][-1]}
        q, curve = (
            np.exp(values[at]) if parameters.phase[at] >= 0 else np.nan,
            population.recruitment,
        )
        yield (q, curve.alpha, curve.beta, curve.threshold, *(found[name] for name in OUTPUTS))


def catch_distribution(fit: AgeFit) -> Check:
    """The two-sample Kolmogorov-Smirnov p of reported against fitted yearly catches.

    It is a weak test: it ignores which year is which, and the fit has seen the catches.
    """
    catches = fit.model.catches(fit.optimum.values)
    if not fit.optimum.converged:
        return Check("catch_distribution", "untested", np.nan, LEVEL, False)
    p = float(stats.ks_2samp(catches["observed"], catches["predicted"]).pvalue)
    return Check("catch_distribution", judged(p >= LEVEL), p, LEVEL, False)


def unnoticed_error(fit: AgeFit) -> float:
    """The largest factor, up to 10, by which all fitted catches could grow and still pass."""
    catches, factor = fit.model.catches(fit.optimum.values), np.nan
    for tried in np.arange(100, 1001, 5) / 100:
        if not stats.ks_2samp(catches["observed"], tried * catches["predicted"]).pvalue >= LEVEL:
            break
        factor = float(tried)
    return factor


def with_catch_check(assessment: Assessment, fit: AgeFit) -> Assessment:
    checks = pd.concat([assessment.checks, checks_table([catch_distribution(fit)])])
    return replace(assessment, checks=checks.reset_index(drop=True))

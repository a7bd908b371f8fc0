"""Classical tests: the Ricker regression on a climate index, and Wald's test of two slopes."""

from dataclasses import dataclass

import numpy as np

from sardina.models.recruitment.candidates import Candidate
from sardina.models.recruitment.fitting import Fit, fit
from sardina.models.recruitment.pairs import Pairs


@dataclass(frozen=True)
class Coefficient:
    """An estimate with its two-sided t test against zero."""

    estimate: float
    standard_error: float
    t: float
    p_value: float


@dataclass(frozen=True)
class Regression:
    """ln(R/S) = ln a − b·S + c·index, with the F test of b = c = 0."""

    fit: Fit
    log_a: Coefficient
    b: Coefficient
    c: Coefficient
    f: float
    p_value: float
    adjusted_r2: float


@dataclass(frozen=True)
class SlopeComparison:
    """Wald's statistic (β₁ − β₂)² / (var β₁ + var β₂), and its p-value."""

    first: Fit
    second: Fit
    statistic: float
    degrees_of_freedom: float
    p_value: float


def ricker_regression(pairs: Pairs, index: str) -> Regression | None:
    """Regress log recruits per spawner on biomass and the covariate ``index``.

    The result is None where the tests are undefined: collinear terms, or no scatter.
    """
    from scipy.special import fdtrc, stdtr

    ricker = fit(Candidate("ricker", (index,)), pairs)
    per_spawner = np.log(pairs.recruits / pairs.ssb)
    if ricker.reason == "collinear" or np.allclose(ricker.residuals, 0, atol=1e-6):
        return None
    df, values, errors = ricker.degrees_of_freedom, ricker.parameters, ricker.standard_errors

    def tested(estimate: float, error: float) -> Coefficient:
        t = float(estimate / error)
        return Coefficient(float(estimate), error, t, float(2 * stdtr(df, -abs(t))))

    total = float(np.sum((per_spawner - per_spawner.mean()) ** 2))
    f = (total - ricker.rss) / 2 / (ricker.rss / df)
    return Regression(
        ricker,
        log_a=tested(np.log(values["alpha"]), errors["alpha"] / values["alpha"]),
        b=tested(values["beta"], errors["beta"]),
        c=tested(values[index], errors[index]),
        f=f,
        p_value=float(fdtrc(2, df, f)),
        adjusted_r2=1 - (ricker.rss / df) / (total / (len(pairs) - 1)),
    )


def compare_slopes(first: Fit, second: Fit) -> SlopeComparison:
    """Test whether two fits of one curve, to independent data in the same units, share β.

    The statistic is referred to F with Welch's degrees of freedom, which tends to the usual χ²
    for long series and rejects less eagerly for short ones.
    """
    from scipy.special import fdtrc

    both = (first, second)
    if first.candidate.curve != second.candidate.curve:
        raise ValueError("β means different things in different curves.")
    if not all("beta" in one.candidate.free and one.determined for one in both):
        raise ValueError("Both fits must estimate β and be determined.")
    variances = np.array([one.standard_errors["beta"] ** 2 for one in both])
    statistic = (first.parameters["beta"] - second.parameters["beta"]) ** 2 / variances.sum()
    df = variances.sum() ** 2 / np.sum(variances**2 / [one.degrees_of_freedom for one in both])
    return SlopeComparison(*both, float(statistic), float(df), float(fdtrc(1, df, statistic)))


def compare_halves(candidate: Candidate, pairs: Pairs) -> SlopeComparison | None:
    """Compare β in the earlier and later pairs; None unless both halves determine it."""
    if "beta" not in candidate.free or len(pairs) // 2 < candidate.fewest_pairs:
        return None
    early = np.arange(len(pairs)) < len(pairs) // 2
    first, second = fit(candidate, pairs.subset(early)), fit(candidate, pairs.subset(~early))
    return compare_slopes(first, second) if first.determined and second.determined else None

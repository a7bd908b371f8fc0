"""Confidence intervals from the profile likelihood and from a residual bootstrap."""

from collections.abc import Mapping
from dataclasses import dataclass

import numpy as np

from sardina.models.recruitment import solver
from sardina.models.recruitment.fitting import Fit


@dataclass(frozen=True)
class Interval:
    """Confidence limits. An open end is one that the data do not set: it is 0 or infinite."""

    lower: float
    upper: float
    lower_open: bool = False
    upper_open: bool = False


@dataclass(frozen=True, eq=False)
class Bootstrap:
    """The parameters of each refit. Refits in which β ran to a limit are kept, and marked."""

    fit: Fit
    draws: Mapping[str, np.ndarray]
    at_zero: np.ndarray
    at_infinity: np.ndarray

    def intervals(self, level: float = 0.95) -> dict[str, Interval]:
        """Percentile intervals of the free parameters."""
        found = {}
        for name in self.fit.candidate.free:
            draws = self.draws[name]
            if name == "beta":
                draws = np.where(self.at_zero, 0.0, draws)
            if name in ("alpha", "beta"):
                draws = np.where(self.at_infinity, np.inf, draws)
            lower, upper = np.quantile(draws, _tails(level), method="inverted_cdf").tolist()
            found[name] = Interval(lower, upper, lower == 0, upper == np.inf)
        return found

    def band(
        self, ssb: np.ndarray, covariates: Mapping[str, float] | None = None, level: float = 0.95
    ) -> np.ndarray:
        """Lower and upper limits of the median curve at each biomass, as two rows."""
        draws = {name: values[:, None] for name, values in self.draws.items()}
        logs = self.fit.candidate.log_recruits(draws, ssb, covariates or {})
        return np.exp(np.quantile(logs, _tails(level), axis=0))


def bootstrap(fit: Fit, seed: int, replicates: int = 1000) -> Bootstrap:
    """Refit to the fitted values plus resampled residuals, taking years as independent."""
    if replicates < 1:
        raise ValueError("replicates must be at least 1.")
    n = len(fit.pairs)
    # Residuals are smaller than the errors they stand for, and off centre when α is fixed.
    errors = (fit.residuals - fit.residuals.mean()) * np.sqrt(n / fit.degrees_of_freedom)
    series = np.log(fit.fitted) + np.random.default_rng(seed).choice(errors, (replicates, n))
    draws, _ = solver.solve(fit.candidate, fit.pairs, series)
    if _searches_beta(fit):
        return Bootstrap(fit, draws, *solver.beta_at_limit(draws["beta"], fit.pairs))
    never = np.zeros(replicates, dtype=bool)
    return Bootstrap(fit, draws, never, never)


def profile_intervals(fit: Fit, level: float = 0.95) -> dict[str, Interval]:
    """For each free parameter, the values not rejected when the others are refitted.

    The cut-off comes from Student's t, which is exact for the linear curves; the usual χ² cut-off
    gives intervals that are too narrow for a short series.
    """
    from scipy.special import stdtrit

    if not fit.determined:
        raise ValueError(f"An undetermined fit ({fit.reason}) has no intervals.")
    t = stdtrit(fit.degrees_of_freedom, _tails(level)[1])
    cutoff = fit.rss * (1 + t**2 / fit.degrees_of_freedom)
    open_below = open_above = False
    if _searches_beta(fit):
        ends = solver.beta_range(fit.pairs)
        open_below, open_above = (bool(_rss(fit, "beta", end) <= cutoff) for end in ends)

    found = {}
    for name in fit.candidate.free:
        # As β → ∞ only the ratio α/β matters, so α has no upper limit either.
        below, above = open_below and name == "beta", open_above and name in ("alpha", "beta")
        lower = 0.0 if below else _crossing(fit, name, cutoff, -1)
        upper = np.inf if above else _crossing(fit, name, cutoff, +1)
        found[name] = Interval(lower, upper, below, above)
    return found


def _crossing(fit: Fit, name: str, cutoff: float, direction: int) -> float:
    """Step away from the estimate until the profile passes ``cutoff``, then find where."""
    from scipy.optimize import brentq

    estimate, error = fit.parameters[name], fit.standard_errors[name]

    def value(steps: float) -> float:
        if fit.candidate.is_positive(name):
            return float(estimate * np.exp(direction * steps * min(error / estimate, 1.0)))
        return estimate + direction * steps * error

    def excess(steps: float) -> float:
        return _rss(fit, name, value(steps)) - cutoff

    inside, outside = 0.0, 2.5
    while excess(outside) < 0:
        inside, outside = outside, 2 * outside
    return value(brentq(excess, inside, outside, xtol=1e-8))


def _rss(fit: Fit, name: str, value: float) -> float:
    held = fit.candidate.holding(name, value)
    return float(solver.solve(held, fit.pairs, np.log(fit.pairs.recruits)[None])[1][0])


def _searches_beta(fit: Fit) -> bool:
    return fit.candidate.curve == "beverton_holt" and "beta" in fit.candidate.free


def _tails(level: float) -> tuple[float, float]:
    if not 0 < level < 1:
        raise ValueError("level must lie between 0 and 1.")
    return (1 - level) / 2, (1 + level) / 2

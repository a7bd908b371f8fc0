"""Fit one candidate by lognormal likelihood."""

from collections.abc import Mapping
from dataclasses import dataclass
from typing import Literal

import numpy as np
from numpy.typing import ArrayLike

from sardina.models.recruitment import solver
from sardina.models.recruitment.candidates import Candidate
from sardina.models.recruitment.pairs import Pairs

Reason = Literal["collinear", "beta_zero", "beta_infinite", "beta_negative", "no_scatter"]

# Scatter below this is rounding error: the recruits were computed from the curve.
_LEAST_SIGMA = 1e-6


@dataclass(frozen=True, eq=False)
class Fit:
    """A candidate at its maximum likelihood. ``rss`` is the sum of squared log residuals.

    Where the data do not determine the parameters, ``reason`` says why. The parameters then
    still draw the fitted curve, but they are not estimates of anything.
    """

    candidate: Candidate
    pairs: Pairs
    parameters: Mapping[str, float]
    rss: float

    @property
    def reason(self) -> Reason | None:
        """Why the fit is not determined, or None."""
        if solver.is_collinear(self._gradient(self.pairs.ssb, self.pairs.covariates)):
            return "collinear"
        if "beta" in self.candidate.free:
            beta = self.parameters["beta"]
            if self.candidate.curve == "ricker" and beta <= 0:
                return "beta_negative"
            at_zero, at_infinity = solver.beta_at_limit(beta, self.pairs)
            if self.candidate.curve == "beverton_holt" and (at_zero or at_infinity):
                return "beta_zero" if at_zero else "beta_infinite"
        return "no_scatter" if self.sigma < _LEAST_SIGMA else None

    @property
    def determined(self) -> bool:
        """Whether the parameters may be used as estimates."""
        return self.reason is None

    @property
    def sigma(self) -> float:
        """The maximum-likelihood standard deviation of log recruits about the curve."""
        return float(np.sqrt(self.rss / len(self.pairs)))

    @property
    def degrees_of_freedom(self) -> int:
        """Pairs less estimated parameters."""
        return len(self.pairs) - len(self.candidate.free)

    @property
    def log_likelihood(self) -> float:
        """The normal log likelihood of ln R, kept finite for a fit flagged ``no_scatter``."""
        variance = max(self.sigma, _LEAST_SIGMA) ** 2
        return float(-len(self.pairs) / 2 * (np.log(2 * np.pi * variance) + 1))

    @property
    def aicc(self) -> float:
        """Akaike's criterion, corrected for a small sample."""
        n, k = len(self.pairs), self.candidate.k
        if n < k + 2:
            raise ValueError(f"AICc with {k} parameters needs {k + 2} pairs, not {n}.")
        return -2 * self.log_likelihood + 2 * k + 2 * k * (k + 1) / (n - k - 1)

    @property
    def fitted(self) -> np.ndarray:
        """Median recruits for each pair."""
        return self.predict(self.pairs.ssb, self.pairs.covariates)

    @property
    def residuals(self) -> np.ndarray:
        """ln(observed / fitted) for each pair."""
        return np.log(self.pairs.recruits / self.fitted)

    @property
    def standard_errors(self) -> dict[str, float]:
        """Wald standard errors of the free parameters."""
        errors = np.linalg.norm(self._covariance_root(), axis=1)
        return dict(zip(self.candidate.free, errors.tolist(), strict=True))

    def predict(
        self, ssb: ArrayLike, covariates: Mapping[str, ArrayLike] | None = None
    ) -> np.ndarray:
        """Median recruits. The mean is exp(σ²/2) times as large."""
        values = {name: np.asarray(x) for name, x in (covariates or {}).items()}
        return np.exp(self.candidate.log_recruits(self.parameters, np.asarray(ssb), values))

    def log_error(self, ssb: np.ndarray, covariates: Mapping[str, np.ndarray]) -> np.ndarray:
        """The standard error of the log of `predict`, by the delta method."""
        return np.linalg.norm(self._gradient(ssb, covariates) @ self._covariance_root(), axis=1)

    def _gradient(self, ssb: np.ndarray, covariates: Mapping[str, np.ndarray]) -> np.ndarray:
        """Derivatives of log recruits: a row per biomass, a column per free parameter."""
        slopes = {**covariates, "alpha": np.full(len(ssb), 1 / self.parameters["alpha"])}
        if self.candidate.curve == "ricker":
            slopes["beta"] = -ssb
        elif self.candidate.curve == "beverton_holt":
            slopes["beta"] = -1 / (self.parameters["beta"] + ssb)
        free = self.candidate.free
        return np.reshape([slopes[name] for name in free], (len(free), len(ssb))).T

    def _covariance_root(self) -> np.ndarray:
        gradient = self._gradient(self.pairs.ssb, self.pairs.covariates)
        return solver.inverse(gradient) * np.sqrt(self.rss / self.degrees_of_freedom)


def fit(candidate: Candidate, pairs: Pairs) -> Fit:
    """Maximise the lognormal likelihood of the recruits in ``pairs``."""
    if missing := set(candidate.covariates) - set(pairs.covariates):
        raise ValueError(f"The pairs lack the covariates {sorted(missing)}.")
    if len(pairs) <= len(candidate.free):
        raise ValueError(f"{len(pairs)} pairs are too few to estimate {candidate.free} and σ.")
    found, rss = solver.solve(candidate, pairs, np.log(pairs.recruits)[None])
    return Fit(candidate, pairs, {name: float(x[0]) for name, x in found.items()}, float(rss[0]))

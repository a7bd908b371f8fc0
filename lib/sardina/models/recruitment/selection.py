"""Rank fits by AICc and average their predictions (Burnham and Anderson 2002)."""

from collections.abc import Iterable, Mapping
from dataclasses import dataclass

import numpy as np
from numpy.typing import ArrayLike

from sardina.models.recruitment.fitting import Fit


@dataclass(frozen=True, eq=False)
class Ranking:
    """Fits from lowest AICc to highest, with their differences and Akaike weights."""

    fits: tuple[Fit, ...]
    differences: np.ndarray
    weights: np.ndarray

    @property
    def determined(self) -> tuple[Fit, ...]:
        """The fits whose parameters may be used, best first."""
        return tuple(fit for fit in self.fits if fit.determined)

    @property
    def with_covariates(self) -> tuple[Fit, ...]:
        """The determined fits that have covariates, best first."""
        return tuple(fit for fit in self.determined if fit.candidate.covariates)

    @property
    def best(self) -> Fit | None:
        """The determined fit with the lowest AICc, if there is one."""
        return next(iter(self.determined), None)

    def weight(self, fit: Fit) -> float:
        """The Akaike weight of one of the fits."""
        return float(self.weights[self.fits.index(fit)])


@dataclass(frozen=True, eq=False)
class Average:
    """Model-averaged median recruits, and the standard error of their log.

    The error covers the parameters and the choice of model, but not the scatter of single years.
    """

    recruits: np.ndarray
    log_error: np.ndarray

    @property
    def lower(self) -> np.ndarray:
        """The lower limit of an approximate 95% interval."""
        return self.recruits * np.exp(-1.96 * self.log_error)

    @property
    def upper(self) -> np.ndarray:
        """The upper limit of that interval."""
        return self.recruits * np.exp(1.96 * self.log_error)


def rank_by_aicc(fits: Iterable[Fit]) -> Ranking:
    """Rank fits to the same pairs. AICc from different data cannot be compared."""
    ranked = tuple(sorted(fits, key=lambda fit: fit.aicc))
    if not ranked:
        raise ValueError("There are no fits to rank.")
    data = [(fit.pairs.years, fit.pairs.ssb, fit.pairs.recruits) for fit in ranked]
    if not all(np.array_equal(data[0], other) for other in data):
        raise ValueError("AICc compares only fits to the same pairs.")
    if len({fit.candidate.count_sigma for fit in ranked}) > 1:
        raise ValueError("Either every fit counts σ or none does.")
    differences = np.array([fit.aicc - ranked[0].aicc for fit in ranked])
    support = np.exp(-differences / 2)
    return Ranking(ranked, differences, support / support.sum())


def model_average(
    ranking: Ranking, ssb: ArrayLike, covariates: Mapping[str, ArrayLike] | None = None
) -> Average:
    """Average log predictions with the Akaike weights.

    Undetermined fits take part: within the range of the data their predictions are sound even
    though their parameters are not.
    """
    biomass = np.atleast_1d(np.asarray(ssb, dtype=float))
    values = {name: np.broadcast_to(x, biomass.shape) for name, x in (covariates or {}).items()}
    logs = np.log([fit.predict(biomass, values) for fit in ranking.fits])
    errors = np.array([fit.log_error(biomass, values) for fit in ranking.fits])
    mean = ranking.weights @ logs
    return Average(np.exp(mean), np.sqrt(ranking.weights @ (errors**2 + (logs - mean) ** 2)))

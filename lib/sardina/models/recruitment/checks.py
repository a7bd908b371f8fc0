"""Two checks of a fit: runs in its residuals, and skill on years it has not seen."""

from dataclasses import dataclass

import numpy as np

from sardina.models.recruitment import fitting
from sardina.models.recruitment.fitting import Fit


@dataclass(frozen=True)
class Autocorrelation:
    """The correlation ``r`` of the ``n`` couples of residuals that lie ``lag`` years apart.

    Independent residuals keep within ±``bound`` about 19 times in 20.
    """

    lag: int
    n: int
    r: float
    bound: float


@dataclass(frozen=True, eq=False)
class Skill:
    """Each pair's recruits as ``predicted`` by a fit to the other pairs.

    ``skill`` is 1 − MSE / MSE₀ on the log scale, where MSE₀ comes from predicting the mean of the
    other years: 1 is perfect, and 0 or less is no better than that mean. It is NaN if recruitment
    never varies.
    """

    fit: Fit
    predicted: np.ndarray
    rmse: float
    skill: float
    undetermined_folds: int


def residual_autocorrelation(fit: Fit, lags: int = 3) -> tuple[Autocorrelation, ...]:
    """Autocorrelation by calendar year: residuals on two sides of a gap are not neighbours.

    ``r`` is NaN at a lag that fewer than three couples share, and for a fit without scatter.
    """
    if lags < 1:
        raise ValueError("lags must be at least 1.")
    errors, years = fit.residuals - fit.residuals.mean(), fit.pairs.years
    total, n = errors @ errors, len(years)
    found = []
    for lag in range(1, lags + 1):
        early, late = np.nonzero(years[:, None] + lag == years)
        defined = len(early) >= 3 and not np.allclose(errors, 0, atol=1e-6)
        r = errors[early] @ errors[late] / total if defined else np.nan
        # The variance of r under independence, as in the Ljung-Box test, for the couples at hand.
        bound = 1.96 * np.sqrt(len(early) / (n * (n + 2)))
        found.append(Autocorrelation(lag, len(early), float(r), float(bound)))
    return tuple(found)


def leave_one_out(fit: Fit) -> Skill:
    """Refit without each pair in turn, and predict it.

    Covariates are taken as given. Principal components are not refitted in each fold; they use
    no recruitment data, so they cannot reveal the value left out.
    """
    pairs, n = fit.pairs, len(fit.pairs)
    folds = [fitting.fit(fit.candidate, pairs.subset(np.arange(n) != i)) for i in range(n)]
    predicted = np.array(
        [
            fold.predict(pairs.ssb[i], {name: x[i] for name, x in pairs.covariates.items()})
            for i, fold in enumerate(folds)
        ]
    )
    observed = np.log(pairs.recruits)
    error = np.mean((observed - np.log(predicted)) ** 2)
    baseline = np.mean((observed - (observed.sum() - observed) / (n - 1)) ** 2)
    skill = 1 - error / baseline if np.ptp(observed) > 0 else np.nan
    undetermined = sum(not fold.determined for fold in folds)
    return Skill(fit, predicted, float(np.sqrt(error)), float(skill), undetermined)

"""Fit chosen parameters of a fishery to observed catch and effort, and compare the two."""

from collections.abc import Mapping, Sequence
from dataclasses import dataclass
from typing import Literal

import numpy as np
from scipy.optimize import least_squares
from scipy.stats import ks_2samp

from sardina.models.bioeconomics.fishery import Fishery, Strategy, parameter_range
from sardina.models.bioeconomics.simulation import simulate
from sardina.models.stock_recruit import Values

Driver = Literal["open_access", "effort"]
# The search stays within this factor of each starting value; a signed one, within its log.
REACH = 1000.0


@dataclass(frozen=True, eq=False)
class Comparison:
    """One series by year. `error` is simulated/observed − 1, and NaN where that has no meaning.

    The Kolmogorov-Smirnov test ignores the order of the years, and takes them as independent and
    the model as unfitted. A large p-value is therefore weak support: read the yearly errors too.
    """

    observed: np.ndarray
    simulated: np.ndarray
    error: np.ndarray
    mean_absolute_error: float
    ks_statistic: float
    ks_p_value: float


@dataclass(frozen=True, eq=False)
class Calibration:
    """The fitted fishery. Use it only if it is `converged` and `determined`.

    `undetermined` names each parameter that ended on a bound, or whose standard error is more than
    half its value (more than 0.5, for a signed one). Standard errors take the years as independent.
    `comparisons` has `catch`, and `effort` unless observed effort drove the run.
    """

    fishery: Fishery
    estimates: Mapping[str, float]
    standard_errors: Mapping[str, float]
    converged: bool
    undetermined: tuple[str, ...]
    comparisons: Mapping[str, Comparison]

    @property
    def determined(self) -> bool:
        return not self.undetermined


def compare(observed: Values, simulated: Values) -> Comparison:
    """Yearly errors and the two-sample test, over the years that were observed (not NaN)."""
    observed, simulated = np.asarray(observed, float), np.asarray(simulated, float)
    seen = ~np.isnan(observed)
    error = simulated / np.where(observed > 0, observed, np.nan) - 1
    test = ks_2samp(observed[seen], simulated[seen])
    mean = float(np.nanmean(np.abs(error)))
    return Comparison(observed, simulated, error, mean, float(test.statistic), float(test.pvalue))


def calibrate(
    fishery: Fishery,
    names: Sequence[str],
    catch: Values,
    effort: Values,
    environment: Values = None,
    driver: Driver = "open_access",
) -> Calibration:
    """Least squares on yearly differences, each divided by the mean of its observed series.

    `fishery.start` is the first observed year, and NaN marks a year without data. The fleet follows
    its own dynamics, and both series are fitted; or, with `driver="effort"`, it applies the
    observed effort and catch alone is fitted. With no `names` the fishery is only compared.
    """
    observed = {"catch": np.asarray(catch, float), "effort": np.asarray(effort, float)}
    index = np.zeros(observed["catch"].size) if environment is None else environment
    for name, series in observed.items():
        if series.shape != np.shape(index):
            raise ValueError("Catch, effort and the environment must cover the same years.")
        if (series < 0).any() or np.isinf(series).any() or not (series > 0).any():
            raise ValueError(f"Observed {name} must be finite, never negative and not all zero.")
    strategy = Strategy("open_access")
    if driver == "effort":
        if np.isnan(observed["effort"]).any():
            raise ValueError("Effort can drive the model only if every year has it.")
        strategy = Strategy("fixed_effort", tuple(observed.pop("effort")))
    names = list(dict.fromkeys(names))
    signed, start, low, high = _search_space(fishery, names)

    def values(x: np.ndarray) -> dict[str, float]:
        return {n: float(v if s else np.exp(v)) for n, v, s in zip(names, x, signed, strict=True)}

    def history(x: np.ndarray) -> dict[str, np.ndarray]:
        paths = simulate(fishery, [strategy], index, parameters=values(x), paths=True).paths
        return {name: paths[name][0, 0] for name in observed}

    def residuals(x: np.ndarray) -> np.ndarray:
        run = history(x)
        gaps = [
            ((run[n] - seen) / np.nanmean(seen))[~np.isnan(seen)] for n, seen in observed.items()
        ]
        return np.concatenate(gaps)

    x, errors, converged, loose = start, np.zeros(0), True, np.zeros(0, bool)
    if names:
        # A fleet that overshoots gives the sum of squares several hollows.
        shifts = np.random.default_rng(0).normal(0, np.where(signed, 0.05, 0.5), (4, len(names)))
        fits = [
            least_squares(residuals, np.clip(first, low, high), bounds=(low, high), max_nfev=100)
            for first in (start, *(start + shifts))
        ]
        fit = min(fits, key=lambda fit: fit.cost)
        x, converged, errors = fit.x, bool(fit.success), _standard_errors(fit.jac, fit.fun)
        loose = (errors > 0.5) | (np.minimum(x - low, high - x) < 1e-3)
    run = history(x)
    return Calibration(
        fishery.with_values(**values(x)),
        values(x),
        dict(zip(names, (errors * np.exp(np.where(signed, 0, x))).tolist(), strict=True)),
        converged,
        tuple(name for name, bad in zip(names, loose, strict=True) if bad),
        {name: compare(series, run[name]) for name, series in observed.items()},
    )


def _search_space(fishery: Fishery, names: Sequence[str]) -> tuple[np.ndarray, ...]:
    """Which parameters are signed, and the start and bounds, in logs for those that are not."""
    rows: list[tuple[float, ...]] = []
    for name in names:
        fishery.check(name, fishery.values().get(name, 1.0))
        value, (low, high) = fishery.values()[name], parameter_range(name)
        if low < 0:
            rows.append(
                (1, value, max(low, value - np.log(REACH)), min(high, value + np.log(REACH)))
            )
        elif value > 0:
            rows.append((0, *np.log([value, value / REACH, min(0.999 * high, value * REACH)])))
        else:
            raise ValueError(f"To calibrate {name}, give it a starting value above zero.")
    return tuple(np.array(rows, dtype=float).reshape(-1, 4).T)


def _standard_errors(jacobian: np.ndarray, residuals: np.ndarray) -> np.ndarray:
    """Infinite for a parameter that others can stand in for, however close the fit."""
    n, k = jacobian.shape
    if n <= k:
        return np.full(k, np.inf)
    _, strength, directions = np.linalg.svd(jacobian, full_matrices=False)
    flat = strength <= 1e-5 * max(strength[0], 1.0)
    spread = np.linalg.norm(directions[~flat] / strength[~flat, None], axis=0)
    errors = spread * np.sqrt(residuals @ residuals / (n - k))
    return np.where(np.linalg.norm(directions[flat], axis=0) > 0.01, np.inf, errors)

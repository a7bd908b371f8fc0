"""The log posterior of the state-space Schaefer model, its gradient and its curvature.

A point holds a state and a log catch for each year in turn, and then log r, log k, log q and the
log precisions of process and observation. A state is log B/k, except near the model's three walls:
there it is stretched, with the Jacobian, so that a trajectory slows down in place of crashing.
The first year's α is integrated out.
"""

from math import exp, log, log1p
from typing import NamedTuple

import numpy as np

from sardina.models.cmsy.model import beta_shapes, rk_prior
from sardina.models.cmsy.priors import Method, Prepared
from sardina.models.cmsy.series import Array
from sardina.models.jit import kernel

GLOBALS = 5
R, K, Q, PROCESS, OBSERVATION = range(-GLOBALS, 0)
CATCH_SD = 0.15
LOWEST = 0.01
_FLOOR, _CEILING = log(0.011), log(1.1)
_BEND = 0.05  # the width, in log B/k, over which a state is stretched
_GRID, _MARGIN = 0.001, 150
# Rows of the workspace that `density` fills, each by year.
(
    LOG_P,
    _BY_STATE,
    _BY_K,
    _JACOBIAN,
    _FORCE,
    _MEAN_P,
    _MEAN_R,
    _MEAN_C,
    _STIFFNESS,
    WORK_ROWS,
) = range(10)


class Posterior(NamedTuple):
    """The constants of one fit. ``tables`` are the log priors of B/k in the years ``marked``."""

    log_catch: Array
    harvest_weight: Array
    wall_slope: Array
    log_index: Array
    mean: Array
    precision: Array
    first: Array
    marked: Array
    tables: Array
    table_precision: Array


def posterior(prepared: Prepared, method: Method) -> Posterior:
    n = len(prepared.years)
    index = prepared.index
    if method == "cmsy":
        index = np.r_[prepared.first_biomass, np.full(n - 1, np.nan)]
    mean, covariance = rk_prior(prepared)
    log_q = np.log(prepared.q_range(method))
    precision = np.zeros((3, 3))
    precision[:2, :2], precision[2, 2] = np.linalg.inv(covariance), (4 / np.ptp(log_q)) ** 2
    ranges = np.array([prepared.ranges[name] for name in ("start", "intermediate", "end")])
    middle = ranges.mean(axis=1)
    weight = 1000 * (prepared.smoothed * prepared.unit_size) ** 2
    return Posterior(
        np.log(prepared.smoothed),
        weight,
        np.minimum(1, 1 / (_BEND * np.sqrt(weight))),
        np.log(index),
        np.r_[mean, log_q.mean()],
        precision,
        np.array([log(middle[0]), (log(middle[0] / max(ranges[0, 0], 1e-9)) / 4) ** 2]),
        np.array([0, prepared.intermediate_year - prepared.years[0], n - 1]),
        np.array([_blurred_beta(*beta_shapes(*limits)) for limits in ranges]),
        (3.92 * middle / np.ptp(ranges, axis=1)) ** 2,
    )


def _blurred_beta(a: float, b: float) -> Array:
    """The log density of a beta variable plus N(0, 0.01²), on a grid and up to a constant."""
    p = np.arange(0.5, 1 / _GRID) * _GRID
    mass = (a - 1) * np.log(p) + (b - 1) * np.log1p(-p)
    for end, shape in ((0, a), (-1, b)):  # the density may be infinite at an end
        mass[end] += (shape - 1) * log(2) - log(shape) if shape < 1 else 0
    blur = np.exp(-5000 * (np.arange(-_MARGIN, _MARGIN + 1) * _GRID) ** 2)
    return np.log(np.convolve(np.exp(mass - mass.max()), blur) + 1e-300)


@kernel(inline="always")
def _stretch(x: float, wall: float, slope: float) -> tuple[float, float, float]:
    """x above the wall and a line of the given slope below it, with two derivatives."""
    u = (wall - x) / _BEND
    if u < -16 or slope == 1:
        return x, 1.0, 0.0
    e = exp(-abs(u))
    below, above = (1 / (1 + e), e / (1 + e)) if u > 0 else (e / (1 + e), 1 / (1 + e))
    shift = (1 - slope) * _BEND * (max(u, 0.0) + log1p(e))
    return x + shift, above + slope * below, (1 - slope) * below * above / _BEND


@kernel
def density(z: Array, model: Posterior, gradient: Array, work: Array) -> float:
    """The log posterior up to a constant. Fills ``gradient`` and ``work``."""
    n = len(model.log_catch)
    r, log_k, tau, psi = exp(z[R]), z[K], exp(z[PROCESS]), exp(z[OBSERVATION])
    variance = 0.04 + 1 / psi
    total = (4 + (n - 1) / 2) * z[PROCESS] - 0.01 * tau + 2 * z[OBSERVATION] - 0.01 * psi
    by_r = by_k = by_q = misfit = squares = log_mean = 0.0
    observed, jacobian = 0, 1.0
    for t in range(n):
        y, slope, bend = z[2 * t], 1.0, 0.0  # bend is d log(slope) / d state
        if t > 0:
            y, slope, second = _stretch(y, _FLOOR, 0.2)
            bend = second / slope
            y, first, second = _stretch(-y, -_CEILING, 0.0)
            y, bend, slope = -y, bend - second / first * slope, slope * first
        wall = model.log_catch[t] - log_k - log(0.9)
        y, first, second = _stretch(y, wall, model.wall_slope[t])
        bend += second / first * slope
        by_k += second / first
        slope *= first
        jacobian *= slope
        if jacobian < 1e-200:
            total, jacobian = total + log(jacobian), 1.0
        if not y <= _CEILING + 1e-9:
            return -np.inf
        p, force, stiffness = exp(y), 0.0, 0.0
        if t > 0 and y < _FLOOR:
            total -= 5000 * (y - _FLOOR) ** 2
            force, stiffness = -1e4 * (y - _FLOOR), 1e4
        if y < wall:
            share = exp(y - wall)
            total -= model.harvest_weight[t] * (1 - share) ** 2 / 2
            push = model.harvest_weight[t] * (1 - share) * share
            force, by_k = force + push, by_k + push
        if t > 0:
            error = y - log_mean
            squares += error * error
            force -= tau * error
            work[_FORCE, t - 1] += tau * error * work[_MEAN_P, t - 1]
            by_r += tau * error * work[_MEAN_R, t - 1]
            by_k -= tau * error * work[_MEAN_C, t - 1]
            gradient[2 * t - 1] += tau * error * work[_MEAN_C, t - 1]
        if not np.isnan(model.log_index[t]):
            error = model.log_index[t] - z[Q] - log_k - y
            observed, misfit = observed + 1, misfit + error * error
            force, by_q = force + error / variance, by_q + error / variance
        for i in range(3):
            if model.marked[i] == t:
                at = p / _GRID + _MARGIN - 0.5
                rise = model.tables[i, int(at) + 1] - model.tables[i, int(at)]
                total += model.tables[i, int(at)] + rise * (at - int(at))
                force += rise / _GRID * p
                stiffness += model.table_precision[i]
        error = (z[2 * t + 1] - model.log_catch[t]) / CATCH_SD
        total -= error * error / 2
        gradient[2 * t + 1] = -error / CATCH_SD
        taken = exp(z[2 * t + 1] - log_k)
        growth = r * p * (1 - p) * min(1.0, 4 * p)
        growth_slope = r * (1 - 2 * p) if p > 0.25 else 4 * r * p * (2 - 3 * p)
        mean = p + growth - taken
        inverse = 1 / mean if mean > LOWEST else 0.0
        log_mean = log(max(mean, LOWEST))
        work[LOG_P, t], work[_BY_STATE, t], work[_BY_K, t] = y, slope, first - 1
        work[_JACOBIAN, t], work[_FORCE, t], work[_STIFFNESS, t] = bend, force, stiffness
        work[_MEAN_P, t] = p * (1 + growth_slope) * inverse
        work[_MEAN_R, t], work[_MEAN_C, t] = growth * inverse, -taken * inverse
    error, spread = work[LOG_P, 0] - model.first[0], model.first[1] + 1 / tau
    work[_FORCE, 0] -= error / spread
    work[_STIFFNESS, 0] += 1 / spread
    total += log(jacobian) - (tau * squares + log(spread) + error * error / spread) / 2
    total -= (observed * log(variance) + misfit / variance) / 2
    for t in range(n):
        gradient[2 * t] = work[_FORCE, t] * work[_BY_STATE, t] + work[_JACOBIAN, t]
        by_k += work[_FORCE, t] * work[_BY_K, t]
    gradient[R], gradient[K], gradient[Q] = by_r, by_k + by_q, by_q
    for i in range(3):
        for j in range(3):
            pull = model.precision[i, j] * (z[R + j] - model.mean[j])
            total -= pull * (z[R + i] - model.mean[i]) / 2
            gradient[R + i] -= pull
    gradient[PROCESS] = 4 + (n - 1) / 2 - tau * (0.01 + squares / 2)
    gradient[PROCESS] += (1 - error * error / spread) / (2 * spread * tau)
    gradient[OBSERVATION] = 2 - 0.01 * psi + (observed - misfit / variance) / (2 * variance * psi)
    return total


@kernel
def add_curvature(z: Array, model: Posterior, work: Array, total: Array) -> None:
    """Add the Gauss-Newton curvature at the point whose `density` filled ``work``.

    A year's variables touch only the next year's state and the globals, so the matrix is a band
    of width two with a border.
    """
    n = len(model.log_catch)
    tau, psi = exp(z[PROCESS]), exp(z[OBSERVATION])
    variance = 0.04 + 1 / psi
    for t in range(n):
        x, slope, by_k = 2 * t, work[_BY_STATE, t], work[_BY_K, t]
        at = (x, x + 1, x + 2, R, K, Q)
        total[x, x] += work[_JACOBIAN, t] ** 2
        total[x + 1, x + 1] += CATCH_SD**-2
        _add_square(total, at, (slope, 0.0, 0.0, 0.0, by_k, 0.0), work[_STIFFNESS, t])
        if work[LOG_P, t] < model.log_catch[t] - z[K] - log(0.9):
            _add_square(total, at, (slope, 0.0, 0.0, 0.0, by_k + 1, 0.0), model.harvest_weight[t])
        if not np.isnan(model.log_index[t]):
            _add_square(total, at, (slope, 0.0, 0.0, 0.0, by_k + 1, 1.0), 1 / variance)
            total[OBSERVATION, OBSERVATION] += 0.5 / (psi * variance) ** 2
        if t < n - 1:
            p, c = work[_MEAN_P, t], work[_MEAN_C, t]
            k = p * by_k - c - work[_BY_K, t + 1]
            row = (p * slope, c, -work[_BY_STATE, t + 1], work[_MEAN_R, t], k, 0.0)
            _add_square(total, at, row, tau)
    for i in range(3):
        for j in range(3):
            total[R + i, R + j] += model.precision[i, j]
    total[PROCESS, PROCESS] += 4 + n / 2
    total[OBSERVATION, OBSERVATION] += 2


@kernel
def _add_square(total: Array, at: tuple[int, ...], row: tuple[float, ...], weight: float) -> None:
    for i in range(len(at)):
        if row[i] != 0:
            for j in range(len(at)):
                total[at[i], at[j]] += weight * row[i] * row[j]

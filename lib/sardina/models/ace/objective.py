"""ACE's negative log likelihood and its exact gradient, by one pass forward and one back."""

from math import exp, log, pi
from typing import NamedTuple

import numpy as np
from numpy.typing import NDArray

from sardina.models.age.population import Array, survive, survive_back
from sardina.models.jit import kernel

# The first parameters. Yearly recruits, yearly F, first numbers and the indices' q follow them.
SCALE, A50, WIDTH, LOG_Q, LOG_ALPHA, BEND, THRESHOLD, HEAD = range(8)
# The first components. The indices follow them.
CELLS, TOTALS, EFFORT, RECRUITS, INDICES = range(5)
# Beyond this q·f, F follows the tangent of -ln(1 - q·f), which has no value from 1 on.
LARGEST_SHARE = 0.95
# Below this share of the threshold, the log of the excess spawners follows its tangent.
SMALLEST_EXCESS = 0.01
_LOG_19, _HALF_LOG_2PI = log(19), log(2 * pi) / 2
_SHARPNESS = 20.0  # of the smooth minimum of spawning biomass
_CENTRING = 100.0  # ties the scale to the mean of the log recruits; costs nothing at the optimum


class Inputs(NamedTuple):
    """The biology, then a row for each residual, then a normal prior for each parameter.

    A row's ``sd`` is NaN where its component's σ is estimated. ``per_fish`` weighs the ages of a
    total or an index, and ``given`` is a row's effort or an index's time of year.
    ``decline`` is the log of the unfished numbers per recruit.
    """

    m: Array
    fecundity: Array
    spawn_time: float
    plus_group: bool
    first_age: int
    decline: Array
    effort_is_share: bool
    ricker: bool
    threshold: float
    lag: int
    component: NDArray[np.int64]
    year: NDArray[np.int64]
    age: NDArray[np.int64]
    log_observed: Array
    sd: Array
    fitted: NDArray[np.bool_]
    given: Array
    selected: NDArray[np.bool_]
    per_fish: Array
    centre: Array
    precision: Array


class Work(NamedTuple):
    """What the latest call found. ``terms`` ends with the priors, and ``curve`` is β and λ."""

    numbers: Array
    f: Array
    caught: Array
    selectivity: Array
    ssb: Array
    curve: Array
    predicted: Array
    residual: Array
    sigma: Array
    terms: Array


def workspace(d: Inputs, components: int) -> Work:
    (years, ages), rows = d.m.shape, len(d.year)
    sizes = (*[(years, ages)] * 3, ages, years, 2, rows, rows, components, components + 1)
    return Work(*(np.zeros(size) for size in sizes))


@kernel
def evaluate(d: Inputs, floors: Array, w: Work, x: Array, gradient: Array) -> float:
    """The objective at ``x``, with each estimated σ at least its floor."""
    years, ages = d.m.shape
    at_f, at_first = HEAD + years, HEAD + 2 * years - 1
    at_q = at_first + ages - INDICES
    n, f, s, ssb = w.numbers, w.f, w.selectivity, w.ssb
    survival, spawners = np.empty((years, ages)), np.empty((years, ages))
    for a in range(ages):
        s[a] = 1 / (1 + exp(min(-_LOG_19 * (d.first_age + a - x[A50]) / x[WIDTH], 300.0)))
        if a:
            n[0, a] = exp(x[SCALE] + d.decline[a] + x[at_first + a])
    for y in range(years):
        n[y, 0], full, ssb[y] = exp(x[SCALE] + x[HEAD + y]), exp(x[at_f + y]), 1e-100
        for a in range(ages):
            f[y, a] = full * s[a]
            z = f[y, a] + d.m[y, a]
            survival[y, a] = exp(-z)
            w.caught[y, a] = n[y, a] * f[y, a] / z * (1 - survival[y, a])
            spawners[y, a] = n[y, a] * d.fecundity[y, a] * exp(-d.spawn_time * z)
            ssb[y] += spawners[y, a]
        if y + 1 < years:
            survive(n[y], survival[y], d.plus_group, n[y + 1])
    nearness = (ssb.min() / ssb) ** _SHARPNESS
    lowest = ssb.min() * nearness.sum() ** (-1 / _SHARPNESS)
    beta, threshold = x[BEND] / ssb.mean(), d.threshold + x[THRESHOLD] * lowest
    w.curve[0], w.curve[1] = beta, threshold
    edge = SMALLEST_EXCESS * d.threshold

    # ``slope`` is the derivative of a row's prediction by its one argument, where it has one.
    slope, parts = np.zeros(len(d.year)), np.empty(d.per_fish.shape)
    for j in range(len(d.year)):
        c, y, observed = d.component[j], d.year[j], d.log_observed[j]
        if c == CELLS:
            predicted = log(w.caught[y, d.age[j]] + 1e-300)
        elif c == EFFORT:
            rate = share = exp(x[LOG_Q]) * d.given[j]
            slope[j] = 1.0
            if d.effort_is_share:
                left = 1 - min(share, LARGEST_SHARE)
                rate = -np.log1p(-min(share, LARGEST_SHARE)) + max(share - LARGEST_SHARE, 0) / left
                slope[j] = share / (left * rate)
            observed, predicted = x[at_f + y], log(rate)
        elif c == RECRUITS:
            observed, predicted = x[SCALE] + x[HEAD + y], x[SCALE]
            if d.ricker:
                excess = ssb[y - d.lag] - threshold
                safe = max(excess, edge)
                predicted = x[LOG_ALPHA] + log(safe) + (excess - safe) / safe - beta * excess
                slope[j] = 1 / safe - beta
        else:
            slope[j] = 1e-300
            for a in range(ages):
                fish = w.caught[y, a]
                if c != TOTALS:
                    fish = n[y, a] * exp(-d.given[j] * (f[y, a] + d.m[y, a]))
                parts[j, a] = fish * d.per_fish[j, a] * (s[a] if d.selected[j] else 1.0)
                slope[j] += parts[j, a]
            predicted = log(slope[j]) + (0.0 if c == TOTALS else x[at_q + c])
        w.predicted[j], w.residual[j] = exp(predicted), observed - predicted

    pull = _likelihood(d, floors, w)
    # Loops, since numba takes seconds to compile an assignment to a slice.
    drift, squares = x[HEAD:at_f].sum(), 0.0
    for i in range(len(x)):
        gradient[i] = d.precision[i] * (x[i] - d.centre[i])
        squares += gradient[i] * (x[i] - d.centre[i])
    w.terms[-1] = (squares + _CENTRING * drift**2) / 2
    for i in range(HEAD, at_f):
        gradient[i] += _CENTRING * drift

    by_log_n, by_z, by_log_c = np.zeros(n.shape), np.zeros(n.shape), np.zeros(n.shape)
    by_log_s, by_ssb, by_beta, by_threshold = np.zeros(ages), np.zeros(years), 0.0, 0.0
    for j in range(len(d.year)):
        c, y, g = d.component[j], d.year[j], pull[j]
        if c == CELLS:
            by_log_c[y, d.age[j]] += g
        elif c == EFFORT:
            gradient[at_f + y] -= g
            gradient[LOG_Q] += g * slope[j]
        elif c == RECRUITS:
            by_log_n[y, 0] -= g
            gradient[LOG_ALPHA if d.ricker else SCALE] += g
            if d.ricker:
                by_ssb[y - d.lag] += g * slope[j]
                by_threshold -= g * slope[j]
                by_beta -= g * (ssb[y - d.lag] - threshold)
        else:
            if c != TOTALS:
                gradient[at_q + c] += g
            for a in range(ages):
                part = g * parts[j, a] / slope[j]
                if c == TOTALS:
                    by_log_c[y, a] += part
                else:
                    by_log_n[y, a] += part
                    by_z[y, a] -= part * d.given[j]
                    by_log_s[a] += part * d.selected[j]
    gradient[BEND] += by_beta / ssb.mean()
    gradient[THRESHOLD] += by_threshold * lowest
    by_ssb += by_threshold * x[THRESHOLD] * lowest * nearness / (nearness.sum() * ssb)
    by_ssb -= by_beta * beta / ssb.sum()
    for y in range(years - 1, -1, -1):
        if y + 1 < years:
            survive_back(y, n, survival, d.plus_group, by_log_n, by_z)
        for a in range(ages):
            g, spawned = by_log_c[y, a], by_ssb[y] * spawners[y, a]
            by_log_n[y, a] += g + spawned
            dying = survival[y, a] / (1 - survival[y, a]) - 1 / (f[y, a] + d.m[y, a])
            by_log_f = g + f[y, a] * (by_z[y, a] + g * dying - spawned * d.spawn_time)
            gradient[at_f + y] += by_log_f
            by_log_s[a] += by_log_f
        gradient[HEAD + y] += by_log_n[y, 0]
        gradient[SCALE] += by_log_n[y, 0]
    for a in range(ages):
        by_a50 = -by_log_s[a] * (1 - s[a]) * _LOG_19 / x[WIDTH]
        gradient[A50] += by_a50
        gradient[WIDTH] += by_a50 * (d.first_age + a - x[A50]) / x[WIDTH]
        if a:
            gradient[at_first + a] += by_log_n[0, a]
            gradient[SCALE] += by_log_n[0, a]
    return w.terms.sum()


@kernel
def _likelihood(d: Inputs, floors: Array, w: Work) -> Array:
    """Fill each component's σ and term, and return the derivatives by the log predictions."""
    squares, counts, pull = np.zeros(len(floors)), np.zeros(len(floors)), np.zeros(len(d.year))
    for j in range(len(d.year)):
        if d.fitted[j]:
            squares[d.component[j]] += w.residual[j] ** 2
            counts[d.component[j]] += 1
    for c in range(len(floors)):
        w.sigma[c], w.terms[c] = max((squares[c] / max(counts[c], 1)) ** 0.5, floors[c]), 0.0
    for j in range(len(d.year)):
        if d.fitted[j]:
            sd = w.sigma[d.component[j]] if np.isnan(d.sd[j]) else d.sd[j]
            w.terms[d.component[j]] += _HALF_LOG_2PI + log(sd) + (w.residual[j] / sd) ** 2 / 2
            pull[j] = -w.residual[j] / sd**2
    return pull

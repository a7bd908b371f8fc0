"""ASAP's objective less its constants, and the exact gradient by a pass in reverse.

Names that start with ``by_`` hold the derivative of the objective by what they name.
"""

from math import exp, log

import numpy as np

from sardina.models.age.population import Array, survive, survive_back
from sardina.models.asap.arrays import (
    AVERAGE,
    BY_LOG_AVERAGE,
    BY_LOG_N,
    BY_Z,
    F_STEPS,
    FIRST_AGE,
    FIRST_F,
    FIRST_NUMBERS,
    FLEET,
    LAST_AGE,
    Q_STEPS,
    RECRUITS,
    SHARE_WEIGHT,
    SPAWNING,
    SURVIVAL,
    TINY_CATCH,
    TOTAL_WEIGHT,
    F,
    Inputs,
    N,
    Penalties,
    Q,
    Work,
)
from sardina.models.asap.data import BY_AGE
from sardina.models.asap.layout import COMPONENTS
from sardina.models.asap.selectivity import selectivity, selectivity_back
from sardina.models.jit import kernel

_NUMBERS, _RECRUITS, _CEILING, _EARLY = map(
    COMPONENTS.index, ("N_year1", "recruit_devs", "Fmult_max_penalty", "F_penalty")
)


@kernel
def evaluate(d: Inputs, p: Penalties, w: Work, values: Array, gradient: Array) -> float:
    gradient.fill(0)
    w.components.fill(0)
    w.cells[BY_LOG_N:].fill(0)
    by_curve, by_log_f = np.zeros_like(w.selectivity), np.zeros_like(w.multiplier)
    for b in range(len(d.forms)):
        selectivity(d.forms[b, 0], values[d.forms[b, 1] :], p.rounding, w.selectivity[b])
    _mortality(d, w, values)
    deviations = values[d.offsets[RECRUITS] : d.offsets[RECRUITS] + len(d.m)]
    mean = deviations.mean()
    w.components[-1] = 1e4 * mean**2
    _numbers(d, w, values, mean)
    _observations(d, w, values, gradient, by_curve, by_log_f)
    _numbers_back(d, p, w, values, mean, gradient)
    _mortality_back(d, p, w, gradient, by_curve, by_log_f)
    for b in range(len(d.forms)):
        form, at = d.forms[b, 0], d.forms[b, 1]
        selectivity_back(
            form, values[at:], p.rounding, w.selectivity[b], by_curve[b], gradient[at:]
        )
    for i in range(len(values)):
        if p.precision[i] != 0:
            gap = (log(values[i]) if p.logged[i] else values[i]) - p.centre[i]
            w.components[p.component[i]] += p.precision[i] * gap * gap / 2
            gradient[i] += p.precision[i] * gap / (values[i] if p.logged[i] else 1.0)
    return w.components.sum()


@kernel
def beverton_holt_terms(d: Inputs, values: Array) -> tuple[float, float]:
    """α and β. A steepness of 1 is allowed, and gives constant recruitment."""
    h, r0 = values[-1], exp(values[-2]) * d.r0_per_scale
    return 4 * h * r0 / (5 * h - 1), r0 * d.unfished_per_recruit * (1 - h) / (5 * h - 1)


@kernel
def _mortality(d: Inputs, w: Work, values: Array) -> None:
    (n_years, n_ages), c = d.m.shape, w.cells
    c[F].fill(0)
    for f in range(len(d.blocks)):
        level = values[d.offsets[FIRST_F] + f]
        for y in range(n_years):
            level += values[d.offsets[F_STEPS] + f * (n_years - 1) + y - 1] if y else 0.0
            w.multiplier[f, y] = multiplier = exp(level)
            for a in range(n_ages):
                killed = d.kept[2 * f, y, a] + d.kept[2 * f + 1, y, a]
                c[F, y, a] += multiplier * w.selectivity[d.blocks[f, y], a] * killed
    for y in range(n_years):
        for a in range(n_ages):
            z = d.m[y, a] + c[F, y, a]
            c[SURVIVAL, y, a] = exp(-z)
            c[AVERAGE, y, a] = (1 - c[SURVIVAL, y, a]) / z
            c[SPAWNING, y, a] = d.fecundity[y, a]
            if d.spawn_time != 0 and d.fecundity[y, a] != 0:
                c[SPAWNING, y, a] *= exp(-d.spawn_time * z)


@kernel
def _numbers(d: Inputs, w: Work, values: Array, mean: float) -> None:
    (n_years, n_ages), numbers, survival = d.m.shape, w.cells[N], w.cells[SURVIVAL]
    alpha, beta = beverton_holt_terms(d, values)
    ssb = 0.0
    for a in range(1, n_ages):
        numbers[0, a] = d.first_numbers[a] * exp(values[d.offsets[FIRST_NUMBERS] + a - 1])
        ssb += numbers[0, a] * w.cells[SPAWNING, 0, a]
    for y in range(n_years):
        w.ssb[y] = ssb  # the spawners of this year's recruits
        numbers[y, 0] = alpha * ssb / (beta + ssb) * exp(values[d.offsets[RECRUITS] + y] - mean)
        if y:
            survive(numbers[y - 1], survival[y - 1], True, numbers[y])
        ssb = 0.0
        for a in range(n_ages):
            ssb += numbers[y, a] * w.cells[SPAWNING, y, a]


@kernel
def _observations(
    d: Inputs, w: Work, values: Array, gradient: Array, by_curve: Array, by_log_f: Array
) -> None:
    """Every total and composition, forward and back."""
    c, removals, n_blocks = w.cells, len(d.kept), len(d.forms) - len(d.months)
    exposed = np.zeros(d.m.shape[1])  # what a source would see of each age, if it selected all
    by_log_q, log_q, seen = np.zeros(len(d.source)), 0.0, 0
    for j in range(len(d.source)):
        # Unsigned positions spare each access a test for counting from the end.
        s, y, fleet = d.source[j], np.uint64(d.year[j]), d.sources[d.source[j], FLEET]
        low, high = np.uint64(d.sources[s, FIRST_AGE]), np.uint64(d.sources[s, LAST_AGE] + 1)
        in_total, in_share = d.sources[s, TOTAL_WEIGHT], d.sources[s, SHARE_WEIGHT]
        i = s - removals
        kind, block = (s % 2 if i < 0 else 2), (d.blocks[fleet, y] if fleet >= 0 else n_blocks + i)
        elapsed = (d.months[i] - 1) / 12 if i >= 0 else 0.0
        averaged = i < 0 or d.months[i] == -1
        level = w.multiplier[fleet, y] if i < 0 else 1.0
        total = whole = sample = 0.0
        for a in range(low, high):
            if i < 0:
                present = c[AVERAGE, y, a] * level * d.kept[s, y, a]
            else:
                present = c[AVERAGE, y, a] if averaged else exp(-elapsed * (d.m[y, a] + c[F, y, a]))
            exposed[a] = c[N, y, a] * present
            selected = exposed[a] * w.selectivity[block, a]
            total += selected * d.weights[in_total, y, a]
            w.shares[j, a] = selected * d.weights[in_share, y, a]
            whole += w.shares[j, a]
        if i < 0:
            w.predicted[j], total = total, total + TINY_CATCH
            gap = log(total) - d.log_observed[j]
        else:
            seen = seen + 1 if d.source[j - 1] == s else 0
            log_q = log_q + values[d.sources[s, Q_STEPS] + seen - 1] if seen else 0.0
            w.predicted[j] = total * exp(log_q + values[d.offsets[Q] + i])
            gap = log(w.predicted[j]) - d.log_observed[j]
        gap = gap if d.precision[j] != 0 else 0.0
        by_log_q[j] = d.precision[j] * gap
        by_total, inverse, misfit = by_log_q[j] / (total + 1e-300), 1 / (whole + 1e-300), 0.0
        for a in range(low, high):
            w.shares[j, a] = max(w.shares[j, a] * inverse, 1e-15)
            if d.counts[j, a] != 0:
                misfit -= d.counts[j, a] * log(w.shares[j, a])
                sample += d.counts[j, a] if w.shares[j, a] > 1e-15 else 0.0
        w.components[kind] += by_log_q[j] * gap / 2
        w.components[3 + kind] += misfit
        if whole == 0:
            continue
        level = 0.0
        for a in range(low, high):
            excess = d.counts[j, a] / w.shares[j, a] if w.shares[j, a] > 1e-15 else 0.0
            by_seen = (sample - excess) * inverse * d.weights[in_share, y, a]
            by_selected = (by_seen + by_total * d.weights[in_total, y, a]) * exposed[a]
            by_log = by_selected * w.selectivity[block, a]
            by_curve[block, a] += by_selected
            c[BY_LOG_N, y, a] += by_log
            level += by_log
            if averaged:
                c[BY_LOG_AVERAGE, y, a] += by_log
            else:
                c[BY_Z, y, a] -= elapsed * by_log
        if i < 0:
            by_log_f[fleet, y] += level
    end = len(d.source)
    for s in range(len(d.sources) - 1, removals - 1, -1):
        start, later = int(np.searchsorted(d.source, s)), 0.0
        for j in range(end - 1, start - 1, -1):
            later += by_log_q[j]
            at = d.sources[s, Q_STEPS] + j - start - 1 if j > start else d.offsets[Q] + s - removals
            gradient[at] = later
        end = start


@kernel
def _numbers_back(
    d: Inputs, p: Penalties, w: Work, values: Array, mean: float, gradient: Array
) -> None:
    """The penalties on recruits and first numbers, and the pass back through the years."""
    (n_years, n_ages), c, at = d.m.shape, w.cells, d.offsets[RECRUITS]
    numbers, survival, by_log_n, by_z = c[N], c[SURVIVAL], c[BY_LOG_N], c[BY_Z]
    alpha, beta = beverton_holt_terms(d, values)
    by_first_curve = _first_numbers(d, p, w, alpha * w.ssb[0] / (beta + w.ssb[0]))
    by_log_alpha = by_beta = by_ssb = by_mean = 0.0
    for y in range(n_years - 1, -1, -1):
        if y < n_years - 1:
            survive_back(y, numbers, survival, True, by_log_n, by_z)
        for a in range(n_ages):
            part = by_ssb * numbers[y, a] * c[SPAWNING, y, a]
            by_log_n[y, a] += part
            by_z[y, a] -= d.spawn_time * part
        deviation, ssb = values[at + y] - mean, w.ssb[y]
        w.components[_RECRUITS] += p.recruit_precision[y] * deviation**2 / 2
        if p.log_recruit_weight != 0:
            w.components[_RECRUITS] += p.log_recruit_weight * log(alpha * ssb / (beta + ssb))
        gradient[at + y] = by_log_n[y, 0] + p.recruit_precision[y] * deviation
        by_mean += gradient[at + y]
        by_log_curve = by_log_n[y, 0] + p.log_recruit_weight + (0.0 if y else by_first_curve)
        by_log_alpha += by_log_curve
        by_beta -= by_log_curve / (beta + ssb)
        by_ssb = by_log_curve * beta / (ssb * (beta + ssb))
    for a in range(1, n_ages):
        part = by_ssb * numbers[0, a] * c[SPAWNING, 0, a]
        by_z[0, a] -= d.spawn_time * part
        gradient[d.offsets[FIRST_NUMBERS] + a - 1] = by_log_n[0, a] + part
    for y in range(n_years):
        gradient[at + y] += (2e4 * mean - by_mean) / n_years
    h = values[-1]
    gradient[-2] = by_log_alpha + by_beta * beta
    gradient[-1] = -(by_log_alpha + by_beta * alpha * d.unfished_per_recruit) / (h * (5 * h - 1))


@kernel
def _first_numbers(d: Inputs, p: Penalties, w: Work, recruits: float) -> float:
    """Penalise the first year's numbers. Returns the derivative by the curve's log recruits."""
    c, last, by_log_recruits = w.cells, d.m.shape[1] - 1, 0.0
    if p.first_numbers_weight == 0:
        return 0.0
    expected = log(recruits)
    for a in range(last + 1):
        survival = c[SURVIVAL, 0, a]
        target = expected - (log(1 - survival) if a == last else 0.0)
        target = target if d.to_equilibrium else log(d.first_numbers[a])
        gap = log(c[N, 0, a]) - target
        w.components[_NUMBERS] += p.first_numbers_precision * gap * gap / 2
        w.components[_NUMBERS] += p.first_numbers_weight * target
        c[BY_LOG_N, 0, a] += p.first_numbers_precision * gap
        if d.to_equilibrium:
            by_target = p.first_numbers_weight - p.first_numbers_precision * gap
            by_log_recruits += by_target
            for younger in range(a):
                c[BY_Z, 0, younger] -= by_target
            c[BY_Z, 0, a] -= by_target * survival / (1 - survival) if a == last else 0.0
        expected -= d.m[0, a] + c[F, 0, a]
    return by_log_recruits


@kernel
def _mortality_back(
    d: Inputs, p: Penalties, w: Work, gradient: Array, by_curve: Array, by_log_f: Array
) -> None:
    """The two penalties on F, and the pass back from total mortality to its parameters."""
    (n_years, n_ages), c, by_any_f = d.m.shape, w.cells, 0.0
    if p.early_weight != 0:
        gap = log(c[F].sum() / d.m.sum())
        w.components[_EARLY] = p.early_weight * gap * gap
        by_any_f = 2 * p.early_weight * gap / c[F].sum()
    for y in range(n_years):
        for a in range(n_ages):
            slope = (c[SURVIVAL, y, a] / c[AVERAGE, y, a] - 1) / (d.m[y, a] + c[F, y, a])
            c[BY_Z, y, a] += c[BY_LOG_AVERAGE, y, a] * slope + by_any_f
    for f in range(len(d.blocks)):
        later = 0.0
        for y in range(n_years - 1, -1, -1):
            block, multiplier = d.blocks[f, y], w.multiplier[f, y]
            later += by_log_f[f, y]
            for a in range(n_ages):
                part = c[BY_Z, y, a] * multiplier * (d.kept[2 * f, y, a] + d.kept[2 * f + 1, y, a])
                by_curve[block, a] += part
                later += part * w.selectivity[block, a]
            top, by_age = np.argmax(w.selectivity[block]), d.forms[block, 0] == BY_AGE
            highest = multiplier * (w.selectivity[block, top] if by_age else 1.0)
            excess = max(highest - d.f_ceiling, 0.0)
            w.components[_CEILING] += 1000 * excess**2
            by_curve[block, top] += 2000 * excess * multiplier * by_age
            later += 2000 * excess * highest
            step = d.offsets[F_STEPS] + f * (n_years - 1) + y - 1
            gradient[step if y else d.offsets[FIRST_F] + f] = later

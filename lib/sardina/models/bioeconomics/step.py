"""One year of an age-structured stock, as kernels that Python or another kernel can call.

A year is `f_for_catch` (under a quota), `fish`, `spawners`, `recruits` and `age`. Each kernel
advances many stocks at once, so that the processor can work on several together. Numbers, M,
survival and catch are contiguous floats of (age, stock); weights and selectivity are (age,); F and
totals are (stock,). Results are written into arrays that the caller owns. Sizes are not checked.
"""

import numpy as np

from sardina.models import catch_equation, stock_recruit
from sardina.models.bioeconomics.simd import exp, inlined, vectorised
from sardina.models.jit import kernel

Array = np.ndarray
# A kernel takes a curve as its place in this tuple.
CURVE_CODES = ("constant", "density_independent", "ricker", "beverton_holt")

_caught_share = inlined(catch_equation.caught_share)
_density_independent = kernel(stock_recruit.density_independent)
_ricker = kernel(stock_recruit.ricker)
_beverton_holt = kernel(stock_recruit.beverton_holt)


@inlined
def recruits(curve: int, ssb: float, alpha: float, beta: float) -> float:
    """One stock's median recruits, in the units of α and β."""
    if curve == 0:
        return alpha
    if ssb <= 0:
        return 0.0
    if curve == 1:
        return _density_independent(ssb, alpha, beta)
    return _ricker(ssb, alpha, beta) if curve == 2 else _beverton_holt(ssb, alpha, beta)


@vectorised
def total(numbers: Array, weight: Array, tonnes: Array) -> None:
    """Write the weight of each stock's fish."""
    for i in range(len(tonnes)):
        tonnes[i] = 0.0
    for a in range(len(weight)):
        w = weight[a]
        for i in range(len(tonnes)):
            tonnes[i] += numbers[a, i] * w


@vectorised
def fish(
    numbers: Array, f: Array, selectivity: Array, m: Array, survival: Array, caught: Array
) -> None:
    """Write the share that lives through the year, and the catch in numbers, at a full F."""
    for a in range(len(selectivity)):
        s = selectivity[a]
        for i in range(len(f)):
            fishing, natural = f[i] * s, m[a, i]
            alive = exp(-fishing - natural)
            survival[a, i] = alive
            caught[a, i] = numbers[a, i] * _caught_share(fishing, natural, alive)


@vectorised
def f_for_catch(
    numbers: Array,
    quota: Array,
    selectivity: Array,
    m: Array,
    weight: Array,
    max_f: float,
    f: Array,
    survival: Array,
    caught: Array,
) -> Array:
    """Turn `f` from a guess into the F that takes each quota, or `max_f` where none does.

    Returns which quotas were missed, and writes what `fish` does at that F. Catch is concave in F,
    so Newton's method converges from any guess. Near the root, Halley's correction saves steps.
    """
    n = len(f)
    gap, slope, bend, missed = np.empty(n), np.empty(n), np.empty(n), np.empty(n, np.bool_)
    for i in range(n):
        f[i] = min(f[i], max_f) if quota[i] > 0 else 0.0
    for left in range(100, -1, -1):
        fish(numbers, f, selectivity, m, survival, caught)
        total(caught, weight, gap)
        going = 0
        for i in range(n):
            short = quota[i] - gap[i]
            wrong = abs(short) > 1e-10 * quota[i]
            goes = wrong & ((short < 0) | (f[i] < max_f))
            missed[i], gap[i], slope[i], bend[i] = wrong, short if goes else 0.0, 1e-300, 0.0
            going += goes
        if going == 0 or left == 0:
            break
        for a in range(len(weight)):
            s, w = selectivity[a], weight[a]
            for i in range(n):
                fishing, natural, alive = f[i] * s, m[a, i], survival[a, i]
                per_z = 1 / (fishing + natural)
                mean, available = (1 - alive) * per_z, numbers[a, i] * (w * s) * per_z
                slope[i] += available * (natural * mean + fishing * alive)
                bend[i] += available * s * (2 * natural * (alive - mean) * per_z - fishing * alive)
        for i in range(n):
            per_slope = 1 / slope[i]
            change = gap[i] * per_slope
            correction = 0.5 * change * bend[i] * per_slope
            change /= 1 + correction if abs(correction) < 0.8 else 1.0
            f[i] = min(max(f[i] + change, 0.0), max_f)
    return missed


@vectorised
def spawners(
    numbers: Array, mature_weight: Array, survival: Array, spawn_time: float, ssb: Array
) -> None:
    """Write spawning biomass, after `spawn_time` of the year's mortality."""
    if spawn_time == 0:
        total(numbers, mature_weight, ssb)
        return
    for i in range(len(ssb)):
        ssb[i] = 0.0
        for a in range(len(mature_weight)):
            ssb[i] += numbers[a, i] * mature_weight[a] * survival[a, i] ** spawn_time


@vectorised
def age(numbers: Array, survival: Array, newcomers: Array, plus_group: bool) -> None:
    """Turn this year's numbers into next year's, in place."""
    last, stays = len(numbers) - 1, 1.0 if plus_group else 0.0
    oldest = numbers[last]
    for i in range(len(oldest)):
        oldest[i] *= stays * survival[last, i]
    for a in range(last, 0, -1):
        older, younger, alive = numbers[a], numbers[a - 1], survival[a - 1]
        for i in range(len(older)):
            older[i] += younger[i] * alive[i]
            younger[i] = 0.0
    for i in range(len(newcomers)):
        numbers[0, i] = newcomers[i]

"""One year of an age-structured stock, as kernels that Python or another kernel can call.

A year is `f_for_catch` (under a quota), `fish`, `spawners`, `recruits` and `age`. Arrays are
floats at age, and results at age are written into arrays that the caller owns.
"""

import numpy as np

from sardina.models import catch_equation, stock_recruit
from sardina.models.jit import kernel

Array = np.ndarray
# A kernel takes a curve as its place in this tuple.
CURVE_CODES = ("constant", "density_independent", "ricker", "beverton_holt")

_caught_share = kernel(catch_equation.caught_share)
_density_independent = kernel(stock_recruit.density_independent)
_ricker = kernel(stock_recruit.ricker)
_beverton_holt = kernel(stock_recruit.beverton_holt)


@kernel
def recruits(curve: int, ssb: float, alpha: float, beta: float) -> float:
    """Median recruits, in the units of α and β."""
    if curve == 0:
        return alpha
    if ssb <= 0:
        return 0.0
    if curve == 1:
        return _density_independent(ssb, alpha, beta)
    return _ricker(ssb, alpha, beta) if curve == 2 else _beverton_holt(ssb, alpha, beta)


@kernel
def total(numbers: Array, weight: Array) -> float:
    """The weight of these fish."""
    tonnes = 0.0
    for a in range(len(numbers)):
        tonnes += numbers[a] * weight[a]
    return tonnes


@kernel
def survive(f: float, selectivity: Array, m: Array, survival: Array) -> None:
    """Write the share of each age that lives through the year."""
    for a in range(len(m)):
        survival[a] = np.exp(-f * selectivity[a] - m[a])


@kernel
def fish(
    numbers: Array, f: float, selectivity: Array, m: Array, survival: Array, caught: Array
) -> None:
    """Write survival, and the catch in numbers, at a fully selected F."""
    survive(f, selectivity, m, survival)
    for a in range(len(m)):
        caught[a] = numbers[a] * _caught_share(f * selectivity[a], m[a], survival[a])


@kernel
def f_for_catch(
    numbers: Array,
    quota: float,
    selectivity: Array,
    m: Array,
    weight: Array,
    max_f: float,
    guess: float,
    survival: Array,
    caught: Array,
) -> tuple[float, bool]:
    """The F that takes a quota and True, or `max_f` and False. Writes what `fish` does at that F.

    Catch is concave in F, so Newton's method closes in from below after its first step. Close to
    the root, Halley's correction saves a step. Any `guess` will do; last year's F is a quick one.
    """
    f = min(guess, max_f) if quota > 0 else 0.0
    for _ in range(200):
        fish(numbers, f, selectivity, m, survival, caught)
        gap = quota - total(caught, weight)
        if abs(gap) <= 1e-10 * quota:
            return f, True
        if gap > 0 and f >= max_f:
            break
        slope = bend = 0.0
        for a in range(len(m)):
            s, alive = selectivity[a], survival[a]
            per_z = 1 / (f * s + m[a])
            mean, available = (1 - alive) * per_z, numbers[a] * weight[a] * s * per_z
            slope += available * (m[a] * mean + f * s * alive)
            bend += available * s * (2 * m[a] * (alive - mean) * per_z - f * s * alive)
        change = gap / slope
        correction = 0.5 * change * bend / slope
        if abs(correction) < 0.5:
            change /= 1 + correction
        f = min(max(f + change, 0.0), max_f)
    else:
        fish(numbers, f, selectivity, m, survival, caught)
    return f, False


@kernel
def spawners(numbers: Array, mature_weight: Array, survival: Array, spawn_time: float) -> float:
    """Spawning biomass, after `spawn_time` of the year's mortality."""
    if spawn_time == 0:
        return total(numbers, mature_weight)
    tonnes = 0.0
    for a in range(len(numbers)):
        tonnes += numbers[a] * mature_weight[a] * survival[a] ** spawn_time
    return tonnes


@kernel
def age(numbers: Array, survival: Array, newcomers: float, plus_group: bool) -> None:
    """Turn this year's numbers into next year's, in place."""
    last = len(numbers) - 1
    staying = numbers[last] * survival[last] if plus_group else 0.0
    for a in range(last, 0, -1):
        numbers[a] = numbers[a - 1] * survival[a - 1]
    numbers[last] += staying
    numbers[0] = newcomers

"""ASAP's three forms of selectivity, and their derivatives."""

from math import exp

import numpy as np

from sardina.models.age.population import Array
from sardina.models.asap.data import BY_AGE, DOUBLE_LOGISTIC
from sardina.models.jit import kernel


@kernel
def _logistic(age: int, middle: float, width: float) -> tuple[float, float, float]:
    """The curve, one less the curve, and its argument. Exponents stop at ±60, as in ASAP."""
    u = min(max((age - middle) / (width + 1e-300), -60.0), 60.0)
    e = exp(-u)
    return 1 / (1 + e), e / (1 + e), u


@kernel
def selectivity(form: int, values: Array, rounding: float, out: Array) -> None:
    """Fill ``out`` from the parameters at the head of ``values``.

    A dome is divided by its highest age, which gives the objective a crease where two ages tie,
    and minima often lie in it. ``rounding`` smooths that crease for the search.
    """
    top = 0.0
    for a in range(len(out)):
        out[a] = values[a] if form == BY_AGE else _logistic(a + 1, values[0], values[1])[0]
        if form == DOUBLE_LOGISTIC:
            out[a] *= _logistic(a + 1, values[2], values[3])[1]
        top = max(top, out[a])
    if form == DOUBLE_LOGISTIC and rounding:
        shares = 0.0
        for a in range(len(out)):
            shares += (out[a] / top) ** (1 / rounding) if out[a] > top * (1 - 50 * rounding) else 0
        top *= shares**rounding
    if form != BY_AGE:
        for a in range(len(out)):
            out[a] /= top


@kernel
def selectivity_back(
    form: int, values: Array, rounding: float, curve: Array, by_curve: Array, out: Array
) -> None:
    """Add to ``out`` the derivatives by the parameters, given those by the curve."""
    top, total = np.argmax(curve), 0.0
    for a in range(len(curve)):
        total += by_curve[a] * curve[a]
    for a in range(len(curve)):
        if form == BY_AGE:
            out[a] += by_curve[a]
            continue
        share = 1.0 if a == top else 0.0
        if form == DOUBLE_LOGISTIC and rounding and curve[a] > 1 - 50 * rounding:
            share = curve[a] ** (1 / rounding)
        by_log = by_curve[a] * curve[a] - total * share
        for i in range(0, 4 if form == DOUBLE_LOGISTIC else 2, 2):
            up, down, u = _logistic(a + 1, values[i], values[i + 1])
            if abs(u) < 60:
                by_middle = by_log * (up if i else -down) / values[i + 1]
                out[i] += by_middle
                out[i + 1] += by_middle * u

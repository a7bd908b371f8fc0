"""The stock-recruit family: median recruits from spawning biomass.

Each curve is plain arithmetic with the same three arguments, so that it takes numbers or arrays
and numba can compile it as it stands.
"""

from collections.abc import Callable, Mapping
from typing import Any, Literal

import numpy as np

Curve = Literal["density_independent", "ricker", "beverton_holt"]
# A float or an array of floats; the result broadcasts like the arguments.
Values = Any


def density_independent(ssb: Values, alpha: Values, beta: Values = 0.0) -> Values:
    """αS, with α in recruits per unit of biomass. β plays no part."""
    return alpha * ssb


def ricker(ssb: Values, alpha: Values, beta: Values) -> Values:
    """αS·exp(−βS), with slope α at the origin and its peak at S = 1/β."""
    return alpha * ssb * np.exp(-beta * ssb)


def beverton_holt(ssb: Values, alpha: Values, beta: Values) -> Values:
    """αS/(β + S), which rises towards α recruits and is halfway there at S = β."""
    return alpha * ssb / (beta + ssb)


CURVES: Mapping[Curve, Callable[[Values, Values, Values], Values]] = {
    "density_independent": density_independent,
    "ricker": ricker,
    "beverton_holt": beverton_holt,
}

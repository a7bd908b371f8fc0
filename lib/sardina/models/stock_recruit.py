"""The stock-recruit family: median recruits from spawning biomass.

Each curve is plain arithmetic with the same three arguments, so that it takes numbers or arrays
and numba can compile it as it stands.
"""

from collections.abc import Callable, Mapping
from typing import Any, Literal

import numpy as np

__all__ = ["beverton_holt", "from_steepness", "ricker"]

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


def from_steepness(curve: Curve, steepness: float, r0: float, ssb0: float) -> tuple[float, float]:
    """α and β of the curve that gives `r0` at `ssb0`, and `steepness`·`r0` at a fifth of it."""
    if not (r0 > 0 and ssb0 > 0):
        raise ValueError("Unfished recruits and spawning biomass must be above zero.")
    if curve == "beverton_holt" and 0.2 < steepness < 1:
        return 4 * steepness * r0 / (5 * steepness - 1), ssb0 * (1 - steepness) / (
            5 * steepness - 1
        )
    if curve == "ricker" and steepness > 0.2:
        return r0 / ssb0 * (5 * steepness) ** 1.25, 1.25 * float(np.log(5 * steepness)) / ssb0
    raise ValueError("Steepness must be above 0.2 for Ricker, and from 0.2 to 1 for Beverton-Holt.")


def equilibrium_ssb(curve: Curve, ssb_per_recruit: Values, alpha: float, beta: float) -> Values:
    """The spawning biomass that just replaces itself; zero where the stock cannot."""
    if curve == "beverton_holt":
        return np.maximum(alpha * ssb_per_recruit - beta, 0.0)
    if curve == "ricker" and beta > 0:
        return np.log(np.maximum(alpha * ssb_per_recruit, 1.0)) / beta
    raise ValueError("Recruitment without density dependence has no equilibrium.")

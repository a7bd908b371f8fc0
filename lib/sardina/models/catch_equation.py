"""Baranov's catch equation, as plain arithmetic that takes arrays and that numba can compile."""

import numpy as np

from sardina.models.stock_recruit import Values

__all__ = ["baranov"]


def caught_share(f: Values, m: Values, survival: Values) -> Values:
    """The share of a cohort that is caught, for a caller that already has exp(−F − M)."""
    return f * (1 - survival) / (f + m + 1e-300)  # no mortality, no catch


def baranov(numbers: Values, f: Values, m: Values) -> Values:
    """N·F/Z·(1 − exp(−Z)) with Z = F + M: the catch, in the unit of `numbers`."""
    return numbers * caught_share(f, m, np.exp(-f - m))

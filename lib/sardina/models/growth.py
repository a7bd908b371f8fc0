"""Length, weight and ogives at age. Each takes numbers or arrays."""

import numpy as np
from scipy.special import expit

from sardina.models.stock_recruit import Values


def length_at_age(age: Values, l_inf: float, k: float, t0: float) -> Values:
    """Von Bertalanffy's L∞·(1 − exp(−k·(age − t0))), and zero before t0."""
    return l_inf * -np.expm1(-k * np.maximum(np.asarray(age) - t0, 0))


def weight_at_length(length: Values, a: float, b: float) -> Values:
    """a·L^b."""
    return a * np.asarray(length) ** b


def weight_at_age(age: Values, w_inf: float, k: float, t0: float, b: float = 3.0) -> Values:
    """W∞·(1 − exp(−k·(age − t0)))^b, in the unit of W∞."""
    return weight_at_length(length_at_age(age, 1.0, k, t0), w_inf, b)


def logistic_ogive(age: Values, a50: float, a95: float) -> Values:
    """The share selected or mature: 50% at `a50` and 95% at `a95`."""
    if not a95 > a50:
        raise ValueError(f"The age at 95% ({a95}) must be above the age at 50% ({a50}).")
    return expit(np.log(19) * (np.asarray(age) - a50) / (a95 - a50))

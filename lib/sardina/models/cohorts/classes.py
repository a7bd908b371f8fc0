"""The catch equation inverted class by class (Martínez Aguilar 2006, section 3.4)."""

from dataclasses import dataclass

import numpy as np

from sardina.models.catch_equation import baranov
from sardina.models.cohorts.key import Array


@dataclass(frozen=True, eq=False)
class Classes:
    """By year and age; NaN where there was no effort, or its amount is unknown."""

    numbers: Array
    f: Array
    vulnerability: Array


def class_by_class(catch: Array, q: Array, effort: Array, m: Array, emptied: bool) -> Classes:
    """N = C·Z/(F·(1 − exp(−Z))) with F = q·E, and the vulnerability C/(q·E·N).

    With ``emptied`` the oldest age caught in each year leaves no survivors: N = C·Z/F.
    """
    f = np.where(effort > 0, effort, np.nan)[:, None] * q
    share = np.asarray(baranov(1.0, f, m))
    if emptied:
        oldest = np.arange(len(catch)), -1 - np.argmax(catch[:, ::-1] > 0, axis=1)
        share[oldest] = (f / (f + m))[oldest]
    return Classes(catch / share, f, np.where(catch > 0, share / f, np.nan))

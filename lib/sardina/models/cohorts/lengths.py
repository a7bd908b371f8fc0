"""Jones's length cohort analysis, for a stock in a steady state."""

from dataclasses import dataclass

import numpy as np

from sardina.models.cohorts.key import Array


@dataclass(frozen=True, eq=False)
class LengthCohort:
    """``numbers`` reach each class's ``lower`` limit in a year, and take ``years`` to cross it."""

    lower: Array
    catch: Array
    numbers: Array
    f: Array
    years: Array


def jones(
    lower: Array, catch: Array, l_inf: float, k: float, m: float, exploitation: float
) -> LengthCohort:
    """Work back from the last class, which is open and has F/Z = ``exploitation``."""
    if lower[-1] >= l_inf:
        raise ValueError("No fish grows into a class that starts at or above L∞.")
    if not catch[-1] > 0:
        raise ValueError("The last class has no catch to start from.")
    years = -np.diff(np.log(l_inf - lower)) / k
    half = np.exp(m * years / 2)
    numbers = np.full(len(catch), catch[-1] / exploitation)
    for i in reversed(range(len(years))):
        numbers[i] = (numbers[i + 1] * half[i] + catch[i]) * half[i]
    deaths = numbers - np.append(numbers[1:], 0)
    f = m * catch / (deaths - catch)
    return LengthCohort(lower, catch, numbers, f, np.append(years, np.nan))

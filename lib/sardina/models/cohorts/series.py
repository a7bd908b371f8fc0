"""Yearly totals of a rebuilt population, and how far they rest on the terminal F."""

from dataclasses import dataclass, replace

import numpy as np
import pandas as pd
from numpy.typing import NDArray

from sardina.models.cohorts.key import Array
from sardina.models.cohorts.vpa import Catches, Population, Terminal, vpa

QUANTITIES = ("biomass", "f", "ssb", "recruits", "numbers")


@dataclass(frozen=True, eq=False)
class Schedule:
    """Weight and the share mature at each age; NaN where they are not known."""

    weight: Array
    maturity: Array


def summarise(
    years: NDArray[np.int64],
    numbers: Array,
    f: Array,
    schedule: Schedule,
    reference: NDArray[np.bool_],
) -> pd.DataFrame:
    """Totals at the start of each year, and the mean F of the ``reference`` ages."""
    columns = {
        "year": years,
        "biomass": numbers @ schedule.weight,
        "f": f[:, reference].mean(axis=1),
        "ssb": numbers @ (schedule.weight * schedule.maturity),
        "recruits": numbers[:, 0],
        "numbers": numbers.sum(axis=1),
    }
    return pd.DataFrame(columns)


def yearly_series(
    catches: Catches,
    m: Array,
    terminal: Terminal,
    found: Population,
    schedule: Schedule,
    tolerance: float,
) -> pd.DataFrame:
    """The totals of ``found``, with their range when the terminal F is halved and doubled.

    ``sensitivity`` is the largest relative change of any total. A year has ``converged`` when that
    is within ``tolerance`` and it has recruits: a cohort that is never caught cannot be counted.
    """
    others = [replace(terminal, f=terminal.f * x, pattern=found.pattern) for x in (0.5, 2)]
    runs = [
        summarise(catches.years, run.numbers, run.f, schedule, terminal.reference)
        for run in (found, *(vpa(catches, m, other) for other in others))
    ]
    series, changes = runs[0].copy(), []
    for name in QUANTITIES:
        values = np.array([run[name] for run in runs])
        series[f"{name}_low"], series[f"{name}_high"] = values.min(axis=0), values.max(axis=0)
        changes += [(run[name] / series[name] - 1).abs() for run in runs[1:]]
    series["sensitivity"] = pd.concat(changes, axis=1).max(axis=1)
    series["converged"] = (series["sensitivity"] <= tolerance) & (series["recruits"] > 0)
    return series

"""Match each year's spawners with the recruits they produced."""

from collections.abc import Mapping
from dataclasses import dataclass, field, replace
from typing import Literal

import numpy as np
from numpy.typing import ArrayLike

from sardina.models.recruitment.environment import Environment

Lack = Literal["ssb", "recruits", "covariates"]


@dataclass(frozen=True, eq=False)
class Pairs:
    """Spawners and covariates of each of ``years``, with the recruits of ``lag`` years later.

    ``unpaired`` maps each spawning year that makes no pair to what it lacks.
    """

    years: np.ndarray
    ssb: np.ndarray
    recruits: np.ndarray
    lag: int
    covariates: Mapping[str, np.ndarray] = field(default_factory=dict)
    unpaired: Mapping[int, Lack] = field(default_factory=dict)

    def __len__(self) -> int:
        return len(self.years)

    def subset(self, keep: np.ndarray) -> "Pairs":
        """The pairs that the boolean array ``keep`` picks."""
        return replace(
            self,
            years=self.years[keep],
            ssb=self.ssb[keep],
            recruits=self.recruits[keep],
            covariates={name: values[keep] for name, values in self.covariates.items()},
        )

    def with_covariates(self, environment: Environment) -> "Pairs":
        """Attach the environment of each spawning year; a year without it becomes unpaired."""
        complete = environment.complete()
        row = {int(year): i for i, year in enumerate(complete.years)}
        covered = np.isin(self.years, complete.years)
        rows = [row[year] for year in self.years[covered]]
        lost: dict[int, Lack] = dict.fromkeys(self.years[~covered].tolist(), "covariates")
        return replace(
            self.subset(covered),
            covariates={name: values[rows] for name, values in complete.series.items()},
            unpaired=dict(sorted({**self.unpaired, **lost}.items())),
        )


def pair_by_year(years: ArrayLike, ssb: ArrayLike, recruits: ArrayLike, lag: int = 1) -> Pairs:
    """Pair the spawners of year t with the recruits of year t + ``lag``. NaN is a blank.

    Matching is by year and not by position, so a gap in the series makes no false pair.
    """
    when, spawners, young = (np.asarray(x, dtype=float) for x in (years, ssb, recruits))
    if when.ndim != 1 or not when.shape == spawners.shape == young.shape:
        raise ValueError("years, ssb and recruits must be series of one length.")
    if (when != when.round()).any() or len(np.unique(when)) < len(when):
        raise ValueError("years must be whole numbers, each given once.")
    if any((x <= 0).any() or np.isinf(x).any() for x in (spawners, young)):
        raise ValueError("ssb and recruits must be positive and finite, or NaN for a blank.")
    if lag < 0:
        raise ValueError("lag cannot be negative.")

    ssb_in, recruits_in = (
        {int(year): value for year, value in zip(when, x, strict=True) if not np.isnan(value)}
        for x in (spawners, young)
    )
    paired = []
    unpaired: dict[int, Lack] = {}
    for year in range(int(when.min()), int(when.max()) - lag + 1) if len(when) else ():
        if year not in ssb_in:
            unpaired[year] = "ssb"
        elif year + lag not in recruits_in:
            unpaired[year] = "recruits"
        else:
            paired.append(year)
    return Pairs(
        years=np.array(paired, dtype=int),
        ssb=np.array([ssb_in[year] for year in paired]),
        recruits=np.array([recruits_in[year + lag] for year in paired]),
        lag=lag,
        unpaired=unpaired,
    )

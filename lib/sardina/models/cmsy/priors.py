"""From catches, an index and what the user knows to the models that CMSY and BSM fit.

Everything here is in the unit of the catch. The formulas are those of Froese et al. (2021).
"""

import math
from dataclasses import dataclass, replace
from typing import Literal

import numpy as np
from numpy.typing import ArrayLike, NDArray

from sardina.models.cmsy import series
from sardina.models.cmsy.classifier import MOMENTS, default_ranges
from sardina.models.cmsy.series import Array

__all__ = ["Assumptions", "prepare"]

Range = tuple[float, float]
IndexType = Literal["none", "cpue", "biomass"]
Method = Literal["cmsy", "bsm"]

R_BY_RESILIENCE: dict[str, Range] = {
    "high": (0.6, 1.5),
    "medium": (0.2, 0.8),
    "low": (0.05, 0.5),
    "very_low": (0.015, 0.1),
}
_SD_LOG_MSY = 0.3
_NOMINAL_PEAK = 100.0  # thousand tonnes


@dataclass(frozen=True)
class Assumptions:
    """What the user states; None asks for the default. B/k ranges are named as `MOMENTS`.

    ``tonnes_per_unit`` is the weight of one unit of catch, or None if catch is not a weight.
    """

    resilience: str | None = None
    r: Range | None = None
    start: Range | None = None
    intermediate_year: int | None = None
    intermediate: Range | None = None
    end: Range | None = None
    index_type: IndexType = "none"
    effort_creep: float = 0.0
    force_catch_only: bool = False
    tonnes_per_unit: float | None = 1.0


@dataclass(frozen=True, eq=False)
class Prepared:
    """The series and priors of one analysis.

    ``index`` is corrected for effort creep and NaN where missing; ``raw_index`` is as given.
    ``ranges`` holds the r, start, intermediate and end ranges in use, and ``default_ranges`` what
    the three B/k ranges would be if none were stated. ``msy`` is the centre of the MSY prior.
    """

    years: NDArray[np.int64]
    catch: Array
    raw_index: Array
    assumptions: Assumptions
    smoothed: Array
    index: Array
    msy: float
    intermediate_year: int
    ranges: dict[str, Range]
    default_ranges: dict[str, Range]

    @property
    def defaults(self) -> tuple[str, ...]:
        """Which of r, start, intermediate_year, intermediate and end were not stated."""
        names = ("r", "start", "intermediate_year", "intermediate", "end")
        return tuple(name for name in names if getattr(self.assumptions, name) is None)

    @property
    def methods(self) -> tuple[Method, ...]:
        """The methods that the data allow."""
        enough = np.isfinite(self.index).sum() >= series.FEWEST_INDEX_VALUES
        return ("cmsy", "bsm") if enough else ("cmsy",)

    @property
    def management(self) -> Method:
        """The method whose results management uses."""
        return "cmsy" if self.assumptions.force_catch_only else self.methods[-1]

    @property
    def k_range(self) -> Range:
        """The 95% range of k = 4 MSY / r, for independent lognormal MSY and r."""
        low, high = self.ranges["r"]
        centre = 4 * self.msy / math.sqrt(low * high)
        spread = math.exp(1.96 * math.hypot(math.log(high / low) / 3.92, _SD_LOG_MSY))
        return centre / spread, centre * spread

    @property
    def first_biomass(self) -> float:
        """CMSY's one artificial observation, of the first year's biomass."""
        return float(np.dot(self.k_range, self.ranges["start"]) / 2)

    @property
    def unit_size(self) -> float:
        """One unit of catch in thousands of tonnes, the unit of the harvest penalty.

        Catch that is not a weight is treated as a fishery that peaks at 100,000 t. The penalty is
        then nearly a wall, and results do not depend on whether fish are counted in millions.
        """
        tonnes = self.assumptions.tonnes_per_unit
        return tonnes / 1000 if tonnes else _NOMINAL_PEAK / float(self.smoothed.max())

    def q_range(self, method: Method) -> Range:
        """The prior range of catchability, in index per unit of biomass."""
        if method == "cmsy":
            return 0.99, 1.01
        if self.assumptions.index_type == "biomass":
            return 0.9, 1.1
        top = float(np.sort(self.index[np.isfinite(self.index)])[-3:].mean())
        return top / self.k_range[1], 4 * top / self.k_range[0]

    def with_end(self, end: Range) -> "Prepared":
        """The same analysis under another last-year range of B/k."""
        assumptions = replace(self.assumptions, end=end)
        return prepare(self.years, self.catch, self.raw_index, assumptions)

    def shortened(self, peel: int) -> "Prepared":
        """The analysis without its last ``peel`` years, with every default derived afresh.

        As in the original's retrospective, a stated last-year range moves to the new last year.
        A stated intermediate year that is peeled off gives way to the default year and range.
        """
        keep, assumptions = slice(max(len(self.years) - peel, 0)), self.assumptions
        if (assumptions.intermediate_year or 0) > self.years[-1] - peel:
            assumptions = replace(assumptions, intermediate_year=None, intermediate=None)
        return prepare(self.years[keep], self.catch[keep], self.raw_index[keep], assumptions)


def prepare(
    years: ArrayLike, catch: ArrayLike, index: ArrayLike | None, assumptions: Assumptions
) -> Prepared:
    """Smooth the catch and complete the priors. A biomass index is in the unit of the catch."""
    years, catch = np.asarray(years, np.int64), np.asarray(catch, float)
    raw = np.full(len(years), np.nan) if index is None else np.asarray(index, float)
    if len(years) < series.FEWEST_YEARS or (np.diff(years) != 1).any():
        raise ValueError("CMSY++ needs at least ten consecutive years.")
    if not years.shape == catch.shape == raw.shape:
        raise ValueError("Years, catch and index must have the same length.")
    smoothed = series.smooth(catch)
    if not ((catch >= 0).all() and (smoothed > 0).all()):
        raise ValueError("Every year needs a catch, and a smoothed catch above zero.")
    year = assumptions.intermediate_year
    if year is None:
        if assumptions.intermediate:
            raise ValueError("An intermediate range needs its year.")
        year = int(years[series.intermediate_position(smoothed)])
    elif year not in years:
        raise ValueError("The intermediate year is outside the series.")
    r = assumptions.r or R_BY_RESILIENCE.get(assumptions.resilience or "")
    if r is None:
        raise ValueError("Give a range for r or a known resilience.")
    defaults = default_ranges(catch, year - int(years[0]))
    ranges = {"r": r} | {name: getattr(assumptions, name) or defaults[name] for name in MOMENTS}
    if any(low >= high for low, high in ranges.values()):
        raise ValueError("A range must run from low to high.")
    used = np.where((raw > 0) & (assumptions.index_type != "none"), raw, np.nan)
    if assumptions.index_type == "cpue":
        used = series.without_creep(used, assumptions.effort_creep)
    msy = series.msy_centre(catch)
    return Prepared(years, catch, raw, assumptions, smoothed, used, msy, year, ranges, defaults)

"""The MLCP-DENSO chapter's settings, and the catch history that it fits."""

from dataclasses import dataclass
from typing import Annotated

import numpy as np
from numpy.typing import NDArray
from pydantic import Field

from sardina.inputs.errors import InputError, Problem
from sardina.inputs.schema import Section, Year
from sardina.inputs.stock import Stock
from sardina.inputs.topic import Chapter, Topic
from sardina.language import mark, tr

FEWEST_YEARS, MOST_YEARS = 4, 1000


class Mlcp(Section):
    """Which catches MLCP-DENSO fits, and which reductions it tries."""

    key = "mlcp"
    first_year: Year | None = Field(
        None,
        description="The year in which the sum starts, as for a reopened fishery; by default the "
        "first with a catch.",
    )
    shares: tuple[Annotated[float, Field(ge=0, lt=1, strict=True)], ...] = Field(
        (0.1, 0.3, 0.5, 0.7, 0.9),
        min_length=1,
        max_length=20,
        description="The share of the recorded catch that each scenario takes.",
    )
    reduce_from: Year | None = Field(
        None,
        description="The first year of reduced catch; by default when the sum passes half of B∞, "
        "or else the first year.",
    )
    replicates: int = Field(200, ge=50, le=5000, description="Runs of each simulated fishery.")


@dataclass(frozen=True)
class History:
    """The catches of consecutive years. ``skipped`` are the earlier years of the table."""

    stock: Stock
    settings: Mlcp
    first_year: int
    catch: NDArray[np.float64]
    skipped: tuple[int, ...]

    @property
    def years(self) -> NDArray[np.int64]:
        return self.first_year + np.arange(len(self.catch))

    def reduction_start(self, b_infinity: float) -> int:
        """The first year of reduced catch: as set, or when the sum passes B∞/2, or the first."""
        if self.settings.reduce_from is not None:
            return self.settings.reduce_from
        return self.first_year + int(np.argmax(np.cumsum(self.catch) >= b_infinity / 2))


def read_history(stock: Stock) -> History:
    """The stock's unbroken run of catches, or `InputError`."""
    settings, path = stock.section(Mlcp), stock.tables["catch"].path
    whole = stock.table("catch").set_index("year")["catch"]
    fished = [int(y) for y in whole.index[whole > 0] if y >= (settings.first_year or 0)]
    if settings.first_year is not None and settings.first_year not in fished:
        fault = tr("The data of this run have no catch in {year}.", year=settings.first_year)
        mend = tr("Give a year with a catch above zero, or remove the key.")
        raise InputError(stock.problem("mlcp.first_year", fault, mend))
    catch = whole.loc[fished[0] :] if fished else whole.iloc[:0]
    if len(fished) < FEWEST_YEARS or len(catch) > MOST_YEARS:
        fault = tr(
            "MLCP-DENSO needs {fewest} to {most} years with a catch, and this run has {n}.",
            fewest=FEWEST_YEARS,
            most=MOST_YEARS,
            n=len(fished) if len(fished) < FEWEST_YEARS else len(catch),
        )
        mend = tr("Change the years of the run, or remove the mlcp section from stock.yml.")
        raise InputError(Problem(path, "", fault, mend))
    first, last = fished[0], int(catch.index[-1])
    if missing := [year for year in range(first, last) if year not in catch.index]:
        years = ", ".join(map(stock.season, missing[:10])) + ("…" if missing[10:] else "")
        fault = tr("Catches cannot be summed across missing years: {years}.", years=years)
        mend = tr("Add them, with 0 if nothing was caught, or set mlcp.first_year after the gap.")
        raise InputError(Problem(path, "", fault, mend))
    if settings.reduce_from is not None and settings.reduce_from < first:
        fault = tr("The reduction starts before the catches do.")
        mend = tr("Give a number of at least {limit}.", limit=first)
        raise InputError(stock.problem("mlcp.reduce_from", fault, mend))
    skipped = tuple(int(year) for year in whole.index if year < first)
    return History(stock, settings, first, catch.to_numpy(dtype=float), skipped)


def check(stock: Stock) -> list[Problem]:
    """Raise for what stops the chapter, and warn of settings and years that have no effect."""
    history, warnings = read_history(stock), []
    if history.skipped and history.settings.first_year is None:
        fault = tr(
            "MLCP-DENSO starts in {year}, the first year with a catch.",
            year=stock.season(history.first_year),
        )
        warnings.append(stock.problem("mlcp", fault, tr("Set mlcp.first_year to confirm it.")))
    if (history.settings.reduce_from or 0) > history.years[-1]:
        fault = tr("The reduction starts after the data of this run, so no scenario is shown.")
        warnings.append(stock.problem("mlcp.reduce_from", fault, tr("Give an earlier year.")))
    return warnings


TOPIC = Topic(
    sections=(Mlcp,),
    chapters=(
        Chapter(
            "mlcp", mark("Catch history (MLCP-DENSO)"), needs=("tables.catch", "mlcp"), check=check
        ),
    ),
)

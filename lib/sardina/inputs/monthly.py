"""Covariates that are means of a monthly index over the same months of each year."""

import json
import math
from dataclasses import dataclass
from pathlib import Path
from typing import Annotated, Any, Literal

import pandas as pd
from pydantic import AfterValidator, BeforeValidator, Field, model_validator

from sardina.inputs.enso import MONTHS, Block, IndexFile, is_index_file, read_index_file
from sardina.inputs.errors import InputError, Problem
from sardina.inputs.schema import Fault, Strict, Text
from sardina.inputs.stock_file import inside_folder
from sardina.language import mark, tr

_NAMES = (
    *(mark("January"), mark("February"), mark("March"), mark("April"), mark("May"), mark("June")),
    *(mark("July"), mark("August"), mark("September"), mark("October"), mark("November")),
    mark("December"),
)
_SPANISH = (
    "enero febrero marzo abril mayo junio julio agosto septiembre octubre noviembre diciembre"
)


def _month(given: Any) -> int:
    word = str(given).strip().lower()
    for n, names in enumerate(zip(_NAMES, _SPANISH.split(), strict=True), 1):
        if word == str(n) or (len(word) > 2 and any(x.lower().startswith(word) for x in names)):
            return n
    fault = tr("'{value}' is not a month.", value=word[:40])
    raise Fault(fault, tr("Write a number from 1 to 12, or a name such as jan."))


Month = Annotated[int, BeforeValidator(_month)]


class MonthlyIndex(Strict):
    """A file in one of NOAA's layouts, and the months to average."""

    file: Annotated[Text, AfterValidator(inside_folder)] = Field(
        description="The file, inside the stock folder."
    )
    source: Text = Field(description="Where the file comes from.")
    first_month: Month = Field(
        description="The first month of the mean: 1 to 12, or its name in English or Spanish."
    )
    last_month: Month = Field(description="The last month included in the mean.")
    spawning_year: Literal["first", "last"] | None = Field(
        None,
        description="Whether the first or the last month lies in the spawning year; needed when "
        "the months cross the new year.",
    )
    block: Literal["anomaly", "standardised"] | None = Field(
        None, description="The block to read, in a file that has two, such as CPC's SOI."
    )

    @model_validator(mode="before")
    @classmethod
    def _either_spelling(cls, data: Any) -> Any:
        if isinstance(data, dict) and data.get("block") == "standardized":
            return {**data, "block": "standardised"}
        return data

    @model_validator(mode="after")
    def _dated(self) -> "MonthlyIndex":
        if self.last_month < self.first_month and self.spawning_year is None:
            raise Fault(
                tr("These months cross the new year, so they could belong to either year."),
                tr(
                    "Add 'spawning_year: first' if they start in the spawning year, "
                    "or 'spawning_year: last' if they end in it."
                ),
            )
        return self

    def window(self, year: int) -> list[tuple[int, int]]:
        """The calendar year and month, from 0, of each value in a spawning year's mean."""
        crosses = self.last_month < self.first_month
        start = 12 * (year - (crosses and self.spawning_year == "last")) + self.first_month - 1
        count = (self.last_month - self.first_month) % 12 + 1
        return [divmod(start + i, 12) for i in range(count)]

    def read(self, folder: Path, until: int | None = None) -> "YearlyMeans":
        """The mean of each year that has all its months, using none after the year ``until``."""
        file = read_index_file(folder / self.file)
        name, block = self._block(folder / self.file, file)
        known = {
            (year, month): value
            for year, values in block.items()
            for month, value in enumerate(values)
            if not math.isnan(value) and (until is None or year <= until)
        }
        means, incomplete = {}, []
        for year in range(min(block) - 1, max(block) + 2):
            window = self.window(year)
            values = [known[month] for month in window if month in known]
            if len(values) == len(window):
                means[year] = math.fsum(values) / len(values)
            elif values and (until is None or year <= until):
                incomplete.append(year)
        if means:
            incomplete += [year for year in range(min(means), max(means)) if year not in means]
        series = pd.Series(means.values(), pd.Index(means, "int64", name="year"), "float64")
        return YearlyMeans(self, file, name, series, tuple(sorted(set(incomplete))))

    def _block(self, path: Path, file: IndexFile) -> tuple[str, Block]:
        if self.block is None and len(file.blocks) == 1:
            return next(iter(file.blocks.items()))
        if self.block and self.block in file.blocks:
            return self.block, file.blocks[self.block]
        if self.block is None:
            fault = tr("The file has two blocks, which differ in scale.")
            mend = tr(
                "Beside its name in stock.yml, add 'block: standardised' or 'block: anomaly'."
            )
        else:
            fault = tr("The file has no block '{name}'.", name=self.block)
            mend = tr("Remove 'block' from stock.yml, or download the file again.")
        raise InputError(Problem(path, "", fault, mend))


@dataclass(frozen=True)
class YearlyMeans:
    """``means`` by spawning year. The ``incomplete`` years lack a month, and have none."""

    entry: MonthlyIndex
    file: IndexFile
    block: str
    means: pd.Series
    incomplete: tuple[int, ...]

    @property
    def how_read(self) -> str:
        entry, years = self.entry, self.means.index
        if entry.first_month == entry.last_month:
            window = mark("The value for {first} of the spawning year.")
        elif entry.first_month < entry.last_month:
            window = mark("The mean of {first} to {last} of the spawning year.")
        elif entry.spawning_year == "first":
            window = mark("The mean of {first} of the spawning year to {last} of the next.")
        else:
            window = mark("The mean of {first} of the year before to {last} of the spawning year.")
        first, last = (tr(_NAMES[month - 1]) for month in (entry.first_month, entry.last_month))
        parts = [tr("NOAA's {layout} layout.", layout=self.file.layout)]
        if self.block:
            parts.append(tr("The block '{name}' was read.", name=self.block))
        if self.file.bimonthly:
            parts.append(tr("Each value covers two months, and counts as the later one."))
        parts.append(tr(window, first=first, last=last))
        if len(years):
            parts.append(tr("Means run from {first} to {last}.", first=years[0], last=years[-1]))
        else:
            parts.append(tr("No year has all these months."))
        if gaps := ", ".join(map(str, self.incomplete)):
            parts.append(tr("These years lack a month, and have no mean: {years}.", years=gaps))
        return " ".join(parts)


def entry_for(path: Path, file: IndexFile, source: str) -> dict[str, str]:
    """The keys of stock.yml that average a file over the calendar year."""
    entry = {"file": path.as_posix(), "source": source}
    entry |= {"first_month": MONTHS[0], "last_month": MONTHS[-1]}
    return entry | ({"block": "standardised"} if len(file.blocks) > 1 else {})


def refuse_as_table(folder: Path, name: str, source: str) -> None:
    """Say what to write for one of NOAA's files that is named as a table."""
    if is_index_file(folder / name):
        file = read_index_file(folder / name)
        entry = json.dumps(entry_for(Path(name), file, source), ensure_ascii=False)
        fault = tr("This is a monthly index in NOAA's layout, not a table with a value a year.")
        mend = tr(
            "In stock.yml, remove it from 'tables'. Under 'recruitment:', write this line with "
            "the months to average: {line}",
            line=f"monthly: {{{file.index or 'index'}: {entry}}}",
        )
        raise InputError(Problem(folder / name, "", fault, mend))

"""From a stock to the series and priors that CMSY++ fits."""

from dataclasses import dataclass

import numpy as np
import pandas as pd

from sardina.inputs.errors import InputError, Problem
from sardina.inputs.stock import Stock
from sardina.inputs.tables import ReadOptions, read_table
from sardina.inputs.tables.grid import place
from sardina.inputs.topics.catch import CATCH
from sardina.inputs.topics.cmsy.section import PRESETS, Cmsy
from sardina.inputs.units import convertible_to
from sardina.language import tr
from sardina.models.cmsy.priors import Assumptions, IndexType, Prepared, Range, prepare
from sardina.models.cmsy.series import (
    FEWEST_INDEX_VALUES,
    FEWEST_YEARS,
    Array,
    ambiguous_start,
    smooth,
)

MOST_YEARS = 500


@dataclass(frozen=True)
class Study:
    """A stock made ready for CMSY++.

    ``sources`` cites each stated range (r, start, intermediate, end) that is in use, and
    ``assumed`` names those that no source gives. ``warnings`` say what was set aside and why.
    """

    stock: Stock
    settings: Cmsy
    prepared: Prepared
    sources: dict[str, str]
    assumed: frozenset[str]
    warnings: tuple[Problem, ...]

    @property
    def unit(self) -> str:
        """The unit of catch, and so of biomass, k and MSY."""
        return self.stock.unit("catch", "catch")

    @property
    def in_numbers(self) -> bool:
        return self.unit in convertible_to("fish")

    @property
    def notes(self) -> tuple[str, ...]:
        """The warnings as sentences for the page."""
        return tuple(warning.fault for warning in self.warnings)


def read_study(stock: Stock) -> Study:
    """Validate the catch series and the `cmsy:` section, and derive the priors."""
    settings = stock.section(Cmsy)
    warnings: list[Problem] = []
    rows, stated_end = _window(stock, settings)
    years, catch = rows["year"].to_numpy(np.int64), rows["catch"].to_numpy(float)
    ranges, sources = _stated_ranges(settings)
    year = _intermediate_year(stock, settings, int(years[0]), stated_end)
    last = int(years[-1])
    if settings.preset and "intermediate" not in ranges:
        fault = tr("The preset's intermediate range is for another year, so the default is used.")
        warnings.append(stock.problem("cmsy.intermediate_year", fault, tr("Give a range.")))
    if last < stated_end and "end" in ranges:
        del ranges["end"]
        fault = tr(
            "The stated last-year range of B/k describes {stated}. This run ends in {last}, so "
            "the default range is used instead.",
            stated=stock.season(stated_end),
            last=stock.season(last),
        )
        mend = tr("To use the range for this year, set cmsy.last_year to {year}.", year=last)
        warnings.append(stock.problem("cmsy.end", fault, mend))
    if year is not None and year > last:
        fault = tr(
            "The stated intermediate year, {stated}, is after the data of this run, so the "
            "default year and range are used instead.",
            stated=stock.season(year),
        )
        warnings.append(stock.problem("cmsy.intermediate_year", fault, tr("Give an earlier year.")))
        year = None
        ranges.pop("intermediate", None)
    index, index_type = _index(stock, settings, rows, warnings)
    assumptions = Assumptions(
        resilience=settings.resilience,
        r=ranges.get("r"),
        start=ranges.get("start"),
        intermediate_year=year,
        intermediate=ranges.get("intermediate"),
        end=ranges.get("end"),
        index_type=index_type,
        effort_creep=settings.effort_creep.value if settings.effort_creep else 0.0,
        force_catch_only=settings.force_catch_only,
        tonnes_per_unit=convertible_to("t").get(stock.unit("catch", "catch")),
    )
    if "start" not in ranges and (better := ambiguous_start(years, smooth(catch), index)):
        fault = tr("The low first catches could come from a new fishery or from a depleted stock.")
        mend = tr("Give a range in cmsy.start, or set cmsy.first_year to {year}.", year=better)
        warnings.append(stock.problem("cmsy.start", fault, mend))
    return Study(
        stock,
        settings,
        prepare(years, catch, index, assumptions),
        {name: sources[name] for name in ranges},
        frozenset(n for n in ranges if getattr(settings, n) and getattr(settings, n).assumed),
        tuple(warnings),
    )


def _window(stock: Stock, settings: Cmsy) -> tuple[pd.DataFrame, int]:
    """The rows to analyse, and the year in which they end when the run is not cut short."""
    path, entry = stock.tables["catch"].path, stock.file.tables["catch"]
    # Only the years of the uncut table are read: they say what the stated ranges refer to.
    options = ReadOptions(entry.sheet, entry.encoding, entry.decimal)
    held = read_table(path, CATCH, options).frame["year"]
    span = {"first": int(held.min()), "last": int(held.max())}
    for key in ("first_year", "last_year"):
        year = getattr(settings, key)
        if year is not None and not span["first"] <= year <= span["last"]:
            fault = tr("The catch table does not reach {year}.", year=year)
            mend = tr("Give a year from {first} to {last}.", **span)
            raise InputError(stock.problem(f"cmsy.{key}", fault, mend))
    first, end = settings.first_year or span["first"], settings.last_year or span["last"]
    rows = stock.table("catch")
    rows = rows[rows["year"].between(first, end)]
    problems = []
    expected = first
    for row, year in zip(rows.index, rows["year"], strict=True):
        if year > expected:
            problems.append(_gap(stock, place(row), expected, year - 1))
        expected = year + 1
    if expected <= (reach := min(end, stock.year or end)):
        problems.append(_gap(stock, "", expected, reach))
    if problems:
        raise InputError(*problems)
    if len(rows) < FEWEST_YEARS:
        fault = tr("CMSY++ needs at least ten years of catch, and this run has {n}.", n=len(rows))
        mend = tr("Add years, widen the years of the run, or remove the cmsy section.")
        raise InputError(Problem(path, "", fault, mend))
    if len(rows) > MOST_YEARS:
        fault = tr("CMSY++ takes at most {n} years of catch.", n=MOST_YEARS)
        raise InputError(Problem(path, "", fault, tr("Set a later cmsy.first_year.")))
    if len(idle := rows[smooth(rows["catch"].to_numpy(float)) <= 0]):
        fault = tr(
            "Nothing was caught within four years of {year}, and the model needs a smoothed catch "
            "above zero.",
            year=stock.season(int(idle["year"].iloc[0])),
        )
        mend = tr("Leave the years without fishing out with cmsy.first_year or cmsy.last_year.")
        raise InputError(Problem(path, place(idle.index[0]), fault, mend))
    return rows, end


def _gap(stock: Stock, where: str, first: int, last: int) -> Problem:
    years = stock.season(first) + (f"–{stock.season(last)}" if last > first else "")
    fault = tr("The catch series has a gap: there is no row for {years}.", years=years)
    mend = tr("Add each year's catch, or leave the gap out with cmsy.first_year or cmsy.last_year.")
    return Problem(stock.tables["catch"].path, where, fault, mend)


def _stated_ranges(settings: Cmsy) -> tuple[dict[str, Range], dict[str, str]]:
    """The ranges that the section gives, itself or through its preset, and their sources."""
    ranges: dict[str, Range] = {}
    sources: dict[str, str] = {}
    preset = PRESETS.get(settings.preset or "")
    moved = preset and settings.intermediate_year not in (None, preset.intermediate_year)
    for name in ("r", "start", "intermediate", "end"):
        if given := getattr(settings, name):
            ranges[name], sources[name] = given.value, given.source
        elif preset and not (moved and name == "intermediate"):
            ranges[name], sources[name] = getattr(preset, name), preset.source
    return ranges, sources


def _intermediate_year(stock: Stock, settings: Cmsy, first: int, last: int) -> int | None:
    year, key = settings.intermediate_year, "cmsy.intermediate_year"
    if year is None and settings.preset:
        year, key = PRESETS[settings.preset].intermediate_year, "cmsy.preset"
    if year is None or first <= year <= last:
        return year
    fault = tr("The intermediate year, {year}, is outside the years analysed.", year=year)
    mend = tr("Set intermediate_year to a year from {first} to {last}.", first=first, last=last)
    raise InputError(stock.problem(key, fault, mend))


def _index(
    stock: Stock, settings: Cmsy, rows: pd.DataFrame, warnings: list[Problem]
) -> tuple[Array, IndexType]:
    """The index, NaN where missing, and its type. Biomass comes in the unit of the catch."""
    index = rows["index"].to_numpy(float) if "index" in rows else np.full(len(rows), np.nan)
    count = int(np.isfinite(index).sum())
    kind = settings.index_type or ("cpue" if count else "none")
    if kind != "none" and count < FEWEST_INDEX_VALUES:
        fault = tr(
            "BSM needs three index values and these years have {n}, so only catches are used.",
            n=count,
        )
        mend = tr("Add values to the catch table's index column, or set index_type to none.")
        warnings.append(stock.problem("cmsy.index_type", fault, mend))
    if settings.effort_creep and settings.effort_creep.value and kind != "cpue":
        fault = tr("Effort creep corrects only a CPUE index, so it has no effect here.")
        warnings.append(stock.problem("cmsy.effort_creep", fault, tr("Remove it.")))
    if kind == "none":
        index = np.full(len(rows), np.nan)
    elif kind == "biomass" and count:
        index = index * stock.factor("catch", "index", stock.unit("catch", "catch"))
    return index, kind

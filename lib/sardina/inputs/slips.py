"""Warnings of a likely slip of unit, from numbers that cannot all be right.

Each threshold is wide, so that a real collapse or a lean year passes in silence.
"""

from collections.abc import Iterator
from typing import TYPE_CHECKING

import numpy as np
import pandas as pd
from numpy.typing import NDArray

from sardina.inputs.errors import Problem
from sardina.inputs.tables.grid import place
from sardina.inputs.units import convertible_to, standard
from sardina.language import tr

if TYPE_CHECKING:
    from sardina.inputs.stock import Stock

_JUMP, _CALM = 200, 5
_GAP_YEARS = 40
_LARGEST_CATCH = 2e7  # t; the anchoveta's record is about 13 million
_CONDITION = 0.01  # g/cm³, within a factor of ten for nearly every fish
_SIZES = ("catch", "effort", "index", "ssb", "recruits", "weight", "number", "cpue", "abundance")


def likely_slips(stock: "Stock") -> Iterator[Problem]:
    for kind in stock.tables:
        yield from _contradicted_headers(stock, kind)
        if "year" in stock.tables[kind].frame:
            yield from _stray_years(stock, kind)
            yield from _jumps(stock, kind)
    yield from _catch_size(stock)
    yield from _sums_of_products(stock)
    yield from _body_sizes(stock)


def _column(stock: "Stock", kind: str, name: str, unit: str) -> pd.Series:
    """A column in ``unit``, by year and class; empty if it is absent or in no such unit."""
    frame = stock.tables[kind].frame if kind in stock.tables else pd.DataFrame()
    if name in frame and (factor := convertible_to(unit).get(stock.unit(kind, name))):
        keys = [key for key in ("year", "age", "length") if key in frame]
        return (frame.set_index(keys, drop=False)[name] * factor).dropna()
    return pd.Series(dtype=float)


def _ratio(above: pd.Series, below: pd.Series) -> float:
    """The median ratio over the years that both have; NaN without any."""
    if above.empty or below.empty:
        return np.nan
    above, below = (series.groupby("year").sum() for series in (above, below))
    ratios = (above[above > 0] / below[below > 0]).dropna()
    return float(ratios.median()) if len(ratios) else np.nan


def _beyond(ratio: float, factor: float) -> bool:
    return ratio > factor or ratio < 1 / factor


def _rounded(number: float) -> str:
    return f"{float(f'{number:.2g}'):.12g}"


def _contradicted_headers(stock: "Stock", kind: str) -> Iterator[Problem]:
    for name, typed in stock.tables[kind].header_units.items():
        stated = stock.unit(kind, name)
        if convertible_to(stated).get(standard(typed), 1) != 1:
            fault = tr("The file says {typed}, but {stated} is used.", typed=typed, stated=stated)
            yield stock.problem(f"tables.{kind}.units.{name}", fault, tr("Correct one of them."))


def _stray_years(stock: "Stock", kind: str) -> Iterator[Problem]:
    table = stock.tables[kind]
    years = table.frame["year"].drop_duplicates().sort_values()
    for end, inner in ((0, 1), (-1, -2)) if len(years) > 3 else ():
        if abs(years.iloc[end] - years.iloc[inner]) > _GAP_YEARS:
            fault = tr("The year {year} lies far from all the others.", year=years.iloc[end])
            yield Problem(table.path, place(years.index[end]), fault, tr("Check its digits."))


def _jumps(stock: "Stock", kind: str) -> Iterator[Problem]:
    """The first jump of each series, whether one year slipped or all from that year on."""
    table = stock.tables[kind]
    if "station" in table.frame or kind == "truth":
        return
    parts = table.frame.groupby("survey") if "survey" in table.frame else [("", table.frame)]
    for _, rows in parts:
        for name in (name for name in _SIZES if name in rows):
            totals = rows.groupby("year")[name].sum()
            totals = totals[totals > 0]
            steps = np.diff(np.log(totals.to_numpy(float)))
            if found := [i for i in range(len(steps)) if _is_slip(steps, i)]:
                before, year = totals.index[found[0] : found[0] + 2]
                fault = tr(
                    "From {before} to {year} the values change by a factor of {factor}.",
                    before=stock.season(before),
                    year=stock.season(year),
                    factor=_rounded(np.exp(min(abs(steps[found[0]]), 700))),
                )
                mend = tr("Check that every year has the same unit and the same decimal mark.")
                row = rows.index[rows["year"] == year][0]
                yield Problem(table.path, place(row, name), fault, mend)


def _is_slip(steps: NDArray[np.float64], at: int) -> bool:
    """A jump that is undone at once, or that breaks a calm series.

    The landings of a collapsed stock, such as Monterey's, jump as far, but do so among wild years.
    """
    jump = np.log(_JUMP)
    if abs(steps[at]) < jump:
        return False
    undone = (steps[at + 1 : at + 2] * -np.sign(steps[at]) > jump).any()
    around = np.concatenate([steps[max(at - 2, 0) : at], steps[at + 1 : at + 3]])
    return bool(undone or (abs(around) < np.log(_CALM)).all())


def _catch_size(stock: "Stock") -> Iterator[Problem]:
    catch, key = _column(stock, "catch", "catch", "t"), "tables.catch.units.catch"
    mend = tr("Check the units: kg may stand for t, or t for thousand t.")
    if len(catch) and catch.max() > _LARGEST_CATCH:
        fault = tr("A catch of {catch} t exceeds that of any fishery.", catch=_rounded(catch.max()))
        yield stock.problem(key, fault, mend)
    ratio = _ratio(catch, _column(stock, "recruitment", "ssb", "t"))
    if ratio > 20 or ratio < 1 / 1000:
        fault = tr("The catch is about {ratio} times the spawning biomass.", ratio=_rounded(ratio))
        yield stock.problem(key, fault, mend)


def _sums_of_products(stock: "Stock") -> Iterator[Problem]:
    landed, counted = (_column(stock, "catch", "catch", unit) for unit in ("g", "fish"))
    aged, measured = (
        _column(stock, k, "catch", "fish") for k in ("catch_at_age", "catch_at_length")
    )
    if len(aged) and _beyond(ratio := _ratio(aged * _weights(stock, aged), landed), 3):
        fault = tr(
            "Numbers times weights are about {ratio} times the catch.", ratio=_rounded(ratio)
        )
        mend = tr("Check the units of the numbers, the weights and the catch.")
        yield stock.problem("tables.catch_at_age.units", fault, mend)
    lengths = _column(stock, "catch_at_length", "length", "cm")
    if len(lengths) and len(measured):
        measured_weight = measured * _CONDITION * lengths**3
    else:
        measured_weight = pd.Series(dtype=float)
    if _beyond(ratio := _ratio(measured_weight, landed), 30):
        fault = tr(
            "Fish of these lengths and numbers would weigh about {ratio} times the catch.",
            ratio=_rounded(ratio),
        )
        mend = tr("Check the units of the lengths, the numbers and the catch.")
        yield stock.problem("tables.catch_at_length.units", fault, mend)
    for kind, numbers, other, total in (
        ("catch_at_age", aged, "catch", counted),
        ("catch_at_length", measured, "catch", counted),
        ("catch_at_length", measured, "catch_at_age", aged),
    ):
        if _beyond(ratio := _ratio(numbers, total), 30):
            fault = tr(
                "These fish add up to about {ratio} times those of the table {other}.",
                ratio=_rounded(ratio),
                other=other,
            )
            yield stock.problem(f"tables.{kind}.units", fault, tr("Check the units of both."))


def _weights(stock: "Stock", numbers: pd.Series) -> pd.Series:
    """Grams for each year and age of ``numbers``, NaN where none is given."""
    if len(weights := _column(stock, "weight_at_age", "weight", "g")):
        by_age = weights.groupby("age").mean()
    elif stock.has("biology.weight_at_age"):
        biology = dict(stock.file)["biology"]
        by_age = pd.Series(biology.weight_at_age.value).rename(lambda i: i + biology.first_age)
    else:
        by_age = pd.Series(dtype=float)
    return pd.Series(
        by_age.reindex(numbers.index.get_level_values("age")).to_numpy(), numbers.index
    )


def _body_sizes(stock: "Stock") -> Iterator[Problem]:
    if not stock.has("biology.growth.l_infinity"):
        return
    longest = dict(stock.file)["biology"].growth.l_infinity.value
    for kind in stock.tables:
        lengths, weights = _column(stock, kind, "length", "cm"), _column(stock, kind, "weight", "g")
        if len(lengths) and _beyond(lengths.max() / longest, 4):
            fault = tr(
                "Lengths reach {length:g} cm, but the asymptotic length is {longest:g} cm.",
                length=lengths.max(),
                longest=longest,
            )
            mend = tr("Check whether each is in mm or in cm.")
            yield stock.problem(f"tables.{kind}.units.length", fault, mend)
        if len(weights) and _beyond(weights.max() / _CONDITION / longest / longest / longest, 50):
            fault = tr(
                "Weights reach {weight:g} g, which does not suit a fish of {longest:g} cm.",
                weight=weights.max(),
                longest=longest,
            )
            mend = tr("Check whether they are in g or in kg.")
            yield stock.problem(f"tables.{kind}.units.weight", fault, mend)

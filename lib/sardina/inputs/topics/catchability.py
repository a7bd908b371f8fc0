"""The catchability chapter: its settings, its tables, and the arguments of its models."""

from collections.abc import Mapping
from dataclasses import dataclass
from typing import Annotated, Literal

import numpy as np
import pandas as pd
from pydantic import Field

from sardina.inputs.errors import InputError, Problem
from sardina.inputs.schema import Section, Value, Values, measured
from sardina.inputs.stock import UNSTATED, Stock
from sardina.inputs.tables.layout import YEAR, Column, Layout
from sardina.inputs.topic import Chapter, Topic
from sardina.inputs.topics.biology import Array, Biology, Growth, ages, mortality_at_age
from sardina.inputs.topics.compositions import LENGTH
from sardina.inputs.units import convertible_to
from sardina.language import mark, tr
from sardina.models.catchability import Estimate, Exploitation, Seasons
from sardina.models.growth import length_at_age

MOST_CLASSES, MOST_SEASONS = 200, 300


class Catchability(Section):
    """Catchability by length class and by season."""

    key = "catchability"
    class_edges: Annotated[Values | None, measured("cm", ge=0)] = Field(
        None, description="The limits of the length classes; needed when their widths differ."
    )
    selectivity: Annotated[Values | None, measured("1", gt=0, le=1)] = Field(
        None, description="The gear's selectivity in each length class; null is 1 in all."
    )
    recruit_length: Annotated[Value | None, measured("cm", gt=0)] = Field(
        None, description="Classes that start below it receive recruits, and are not predicted."
    )
    length_cv: Annotated[Value | None, measured("1", gt=0, le=0.5)] = Field(
        None, description="The CV of length at age; null makes all fish of a length grow alike."
    )
    cpue_is: Literal["abundance", "catch"] | None = Field(
        None,
        description="Whether CPUE indexes abundance or follows the catch equation; null is "
        "abundance for a cpue_at_length table and catch for catch_at_length.",
    )
    smoothing: float = Field(0, ge=0, le=1000, description="The penalty on bends in ln q.")
    noise: float = Field(0.2, ge=0.001, le=5, description="The least log error of a prediction.")
    pattern_up_to: float | None = Field(
        None, gt=0, description="The largest length, in cm, in the fit of q against length."
    )
    compare_growth: Growth | None = Field(
        None, description="The growth curve of a printed matrix, used only to compare with it."
    )


@dataclass(frozen=True)
class Study:
    """What the chapter works on. `missing` says why `seasons` is None."""

    stock: Stock
    settings: Catchability
    seasons: Seasons | None
    missing: str
    given_q: pd.DataFrame | None
    m: float
    notes: tuple[Problem, ...]


def read_study(stock: Stock) -> Study:
    """Data that only other chapters asked for never raise an error here."""
    settings, notes = stock.section(Catchability), list[Problem]()
    seasons, missing = None, tr("This stock has no table of CPUE or catch at length.")
    kind = next((k for k in ("cpue_at_length", "catch_at_length") if k in stock.tables), None)
    try:
        seasons = _seasons(stock, kind, settings, notes) if kind else None
    except InputError as error:
        if kind == "cpue_at_length" or stock.has("catchability"):
            raise
        notes += error.problems
        missing = " ".join(f"{p.fault} {p.mend}" for p in error.problems)
    if kind and seasons and not seasons.pairs:
        missing = tr("There are no two successive seasons with fish at length and effort.")
        mend = tr("Add seasons, or their effort, to estimate catchability at length.")
        notes.append(Problem(stock.tables[kind].path, "", missing, mend))
        seasons = None
    given = _in_cm(stock, "q_at_length") if "q_at_length" in stock.tables else None
    if constant := stock.section(Biology).natural_mortality:
        m = constant.value
    elif seasons:
        m = float(np.average(seasons.m, weights=seasons.cpue.sum(axis=0)))
    else:
        m = float(mortality_at_age(stock).mean())
    return Study(stock, settings, seasons, "" if seasons else missing, given, m, tuple(notes))


def exploitation(study: Study, common: Mapping[int, Estimate]) -> Exploitation:
    """The stock's own table of q, F and N, or else the seasons whose `common` q is determined."""
    stock, data = study.stock, study.seasons
    if "catchability" in stock.tables:
        t = stock.table("catchability")
        fish = t["abundance"].to_numpy() * _factor(stock, "catchability", "abundance", "fish")
        return Exploitation(t.year.to_numpy(), t.q.to_numpy(), t.f.to_numpy(), fish, study.m)
    years = np.array([year for year, e in common.items() if e.determined.all()], dtype=np.int64)
    q = np.array([common[year].q[0] for year in years])
    if data is None:
        return Exploitation(years, q, q, q, study.m)
    rows = np.searchsorted(data.years, years)
    catch = data.cpue[rows].sum(axis=1) * data.effort[rows]
    return Exploitation.from_catch(years, q, q * data.effort[rows], catch, study.m)


def caught_share(stock: Stock, series: Exploitation) -> Array:
    """The recorded catch over abundance, in the seasons that have a catch in numbers."""
    fish = (
        convertible_to("fish").get(stock.unit("catch", "catch")) if stock.has("tables.catch") else 0
    )
    if not fish:
        return np.empty(0)
    catch = stock.table("catch").set_index("year")["catch"].reindex(series.years)
    return np.asarray((catch * fish / series.abundance).dropna())


def check(stock: Stock) -> list[Problem]:
    if "catchability" in stock.tables:
        _factor(stock, "catchability", "abundance", "fish")
    return list(read_study(stock).notes)


def _factor(stock: Stock, kind: str, column: str, unit: str) -> float:
    return 1.0 if stock.unit(kind, column) == UNSTATED else stock.factor(kind, column, unit)


def _in_cm(stock: Stock, kind: str) -> pd.DataFrame:
    table = stock.table(kind)
    return table.assign(length=table["length"] * _factor(stock, kind, "length", "cm"))


def _seasons(stock: Stock, kind: str, settings: Catchability, notes: list[Problem]) -> Seasons:
    table, path, growth = (
        _in_cm(stock, kind),
        stock.tables[kind].path,
        stock.section(Biology).growth,
    )
    if table.empty:
        raise InputError(Problem(path, "", tr("No season is this early."), tr("Use a later year.")))
    if growth is None or growth.l_infinity is None:
        fault = tr("Following fish between length classes needs a growth curve in length.")
        raise InputError(stock.problem("biology", fault, tr("Add growth, with k and l_infinity.")))
    if table["length"].nunique() > MOST_CLASSES or table["year"].nunique() > MOST_SEASONS:
        fault = tr("There are over {n} classes or {t} seasons.", n=MOST_CLASSES, t=MOST_SEASONS)
        raise InputError(Problem(path, "", fault, tr("Group the classes, or use fewer seasons.")))
    column = "cpue" if kind == "cpue_at_length" else "catch"
    wide = table.pivot(index="year", columns="length", values=column).dropna(how="all")
    if absent := int(wide.isna().to_numpy().sum()):
        fault = tr("Classes with no value in a season are taken as empty: {n}.", n=absent)
        notes.append(Problem(path, "", fault, tr("Write 0 where no fish were caught.")))
    effort = pd.Series(np.nan, wide.index)
    for source in ("catch", kind):  # effort given beside the lengths comes last, and wins
        if source in stock.tables and "effort" in (rows := stock.table(source)):
            by_year = rows.groupby("year")["effort"]
            if (count := by_year.nunique()).max() > 1:
                fault = tr(
                    "{season} has more than one effort.", season=stock.season(count.idxmax())
                )
                raise InputError(Problem(path, "", fault, tr("Give the season's total effort.")))
            effort.update(by_year.first())
    unit = stock.unit(kind, column).split(" per ")[0].split("/")[0]
    if unit in convertible_to("t"):
        fault = tr("The table is in weight, and survival needs numbers of fish.")
        raise InputError(stock.problem(f"tables.{kind}.units", fault, tr("Give it in numbers.")))
    wide = wide.fillna(0.0) * convertible_to("fish").get(unit, 1.0)
    if len(idle := effort.index[~(effort > 0)]):
        names = ", ".join(map(stock.season, idle))
        fault = tr("No q is estimated for seasons without effort: {seasons}.", seasons=names)
        notes.append(Problem(path, "", fault, tr("Add their effort to the catch table.")))
    if column == "catch":
        wide, effort = wide.div(effort, axis=0)[effort > 0], effort[effort > 0]
    lengths, l_inf, k = wide.columns.to_numpy(float), growth.l_infinity.value, growth.k.value
    edges = _edges(stock, kind, lengths, settings)
    if not settings.length_cv and (wide.to_numpy()[:, edges[1:] > l_inf] > 0).any():
        fault = tr("Some fish are in classes that reach above L∞, and are taken not to grow there.")
        notes.append(stock.problem("biology.growth", fault, tr("Check L∞, or give length_cv.")))
    selectivity = np.array(settings.selectivity.value if settings.selectivity else lengths * 0 + 1)
    if len(selectivity) != len(lengths):
        fault = tr("There are {n} numbers for {k} classes.", n=len(selectivity), k=len(lengths))
        mend = tr("Give one for each length class.")
        raise InputError(stock.problem("catchability.selectivity", fault, mend))
    if constant := stock.section(Biology).natural_mortality:
        m = np.full(len(lengths), constant.value)
    else:
        middle = length_at_age(ages(stock) + 0.5, l_inf, k, growth.t0.value if growth.t0 else 0.0)
        m = np.interp(lengths, middle, mortality_at_age(stock))
    return Seasons(
        wide.index.to_numpy(np.int64), edges, wide.to_numpy(float), effort.to_numpy(float), m,
        selectivity, l_inf, k, is_catch=(settings.cpue_is or column) == "catch",
        recruit_length=settings.recruit_length.value if settings.recruit_length else 0.0,
        length_cv=settings.length_cv.value if settings.length_cv else 0.0,
    )  # fmt: skip


def _edges(stock: Stock, kind: str, lengths: Array, settings: Catchability) -> Array:
    if settings.class_edges:
        edges = np.array(settings.class_edges.value)
        middles = (edges[:-1] + edges[1:]) / 2
        fits = len(middles) == len(lengths) and np.allclose(middles, lengths, atol=0.01)
        if fits and (np.diff(edges) > 0).all():
            return edges
        fault = tr("The table's lengths are not the midpoints of these classes.")
        mend = tr("Give {n} rising limits, with a length midway in each class.", n=len(lengths) + 1)
        raise InputError(stock.problem("catchability.class_edges", fault, mend))
    steps = np.diff(lengths)
    if not len(steps) or not np.allclose(steps, steps[0], rtol=1e-3):
        fault = tr("The lengths are not evenly spaced, so the limits of the classes are unknown.")
        mend = tr("Add empty classes with 0, or give class_edges in the catchability section.")
        raise InputError(Problem(stock.tables[kind].path, "", fault, mend))
    return np.append(lengths - steps[0] / 2, lengths[-1] + steps[0] / 2)


_BY_LENGTH = ("year", "length")
_EFFORT = Column(
    "effort",
    rule="non_negative",
    required=False,
    blanks=True,
    aliases=("trips", "esfuerzo", "viajes"),
)
_Q = Column("q", rule="positive", aliases=("catchability", "capturabilidad"))
_N = Column("abundance", rule="positive", aliases=("n", "abundancia"))
_CPUE = Column("cpue", rule="non_negative", blanks=True)

TOPIC = Topic(
    sections=(Catchability,),
    tables={
        "cpue_at_length": Layout((YEAR, LENGTH, _CPUE, _EFFORT), key=_BY_LENGTH, spread="length"),
        "q_at_length": Layout((YEAR, LENGTH, _Q), key=_BY_LENGTH, spread="length"),
        "catchability": Layout((YEAR, _Q, Column("f", rule="positive"), _N)),
    },
    chapters=(
        Chapter(
            "catchability",
            mark("Catchability"),
            needs=(
                "tables.cpue_at_length or tables.catch_at_length or tables.catchability",
                "biology.natural_mortality or biology.natural_mortality_at_age",
            ),
            check=check,
        ),
    ),
)

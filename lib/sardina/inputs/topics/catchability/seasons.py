"""A table by season and length, as the catchability model takes it."""

import numpy as np
import pandas as pd

from sardina.inputs.errors import InputError, Problem
from sardina.inputs.stock import UNSTATED, Stock
from sardina.inputs.topics.biology import Array, Biology, ages, mortality_at_age
from sardina.inputs.topics.catchability.section import Catchability
from sardina.inputs.units import convertible_to
from sardina.language import tr
from sardina.models.catchability import Seasons
from sardina.models.growth import length_at_age

MOST_CLASSES, MOST_SEASONS = 200, 300


def unit_factor(stock: Stock, kind: str, column: str, unit: str) -> float:
    return 1.0 if stock.unit(kind, column) == UNSTATED else stock.factor(kind, column, unit)


def in_cm(stock: Stock, kind: str) -> pd.DataFrame:
    table = stock.table(kind)
    return table.assign(length=table["length"] * unit_factor(stock, kind, "length", "cm"))


def read_seasons(stock: Stock, kind: str, settings: Catchability, notes: list[Problem]) -> Seasons:
    table, path, growth = (
        in_cm(stock, kind),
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

"""Catches by length and by age, in millions of fish and centimetres."""

from dataclasses import dataclass
from typing import NoReturn

import numpy as np
from numpy.typing import NDArray

from sardina.inputs.errors import InputError, Problem
from sardina.inputs.stock import Stock
from sardina.inputs.topics.biology import Array, Biology
from sardina.inputs.topics.cohorts.settings import Cohorts
from sardina.inputs.topics.compositions import class_matrix, gaps
from sardina.language import tr
from sardina.models.cohorts import Catches, class_edges


@dataclass(frozen=True, eq=False)
class Lengths:
    """Catch by year and length class."""

    years: NDArray[np.int64]
    midpoints: Array
    edges: Array
    catch: Array


def refuse(stock: Stock, key: str, fault: str, mend: str) -> NoReturn:
    raise InputError(stock.problem(key, fault, mend))


def read_lengths(stock: Stock, notes: list[Problem]) -> Lengths:
    """The table of catch at length. What it lacks is added to ``notes``."""
    kind, given = "catch_at_length", stock.section(Cohorts).length_edges
    matrix = class_matrix(stock, kind)
    notes += gaps(stock, kind, matrix)
    midpoints = matrix.classes * stock.factor(kind, "length", "cm")
    if given:
        edges = np.array(given.value)
        if len(edges) != len(midpoints) + 1 or not all(
            (edges[:-1] < midpoints) & (midpoints < edges[1:])
        ):
            fault = tr("These limits do not enclose the table's {n} classes.", n=len(midpoints))
            mend = tr("Give each class's lower limit, and then the upper limit of the last.")
            refuse(stock, "cohorts.length_edges", fault, mend)
    else:
        try:
            edges = class_edges(midpoints)
        except ValueError:
            fault = tr("The length classes are not evenly spaced, so their limits are unknown.")
            mend = tr("Add the empty classes with a catch of 0, or give cohorts.length_edges.")
            refuse(stock, f"tables.{kind}", fault, mend)
    catch = matrix.values * stock.factor(kind, "catch", "millions")
    return Lengths(matrix.years, midpoints, edges, catch)


def read_ages(stock: Stock, notes: list[Problem]) -> Catches:
    """The table of catch at age. What it lacks is added to ``notes``."""
    matrix, biology = class_matrix(stock, "catch_at_age"), stock.section(Biology)
    notes += gaps(stock, "catch_at_age", matrix)
    catch = matrix.values * stock.factor("catch_at_age", "catch", "millions")
    ages = matrix.classes.astype(np.int64)
    return Catches(matrix.years, ages, catch, matrix.plus_group or biology.plus_group)


def within_biology(stock: Stock, catches: Catches, notes: list[Problem]) -> Catches:
    """The ages that `biology` describes. Older fish join the last age, as a plus group."""
    biology, ages, numbers = stock.section(Biology), catches.ages, catches.numbers
    last = biology.last_age or ages[-1]
    kept = (ages >= biology.first_age) & (ages <= last)
    if kept.sum() < 2:
        fault = tr("Fewer than two ages of the catch lie between first_age and last_age.")
        refuse(stock, "biology", fault, tr("Check the ages of both."))
    inside, mend = numbers[:, kept], tr("Widen the ages of 'biology' to keep them apart.")
    if ages[0] < biology.first_age:
        fault = tr("Fish younger than {age} are left out of the abundance.", age=biology.first_age)
        notes.append(stock.problem("biology.first_age", fault, tr("Lower it to count them.")))
    if ages[-1] > last:
        inside[:, -1] += numbers[:, ages > last].sum(axis=1)
        fault = tr("Fish older than {age} are pooled with that age.", age=last)
        notes.append(stock.problem("biology.last_age", fault, mend))
    return Catches(catches.years, ages[kept], inside, catches.plus_group or bool(ages[-1] > last))


def pooled(stock: Stock, catches: Catches) -> tuple[Catches, Array]:
    """The catches with ``plus_age`` as the plus group, and the matrix that pools values at age.

    The plus group's values are those of its ages, weighted by their catch in all years.
    """
    age, ages = stock.section(Cohorts).plus_age, catches.ages
    if age is None:
        return catches, np.eye(len(ages))
    if not ages[0] < age <= ages[-1]:
        mend = tr("Give an age from {first} to {last}.", first=ages[1], last=ages[-1])
        refuse(stock, "cohorts.plus_age", tr("The catch cannot be pooled from this age."), mend)
    n = age - ages[0]
    old, mean = catches.numbers[:, n:], np.eye(len(ages))[:, : n + 1]
    if (total := np.nansum(old)) > 0:
        mean[n:, n] = np.nansum(old, axis=0) / total
    numbers = np.column_stack([catches.numbers[:, :n], old.sum(axis=1)])
    return Catches(catches.years, ages[: n + 1], numbers, True), mean


def steady_catch(stock: Stock, lengths: Lengths, l_inf: float) -> tuple[Array, Array, int]:
    """Lower limits, the mean catch up to the last class that has any, and the years averaged."""
    settings = stock.section(Cohorts)
    rows = lengths.catch[~np.isnan(lengths.catch).any(axis=1)][-(settings.length_years or 0) :]
    caught = np.flatnonzero(rows.sum(axis=0) > 0)
    lower, pool = lengths.edges[:-1], settings.pool_lengths_from
    if pool and len(caught):
        top = min(int(np.searchsorted(lower, pool.value + 1e-9)) - 1, caught[-1])
        caught = np.append(caught[caught < top], top)
    if len(caught) < 2:
        fault = tr("Fewer than two length classes have a catch in the complete years.")
        refuse(stock, "tables.catch_at_length", fault, tr("Add data, or pool fewer classes."))
    first, last = caught[0], caught[-1]
    if lower[last] >= l_inf:
        fault = tr(
            "The largest class starts at {length:g} cm, and fish never grow past L∞ = {limit:g}.",
            length=lower[last],
            limit=l_inf,
        )
        mend = tr("Set cohorts.pool_lengths_from to a length well below L∞, or correct L∞.")
        refuse(stock, "biology.growth.l_infinity", fault, mend)
    mean = rows.mean(axis=0)
    return lower[first : last + 1], np.append(mean[first:last], mean[last:].sum()), len(rows)

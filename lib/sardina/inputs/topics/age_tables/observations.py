"""The catch and the biology, by year and age."""

from collections.abc import Callable
from dataclasses import replace

import numpy as np

from sardina.inputs.errors import InputError, Problem
from sardina.inputs.stock import Stock
from sardina.inputs.topics import biology as life
from sardina.inputs.topics.age_tables.grid import Grid
from sardina.inputs.topics.age_tables.indices import read_surveys
from sardina.inputs.topics.biology import Biology
from sardina.inputs.topics.compositions import class_matrix
from sardina.language import tr
from sardina.models.age.observations import AgeObservations
from sardina.models.age.population import Array

NEEDS = (
    "tables.catch_at_age",
    "biology.natural_mortality or biology.natural_mortality_at_age",
    "biology.maturity_at_age or biology.age_at_maturity",
)
FEWEST_YEARS, FEWEST_AGES = 5, 3
MISMATCH = 1.25


def read_observations(stock: Stock) -> tuple[AgeObservations, list[Problem]]:
    """The stock's age data, and a warning for each default taken and each value filled in."""
    grid = _grid(stock)
    biology = stock.section(Biology)
    # The biology's values at age are read for the ages of this assessment.
    known = biology.model_copy(update={"first_age": grid.ages[0], "last_age": grid.ages[-1]})
    described = replace(stock, file=stock.file.model_copy(update={"biology": known}))

    def every_year(at_age: Callable[[Stock], Array]) -> Array:
        if len(values := at_age(described)) != len(grid.ages):
            fault = tr("There are {n} numbers for {ages} ages.", n=len(values), ages=len(grid.ages))
            grid.refuse("biology", fault, tr("Give one for each age, from first_age to last_age."))
        return np.tile(values, (len(grid.years), 1))

    caught = grid.weights("weight_at_age") if "weight_at_age" in stock.tables else None
    if "stock_weight_at_age" in stock.tables:
        weight = grid.weights("stock_weight_at_age")
    elif caught is not None and not biology.weight_at_age:
        weight = caught
        fault = tr("The weights of the catch also serve for the stock.")
        mend = tr("Give biology.weight_at_age or a table stock_weight_at_age if they differ.")
        grid.warn("tables.weight_at_age", fault, mend)
    else:
        weight = every_year(life.weight_at_age) / 1000
    caught = weight if caught is None else caught
    numbers = grid.numbers("catch_at_age") * stock.factor("catch_at_age", "catch", "thousands")
    catch, effort = _totals(grid, (numbers * caught).sum(axis=1))
    maturity = every_year(life.maturity_at_age)
    if not (maturity * weight)[:, 1:].any(axis=1).all():
        fault = tr("No fish older than the recruits is both mature and of some weight.")
        grid.refuse("biology", fault, tr("Check the maturity and the weights."))
    surveys = read_surveys(grid)
    observations = AgeObservations(
        years=grid.years,
        first_age=int(grid.ages[0]),
        plus_group=biology.plus_group
        or grid.pooled
        or bool(stock.tables["catch_at_age"].plus_group),
        catch_at_age=numbers,
        catch=catch,
        effort=effort,
        m=every_year(life.mortality_at_age),
        weight=weight,
        catch_weight=caught,
        maturity=maturity,
        spawn_time=biology.spawning_time.value if biology.spawning_time else 0.0,
        surveys=surveys,
    )
    return observations, list(dict.fromkeys(grid.warnings))


def _grid(stock: Stock) -> Grid:
    if "catch_at_age" not in stock.tables:
        fault = tr("It needs a table of catch at age.")
        raise InputError(stock.problem("tables", fault, tr("Add tables.catch_at_age.")))
    matrix, biology = class_matrix(stock, "catch_at_age"), stock.section(Biology)
    stated = "first_age" in biology.model_fields_set or biology.last_age
    first = biology.first_age if stated else int(matrix.classes[0])
    ages = np.arange(first, (biology.last_age or int(matrix.classes[-1])) + 1)
    aged = matrix.frame.dropna(how="all").index
    dated = stock.table("catch")["year"] if "catch" in stock.tables else aged
    years = np.arange(dated.min(), dated.max() + 1) if len(dated) else np.arange(0)
    grid = Grid(stock, years, ages)
    if len(years) < FEWEST_YEARS or len(ages) < FEWEST_AGES:
        fault = tr(
            "An age model needs {years} years and {ages} ages; there are {n} and {m}.",
            years=FEWEST_YEARS,
            ages=FEWEST_AGES,
            n=len(years),
            m=len(ages),
        )
        grid.refuse("tables.catch_at_age", fault, tr("Add rows, or choose a later year."))
    return grid


def _totals(grid: Grid, summed: Array) -> tuple[Array, Array]:
    """Catch in tonnes and effort. ``summed`` is numbers times weights, NaN without ages."""
    stock, key = grid.stock, "tables.catch_at_age"
    if np.isnan(summed).all():
        grid.refuse(key, tr("No year of the catch has ages."), tr("Check its years and ages."))
    if "catch" in stock.tables:
        table = stock.table("catch").set_index("year")
        table = table.reindex(index=grid.years, columns=["catch", "effort"]).astype(float)
        catch, effort = table["catch"].to_numpy(), np.array(table["effort"])
        catch = catch * stock.factor("catch", "catch", "t")
    else:
        catch, effort = np.full_like(summed, np.nan), np.full_like(summed, np.nan)
    if (lost := np.isnan(catch) & np.isnan(summed)).any():
        fault = tr("These years have no catch: {years}.", years=grid.listed(grid.years[lost]))
        grid.refuse("tables.catch", fault, tr("Give every year's total in the catch table."))
    if (derived := np.isnan(catch)).any():
        fault = tr(
            "The total catch is taken as numbers times weights in these years: {years}.",
            years=grid.listed(grid.years[derived]),
        )
        grid.warn(key, fault, tr("Give every year's total in the catch table."))
    if (odd := (summed > MISMATCH * catch) | (summed * MISMATCH < catch)).any():
        fault = tr(
            "Numbers times weights are far from the total catch in these years: {years}.",
            years=grid.listed(grid.years[odd]),
        )
        grid.warn(key, fault, tr("Check the units of the numbers, the weights and the catch."))
    if (bare := np.isnan(summed)).any():
        years = grid.listed(grid.years[bare])
        grid.warn(key, tr("These years have a catch but no ages: {years}.", years=years))
    catch = np.where(derived, summed, catch)
    if not catch.any():
        grid.refuse("tables.catch", tr("Every catch is zero."), tr("Check the table."))
    return catch, effort

"""The observed catch and effort that the simulator is calibrated to."""

from dataclasses import dataclass
from typing import Literal, NoReturn

import numpy as np

from sardina.inputs.errors import InputError, did_you_mean
from sardina.inputs.stock import Stock
from sardina.inputs.topics.bioeconomics.settings import Bioeconomics
from sardina.language import tr

FEWEST_YEARS = 5


@dataclass(frozen=True, eq=False)
class History:
    """Every year from the first with effort; NaN where the table has no value. Catch is in tonnes.

    ``start`` holds the parameters that move a fishery back to the first of these years.
    """

    years: np.ndarray
    catch: np.ndarray
    effort: np.ndarray
    environment: np.ndarray
    start: dict[str, float]
    parameters: tuple[str, ...]
    driver: Literal["open_access", "effort"]


def read_history(stock: Stock) -> History | None:
    """The history, or None without `FEWEST_YEARS` years that have both catch and effort."""
    if "catch" not in stock.tables or "effort" not in stock.tables["catch"].frame:
        return None
    table, settings = stock.table("catch").set_index("year"), stock.section(Bioeconomics)
    if ((table["effort"] > 0) & (table["catch"] > 0)).sum() < FEWEST_YEARS:
        return None
    years = np.arange(table.index[table["effort"] > 0].min(), table.index.max() + 1)
    table, given = table.reindex(years), settings.calibration
    effort = table["effort"].to_numpy(float)
    responds = settings.economics.fleet_response and settings.economics.fleet_response.value
    driver = given.driver or ("open_access" if responds else "effort")
    if driver == "open_access" and not responds:
        fault = tr("Open access needs the fleet's response to profit.")
        _refuse(stock, "driver", fault, tr("Add fleet_response, or let effort drive the run."))
    if driver == "effort" and (gaps := ", ".join(map(stock.season, years[np.isnan(effort)]))):
        fault = tr("Observed effort drives the run, but these years lack it: {years}.", years=gaps)
        _refuse(stock, "driver", fault, tr("Fill them in, or use open_access."))
    start = {"start_effort": float(effort[0])}
    if given.start_biomass:
        start["start_biomass"] = given.start_biomass.value
    catch = table["catch"].to_numpy(float) * stock.factor("catch", "catch", "t")
    environment = _environment(stock, given.index, years)
    return History(years, catch, effort, environment, start, _parameters(stock, driver), driver)


def _parameters(stock: Stock, driver: str) -> tuple[str, ...]:
    settings = stock.section(Bioeconomics)
    catchability = ["q_a", "q_b"] if settings.catchability.a else ["q"]
    fleet = ["fleet_response"] if driver == "open_access" else []
    if settings.calibration.parameters is None:
        return (catchability[0], *fleet)
    cost = ["cost"] if fleet and settings.economics.cost.value else []
    usable = [*catchability, *fleet, *cost, "m", "alpha", "start_biomass"]
    for name in settings.calibration.parameters:
        if name not in usable:
            fault = tr("'{name}' plays no part in this run.", name=name)
            mend = tr("Use one of: {names}.", names=", ".join(usable))
            _refuse(stock, "parameters", fault, mend)
    return settings.calibration.parameters


def _environment(stock: Stock, index: str | None, years: np.ndarray) -> np.ndarray:
    if index is None:
        return np.zeros(len(years))
    table = stock.table("environment").set_index("year") if "environment" in stock.tables else None
    if table is None or index not in table:
        mend = tr("Add that column.") if table is None else did_you_mean(index, list(table))
        _refuse(stock, "index", tr("No table has a covariate '{name}'.", name=index), mend)
    # The last year's environment acts only on recruits that arrive after the history.
    values = table[index].reindex(years[:-1]).to_numpy(float)
    if gaps := ", ".join(map(stock.season, years[:-1][np.isnan(values)])):
        fault = tr("These years lack the index: {years}.", years=gaps)
        _refuse(stock, "index", fault, tr("Fill them in, or remove this key."))
    return np.append(values, 0.0)


def _refuse(stock: Stock, key: str, fault: str, mend: str) -> NoReturn:
    raise InputError(stock.problem(f"bioeconomics.calibration.{key}", fault, mend))

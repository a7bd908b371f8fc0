"""Spawners and recruits from the cohorts chapter, in place of a table."""

from dataclasses import replace

import pandas as pd

from sardina.inputs.stock import Stock
from sardina.inputs.stock_file import TableEntry
from sardina.inputs.tables import Table
from sardina.inputs.topics import cohorts
from sardina.inputs.topics.cohorts.tables import refuse
from sardina.inputs.topics.recruitment.settings import Recruitment
from sardina.language import tr
from sardina.models.cohorts import vpa, yearly_series

_KEY = "recruitment.series_from"


def with_cohort_series(stock: Stock, series: pd.DataFrame | None) -> Stock:
    """The stock with a recruitment table of the converged years. The usual lag is the first age."""
    if stock.has("tables.recruitment"):
        fault = tr("The stock also has a recruitment table.")
        refuse(stock, _KEY, fault, tr("Remove one of them."))
    study = cohorts.read_study(stock, fit=series is None)
    if study.for_vpa is None or (given := study.at_age) is None:
        refuse(stock, _KEY, tr("The cohort analysis cannot run."), study.lacks("vpa"))
    if series is None:
        found = vpa(*study.for_vpa)
        series = yearly_series(*study.for_vpa, found, given.schedule, study.settings.tolerance)
    if series["ssb"].isna().all():
        fault = tr("The cohort analysis gives no spawning biomass.")
        refuse(stock, _KEY, fault, tr("Give 'biology' its ages, weights and maturity."))
    settings, age = stock.section(Recruitment), int(given.catches.ages[0])
    lag = settings.lag if "lag" in settings.model_fields_set else age
    if lag < age:
        fault = tr("The cohort analysis counts recruits at age {age}.", age=age)
        refuse(stock, "recruitment.lag", fault, tr("Remove it, or give at least that age."))
    values = series[["ssb", "recruits"]]
    frame = values[values > 0].where(series["converged"], axis=0).assign(year=series["year"])
    units = {"ssb": "t", "recruits": "millions"}
    entry = TableEntry.model_validate({"file": "stock.yml", "source": "cohorts", "units": units})
    changes = {
        "tables": {**stock.file.tables, "recruitment": entry},
        "recruitment": settings.model_copy(update={"lag": lag}),
    }
    tables = {**stock.tables, "recruitment": Table(stock.document.path, frame)}
    return replace(stock, file=stock.file.model_copy(update=changes), tables=tables)

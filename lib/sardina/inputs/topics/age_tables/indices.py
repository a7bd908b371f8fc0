"""The surveys of an age model: the tables, as the `surveys` section describes them."""

import numpy as np
import pandas as pd

from sardina.inputs.errors import did_you_mean
from sardina.inputs.topics.age_tables.grid import Grid
from sardina.inputs.topics.biology import Biology
from sardina.inputs.topics.surveys import SurveyEntry, Surveys
from sardina.inputs.units import convertible_to
from sardina.language import tr
from sardina.models.age.observations import Measure, Survey

SAMPLE_SIZE = 30.0
CATCH_INDEX = "index"


def read_surveys(grid: Grid) -> tuple[Survey, ...]:
    """Without a table of surveys, the catch table's index serves as one, named `CATCH_INDEX`."""
    stock, entries = grid.stock, dict(grid.stock.section(Surveys))
    kind = "surveys" if "surveys" in stock.tables else "catch"
    rows = stock.table(kind) if kind in stock.tables else pd.DataFrame()
    if kind == "catch" and "index" in rows:
        rows["survey"] = CATCH_INDEX
    rows = rows.reindex(columns=["year", "survey", "index", "cv"]).dropna(subset="index")
    names = list(rows["survey"].unique())
    aged = set(stock.table("survey_at_age")["survey"]) if "survey_at_age" in stock.tables else set()
    for name in sorted({*entries, *aged} - {*names}):
        fault = tr("The survey '{name}' has no index in these years, so it is unused.", name=name)
        key = f"surveys.{name}" if name in entries else "tables.survey_at_age"
        grid.warn(key, fault, did_you_mean(name, names) if names else "")
    surveys = []
    for name, own in rows.groupby("survey", sort=False):
        if not (entry := entries.get(str(name)) or SurveyEntry.model_validate({})).use:
            continue
        grid.report_outside(kind, own["year"])
        if own["year"].isin(grid.years).any():
            surveys.append(_survey(grid, str(name), entry, kind, own, name in aged))
    return tuple(surveys)


def _survey(
    grid: Grid, name: str, entry: SurveyEntry, kind: str, rows: pd.DataFrame, aged: bool
) -> Survey:
    key, youngest, oldest = f"surveys.{name}", int(grid.ages[0]), int(grid.ages[-1])
    measures = entry.measures or ("biomass" if kind == "surveys" else "exploitable")
    spawning = grid.stock.section(Biology).spawning_time
    usual = {"ssb": spawning.value if spawning else 0.0, "recruits": 0.0}.get(measures, 0.5)
    time = usual if entry.time is None else entry.time
    ages = entry.ages or (youngest, youngest if measures == "recruits" else oldest)
    if not youngest <= ages[0] <= ages[1] <= oldest:
        mend = tr("Give two ages from {first} to {last}, in order.", first=youngest, last=oldest)
        grid.refuse(f"{key}.ages", tr("These are not ages of the catch."), mend)
    table = rows.set_index("year").reindex(grid.years)
    values, cv = np.array(table["index"], float), np.array(table["cv"], float)
    if grid.stock.unit(kind, "cv") == "%":
        cv /= 100
    cv = np.where(np.isnan(values), np.nan, np.where(np.isnan(cv), entry.cv or np.nan, cv))
    at_age = grid.numbers("survey_at_age", name) if aged else grid.blank()
    counted = at_age[:, ages[0] - youngest : ages[1] - youngest + 1].sum(axis=1) > 0
    usable = counted & ~np.isnan(values) & (ages[0] < ages[1])
    if (lost := ~np.isnan(at_age[:, 0]) & ~usable).any():
        fault = tr(
            "The ages of '{name}' are unused where it has no index or counts no mix of ages: "
            "{years}.",
            name=name,
            years=grid.listed(grid.years[lost]),
        )
        grid.warn("tables.survey_at_age", fault)
    at_age[~usable] = np.nan
    defaults = {"measures": measures, "time": time}
    defaults |= {"sample_size": SAMPLE_SIZE} if usable.any() else {}
    if taken := [f"{k}: {v}" for k, v in defaults.items() if getattr(entry, k) is None]:
        fault = tr("The survey '{name}' takes defaults: {keys}.", name=name, keys=", ".join(taken))
        grid.warn(key, fault, tr("Describe it in the section 'surveys'."))
    for setting, used in (("sample_size", usable.any()), ("q_cv", entry.q), ("unit", entry.q)):
        if getattr(entry, setting) and not used:
            grid.warn(f"{key}.{setting}", tr("This setting is not used."), tr("Remove it."))
    q = _known_q(grid, key, entry, measures, entry.unit or grid.stock.unit(kind, "index"))
    size = entry.sample_size or SAMPLE_SIZE
    return Survey(name, measures, time, values, cv, at_age, size, ages, q, entry.q_cv or 0.0)


def _known_q(
    grid: Grid, key: str, entry: SurveyEntry, measures: Measure, unit: str
) -> float | None:
    if entry.q is None:
        return None
    factors = convertible_to("thousands" if measures in ("numbers", "recruits") else "t")
    if unit not in factors:
        fault = tr("A known q needs an absolute index, and its unit is '{unit}'.", unit=unit)
        grid.refuse(f"{key}.q", fault, tr("Use one of: {names}.", names=", ".join(factors)))
    return entry.q.value / factors[unit]

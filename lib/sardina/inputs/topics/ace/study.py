"""A stock's tables and settings as an ACE model, with a note on all that it leaves out."""

from collections.abc import Iterable
from dataclasses import dataclass, replace

import numpy as np

from sardina.inputs.errors import Problem
from sardina.inputs.stock import Stock
from sardina.inputs.topics.ace.section import AceSection, Spreads
from sardina.inputs.topics.age_tables import read_observations
from sardina.inputs.topics.age_tables.grid import Grid
from sardina.language import mark, tr
from sardina.models.ace.design import CPUE
from sardina.models.ace.larvae import smith_richardson
from sardina.models.ace.model import Ace
from sardina.models.ace.options import Options
from sardina.models.age.observations import AgeObservations, Survey

STATION_INDEX = "stations"
FEWEST_PAIRS = 4
_SAME_CPUE = 0.02  # the sd of the log ratio below which an index is catch over effort


@dataclass(frozen=True, eq=False)
class Study:
    """``unit`` is that of biomass and catch. ``notes`` do not repeat ``warnings``."""

    stock: Stock
    settings: AceSection
    model: Ace
    notes: list[str]
    warnings: list[Problem]
    unit: str = "t"
    numbers_unit: str = mark("thousands")


def read_study(stock: Stock) -> Study:
    """The model, not yet fitted, or `InputError`."""
    settings, (o, warnings) = stock.section(AceSection), read_observations(stock)
    grid = Grid(stock, o.years, o.ages, warnings)
    o = replace(o, surveys=(*o.surveys, *_station_index(grid, settings, o.spawn_time)))
    names = [survey.name for survey in o.surveys] + [CPUE] * settings.cpue
    if len(set(names)) < len(names):
        fault = tr("ACE makes an index named '{name}' itself.", name=max(names, key=names.count))
        grid.refuse("tables.surveys", fault, tr("Rename that survey."))
    threshold = settings.threshold.value if settings.threshold else 0.0
    options = Options(
        settings.effort,
        settings.recruitment,
        None if settings.estimate_threshold else threshold,
        settings.lag,
        settings.cpue,
        settings.survey_cvs,
        settings.catch_cv,
        _given(settings.floors),
        _given(settings.cvs),
    )
    _check(grid, o, options)
    model = Ace(o, options)
    return Study(stock, settings, model, list(_notes(grid, model)), grid.warnings)


def _given(spreads: Spreads | None) -> dict[str, float]:
    return spreads.model_dump(exclude_none=True) if spreads else {}


def _station_index(grid: Grid, settings: AceSection, spawn_time: float) -> list[Survey]:
    stock, given = grid.stock, settings.stations
    if given is None and "stations" not in stock.tables:
        return []
    if given is None:
        fault = tr("The table of stations needs the area that it samples.")
        grid.refuse("ace", fault, tr("Add ace.stations.area, in km2."))
    if "stations" not in stock.tables:
        grid.refuse(
            "ace.stations", tr("There is no table of stations."), tr("Add tables.stations.")
        )
    counts = stock.table("stations").groupby("year")["count"]
    found = {y: smith_richardson(c.to_numpy(float), given.area.value * 1e6) for y, c in counts}
    grid.report_outside("stations", found)
    values, cv = np.array([found.get(year, (np.nan, np.nan)) for year in grid.years]).T
    if (empty := values == 0).any():
        fault = tr(
            "No station is positive in these years, so they are left out: {years}.",
            years=grid.listed(grid.years[empty]),
        )
        grid.warn("tables.stations", fault)
    if not (values > 0).any():
        return []
    time = spawn_time if given.time is None else given.time
    ages, values = (int(grid.ages[0]), int(grid.ages[-1])), np.where(empty, np.nan, values)
    return [Survey(STATION_INDEX, given.measures, time, values, cv, grid.blank(), 0, ages)]


def _check(grid: Grid, o: AgeObservations, options: Options) -> None:
    worked = (o.effort > 0) & (o.catch > 0)
    if options.cpue and not worked.any():
        fault = tr("CPUE needs effort in the catch table.")
        grid.refuse("ace.cpue", fault, tr("Add the effort, or remove the key."))
    pairs = len(o.years) - (options.lag or max(o.first_age, 1))
    if options.recruitment == "ricker" and pairs < FEWEST_PAIRS:
        fault = tr("Too few years link spawners to recruits for a Ricker curve.")
        grid.refuse("ace", fault, tr("Set ace.recruitment to constant, or shorten ace.lag."))
    if not (o.surveys or options.cpue or (options.effort != "none" and worked.any())):
        fault = tr("With neither effort nor an index, catch at age barely determines recent F.")
        grid.warn("ace", fault, tr("Add effort or a survey."))
    for survey in o.surveys:
        counted = (survey.ages[0] <= o.ages) & (o.ages <= survey.ages[1])
        if survey.measures == "ssb" and not (o.maturity * o.weight)[:, counted].any(axis=1).all():
            fault = tr("None of the ages that this survey counts is mature.")
            grid.refuse(f"surveys.{survey.name}.ages", fault, tr("Count older ages."))
    for key in options.floors.keys() & options.cvs.keys():
        grid.warn(f"ace.floors.{key}", tr("This setting is not used."), tr("Remove it."))


def _notes(grid: Grid, model: Ace) -> Iterable[str]:
    o, options = model.observations, model.options
    cells, worked = o.catch_at_age[o.aged], (o.effort > 0) & (o.catch > 0)
    if zeros := int((cells == 0).sum()):
        yield tr(
            "Cells of catch at age that are zero have no logarithm and are left out: {n} of {all}.",
            n=zeros,
            all=cells.size,
        )
    if (bare := ~o.aged & (o.catch > 0)).any():
        years = grid.listed(o.years[bare])
        yield tr("Only the weight of the catch is fitted in these years: {years}.", years=years)
    if (closed := ~o.aged & (o.catch == 0)).any():
        yield tr(
            "F is zero in the years without a catch: {years}.", years=grid.listed(o.years[closed])
        )
    if options.effort != "none" and not worked.any():
        yield tr("There is no effort, so that component is absent.")
    elif options.effort != "none" and (idle := ~worked & (o.catch > 0)).any():
        yield tr("These years have no effort to fit: {years}.", years=grid.listed(o.years[idle]))
    if options.effort != "none" and worked.any():
        for survey in model.design.surveys:
            if _from_effort(survey, o):
                yield tr(
                    "Effort counts twice, for F and in the index '{name}', so the intervals are "
                    "too narrow.",
                    name=survey.name,
                )
    for survey in o.surveys:
        if survey.aged.any():
            yield tr(
                "ACE does not fit the ages of '{name}', and counts ages {first} to {last} in full.",
                name=survey.name,
                first=survey.ages[0],
                last=survey.ages[1],
            )
    if unseen := model.design.unseen:
        yield tr(
            "No aged catch shows these cohorts, so a weak prior holds them near the mean: {names}.",
            names=", ".join(unseen),
        )
    if options.recruitment == "ricker" and options.threshold == 0:
        yield tr("The Ricker curve has no spawner threshold.")
    if options.recruitment != "ricker":
        yield tr("The reference points assume that recruitment does not fall with the spawners.")


def _from_effort(survey: Survey, o: AgeObservations) -> bool:
    """Whether an index is the fleet's own CPUE, or moves exactly as that does."""
    both = (survey.values > 0) & (o.effort > 0) & (o.catch > 0)
    ratio = np.log(survey.values[both] * o.effort[both] / o.catch[both])
    return survey.name == CPUE or (len(ratio) > 2 and float(ratio.std()) < _SAME_CPUE)

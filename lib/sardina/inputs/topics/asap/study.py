"""The ASAP model of a stock, with what a reader should know of how it was set up."""

from dataclasses import dataclass, replace

import numpy as np

from sardina.inputs.errors import InputError, Problem
from sardina.inputs.stock import Stock
from sardina.inputs.topics.age_tables import read_observations
from sardina.inputs.topics.asap.section import FILE_KEYS, AsapSection
from sardina.inputs.units import convertible_to
from sardina.language import tr
from sardina.models.age.observations import AgeObservations
from sardina.models.asap import defaults
from sardina.models.asap.defaults import Options, asap_data, has_selectivity, index_factor
from sardina.models.asap.model import Asap

FEWEST_YEARS = 3


@dataclass(frozen=True, eq=False)
class Study:
    """``unit`` is that of biomass and catch. ``observations`` is None for an ASAP file.

    ``notes`` are sentences on the defaults taken and the settings not used. They do not repeat
    ``warnings``.
    """

    stock: Stock
    model: Asap
    unit: str
    numbers_unit: str
    notes: list[str]
    warnings: list[Problem]
    observations: AgeObservations | None = None
    options: Options | None = None


def read_study(stock: Stock) -> Study:
    """The model, not yet fitted, from the section's file or else from the stock's tables."""
    section = stock.section(AsapSection)
    study = _from_file(stock, section) if section.file else _from_tables(stock, section)
    for key, value in section:
        if value is not None and (key in FILE_KEYS) != bool(section.file):
            fault = (
                tr("This setting is not used, since the ASAP file has its own.")
                if section.file
                else tr("This setting is not used without an ASAP file.")
            )
            study.warnings.append(stock.problem(f"asap.{key}", fault, tr("Remove it.")))
    return study


def _from_file(stock: Stock, section: AsapSection) -> Study:
    from sardina.inputs.asap_file import unused_settings

    whole, warnings = section.read(stock.folder), []
    last = int(whole.years[-1])
    year = last if stock.year is None else stock.year
    if year < min(last, whole.first_year + FEWEST_YEARS - 1):
        fault = tr("The file has fewer than {n} years up to {year}.", n=FEWEST_YEARS, year=year)
        raise InputError(stock.problem("asap.file", fault, tr("Choose a later year.")))
    if year > last:
        fault = tr("The file ends in {year}, and so does this assessment.", year=last)
        warnings.append(stock.problem("asap.file", fault, tr("Add the later years to the file.")))
    first_age = 1 if section.first_age is None else section.first_age
    data, notes = replace(whole.until(year), first_age=first_age), list(unused_settings(whole))
    if whole.project and not data.project:
        notes.append(tr("The file's projection is left out, since its last years are."))
    late = [i.name for i in data.indices if i.used and not (i.values > 0).any()]
    if late:
        names = ", ".join(late)
        notes.append(tr("These indices have no value yet and are left out: {names}.", names=names))
        kept = (replace(i, used=i.used and bool((i.values > 0).any())) for i in data.indices)
        data = replace(data, indices=tuple(kept))
    unit = section.unit or "t"
    if section.unit is None:
        notes.append(tr("The file's catches are taken to be in tonnes (asap.unit)."))
    if section.numbers_unit is None:
        notes.append(tr("Its weights at age are taken to be in kg (asap.numbers_unit)."))
    if section.first_age is None:
        notes.append(tr("Its first age is taken to be 1 (asap.first_age)."))
    sizes = {size: name for name, size in convertible_to("fish").items()}
    counted = sizes.get(round(convertible_to("kg").get(unit, 0)), f"{unit}/kg")
    return Study(stock, Asap(data), unit, section.numbers_unit or counted, notes, warnings)


def _from_tables(stock: Stock, section: AsapSection) -> Study:
    o, warnings = read_observations(stock)
    given = {key: value for key, value in section if value is not None and key not in FILE_KEYS}
    if section.steepness:
        given["steepness"] = section.steepness.value
    if section.blocks is not None:
        given["blocks"] = _blocks(stock, section, o, warnings)
    if (ages := section.f_ages) and not o.ages[0] <= ages[0] <= ages[1] <= o.ages[-1]:
        mend = tr(
            "Give two ages from {first} to {last}, in order.", first=o.ages[0], last=o.ages[-1]
        )
        raise InputError(stock.problem("asap.f_ages", tr("These are not ages of the catch."), mend))
    shaped = [survey.name for survey in o.surveys if has_selectivity(survey)]
    for name in section.survey_selectivity or ():
        if name not in shaped:
            fault = tr("This setting is not used.")
            mend = tr("Name a survey of biomass or numbers that has ages.")
            warnings.append(stock.problem(f"asap.survey_selectivity.{name}", fault, mend))
    if not o.plus_group:
        fault = tr("ASAP takes the last age as a plus group.")
        mend = tr("Set plus_group to true if it is one.")
        warnings.append(stock.problem("biology.plus_group", fault, mend))
    if not o.surveys:
        fault = tr("There is no abundance index, so the last years are hardly determined.")
        warnings.append(stock.problem("tables", fault, tr("Add a table of surveys.")))
    if (o.catch == 0).any():
        fault = tr("ASAP fits a catch of zero with an F near zero, and ignores that year's ages.")
        mend = tr("Give a small catch if the fit fails.")
        warnings.append(stock.problem("tables.catch", fault, mend))
    options = Options(**given)
    data = asap_data(o, options)
    shown = ("selectivity", "catch_cv", "sample_size", "recruitment_cv", "steepness", "f_weighting")
    usual = {key: getattr(options, key) for key in shown}
    usual["f_ages"] = [age + o.first_age for age in data.f_ages]
    taken = ", ".join(f"{key} = {value}" for key, value in usual.items() if key not in given)
    notes = [tr("These settings take their defaults: {keys}.", keys=taken)] if taken else []
    notes += _assumptions(stock, o, options)
    return Study(stock, Asap(data), "t", "thousands", notes, warnings, o, options)


def _blocks(
    stock: Stock, section: AsapSection, o: AgeObservations, warnings: list[Problem]
) -> tuple[tuple[int, defaults.Form], ...]:
    """The periods that have ages. Without any, a period's selectivity cannot be estimated."""
    blocks = sorted((section.blocks or {}).items())
    kept, ends = [], [*(year for year, _ in blocks[1:]), o.years[-1] + 1]
    for (year, form), end in zip(blocks, ends, strict=False):
        if o.aged[o.years < year].any() and o.aged[(year <= o.years) & (o.years < end)].any():
            kept.append((year, form))
        else:
            fault = tr(
                "The block from {year} is not used: no year in it, or none before it, has ages.",
                year=year,
            )
            warnings.append(stock.problem("asap.blocks", fault, tr("Move it or remove it.")))
    return tuple(kept)


def _assumptions(stock: Stock, o: AgeObservations, options: Options) -> list[str]:
    notes = [
        tr(
            "Steepness is estimated, with a prior of median {h:g} and CV {cv:g}.",
            h=options.steepness,
            cv=options.steepness_cv,
        )
        if options.steepness_cv
        else tr("Steepness is fixed at {h:g}, and MSY rests on that.", h=options.steepness),
        tr(
            "Weak penalties draw selectivity (CV {one:g}) and the first year's numbers "
            "(CV {other:g}) toward guesses made from the catch.",
            one=defaults.SELECTIVITY_CV,
            other=defaults.FIRST_NUMBERS_CV,
        ),
    ]
    if not stock.has("biology.spawning_time"):
        notes.append(tr("Fish are taken to spawn at the start of the year."))
    for survey in o.surveys:
        name = survey.name
        if (np.isnan(survey.cv) & ~np.isnan(survey.values)).any():
            cv = options.survey_cv
            notes.append(tr("Where '{name}' has no CV, it takes {cv:g}.", name=name, cv=cv))
        if survey.measures in ("biomass", "numbers") and not survey.aged.any():
            notes.append(tr("'{name}' has no ages, so it counts all its ages alike.", name=name))
        if has_selectivity(survey) and name not in options.survey_selectivity:
            notes.append(tr("'{name}' takes a logistic selectivity.", name=name))
        if (factor := index_factor(o, survey)) != 1:
            notes.append(
                tr(
                    "'{name}' is multiplied by {factor:g}, to keep its q within ASAP's bounds.",
                    name=name,
                    factor=factor,
                )
            )
    if np.isfinite(o.effort).any():
        notes.append(tr("ASAP does not use effort."))
    if {"surveys", "catch"} <= {*stock.tables} and "index" in stock.table("catch"):
        notes.append(tr("The catch table's index is not used, since there is a table of surveys."))
    return notes

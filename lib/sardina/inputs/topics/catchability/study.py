"""What the catchability chapter works on."""

from collections.abc import Mapping
from dataclasses import dataclass

import numpy as np
import pandas as pd

from sardina.inputs.errors import InputError, Problem
from sardina.inputs.stock import Stock
from sardina.inputs.topics.biology import Array, Biology, mortality_at_age
from sardina.inputs.topics.catchability.seasons import in_cm, read_seasons, unit_factor
from sardina.inputs.topics.catchability.section import Catchability
from sardina.inputs.units import convertible_to
from sardina.language import tr
from sardina.models.catchability import Estimate, Exploitation, Seasons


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
        seasons = read_seasons(stock, kind, settings, notes) if kind else None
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
    given = in_cm(stock, "q_at_length") if "q_at_length" in stock.tables else None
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
        fish = t["abundance"].to_numpy() * unit_factor(stock, "catchability", "abundance", "fish")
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
        unit_factor(stock, "catchability", "abundance", "fish")
    return list(read_study(stock).notes)

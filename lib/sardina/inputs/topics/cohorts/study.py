"""What each method of the cohorts chapter is given, or why it cannot run."""

from collections.abc import Callable
from dataclasses import dataclass, field

import numpy as np
import pandas as pd

from sardina.inputs.errors import InputError, Problem
from sardina.inputs.schema import Values
from sardina.inputs.stock import Stock
from sardina.inputs.topics import biology as life
from sardina.inputs.topics.biology import Array, Biology
from sardina.inputs.topics.cohorts import tables
from sardina.inputs.topics.cohorts.settings import Cohorts
from sardina.inputs.topics.cohorts.tables import Lengths, refuse
from sardina.language import tr
from sardina.models.cohorts import Aged, Catches, Key, Schedule, Terminal, age_catch

FEWEST_YEARS = 3
FISHED_STAGES = 4


@dataclass(frozen=True, eq=False)
class AtAge:
    """Catches with the biology of their ages. ``keyed`` is true if they come from lengths."""

    catches: Catches
    keyed: bool
    m: Array
    constant_m: float
    schedule: Schedule
    terminal: Terminal


@dataclass(eq=False)
class Study:
    """Numbers are in millions and weights in grams, so biomass is in tonnes.

    ``missing`` says why a method (key, vpa, classes or jones) cannot run, and its arguments are
    then None. ``read`` is the table of ages before any pooling.
    ``notes`` are the warnings, and ``remarks`` what only the page need say.
    """

    stock: Stock
    settings: Cohorts
    lengths: Lengths | None = None
    key: Key | None = None
    aged: Aged | None = None
    read: Catches | None = None
    at_age: AtAge | None = None
    q_and_effort: tuple[Array, Array] | None = None
    steady: tuple[Array, Array, float, float, float, float] | None = None
    steady_years: int = 0
    missing: dict[str, str] = field(default_factory=dict)
    notes: list[Problem] = field(default_factory=list)
    remarks: list[Problem] = field(default_factory=list)

    @property
    def for_vpa(self) -> tuple[Catches, Array, Terminal] | None:
        given = self.at_age
        return (given.catches, given.m, given.terminal) if given and not self.lacks("vpa") else None

    def lacks(self, method: str) -> str:
        return self.missing.get(method, "")


def read_study(stock: Stock, m_at_age: pd.DataFrame | None = None, fit: bool = True) -> Study:
    """``m_at_age`` is the mortality chapter's table; None derives it from the same section.

    Without ``fit`` the key's shares are left equal, which is enough to check the input.
    """
    study = Study(stock, stock.section(Cohorts))
    if m_at_age is None and stock.has("mortality"):
        m_at_age = _derived_mortality(stock)
    _attempt(study, ("key", "jones"), lambda: _lengths(study, fit))
    _attempt(study, ("vpa", "classes"), lambda: _at_age(study, m_at_age))
    _attempt(study, ("classes",), lambda: _classes(study))
    _attempt(study, ("jones",), lambda: _steady(study))
    return study


def stage_starts(stock: Stock, stages: pd.DataFrame | None) -> dict[str, float]:
    """Each fished stage's first age: as set, or from the mortality chapter's last stages."""
    if given := stock.section(Cohorts).stages:
        return {name: start.value for name, start in given.items()}
    if stages is None:
        return {}
    from sardina.inputs.topics.mortality import Mortality

    life_history = stock.section(Mortality)
    base = stages[np.isclose(stages["egg_days"], life_history.egg_duration.value)]
    starts = (base["duration_days"].cumsum() - base["duration_days"]) / 365
    return dict(list(zip(life_history.names, starts, strict=True))[-FISHED_STAGES:])


def _derived_mortality(stock: Stock) -> pd.DataFrame:
    from sardina.inputs.topics import mortality
    from sardina.models.gnomonic import YEAR, solve

    given = mortality.read_study(stock)
    stages = solve(given.life)
    # M is constant within a stage, and the last stage's goes on past the life span.
    days = np.append(stages.duration[:-1], 1000 * YEAR)
    ends, deaths = np.cumsum(np.r_[0, days]), np.cumsum(np.r_[0, days * stages.m])
    total = np.interp(np.arange(len(given.ages) + 1) * YEAR, ends, deaths)
    return pd.DataFrame({"age": given.ages, "m": np.diff(total)})


def _attempt(study: Study, methods: tuple[str, ...], step: Callable[[], None]) -> None:
    """Odd data stop the build only for a stock that asks for this chapter by its section."""
    try:
        step()
    except InputError as error:
        if study.stock.has("cohorts"):
            raise
        study.notes += error.problems
        reason = " ".join(f"{problem.fault} {problem.mend}" for problem in error.problems)
        study.missing |= dict.fromkeys(methods, reason)


def _lengths(study: Study, fit: bool) -> None:
    if not study.stock.has("tables.catch_at_length"):
        study.missing |= dict.fromkeys(("key", "jones"), tr("It needs a table of catch at length."))
        return
    lengths = study.lengths = tables.read_lengths(study.stock, study.notes)
    if (given := study.settings.length_age_key) is None:
        study.missing["key"] = tr("It needs the lengths at each age (cohorts.length_age_key).")
        return
    mean = np.array(given.mean_length.value)
    if mean[0] > lengths.edges[-1] or mean[-1] < lengths.edges[0]:
        fault = tr("The mean lengths all lie outside the table's length classes.")
        refuse(study.stock, "cohorts.length_age_key", fault, tr("Check the units of both."))
    study.key = Key(given.first_age + np.arange(len(mean)), mean, np.array(given.sd.value))
    study.aged = age_catch(
        study.key, lengths.edges, lengths.catch, fit and given.shares == "fitted"
    )


def _at_age(study: Study, m_at_age: pd.DataFrame | None) -> None:
    stock, settings, biology = study.stock, study.settings, study.stock.section(Biology)
    if not (keyed := not stock.has("tables.catch_at_age")):
        catches = study.read = tables.read_ages(stock, study.notes)
    elif study.lengths and study.key and study.aged:
        catches = Catches(study.lengths.years, study.key.ages, study.aged.catch, biology.plus_group)
    else:
        reason = tr("It needs catch at age, or catch at length with a length-age key.")
        study.missing |= dict.fromkeys(("vpa", "classes"), reason)
        return
    apart = tables.within_biology(stock, catches, study.remarks if keyed else study.notes)
    catches, mean = tables.pooled(stock, apart)
    ages = catches.ages
    first, last = settings.f_ages or (ages[1], max(ages[-2], ages[1]))
    if not ages[0] <= first <= last <= ages[-1]:
        mend = tr("Give two ages from {first} to {last}, in order.", first=ages[0], last=ages[-1])
        refuse(stock, "cohorts.f_ages", tr("These are not ages of the catch."), mend)
    reference, m = (ages >= first) & (ages <= last), _mortality(study, apart, m_at_age) @ mean
    stated = settings.constant_m or biology.natural_mortality
    constant = stated.value if stated else float(m[reference].mean())
    terminal = Terminal(
        settings.terminal_f.value if settings.terminal_f else constant,
        reference,
        _by_age(stock, "terminal_pattern", settings.terminal_pattern, catches),
        settings.oldest_f_ratio,
    )
    weight, maturity = (
        _known(stock, f, apart) @ mean for f in (life.weight_at_age, life.maturity_at_age)
    )
    study.at_age = AtAge(catches, keyed, m, constant, Schedule(weight, maturity), terminal)
    if (n := int((catches.numbers.sum(axis=1) > 0).sum())) < FEWEST_YEARS:
        study.missing["vpa"] = tr(
            "It needs at least {least} years with a catch and no blank, and the stock has {n}.",
            least=FEWEST_YEARS,
            n=n,
        )


def _mortality(study: Study, catches: Catches, table: pd.DataFrame | None) -> Array:
    stock, biology = study.stock, study.stock.section(Biology)
    if table is not None:
        if catches.ages[0] == 0:
            fault = tr("Age 0 is given the M of age 1, since its own includes eggs and larvae.")
            study.notes.append(stock.problem("mortality", fault, tr("Or set first_age to 1.")))
        return np.asarray(np.interp(np.maximum(catches.ages, 1), table["age"], table["m"]))
    if biology.natural_mortality:
        return np.full(len(catches.ages), biology.natural_mortality.value)
    return life.mortality_at_age(stock)[catches.ages - biology.first_age]


def _known(stock: Stock, at_age: Callable[[Stock], Array], catches: Catches) -> Array:
    try:
        return at_age(stock)[catches.ages - stock.section(Biology).first_age]
    except InputError:
        return np.full(len(catches.ages), np.nan)


def _by_age(stock: Stock, key: str, given: Values | None, catches: Catches) -> Array | None:
    if given and len(given.value) != len(ages := catches.ages):
        fault = tr("There are {n} numbers for {ages} ages.", n=len(given.value), ages=len(ages))
        mend = tr("Give one for each age from {first} to {last}.", first=ages[0], last=ages[-1])
        refuse(stock, f"cohorts.{key}", fault, mend)
    return np.array(given.value) if given else None


def _classes(study: Study) -> None:
    if study.at_age is None:
        return
    stock, catches = study.stock, study.at_age.catches
    q = _by_age(stock, "catchability", study.settings.catchability, catches)
    table = stock.table("catch").set_index("year") if "catch" in stock.tables else pd.DataFrame()
    effort = table.reindex(index=catches.years, columns=["effort"])["effort"].to_numpy(float)
    if q is None or not (effort[catches.complete] > 0).any():
        reason = tr("It needs q at age (cohorts.catchability) and effort in the catch table.")
        study.missing["classes"] = reason
        return
    if (highest := np.nanmax(effort) * q.max()) > 50:
        fault = tr("Catchability times effort gives an F of {f:g} a year.", f=highest)
        refuse(stock, "cohorts.catchability", fault, tr("Give q for one unit of that effort."))
    study.q_and_effort = q, effort


def _steady(study: Study) -> None:
    if study.lengths is None:
        return
    biology, settings = study.stock.section(Biology), study.settings
    growth, stated = biology.growth, settings.constant_m or biology.natural_mortality
    m = stated.value if stated else study.at_age.constant_m if study.at_age else None
    if growth is None or growth.l_infinity is None or m is None:
        study.missing["jones"] = tr("It needs the growth curve's K and L∞, and a constant M.")
        return
    l_inf = growth.l_infinity.value
    lower, catch, study.steady_years = tables.steady_catch(study.stock, study.lengths, l_inf)
    study.steady = lower, catch, l_inf, growth.k.value, m, settings.terminal_exploitation

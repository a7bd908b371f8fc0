"""From a stock to the simulator's fisheries, strategies and states of nature."""

from collections.abc import Iterator, Mapping
from dataclasses import dataclass, field, replace
from typing import NoReturn

import numpy as np
import pandas as pd
from scipy.special import expit

from sardina.inputs.errors import InputError
from sardina.inputs.schema import Value, Values
from sardina.inputs.stock import Stock
from sardina.inputs.topics import biology as life
from sardina.inputs.topics.bioeconomics.fitted import FittedModels, fitted_models
from sardina.inputs.topics.bioeconomics.parts import Hypothesis
from sardina.inputs.topics.bioeconomics.settings import Bioeconomics
from sardina.language import tr
from sardina.models.bioeconomics.fishery import (
    Catchability,
    Economics,
    Fishery,
    Kind,
    Recruitment,
    Start,
    Strategy,
    Variant,
)
from sardina.models.per_recruit import Biology, per_recruit
from sardina.models.stock_recruit import from_steepness


@dataclass(frozen=True, eq=False)
class State:
    """One state of nature: ``simulate(state.apply(fishery), strategies, state.environment)``."""

    name: str
    probability: float | None
    environment: np.ndarray
    values: Mapping[str, float] = field(default_factory=dict)
    recruitment: Recruitment | None = None

    def apply(self, fishery: Fishery) -> Fishery:
        """The fishery in this state. Its starting numbers stay as they are."""
        changed = replace(fishery, recruitment=self.recruitment or fishery.recruitment)
        return changed.with_values(**self.values)


@dataclass(frozen=True, eq=False)
class Study:
    """What the chapter simulates.

    ``fisheries`` has ``conserving`` first. ``environment`` is the base index of each year.
    ``states`` holds each family's states; it has the one family ``base`` if none is stated.
    ``fitted`` is None unless recruitment comes from the recruitment chapter.
    """

    stock: Stock
    settings: Bioeconomics
    fisheries: Mapping[Variant, Fishery]
    strategies: Mapping[str, Strategy]
    environment: np.ndarray
    states: Mapping[str, tuple[State, ...]]
    fitted: FittedModels | None


def read_study(stock: Stock, models: pd.DataFrame | None = None) -> Study:
    """The stock's study, or `InputError`.

    ``models`` is the recruitment chapter's table of that name, needed where `after` asks for it.
    """
    settings, biology = stock.section(Bioeconomics), _biology(stock)
    fitted = None
    if settings.recruitment:
        recruitment = _recruitment(settings.recruitment, biology)
    elif settings.fitted_recruitment and models is not None:
        fitted = fitted_models(stock, models, settings.fitted_recruitment.index)
        recruitment = next(iter(fitted.models.values()))
    else:
        raise ValueError("This stock needs the recruitment chapter's table of models.")
    q = settings.catchability
    money = {key: given.value for key, given in settings.economics if given}
    delay = int(money.pop("first_discounted_year", 0))
    fishery = Fishery(
        biology,
        recruitment,
        Catchability(q.q.value, q.a.value if q.a else None, _or_zero(q.b)),
        Economics(**money, first_discounted_year=delay),
        _start(stock, biology),
        max_f=settings.max_f,
    )
    environment = np.zeros(settings.years)
    if settings.environment:
        environment = _yearly(stock, "environment", settings.environment)
    states = dict(_states(stock, biology, environment, fitted))
    return Study(
        stock,
        settings,
        {variant: replace(fishery, variant=variant) for variant in sorted(settings.variants)},
        _strategies(settings),
        environment,
        states or {"base": (State("base", None, environment),)},
        fitted,
    )


def _biology(stock: Stock) -> Biology:
    ages, gear = life.ages(stock), stock.section(Bioeconomics).selectivity
    if gear.age_50 and gear.age_95:
        width = gear.age_95.value - gear.age_50.value
        selected = expit(np.log(19) * (ages - gear.age_50.value) / width)
    elif gear.at_age:
        selected = _at_age(stock, "selectivity.at_age", gear.at_age)
    else:
        selected = (ages >= _or_zero(gear.from_age) - 1e-9).astype(float)
    weight, mature = life.weight_at_age(stock) / 1e6, life.maturity_at_age(stock)
    if not weight @ mature:
        fault, mend = tr("No age has mature fish."), tr("Check ages, weights and maturity.")
        raise InputError(stock.problem("biology", fault, mend))
    if not weight @ selected:
        _refuse(stock, "selectivity", tr("No age is fished."), tr("Select at least one age."))
    section = stock.section(life.Biology)
    m = life.mortality_at_age(stock)
    return Biology(weight, m, mature, selected, section.plus_group, section.first_age)


def _recruitment(given: Hypothesis, biology: Biology) -> Recruitment:
    alpha, beta = given.stated()
    if given.steepness and given.r0 and given.curve != "constant":
        ssb0 = given.r0.value * float(per_recruit(biology, 0.0).ssb)
        alpha, beta = from_steepness(given.curve, given.steepness.value, given.r0.value, ssb0)
    delta, sigma, rho = map(_or_zero, (given.delta, given.sigma, given.rho))
    return Recruitment(given.curve, alpha, beta, delta, sigma, rho)


def _start(stock: Stock, biology: Biology) -> Start:
    settings = stock.section(Bioeconomics)
    given, effort = settings.start, settings.start.effort.value
    if given.numbers:
        numbers = _at_age(stock, "start.numbers", given.numbers)
        if not numbers @ biology.weight:
            _refuse(stock, "start.numbers", tr("There are no fish."), tr("Give some."))
        return Start(numbers, effort)
    f = settings.catchability.q.value * effort
    if given.fishing_mortality:
        f = given.fishing_mortality.value
    elif f > 20:
        fault = tr("q × effort is a fishing mortality of {f:g} per year.", f=f)
        _refuse(stock, "start.effort", fault, tr("Give q and effort in the same unit."))
    if given.biomass:
        return Start.steady(biology, given.biomass.value, effort, f)
    return Start(_or_zero(given.recruits) * per_recruit(biology, f).numbers, effort)


def _strategies(settings: Bioeconomics) -> dict[str, Strategy]:
    given = settings.strategies
    strategies = {"open_access": Strategy("open_access")} if given.open_access else {}
    kinds: dict[str, Kind] = {
        "effort": "fixed_effort",
        "quota": "fixed_quota",
        "harvest_rate": "harvest_rate",
    }
    for key, kind in kinds.items():
        if levels := getattr(given, key):
            strategies |= {f"{key}_{x:.12g}": Strategy(kind, x) for x in levels.value}
    return strategies


def _states(
    stock: Stock, biology: Biology, base: np.ndarray, fitted: FittedModels | None
) -> Iterator[tuple[str, tuple[State, ...]]]:
    given = stock.section(Bioeconomics).states
    for family, key in (("natural_mortality", "m"), ("price", "price")):
        if stated := getattr(given, family):
            levels = stated.levels.value
            odds = stated.probabilities.value if stated.probabilities else [None] * len(levels)
            pairs = zip(levels, odds, strict=True)
            yield family, tuple(State(f"{key}_{x:.12g}", p, base, {key: x}) for x, p in pairs)
    climates = tuple(
        State(name, _or_none(c.probability), _yearly(stock, f"states.environment.{name}", c.index))
        for name, c in given.environment.items()
    )
    if climates:
        yield "environment", climates
    curves = []
    for name, stated_curve in given.recruitment.items():
        model = _recruitment(stated_curve.model, biology) if stated_curve.model else None
        curves.append(State(name, _or_none(stated_curve.probability), base, {}, model))
    if fitted:
        curves = [State(n, fitted.weights[n], base, {}, r) for n, r in fitted.models.items()]
    if curves:
        yield "recruitment", tuple(curves)


def _yearly(stock: Stock, key: str, given: Values) -> np.ndarray:
    years = stock.section(Bioeconomics).years
    if len(given.value) != years:
        fault = tr("There are {n} numbers for {years} years.", n=len(given.value), years=years)
        _refuse(stock, key, fault, tr("Give one for each projected year."))
    return np.array(given.value)


def _at_age(stock: Stock, key: str, given: Values) -> np.ndarray:
    if len(given.value) != (count := len(life.ages(stock))):
        fault = tr("There are {n} numbers for {ages} ages.", n=len(given.value), ages=count)
        _refuse(stock, key, fault, tr("Give one for each age, from first_age to last_age."))
    return np.array(given.value)


def _or_zero(given: Value | None) -> float:
    return given.value if given else 0.0


def _or_none(given: Value | None) -> float | None:
    return given.value if given else None


def _refuse(stock: Stock, key: str, fault: str, mend: str) -> NoReturn:
    raise InputError(stock.problem(f"bioeconomics.{key}", fault, mend))

"""A stock's assessment model, harvest rule and settings, ready for a closed loop."""

from dataclasses import dataclass
from typing import Any

import numpy as np

from sardina.inputs.errors import InputError, Problem
from sardina.inputs.stock import Stock
from sardina.inputs.topics import ace, advice, asap
from sardina.inputs.topics.mse.section import MseSection
from sardina.inputs.units import convertible_to
from sardina.language import tr
from sardina.management import mse
from sardina.management.rules import US_CUTOFF, Rule
from sardina.models.age.model import AgeFit, AgeModel
from sardina.models.age.observations import AgeObservations
from sardina.models.age.population import Array
from sardina.models.asap.defaults import Options
from sardina.models.bioeconomics.fishery import Economics

_WORLD = (
    "recruitment_sd",
    "autocorrelation",
    "q_exponent",
    "implementation_sd",
    "overcatch",
    "effort_sd",
    "assessment_sd",
    "assessment_autocorrelation",
)


@dataclass(frozen=True, eq=False)
class Study:
    """``rule`` and ``world`` are in ``unit``, which weighs ``tonnes`` if it is a weight.

    ``full`` says whether each year is refitted. ``effort`` is by year, NaN where unknown.
    """

    stock: Stock
    settings: MseSection
    model: AgeModel
    unit: str
    tonnes: float | None
    rule: Rule
    world: mse.World
    effort: Array
    full: bool
    observations: AgeObservations | None
    options: Options | None
    warnings: list[Problem]

    def truth(self, fit: AgeFit) -> mse.Truth:
        """Enough true stocks for the main run and for the shortcut."""
        s, seed = self.settings, self.stock.file.seed
        size = max(s.replicates, s.shortcut_replicates)
        return mse.condition(fit, self.world, size, s.years, seed, self.effort)

    def records(self, fit: AgeFit) -> mse.Records | None:
        """The data to extend and refit; None asks for the shortcut."""
        s = self.settings
        if not self.full:
            return None
        return mse.records_of(fit, self.observations, self.options, s.sample_size, s.hessian)

    def procedures(self, truth: mse.Truth) -> dict[str, mse.Procedure]:
        """Each standard procedure that the stock has the settings for."""
        s, money = self.settings, self.world.economics
        found: dict[str, mse.Procedure] = {"official": mse.Official(self.rule)}
        if self.tonnes:
            cutoff = s.us_cutoff.value if s.us_cutoff else US_CUTOFF
            found["us"] = mse.UnitedStates(cutoff / self.tonnes, s.us_distribution)
        found["harvest_rate"] = mse.HarvestRate(s.harvest_rate)
        if (mey := truth.mey()) and mey.status == "found":
            found["mey"] = mse.FixedEffort(mey.state.effort)
        if money and money.fleet_response:
            found["open_access"] = mse.OpenAccess(money.fleet_response)
        return found

    def scan_bmins(self, fit: AgeFit) -> list[float]:
        """The values of BMIN to try, in ``unit``."""
        at_msy = fit.reference.quantities["ssb_msy" if self.rule.formula == "spawning" else "b_msy"]
        return [share * at_msy for share in sorted(set(self.settings.scan_bmin))]


def method(stock: Stock) -> str:
    """The age model of the loop: the one named, else the advice's, else ASAP before ACE."""
    advised = stock.section(advice.AdviceSection).assessment if stock.has("advice") else None
    usual = "ace" if advised == "ace" or not stock.has("asap") else "asap"
    return stock.section(MseSection).assessment or usual


def read_study(stock: Stock) -> Study:
    """The study, not yet fitted, or `InputError`."""
    s, name, advised = stock.section(MseSection), method(stock), advice.read_study(stock)
    if name not in advised.rules:
        fault = tr("The harvest rule cannot be applied to {method}.", method=name.upper())
        mend = tr("Set up that assessment, with catches in a unit that BMIN converts to.")
        raise InputError(stock.problem("mse.assessment", fault, mend))
    if advised.p_star is not None:
        fault = tr("The closed-loop test cannot derive BUFFER from P* alone.")
        raise InputError(stock.problem("advice.p_star", fault, tr("Give sigma or buffer.")))
    warnings, full, model, observations, options = [], s.loop == "full", *_model(stock, name)
    if full and observations is None and not mse.extendable(model.data):
        full = False
        fault = tr(
            "An ASAP file with several fleets, discards or drifting catchability cannot be "
            "extended, so the shortcut is used."
        )
        warnings.append(stock.problem("mse.loop", fault, tr("Set it to shortcut.")))
    effort = np.full(len(model.years), np.nan) if observations is None else observations.effort
    effort = np.where(model.catch > 0, effort, np.nan)
    if s.effort and (effort > 0).any():
        fault = tr("This setting is not used.")
        warnings.append(stock.problem("mse.effort", fault, tr("Remove it.")))
    elif s.effort:
        effort[np.flatnonzero(model.catch > 0)[-1]] = s.effort.value
    elif s.economics and not (effort > 0).any():
        fault = tr("Costs need effort, and the catch has none.")
        raise InputError(stock.problem("mse.economics", fault, tr("Add mse.effort.")))
    unit = advised.units[name]
    tonnes = convertible_to("t").get(unit)
    world = _world(s, _economics(stock, s, tonnes))
    rule = advised.rules[name]
    return Study(
        stock, s, model, unit, tonnes, rule, world, effort, full, observations, options, warnings
    )


def _model(stock: Stock, name: str) -> tuple[Any, AgeObservations | None, Options | None]:
    if name == "ace":
        model = ace.read_study(stock).model
        return model, model.observations, None
    study = asap.read_study(stock)
    return study.model, study.observations, study.options


def _economics(stock: Stock, s: MseSection, tonnes: float | None) -> Economics | None:
    if s.economics is None:
        return None
    if tonnes is None:
        fault = tr("The price is per tonne, and the catch is not a weight.")
        raise InputError(stock.problem("mse.economics", fault, tr("Remove it.")))
    money = {key: given.value for key, given in s.economics if given}
    money["price"] *= tonnes
    delay = int(money.pop("first_discounted_year", 0))
    return Economics(**money, first_discounted_year=delay)


def _world(s: MseSection, economics: Economics | None) -> mse.World:
    given = {key: getattr(s, key).value for key in _WORLD if getattr(s, key)}
    regimes = {key: value.value for key, value in s.regimes or ()}
    return mse.World(**given, **regimes, max_f=s.max_f, economics=economics)

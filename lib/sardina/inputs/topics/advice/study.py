"""A stock's harvest rule in the unit of each of its assessments, or with its stated values."""

import math
from collections.abc import Mapping
from dataclasses import dataclass, replace
from typing import Any

from sardina.inputs.errors import InputError, Problem
from sardina.inputs.stock import Stock
from sardina.inputs.topics import ace, asap, cmsy
from sardina.inputs.topics.advice.section import AdviceSection, Stated
from sardina.inputs.units import convertible_to
from sardina.language import tr
from sardina.management import rules
from sardina.management.advice import Basis, stated_basis
from sardina.management.rules import Rule

_CHAPTERS = {"asap": asap.TOPIC, "ace": ace.TOPIC, "cmsy": cmsy.TOPIC}


@dataclass(frozen=True)
class Study:
    """``units`` and ``rules`` are by method; ``eligible`` are the methods that may feed advice.

    A method has no rule where the rule cannot be applied to it. With ``p_star`` and no ``sigma``
    a rule's buffer is 1 until `management.advice.advise` derives it from an assessment.
    """

    stock: Stock
    settings: AdviceSection
    units: Mapping[str, str]
    rules: Mapping[str, Rule]
    eligible: tuple[str, ...]
    warnings: tuple[Problem, ...]

    @property
    def methods(self) -> tuple[str, ...]:
        return methods(self.stock)

    @property
    def rule(self) -> Rule:
        """The rule in ``unit``, which is that of the first eligible method."""
        return self.rules[self.eligible[0]]

    @property
    def unit(self) -> str:
        return self.units[self.eligible[0]]

    @property
    def reason(self) -> str:
        return self.settings.accept.reason if self.settings.accept else ""

    @property
    def p_star(self) -> float | None:
        """P*, where the buffer is still to be derived from the draws."""
        return self.settings.p_star if self.settings.sigma is None else None

    def stated(self) -> dict[str, Basis]:
        """The stated values under the method's name; empty if there are none."""
        if (s := self.settings.stated) is None:
            return {}
        b_msy = math.nan
        if s.b_msy:
            b_msy = _amount(self.stock, "stated.b_msy", s.b_msy.value, s.b_msy.unit, self.unit)
        last = self.stock.last_year
        basis = stated_basis(
            (s.biomass.value, s.f_msy.value, b_msy),
            (s.biomass_cv or 0.0, s.f_msy_cv or 0.0),
            s.natural_mortality.value if s.natural_mortality else math.nan,
            s.year or (None if last is None else last + 1),
            self.stock.file.seed,
        )
        return {"stated": basis}


def methods(stock: Stock) -> tuple[str, ...]:
    """The assessments that the stock can run, in order of preference."""
    return tuple(
        name
        for name, topic in _CHAPTERS.items()
        if all(any(map(stock.has, need.split(" or "))) for need in topic.chapters[0].needs)
    )


def read_study(stock: Stock) -> Study:
    """The stock's rule and what it may be applied to, or `InputError`."""
    if not stock.has("advice"):
        fault = tr("The stock has no harvest rule.")
        raise InputError(Problem(stock.document.path, "", fault, tr("Add an advice section.")))
    s = stock.section(AdviceSection)
    units = {method: _unit(stock, method) for method in methods(stock)}
    usable = [m for m in units if m != "cmsy" or s.base.formula != "spawning"]
    eligible = [m for m in usable if s.assessment in (None, m)]
    if s.stated:
        _check_stated(stock, s, s.stated)
        units["stated"], eligible = s.stated.biomass.unit, ["stated"]
    if not eligible:
        if "cmsy" in units and s.assessment in (None, "cmsy"):
            fault = tr("This rule needs spawning biomass, which CMSY++ does not estimate.")
        else:
            fault = tr("The stock lacks the section or the data of the assessment to be used.")
        mend = tr("Set up an assessment that fits the rule, or give advice.stated.")
        raise InputError(
            stock.problem("advice.assessment" if s.assessment else "advice", fault, mend)
        )
    found = {method: _rule(stock, s, units[method]) for method in eligible}
    for method in (m for m in usable if m not in found):
        try:
            found[method] = _rule(stock, s, units[method])
        except InputError:
            continue  # it is only shown beside the others, where the page says that it has no rule
    study = Study(stock, s, units, found, tuple(eligible), tuple(_warnings(stock, s)))
    study.stated()
    return study


def _unit(stock: Stock, method: str) -> str:
    if method == "cmsy":
        return stock.unit("catch", "catch")
    return (asap.read_study(stock) if method == "asap" else ace.read_study(stock)).unit


def _amount(stock: Stock, key: str, value: float, given: str, unit: str) -> float:
    """A weight or a number of fish in ``unit``."""
    factors, weight = convertible_to(unit), stock.section(AdviceSection).mean_weight
    tonnes, fish = convertible_to("t"), convertible_to("fish")
    if given in factors:
        return value * factors[given]
    if weight and given in tonnes and unit in fish:
        return value * tonnes[given] / weight.value / fish[unit]
    if weight and given in fish and unit in tonnes:
        return value * fish[given] * weight.value / tonnes[unit]
    fault = tr("'{given}' cannot be converted to {unit}.", given=given, unit=tr(unit))
    mend = tr(
        "Give the amount in the unit of the stock's catch, or advice.mean_weight to convert "
        "between weights and numbers of fish."
    )
    raise InputError(stock.problem(f"advice.{key}", fault, mend))


def _rule(stock: Stock, s: AdviceSection, unit: str) -> Rule:
    keys = ("buffer", "fraction", "lca_share", "distribution")
    changes: dict[str, Any] = {k: getattr(s, k) for k in keys if getattr(s, k) is not None}
    if s.management:
        changes["active"] = s.management == "active"
    if s.bmin_share is not None:
        changes |= {"bmin": 0.0, "bmin_share": s.bmin_share}
    elif s.bmin:
        amount = _amount(stock, "bmin", s.bmin.value, s.bmin.unit, unit)
        changes |= {"bmin": amount, "bmin_share": None}
    elif s.base.bmin:
        changes["bmin"] = _amount(stock, "preset", s.base.bmin, "t", unit)
    if s.lca:
        changes["lca_cap"] = _amount(stock, "lca", s.lca.value, s.lca.unit, unit)
    if s.p_star is not None:
        changes["buffer"] = rules.buffer_from(s.p_star, s.sigma or 0.0)
    if t := s.temperature:
        a, b, c = t.coefficients.value
        changes["fraction"] = float(rules.temperature_fraction(t.mean.value, (a, b, c), t.bounds))
    return replace(s.base, **changes)


def _check_stated(stock: Stock, s: AdviceSection, stated: Stated) -> None:
    share = s.bmin_share if s.bmin_share is not None or s.bmin else s.base.bmin_share
    if share is not None and stated.b_msy is None:
        fault = tr("BMIN is a share of Bmsy, which is not stated.")
        raise InputError(stock.problem("advice.stated", fault, tr("Add b_msy, or give bmin.")))
    if s.p_star is not None and not (s.sigma or stated.biomass_cv or stated.f_msy_cv):
        fault = tr("P* needs the uncertainty of LSE.")
        mend = tr("Give sigma, or the CVs of the stated values.")
        raise InputError(stock.problem("advice.p_star", fault, mend))


def _warnings(stock: Stock, s: AdviceSection) -> list[Problem]:
    found = []
    if s.temperature and s.temperature.coefficients.value == rules.PRINTED_COEFFICIENTS:
        fault = tr(
            "These printed coefficients are rounded so far that the fraction may be wrong by "
            "{error:.2f}.",
            error=rules.printed_error(s.temperature.mean.value),
        )
        mend = tr("Give the unrounded coefficients, or the fraction itself.")
        found.append(stock.problem("advice.temperature.coefficients", fault, mend))
    return found

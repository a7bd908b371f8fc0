"""The short answer, the choice of assessment, and the row that the stock's first page reads."""

import math
from collections.abc import Mapping

import pandas as pd

from sardina.language import mark, tr
from sardina.management.advice import Basis
from sardina.report.advice.page import Page, method_name
from sardina.report.assessment.wording import msy_doubt
from sardina.report.blocks import Prose
from sardina.report.limits import amount, catch_scope
from sardina.report.numbers import listing, number

_STANDING = {
    "historical": mark("The data are historical, so this is not current advice."),
    "simulated": mark("The stock is simulated, so this is not current advice."),
}
_RULES = {
    "active": mark("It follows Mexico's rule for actively managed stocks."),
    "passive": mark("It follows Mexico's rule for passively managed stocks."),
    "spawning": mark("It follows Ensenada's spawning-biomass rule."),
    "quota": mark("It follows the US and Canadian rule."),
}


def _management(page: Page) -> str:
    return "active" if page.advice.rule.active else "passive"


def basis_table(page: Page) -> pd.DataFrame:
    advice, basis = page.advice, page.advice.basis
    lower, upper = basis.interval("biomass")
    row = {
        "method": basis.method,
        "accepted": basis.accepted,
        "reason": advice.reason,
        "advised": advice.advised,
        "management": _management(page),
        "unit": page.study.units[basis.method],
        "year": basis.year,
        "biomass": basis.biomass,
        "biomass_lower": lower,
        "biomass_upper": upper,
        "f_msy": basis.f_msy,
        "bmin": advice.bmin,
        "buffer": page.buffer,
        "headline": advice.rule.headline,
        "formula": advice.rule.formula,
        "fraction": advice.rule.rate(basis.f_msy),
    }
    return pd.DataFrame([row])


def short_answer(page: Page) -> Prose:
    status = page.study.stock.file.status
    standing = tr(_STANDING[status]) if status in _STANDING else ""
    if not page.advice.advised:
        none = tr("No catch figure is given for {season}.", season=page.season)
        return Prose(" ".join(filter(None, (none, _obstacle(page), standing))), kind="answer")
    advice, basis = page.advice, page.advice.basis
    catch, lower, upper = advice.headline
    name = page.limit_names[advice.rule.headline]
    fields = {"limit": name, "season": page.season, "catch": amount(catch), "unit": page.unit}
    if math.isnan(lower):
        figure = tr("{limit} for {season}: {catch} {unit}, with unknown uncertainty.", **fields)
    else:
        figure = tr(
            "{limit} for {season}: {catch} {unit} (95% interval {lower} to {upper}).",
            lower=amount(lower),
            upper=amount(upper),
            **fields,
        )
    rule = tr(_RULES[_management(page) if advice.rule.formula == "plan" else advice.rule.formula])
    amounts = {"biomass": amount(basis.biomass), "bmin": amount(advice.bmin), "unit": page.unit}
    if basis.assessment is None:
        source = tr("The stated biomass is {biomass} {unit}, and BMIN is {bmin} {unit}.", **amounts)
    else:
        source = tr(
            "{method} projects a biomass of {biomass} {unit}, and the rule protects a minimum "
            "(BMIN) of {bmin} {unit}.",
            method=page.method,
            **amounts,
        )
    weight = page.study.settings.mean_weight
    text = [
        figure,
        catch_scope(basis.ages),
        page.override,
        msy_doubt(basis.assessment) if basis.assessment else "",
        rule,
        source,
        tr("The figure depends on an assumed mean weight.") if weight and weight.assumed else "",
        tr("The biomass is not above BMIN, so the rule allows no directed fishing.")
        if basis.biomass <= advice.bmin
        else "",
        _too_much(page),
        standing,
    ]
    return Prose(" ".join(filter(None, text)), kind="answer")


def _too_much(page: Page) -> str:
    taken = float(page.advice.basis.catch_at_f_msy())
    if not page.advice.headline[0] > taken:
        return ""
    return tr(
        "Taking this catch would need an F above Fmsy, which takes only {catch} {unit}.",
        catch=amount(taken),
        unit=page.unit,
    )


def _obstacle(page: Page) -> str:
    basis = page.advice.basis
    if not basis.accepted and not page.advice.reason:
        if len(page.study.eligible) > 1:
            return tr("No assessment passed its required checks.")
        return tr("{method} did not pass its required checks.", method=page.method)
    if math.isfinite(basis.biomass + basis.f_msy + page.advice.bmin):
        return tr("BUFFER cannot be derived from P*, because the uncertainty of LSE is unknown.")
    return tr("{method} gives no biomass, Fmsy or Bmsy for the rule.", method=page.method)


def choice(page: Page, bases: Mapping[str, Basis]) -> Prose:
    """Which assessment feeds the advice, why, and what is taken from it."""
    study, basis, method = page.study, page.advice.basis, page.method
    if (stated := study.settings.stated) is not None:
        text = [tr("The stock file states the biomass and Fmsy. Nothing here checks them.")]
        if stated.biomass_cv and stated.f_msy_cv:
            text.append(tr("Intervals take them as independent and lognormal."))
        elif stated.biomass_cv or stated.f_msy_cv:
            text.append(tr("Only one has a CV, so the intervals take the other as exact."))
        else:
            text.append(tr("No CV is stated, so there are no intervals."))
        return Prose(" ".join(text))
    order = listing(map(method_name, study.eligible))
    if study.settings.assessment:
        text = [tr("The stock file names {method}, and no other replaces it.", method=method)]
    elif len(study.eligible) == 1:
        text = [tr("{method} is the only assessment that can feed this rule.", method=method)]
    elif basis.accepted:
        text = [
            tr(
                "{method} is used, as the first of {order} to pass its required checks.",
                method=method,
                order=order,
            )
        ]
    else:
        text = [tr("{method} is the first of {order}.", method=method, order=order)]
    if failed := [method_name(m) for m, other in bases.items() if not other.accepted]:
        text.append(tr("Required checks were not passed by {methods}.", methods=listing(failed)))
    if not basis.accepted and not page.advice.reason:
        text.append(tr("Mend the fit, or give a reason to use it in advice.accept."))
    if basis.accepted and page.advice.reason:
        reason = tr(page.advice.reason).rstrip(".")
        text.append(tr("The reason to accept it was not needed: “{reason}”.", reason=reason))
    text.append(page.override)
    if basis.assessment and (n := len(basis.assessment.warnings)):
        text.append(tr("Warnings among its checks, which its own chapter shows: {n}.", n=n))
    return Prose(" ".join(filter(None, text)), _taken(page) if page.advice.advised else "")


def _taken(page: Page) -> str:
    basis = page.advice.basis
    if basis.assessment is None:
        return ""
    full, text = basis.assessment.estimate("f_msy")[0], []
    if basis.ages is not None:
        text.append(tr("Fmsy is that of the fully selected age."))
        text.append(
            tr(
                "The season's recruits come from the stock-recruit curve, and the intervals "
                "leave out their scatter about it."
            )
        )
    elif basis.f_msy < full:
        text.append(
            tr(
                "The stock is below half of Bmsy, so CMSY++ reduces Fmsy from {full} to {used}.",
                full=number(full),
                used=number(basis.f_msy),
            )
        )
    if basis.ages is None and page.advice.rule.formula == "quota":
        text.append(tr("CMSY++ has no ages, so its biomass stands for that of ages 1 and older."))
    if lost := int(basis.draws[["biomass", "f_msy"]].isna().any(axis=1).sum()):
        text.append(tr("Draws left out for want of a biomass or Fmsy: {n}.", n=lost))
    return " ".join(text)

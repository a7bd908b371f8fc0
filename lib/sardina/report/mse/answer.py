"""The verdict on the official rule, and what it rests on."""

import math

import pandas as pd

from sardina.language import tr
from sardina.models.assessment import Assessment
from sardina.report.blocks import Prose
from sardina.report.mse.page import Page
from sardina.report.numbers import listing, number, percent

MANY_FAILURES = 0.1  # of the refits


def refusal(assessment: Assessment) -> Prose:
    """The answer where there is no stock to take as true."""
    text = tr(
        "The rule was not tested, since the {method} assessment did not pass its checks. "
        "There are no performance figures.",
        method=assessment.method.upper(),
    )
    return Prose(text, kind="answer")


def short_answer(page: Page, scenarios: pd.DataFrame) -> Prose:
    risk, limit = page.row("official", page.risk), page.study.settings.tolerated_risk
    fits, failed = (page.row("official", name)["value"] for name in ("fits", "failed_fits"))
    if failed > MANY_FAILURES * fits:
        verdict = tr("Too many refits failed to say whether the official rule is safe.")
    elif risk["upper"] <= limit:
        verdict = tr("In these simulations the official rule keeps the stock safe.")
    elif risk["lower"] > limit:
        verdict = tr("In these simulations the official rule does not keep the stock safe.")
    elif risk["value"] <= limit:
        verdict = tr("The official rule looks safe, but it takes more replicates to be sure.")
    else:
        verdict = tr("The official rule looks unsafe, but it takes more replicates to be sure.")
    fields = {
        "share": percent(risk["value"], 1),
        "lower": percent(risk["lower"], 1),
        "upper": percent(risk["upper"], 1),
        "limit": percent(limit, 1),
    }
    if page.risk == "below_bmin":
        measure = tr(
            "The stock is below the rule's minimum biomass (BMIN) in {share} of years (95% limits "
            "{lower} to {upper}), and {limit} is tolerated.",
            **fields,
        )
    else:
        measure = tr(
            "The rule has no BMIN. The spawning biomass is below half of that at MSY in {share} of "
            "years (95% limits {lower} to {upper}), and {limit} is tolerated.",
            **fields,
        )
    rest = tr(
        "There is overfishing in {share} of years, and the catch averages {catch} {unit}.",
        share=percent(page.row("official", "overfishing")["value"]),
        catch=number(page.row("official", "catch")["value"]),
        unit=page.unit,
    )
    size = {"n": len(page.truth.replicates), "years": len(page.truth.years)}
    if page.study.full:
        basis = tr(
            "This rests on {n} replicates of {years} years, assessed each year by {method}; "
            "{failed} of {fits} refits failed.",
            **size,
            method=page.study.model.method.upper(),
            failed=f"{failed:,.0f}",
            fits=f"{fits:,.0f}",
        )
    else:
        basis = tr(
            "This rests on {n} replicates of {years} years by the shortcut, with no assessment in "
            "the loop.",
            **size,
        )
    return Prose(
        f"{verdict} {measure} {rest}", f"{basis} {_stress(page, scenarios)}", kind="answer"
    )


def _stress(page: Page, scenarios: pd.DataFrame) -> str:
    rows = scenarios[(scenarios["procedure"] == "official") & (scenarios["metric"] == page.risk)]
    over = rows[rows["value"] > page.study.settings.tolerated_risk]
    if over.empty:
        return tr(
            "In quicker trials without refits, the risk is tolerable in every scenario tried."
        )
    pairs = zip(over["scenario"], over["value"], strict=True)
    names = listing(f"{page.labels[name]} ({percent(x, 1)})" for name, x in pairs)
    return tr(
        "In quicker trials without refits, the risk is too high in these scenarios: {names}.",
        names=names,
    )


def assumptions(page: Page) -> tuple[Prose, Prose | None]:
    """The true stock's settings, and a caution on what could not be tried."""
    study, w = page.study, page.truth.world
    said = [
        tr(
            "Recruitment has σ = {sd} and ρ = {rho}, and catchability has b = {b}. The fleet takes "
            "{share} of its limit on average, with a log error of {slip}.",
            sd=number(w.recruitment_sd or 0, 2),
            rho=number(w.autocorrelation or 0, 2),
            b=number(w.q_exponent, 2),
            share=percent(w.overcatch),
            slip=number(w.implementation_sd, 2),
        ),
        tr(
            "Cold periods last {cold} years and warm ones {warm} on average, and cold recruitment "
            "is {share} of warm.",
            cold=number(w.cold_years, 2),
            warm=number(w.warm_years, 2),
            share=percent(math.exp(w.cold_effect)),
        )
        if w.cold_effect
        else tr("There are no regimes."),
    ]
    cautions = [problem.fault for problem in study.warnings]
    if w.cold_effect and study.settings.recruitment_sd is None:
        cautions.append(tr("σ comes from the fit, so past regimes count twice in the variation."))
    if odd := int((page.truth.points["found"] == 0).sum()):
        cautions.append(tr("True stocks whose Fmsy is at a limit of its search: {n}.", n=odd))
    if study.tonnes is None:
        cautions.append(tr("The US rule is left out, since the catch is not a weight."))
    mey = page.truth.mey()
    if w.economics is None:
        cautions.append(tr("Without mse.economics there is no NPV, MEY or open access."))
    elif not w.economics.fleet_response:
        cautions.append(tr("Open access is left out, since there is no fleet_response."))
    if w.economics and not (mey and mey.status == "found"):
        cautions.append(tr("No effort at MEY was found, so that procedure is left out."))
    elif mey and mey.past_fold:
        cautions.append(tr("The effort at MEY would not hold the stock at its steady state."))
    return Prose(" ".join(said)), Prose(*cautions, kind="caution") if cautions else None

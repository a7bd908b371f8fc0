"""The short answer, and what it rests on."""

from collections.abc import Mapping

import numpy as np

from sardina.inputs.topics.bioeconomics import Study
from sardina.language import tr
from sardina.models.bioeconomics.fishery import Fishery, Variant
from sardina.models.bioeconomics.simulation import Outcome
from sardina.models.per_recruit import per_recruit
from sardina.models.stock_recruit import CURVES
from sardina.report.bioeconomics.names import dollars, state_label, strategy_labels
from sardina.report.blocks import Prose
from sardina.report.numbers import listing, number, percent

Outcomes = Mapping[Variant, Outcome]


def best(study: Study, outcome: Outcome) -> list[str]:
    """The labels of the strategies that share the highest net present value."""
    npv, names = outcome.npv[0], list(strategy_labels(study).values())
    return [names[i] for i in np.flatnonzero(np.isclose(npv, npv.max(), rtol=1e-9))]


def replaces_itself(fishery: Fishery) -> bool:
    """Whether a few unfished spawners leave more than their own weight in spawners."""
    r = fishery.recruitment
    if r.curve == "constant":
        return True
    recruits = CURVES[r.curve](1e-6 / r.ssb_unit, r.alpha, r.beta) * r.recruit_unit
    return bool(recruits * per_recruit(fishery.biology, 0.0).ssb > 1e-6)


def short_answer(study: Study, outcomes: Outcomes) -> Prose:
    """Which strategy earns most, what it leaves in the sea, and whether the variant matters."""
    ours = outcomes["conserving"]
    npv, top = ours.npv[0], int(np.argmax(ours.npv[0]))
    text = [
        tr(
            "Over {years} years in the base case, the highest net present value is {npv}, from "
            "this strategy: {strategy}. It takes the biomass from {start} t to {end} t.",
            years=study.settings.years,
            npv=dollars(npv[top]),
            strategy=listing(best(study, ours)),
            start=number(study.fisheries["conserving"].values()["start_biomass"]),
            end=number(round(ours.final_biomass[0, top])),
        )
    ]
    if (npv < 0).all():
        text.insert(0, tr("At the stated prices and costs, every strategy loses money."))
    elif losers := int((npv < 0).sum()):
        text.append(tr("Strategies that lose money: {n} of {total}.", n=losers, total=len(npv)))
    if ours.shortfall_years[0, top]:
        text.append(tr("The best strategy's catch cannot be taken in full every year."))
    if not replaces_itself(study.fisheries["conserving"]):
        text.append(
            tr("This stock dies out even without fishing: check recruitment and its units first.")
        )
    if any(v.assumed or v.calibrated for key, v in study.stock.values() if _is_used(key)):
        text.append(tr("Some inputs are assumed, so this compares strategies and is no forecast."))
    return Prose(" ".join(text), _variants(study, outcomes), kind="answer")


def _variants(study: Study, outcomes: Outcomes) -> str:
    if "published" not in outcomes:
        return ""
    ours, theirs = outcomes["conserving"], outcomes["published"]
    values = {"strategy": listing(best(study, theirs)), "npv": dollars(theirs.npv.max())}
    if best(study, theirs) == best(study, ours):
        return tr("The published variant prefers the same strategy, at {npv}.", npv=values["npv"])
    return tr(
        "The variant changes the conclusion. The published variant, which does not take its whole "
        "catch out of the stock, prefers {strategy}, at {npv}. Once every fish that is sold "
        "leaves the water, as above, that strategy is worth {ours}. The conserving "
        "variant behind that figure is not recalibrated to the history of the fishery.",
        ours=dollars(ours.npv[0, np.argmax(theirs.npv[0])]),
        **values,
    )


def assumptions(study: Study) -> tuple[Prose, Prose]:
    """Which inputs are assumed or tuned, and where recruitment comes from."""
    stated = [(key, value) for key, value in study.stock.values() if _is_used(key)]
    text = [
        tr(
            "The parameters and scenarios are stated assumptions. They are not cut at the year of "
            "the run, so they may reflect later knowledge. The page “Data and sources” gives the "
            "source of each."
        )
    ]
    if assumed := sum(value.assumed for _, value in stated):
        text.append(
            tr(
                "Values that no source gives, which that page marks as assumed: {n} of {total}.",
                n=assumed,
                total=len(stated),
            )
        )
    if fitted := study.fitted:
        text.append(
            tr(
                "Recruitment follows the best usable fit of the recruitment chapter, {model}. "
                "The weights of the usable fits, rescaled to sum to one, are the probabilities of "
                "the recruitment states.",
                model=state_label(next(iter(fitted.models))),
            )
        )
    cautions = []
    if fitted and fitted.left_out:
        cautions.append(
            tr(
                "Fits with {weight} of the weight are left out, because they are not determined or "
                "need a covariate whose future is not stated: {models}.",
                weight=percent(fitted.lost_weight),
                models=listing(map(state_label, fitted.left_out)),
            )
        )
    if tuned := [key for key, value in stated if value.calibrated]:
        cautions.append(
            tr("Calibrated to match a result, in stock.yml: {keys}.", keys=listing(tuned))
        )
    if "published" in study.fisheries:
        cautions.append(
            tr(
                "The conserving variant takes the same inputs as the published one, and is not "
                "recalibrated to the history of the fishery. It shows how much the accounting "
                "matters, not what the fleet really earned."
            )
        )
    return Prose(*text), Prose(" ".join(cautions), kind="caution")


def _is_used(key: str) -> bool:
    return key.startswith(("biology.", "bioeconomics."))

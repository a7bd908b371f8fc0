"""An assessment's estimates as a table, and its status in words."""

import math
from collections.abc import Collection, Mapping

from sardina.inputs.stock import Stock
from sardina.language import mark, tr
from sardina.models.assessment import Assessment
from sardina.report.assessment.wording import captioned, standing, worded
from sardina.report.blocks import Table
from sardina.report.numbers import number, probability

_LIKELIEST = {
    "healthy": mark("The likeliest state ({chance}) is neither overfished nor under overfishing."),
    "overfishing": mark("The likeliest state ({chance}) is under overfishing but not overfished."),
    "overfished": mark("The likeliest state ({chance}) is overfished but not under overfishing."),
    "both": mark("The likeliest state ({chance}) is both overfished and under overfishing."),
}


def estimates_table(
    assessment: Assessment,
    unit: str,
    labels: Mapping[str, str] | None = None,
    hidden: Collection[str] = (),
) -> Table:
    """``unit`` is the catch's. ``labels`` words further quantities, or rewords the usual ones.

    ``hidden`` quantities are saved but not shown.
    """
    estimates = assessment.estimates
    caption = tr("Estimates with 95% intervals. B/Bmsy and F/Fmsy are those of the last season.")
    shown, flags = estimates[~estimates["quantity"].isin(hidden)], {}
    if "status" in shown:
        words = {"at_limit": tr("at the search limit"), "none": tr("not found")}
        shown = shown.assign(status=shown["status"].map(words))
        flags = {"status": tr("Caution")} if shown["status"].count() else {}
    return Table(
        "estimates",
        estimates,
        captioned(assessment, caption),
        {
            "quantity": tr("Quantity"),
            "estimate": tr("Estimate"),
            "lower": tr("Lower limit"),
            "upper": tr("Upper limit"),
            **flags,
        },
        labels={**{q: worded(q, unit) for q in estimates["quantity"]}, **(labels or {})},
        shown=shown,
    )


def limits(assessment: Assessment, quantity: str) -> dict[str, str]:
    """The fields ``value``, ``lower`` and ``upper`` of a sentence about an estimate."""
    values = map(number, assessment.estimate(quantity))
    return dict(zip(("value", "lower", "upper"), values, strict=True))


def msy_sentence(assessment: Assessment, unit: str) -> str:
    return tr(
        "MSY ({unit}) is {value} a year (95% interval {lower} to {upper}).",
        unit=tr(unit),
        **limits(assessment, "msy"),
    )


def _ratio(assessment: Assessment, quantity: str, season: str) -> str:
    estimate, lower, upper = assessment.estimate(quantity)
    fields = {"season": season, "ratio": worded(quantity), "value": number(estimate)}
    if not math.isfinite(estimate):
        return tr("In {season}, {ratio} is unknown.", **fields)
    if math.isnan(lower) or math.isnan(upper):
        return tr("In {season}, {ratio} was {value}, with unknown uncertainty.", **fields)
    return tr(
        "In {season}, {ratio} was {value} (95% interval {lower} to {upper}).",
        lower=number(lower),
        upper=number(upper),
        **fields,
    )


def likeliest_state(assessment: Assessment) -> str:
    """The state that is more likely than not; failing one, the two risks."""
    if not (chances := assessment.quadrants()):
        return tr("The probability of each state of the stock is unknown.")
    state = max(chances, key=chances.__getitem__)
    if chances[state] < 0.5:
        return tr(
            "The status is uncertain: the probability that the stock is overfished is "
            "{overfished}, and that of overfishing is {overfishing}.",
            overfished=probability(chances["overfished"] + chances["both"]),
            overfishing=probability(chances["overfishing"] + chances["both"]),
        )
    return tr(_LIKELIEST[state], chance=probability(chances[state]))


def ratio_sentences(assessment: Assessment, stock: Stock) -> list[str]:
    season = stock.season(assessment.last_year)
    return [_ratio(assessment, ratio, season) for ratio in ("b_over_bmsy", "f_over_fmsy")]


def status_sentences(assessment: Assessment, stock: Stock) -> list[str]:
    """The status in the last season, led by a warning if the fit is not accepted."""
    sentences = [*ratio_sentences(assessment, stock), likeliest_state(assessment)]
    return sentences if assessment.accepted else [standing(assessment), *sentences]

"""The stock's status, its assessments side by side, and its past catches against the rule."""

from collections.abc import Callable, Mapping
from typing import Any

import numpy as np
import pandas as pd

from sardina.language import tr
from sardina.management.advice import Advice, Basis
from sardina.report import style
from sardina.report.advice.page import Page, method_name
from sardina.report.assessment import kobe_figure, status_sentences, worded
from sardina.report.blocks import Figure, Prose, Table
from sardina.report.limits import amount
from sardina.report.numbers import listing, number

Blocks = tuple[Figure | Table | Prose, ...]
_RATIOS = ("b_over_bmsy", "f_over_fmsy")


def status(page: Page) -> Blocks:
    assessment, stock = page.advice.basis.assessment, page.study.stock
    if assessment is None:
        return (Prose(tr("Stated values give no history, so there is no Kobe plot.")),)
    return kobe_figure(assessment, stock), Prose(" ".join(status_sentences(assessment, stock)))


def side_by_side(page: Page, bases: Mapping[str, Basis], each: Mapping[str, Advice]) -> Blocks:
    """``each`` is the advice of every method to which the rule can be applied."""
    if len(bases) < 2:
        return (Prose(tr("There is no other assessment to compare with.")),)
    rows = []
    for method, basis in bases.items():
        advice = page.advice if basis is page.advice.basis else each.get(method)
        catch = advice.headline if advice and page.advice.advised else (np.nan,) * 3
        row = {"method": method, "accepted": basis.accepted, "unit": page.study.units[method]}
        row |= {q: basis.assessment.estimate(q)[0] if basis.assessment else np.nan for q in _RATIOS}
        row |= {"year": basis.year, "biomass": basis.biomass, "f_msy": basis.f_msy}
        rows.append(row | dict(zip(("catch", "lower", "upper"), catch, strict=True)))
    data = pd.DataFrame(rows)
    columns = {
        "method": tr("Method"),
        "accepted": tr("Accepted"),
        **{ratio: worded(ratio) for ratio in _RATIOS},
        "f_msy": worded("f_msy"),
        "biomass": tr("Biomass"),
        "catch": page.limit_names[page.advice.rule.headline],
        "unit": tr("Unit"),
    }
    caption = tr(
        "The same rule on each assessment. Each has its own measure of biomass, so compare the "
        "catches."
    )
    labels = {method: method_name(method) for method in bases}
    formats: dict[str, Callable[[Any], str]] = {"biomass": amount, "catch": amount, "unit": tr}
    table = Table("assessments", data, page.caption(caption), columns, labels, formats)
    same_unit = data["unit"] == page.study.units[page.advice.basis.method]
    text, catches = [], data.loc[same_unit, "catch"]
    if catches.nunique() > 1:
        text.append(
            tr(
                "The choice of assessment moves the catch between {low} and {high} {unit}. The "
                "interval of the advice does not include this.",
                low=amount(catches.min()),
                high=amount(catches.max()),
                unit=page.unit,
            )
        )
    if unfit := [labels[method] for method in bases if method not in each]:
        text.append(
            tr("The rule does not fit the biomass or unit of {methods}.", methods=listing(unfit))
        )
    return _paths(page, bases), table, Prose(" ".join(text))


def _paths(page: Page, bases: Mapping[str, Basis]) -> Figure:
    figure, panels = style.canvas(2, sharex=True, height=5.2)
    fits = [basis.assessment for basis in bases.values() if basis.assessment]
    for axes, ratio in zip(panels, _RATIOS, strict=True):
        for i, fit in enumerate(fits):
            s, colour, label = fit.series, style.COLOURS[i], method_name(fit.method)
            if not fit.accepted:
                label = tr("{method}, not accepted", method=label)
            label = label if axes is panels[0] else ""
            axes.plot(s["year"], s[ratio], color=colour, ls=style.DASHES[i], label=label)
            band = s[f"{ratio}_lower"], s[f"{ratio}_upper"]
            axes.fill_between(s["year"], *band, color=colour, alpha=style.BAND, lw=0)
        axes.axhline(1, color=style.GREY, lw=1)
        axes.set(title=worded(ratio), ylim=(0, None))
    style.year_axis(panels[1], page.study.stock.season)
    figure.legend(loc="outside lower center", ncols=3)
    last = (f"{method_name(f.method)} {number(f.estimate(_RATIOS[0])[0])}" for f in fits)
    alt = tr("Line charts of B/Bmsy and F/Fmsy by year. The last B/Bmsy: {x}.", x=listing(last))
    caption = tr("The stock's status in each assessment, with 95% intervals.")
    return Figure("assessments", figure, caption, alt)


def history(page: Page, data: pd.DataFrame) -> Blocks:
    if data.empty:
        return (
            Prose(tr("This comparison needs advice from an assessment, and a rule with a CBA.")),
        )
    figure, (above, below) = style.canvas(2, sharex=True, height=5.0)
    above.plot(data["year"], data["catch"], "o-", color=style.BLACK, label=tr("Catch"))
    above.plot(data["year"], data["cba"], "--", color=style.BLUE, label="CBA")
    above.set(title=tr("Catch ({unit})", unit=page.unit), ylim=(0, None))
    below.plot(data["year"], data["ratio"].where(data["cba"] > 0), "o-", color=style.RED)
    below.axhline(1, color=style.GREY, lw=1)
    below.set(title=tr("Catch over CBA"), ylim=(0, None))
    style.year_axis(below, page.study.stock.season)
    figure.legend(loc="outside lower center", ncols=2)
    text = tr(
        "The catch was above CBA in {n} of {total} seasons.",
        n=int((data["catch"] > data["cba"]).sum()),
        total=len(data),
    )
    if closed := int((data["cba"] == 0).sum()):
        text += " " + tr("Seasons with a CBA of zero, and so no ratio: {n}.", n=closed)
    if (ages := page.advice.basis.ages) is not None and ages["bycatch"].any():
        text += " " + tr(
            "The catch is that of all fleets, while CBA uses the Fmsy of the directed ones alone, "
            "so the two do not compare."
        )
    caption = tr(
        "Past catches against the CBA that today's point estimates give. These are not the limits "
        "that were in force."
    )
    alt = tr("Line charts of catch, CBA and their ratio by year. {summary}", summary=text)
    return Figure("history", figure, page.caption(caption), alt), Prose(text)

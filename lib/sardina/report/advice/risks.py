"""The catch options with their risks, and what fishing at Fmsy would really take."""

import math
from collections.abc import Callable

import pandas as pd

from sardina.language import tr
from sardina.management.advice import MULTIPLES
from sardina.management.outlook import HIGHEST_F
from sardina.report.advice.page import Page
from sardina.report.blocks import Prose, Table
from sardina.report.limits import amount
from sardina.report.numbers import number, percent, probability

NOTABLE = 0.1  # the relative gap between LSE and the catch at Fmsy that earns a caution


def options(page: Page, data: pd.DataFrame) -> tuple[Table | Prose, ...]:
    advice, names = page.advice, page.limit_names
    if not advice.advised:
        return (Prose(tr("There is no advice, so there are no catch options.")),)
    labels = names | {
        "none": tr("No fishing"),
        "last_catch": tr("Last season's catch"),
        "f_msy": tr("Fishing at Fmsy"),
        "whole_stock": tr("The quota's rate on the whole stock"),
    }
    for x in MULTIPLES:
        labels[f"times_{x}"] = tr("{share} of the advised catch", share=percent(x))
    risks = {
        "p_overfishing": tr("F above Fmsy"),
        "p_above_lse": tr("Catch above LSE"),
        "p_below_bmin": tr("Below BMIN a season later"),
    }
    risks = {key: name for key, name in risks.items() if data[key].notna().any()}
    caption = tr(
        "Catch options for {season}, each taken as the whole catch from the stock. The percentages "
        "are risks: the share of the draws in which each thing happens.",
        season=page.season,
    )
    if advice.basis.ages is not None and advice.basis.ages["bycatch"].any():
        caption = tr(
            "Catch options of the directed fleets for {season}. The percentages are risks: the "
            "share of the draws in which each thing happens. Last season's catch includes the "
            "other fleets, so its risks are overstated.",
            season=page.season,
        )
    columns = {"option": tr("Option"), "catch": tr("Catch ({unit})", unit=page.unit), **risks}
    formats: dict[str, Callable[[float], str]] = {
        "catch": amount,
        **dict.fromkeys(risks, probability),
    }
    table = Table("options", data, page.caption(caption), columns, labels, formats)
    row, text = data[data["option"] == advice.rule.headline].iloc[0], []
    if "p_overfishing" in risks:
        chance = probability(row["p_overfishing"])
        text.append(tr("At the advised catch, the risk of overfishing is {p}.", p=chance))
    if "p_below_bmin" in risks:
        chance = probability(row["p_below_bmin"])
        text.append(tr("The risk of being below BMIN a season later is {p}.", p=chance))
    if (most := data["p_not_taken"].max()) > 0:
        text.append(tr("The largest option cannot be taken in {p} of the draws.", p=percent(most)))
        if advice.basis.ages is not None:
            text.append(tr("Those draws are fished at F = {f:g}.", f=HIGHEST_F))
    return table, Prose(" ".join(text), _projection(page))


def _projection(page: Page) -> str:
    basis = page.advice.basis
    if basis.draws.empty:
        return tr("The uncertainty is unknown, so no risk can be computed.")
    if basis.assessment is None:
        text = tr("Stated values give no dynamics, so the risk of falling below BMIN is unknown.")
        if math.isnan(basis.m):
            text += " " + tr("The risk of an F above Fmsy needs a stated natural mortality.")
        return text
    if basis.ages is None:
        return tr(
            "Each draw takes one Schaefer step without process error, so small risks of falling "
            "below BMIN are understated."
        )
    return tr(
        "Each draw has the estimated age structure, scaled to its biomass, and its own Fmsy and "
        "stock-recruit curve. The recruits of a season later vary at random."
    )


def fishing_at_f_msy(page: Page) -> Prose:
    advice, basis = page.advice, page.advice.basis
    if not advice.advised:
        return Prose(tr("There is no advice to check."))
    if basis.method == "cmsy":
        return Prose(tr("CMSY++ defines F as catch over biomass, so Fmsy takes exactly B·Fmsy."))
    if math.isnan(taken := float(basis.catch_at_f_msy())):
        return Prose(
            tr(
                "No natural mortality is stated. If Fmsy is an instantaneous rate, fishing at it "
                "takes less than B·Fmsy, and much less where M is high."
            )
        )
    text = tr("Fishing at Fmsy would take {catch} {unit}.", catch=amount(taken), unit=page.unit)
    if "LSE" not in advice.rule.quantities or taken == 0:
        return Prose(page.caption(text))
    ratio = basis.biomass * basis.f_msy / taken
    text += " " + tr("LSE is {ratio} times that.", ratio=number(ratio))
    if ratio > 1 + NOTABLE:
        warning = tr("A catch can therefore stay below LSE and still be overfishing.")
        return Prose(page.caption(text, warning), kind="caution")
    return Prose(page.caption(text))

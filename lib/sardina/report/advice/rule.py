"""The rule's settings, its limits, and its curve with the stock on it."""

import math

import numpy as np

from sardina.inputs.topics.advice import PRESETS
from sardina.language import tr
from sardina.management.rules import limits
from sardina.report import style
from sardina.report.advice.page import Page
from sardina.report.blocks import Figure, Prose, Table
from sardina.report.limits import amount
from sardina.report.numbers import exact, listing, number, percent


def rule_settings(page: Page) -> tuple[Prose, Prose]:
    """The settings in words, and a caution for those that are in doubt."""
    s, rule, basis = page.study.settings, page.advice.rule, page.advice.basis
    text, doubts = [], [problem.fault for problem in page.study.warnings]
    if s.preset:
        preset = PRESETS[s.preset]
        text.append(
            tr(
                "The rule is the preset '{name}', from {source}.",
                name=s.preset,
                source=tr(preset.source),
            )
        )
        keys = ("management", "bmin", "bmin_share", "buffer", "p_star", "fraction", "distribution")
        if own := [key for key in keys if getattr(s, key) is not None]:
            text.append(tr("The stock file sets its own {keys}.", keys=listing(own)))
        if preset.borrowed and s.buffer is None and s.p_star is None:
            doubts.append(tr(preset.borrowed))
    bmin = {"bmin": amount(page.advice.bmin), "unit": page.unit}
    if rule.bmin_share is None:
        text.append(tr("BMIN is {bmin} {unit}.", **bmin))
    else:
        share = percent(rule.bmin_share)
        text.append(tr("BMIN is {share} of Bmsy, or {bmin} {unit}.", share=share, **bmin))
    if s.mean_weight:
        grams = number(1e6 * s.mean_weight.value)
        text.append(tr("Weights and numbers are converted at {grams} g a fish.", grams=grams))
        if s.mean_weight.assumed:
            doubts.append(tr("The mean weight is assumed, and so is whatever it converts."))
    rates = {"f": number(basis.f_msy), "fraction": number(float(rule.rate(basis.f_msy)))}
    if rule.fraction == "exponential":
        text.append(tr("Fmsy is {f} a year, and FRACCION = 1 − exp(−Fmsy) = {fraction}.", **rates))
    elif rule.fraction == "proportional":
        x = exact(rule.proportion)
        text.append(tr("Fmsy is {f} a year, and FRACCION = {x}·Fmsy = {fraction}.", x=x, **rates))
    else:
        text.append(tr("Fmsy is {f} a year, and FRACCION is set at {fraction}.", **rates))
    if s.temperature:
        degrees = exact(s.temperature.mean.value)
        text.append(tr("FRACCION follows from a temperature of {degrees} °C.", degrees=degrees))
    if rule.formula == "quota":
        text.append(tr("The country's share is {share}.", share=percent(rule.distribution)))
    if math.isfinite(page.buffer) and s.p_star is not None:
        text.append(
            tr(
                "BUFFER is {buffer}, from P* = {p} and a standard deviation of log LSE of {sigma}.",
                buffer=number(rule.buffer),
                p=exact(s.p_star),
                sigma=number(s.sigma or basis.sigma),
            )
        )
    elif math.isfinite(page.buffer):
        text.append(tr("BUFFER is {buffer}.", buffer=exact(rule.buffer)))
    if rule.formula == "plan":
        text.append(tr("LCA is {share} of CBA.", share=percent(rule.lca_share)))
    if rule.lca_cap is not None and page.advice.advised:
        text.append(tr("LCA is capped at {cap} {unit}.", cap=amount(rule.lca_cap), unit=page.unit))
    return Prose(page.caption(*text)), Prose(" ".join(doubts), kind="caution")


def limits_table(page: Page) -> Table:
    caption = tr("The limits for {season}, with 95% intervals where known.", season=page.season)
    if not page.advice.advised:
        caption = tr("No catch figure is given for {season}.", season=page.season)
    columns = {
        "quantity": tr("Limit"),
        "catch": tr("Catch ({unit})", unit=page.unit),
        "lower": tr("Lower limit"),
        "upper": tr("Upper limit"),
    }
    formats = dict.fromkeys(("catch", "lower", "upper"), amount)
    data = page.advice.limits
    return Table("limits", data, page.caption(caption), columns, page.limit_names, formats)


def rule_curve(page: Page) -> Figure | None:
    advice, basis, rule = page.advice, page.advice.basis, page.advice.rule
    if not advice.advised:
        return None
    low, high = basis.interval("biomass")
    right = 1.2 * np.nanmax([basis.biomass, high, 1.5 * advice.bmin]) or 1.0
    x = np.union1d(np.linspace(0, right, 300), [advice.bmin])
    curves = limits(rule, x, basis.f_msy, basis.b_msy)._asdict()
    figure, axes = style.canvas(height=4.6)
    for i, name in enumerate(rule.quantities):
        last = name == rule.headline
        look = {"lw": 4, "alpha": 0.5, "zorder": 1.8} if last else {"ls": style.DASHES[i]}
        colour = style.BLUE if last else style.COLOURS[i + 1]
        axes.plot(x, curves[name], color=colour, label=page.limit_names[name], **look)
    axes.axvline(advice.bmin, color=style.GREY, ls=":", label="BMIN")
    catch, lower, upper = advice.headline
    axes.plot([low, high], [catch, catch], color=style.BLACK, lw=1)
    axes.plot([basis.biomass] * 2, [lower, upper], color=style.BLACK, lw=1)
    label = tr("The stock in {season}", season=page.season)
    axes.plot(basis.biomass, catch, "o", color=style.BLACK, ms=8, label=label, clip_on=False)
    axes.set(xlim=(0, right), ylim=(0, None), xlabel=f"{page.biomass_name} ({page.unit})")
    axes.set_title(tr("Catch ({unit})", unit=page.unit))
    axes.locator_params(axis="x", nbins=5)
    if right >= 1e9:  # or the ticks would mix two notations
        for axis in (axes.xaxis, axes.yaxis):
            axis.set_major_formatter(lambda x, _: amount(x))
    figure.legend(loc="outside lower center", ncols=2)
    caption = page.caption(
        tr("The rule at this Fmsy, with the stock on it. Equal limits share a line."),
        "" if math.isnan(low) else tr("The cross spans the 95% intervals."),
    )
    alt = tr(
        "Line chart of catch against biomass. The advised catch is zero up to {bmin} {unit}, and "
        "is {catch} at the stock's biomass of {biomass}.",
        bmin=amount(advice.bmin),
        unit=page.unit,
        catch=amount(catch),
        biomass=amount(basis.biomass),
    )
    return Figure("rule", figure, caption, alt)

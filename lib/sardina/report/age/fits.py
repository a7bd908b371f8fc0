"""The objective, and the fit to catches, indices and recruits."""

from collections.abc import Mapping

import numpy as np
import pandas as pd

from sardina.language import tr
from sardina.models.age.population import Array
from sardina.models.age.residuals import recruit_pairs
from sardina.report import assessment as shared
from sardina.report import style
from sardina.report.age.page import Page, component_name, source_name
from sardina.report.assessment.series import frame_panels, panels
from sardina.report.blocks import Figure, Prose, Table
from sardina.report.fan import shared_legend
from sardina.report.numbers import fixed, listing, number, percent


def components_table(page: Page) -> Table:
    optimum = page.fit.optimum
    terms = page.fit.model.components(optimum.values) | {"objective": optimum.objective}
    data = pd.DataFrame(terms.items(), columns=["component", "value"])
    caption = tr("The objective by component. Components that are zero are not shown.")
    return Table(
        "components",
        data,
        page.caption(caption),
        {"component": tr("Component"), "value": tr("Negative log likelihood")},
        labels={name: component_name(name) for name in terms},
        formats={"value": fixed},
        shown=data[data["value"] != 0],
    )


def catch_fit(page: Page) -> Figure | None:
    rows = page.fit.model.catches(page.fit.optimum.values)
    if rows.empty:
        return None
    sources = rows.groupby(["kind", "source"], sort=False)
    figure, axes = panels(sources.ngroups)
    for panel, ((kind, name), part) in zip(axes, sources, strict=True):
        panel.plot(part["year"], part["predicted"], color=style.BLUE, label=tr("Fitted"))
        panel.plot(part["year"], part["observed"], "ko", ms=3, label=tr("Observed"))
        title = style.folded(source_name(str(kind), str(name)))
        panel.set(title=title, ylabel=shared.worded("catch", page.unit))
    frame_panels(axes, page.stock)
    shared_legend(figure)
    caught = rows[rows["observed"] > 0]
    worst = (caught["predicted"] / caught["observed"] - 1).abs().max()
    message = tr("The fit misses a reported catch by at most {share}.", share=percent(worst))
    caption = page.caption(tr("Observed and fitted catches."), message)
    return Figure("catch_fit", figure, caption, f"{tr('Charts of catch by season.')} {message}")


def index_fit(page: Page) -> Figure | Prose:
    rows = page.fit.model.indices(page.fit.optimum.values)
    if rows.empty:
        return Prose(tr("The model has no index of abundance."))
    return shared.index_fit_figure(rows, page.stock, page.assessment)


def selectivity_figure(page: Page, curves: Mapping[str, Array] | None = None) -> Figure:
    """``curves`` by name, a value for each age; by default the last year's fishing pattern."""
    p = page.fit.population
    curves = curves or {tr("Fishery, last season"): p.f[-1] / p.f[-1].max()}
    ages = p.first_age + np.arange(p.f.shape[1])
    figure, axes = style.canvas(height=3.6 + 0.1 * len(curves))
    for i, (name, curve) in enumerate(curves.items()):
        dash = style.DASHES[(i + i // len(style.COLOURS)) % len(style.DASHES)]
        axes.plot(
            ages, curve, ls=dash, marker="os^Dv"[i % 5], ms=3.5, label=style.legend_name(name)
        )
    axes.set(xlabel=tr("Age"), ylabel=tr("Selectivity"), xticks=ages[:: 1 + len(ages) // 20])
    axes.set_ylim(bottom=0)
    shared_legend(figure, 2)
    half = listing(f"{ages[np.argmax(c >= c.max() / 2)]} ({name})" for name, c in curves.items())
    alt = tr("Line chart of selectivity by age. It reaches half its peak at age {ages}.", ages=half)
    caption = tr("Selectivity: how vulnerable each age is to a fleet or a survey.")
    return Figure("selectivity", figure, page.caption(caption), alt)


def stock_recruit_figure(page: Page) -> Figure:
    population = page.fit.population
    pairs = recruit_pairs(population)
    figure, (curve, path) = style.canvas(1, 2)
    ssb = np.linspace(0, 1.1 * pairs["ssb"].max(), 200)[1:]
    curve.plot(ssb, population.recruitment.recruits(ssb), color=style.RED, label=tr("Fitted curve"))
    curve.plot(pairs["ssb"], pairs["recruits"], "o", color=style.BLUE, label=tr("Seasons"))
    curve.set(xlabel=shared.worded("ssb", page.unit), ylabel=page.recruits_label)
    curve.set(xlim=(0, None), ylim=(0, None))
    curve.locator_params(axis="x", nbins=3)
    path.axhline(0, color=style.GREY, lw=1)
    path.bar(pairs["year"], pairs["residual"], color=style.BLUE)
    path.set_ylabel(tr("ln(recruits/curve)"))
    style.year_axis(path, page.stock.season)
    shared_legend(figure)
    message = tr(
        "The log residuals have a standard deviation of {sd}.",
        sd=number(page.assessment.estimate("recruitment_sd")[0], 2),
    )
    caption = tr("Estimated recruits against the spawners that produced them.")
    alt = tr("Scatter plot of recruits against spawners, and bars of residuals by season.")
    return Figure("stock_recruit", figure, page.caption(caption, message), f"{alt} {message}")

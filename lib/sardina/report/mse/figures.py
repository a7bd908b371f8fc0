"""The paths of the stock, the trade-off among procedures, and the scan of the rule."""

from itertools import cycle

import numpy as np
import pandas as pd

from sardina.language import tr
from sardina.management.mse.performance import watched
from sardina.management.risk.probability import fan_quantiles
from sardina.report import style
from sardina.report.blocks import Figure, Prose
from sardina.report.fan import draw_fan, shared_legend
from sardina.report.mse.page import MILLION, Page
from sardina.report.numbers import exact, number, percent


def trajectories(page: Page) -> Figure:
    truth, season, count = page.truth, page.study.stock.season, len(page.results)
    figure, axes = style.canvas(count, 2, height=1 + 1.35 * count, sharex=True, sharey="col")
    for (name, paths), row in zip(page.results.items(), np.reshape(axes, (-1, 2)), strict=True):
        biomass, bmin = watched(truth, paths, page.study.rule)
        titles = (
            tr("{procedure}: biomass ({unit})", procedure=page.labels[name], unit=page.unit),
            tr("Catch ({unit})", unit=page.unit),
        )
        for panel, values, title in zip(row, (biomass, paths.catch), titles, strict=True):
            draw_fan(panel, truth.years, fan_quantiles(values))
            panel.plot(truth.years, values[0], color=style.BLACK, lw=0.7, label=tr("One replicate"))
            panel.set_title(title)
            style.year_axis(panel, season)
        row[0].axhline(np.median(bmin), color=style.RED, ls="--", label="BMIN")
    for panel in np.ravel(axes)[:2]:
        panel.set_ylim(bottom=0)
    shared_legend(figure, 3)
    caption = tr("The true biomass to which the official rule applies, and the catch.")
    official = watched(truth, page.results["official"], page.study.rule)[0]
    alt = tr(
        "Fan charts of biomass and catch for each procedure. Under the official rule, median "
        "biomass goes from {start} {unit} in {first} to {end} in {last}.",
        start=number(float(np.median(official[:, 0]))),
        end=number(float(np.median(official[:, -1]))),
        unit=page.unit,
        first=season(truth.years[0]),
        last=season(truth.years[-1]),
    )
    return Figure("trajectories", figure, page.caption(caption), alt)


def trade_off(page: Page) -> Figure:
    gains = ("catch", "npv" if "npv" in page.metrics else "catch_variation")
    scale = {"catch": 1, "npv": 1 / MILLION, "catch_variation": 1}
    figure, axes = style.canvas(1, 2, height=3.8, sharex=True)
    for panel, gain in zip(axes, gains, strict=True):
        for name, colour, marker in zip(page.results, cycle(style.COLOURS), cycle("osD^vP")):
            x, y = (
                page.row(name, metric)[["value", "lower", "upper"]].to_numpy(float) * factor
                for metric, factor in ((page.risk, 1), (gain, scale[gain]))
            )
            panel.plot(x[1:], y[[0, 0]], x[[0, 0]], y[1:], color=colour, lw=1)
            panel.plot(
                x[0], y[0], marker, color=colour, ms=7, label=style.legend_name(page.labels[name])
            )
        limit = page.study.settings.tolerated_risk
        panel.axvline(limit, color=style.GREY, ls="--", label=tr("Tolerated risk"))
        panel.set(title=page.metrics[gain], xlabel=page.metrics[page.risk])
        panel.xaxis.set_major_formatter(lambda x, _: f"{100 * x:g}%")
    if gains[1] == "catch_variation":
        axes[1].yaxis.set_major_formatter(lambda x, _: f"{100 * x:g}%")
    shared_legend(figure, 3)
    best = max(page.results, key=lambda name: page.row(name, "catch")["value"])
    caption = tr(
        "What each procedure gains for the risk that it runs, with 95% Monte Carlo limits."
    )
    alt = tr(
        "Two charts of the procedures' results against their risk. The largest mean catch, "
        "{catch} {unit}, has a risk of {risk}: {name}.",
        catch=number(page.row(best, "catch")["value"]),
        unit=page.unit,
        risk=percent(page.row(best, page.risk)["value"], 1),
        name=page.labels[best],
    )
    return Figure("trade_off", figure, page.caption(caption), alt)


def scan_figure(page: Page, scan: pd.DataFrame) -> tuple[Figure, Prose]:
    metrics = (page.risk, "catch", "catch_variation", "closures")
    grid = scan.set_index(["bmin", "fraction", "metric"])["value"].unstack()
    figure, axes = style.canvas(2, 2, height=5.6, sharex=True, sharey=True)
    for panel, metric in zip(axes.flat, metrics, strict=True):
        cells = grid[metric].unstack()
        values, title = cells.to_numpy(), page.metrics[metric]
        if metric == "catch":
            values, title = values / (values.max() or 1), tr("Mean catch, % of the largest")
        image = panel.imshow(values, origin="lower", aspect="auto")
        for (i, j), x in np.ndenumerate(values):
            ink = "black" if image.norm(x) > 0.55 else "white"
            panel.text(j, i, percent(x), ha="center", va="center", color=ink, size=8)
        panel.set_xticks(range(cells.shape[1]), [exact(x) for x in cells.columns])
        panel.set_yticks(range(len(cells)), [number(x) for x in cells.index])
        panel.set_title(title)
        panel.grid(False)
    figure.supxlabel("FRACCION", size=10)
    figure.supylabel(tr("BMIN ({unit})", unit=page.unit), size=10)
    safe = grid[grid[page.risk] <= page.study.settings.tolerated_risk]
    meaning = tr("No pair tried has a tolerable risk.")
    if len(safe):
        bmin, fraction = safe["catch"].idxmax()
        meaning = tr(
            "Of the pairs with a tolerable risk, BMIN = {bmin} {unit} and FRACCION = {fraction} "
            "give the largest mean catch, {catch} {unit}.",
            bmin=number(bmin),
            fraction=exact(fraction),
            catch=number(safe["catch"].max()),
            unit=page.unit,
        )
    caption = tr(
        "The rule with other settings, by the shortcut with {n} replicates. Its other limits still "
        "apply, and risk is measured against the official BMIN.",
        n=scan["replicates"].iloc[0],
    )
    alt = tr(
        "Four grids of BMIN against FRACCION, in which the risk runs from {low} to {high}.",
        low=percent(grid[page.risk].min(), 1),
        high=percent(grid[page.risk].max(), 1),
    )
    return Figure("scan", figure, caption, alt), Prose(meaning)

"""What the method says of simulated fisheries, beside the truth."""

from collections.abc import Sequence

import numpy as np
import pandas as pd

from sardina.language import tr
from sardina.models.mlcp import Trial
from sardina.report import style
from sardina.report.blocks import Figure, Prose, Table
from sardina.report.numbers import number, percent


def _names() -> dict[str, str]:
    return {
        "mined": tr("No regrowth"),
        "overfished": tr("Overfishing"),
        "lost_market": tr("Lost market"),
        "steady": tr("Steady fishing"),
    }


def _summary(trial: Trial) -> dict[str, str | float]:
    fits = trial.fits
    clear = [fit for fit in fits if fit.status == "determined"]
    columns = {
        "r_squared": [fit.r_squared for fit in fits],
        "true_left": list(trial.biomass[:, -1]),
        "apparent_left": [1 - fit.cumulative / fit.b_infinity for fit in clear],
        "b_infinity_over_k": [fit.b_infinity for fit in clear],
        "production_over_msy": [fit.surplus_production / trial.msy for fit in clear if trial.msy],
    }
    row: dict[str, str | float] = {"fishery": trial.fishery, "determined": len(clear) / len(fits)}
    for name, values in columns.items():
        middle, low, high = np.quantile(values or [np.nan], [0.5, 0.05, 0.95])
        row |= {name: middle, f"{name}_lower": low, f"{name}_upper": high}
    return row


def _figure(trials: Sequence[Trial]) -> Figure:
    figure, panels = style.canvas(2, len(trials), sharex=True, sharey="row", squeeze=False)
    figure.set_figheight(4.4)
    for (above, below), trial in zip(panels.T, trials, strict=True):
        years = np.arange(1, trial.catch.shape[1] + 1)
        ends = np.array([[fit.b_infinity] for fit in trial.fits])
        clear = np.array([fit.status == "determined" for fit in trial.fits])
        apparent = (1 - trial.catch.cumsum(axis=1) / ends)[clear]
        for axes, runs, i, name in (
            (above, trial.catch, 6, tr("Catch")),
            (below, trial.biomass, 0, tr("True biomass")),
            (below, apparent, 1, tr("Share of B∞ not yet caught")),
        ):
            if len(runs):
                low, middle, high = np.quantile(runs, [0.05, 0.5, 0.95], axis=0)
                colour, label = style.COLOURS[i], name if trial is trials[0] else None
                axes.plot(years, middle, color=colour, ls="--" if i == 1 else "-", label=label)
                axes.fill_between(years, low, high, color=colour, alpha=style.BAND, lw=0)
        above.set_title(_names()[trial.fishery])
        below.set_xlabel(tr("Year"))
    panels[0, 0].set_ylabel(tr("Catch / K"))
    panels[1, 0].set_ylabel(tr("Share left"))
    figure.legend(loc="outside lower center", ncols=3)
    caption = tr(
        "Simulated fisheries, not this stock: medians and the middle 90% of {n} runs each. K is "
        "the unfished biomass.",
        n=len(trials[0].fits),
    )
    alt = tr(
        "Line charts of {n} simulated fisheries: catches above, and below the true biomass beside "
        "the share of B∞ not yet caught. True biomass ends between {low} and {high} of unfished.",
        n=len(trials),
        low=percent(min(float(np.median(t.biomass[:, -1])) for t in trials)),
        high=percent(max(float(np.median(t.biomass[:, -1])) for t in trials)),
    )
    return Figure("simulated", figure, caption, alt)


def simulated(trials: Sequence[Trial]) -> tuple[Figure, Table, Prose]:
    """The figure, table and reading of a trial of each of the four fisheries."""
    data = pd.DataFrame([_summary(trial) for trial in trials])
    table = Table(
        "simulated",
        data,
        tr("Medians for the simulated fisheries. The last three columns use the clear maxima."),
        {
            "fishery": tr("Simulated fishery"),
            "r_squared": "R²",
            "determined": tr("Clear maximum"),
            "true_left": tr("True biomass left"),
            "apparent_left": tr("B∞ not yet caught"),
            "b_infinity_over_k": tr("B∞ / unfished biomass"),
            "production_over_msy": tr("Surplus production / true MSY"),
        },
        labels=_names(),
        formats=dict.fromkeys(("determined", "true_left", "apparent_left"), percent),
    )
    rows = {row["fishery"]: row for row in data.to_dict("records")}
    mined, over, market = rows["mined"], rows["overfished"], rows["lost_market"]
    can = tr(
        "What it can tell: the total of a fishery that has run its course. Where nothing grows "
        "back, that total is the original stock, and B∞ is {mined} times the simulated truth. "
        "Where the overfished stock regrows, B∞ is {over} times its unfished biomass.",
        mined=number(mined["b_infinity_over_k"]),
        over=number(over["b_infinity_over_k"]),
    )
    cannot = tr(
        "What it cannot tell: why catches fell. The overfished stock ends at {over} of its "
        "unfished biomass, and the one that lost its market at {market}. The method leaves them "
        "{over_left} and {market_left} of B∞, with an R² of {over_fit} and {market_fit}. Its "
        "surplus production is {over_msy} and {market_msy} times their true maximum sustainable "
        "yield (MSY), which is the same for both.",
        over=percent(over["true_left"]),
        market=percent(market["true_left"]),
        over_left=percent(over["apparent_left"]),
        market_left=percent(market["apparent_left"]),
        over_fit=number(over["r_squared"], 2),
        market_fit=number(market["r_squared"], 2),
        over_msy=number(over["production_over_msy"], 2),
        market_msy=number(market["production_over_msy"], 2),
    )
    return _figure(trials), table, Prose(can, cannot)

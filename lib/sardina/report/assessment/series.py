"""An assessment's series through time, with their intervals."""

import math
from collections.abc import Mapping, Sequence

import numpy as np
import pandas as pd
from matplotlib.axes import Axes
from matplotlib.figure import Figure as Canvas

from sardina.inputs.stock import Stock
from sardina.language import tr
from sardina.models.assessment import Assessment
from sardina.report import style
from sardina.report.assessment.estimates import ratio_sentences
from sardina.report.assessment.wording import captioned, msy_caveat, worded
from sardina.report.blocks import Figure
from sardina.report.fan import shared_legend
from sardina.report.numbers import listing, number

RATIOS = ("b_over_bmsy", "f_over_fmsy")
TALLEST = 4  # an interval may stretch its axis to this multiple of the highest line


def panels(count: int) -> tuple[Canvas, list[Axes]]:
    """``count`` panels, two to a row."""
    columns = min(count, 2)
    figure, grid = style.canvas(math.ceil(count / columns), columns, squeeze=False)
    for spare in grid.flat[count:]:
        spare.remove()
    return figure, list(grid.flat[:count])


def draw_series(axes: Axes, series: pd.DataFrame, column: str, label: str) -> None:
    """A column by year, inside its interval if it has one."""
    axes.plot(series["year"], series[column], color=style.BLUE, label=label)
    limits = series.reindex(columns=[f"{column}_lower", f"{column}_upper"]).to_numpy(float)
    if np.isfinite(limits).all(axis=1).any():
        band = {"color": style.BLUE, "alpha": style.BAND, "lw": 0, "label": tr("95% interval")}
        axes.fill_between(series["year"], limits[:, 0], limits[:, 1], **band)  # type: ignore[arg-type]
    if column in RATIOS:
        axes.axhline(1, color=style.GREY, lw=1, ls=":")
    if series[column].isna().all():
        axes.text(0.5, 0.7, tr("Unknown"), ha="center", transform=axes.transAxes)
        axes.set_xlim(series["year"].min(), series["year"].max())


def frame_panels(axes: Sequence[Axes], stock: Stock) -> str:
    """Start each panel at zero and keep its lines readable. Returns a note if a band is cut."""
    note = ""
    for panel in axes:
        drawn = np.concatenate([np.asarray(line.get_ydata(), float) for line in panel.lines])
        top = TALLEST * drawn[np.isfinite(drawn)].max(initial=0)
        cut = 0 < top < panel.dataLim.ymax
        panel.set_ylim(0, top if cut else 1.06 * max(panel.dataLim.ymax, 0) or 1)
        if cut:
            note = tr("An interval runs beyond the top of its panel.")
        style.year_axis(panel, stock.season)
    return note


def span(series: pd.DataFrame, stock: Stock) -> dict[str, str]:
    """The fields ``first`` and ``last`` of a sentence about a series."""
    years = series["year"]
    return {"first": stock.season(int(years.min())), "last": stock.season(int(years.max()))}


def _figure(
    assessment: Assessment,
    stock: Stock,
    name: str,
    titles: Mapping[str, str],
    truth: pd.DataFrame | None,
    caption: str,
    messages: Sequence[str],
) -> Figure:
    figure, axes = panels(len(titles))
    for panel, (column, title) in zip(axes, titles.items(), strict=True):
        draw_series(panel, assessment.series, column, tr("Estimate"))
        if truth is not None and column in truth:
            known = truth[truth["year"].isin(assessment.series["year"])]
            label = tr("Truth (simulated)")
            panel.plot(known["year"], known[column], "--", color=style.BLACK, lw=1.2, label=label)
        panel.set_title(title)
    note = frame_panels(axes, stock)
    shared_legend(figure)
    alt = tr(
        "Line charts of {quantities} from {first} to {last}.",
        quantities=listing(map(worded, titles)),
        **span(assessment.series, stock),
    )
    return Figure(name, figure, captioned(assessment, caption, note), " ".join([alt, *messages]))


def status_figure(
    assessment: Assessment, stock: Stock, truth: pd.DataFrame | None = None
) -> Figure:
    """B/Bmsy and F/Fmsy. ``truth`` has a year column, and is drawn where it has these too."""
    caption = tr(
        "Biomass and fishing mortality relative to their levels at MSY. "
        "B/Bmsy below 1 is overfished; F/Fmsy above 1 is overfishing."
    )
    caption = f"{caption} {msy_caveat(assessment)}".strip()
    titles = {ratio: worded(ratio) for ratio in RATIOS}
    messages = ratio_sentences(assessment, stock)
    return _figure(assessment, stock, "status", titles, truth, caption, messages)


def series_figure(
    assessment: Assessment,
    stock: Stock,
    unit: str,
    columns: Sequence[str],
    truth: pd.DataFrame | None = None,
    labels: Mapping[str, str] | None = None,
) -> Figure:
    """A panel for each column. ``labels`` replaces titles, as to give the unit of recruits."""
    titles = {c: (labels or {}).get(c, worded(c, unit)) for c in columns}
    messages = [
        tr(
            "{quantity} lies between {low} and {high}, and ends at {end}.",
            quantity=title,
            low=number(assessment.series[column].min()),
            high=number(assessment.series[column].max()),
            end=number(assessment.series[column].iloc[-1]),
        )
        for column, title in titles.items()
    ]
    caption = tr("The estimated history of the stock.")
    return _figure(assessment, stock, "series", titles, truth, caption, messages)


def catch_figure(assessment: Assessment, stock: Stock, unit: str) -> Figure:
    series = assessment.series
    msy, lower, upper = assessment.estimate("msy")
    figure, axes = style.canvas()
    axes.plot(series["year"], series["catch"], "o-", color=style.BLUE, label=tr("Catch"))
    message = tr("MSY is unknown.")
    if math.isfinite(msy):
        axes.axhline(msy, color=style.RED, ls="--", label=tr("MSY"))
        message = tr(
            "The catch exceeded the estimate of MSY in {n} of {total} seasons.",
            n=int((series["catch"] > msy).sum()),
            total=len(series),
        )
    if math.isfinite(lower) and math.isfinite(upper):
        label = tr("95% interval of MSY")
        axes.axhspan(lower, upper, color=style.RED, alpha=style.BAND, lw=0, label=label)
    axes.set_ylabel(worded("catch", unit))
    note = frame_panels([axes], stock)
    shared_legend(figure)
    alt = tr(
        "Line chart of the catch from {first} to {last}, which peaks at {peak} {unit}.",
        peak=number(series["catch"].max()),
        unit=tr(unit),
        **span(series, stock),
    )
    caption = captioned(
        assessment,
        tr("Catch against maximum sustainable yield."),
        message,
        msy_caveat(assessment),
        note,
    )
    return Figure("catch", figure, caption, f"{alt} {message}")

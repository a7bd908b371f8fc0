"""What the method reads from its fits: biological time, overexploitation and reduced catches."""

from collections.abc import Mapping, Sequence

import numpy as np
import pandas as pd
from matplotlib.axes import Axes
from numpy.typing import NDArray

from sardina.inputs.topics.mlcp import History
from sardina.language import tr
from sardina.models.mlcp import Window
from sardina.report import style
from sardina.report.blocks import Figure, Prose, Table
from sardina.report.mlcp.fits import frame, unit
from sardina.report.numbers import number, percent


def _by_window(axes: Axes, data: pd.DataFrame, column: str) -> None:
    clear = data["status"] == "determined"
    values = data[column]
    axes.plot(data["year"], values.where(clear), "o-", color=style.BLUE, label=tr("Clear maximum"))
    if values[~clear].notna().any():
        name = tr("Unclear maximum")
        axes.plot(data["year"], values.mask(clear), "o", color=style.RED, mfc="none", label=name)


def biological_time(history: History, windows: Sequence[Window]) -> list[Figure | Prose]:
    data, last, season = frame(windows), windows[-1], history.stock.season
    if data["t0"].isna().all():
        return [Prose(tr("No window has a maximum, so neither quantity exists."))]
    figure, (above, below) = style.canvas(2, sharex=True, height=5.2)
    _by_window(above, data, "surplus_production")
    above.plot(history.years, history.catch, color=style.GREY, label=tr("Catch"))
    above.set(title=tr("Surplus production ({unit} a year)", unit=unit(history)), ylim=(0, None))
    figure.legend(loc="outside lower center", ncols=3)
    _by_window(below, data, "t0")
    below.plot(history.years, history.years, "--", color=style.BLACK)
    below.set_title(tr("Biological time t₀ (year)"))
    style.year_axis(below, season)
    caption = tr(
        "Surplus production and biological time, as each year's fit gave them. Above the dashed "
        "line t₀ is still to come. Windows without a maximum have no point."
    )
    alt = tr(
        "Two line charts by the last year of the window. Surplus production runs from {low} to "
        "{high} {unit}, and biological time from {early:.0f} to {late:.0f}.",
        low=number(data["surplus_production"].min()),
        high=number(data["surplus_production"].max()),
        unit=unit(history),
        early=data["t0"].min(),
        late=data["t0"].max(),
    )
    if last.status != "determined":
        text = tr("The last window has no clear maximum, so its condition is not known.")
    elif last.t0 < last.year:
        text = tr("The last fit puts t₀ at {t0:.1f}, so the condition is regressive.", t0=last.t0)
    else:
        text = tr("The last fit puts t₀ at {t0:.1f}, so the condition is predictive.", t0=last.t0)
    if last.status == "determined" and last.cumulative >= last.b_infinity / 2:
        passed = history.years[np.argmax(np.cumsum(history.catch) >= last.b_infinity / 2)]
        text += " " + tr("The catches themselves passed half of B∞ in {year}.", year=season(passed))
    return [Figure("biological_time", figure, caption, alt), Prose(text)]


def overexploitation(history: History, windows: Sequence[Window]) -> tuple[Figure, Prose]:
    data = frame(windows)
    ratio = data["overexploitation"]
    figure, axes = style.canvas()
    _by_window(axes, data, "overexploitation")
    axes.axhline(1, color=style.BLACK, ls="--")
    axes.set_title(tr("Extraction rate ÷ (r/2)"))
    style.year_axis(axes, history.stock.season)
    figure.legend(loc="outside lower center", ncols=2)
    text = tr(
        "The ratio is above 1 in {n} of {total} years, and is {last:.2f} in {year}.",
        n=int((ratio > 1).sum()),
        total=int(ratio.notna().sum()),
        last=windows[-1].overexploitation,
        year=history.stock.season(windows[-1].year),
    )
    warning = tr(
        "A low ratio is no sign of safety: it falls towards zero whenever catches do, even if "
        "that is because the fish are gone."
    )
    caption = tr("The overexploitation ratio of each year, with r from the data up to that year.")
    alt = tr("A line chart of the overexploitation ratio by year. {summary}", summary=text)
    return Figure("overexploitation", figure, caption, alt), Prose(f"{text} {warning}")


def scenarios(
    history: History, last: Window, start: int, left: Mapping[float, NDArray[np.float64]]
) -> list[Figure | Table | Prose]:
    """``left`` is the remainder in each year, by the share of the catch taken from ``start``."""
    if last.status != "determined":
        return [Prose(tr("The catches do not determine B∞, so there are no scenarios."))]
    if start > last.year:
        return [Prose(tr("The reduction starts after the data end, so there are no scenarios."))]
    from matplotlib import colormaps

    season, parts = history.stock.season, []
    figure, axes = style.canvas(height=4.0)
    for share, path in sorted(left.items()):
        colour = colormaps["cividis"](0.85 * (1 - share))
        axes.plot(history.years, path / last.b_infinity, color=colour, label=percent(share))
        taken = np.where(history.years >= start, share, 1) * history.catch
        columns = {"share": share, "year": history.years, "catch": taken, "remaining": path}
        parts.append(pd.DataFrame(columns).assign(remaining_share=path / last.b_infinity))
    axes.set_title(tr("Share of B∞ not yet caught"))
    style.year_axis(axes, season)
    figure.legend(loc="outside right center", title=tr("Catch taken"))
    data = pd.concat(parts, ignore_index=True)
    final = data[data["year"] == last.year]
    caption = tr(
        "What would be left of B∞ had only a share of each catch been taken from {year} on.",
        year=season(start),
    )
    alt = tr(
        "A line for each share of the catch. By {year} they leave {low} to {high} of B∞.",
        year=season(last.year),
        low=percent(final["remaining_share"].min()),
        high=percent(final["remaining_share"].max()),
    )
    table = Table(
        "scenarios",
        data,
        tr("The remainder at the end of {year}.", year=season(last.year)),
        {
            "share": tr("Catch taken"),
            "remaining": tr("Remainder ({unit})", unit=unit(history)),
            "remaining_share": tr("Share of B∞"),
        },
        formats={"share": percent, "remaining_share": percent},
        shown=final,
    )
    blocks: list[Figure | Table | Prose] = [Figure("scenarios", figure, caption, alt), table]
    if final["remaining"].min() < 0:
        text = tr("More than B∞ has been caught, which is why a remainder is negative.")
        blocks.append(Prose(text, kind="caution"))
    return blocks

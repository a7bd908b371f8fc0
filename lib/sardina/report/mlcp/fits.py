"""The short answer, the parabola and the table of windows."""

from collections.abc import Sequence

import numpy as np
import pandas as pd

from sardina.inputs.topics.mlcp import History
from sardina.language import tr
from sardina.models.mlcp import Window
from sardina.report import style
from sardina.report.blocks import Figure, Prose, Table
from sardina.report.numbers import listing, number, percent
from sardina.report.replication import Computed

_COLUMNS = (
    "year r s t0 n status r_se s_se r_squared f_statistic p_value b_infinity surplus_production "
    "catch cumulative extraction_rate overexploitation"
)


def unit(history: History) -> str:
    return tr(history.stock.unit("catch", "catch"))


def frame(windows: Sequence[Window]) -> pd.DataFrame:
    return pd.DataFrame({name: [getattr(w, name) for w in windows] for name in _COLUMNS.split()})


def labels() -> dict[str, str]:
    """The reader's words for quantities and statuses."""
    return {
        "r": "r",
        "s": "S",
        "r_squared": "R²",
        "f_statistic": "F",
        "t0": "t₀",
        "b_infinity": "B∞",
        "surplus_production": tr("Surplus production"),
        "determined": tr("clear maximum"),
        "weak": tr("unclear maximum"),
        "no_maximum": tr("no maximum"),
        "singular": tr("no fit"),
    }


def rebuilt_tables(windows: Sequence[Window]) -> dict[str, Computed]:
    """The windows by year, for a printed table that rests on this stock's own catches."""
    rows = frame(windows).set_index("year").iterrows()
    return {"windows": {str(year): {str(k): x for k, x in row.items()} for year, row in rows}}


def short_answer(history: History, windows: Sequence[Window]) -> Prose:
    last = windows[-1]
    past = tr(
        "Catches peaked in {peak}, and by {last} they stood at {share} of that peak.",
        peak=history.stock.season(history.years[history.catch.argmax()]),
        last=history.stock.season(last.year),
        share=percent(last.catch / history.catch.max()),
    )
    if last.catch == history.catch.max():
        year = history.stock.season(last.year)
        past = tr("No earlier catch was larger than the latest, in {year}.", year=year)
    if last.status == "determined":
        curve = tr(
            "The fitted curve has its maximum at about {top} {unit} a year. The catches so far add "
            "up to {share} of the total at which that curve falls to zero.",
            top=number(float(f"{last.surplus_production:.3g}")),
            unit=unit(history),
            share=percent(last.cumulative / last.b_infinity),
        )
    else:
        curve = tr("The catches do not determine a maximum for the fitted curve.")
    limit = tr(
        "The curve describes the catches, not the fish left in the sea, and it is never used for "
        "catch advice."
    )
    return Prose(f"{past} {curve} {limit}", kind="answer")


def parabola(history: History, windows: Sequence[Window]) -> tuple[Figure, Prose]:
    """The catches in time and against their sum, with the fits of three windows."""
    season, last, total = history.stock.season, windows[-1], np.cumsum(history.catch)
    shown = [windows[i] for i in sorted({len(windows) // 3, 2 * len(windows) // 3})]
    figure, (above, below) = style.canvas(2, height=5.6)
    title = tr("Catch ({unit})", unit=unit(history))
    above.plot(history.years, history.catch, "o-", color=style.BLACK)
    above.set(title=title, ylim=(0, None))
    style.year_axis(above, season)
    x = np.linspace(0, 1.05 * total[-1], 200)
    for i, window in enumerate([last, *(w for w in shown if w is not last)]):
        name = tr("Data to {year}", year=season(window.year))
        if window.status != "determined":
            name = tr("Data to {year}, no clear maximum", year=season(window.year))
        below.plot(x, window.predict(x), ls=style.DASHES[i], color=style.COLOURS[i], label=name)
    below.plot(total, history.catch, "o", color=style.BLACK)
    below.set(title=title, xlim=(0, x[-1]), ylim=(0, 1.3 * history.catch.max()))
    below.set_xlabel(tr("Cumulative catch ({unit})", unit=unit(history)))
    below.locator_params(axis="x", nbins=5)
    figure.legend(loc="outside lower center", ncols=2)
    caption = tr(
        "The catches by year and against their running sum. Each curve uses the data up to one "
        "year, and is extended beyond them."
    )
    alt = tr(
        "Two charts of the catch from {first} to {last}, which peaks at {peak} {unit}: by year, "
        "and against the cumulative catch with fitted parabolas.",
        first=season(history.first_year),
        last=season(last.year),
        peak=number(history.catch.max()),
        unit=unit(history),
    )
    return Figure("parabola", figure, caption, alt), _meaning(history, windows)


def _meaning(history: History, windows: Sequence[Window]) -> Prose:
    season, last = history.stock.season, windows[-1]
    text = [
        tr(
            "With all {n} years, r is {r} a year, S is {s} and R² is {r2}.",
            n=last.n,
            r=number(last.r),
            s=number(last.s),
            r2=number(last.r_squared),
        )
    ]
    if last.status != "determined":
        text.append(tr("These data do not determine a maximum, so B∞ is not known."))
    if history.skipped:
        year = season(history.first_year)
        text.append(tr("The table's years before {year} are not counted.", year=year))
    if rising := [season(w.year) for w in windows if w.status == "no_maximum"]:
        text.append(
            tr(
                "With the data up to {years}, the curve has no maximum, and so no B∞, surplus "
                "production or biological time.",
                years=listing(rising),
            )
        )
    if len(sizes := [w.b_infinity for w in windows if w.status == "determined"]) > 1:
        text.append(
            tr(
                "Among the {n} windows with a clear maximum, B∞ runs from {low} to {high} {unit}. "
                "A fixed property of the stock would not depend on the year of the fit.",
                n=len(sizes),
                low=number(min(sizes)),
                high=number(max(sizes)),
                unit=unit(history),
            )
        )
    return Prose(" ".join(text))


def windows_table(history: History, windows: Sequence[Window]) -> Table:
    data, words = frame(windows), labels()
    step = -(-len(data) // 13)
    shown = ("r", "s", "r_squared", "f_statistic", "b_infinity", "t0")
    caption = tr(
        "The fit as it stood in {n} of the {total} windows. B∞ is in {unit}. "
        "A maximum is clear when the nominal 95% interval of S lies above zero.",
        n=len(data.iloc[::-step]),
        total=len(data),
        unit=unit(history),
    )
    return Table(
        "windows",
        data,
        caption,
        {"year": tr("Data to"), **{name: words[name] for name in shown}, "status": tr("Verdict")},
        labels=words,
        formats={"year": history.stock.season, "t0": "{:.1f}".format},
        shown=data.iloc[::-step].iloc[::-1],
    )

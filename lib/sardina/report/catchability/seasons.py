"""Fishing mortality, abundance, hyperstability and the best constant exploitation rate."""

from collections.abc import Mapping

import numpy as np
import pandas as pd

from sardina.inputs.topics.catchability import Study, caught_share
from sardina.language import tr
from sardina.models.catchability import BestRate, Estimate, Exploitation, Line
from sardina.report.blocks import Blocks, Figure, Prose, Table
from sardina.report.numbers import number, percent
from sardina.report.style import BLUE, GREY, RED, canvas, year_axis


def by_season(study: Study, series: Exploitation, common: Mapping[int, Estimate]) -> Blocks:
    stock = study.stock
    if not len(series.years):
        text = tr(
            "No season has a determined q. This step needs more informative CPUE at length, or a "
            "table of q, F and abundance by season."
        )
        return [Prose(text)]
    if "catchability" in stock.tables:
        origin = tr(
            "q, F and abundance are taken as given, with no measure of their error. Source: "
            "{source}.",
            source=tr(stock.file.tables["catchability"].source),
        )
    else:
        origin = tr(
            "Each season has one q, which scales the pattern with length. It is determined in {n} "
            "of {total} pairs of seasons; the others, often lightly fished, are left out. "
            "Abundance counts the fish within the gear's reach. The method mistakes a change of "
            "q from one season to the next for a change in survival.",
            n=len(series.years), total=len(common),
        )  # fmt: skip
    frame = pd.DataFrame(
        {
            "season": [stock.season(int(year)) for year in series.years],
            "q": series.q,
            "f": series.f,
            "abundance": series.abundance,
            "exploitation_rate": series.rate,
            "escapement": series.escapement,
        }
    )
    figure, (top, bottom) = canvas(2, sharex=True, height=4.6)
    years = np.arange(series.years[0], series.years[-1] + 1)
    drawn = frame.set_index(series.years).reindex(years)
    top.plot(years, drawn.abundance / 1e6, "o-", color=BLUE)
    top.set(ylabel=tr("Abundance (millions)"), ylim=(0, None))
    bottom.plot(years, drawn.exploitation_rate, "o-", color=RED, label=tr("Exploitation rate"))
    bottom.plot(years, drawn.escapement, "s--", color=BLUE, label=tr("Escapement"))
    bottom.set(ylabel=tr("Share"), ylim=(0, 1.15))
    bottom.legend(ncols=2, loc="upper center")
    year_axis(bottom, stock.season)
    text = tr(
        "With M = {m} per year, the fleet took between {low} and {high} of the fish in a season, "
        "and most in {season}.",
        m=number(series.m, 2), low=percent(series.rate.min()), high=percent(series.rate.max()),
        season=frame.season[series.rate.argmax()],
    )  # fmt: skip
    caption = tr("Abundance, exploitation rate and escapement by season.")
    table = Table(
        "seasons", frame, tr("Catchability and exploitation by season."),
        {"season": tr("Season"), "q": "q", "f": tr("F (per year)"),
         "abundance": tr("Abundance (millions)"), "exploitation_rate": tr("Exploitation rate"),
         "escapement": tr("Escapement")},
        formats={"q": lambda q: number(q, 2), "abundance": lambda n: number(n / 1e6),
                 "exploitation_rate": percent, "escapement": percent},
    )  # fmt: skip
    drawing = Figure("seasons", figure, caption, f"{caption} {text}")
    return [drawing, table, Prose(text, origin), *_against_catch(study, series)]


def _against_catch(study: Study, series: Exploitation) -> Blocks:
    """A caution when F and abundance do not give back the recorded catch."""
    shares, rate = caught_share(study.stock, series), float(np.median(series.rate))
    if not len(shares) or abs(np.median(shares) / rate - 1) < 0.2:
        return []
    text = tr(
        "In a typical season the recorded catch is {share} of the abundance, while F gives {rate}. "
        "The two differ when abundance also counts length classes that are lightly fished. The "
        "rate then applies to the main classes in the catch, and U × N is not the recorded catch.",
        share=percent(float(np.median(shares))), rate=percent(rate),
    )  # fmt: skip
    return [Prose(text, kind="caution")]


def density_dependence(
    series: Exploitation, line: Line | None, from_error: tuple[float, float] | None
) -> Blocks:
    if line is None or from_error is None:
        return [Prose(tr("This step needs q and abundance in at least three seasons."))]
    figure, axes = canvas()
    n = np.geomspace(series.abundance.min(), series.abundance.max(), 50)
    axes.plot(series.abundance / 1e6, series.q, "o", color=BLUE)
    axes.plot(n / 1e6, np.exp(line.intercept) * n**line.slope, color=RED)
    axes.set(xscale="log", yscale="log")
    axes.set(xlabel=tr("Abundance (millions)"), ylabel=tr("q (per unit of effort)"))
    low, high = line.slope_interval
    text = tr(
        "Over {n} seasons, b = {b} (95% interval {low} to {high}; R² = {r2}). Taken at face value, "
        "halving the stock changes CPUE by {change}, against −50% with a constant q.",
        n=line.n, b=number(line.slope), low=number(low, 2), high=number(high, 2),
        r2=number(line.r2, 2), change=percent(0.5 ** (1 + line.slope) - 1),
    )  # fmt: skip
    caution = tr(
        "Abundance is itself derived from q, so a q that is too high gives an abundance that is "
        "too low, and b turns negative. If q were constant and all its variation were error, b "
        "would lie between {low} and {high} in 95% of cases.",
        low=number(from_error[0], 2), high=number(from_error[1], 2),
    )  # fmt: skip
    if from_error[0] <= line.slope <= from_error[1]:
        verdict = tr("The fitted b is in that range, so it is no proof of hyperstability.")
    else:
        verdict = tr(
            "The fitted b is outside that range, but the range allows only for random error in "
            "each season's q, and not for error in each length class or a drift over time."
        )
    survey = tr("A survey that is independent of the fishery would settle the matter.")
    caption = tr("Catchability against abundance, with the fitted power curve.")
    return [
        Figure("density_dependence", figure, caption, f"{caption} {text}"),
        Prose(text),
        Prose(caution, f"{verdict} {survey}", kind="caution"),
    ]


def best_rate(series: Exploitation, best: BestRate | None) -> Blocks:
    if best is None:
        text = tr(
            "The data give no best rate. That needs an exploitation rate that clearly falls with "
            "abundance, and a peak of catch among the abundances seen."
        )
        return [Prose(text)]
    figure, (left, right) = canvas(1, 2)
    n = np.linspace(0, series.abundance.max(), 100)
    rate = np.exp(best.line.intercept + best.line.slope * n)
    left.plot(series.abundance / 1e6, series.rate, "o", color=BLUE)
    left.plot(n / 1e6, rate, color=RED)
    right.plot(series.abundance / 1e6, series.rate * series.abundance / 1e6, "o", color=BLUE)
    right.plot(n / 1e6, rate * n / 1e6, color=RED)
    for axes, label in ((left, tr("Exploitation rate")), (right, tr("U × N (millions)"))):
        axes.axvline(best.abundance / 1e6, color=GREY, linestyle=":")
        axes.set(xlabel=tr("Abundance (millions)"), ylabel=label, ylim=(0, None))
    text = tr(
        "The fitted catch is highest with {n} million fish in the sea, where the exploitation rate "
        "is {rate} (95% interval {low} to {high}). The fleet took more than that share in {over} "
        "of {total} seasons.",
        n=number(best.abundance / 1e6), rate=percent(best.rate), low=percent(best.lower),
        high=percent(best.upper), over=(series.rate > best.rate).sum(), total=len(series.years),
    )  # fmt: skip
    caption = tr("Exploitation rate and the catch that it implies. The dotted line is the peak.")
    caution = tr(
        "This rate describes how the fleet behaved. It takes no account of recruitment, so it does "
        "not show that the stock can sustain it."
    )
    return [Figure("best_rate", figure, caption, text), Prose(text), Prose(caution, kind="caution")]

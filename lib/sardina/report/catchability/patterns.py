"""The pattern of q with length, and each season's departure from the mean CPUE."""

from collections.abc import Mapping

import numpy as np
import pandas as pd

from sardina.inputs.topics.catchability import Study
from sardina.language import tr
from sardina.models.catchability import Estimate, Line
from sardina.report.blocks import Blocks, Figure, Prose, Table
from sardina.report.numbers import exact, number, percent
from sardina.report.style import BLUE, GREY, RED, canvas


def mean_q(study: Study, pooled: Estimate | None) -> pd.DataFrame:
    """Length and q: the mean of the stock's own table, or else the determined estimates."""
    if study.given_q is not None:
        frame = study.given_q.groupby("length")[["q"]].mean().reset_index()
    elif pooled and study.seasons:
        frame = pd.DataFrame({"length": study.seasons.lengths, "q": pooled.q})[pooled.determined]
    else:
        frame = pd.DataFrame({"length": [], "q": []})
    return frame[frame.length <= (study.settings.pattern_up_to or np.inf)]


def pattern(study: Study, means: pd.DataFrame, line: Line | None) -> Blocks:
    if line is None:
        return [Prose(tr("A pattern needs a determined q in at least three length classes."))]
    figure, axes = canvas()
    if (given := study.given_q) is not None:
        axes.plot(given.length, given.q, ".", color=GREY, alpha=0.5, label=tr("One season"))
        origin = tr(
            "These q are taken as given, not estimated here. Source: {source}.",
            source=tr(study.stock.file.tables["q_at_length"].source),
        )
    else:
        origin = tr("These are the determined q. They share errors, so the interval is too narrow.")
    axes.plot(means.length, means.q, "o", color=BLUE, label=tr("All seasons"))
    fitted = np.exp(line.intercept + line.slope * means.length)
    axes.plot(means.length, fitted, color=RED, label=tr("Exponential fit"))
    axes.set(xlabel=tr("Length (cm)"), ylabel=tr("q (per unit of effort)"), yscale="log")
    axes.legend()
    low, high = (percent(np.expm1(slope)) for slope in line.slope_interval)
    text = tr(
        "From {first} to {last} cm, q changes by {change} with each centimetre (95% interval {low} "
        "to {high}; R² = {r2}).",
        first=exact(means.length.min()), last=exact(means.length.max()),
        change=percent(np.expm1(line.slope)), low=low, high=high, r2=number(line.r2, 2),
    )  # fmt: skip
    caption = tr("Catchability against length, on a logarithmic scale.")
    return [Figure("pattern", figure, caption, f"{caption} {text}"), Prose(text, origin)]


def departures(study: Study, lines: Mapping[int, Line | None]) -> Blocks:
    fitted = {study.stock.season(year): line for year, line in lines.items() if line}
    if not fitted:
        return [Prose(tr("Departures need CPUE in at least three length classes."))]
    columns = {
        "season": tr("Season"),
        "intercept": tr("Intercept"),
        "slope": tr("Slope (per cm)"),
        "lower": tr("Lower 95%"),
        "upper": tr("Upper 95%"),
        "r2": "R²",
    }
    rows = [(s, x.intercept, x.slope, *x.slope_interval, x.r2) for s, x in fitted.items()]
    frame = pd.DataFrame(rows, columns=list(columns))
    caption = tr("Departures from the mean CPUE at length, with the slope's 95% interval.")
    text = tr(
        "The catch leans clearly towards large fish in {large} of {n} seasons, and towards small "
        "fish in {small}. Classes with no catch are left out of a season's line.",
        large=(frame.lower > 0).sum(), small=(frame.upper < 0).sum(), n=len(frame),
    )  # fmt: skip
    two = tr("With two seasons, each is only compared with the other.") if len(lines) == 2 else ""
    few = tr("Seasons with under three classes have no line.") if len(fitted) < len(lines) else ""
    table = Table("departures", frame, caption, columns, formats={"r2": "{:.2f}".format})
    return [table, Prose(text, two, few)]

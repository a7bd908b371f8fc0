"""The estimates beside a known truth."""

from collections.abc import Sequence

import numpy as np
import pandas as pd

from sardina.inputs.topics.catchability import Study
from sardina.language import tr
from sardina.models.catchability import Estimate, Exploitation, Recovery
from sardina.report.blocks import Blocks, Figure, Prose, Table
from sardina.report.numbers import exact, number, percent
from sardina.report.style import BLACK, BLUE, canvas


def recovery(trials: Sequence[Recovery]) -> Blocks:
    trial = max(trials, key=lambda t: (t.seasons, -t.noise))
    one = trial.estimates[0]
    figure, axes = canvas()
    axes.plot(trial.lengths, trial.truth, color=BLACK, label=tr("True q"))
    q = np.where(one.determined, one.q, np.nan)
    bars = [q - one.lower, one.upper - q]
    axes.errorbar(trial.lengths, q, bars, fmt="o", color=BLUE, label=tr("Estimate"))
    axes.set(xlabel=tr("Length (cm)"), ylabel=tr("q (per unit of effort)"), ylim=(0, None))
    axes.legend(loc="upper left")
    caption = tr(
        "Simulated data, not this stock: the determined q and their 95% intervals, from {n} "
        "seasons with an error of {noise} in log CPUE.",
        n=trial.seasons, noise=exact(trial.noise),
    )  # fmt: skip
    text = tr(
        "With {n} simulated seasons and an error of {noise} in log CPUE, q is determined in "
        "{share} of the classes, with a typical error of {error}.",
        n=trial.seasons, noise=exact(trial.noise), share=percent(trial.determined),
        error=percent(trial.error),
    )  # fmt: skip
    columns = {
        "seasons": tr("Seasons"),
        "noise": tr("Error of log CPUE"),
        "determined": tr("Classes determined"),
        "error": tr("Median error of q"),
        "coverage": tr("Intervals that hold the truth"),
    }
    table = Table(
        "recovery", pd.DataFrame([{c: getattr(t, c) for c in columns} for t in trials]),
        tr("Simulated data: {n} simulations of each design.", n=len(trial.estimates)), columns,
        formats={"noise": exact, "determined": percent, "error": percent, "coverage": percent},
    )  # fmt: skip
    return [Figure("recovery", figure, caption, text), table, Prose(text)]


def against_truth(study: Study, pooled: Estimate | None, series: Exploitation) -> Blocks:
    """For a simulated stock, the estimates beside its true F and q."""
    data, stock = study.seasons, study.stock
    if not (data and pooled and pooled.determined.any() and stock.has("tables.truth")):
        return []
    truth = stock.table("truth").set_index("year").get("f")
    if truth is None:
        return []
    true_q = (truth.reindex(data.years) / data.effort).median()
    ratio = pooled.q[pooled.determined] / true_q
    by_class = tr(
        "This stock's own truth is a harder test, since it was simulated by age. The true q of "
        "fully selected fish is about {q}. The determined classes give from {low} to {high} of it, "
        "with a median of {median}. Small fish are only partly selected, and q is least reliable "
        "in the scarce classes above L∞.",
        q=number(true_q, 2), low=percent(ratio.min()), high=percent(ratio.max()),
        median=percent(float(np.median(ratio))),
    )  # fmt: skip
    if not len(series.years):
        return [Prose(by_class)]
    share = percent((series.f / truth.reindex(series.years)).median())
    by_year = tr(
        "The seasonal F, a mean over all lengths caught, is typically {share} of the true F of "
        "fully selected fish.",
        share=share,
    )
    return [Prose(by_class, by_year)]

"""Which uncertainties matter: rank correlations, shares of variance and Sobol indices."""

from collections.abc import Mapping
from itertools import product

import numpy as np
import pandas as pd

from sardina.inputs.topics.risk import RiskStudy
from sardina.language import tr
from sardina.management.risk.monte_carlo import EXPLAINED, NOISE
from sardina.management.risk.sensitivity import Floats, Sobol, variance_shares
from sardina.report.bioeconomics.names import variant_name
from sardina.report.blocks import Figure, Prose, Table
from sardina.report.fan import shared_legend
from sardina.report.numbers import listing, number, percent
from sardina.report.risk.names import labels, wrapped
from sardina.report.style import BLUE, ORANGE, canvas


def rank_table(study: RiskStudy, ranks: Mapping[str, Floats], subset: int) -> Table | Prose:
    """Correlations and shares for the leading variant. The file holds every variant."""
    if not study.uncertain:
        return Prose(tr("No parameter is uncertain, so there is nothing to correlate."))
    data = pd.concat(
        _frame(study, v, list(study.uncertain), correlation=r, share=variance_shares(r))
        for v, r in ranks.items()
    )
    words, lead = labels(study), ranks[study.lead]
    shares, noise = variance_shares(lead), 3 / subset**0.5
    shown = pd.DataFrame(
        {"outcome": outcome, "parameter": name}
        | {k: _pair(lead[o, k, j], shares[o, k, j]) for k in range(len(study.strategies))}
        for (o, outcome), (j, name) in product(enumerate(EXPLAINED), enumerate(study.uncertain))
    )
    shown = shown[~(np.abs(lead) <= noise).all(axis=1).ravel()]
    columns = {"outcome": tr("Outcome"), "parameter": tr("Parameter")}
    caption = tr(
        "{variant}: rank correlation and, in brackets, share of variance, from {n} draws. A "
        "correlation within ±{noise} of zero may be chance, and a row with no other is not shown. "
        "A dash marks an outcome that does not vary.",
        variant=variant_name(study.lead),
        n=f"{subset:,}",
        noise=number(noise, 1),
    )
    headings = columns | {k: words[name] for k, name in enumerate(study.strategies)}
    return Table("sensitivity", data, caption, headings, words, shown=shown)


def sobol_frame(study: RiskStudy, indices: Mapping[str, Sobol]) -> pd.DataFrame:
    return pd.concat(
        _frame(study, variant, list(study.experiments[variant].widths), **vars(found))
        for variant, found in indices.items()
    )


def sobol_figure(study: RiskStudy, found: Sobol) -> Figure:
    words, sources = labels(study), list(study.experiments[study.lead].widths)
    height, y = 1.5 + len(EXPLAINED) * (0.4 + 0.2 * len(sources)), np.arange(len(sources))
    shape = len(EXPLAINED), len(study.strategies)
    figure, grid = canvas(*shape, height=height, sharex=True, sharey=True, squeeze=False)
    bars = (
        (found.first, found.first_error, -0.2, BLUE, tr("First order")),
        (found.total, found.total_error, 0.2, ORANGE, tr("Total")),
    )
    for (o, k), axes in np.ndenumerate(grid):
        if np.isnan(found.total[o, k]).all():
            axes.text(0.5, 0.5, tr("no estimate"), ha="center", size=8, transform=axes.transAxes)
            continue
        for index, error, shift, colour, label in bars:
            axes.barh(y + shift, index[o, k], 0.4, xerr=error[o, k], color=colour, label=label)
    grid[0, 0].set_yticks(y, [words[name] for name in sources])
    grid[0, 0].set(ylim=(len(sources) - 0.5, -0.5))
    grid[0, 0].set_xticks([0, 0.5, 1], ["0", "0.5", "1"])
    for axes, name in zip(grid[0], study.strategies, strict=True):
        axes.set_title(wrapped(words[name]), fontsize=9)
    for axes, name in zip(grid[:, 0], EXPLAINED, strict=True):
        axes.set_ylabel(words[name])
    grid[-1, shape[1] // 2].set_xlabel(tr("Share of variance"))
    if not np.isnan(found.total).all():
        shared_legend(figure)
    caption = tr(
        "{variant}: Sobol indices with their 95% intervals. There is no estimate for an outcome "
        "that never varies, or varies in too few draws.",
        variant=variant_name(study.lead),
    )
    alt = tr(
        "Bars of Sobol indices, from 0 to 1, for each outcome and strategy. {verdict}",
        verdict=" ".join(_leaders(study, found)),
    )
    return Figure("sobol", figure, caption, alt)


def sobol_meaning(study: RiskStudy, found: Sobol) -> list[Prose]:
    if np.isnan(found.total).all():
        return [Prose(tr("No outcome varies enough to be split among its sources."))]
    widest = np.nanmax([found.first_error, found.total_error])
    advice = tr("The ranking follows from the stated distributions as much as from the model.")
    if NOISE not in study.experiments[study.lead].widths:
        advice += " " + tr("Recruitment has no noise here, so the real spread is likely wider.")
    rough = tr(
        "Some indices are known only to ±{error}. Raise sobol_draws before ranking them.",
        error=number(widest, 2),
    )
    return [
        Prose(" ".join(_leaders(study, found)), advice),
        Prose(rough if widest > 0.1 else "", kind="caution"),
    ]


def _leaders(study: RiskStudy, found: Sobol) -> list[str]:
    words, sources = labels(study), list(study.experiments[study.lead].widths)
    lines = []
    for outcome, totals in zip(EXPLAINED, found.total, strict=True):
        if known := [row for row in totals if not np.isnan(row).any()]:
            leaders = dict.fromkeys(words[sources[row.argmax()]] for row in known)
            values = {"outcome": words[outcome], "names": listing(leaders)}
            lines.append(
                tr("{outcome} depends most on one source under every strategy: {names}.", **values)
                if len(leaders) == 1
                else tr("{outcome} depends most on one of these, by strategy: {names}.", **values)
            )
    return lines


def _pair(correlation: float, share: float) -> str:
    if np.isnan(correlation):
        return "–"
    return f"{round(correlation, 2) + 0:.2f} ({percent(share)})".replace("-", "−")


def _frame(study: RiskStudy, variant: str, sources: list[str], **values: Floats) -> pd.DataFrame:
    keys = list(product([variant], EXPLAINED, study.strategies, sources))
    frame = pd.DataFrame(keys, columns=["variant", "outcome", "strategy", "parameter"])
    return frame.assign(**{name: array.ravel() for name, array in values.items()})

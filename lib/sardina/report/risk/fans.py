"""Each strategy's futures as a fan."""

import numpy as np
import pandas as pd

from sardina.inputs.topics.risk import RiskStudy
from sardina.language import tr
from sardina.management.risk.monte_carlo import Risk
from sardina.management.risk.probability import FAN
from sardina.report.bioeconomics.names import variant_name
from sardina.report.blocks import Figure
from sardina.report.fan import draw_fan, shared_legend
from sardina.report.numbers import number
from sardina.report.risk.chances import Risks
from sardina.report.risk.names import labels, wrapped
from sardina.report.style import BLACK, RED, canvas, year_axis


def fans_frame(study: RiskStudy, risks: Risks) -> pd.DataFrame:
    rows = [
        (variant, strategy, quantity, t + 1, *fan[:, k, t])
        for variant, risk in risks.items()
        for quantity, fan in risk.fans.items()
        for k, strategy in enumerate(study.strategies)
        for t in range(fan.shape[2])
    ]
    levels = [f"q{round(100 * level):02d}" for level in FAN]
    return pd.DataFrame(rows, columns=["variant", "strategy", "quantity", "year", *levels])


def fan_figures(study: RiskStudy, risks: Risks) -> list[Figure]:
    """A figure for each variant, with a row of panels for each strategy."""
    return [_figure(study, variant, risk) for variant, risk in risks.items()]


def _figure(study: RiskStudy, variant: str, risk: Risk) -> Figure:
    words, count = labels(study), len(study.strategies)
    figure, grid = canvas(count, 3, height=1.1 + 1.1 * count, sharex=True, squeeze=False)
    panels = {
        "biomass": (tr("Biomass (thousand t)"), 1e3),
        "catch": (tr("Catch (thousand t)"), 1e3),
        "profit": (tr("Profit (million USD)"), 1e6),
    }
    for column, (quantity, (title, size)) in zip(grid.T, panels.items(), strict=True):
        fan = risk.fans[quantity] / size
        for k, axes in enumerate(column):
            draw_fan(axes, 1 + np.arange(fan.shape[2]), fan[:, k])
            for point in (p for p in study.points if p.outcome == quantity):
                limit = point.kind == "limit"
                style = {"color": RED, "ls": "--"} if limit else {"color": BLACK, "ls": ":"}
                label = tr("Limit") if limit else tr("Target")
                axes.axhline(point.value / size, lw=1, label=label, **style)
            if quantity == "profit":
                axes.axhline(0, color=BLACK, lw=0.6)
        low, high = np.transpose([axes.get_ylim() for axes in column])
        # One scale for all strategies, unless the losses of one would flatten the others.
        if quantity != "profit" or high.max() - low.min() < 5 * (high - low).min():
            for axes in column:
                axes.set_ylim(low.min() if quantity == "profit" else 0, high.max())
        column[0].set_title(title)
        column[-1].set_xlabel(tr("Projected year"))
        year_axis(column[-1])
    for axes, name in zip(grid[:, 0], study.strategies, strict=True):
        axes.set_ylabel(wrapped(words[name]), fontsize=9)
    shared_legend(figure)
    caption = tr(
        "{variant}: biomass at the start of each year, catch and undiscounted profit, from "
        "{n} draws. A band holds its share of the draws in each year; it is not the path of "
        "any one draw. Limits and targets apply to the last point. "
        "Scales of profit may differ.",
        variant=variant_name(variant),
        n=f"{risk.subset:,}",
    )
    medians = risk.fans["biomass"][len(FAN) // 2, :, -1]
    alt = tr(
        "Fan charts of biomass, catch and profit by year for each strategy. Median final biomass "
        "runs from {least} t ({low}) to {most} t ({high}).",
        least=number(medians.min()),
        low=words[study.strategies[medians.argmin()]],
        most=number(medians.max()),
        high=words[study.strategies[medians.argmax()]],
    )
    return Figure(f"fans_{variant}", figure, caption, alt)

"""How ACE's results move with natural mortality, its parameters and its settings."""

import pandas as pd

from sardina.language import mark, tr
from sardina.models.ace.validation import MonteCarlo
from sardina.report import style
from sardina.report.age import Page
from sardina.report.assessment import worded
from sardina.report.blocks import Figure, Prose, Table
from sardina.report.numbers import exact, fixed, number

_VARIANTS = {
    "base": mark("This assessment"),
    "effort_share": mark("F = −ln(1 − q·f)"),
    "effort_rate": mark("F = q·f"),
    "effort_none": mark("F without effort"),
    "with_cpue": mark("With the fleet's CPUE"),
    "no_cpue": mark("Without the fleet's CPUE"),
    "threshold_estimated": mark("Threshold estimated"),
    "no_threshold": mark("No threshold"),
}


def monte_carlo(page: Page, result: MonteCarlo) -> list[Table | Figure | Prose]:
    if result.draws.empty:
        return [Prose(tr("No fit converged, so there is no Monte Carlo."))]
    data = result.summary
    columns = {
        "quantity": tr("Quantity"),
        "median": tr("Median"),
        "lower": tr("2.5%"),
        "upper": tr("97.5%"),
        "rank_m_factor": "M",
        "rank_q_effort": "q",
        "rank_alpha": "α",
        "rank_beta": "β",
        "rank_threshold": "λ",
    }
    columns = {key: name for key, name in columns.items() if data[key].notna().any()}
    caption = tr(
        "Monte Carlo of {n} draws; M has a CV of {cv}. The last columns are rank correlations: "
        "the nearer to 1 or −1, the more closely the quantity follows that parameter.",
        n=len(result.draws),
        cv=exact(result.m_cv),
    )
    labels = {name: worded(name, page.unit) for name in data["quantity"]}
    formats = {c: fixed for c in columns if c.startswith("rank_")}
    notes = [tr("Advice uses the earlier intervals, which take M as known.")]
    if result.failed:
        text = tr(
            "Refits that did not converge are left out: {n} of {total}.",
            n=result.failed,
            total=result.refits,
        )
        notes.append(text)
    if undefined := int(data["undefined"].max()):
        notes.append(tr("Draws without reference points are left out of those: {n}.", n=undefined))
    table = Table("monte_carlo", data, page.caption(caption), columns, labels, formats)
    return [table, _draws_figure(page, result.draws), Prose(" ".join(notes))]


def variants_table(page: Page, data: pd.DataFrame) -> Table | None:
    if len(data) < 2:
        return None
    columns = {"variant": tr("Setting"), "converged": tr("Converged"), "bounded": tr("On a bound")}
    columns |= {name: worded(name, page.unit) for name in ("ssb", "msy", "f_msy", "b_over_bmsy")}
    caption = page.caption(tr("The last season's results, with one setting changed at a time."))
    labels = {key: tr(name) for key, name in _VARIANTS.items()}
    return Table("variants", data, caption, columns, labels)


def _draws_figure(page: Page, draws: pd.DataFrame) -> Figure:
    figure, axes = style.canvas(1, 2)
    for panel, name in zip(axes, ("ssb", "f_over_fmsy"), strict=True):
        panel.plot(draws["m_factor"], draws[name], "o", color=style.BLUE, ms=2.5, alpha=0.5)
        panel.set(xlabel=tr("Multiple of natural mortality"), ylabel=worded(name, page.unit))
        panel.set_ylim(bottom=0)
    axes[1].axhline(1, color=style.GREY, lw=1)
    caption = tr("The last season's spawning biomass and F/Fmsy in each draw.")
    alt = tr(
        "Scatter plots against natural mortality. Spawning biomass runs from {low} to {high}.",
        low=number(draws["ssb"].min()),
        high=number(draws["ssb"].max()),
    )
    return Figure("monte_carlo_draws", figure, page.caption(caption), alt)

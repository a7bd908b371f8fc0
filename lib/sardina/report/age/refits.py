"""What the refits show: other starts, fewer years, forecasts and profiles."""

from collections.abc import Sequence

import pandas as pd

from sardina.language import tr
from sardina.models.age.analysis import RETROSPECTIVE
from sardina.models.age.checks import hindcast_skill
from sardina.models.age.refits import FEWEST_YEARS, LOWER_BY
from sardina.models.diagnostics import Peel
from sardina.report import assessment as shared
from sardina.report import style
from sardina.report.age.page import Page, component_name
from sardina.report.assessment.series import frame_panels, panels
from sardina.report.blocks import Figure, Prose, Table
from sardina.report.fan import shared_legend
from sardina.report.numbers import exact, fixed, listing, number

_SUPPORTED = 1.92  # half the 95% point of chi-squared with one degree of freedom
_VISIBLE = 0.2


def jitter(starts: pd.DataFrame) -> Prose:
    """Where the searches from other starts ended, and whether one replaced the first."""
    used, others = starts[starts["used"]].iloc[0], starts[starts["start"] > 0]
    gap = others.loc[others["converged"], "objective"] - used["objective"]
    text = tr(
        "Of {total} searches from jittered starts, these ended at the objective of this fit: "
        "{same}. Higher: {higher}. Lower: {lower}. Not converged: {lost}.",
        total=len(others),
        same=int((gap.abs() <= LOWER_BY).sum()),
        higher=int((gap > LOWER_BY).sum()),
        lower=int((gap < -LOWER_BY).sum()),
        lost=len(others) - len(gap),
    )
    if (gap.abs() <= LOWER_BY).sum() == len(others) > 1:
        text = tr(
            "All {n} searches from jittered starts ended at this fit's objective.", n=len(gap)
        )
    if not used["start"]:
        return Prose(text)
    adopted = tr(
        "The search from the stated guesses did not reach the best converged fit, so this page "
        "uses a jittered one. The objective went from {first} to {best}, and the last spawning "
        "biomass from {before} to {after}.",
        first=number(starts["objective"].iloc[0], 6),
        best=number(used["objective"], 6),
        before=number(starts["ssb"].iloc[0]),
        after=number(used["ssb"]),
    )
    return Prose(adopted, text, kind="caution")


def retrospective(page: Page, peels: Sequence[Peel]) -> list[Figure | Table | Prose]:
    if not peels:
        return [_skipped(page)]
    return [
        shared.retrospective_figure(page.assessment, peels, page.stock, RETROSPECTIVE, page.unit),
        shared.retrospective_table(page.assessment, peels, RETROSPECTIVE),
    ]


def hindcast(page: Page, forecasts: pd.DataFrame) -> Figure | Prose:
    if forecasts.empty:
        return _skipped(page)
    indices = page.fit.model.indices(page.fit.optimum.values).sort_values("year")
    recent = indices[indices["year"] >= forecasts["year"].min() - 5]
    checks = hindcast_skill(forecasts)
    figure, axes = panels(len(checks))
    for panel, check in zip(axes, checks, strict=True):
        seen = recent[recent["survey"] == check.subject]
        made = forecasts[(forecasts["survey"] == check.subject) & forecasts["converged"]]
        panel.plot(seen["year"], seen["observed"], "ko-", lw=0.8, ms=3, label=tr("Observed"))
        panel.plot(made["year"], made["predicted"], "D", color=style.RED, label=tr("Forecast"))
        title = f"{style.folded(shared.series_name(check.subject))}\nMASE: {fixed(check.value)}"
        panel.set(title=title, ylabel=tr("Index"))
    frame_panels(axes, page.stock)
    shared_legend(figure)
    caption = tr(
        "Each forecast comes from a fit to all catches, but only to the indices of earlier "
        "seasons. A mean absolute scaled error (MASE) below 1 beats repeating the previous value."
    )
    lost = int((~forecasts["converged"]).sum())
    note = tr("Forecasts left out because their fit did not converge: {n}.", n=lost) if lost else ""
    scores = listing(f"{fixed(c.value)} ({shared.series_name(c.subject)})" for c in checks)
    alt = tr("Charts of recent indices and their forecasts. MASE is {scores}.", scores=scores)
    return Figure("hindcast", figure, page.caption(caption, note), alt)


def m_profile(page: Page, profile: pd.DataFrame) -> Figure | Prose:
    lead = tr("Likelihood profile of natural mortality.")
    return _profile(page, profile, "profile_m", tr("Multiple of natural mortality"), lead)


def scale_profile(page: Page, profile: pd.DataFrame) -> Figure | Prose:
    lead = tr("Likelihood profile of the stock's scale.")
    return _profile(page, profile, "profile_scale", tr("Multiple of stock scale"), lead)


def _profile(page: Page, profile: pd.DataFrame, name: str, label: str, lead: str) -> Figure | Prose:
    if profile.empty:
        return _skipped(page)
    points = profile[profile["converged"]].set_index("factor")
    if len(points) < 2:
        return Prose(tr("Too few refits converged to draw this profile."))
    terms = points.drop(columns=["converged", "ssb"])
    rise = terms - terms.min()
    total = rise.pop("objective")
    figure, (left, right) = style.canvas(1, 2, height=4.4)
    left.plot(total, "o-", color=style.BLACK, lw=2, label=component_name("objective"))
    left.axhline(_SUPPORTED, color=style.GREY, lw=1, ls=":")
    for i, term in enumerate(rise.columns[rise.max() > _VISIBLE]):
        look = {"color": style.COLOURS[i % 6], "ls": style.DASHES[i % 7], "lw": 1.3}
        left.plot(rise[term], label=component_name(term), **look)
    left.set_yscale("symlog", linthresh=_SUPPORTED)
    left.set_yticks([0, 1, 2, 5, 10, 20, 50, 100, 1000, 10_000])
    top = 1.2 * max(total.max(), rise.max().max(), _SUPPORTED)
    left.set(xlabel=label, ylabel=tr("Rise above its own minimum"), ylim=(-0.1, top))
    right.plot(points["ssb"], "o-", color=style.BLACK)
    right.set(xlabel=label, ylim=(0, None))
    right.set_title(tr("Last spawning biomass ({unit})", unit=tr(page.unit)))
    shared_legend(figure, 2)
    near = points[total <= _SUPPORTED]
    message = tr(
        "The best multiple tried is {best}. The total stays within {limit} of its minimum (dotted "
        "line) from {low} to {high}, with a last spawning biomass from {least} to {most}.",
        best=exact(total.idxmin()),
        limit=exact(_SUPPORTED),
        low=exact(near.index.min()),
        high=exact(near.index.max()),
        least=number(near["ssb"].min()),
        most=number(near["ssb"].max()),
    )
    if len(near) == 1:
        message = tr(
            "The best multiple tried is {best}. Every other raises the total by more than {limit} "
            "(dotted line).",
            best=exact(total.idxmin()),
            limit=exact(_SUPPORTED),
        )
    notes = [tr("Components that vary by less than {x} are not drawn.", x=exact(_VISIBLE))]
    notes.append(tr("Above the dotted line the axis is logarithmic."))
    if min(total.iloc[0], total.iloc[-1]) <= _SUPPORTED:
        notes.insert(0, tr("Values beyond an end of the profile may fit as well or better."))
    if failed := [exact(x) for x in profile.loc[~profile["converged"], "factor"]]:
        notes.append(tr("Multiples left out for not converging: {x}.", x=listing(failed)))
    return Figure(name, figure, page.caption(lead, message, *notes), f"{lead} {message}")


def _skipped(page: Page) -> Prose:
    if not page.fit.optimum.converged:
        return Prose(tr("The fit did not converge, so this analysis was not run."))
    if len(page.fit.model.years) <= FEWEST_YEARS:
        return Prose(tr("This analysis needs more than {n} seasons.", n=FEWEST_YEARS))
    return Prose(tr("No index has a recent value to forecast."))

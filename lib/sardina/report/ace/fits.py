"""The weight of each of ACE's components, and its fit to effort, recruits and catches."""

import numpy as np

from sardina.inputs.topics.ace import Study
from sardina.language import tr
from sardina.models.ace.objective import LARGEST_SHARE
from sardina.models.ace.validation import catch_distribution, unnoticed_error
from sardina.report import style
from sardina.report.age import Page
from sardina.report.age.page import component_name
from sardina.report.assessment import worded
from sardina.report.blocks import Figure, Prose, Table
from sardina.report.fan import shared_legend
from sardina.report.numbers import exact, listing, number, percent


def cautions(page: Page, study: Study) -> Prose | None:
    """What was left out, and the years in which an equation had to be extended."""
    notes, values, season = list(study.notes), page.fit.optimum.values, page.stock.season
    if len(years := study.model.saturated_years(values)):
        notes.append(
            tr(
                "In {years}, q·f is above {limit}, so F follows the tangent of −ln(1 − q·f). "
                "Try the setting effort: rate.",
                years=listing(season(int(year)) for year in years),
                limit=exact(LARGEST_SHARE),
            )
        )
    if len(years := study.model.barren_years(values)):
        notes.append(
            tr(
                "The recruits of {years} came from spawners at or below the stated threshold, "
                "which contradicts it.",
                years=listing(season(int(year)) for year in years),
            )
        )
    return Prose(" ".join(notes), lead=tr("Notes.")) if notes else None


def spreads(page: Page, study: Study) -> tuple[Table, Prose]:
    data = study.model.spreads(page.fit.optimum.values)
    names = {c: component_name(c) for c in data["component"]}
    bases = {"estimated": tr("Residuals"), "floor": tr("Floor"), "stated": tr("Stated CV")}
    columns = {
        "component": tr("Component"),
        "n": tr("Observations"),
        "rmse": tr("Scatter of log residuals"),
        "sigma": "σ",
        "basis": tr("Source of σ"),
        "objective": tr("Negative log likelihood"),
    }
    caption = page.caption(tr("The components of the likelihood. A smaller σ gives more weight."))
    floored = [names[c] for c in data.loc[data["basis"] == "floor", "component"]]
    note = tr("The floor, and not the data, sets the weight of: {names}.", names=listing(floored))
    table = Table("spreads", data, caption, columns, names | bases)
    return table, Prose(note if floored else "")


def effort_figure(page: Page, study: Study) -> Figure | Prose:
    o, rows = study.model.observations, study.model.residuals(page.fit.optimum.values)
    rows = rows[rows["component"] == "effort"]
    if rows.empty:
        return Prose(tr("This fit does not use effort."))
    rows = rows.assign(effort=o.effort[rows["year"] - o.years[0]]).sort_values("effort")
    figure, (curve, path) = style.canvas(1, 2)
    curve.plot(rows["effort"], rows["predicted"], color=style.RED, label=tr("Fitted curve"))
    curve.plot(rows["effort"], rows["observed"], "o", color=style.BLUE, label=tr("Seasons"))
    unit = tr(page.stock.unit("catch", "effort"))
    curve.set(xlabel=tr("Effort ({unit})", unit=unit), ylabel=worded("f_full", page.unit))
    curve.set(xlim=(0, None), ylim=(0, None))
    curve.locator_params(axis="x", nbins=4)
    path.axhline(0, color=style.GREY, lw=1)
    path.bar(rows["year"], rows["residual"], color=style.BLUE)
    path.set_ylabel(tr("ln(F/curve)"))
    style.year_axis(path, page.stock.season)
    shared_legend(figure)
    form = (
        tr("F against effort f, with the curve F = −ln(1 − q·f).")
        if study.model.options.effort == "share"
        else tr("F against effort f, with the line F = q·f.")
    )
    message = tr("Catchability q is {q}.", q=number(np.exp(page.fit.values["log_q_effort"])))
    alt = tr("Scatter plot of F against effort, and bars of residuals by season.")
    return Figure("effort_fit", figure, page.caption(form, message), f"{alt} {message}")


def recruitment(page: Page, study: Study) -> Prose | None:
    curve = page.fit.population.recruitment
    if curve.curve != "ricker" or not page.fit.optimum.converged:
        return None
    text = tr(
        "The curve has α = {alpha} thousand recruits/t, β = {beta} per t and λ = {limit} t.",
        alpha=number(curve.alpha),
        beta=number(curve.beta),
        limit=number(curve.threshold),
    )
    bounded = study.model.options.threshold is None and (
        "threshold_share" in page.fit.optimum.on_bounds
    )
    return Prose(text, tr("The data do not determine λ: it rests on a bound.") if bounded else "")


def catch_test(page: Page) -> Prose:
    check = catch_distribution(page.fit)
    if check.verdict == "untested":
        return Prose(tr("The fit did not converge, so this analysis was not run."))
    p = number(check.value, 2)
    if check.verdict == "failed":
        return Prose(tr("Fitted and reported catches are distributed differently (p = {p}).", p=p))
    text = tr(
        "The test finds no difference (p = {p}). It would also pass with the years shuffled, or "
        "with every fitted catch {share} larger.",
        p=p,
        share=percent(unnoticed_error(page.fit) - 1),
    )
    return Prose(text)

"""CMSY beside BSM: their estimates, their draws of r and k, and the fit to the index."""

from collections.abc import Mapping

import pandas as pd
from matplotlib.ticker import LogLocator

from sardina.inputs.topics.cmsy import Study
from sardina.language import tr
from sardina.models.assessment import DRAWS
from sardina.models.cmsy import analysis
from sardina.models.cmsy.model import Fit, Mode
from sardina.models.cmsy.priors import Method
from sardina.report import style
from sardina.report.assessment import index_fit_figure
from sardina.report.assessment.wording import worded
from sardina.report.blocks import Figure, Prose, Table
from sardina.report.fan import shared_legend
from sardina.report.numbers import exact, number

_COMPARED = ("r", "k", "msy", "b_over_bmsy", "f_over_fmsy")
_METHODS = {"cmsy": "CMSY", "bsm": "BSM"}


def interval(estimate: float, lower: float, upper: float) -> str:
    return f"{number(estimate)} ({number(lower)}–{number(upper)})"


def unconverged(*fits: Fit) -> list[str]:
    """A sentence for each fit that did not converge."""
    return [
        tr("{method} did not converge, so do not rely on it.", method=_METHODS[fit.method])
        for fit in fits
        if not fit.converged
    ]


def basis(study: Study) -> str:
    """Which method the results are of, and why."""
    if study.prepared.management == "bsm":
        return tr("These results are from BSM, fitted to the catches and the index.")
    if "bsm" in study.prepared.methods:
        return tr("These results are from catch-only CMSY, as the stock's settings ask.")
    return tr("These results are from catch-only CMSY, with no index of abundance.")


def comparison(study: Study, fits: Mapping[Method, Fit]) -> Table | None:
    """The two methods side by side; None where only CMSY was fitted."""
    if len(fits) == 1:
        return None
    tables = {method: analysis.estimates(fit) for method, fit in fits.items()}
    data = pd.concat(t.assign(method=m, converged=fits[m].converged) for m, t in tables.items())
    shown = pd.DataFrame({"quantity": [worded(q, study.unit) for q in _COMPARED]})
    for method, table in tables.items():
        rows = table.set_index("quantity").loc[list(_COMPARED)]
        shown[method] = [interval(*row) for row in rows.to_numpy(float)]
    caption = tr(
        "The two methods, with 95% intervals. The rest of the chapter uses {method}.",
        method=_METHODS[study.prepared.management],
    )
    return Table(
        "methods",
        data[["method", "converged", "quantity", "estimate", "lower", "upper"]],
        " ".join([caption, *unconverged(*fits.values())]),
        {"quantity": tr("Quantity"), **_METHODS},
        shown=shown,
    )


def modes(study: Study, fits: Mapping[Method, Fit]) -> Table | None:
    """Where each group of chains stayed; None unless chains parted."""
    rows = [(m, *mode) for m, fit in fits.items() if len(fit.modes) > 1 for mode in fit.modes]
    if not rows:
        return None
    caption = tr(
        "The chains found different solutions; these are the medians of each. The number of "
        "chains is not a solution's probability, and estimates that pool them are not reliable."
    )
    return Table(
        "modes",
        pd.DataFrame(rows, columns=["method", *Mode._fields]),
        caption,
        {"method": tr("Method"), "chains": tr("Chains")}
        | {name: worded(name, study.unit) for name in Mode._fields[1:]},
        labels=_METHODS,
    )


def cloud_figure(study: Study, fits: Mapping[Method, Fit]) -> Figure:
    """The draws of r and k of each method, inside the box of their prior ranges."""
    figure, axes = style.canvas(height=4.2)
    (r0, r1), (k0, k1) = study.prepared.ranges["r"], study.prepared.k_range
    box = [r0, r1, r1, r0, r0], [k0, k0, k1, k1, k0]
    axes.plot(*box, color=style.GREY, ls=":", label=tr("Prior ranges"))
    messages = []
    looks = {"cmsy": (style.BLUE, "o"), "bsm": (style.RED, "s")}
    for method, fit in fits.items():
        (colour, marker), name = looks[method], _METHODS[method]
        kept = slice(None, None, max(1, len(fit.r) // DRAWS))
        axes.plot(fit.r[kept], fit.k[kept], marker, color=colour, ms=2.5, mew=0, alpha=0.3)
        found = fit.estimates()
        r, k = found["r"], found["k"]
        cross = [r.lower, r.upper, None, r.estimate, r.estimate]
        across = [k.estimate, k.estimate, None, k.lower, k.upper]
        axes.plot(cross, across, color=colour, lw=1.8, zorder=3)
        axes.plot(*(r[0], k[0]), marker, color=colour, mec=style.BLACK, ms=8, zorder=4, label=name)
        messages.append(
            tr(
                "{method} puts r at {r} and k ({unit}) at {k}.",
                method=name,
                r=number(r.estimate),
                k=number(k.estimate),
                unit=tr(study.unit),
            )
        )
    axes.set(xscale="log", yscale="log")
    for axis in (axes.xaxis, axes.yaxis):
        style.plain_ticks(axis)
        low, high = axis.get_view_interval()
        if high < 20 * low:
            axis.set_major_locator(LogLocator(subs=(1, 1.5, 2, 3, 5, 7)))
    axes.set(xlabel=worded("r", study.unit), ylabel=worded("k", study.unit))
    shared_legend(figure)
    caption = tr("Draws of r and k. Crosses mark the estimates and their 95% intervals.")
    alt = tr("Scatter plot of k against r, on logarithmic axes.")
    caption = " ".join([caption, *unconverged(*fits.values())])
    return Figure("r_k", figure, caption, " ".join([alt, *messages]))


def index_fit(study: Study, fits: Mapping[Method, Fit]) -> list[Figure | Prose]:
    """BSM's fit to the index, or the sentence that there is none."""
    if "bsm" not in fits:
        return [Prose(tr("No index was fitted, so no observation checks this biomass trend."))]
    fit, assumptions = fits["bsm"], study.prepared.assumptions
    relative = assumptions.index_type == "cpue"
    unit = study.stock.unit("catch", "index") if relative else study.unit
    title = tr("Relative index ({unit})", unit=tr(unit)) if relative else worded("biomass", unit)
    judged = analysis.assess(fit)
    frame = analysis.index_fit(fit).assign(survey=title)
    creep = tr(
        "The index is shown after removing an effort creep of {creep}% a year.",
        creep=exact(assumptions.effort_creep),
    )
    note = Prose(creep if relative and assumptions.effort_creep else "")
    return [index_fit_figure(frame, study.stock, judged), note]

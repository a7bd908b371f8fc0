"""The priors of a CMSY++ study: where each came from, and how far the data moved it."""

from math import lgamma, pi, sqrt

import numpy as np
import pandas as pd
from matplotlib.axes import Axes
from matplotlib.ticker import MaxNLocator

from sardina.inputs.topics.cmsy import Study
from sardina.language import tr
from sardina.models.cmsy.classifier import GATE, MOMENTS, classifiers, features
from sardina.models.cmsy.model import Fit, beta_shapes, rk_prior
from sardina.models.cmsy.series import Array
from sardina.report import style
from sardina.report.blocks import Figure, Prose, Table
from sardina.report.cmsy.fits import unconverged
from sardina.report.fan import shared_legend
from sardina.report.numbers import listing, number, percent


def origin(study: Study, name: str) -> str:
    """Whether a range is stated, assumed or a default."""
    if name in study.assumed:
        return "assumed"
    return "stated" if name in study.sources else "default"


def names(study: Study) -> dict[str, str]:
    """The reader's name for each prior."""
    return {
        "r": tr("r (per year)"),
        "k": f"k ({tr(study.unit)})",
        **{
            moment: tr("B/k in {season}", season=study.stock.season(year))
            for moment, year in _years(study).items()
        },
    }


def _years(study: Study) -> dict[str, int]:
    years = study.prepared.years
    marked = int(years[0]), study.prepared.intermediate_year, int(years[-1])
    return dict(zip(MOMENTS, marked, strict=True))


def _source(study: Study, name: str) -> str:
    prepared = study.prepared
    if name in study.sources:
        return tr(study.sources[name])
    if name == "r":
        return {
            "high": tr("The range for high resilience."),
            "medium": tr("The range for medium resilience."),
            "low": tr("The range for low resilience."),
            "very_low": tr("The range for very low resilience."),
        }[str(prepared.assumptions.resilience)]
    if name == "k":
        return tr("The largest catches and the range of r.")
    if features(prepared.catch, prepared.intermediate_year - int(prepared.years[0]))[name] >= GATE:
        return tr("The fixed range for catches well above the prior of MSY.")
    record = classifiers()[name]
    return tr(
        "A classifier of catch histories. It is right for {accuracy} of the stocks that it was not "
        "trained on, against {baseline} for always giving the commoner answer.",
        accuracy=percent(record.accuracy, 1),
        baseline=percent(record.baseline, 1),
    )


def priors(study: Study) -> tuple[Table, Prose]:
    """Each range with its origin and source."""
    prepared, years = study.prepared, _years(study)
    ranges = {"r": prepared.ranges["r"], "k": prepared.k_range} | prepared.ranges
    data = pd.DataFrame(
        [
            (name, years.get(name), *ends, "derived" if name == "k" else origin(study, name))
            for name, ends in ranges.items()
        ],
        columns=["prior", "year", "low", "high", "origin"],
    ).astype({"year": "Int64", "low": float, "high": float})
    table = Table(
        "priors",
        data,
        tr("The prior ranges. An assumed range has no source that measured it."),
        {
            "prior": tr("Prior"),
            "low": tr("Lower limit"),
            "high": tr("Upper limit"),
            "origin": tr("Origin"),
            "source": tr("Source"),
        },
        labels=names(study)
        | {
            "stated": tr("stated"),
            "assumed": tr("assumed"),
            "default": tr("default"),
            "derived": tr("derived"),
        },
        shown=data.assign(source=[_source(study, name) for name in ranges]),
    )
    notes = []
    if defaults := [names(study)[m] for m in MOMENTS if m in prepared.defaults]:
        notes.append(
            tr(
                "These priors are defaults, read from the same catches that the model fits: "
                "{priors}. Replace them with independent knowledge where there is any.",
                priors=listing(defaults),
            )
        )
    if "intermediate_year" in prepared.defaults:
        notes.append(tr("The intermediate year was chosen from the catches."))
    return table, Prose(*notes)


def learning_figure(study: Study, fit: Fit) -> Figure:
    """The prior and the posterior of r, k, MSY and the three B/k."""
    figure, grid = style.canvas(2, 3, height=4.6)
    titles, (mean, covariance) = names(study), rk_prior(fit.prepared)
    lognormals = (
        (titles["r"], fit.r, mean[0], covariance[0, 0]),
        (titles["k"], fit.k, mean[1], covariance[1, 1]),
        (
            f"{tr('MSY')} ({tr(study.unit)})",
            fit.r * fit.k / 4,
            mean.sum() - np.log(4),
            covariance.sum(),
        ),
    )
    for axes, (title, draws, centre, variance) in zip(grid[0], lognormals, strict=True):
        ends = np.r_[np.exp(centre + sqrt(variance) * np.array([-3, 3])), draws.min(), draws.max()]
        x = np.linspace(ends.min(), ends.max(), 200)
        density = np.exp(-((np.log(x) - centre) ** 2) / (2 * variance))
        _overlay(axes, title, draws, x, density / (x * sqrt(2 * pi * variance)))
    for axes, (moment, year) in zip(grid[1], _years(study).items(), strict=True):
        a, b = beta_shapes(*fit.prepared.ranges[moment])
        x = np.linspace(0.005, 0.995, 200)
        scale = lgamma(a + b) - lgamma(a) - lgamma(b)
        density = np.exp(scale + (a - 1) * np.log(x) + (b - 1) * np.log1p(-x))
        _overlay(axes, titles[moment], fit.depletion[:, year - fit.prepared.years[0]], x, density)
    figure.supylabel(tr("Probability density"), fontsize="medium")
    shared_legend(figure)
    low, high = fit.prepared.ranges["end"]
    lower, upper = np.quantile(fit.depletion[:, -1], [0.025, 0.975])
    message = tr(
        "The last year's B/k went from a prior range of {low} to {high} to a 95% interval of "
        "{lower} to {upper}.",
        low=number(low, 2),
        high=number(high, 2),
        lower=number(lower, 2),
        upper=number(upper, 2),
    )
    caption = tr("Priors and posteriors of {method}.", method=fit.method.upper())
    alt = tr("Histograms of r, k, MSY and B/k, each under the curve of its prior.")
    caption = " ".join([caption, message, *unconverged(fit)])
    return Figure("prior_posterior", figure, caption, f"{alt} {message}")


def _overlay(axes: Axes, title: str, draws: Array, x: Array, density: Array) -> None:
    heights, edges = np.histogram(draws, 30, density=True)
    axes.stairs(heights, edges, fill=True, color=style.BLUE, alpha=0.5, label=tr("Posterior"))
    axes.plot(x, density, color=style.BLACK, ls="--", lw=1.2, label=tr("Prior"))
    axes.set(title=title, yticks=[])
    axes.xaxis.set_major_locator(MaxNLocator(3 if x[-1] < 1e5 else 2))

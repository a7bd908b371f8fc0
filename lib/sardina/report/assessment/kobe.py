"""The Kobe plot of an assessment."""

import numpy as np

from sardina.inputs.stock import Stock
from sardina.language import mark, tr
from sardina.models.assessment import Assessment
from sardina.report import style
from sardina.report.assessment.estimates import likeliest_state
from sardina.report.assessment.series import RATIOS, TALLEST, span
from sardina.report.assessment.wording import captioned, msy_caveat, worded
from sardina.report.blocks import Figure
from sardina.report.numbers import percent, probability
from sardina.report.quadrants import draw_quadrants

_NAMES = {
    "both": mark("Overfished and overfishing"),
    "overfishing": mark("Overfishing only"),
    "overfished": mark("Overfished only"),
    "healthy": mark("Neither"),
}


def kobe_figure(assessment: Assessment, stock: Stock, name: str = "kobe") -> Figure:
    """The stock's path, the last season's draws, and the share of them in each quadrant."""
    series = assessment.series
    path = series[list(RATIOS)].to_numpy(float)
    cloud = assessment.draws.reindex(columns=list(RATIOS)).dropna().to_numpy(float)
    reach = np.where(np.isfinite(path), path, 0).max(axis=0, initial=1.8)
    if len(cloud):
        most = np.quantile(cloud, 0.99, axis=0, method="higher")
        reach = np.clip(most, reach, TALLEST * reach)
    right, top = 1.1 * reach

    figure, axes = style.canvas(height=5.4)
    chances = assessment.quadrants() if len(cloud) else {}
    labels = {state: tr(text) for state, text in _NAMES.items()}
    labels |= {state: f"{labels[state]}: {probability(p)}" for state, p in chances.items()}
    draw_quadrants(axes, labels, right, top)
    axes.set(xlabel=worded(RATIOS[0]), ylabel=worded(RATIOS[1]))
    seasons = span(series, stock)
    notes = [msy_caveat(assessment)]
    if len(cloud):
        label = tr("Draws for {season}", season=seasons["last"])
        axes.plot(*cloud.T, ".", color=style.GREY, alpha=0.35, mew=0, label=label)
        notes.append(tr("Percentages are the probabilities of the quadrants in the last season."))
        if beyond := float((cloud > (right, top)).any(axis=1).mean()):
            notes.append(tr("They include draws off the axes ({share}).", share=percent(beyond)))
    else:
        notes.append(likeliest_state(assessment))
    axes.plot(*path.T, "o-", color=style.BLACK, lw=1, ms=3, label=tr("Seasons"))
    for row, marker, face, end in ((0, "s", "white", "first"), (-1, "^", style.SKY, "last")):
        axes.plot(*path[row], marker, ms=10, mfc=face, mec=style.BLACK, label=seasons[end])
    if not np.isfinite(path).all():
        notes.append(tr("Seasons of unknown status are not drawn."))
    figure.legend(loc="outside lower center", ncols=4)

    caption = tr("Kobe plot: the stock's path from {first} to {last}.", **seasons)
    alt = tr("Kobe plot of F/Fmsy against B/Bmsy from {first} to {last}.", **seasons)
    message = likeliest_state(assessment)
    return Figure(name, figure, captioned(assessment, caption, *notes), f"{alt} {message}")

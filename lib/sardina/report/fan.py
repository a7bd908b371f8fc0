"""Fan charts: the median of many trajectories inside bands of their quantiles."""

import numpy as np
from matplotlib.artist import Artist
from matplotlib.axes import Axes
from matplotlib.figure import Figure
from numpy.typing import ArrayLike

from sardina.language import tr
from sardina.management.risk.probability import FAN
from sardina.report.numbers import percent
from sardina.report.style import BAND, BLUE


def draw_fan(axes: Axes, x: ArrayLike, quantiles: ArrayLike, colour: str = BLUE) -> None:
    """Draw what `fan_quantiles` returns: a row for each level of `FAN`, a column for each x."""
    x, rows = np.asarray(x), np.asarray(quantiles)
    middle = len(FAN) // 2
    axes.plot(x, rows[middle], color=colour, marker="o" if len(x) == 1 else "", label=tr("Median"))
    for i in range(middle):
        label = tr("Middle {share} of draws", share=percent(FAN[-1 - i] - FAN[i]))
        opacity = BAND * (i + 1)
        axes.fill_between(x, rows[i], rows[-1 - i], color=colour, alpha=opacity, lw=0, label=label)


def shared_legend(figure: Figure, columns: int = 5) -> None:
    """One legend below the panels, with each label once."""
    entries: dict[str, Artist] = {}
    for axes in figure.axes:
        handles, labels = axes.get_legend_handles_labels()
        entries.update(zip(labels, handles, strict=True))
    figure.legend(list(entries.values()), list(entries), loc="outside lower center", ncols=columns)

"""The ground of every Kobe plot."""

from collections.abc import Mapping
from typing import TYPE_CHECKING

from sardina.report import style

if TYPE_CHECKING:
    from matplotlib.axes import Axes

# Each state's colour, and whether it is on the right and at the top.
_QUADRANTS = {
    "both": (style.RED, False, True),
    "overfishing": (style.ORANGE, True, True),
    "overfished": (style.PINK, False, False),
    "healthy": (style.GREEN, True, False),
}


def draw_quadrants(axes: "Axes", labels: Mapping[str, str], right: float, top: float) -> None:
    """Shade the quadrants, and label each beside its corner so that colour is not needed."""
    for state, (colour, east, north) in _QUADRANTS.items():
        x, y = (1, right) if east else (0, 1), (1, top) if north else (0, 1)
        axes.fill_between(x, *y, color=colour, alpha=style.BAND, lw=0, zorder=0)
        axes.annotate(
            labels[state],
            (float(east), float(north)),
            xycoords="axes fraction",
            xytext=(0, 4 if north else -20),
            textcoords="offset points",
            ha="right" if east else "left",
            va="bottom" if north else "top",
            fontweight="bold",
        )
    axes.axhline(1, color=style.GREY, lw=1)
    axes.axvline(1, color=style.GREY, lw=1)
    axes.set(xlim=(0, right), ylim=(0, top))
    axes.grid(False)

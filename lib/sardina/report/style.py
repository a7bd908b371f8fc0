"""The one look of every figure."""

import textwrap
import warnings
from io import BytesIO
from typing import Any

import matplotlib as mpl
from matplotlib.axes import Axes
from matplotlib.backends.backend_agg import FigureCanvasAgg
from matplotlib.figure import Figure
from matplotlib.rcsetup import cycler
from matplotlib.ticker import FuncFormatter, MaxNLocator

from sardina.report.numbers import exact

# Okabe and Ito's palette, which stays distinct under the common forms of colour blindness.
COLOURS = ("#0072B2", "#D55E00", "#009E73", "#CC79A7", "#E69F00", "#56B4E9", "#000000")
BLUE, RED, GREEN, PINK, ORANGE, SKY, BLACK = COLOURS
GREY = "#666666"
DASHES = ("-", "--", "-.", ":", (0, (5, 1, 1, 1, 1, 1)), (0, (1, 3)), (0, (8, 2)))
BAND = 0.18  # opacity of an uncertainty band
WIDTH = 7.2  # inches

_STYLE: dict[Any, Any] = {
    "axes.prop_cycle": cycler(color=COLOURS),
    "axes.spines.top": False,
    "axes.spines.right": False,
    "axes.grid": True,
    "axes.axisbelow": True,
    "axes.titlesize": 10.5,
    "axes.titlelocation": "left",
    "axes.formatter.useoffset": False,
    "grid.color": "#E8E8E8",
    "font.size": 10,
    "legend.frameon": False,
    "legend.fontsize": 9,
    "lines.markersize": 4.5,
    "image.cmap": "cividis",
    "savefig.dpi": 130,
    "text.parse_math": False,  # a user's "US$" is text
}


def canvas(
    rows: int = 1, columns: int = 1, *, height: float | None = None, **options: Any
) -> tuple[Figure, Any]:
    """A page-wide figure and its axes; ``options`` go to `Figure.subplots`."""
    mpl.rcParams.update(_STYLE)
    figure = Figure(figsize=(WIDTH, height or 1.6 + 2.0 * rows), layout="constrained")
    return figure, figure.subplots(rows, columns, **options)


def year_axis(axes: Axes, season: Any = str) -> None:
    """Whole years along x, written by ``season`` (pass `Stock.season`)."""
    ticks = 4 if axes.get_position().width < 0.5 else 8
    axes.xaxis.set_major_locator(MaxNLocator(ticks, integer=True, steps=[1, 2, 5, 10]))
    axes.xaxis.set_major_formatter(FuncFormatter(lambda year, _: season(round(year))))


def folded(name: str, width: int = 32) -> str:
    """A user's name on as many lines as it needs; by default, to head half a figure."""
    return textwrap.fill(name, width)


def legend_name(name: str) -> str:
    """A user's name as a label. Matplotlib leaves one that starts with _ out of the legend."""
    name = folded(name, 45)
    return f"\N{ZERO WIDTH SPACE}{name}" if name.startswith("_") else name


def plain_ticks(axis: Any) -> None:
    """Ticks such as 250,000 or 0.01, on a linear or a logarithmic axis."""
    axis.set_major_formatter(FuncFormatter(lambda x, _: exact(round(x, 12))))
    if axis.get_scale() == "log":
        low, high = axis.get_view_interval()
        if high < 200 * low:
            axis.set_major_locator(mpl.ticker.LogLocator(subs=(1, 2, 5)))
        axis.set_minor_formatter(mpl.ticker.NullFormatter())


def finish(figure: Figure) -> None:
    """Give logarithmic axes, and axes of large numbers, ticks that need no maths or multiplier."""
    for axes in figure.axes:
        for axis in (axes.xaxis, axes.yaxis):
            formatter = axis.get_major_formatter()
            large = max(map(abs, axis.get_view_interval())) >= 1e4
            if isinstance(formatter, mpl.ticker.LogFormatter) or (
                isinstance(formatter, mpl.ticker.ScalarFormatter) and large
            ):
                plain_ticks(axis)


def png(figure: Figure) -> bytes:
    """The finished figure. The same figure gives the same bytes."""
    image = BytesIO()
    finish(figure)
    with warnings.catch_warnings():
        # A letter that the font lacks shows as a box; the warning would put a path on the page.
        warnings.filterwarnings("ignore", "Glyph .* missing from")
        if layout := figure.get_layout_engine():  # left to savefig, it would cost a second drawing
            FigureCanvasAgg(figure)
            figure.set_dpi(_STYLE["savefig.dpi"])
            layout.execute(figure)
            figure.set_layout_engine(None)
        figure.savefig(image, format="png", metadata={"Software": None})
    return image.getvalue()

"""A simulated stock's truth, drawn over an estimate of it."""

from typing import Literal

import pandas as pd
from matplotlib.axes import Axes

from sardina.inputs.stock import Stock
from sardina.language import tr
from sardina.report.style import BLACK

Quantity = Literal["biomass", "ssb", "recruits", "f"]


def true_series(stock: Stock, quantity: Quantity, unit: str | None = None) -> pd.Series | None:
    """The truth by year, in ``unit`` or the table's own; None unless the stock is simulated."""
    if stock.file.status != "simulated" or "truth" not in stock.tables:
        return None
    factor = stock.factor("truth", quantity, unit) if unit else 1.0
    return stock.table("truth").set_index("year")[quantity] * factor


def draw_truth(
    axes: Axes, stock: Stock, quantity: Quantity, unit: str | None = None, per: float = 1.0
) -> bool:
    """Draw the truth divided by ``per``, and say whether there is one. Call it before `legend`."""
    if (series := true_series(stock, quantity, unit)) is None:
        return False
    label = tr("Truth (simulated)")
    axes.plot(series.index, series / per, color=BLACK, ls="--", lw=1.2, zorder=5, label=label)
    return True

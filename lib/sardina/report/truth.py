"""A simulated stock's truth, to set beside an estimate of it."""

from typing import Literal

import pandas as pd

from sardina.inputs.stock import Stock

Quantity = Literal["biomass", "ssb", "recruits", "f"]


def true_series(stock: Stock, quantity: Quantity, unit: str | None = None) -> pd.Series | None:
    """The truth by year, in ``unit`` or the table's own; None unless the stock is simulated."""
    if stock.file.status != "simulated" or "truth" not in stock.tables:
        return None
    factor = stock.factor("truth", quantity, unit) if unit else 1.0
    return stock.table("truth").set_index("year")[quantity] * factor

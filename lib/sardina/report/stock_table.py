"""The controls above a long table of stocks. `_static/stocks.js` makes them work."""

import json
import math
from collections.abc import Sequence
from html import escape

from sardina.language import tr
from sardina.report import summary

MOST_LISTED = 12
"""With more than this, the table gets controls, and a sidebar holds only its own stock."""


def table_controls(stocks: Sequence[summary.Findings]) -> str:
    """A search box, a choice of status and of checks, and the numbers to sort by."""
    headings = [tr("Stock"), *summary.comparison_headings()]
    pressures = [f.lead.estimate("f_over_fmsy")[0] if f.lead else math.nan for f in stocks]
    limits = [f.quoted.catch if f.quoted else math.nan for f in stocks]
    numbers = {
        headings.index(name): [float(x) if math.isfinite(x) else None for x in values]
        for name, values in ((tr("F/Fmsy"), pressures), (tr("Advice"), limits))
    }
    choices = "".join(
        f'<label>{escape(name)}<select data-column="{headings.index(name)}">'
        f'<option value="">{escape(tr("All stocks"))}</option></select></label>'
        for name in (tr("Status"), tr("Checks"))
    )
    return (
        "```{raw} html\n"
        f'<div class="stock-filter" data-numbers="{escape(json.dumps(numbers))}" hidden>'
        f'<label>{escape(tr("Find a stock"))}<input type="search"></label>{choices}'
        "<output></output></div>\n```"
    )

"""How the estimates change as the latest seasons are left out."""

from collections.abc import Sequence
from itertools import cycle

import pandas as pd

from sardina.inputs.stock import Stock
from sardina.language import tr
from sardina.models.assessment import Assessment
from sardina.models.diagnostics import RHO_RANGE, Peel, mohn_rho, peel_error
from sardina.report import style
from sardina.report.assessment.series import draw_series, frame_panels, panels, span
from sardina.report.assessment.wording import captioned, worded
from sardina.report.blocks import Figure, Table
from sardina.report.fan import shared_legend
from sardina.report.numbers import exact, fixed, listing


def _signed(x: float) -> str:
    return fixed(x, 3)


def _left_out(peels: Sequence[Peel]) -> str:
    if not (failed := [peel.peel for peel in peels if not peel.converged]):
        return ""
    return tr("Peels that did not converge are left out of rho: {peels}.", peels=listing(failed))


def retrospective_figure(
    assessment: Assessment,
    peels: Sequence[Peel],
    stock: Stock,
    columns: Sequence[str],
    unit: str | None = None,
) -> Figure:
    """A panel for each column. Given the catch's ``unit``, the axes state their units."""
    figure, axes = panels(len(columns))
    rhos = []
    for panel, column in zip(axes, columns, strict=True):
        draw_series(panel, assessment.series, column, tr("All seasons"))
        for peel, colour, marker in zip(peels, cycle(style.COLOURS[1:]), cycle("os^Dv")):
            if peel.series.empty:
                continue
            label = tr("Peel {n}", n=peel.peel)
            panel.plot(
                peel.series["year"],
                peel.series[column],
                color=colour if peel.converged else style.GREY,
                ls="-" if peel.converged else ":",
                lw=1.1,
                marker=marker if peel.converged else "x",
                markevery=[-1],
                label=label if peel.converged else tr("Peel {n}, not converged", n=peel.peel),
            )
        rho = _signed(mohn_rho(assessment.series, peels, column))
        panel.set(title=tr("Mohn's rho: {rho}", rho=rho), ylabel=worded(column, unit))
        rhos.append(f"{rho} ({worded(column)})")
    note = frame_panels(axes, stock)
    shared_legend(figure, 4 if all(peel.converged for peel in peels) else 3)
    caption = tr("Retrospective analysis. Peel n is the fit without the last n seasons.")
    alt = tr(
        "Line charts from {first} to {last} of the full fit and its peels. Mohn's rho is {rhos}.",
        rhos=listing(rhos),
        **span(assessment.series, stock),
    )
    caption = captioned(assessment, caption, _left_out(peels), note)
    return Figure("retrospective", figure, caption, alt)


def retrospective_table(
    assessment: Assessment, peels: Sequence[Peel], columns: Sequence[str]
) -> Table:
    """Each peel's relative difference from the full fit, and a last row ``mohn_rho``."""
    full = assessment.series
    rows: list[list[object]] = [
        [str(peel.peel), peel.converged, *(peel_error(full, peel, c) for c in columns)]
        for peel in peels
    ]
    rows.append(["mohn_rho", None, *(mohn_rho(full, peels, c) for c in columns)])
    caption = tr(
        "Each peel's last estimate, as a relative difference from the full fit. Mohn's rho is "
        "their mean; for a short-lived species it should lie between {low} and {high}.",
        low=exact(RHO_RANGE[0]),
        high=exact(RHO_RANGE[1]),
    )
    return Table(
        "retrospective",
        pd.DataFrame(rows, columns=["peel", "converged", *columns]),
        captioned(assessment, caption, _left_out(peels)),
        {"peel": tr("Peel"), "converged": tr("Converged"), **{c: worded(c) for c in columns}},
        labels={"mohn_rho": tr("Mohn's rho")},
        formats=dict.fromkeys(columns, _signed),
    )

"""The fit to indices of abundance."""

import numpy as np
import pandas as pd

from sardina.inputs.stock import Stock
from sardina.language import tr
from sardina.models.assessment import Assessment
from sardina.report import style
from sardina.report.assessment.series import draw_series, frame_panels, span
from sardina.report.assessment.wording import series_name, standing
from sardina.report.blocks import Figure
from sardina.report.fan import shared_legend
from sardina.report.numbers import number


def index_fit_figure(
    frame: pd.DataFrame, stock: Stock, assessment: Assessment | None = None
) -> Figure:
    """A row for each survey: its fit, and its log residuals.

    ``frame`` has survey, year, observed and predicted, and may have the prediction's lower and
    upper limits. Pass the ``assessment`` so that the caption says if it is not accepted.
    """
    surveys = frame.groupby("survey", sort=False)
    figure, grid = style.canvas(surveys.ngroups, 2, squeeze=False, sharex=True)
    caption = [tr("Observed and fitted indices. Long runs of residuals of one sign show misfit.")]
    alt = [tr("Charts of indices and residuals from {first} to {last}.", **span(frame, stock))]
    for (fit, misfit), (name, group) in zip(grid, surveys, strict=True):
        survey = series_name(str(name))
        rows = group.sort_values("year").rename(
            columns={"lower": "predicted_lower", "upper": "predicted_upper"}
        )
        draw_series(fit, rows, "predicted", tr("Fitted"))
        fit.plot(rows["year"], rows["observed"], "o", color=style.BLACK, ms=3, label=tr("Observed"))
        fit.set(title=style.folded(survey), ylabel=tr("Index"))

        usable = rows[(rows["observed"] > 0) & (rows["predicted"] > 0)]
        residuals = pd.Series(np.log(usable["observed"] / usable["predicted"]))
        misfit.axhline(0, color=style.GREY, lw=1)
        misfit.vlines(usable["year"], 0, residuals, color=style.BLUE, lw=1)
        misfit.plot(usable["year"], residuals, "o", color=style.BLUE, ms=3)
        misfit.set(title=tr("Residuals"), ylabel=tr("ln(observed/fitted)"))
        if lost := int(rows["observed"].count()) - len(usable):
            caption.append(
                tr("Observations of {survey} with no log residual: {n}.", survey=survey, n=lost)
            )
        size = number(float(np.sqrt((residuals**2).mean())), 2)
        alt.append(tr("The typical log residual of {survey} is {size}.", survey=survey, size=size))
    caption += [frame_panels(list(grid[:, 0]), stock), standing(assessment) if assessment else ""]
    shared_legend(figure)
    return Figure("index_fit", figure, " ".join(filter(None, caption)), " ".join(alt))

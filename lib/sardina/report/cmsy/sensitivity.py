"""How far the status moves with the prior of the last year's B/k."""

import pandas as pd

from sardina.language import tr
from sardina.models.assessment import Assessment
from sardina.models.cmsy.analysis import RATIOS
from sardina.report import style
from sardina.report.assessment import captioned
from sardina.report.assessment.wording import worded
from sardina.report.blocks import Figure, Prose, Table
from sardina.report.cmsy.fits import interval
from sardina.report.fan import shared_legend
from sardina.report.numbers import number, percent


def movement(trials: pd.DataFrame) -> str:
    """The span of status over the fits that converged, and whether a verdict changes in it."""
    if len(trials) == 1:
        return tr("The fit did not converge, so it was not repeated with other priors.")
    good = trials[trials["converged"]]
    if len(good.drop_duplicates(["low", "high"])) < 2:
        return tr("Too few fits converged to show how status depends on the last-year prior.")
    b, f = (good[ratio] for ratio in RATIOS)
    sentences = [
        tr(
            "With other priors for the last year's B/k, from very low to nearly unfished, B/Bmsy "
            "moves between {b_low} and {b_high}, and F/Fmsy between {f_low} and {f_high}.",
            b_low=number(b.min()),
            b_high=number(b.max()),
            f_low=number(f.min()),
            f_high=number(f.max()),
        )
    ]
    if b.min() < 1 <= b.max():
        sentences.append(tr("That prior decides whether the stock is called overfished."))
    if f.min() <= 1 < f.max():
        sentences.append(tr("The verdict on overfishing changes with it."))
    if failed := len(trials) - len(good):
        sentences.append(tr("Fits left out because they did not converge: {n}.", n=failed))
    return " ".join(sentences)


def sensitivity(assessment: Assessment, trials: pd.DataFrame) -> list[Figure | Table | Prose]:
    """Status under each prior, as a figure and a table."""
    if len(trials) == 1:
        return [Prose(movement(trials))]
    labels = {
        "used": tr("As used here"),
        "very_low": tr("Very low B/k"),
        "medium": tr("Medium B/k"),
        "high": tr("High B/k"),
        "nearly_unfished": tr("Nearly unfished"),
    }
    named = [
        f"{labels[prior]} ({low:.2f}–{high:.2f})"
        for prior, low, high in zip(trials["prior"], trials["low"], trials["high"], strict=True)
    ]
    limits = {r: trials[[r, f"{r}_lower", f"{r}_upper"]].to_numpy(float) for r in RATIOS}
    figure, panels = style.canvas(1, 2, height=3.0, sharey=True)
    for axes, ratio in zip(panels, RATIOS, strict=True):
        axes.axvline(1, color=style.GREY, lw=1, ls=":")
        for row, (middle, lower, upper) in enumerate(limits[ratio]):
            colour = style.RED if trials["prior"].iloc[row] == "used" else style.BLUE
            axes.plot([lower, upper], [row, row], color=colour)
            if trials["converged"].iloc[row]:
                axes.plot(middle, row, "o", color=colour, ms=6)
            else:
                axes.plot(middle, row, "x", color=style.BLACK, ms=8, label=tr("Not converged"))
        axes.set_xlabel(worded(ratio))
    panels[0].set(xlim=(0, None), ylim=(len(named) - 0.5, -0.5))
    panels[0].set_yticks(range(len(named)), named)
    panels[1].set_xscale("log")
    if not trials["converged"].all():
        shared_legend(figure)
    caption = tr("Status in the last season under each prior range of B/k, with 95% intervals.")
    alt = tr("Dot charts of B/Bmsy and F/Fmsy, with a row for each prior.")
    message = movement(trials)
    table = Table(
        "sensitivity",
        trials,
        captioned(assessment, tr("The same fits in numbers.")),
        {
            "prior": tr("Prior of the last year's B/k"),
            **{ratio: worded(ratio) for ratio in RATIOS},
            "overfished": tr("Probability of being overfished"),
            "converged": tr("Converged"),
        },
        formats={"overfished": percent},
        shown=trials.assign(prior=named, **{r: [interval(*x) for x in limits[r]] for r in RATIOS}),
    )
    caption = captioned(assessment, caption, message)
    return [Figure("sensitivity", figure, caption, f"{alt} {message}"), table]

"""The short answer, and what the analysis was told."""

import numpy as np
import pandas as pd

from sardina.inputs.topics.cohorts import Study
from sardina.language import tr
from sardina.models.cohorts import Classes, LengthCohort
from sardina.report.blocks import Blocks, Prose, Table
from sardina.report.cohorts.names import spans
from sardina.report.numbers import exact, number


def short_answer(
    study: Study, series: pd.DataFrame | None, classes: Classes | None, steady: LengthCohort | None
) -> Prose:
    """From the best method that the stock's data allow."""
    if series is not None:
        text = _history(study, series)
    elif classes and study.at_age:
        totals = classes.numbers.sum(axis=1)
        last = np.flatnonzero(~np.isnan(totals))[-1]
        text = tr(
            "There are too few years of catch by age to follow year classes through the fishery. "
            "If the stated catchability is right, the catch of {year} implies {n} million fish "
            "aged {age} or more. That figure is only as good as the catchability.",
            year=study.stock.season(study.at_age.catches.years[last]),
            n=number(totals[last]),
            age=study.at_age.catches.ages[0],
        )
    elif steady:
        text = tr(
            "The data do not allow year classes to be followed. If the stock is steady, its "
            "lengths imply that {n} million fish reach {length} cm each year.",
            n=number(steady.numbers[0]),
            length=exact(steady.lower[0]),
        )
    else:
        text = tr("These data do not allow abundance to be estimated from the catches.")
    return Prose(text, kind="answer")


def _history(study: Study, series: pd.DataFrame) -> str:
    firm = series[series["converged"]].set_index("year")
    if firm.empty:
        return tr(
            "The catches do not settle the size of this stock in any year. Every estimate depends "
            "on a guess at the latest fishing mortality, so none should guide a catch limit."
        )
    weighed = firm["biomass"].notna().all()
    size = firm["biomass" if weighed else "numbers"]
    values = {
        "high": number(float(f"{size.max():.3g}")),
        "high_year": study.stock.season(size.idxmax()),
        "low": number(float(f"{size.min():.3g}")),
        "low_year": study.stock.season(size.idxmin()),
    }
    if weighed:
        text = tr(
            "Among the years with a firm estimate, the stock was largest in {high_year}, at "
            "about {high} t, and smallest in {low_year}, at {low} t.",
            **values,
        )
    else:
        text = tr(
            "Among the years with a firm estimate, the stock was largest in {high_year}, at "
            "about {high} million fish, and smallest in {low_year}, at {low} million.",
            **values,
        )
    loose = tr(
        "The estimates for {years} are not firm. They rest on a guess at the "
        "latest fishing mortality and should not guide a catch limit.",
        years=spans(study, series.loc[~series["converged"] & series["numbers"].notna(), "year"]),
    )
    return f"{text} {loose}"


def assumptions(study: Study) -> Blocks:
    """The values at age, where they come from, and every warning about the data."""
    blocks: Blocks = []
    cautions = []
    if given := study.at_age:
        frame = pd.DataFrame({"age": given.catches.ages, "m": given.m})
        frame = frame.assign(weight=given.schedule.weight, maturity=given.schedule.maturity)
        caption = tr("Values at age, from the stock's biology.")
        if study.stock.has("mortality"):
            caption = tr("Values at age. M is that of the natural mortality chapter.")
        headings = [tr("Age"), tr("M (per year)"), tr("Weight (g)"), tr("Share mature")]
        known = {c: h for c, h in zip(frame, headings, strict=True) if frame[c].notna().any()}
        blocks.append(Table("schedule", frame, caption, known))
        if frame.isna().any(axis=None):
            blocks.append(Prose(tr("Biomass needs weights, and spawning biomass also maturity.")))
        if given.catches.plus_group:
            age = given.catches.ages[-1]
            blocks.append(Prose(tr("Age {age} is a plus group: it holds all older fish.", age=age)))
        if given.keyed:
            text = tr(
                "These ages come from lengths. A key blurs strong and weak year classes, so "
                "recruitment will look steadier than it was."
            )
            cautions.append(text)
    cautions += [note.fault for note in (*study.notes, *study.remarks)]
    return [*blocks, Prose(" ".join(cautions), kind="caution")] if cautions else blocks

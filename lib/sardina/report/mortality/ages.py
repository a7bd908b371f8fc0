"""Mortality by year of age, and the short answer."""

import numpy as np
import pandas as pd

from sardina.inputs.topics.mortality import Study
from sardina.language import tr
from sardina.models.gnomonic import YEAR, Schedule
from sardina.report import style
from sardina.report.blocks import Figure, Prose, Table
from sardina.report.mortality.names import adult_m, is_uncertain, limits
from sardina.report.numbers import number, percent


def short_answer(study: Study, base: Schedule) -> Prose:
    rate = float(adult_m(base, study.adults))
    course = tr(
        "Each day, natural causes kill about {first} of the eggs and {last} of the oldest animals.",
        first=percent(1 - np.exp(-base.m[0])),
        last=percent(1 - np.exp(-base.m[-1]), 2),
    )
    grown = tr(
        "Over adult life, natural mortality averages {m} per year, from {young} in the first "
        "adult stage to {old} in the last.",
        m=number(rate, 2),
        young=number(base.m[-study.adults] * YEAR, 2),
        old=number(base.m[-1] * YEAR, 2),
    )
    if study.adults == 1:
        grown = tr("Adult natural mortality is {m} per year.", m=number(rate, 2))
    basis = tr(
        "These rates are not measured: they follow from the life span, the number of eggs and a "
        "chosen number of life stages, in a population that just replaces itself."
    )
    return Prose(" ".join([course, grown, basis]), kind="answer")


def ages_table(study: Study, base: Schedule, draws: Schedule) -> Table:
    ages, m = np.array(study.ages), base.at_age(study.ages)
    lower, upper = limits(draws.at_age(ages), is_uncertain(study))
    columns = {
        "age": ages,
        "m": m,
        "m_lower": lower,
        "m_upper": upper,
        "start_day": ages * YEAR,
        "end_day": (ages + 1) * YEAR,
        "extended": (ages + 1) * YEAR > study.life.longevity_days + 1e-6,
        "m_curve": base.curve(np.where(ages > 0, ages, np.nan)),
    }
    headings = {
        "age": tr("Age"),
        "m": tr("M (per year)"),
        "m_lower": tr("Lower 95%"),
        "m_upper": tr("Upper 95%"),
        "extended": tr("Runs past the life span"),
        "m_curve": tr("Smooth curve (per year)"),
    }
    caption = tr(
        "Mortality from each birthday to the next; age 0 starts at spawning. Past the life span "
        "the last stage's rate is carried on."
    )
    return Table("at_age", pd.DataFrame(columns), caption, headings)


def ages_figure(study: Study, base: Schedule, draws: Schedule) -> Figure | None:
    """None for an animal that does not reach its second birthday."""
    ages = np.array(study.ages[1:])
    if len(ages) < 2:
        return None
    m, edges = base.at_age(ages), np.append(ages, ages[-1] + 1)
    figure, axes = style.canvas()
    axes.stairs(
        m, edges, baseline=None, color=style.BLUE, lw=1.8, label=tr("M over each year of age")
    )
    if is_uncertain(study):
        lower, upper = limits(draws.at_age(ages), True)
        axes.stairs(upper, edges, baseline=lower, fill=True, color=style.BLUE, alpha=style.BAND)
    axes.plot(ages, base.curve(ages), "o--", color=style.RED, label=tr("Smooth curve"))
    axes.set(xlabel=tr("Age (years)"), ylabel=tr("M (per year)"), ylim=(0, None))
    style.year_axis(axes)
    axes.legend()
    caption = tr("Mortality from age 1, with a 95% band where uncertainty is stated.")
    alt = tr(
        "Step chart of yearly mortality, from {first} at age 1 to {last} at age {age}.",
        first=number(m[0]),
        last=number(m[-1]),
        age=ages[-1],
    )
    return Figure("at_age", figure, caption, alt)


def ages_meaning(study: Study, base: Schedule) -> Prose:
    if study.life.longevity_days < 2 * YEAR:
        return Prose(tr("The life span is under two years, so use the rates by stage."))
    text = tr(
        "Between the first and the second birthday M is {m}, so {share} survive. That is the "
        "rate for a model with yearly ages, and not the {curve} that the smooth curve gives.",
        m=number(base.at_age(1)[0]),
        share=percent(np.exp(-base.at_age(1)[0])),
        curve=number(base.curve(1)[0]),
    )
    return Prose(text)

"""Pope's approximation, the class-by-class method, and the effect of a constant M."""

import numpy as np
import pandas as pd

from sardina.inputs.topics.cohorts import Study
from sardina.language import tr
from sardina.models.cohorts import Classes, Population
from sardina.report import style
from sardina.report.blocks import Blocks, Figure, Prose, Table
from sardina.report.cohorts.names import not_run, titles
from sardina.report.cohorts.series import at_age_frame
from sardina.report.numbers import number, percent

Found = Population | Classes | None


def pope(exact: Population | None, approximate: Population | None) -> Blocks:
    """How far the approximation lies from the exact solution."""
    if exact is None or approximate is None:
        return [Prose(tr("It needs the same data as the VPA."), lead=tr("Not run for this stock."))]
    gap = np.abs(excess(approximate, exact))
    text = tr(
        "Pope's total abundance differs from the exact one by {usual} in a typical year, and by "
        "{most} at most. The gap grows with M and F; the largest F here is {f} a year.",
        usual=percent(float(np.nanmedian(gap)), 1),
        most=percent(np.nanmax(gap), 1),
        f=number(np.nanmax(exact.f)),
    )
    return [Prose(text)]


def excess(one: Population | Classes, other: Population | Classes) -> pd.Series:
    """How far each year's total abundance lies above the other's, as a share of it."""
    return pd.Series(one.numbers.sum(axis=1)) / pd.Series(other.numbers.sum(axis=1)) - 1


def classes(study: Study, found: Classes | None, exact: Population | None) -> Blocks:
    """Mean abundance and vulnerability at age."""
    if found is None:
        return not_run(study, "classes")
    frame = at_age_frame(study, found)
    means = frame.dropna(subset="numbers").groupby("age", as_index=False).mean().round(6)
    headings = {"age": tr("Age"), "catch": tr("Catch (millions)"), "f": tr("F (per year)")}
    headings |= {"numbers": titles()["numbers"], "vulnerability": tr("Vulnerability")}
    caption = tr("Class-by-class estimates, averaged over the years that have ages and effort.")
    blocks: Blocks = [Table("classes", frame, caption, headings, shown=means)]
    if exact and (gap := excess(found, exact)).notna().any():
        text = tr(
            "These totals run from {low} to {high} of the VPA's, depending on the year. The two "
            "can agree only where catchability has the stated value.",
            low=percent(1 + gap.min()),
            high=percent(1 + gap.max()),
        )
        blocks.append(Prose(text))
    return blocks


def constant_mortality(study: Study, at_age: Found, constant: Found) -> Blocks:
    """The same method with M at age and with one M."""
    if at_age is None or constant is None or (given := study.at_age) is None:
        return not_run(study, "vpa")
    if np.allclose(given.m, given.constant_m):
        return [Prose(tr("M is the same at every age here, so there is nothing to compare."))]
    ages, change = given.catches.ages, excess(constant, at_age)
    figure, (left, right) = style.canvas(1, 2)
    for m, found, line, label in (
        (given.m, at_age, "o-", tr("M at age")),
        (np.full(len(ages), given.constant_m), constant, "s--", tr("Constant M")),
    ):
        left.plot(ages, m, line, label=label)
        right.plot(ages, np.nanmean(found.numbers, axis=0), line)
    left.set(title=tr("M (per year)"), xlabel=tr("Age"), ylim=(0, None))
    right.set(title=tr("Mean abundance (millions)"), xlabel=tr("Age"), ylim=(0, None))
    left.legend()
    text = tr(
        "With a constant M of {m}, total abundance is on average {mean} of that with M at age, "
        "and from {low} to {high} in single years. The catches fit both equally well, so they "
        "cannot say which is right.",
        m=number(given.constant_m, 2),
        mean=percent(1 + change.mean()),
        low=percent(1 + change.min()),
        high=percent(1 + change.max()),
    )
    caption = tr("Two assumptions about M, and the abundance that the VPA gives with each.")
    if isinstance(at_age, Classes):
        caption = tr("Two assumptions about M, and the class-by-class abundance with each.")
    alt = tr("Two line charts of M and abundance against age. {finding}", finding=text)
    return [Figure("constant_m", figure, caption, alt), Prose(text)]

"""The length-age key, catch by stage, and length cohort analysis."""

from collections.abc import Mapping

import numpy as np
import pandas as pd

from sardina.inputs.topics.cohorts import Study
from sardina.language import tr
from sardina.models.cohorts import LengthCohort, stage_shares
from sardina.report import style
from sardina.report.blocks import Blocks, Figure, Prose, Table
from sardina.report.cohorts.names import not_run, spans
from sardina.report.mortality.names import stage_name
from sardina.report.numbers import exact, number, percent


def key(study: Study) -> Blocks:
    """The key, and the ages that it gives the catch."""
    given, lengths, aged = study.key, study.lengths, study.aged
    if given is None or lengths is None or aged is None:
        return not_run(study, "key")
    figure, axes = style.canvas(height=3.2)
    grid = np.linspace(lengths.edges[0], max(lengths.edges[-1], given.mean[-1] + given.sd[-1]), 400)
    for age, mean, curve in zip(given.ages, given.mean, given.density(grid).T, strict=True):
        axes.plot(grid, curve)
        axes.annotate(str(age), (mean, curve.max()), ha="center", va="bottom")
    axes.margins(y=0.1)
    axes.set(xlabel=tr("Length (cm)"), ylabel=tr("Density (per cm)"))
    alt = tr(
        "One bell curve for each age, with means from {low} to {high} cm.",
        low=number(given.mean[0]),
        high=number(given.mean[-1]),
    )
    caption = tr(
        "Lengths at each age, which is written above its curve. Where the curves overlap, "
        "length says little about age."
    )
    index = pd.MultiIndex.from_product([lengths.years, given.ages], names=["year", "age"])
    frame = pd.DataFrame({"catch": aged.catch.ravel()}, index)
    frame["settled"] = np.repeat(aged.settled, len(given.ages))
    headings = {"age": tr("Age"), "catch": tr("From lengths (millions)")}
    text = ""
    if read := study.read:
        cells = pd.MultiIndex.from_product([read.years, read.ages], names=["year", "age"])
        frame["read"] = pd.Series(read.numbers.ravel(), cells)
        headings["read"] = tr("From the table of ages (millions)")
        both = frame.dropna()
        if (total := both["read"].sum()) > 0:
            text = tr(
                "Year by year, the key and the table of ages disagree on the age of {share} of "
                "the catch. The methods below use the table.",
                share=percent((both["catch"] - both["read"]).abs().sum() / total / 2),
            )
    frame = frame.reset_index()
    means = frame.groupby("age", as_index=False).mean().round(6)
    table = Table("keyed_catch", frame, tr("Mean yearly catch at age."), headings, shown=means)
    blocks: Blocks = [Figure("key", figure, caption, alt), table, Prose(text)]
    if years := spans(study, lengths.years[~aged.settled]):
        text = tr("The lengths do not settle the shares of the ages in {years}.", years=years)
        blocks.append(Prose(text, kind="caution"))
    return blocks


def stages(study: Study, starts: Mapping[str, float]) -> Table | None:
    """Catch by stage, for a stock that has stages."""
    if not starts or study.at_age is None:
        return None
    catches = study.at_age.catches
    by_stage = catches.numbers @ stage_shares(catches.ages, np.array(list(starts.values())))
    index = pd.MultiIndex.from_product([catches.years, list(starts)], names=["year", "stage"])
    frame = pd.DataFrame({"catch": by_stage.ravel()}, index).reset_index()
    frame["start"] = frame["stage"].map(starts)
    return Table(
        "catch_at_stage",
        frame,
        tr(
            "Mean yearly catch by stage, from age {age} on. The catch of each age is shared among "
            "the stages by the time spent in each.",
            age=catches.ages[0],
        ),
        {"stage": tr("Stage"), "start": tr("From age (years)"), "catch": tr("Catch (millions)")},
        formats={"stage": stage_name},
        shown=frame.groupby("stage", as_index=False, sort=False).mean(),
    )


def length_cohort(study: Study, found: LengthCohort | None) -> Blocks:
    """Numbers and F by length."""
    if found is None or study.steady is None:
        return not_run(study, "jones")
    _, _, l_inf, k, m, exploitation = study.steady
    figure, (left, right) = style.canvas(1, 2)
    left.plot(found.lower, found.numbers, "o-")
    right.plot(found.lower[:-1], found.f[:-1], "o-")
    right.plot(found.lower[-1], found.f[-1], "o", color=style.BLUE, mfc="white")
    length = tr("Lower limit of the class (cm)")
    left.set(title=tr("Fish (millions a year)"), xlabel=length, ylim=(0, None))
    right.set(title=tr("F (per year)"), xlabel=length, ylim=(0, None))
    text = tr(
        "The mean catch of {years} years implies that {n} million fish reach {first} cm each "
        "year. The highest estimate of F is {f}, in the class from {peak} cm. This takes M as "
        "{m} and F/Z in the largest class as {exploitation}.",
        years=study.steady_years,
        n=number(found.numbers[0]),
        first=exact(found.lower[0]),
        f=number(found.f[:-1].max()),
        peak=exact(found.lower[found.f[:-1].argmax()]),
        m=number(m, 2),
        exploitation=number(exploitation, 2),
    )
    cautions = [
        tr(
            "Recruitment and fishing are taken as steady. For a stock that has risen or "
            "collapsed, the result describes no actual year."
        )
    ]
    if (slowest := m * np.nanmax(found.years)) > 0.3:
        caution = tr(
            "M times the time to cross a class reaches {x}. The approximation worsens as this "
            "grows, so use narrower classes, or pool the largest.",
            x=number(slowest, 2),
        )
        cautions.append(caution)
    caption = tr(
        "The fish that reach each class, and its F, with K = {k} a year and L∞ = {l} cm. The "
        "hollow point is assumed, not estimated.",
        k=exact(k),
        l=exact(l_inf),
    )
    alt = tr("Two line charts of numbers and F against length. {finding}", finding=text)
    return [
        Figure("length_cohort", figure, caption, alt),
        Prose(text),
        Prose(" ".join(cautions), kind="caution"),
    ]

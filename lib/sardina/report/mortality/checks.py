"""How much the rates depend on the egg duration, the adult stage and the number of stages."""

from collections.abc import Mapping
from dataclasses import asdict, replace

import numpy as np
import pandas as pd

from sardina.inputs.topics.mortality import Study
from sardina.language import tr
from sardina.models.gnomonic import YEAR, Schedule, anova, solve
from sardina.report.blocks import Prose, Table
from sardina.report.mortality.names import adult_m, labels
from sardina.report.numbers import number, percent


def adults(study: Study, base: Schedule) -> Prose | None:
    if study.settings.adult_estimates is None:
        return None
    found, ours = study.settings.adult_estimates.value, float(adult_m(base, study.adults))
    text = tr(
        "From day {day} to the end of life, M averages {m} per year. Other estimates for adults "
        "run from {low} to {high}, with a median of {median}; {n} of {total} are higher than ours.",
        day=number(base.start[-study.adults]),
        m=number(ours, 2),
        low=number(min(found), 2),
        high=number(max(found), 2),
        median=number(float(np.median(found)), 2),
        n=sum(m > ours for m in found),
        total=len(found),
    )
    return Prose(text)


def differences(study: Study, by_egg: Mapping[float, Schedule]) -> list[Prose | Table]:
    """Each stage across egg durations, and the adult stages within each egg duration."""
    if study.fecundity is None:
        return [Prose(tr("The analysis of variance needs a distribution of fecundity."))]
    words, rates = labels(study), {days: draws.m for days, draws in by_egg.items()}
    blocks: list[Prose | Table] = []
    if len(rates) > 1:
        tests = [anova([m[:, i] for m in rates.values()]) for i in range(len(study.names))]
        data = pd.DataFrame(map(asdict, tests)).assign(name=study.names)
        caption = tr("Does each stage's M differ between egg durations?")
        text = tr(
            "Across egg stages of {short} to {long} days, the highest M is {first} times the "
            "lowest in the first stage, and {last} times in the last.",
            short=number(min(rates), 2),
            long=number(max(rates), 2),
            first=number(tests[0].ratio),
            last=number(tests[-1].ratio),
        )
        blocks += [_table("anova_eggs", data, caption, {"name": tr("Stage")}, words), Prose(text)]
    if study.adults > 1:
        among = {days: anova(list(m.T[-study.adults :])) for days, m in rates.items()}
        data = pd.DataFrame(map(asdict, among.values())).assign(egg_days=list(among))
        caption = tr("Does M differ between the last {n} stages?", n=study.adults)
        text = tr(
            "In the base case the highest adult rate is {ratio} times the lowest. The method "
            "builds in this difference, so it is no evidence against a constant adult M.",
            ratio=number(among[study.life.egg_days].ratio, 2),
        )
        first = {"egg_days": tr("Egg stage (days)")}
        blocks += [_table("anova_adults", data, caption, first, words), Prose(text)]
    return blocks or [Prose(tr("One egg duration and one adult stage leave nothing to compare."))]


def stage_count(study: Study) -> list[Prose | Table]:
    """The base case with up to two stages fewer or more."""
    life = study.life
    if life.known:
        return [Prose(tr("Known durations belong to these stages, so their number is not varied."))]
    counts = range(max(life.intervals - 2, 2), life.intervals + 3)
    schedules = [solve(replace(life, intervals=n)) for n in counts]
    first, last = float(solve(life).start[-study.adults]), life.longevity_days
    m = [float(s.deaths(first, last)) * YEAR / (last - first) for s in schedules]
    columns = {"intervals": counts, "m_egg": [s.m[0] for s in schedules], "m_adult": m}
    headings = {
        "intervals": tr("Stages"),
        "m_egg": tr("Egg M (per day)"),
        "m_adult": tr("Adult M (per year)"),
    }
    caption = tr("Other numbers of stages. Adult life starts on day {day}.", day=number(first))
    text = tr(
        "With {few} to {many} stages, adult M runs from {low} to {high} per year. The intervals "
        "above leave out this choice, and any error in the life span or in the method itself.",
        few=counts[0],
        many=counts[-1],
        low=number(min(m), 2),
        high=number(max(m), 2),
    )
    return [Table("stage_count", pd.DataFrame(columns), caption, headings), Prose(text)]


def _table(
    name: str, data: pd.DataFrame, caption: str, first: dict[str, str], words: dict[str, str]
) -> Table:
    rest = {
        "f": tr("F statistic"),
        "p": "p",
        "eta_squared": "η²",
        "ratio": tr("Highest ÷ lowest mean"),
    }
    formats = {"p": lambda p: "<0.001" if p < 0.001 else number(p, 2), "eta_squared": percent}
    return Table(name, data[[*first, *rest]], caption, first | rest, words, formats)

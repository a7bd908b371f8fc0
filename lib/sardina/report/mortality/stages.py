"""Mortality by stage, and its uncertainty."""

from collections.abc import Mapping

import numpy as np
import pandas as pd

from sardina.inputs.topics.mortality import Study, rising_stages
from sardina.language import tr
from sardina.models.gnomonic import YEAR, Schedule, solve
from sardina.report import style
from sardina.report.blocks import Figure, Prose, Table
from sardina.report.mortality.names import is_uncertain, labels, limits
from sardina.report.numbers import exact, listing, number, percent


def stages_table(study: Study, by_egg: Mapping[float, Schedule]) -> Table:
    """Every egg duration is saved, and the base case shown. ``by_egg`` varies fecundity alone."""
    frames, varied = [], study.fecundity is not None
    for life in study.lives:
        point, draws = solve(life), by_egg[life.egg_days].m
        lower, upper = limits(draws, varied)
        columns = {
            "egg_days": life.egg_days,
            "stage": range(1, life.intervals + 1),
            "duration_days": point.duration,
            "m_per_day": point.m,
            "name": study.names,
            "start_day": point.start,
            "end_day": point.end,
            "base": life == study.life,
            "m_lower": lower,
            "m_upper": upper,
            "m_mean": draws.mean(axis=0) if varied else np.nan,
            "m_sd": draws.std(axis=0, ddof=1) if varied else np.nan,
            "m_per_year": point.m * YEAR,
            "daily_survival": np.exp(-point.m),
            "survivors": point.survivors,
            "known": [i == 0 or i + 1 in life.known for i in range(life.intervals)],
            "alpha": float(point.alpha),
            "g": float(point.g),
        }
        frames.append(pd.DataFrame(columns))
    data = pd.concat(frames, ignore_index=True)
    caption = tr(
        "The stages with an egg stage of {days} days. Survivors are those of one female's {eggs} "
        "eggs at the end of the stage.",
        days=exact(study.life.egg_days),
        eggs=exact(study.life.fecundity),
    )
    headings = {
        "name": tr("Stage"),
        "duration_days": tr("Duration (days)"),
        "end_day": tr("Ends on day"),
        "m_per_day": tr("M (per day)"),
        "m_per_year": tr("M (per year)"),
        "daily_survival": tr("Daily survival"),
        "survivors": tr("Survivors"),
    }
    formats = {"daily_survival": lambda share: percent(share, 2)}
    return Table("stages", data, caption, headings, labels(study), formats, data[data["base"]])


def stages_meaning(study: Study, base: Schedule) -> list[Prose]:
    words = labels(study)
    text = tr(
        "The stages add up to the life span of {days} days when α = {alpha}. With G = {g}, each "
        "of the {n} stages kills {share} of those who enter it.",
        days=number(study.life.longevity_days),
        alpha=number(float(base.alpha), 4),
        g=number(float(base.g), 4),
        n=study.life.intervals,
        share=percent(1 - float(np.exp(-base.g))),
    )
    known = listing(words[study.names[i - 1]] for i in sorted(study.life.known))
    kept = tr("These stages keep their observed duration: {names}.", names=known) if known else ""
    blocks = [Prose(text, kept)]
    if rising := listing(words[name] for name in rising_stages(study)):
        caution = tr(
            "Mortality rises on entering these stages, because each is shorter than the one "
            "before: {names}. The method expects it to fall with age. Check the known durations "
            "and the number of stages.",
            names=rising,
        )
        blocks.append(Prose(caution, kind="caution"))
    return blocks


def stages_figure(study: Study, base: Schedule, draws: Schedule) -> Figure:
    figure, axes = style.canvas(height=0.28 * study.life.intervals + 1.4)
    rows, words = np.arange(study.life.intervals), labels(study)
    axes.hlines(rows, *limits(draws.m, is_uncertain(study)), color=style.BLUE)
    axes.plot(base.m, rows, "o", color=style.BLUE, label=tr("Gnomonic method"))
    found = study.settings.independent
    others = [(i, m.value) for i, n in enumerate(study.names) if n in found and (m := found[n].m)]
    caption = tr("Mortality by stage, with 95% intervals where uncertainty is stated.")
    if others:
        at = np.array([i for i, _ in others]) + 0.3
        axes.hlines(at, [v[0] for _, v in others], [v[-1] for _, v in others], color=style.RED)
        best = [v[len(v) // 2] for _, v in others]
        axes.plot(best, at, "s", color=style.RED, label=tr("Other studies, with their range"))
        figure.legend(loc="outside upper center", ncols=2)
    axes.set(xscale="log", xlabel=tr("M (per day, logarithmic scale)"))
    axes.set_yticks(rows, [words[name] for name in study.names])
    axes.invert_yaxis()
    alt = tr(
        "Dot chart of daily mortality in {n} stages, from {first} in the first to {last} in the "
        "last.",
        n=len(rows),
        first=number(base.m[0]),
        last=number(base.m[-1]),
    )
    return Figure("stages", figure, caption, alt)


def uncertainty(
    study: Study, base: Schedule, draws: Schedule, by_egg: Mapping[float, Schedule]
) -> list[Prose | Table]:
    """Both sources of uncertainty together, beside that of fecundity alone."""
    if not is_uncertain(study):
        return [Prose(tr("The stock states no uncertainty, so the rates have no intervals."))]
    both, alone = (
        s.m.std(axis=0, ddof=1) / s.m.mean(0) for s in (draws, by_egg[study.life.egg_days])
    )
    (lower, upper), (shortest, longest) = limits(draws.m, True), limits(draws.duration, True)
    columns = {
        "stage": range(1, study.life.intervals + 1),
        "name": study.names,
        "m_per_day": base.m,
        "m_lower": lower,
        "m_upper": upper,
        "duration_lower": shortest,
        "duration_upper": longest,
        "cv_fecundity": alone if study.fecundity else np.nan,
        "cv": both.round(12),
    }
    headings = {
        "name": tr("Stage"),
        "m_per_day": tr("M (per day)"),
        "m_lower": tr("Lower 95%"),
        "m_upper": tr("Upper 95%"),
        "cv_fecundity": tr("CV from fecundity"),
        "cv": tr("Total CV"),
    }
    caption = tr(
        "Mortality over {n:,} draws of all that is uncertain. CV is the standard deviation over "
        "the mean.",
        n=study.settings.draws,
    )
    formats = dict.fromkeys(("cv", "cv_fecundity"), lambda cv: percent(cv, 1))
    table = Table("uncertainty", pd.DataFrame(columns), caption, headings, labels(study), formats)
    notes = []
    if study.fecundity:
        text = tr(
            "Fecundity acts through its logarithm, on every stage alike, with a CV of {cv}.",
            cv=percent(alone[0], 1),
        )
        notes.append(text)
    if study.egg_days:
        text = tr(
            "With the egg duration uncertain, the CV is {first} in the first stage and {last} in "
            "the last.",
            first=percent(both[0], 1),
            last=percent(both[-1], 1),
        )
        notes.append(text)
    stated = (study.settings.fecundity_uncertainty, study.settings.egg_duration_uncertainty)
    if any(one and one.assumed for one in stated):
        notes.append(tr("These intervals rest in part on an assumed distribution."))
    return [table, Prose(" ".join(notes))]

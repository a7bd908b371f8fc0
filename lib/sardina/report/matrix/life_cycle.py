"""The stages, their diagram, and their long-run shares and values."""

import numpy as np
import pandas as pd

from sardina.inputs.topics.matrix import Study
from sardina.language import tr
from sardina.models.gnomonic import YEAR
from sardina.models.matrix import Analysis, Cycle, analyse
from sardina.report.blocks import Figure, Prose, Table
from sardina.report.matrix.common import basis, labels, limits, stage_names
from sardina.report.numbers import number, percent
from sardina.report.style import BLUE, GREY, RED, canvas


def stages(study: Study, cycle: Cycle) -> list[Prose | Table]:
    """The rates, and the entries built from them."""
    columns = {
        "name": (tr("Stage"), study.names),
        "duration_days": (tr("Duration (days)"), cycle.duration),
        "m_per_day": (tr("M (per day)"), cycle.m),
        "f_per_year": (tr("F (per year)"), cycle.f * YEAR),
        "eggs_per_day": (tr("Eggs per female per day"), cycle.eggs),
        "stay": (tr("Stay (P)"), 1 - cycle.leave),
        "advance": (tr("Move on (G)"), np.append(cycle.advance[:-1], np.nan)),
        "births": (tr("Births (B)"), cycle.births),
    }
    frame = pd.DataFrame({key: values for key, (_, values) in columns.items()})
    caption = tr(
        "Rates and matrix entries before calibration, for a step of {hours} hours. Births are "
        "daughters, {share} of the eggs.",
        hours=number(24 * cycle.step.item(), 2),
        share=percent(cycle.female_share),
    )
    notes = []
    if not study.settings.fecundity:
        text = tr(
            "No fecundity is given by stage, so females lay the yearly average from the age of "
            "{days} days. If they mature later, growth is overstated: give fecundity by stage.",
            days=number(cycle.duration[cycle.eggs == 0].sum()),
        )
        notes.append(text)
    if not study.settings.female_share:
        notes.append(tr("No sex ratio is given, so half of the eggs are assumed to be female."))
    headings = {key: heading for key, (heading, _) in columns.items()}
    formats = {"stay": lambda x: number(x, 4)}
    return [Table("rates", frame, caption, headings, labels(study), formats), Prose(*notes)]


def life_cycle_figure(study: Study, cycle: Cycle) -> Figure:
    """The stages from top to bottom, with an arrow for each entry of the matrix."""
    names, n = stage_names(study), len(study.names)
    figure, axes = canvas(height=1.0 + 0.55 * n)
    axes.set(xlim=(-5, 5), ylim=(n - 0.5, -0.5))
    axes.axis("off")

    def arrow(start: tuple[float, float], end: tuple[float, float], **style: object) -> None:
        axes.annotate("", end, start, arrowprops={"arrowstyle": "-|>", "color": GREY} | style)

    for i, name in enumerate(names):
        colour = RED if cycle.eggs[i] else BLUE
        axes.barh(i, 3.2, 0.5, left=-1.6, color="white", edgecolor=colour, linewidth=1.5)
        axes.text(0, i, name, ha="center", va="center")
        arrow((-1.6, i - 0.2), (-1.6, i + 0.2), connectionstyle="arc3,rad=2.2")
        axes.text(-2.4, i, f"P = {number(1 - cycle.leave[i], 4)}", ha="right", va="center")
        if i < n - 1:
            arrow((0, i + 0.23), (0, i + 0.77))
            axes.text(0.15, i + 0.5, f"G = {number(cycle.advance[i])}", va="center", size=9)
        if cycle.eggs[i]:
            axes.plot([1.6, 3.8, 3.8], [i, i, 0], color=RED, linewidth=1)
            axes.text(2.7, i - 0.08, f"B = {number(cycle.births[i])}", ha="center", size=9)
    arrow((3.8, 0), (1.6, 0), color=RED, shrinkA=0)
    caption = tr(
        "The life cycle before calibration. In each step a share P stays, a share G moves on, "
        "and a female has B daughters."
    )
    alt = tr(
        "Diagram of {n} stages, from '{first}' to '{last}'. Each has a loop and leads to the "
        "next, and {spawning} lead back to the first by spawning.",
        n=n,
        first=names[0],
        last=names[-1],
        spawning=int((cycle.eggs > 0).sum()),
    )
    return Figure("life_cycle", figure, caption, alt)


def structure(study: Study, analysis: Analysis, draws: Cycle) -> list[Prose | Table]:
    """The stable stages and reproductive values."""
    drawn = [analyse(_one(draws, i).matrix()) for i in range(len(draws.m))]
    frame = pd.DataFrame({"name": study.names})
    headings = {"name": tr("Stage")}
    for key, heading in (("stable", tr("Stable share")), ("value", tr("Reproductive value"))):
        values = np.reshape([getattr(a, key) for a in drawn], (-1, len(frame)))
        frame[key] = getattr(analysis, key)
        frame[f"{key}_lower"], frame[f"{key}_upper"] = limits(study, values)
        headings |= {key: heading, f"{key}_lower": tr("Lower 95%"), f"{key}_upper": tr("Upper 95%")}
    caption = tr("Each stage's long-run share and its worth in eggs, with 95% limits.")
    names, best = stage_names(study), int(analysis.value.argmax())
    text = tr(
        "The stage '{common}' holds {share} of all individuals. A female is worth most in the "
        "stage '{best}', where she counts for {value} female eggs.",
        common=names[int(analysis.stable.argmax())],
        share=percent(analysis.stable.max()),
        best=names[best],
        value=number(analysis.value[best]),
    )
    table = Table("structure", frame, f"{caption} {basis(study)}", headings, labels(study))
    return [table, Prose(text)]


def _one(draws: Cycle, i: int) -> Cycle:
    f = np.broadcast_to(draws.f, draws.m.shape)[i]
    return Cycle(draws.duration[i], draws.m[i], f, draws.eggs[i], draws.female_share)

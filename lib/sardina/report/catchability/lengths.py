"""The growth matrix, and q at length."""

from collections.abc import Mapping

import numpy as np
import pandas as pd

from sardina.inputs.topics.catchability import Study
from sardina.language import mark, tr
from sardina.models.catchability import Estimate, Seasons, project
from sardina.report.blocks import Blocks, Figure, Prose, Table
from sardina.report.numbers import exact, number, percent
from sardina.report.style import BLACK, BLUE, RED, canvas

FLAGS = {
    "determined": mark("q determined"),
    "undetermined": mark("q not determined"),
    "at_bound": mark("q not determined: at a limit"),
    "among_recruits": mark("survivors mix with recruits"),
    "no_catch": mark("no catch"),
    "not_converged": mark("the fit did not converge"),
}


def growth(study: Study) -> Blocks:
    if (data := study.seasons) is None:
        return [Prose(study.missing, tr("Catchability at length cannot be estimated."))]
    figure, axes = canvas()
    shares = np.ma.masked_less(data.growth, 1e-3)
    mesh = axes.pcolormesh(data.edges, data.edges, shares, vmin=0, vmax=1)
    axes.plot(data.edges, data.edges, ":", color=BLACK)
    axes.set(xlabel=tr("Length now (cm)"), ylabel=tr("Length a year later (cm)"))
    figure.colorbar(mesh, label=tr("Share of the class"))
    caption = tr(
        "Where a year's growth takes each of {n} classes, with K = {k} per year and L∞ = {l} cm. "
        "The dotted line is no growth.",
        n=len(data.lengths), k=exact(data.k), l=exact(data.l_inf),
    )  # fmt: skip
    alt = tr(
        "Grid of length a year later against length now, from {low} to {high} cm.",
        low=exact(data.edges[0]), high=exact(data.edges[-1]),
    )  # fmt: skip
    notes = Prose(*(note.fault for note in study.notes), kind="caution")
    return [Figure("growth_matrix", figure, caption, alt), notes]


def at_length_frame(study: Study, pairs: Mapping[int, Estimate]) -> pd.DataFrame:
    """q of each pair of seasons, under the first of the two."""
    frames = [
        _frame(study.seasons, estimate).assign(season=study.stock.season(year))
        for year, estimate in pairs.items()
        if study.seasons
    ]
    columns = ["season", "length", "q", "lower", "upper", "flag"]
    return pd.concat(frames)[columns] if frames else pd.DataFrame(columns=columns)


def at_length(study: Study, pooled: Estimate | None, pairs: Mapping[int, Estimate]) -> Blocks:
    if (data := study.seasons) is None or pooled is None:
        return [Prose(tr("This step needs two successive seasons of CPUE at length."))]
    frame = _frame(data, pooled)
    table = Table(
        "pooled", frame,
        tr("q per unit of effort, from all pairs of seasons together, with its 95% interval. "
           "Only the values that the data determine are shown."),
        {"length": tr("Length (cm)"), "q": "q", "lower": tr("Lower 95%"), "upper": tr("Upper 95%"),
         "flag": tr("Verdict")},
        {flag: tr(text) for flag, text in FLAGS.items()}, {"length": exact},
        frame.assign(q=frame.q.where(pooled.determined))[frame.flag != "no_catch"],
    )  # fmt: skip
    text = tr(
        "The data determine q in {n} of the {total} classes with a catch. Pairs of seasons used: "
        "{pairs}. Equations: {equations}. The error of a log CPUE is taken as {sigma}.",
        n=pooled.determined.sum(), total=(frame.flag != "no_catch").sum(), pairs=len(pairs),
        equations=pooled.equations, sigma=number(pooled.sigma, 2),
    )  # fmt: skip
    if data.is_catch:
        reading = tr("CPUE is read here through the catch equation.")
    else:
        reading = tr("CPUE is read here as an index of abundance.")
    blocks: Blocks = [table, Prose(f"{text} {reading}")]
    if pooled.determined.any() and not data.length_cv:
        alike = tr(
            "All fish of one length are taken to grow alike. If their growth varies, these q can "
            "be far too low, and their intervals do not show it. Give the spread of length at age "
            "if it is known."
        )
        blocks.append(Prose(alike, kind="caution"))
    if pooled.sigma > 0.7:
        poor = tr(
            "Predictions typically miss by a factor of {factor}, so growth and a steady q describe "
            "these data poorly. Treat even the determined values as rough.",
            factor=number(np.exp(pooled.sigma), 2),
        )
        blocks.append(Prose(poor, kind="caution"))
    return blocks + _last_pair(study, data)


def _last_pair(study: Study, data: Seasons) -> Blocks:
    """The last pair beside the most that its survivors could give."""
    if data.is_catch:
        return []
    row = data.pairs[-1]
    first, second = (study.stock.season(int(year)) for year in data.years[row : row + 2])
    most, seen = project(data, row, np.zeros(len(data.lengths))), data.cpue[row + 1]
    survivors = tr("Survivors of {season}, with no fishing", season=first)
    figure, axes = canvas()
    axes.plot(data.lengths, data.cpue[row], "o-", color=BLUE, label=first)
    axes.plot(data.lengths, most, "--", color=BLUE, label=survivors)
    axes.plot(data.lengths, seen, "s-", color=RED, label=second)
    axes.set(xlabel=tr("Length (cm)"), ylabel=tr("CPUE (fish per unit of effort)"))
    figure.legend(loc="outside lower center", ncols=3)
    totals = tr(
        "With no fishing at all, the fish of {first} would give a CPUE of {most} in {second}. "
        "The CPUE seen was {seen}.",
        first=first, second=second, most=number(most.sum()), seen=number(seen.sum()),
    )  # fmt: skip
    paragraphs = [totals]
    if (excess := np.maximum(seen - most, 0).sum() / seen.sum()) > 0.25:
        paragraphs.append(
            tr(
                "Class by class, {share} of the later CPUE cannot be survivors of the earlier one. "
                "Those fish were recruits or out of the fleet's reach, and no value of q accounts "
                "for them.",
                share=percent(excess),
            )
        )
    if study.given_q is not None:
        given = study.given_q[study.given_q.year == data.years[row]]
        q = given.set_index(given.length.round(6)).q.reindex(data.lengths.round(6)).to_numpy()
        if not np.isnan(q[data.cpue[row] > 0]).any():
            total = number(project(data, row, np.nan_to_num(q)).sum())
            text = tr("The CPUE predicted with the published q is {total}.", total=total)
            paragraphs.insert(1, text)
    caption = tr("CPUE at length in {first} and {second}.", first=first, second=second)
    meaning = Prose(" ".join(paragraphs))
    return [Figure("last_pair", figure, caption, f"{caption} {totals}"), meaning]


def _frame(data: Seasons, e: Estimate) -> pd.DataFrame:
    return pd.DataFrame(
        {"length": data.lengths, "q": e.q, "lower": e.lower, "upper": e.upper, "flag": e.flags}
    )

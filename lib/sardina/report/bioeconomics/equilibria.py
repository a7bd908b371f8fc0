"""Steady states: maximum sustainable yield, maximum economic yield and open access."""

from collections.abc import Iterator, Mapping

import numpy as np
import pandas as pd

from sardina.inputs.topics.bioeconomics import Study
from sardina.language import mark, tr
from sardina.models.bioeconomics.equilibrium import COLLAPSE, Reference, steady_state
from sardina.models.bioeconomics.fishery import Variant
from sardina.report.bioeconomics.answer import replaces_itself
from sardina.report.bioeconomics.names import dollars, labels, variant_name, whole, word
from sardina.report.blocks import Figure, Prose, Table
from sardina.report.numbers import listing
from sardina.report.style import BLUE, GREEN, ORANGE, RED, canvas

References = Mapping[Variant, Mapping[str, Reference]]
"""For each variant that has steady states: ``msy``, ``mey`` and ``open_access``."""

_STATUS = {
    "found": mark("found"),
    "at_limit": mark("beyond the highest F"),
    "none": mark("fishing never pays"),
    "collapse": mark("the stock collapses"),
}
_MARKS = {"msy": ("o", GREEN), "mey": ("s", ORANGE), "open_access": ("^", RED)}


def equilibria(study: Study, references: References) -> Iterator[Prose | Table | Figure]:
    """The curves, the three points on them and what they mean."""
    if not references:
        yield Prose(tr("Recruitment has no density dependence, so there is no steady state."))
        return
    if not replaces_itself(study.fisheries["conserving"]):
        text = tr(
            "The stock cannot replace itself even without fishing, so it has no steady yield."
        )
        yield Prose(text, kind="caution")
        return
    yield _figure(study, references)
    yield _table(study, references)
    yield Prose(*(_meaning(study, variant, points) for variant, points in references.items()))
    folded = [
        f"{word(name)} ({word(variant)})"
        for variant, points in references.items()
        for name, point in points.items()
        if point.past_fold and point.status == "found"
    ]
    if folded:
        text = tr(
            "Catchability rises so fast as the stock falls that a fixed effort would not hold the "
            "stock at these points: {points}.",
            points=listing(folded),
        )
        yield Prose(text, kind="caution")


def _table(study: Study, references: References) -> Table:
    keys = ("effort", "f", "catch", "biomass", "profit")
    data = pd.DataFrame(
        {"variant": variant, "point": name, "status": point.status, "past_fold": point.past_fold}
        | {key: getattr(point.state, key) if point.status == "found" else np.nan for key in keys}
        for variant, points in references.items()
        for name, point in points.items()
    )
    columns = {
        **({"variant": tr("Variant")} if len(references) > 1 else {}),
        "point": tr("Steady state"),
        "effort": tr("Effort ({unit})", unit=tr(study.settings.effort_unit)),
        "catch": tr("Catch (t)"),
        "biomass": tr("Biomass (t)"),
        "profit": tr("Profit (thousand USD)"),
    }
    if (data["status"] != "found").any():
        columns["status"] = tr("Result of the search")
    words = labels(study) | {status: tr(text) for status, text in _STATUS.items()}
    formats = dict.fromkeys(keys[2:4], whole) | {"profit": lambda x: whole(x / 1e3)}
    caption = tr("One year at each steady state, with an environmental index of zero.")
    return Table("equilibria", data, caption, columns, words, formats)


def _meaning(study: Study, variant: Variant, points: Mapping[str, Reference]) -> str:
    unit, mey = tr(study.settings.effort_unit), points["mey"]
    if mey.status == "none" or mey.state.profit <= 0:
        return tr("{variant}: no steady effort covers its costs.", variant=variant_name(variant))
    if mey.status != "found":
        return tr("{variant}: profit has no steady maximum.", variant=variant_name(variant))
    return tr(
        "{variant}: steady profit peaks at {profit} a year, with {effort} {unit}. "
        "The projection starts from {now} {unit}.",
        variant=variant_name(variant),
        profit=dollars(mey.state.profit),
        effort=whole(mey.state.effort),
        now=whole(study.fisheries[variant].start.effort),
        unit=unit,
    )


def _figure(study: Study, references: References) -> Figure:
    figure, grid = canvas(2, len(references), height=5.2, sharex="col", squeeze=False)
    handles, peak = {}, 0.0
    for (above, below), (variant, points) in zip(grid.T, references.items(), strict=True):
        fishery = study.fisheries[variant]
        found = {name: p.state for name, p in points.items() if p.status == "found"}
        reach = max((2.5 * state.depleting_f for state in found.values()), default=fishery.max_f)
        curve = steady_state(fishery, np.linspace(0, min(reach, fishery.max_f), 300))
        alive = curve.biomass >= COLLAPSE * curve.biomass[0]
        if variant == "conserving":
            peak = curve.catch.max()
        for axes, key, scale in ((above, "catch", 1.0), (below, "profit", 1e3)):
            axes.plot(curve.effort[alive], getattr(curve, key)[alive] / scale, color=BLUE)
            axes.axhline(0, color="black", linewidth=0.6)
            for name, state in found.items():
                marker, colour = _MARKS[name]
                y = getattr(state, key) / scale
                (handles[word(name)],) = axes.plot(state.effort, y, marker, color=colour, ms=7)
        if len(references) > 1:
            above.set_title(variant_name(variant))
        below.set_xlabel(tr("Effort ({unit})", unit=tr(study.settings.effort_unit)))
    grid[0, 0].set_ylabel(tr("Catch (t)"))
    grid[1, 0].set_ylabel(tr("Profit (thousand USD)"))
    if handles:
        figure.legend(handles.values(), handles.keys(), loc="outside upper center", ncols=3)
    caption = tr("Yearly catch and profit at a steady effort. Each panel has its own scale.")
    alt = tr(
        "Curves of steady catch and profit against effort. In the conserving variant the catch "
        "reaches {catch} t.",
        catch=whole(peak),
    )
    return Figure("equilibria", figure, caption, alt)

"""The stocks side by side, for the front page."""

from collections import Counter
from collections.abc import Sequence
from typing import TYPE_CHECKING

import numpy as np

from sardina.language import mark, tr
from sardina.report import style
from sardina.report.blocks import Figure, escape
from sardina.report.quadrants import draw_quadrants
from sardina.report.stock import data_end
from sardina.report.summary.findings import RATIOS, Findings
from sardina.report.summary.words import MEASURES, STATES, advice_cell, dissent, ratio, state

if TYPE_CHECKING:
    from matplotlib.axes import Axes

MOST_NAMED = 12
# The name and marker of each kind of data.
_KINDS = {
    "current": (mark("current"), "o"),
    "historical": (mark("historical"), "s"),
    "simulated": (mark("simulated"), "^"),
}


def comparison_headings() -> list[str]:
    return [tr("Data"), tr("Status"), tr("F/Fmsy"), tr("Advice"), tr("Checks")]


def comparison_cells(findings: Findings) -> list[str]:
    """A stock's cells under `comparison_headings`, as Markdown."""
    stock, lead = findings.stock, findings.lead
    kind = tr(_KINDS[stock.file.status][0])
    kind = f"**{kind}**" if stock.file.status == "simulated" else kind
    data = f"{kind}, {data_end(stock)}"
    if stock.last_year is not None:
        data = tr("{kind}, to {year}", kind=kind, year=data_end(stock))
    if lead is None:
        status = tr("Unknown") if findings.attempted else tr("Not assessed")
        pressure, checks = "–", tr("not passed") if findings.assessments else "–"
    else:
        status, pressure = tr(STATES[state(lead)]), ratio(lead.estimate(RATIOS[1])[0])
        checks = tr("passed, with warnings") if lead.warnings else tr("passed, no warnings")
        checks = checks if lead.accepted else tr("not passed")
        if dissent(findings):
            checks = tr("{checks}; assessments disagree on status", checks=checks)
    return [data, *map(escape, (status, pressure, advice_cell(findings), checks))]


def comparison_note(stocks: Sequence[Findings]) -> str:
    """What the table's words mean, and which rows are not advice."""
    sentences = []
    if any(findings.lead for findings in stocks):
        sentences.append(
            tr(
                "A stock is overfished when it is smaller than the size that gives the largest "
                "lasting catch. There is overfishing when F/Fmsy is above 1."
            )
        )
    if any(findings.stock.file.status != "current" for findings in stocks):
        sentences.append(tr("Nothing about a historical or simulated stock is current advice."))
    return " ".join(sentences)


def comparison_figure(stocks: Sequence[Findings]) -> Figure | None:
    """Every stock of known status on one Kobe plot; None with fewer than two."""
    leads = [(f.stock, lead) for f in stocks if (lead := f.lead)]
    leads = [(s, a) for s, a in leads if np.isfinite([a.estimate(r)[0] for r in RATIOS]).all()]
    if len(leads) < 2:
        return None
    points = np.array([[lead.estimate(r)[0] for r in RATIOS] for _, lead in leads])
    right, top = 1.2 * points.max(axis=0, initial=1.7)
    figure, axes = style.canvas(height=4.6)
    counts = Counter(state(lead) for _, lead in leads)
    for kind, (label, marker) in _KINDS.items():
        if any(chosen := [stock.file.status == kind for stock, _ in leads]):
            face = style.BLACK if kind == "current" else "white"
            look = {"ms": 7, "mec": style.BLACK, "mfc": face, "clip_on": False}
            axes.plot(*points[chosen].T, marker, label=tr(label), **look)
    if top > 5:  # one stock far above the rest must not flatten them
        axes.set_yscale("symlog", linthresh=2, linscale=1.5)
        axes.set_yticks([0, 1, *(t * 10**e for e in range(9) for t in (2, 5, 10))])
        style.plain_ticks(axes.yaxis)
    labels = {name: f"{tr(text)}: {counts[name]}" for name, text in STATES.items()}
    draw_quadrants(axes, labels, right, top)
    axes.set_ylabel(tr(MEASURES[RATIOS[1]]))
    axes.set_xlabel(tr(MEASURES[RATIOS[0]]), labelpad=18)
    figure.legend(loc="outside lower center", ncols=3)
    caption = tr(
        "Each assessed stock in its own last season, with the number of stocks in each state. "
        "A stock's page gives its uncertainty."
    )
    names = [tr(stock.title) for stock, _ in leads]
    if len(leads) <= MOST_NAMED and not _name_points(axes, names, points):
        caption += " " + tr("A name is left out where there is no room for it.")
    alt = tr(
        "Kobe plot of {n} stocks. Overfished: {low}. Under overfishing: {high}.",
        n=len(leads),
        low=counts["overfished"] + counts["both"],
        high=counts["overfishing"] + counts["both"],
    )
    return Figure("stocks", figure, caption, alt)


def _name_points(axes: "Axes", names: Sequence[str], points: np.ndarray) -> bool:
    """Put each name in the nearest free place, with a line if it is far. True if all fit."""
    from matplotlib.text import Text
    from matplotlib.transforms import Bbox

    figure = axes.get_figure(root=True)
    assert figure is not None
    figure.draw_without_rendering()
    dot = 4 * figure.dpi / 72
    taken = [Bbox([xy - dot, xy + dot]) for xy in axes.transData.transform(points)]
    line = {"arrowstyle": "-", "color": style.GREY, "lw": 0.6, "shrinkA": 0, "shrinkB": 4}
    places = [(dx, dy) for step in range(0, 120, 12) for dy in (step, -step) for dx in (1, -1)]
    for name, point in zip(names, points, strict=True):
        for side, rise in places:
            label = axes.annotate(
                name,
                point,
                (side * (18 if rise else 8), rise),
                textcoords="offset points",
                ha="left" if side > 0 else "right",
                va="center",
                size=9,
                arrowprops=line | {"relpos": (float(side < 0), 0.5)} if rise else None,
                in_layout=False,
            )
            label.get_window_extent()  # settles its place; the line is not part of the box
            box = Text.get_window_extent(label).padded(1)
            if axes.bbox.count_contains(box.corners()) == 4 and not box.count_overlaps(taken):
                taken.append(box)
                break
            label.remove()
    return len(taken) == 2 * len(names)

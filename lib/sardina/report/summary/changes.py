"""How a stock's estimates and advice changed from one assessment to the next."""

import math
from collections.abc import Sequence
from itertools import pairwise

import pandas as pd

from sardina.language import tr
from sardina.report import style
from sardina.report.blocks import Figure, escape, markdown_table
from sardina.report.limits import METHODS
from sardina.report.numbers import percent
from sardina.report.stock import data_end
from sardina.report.summary.findings import RATIOS, Findings
from sardina.report.summary.words import MEASURES, advice_cell, ratio


def has_changes(years: Sequence[Findings]) -> bool:
    """Whether there are several years, and an estimate or advice to show in any."""
    return len(years) > 1 and any(findings.lead or findings.quoted for findings in years)


def _revision(before: Findings, after: Findings) -> str:
    """What the later assessment made of the earlier one's last season."""
    old, new = before.lead, after.lead
    if old is None or new is None or old.last_year not in set(new.series["year"]):
        return ""
    return tr(
        "With data to {later}, B/Bmsy in {season} is put at {now}; it had been put at {then}.",
        later=data_end(after.stock),
        season=after.stock.season(old.last_year),
        now=ratio(new.series.set_index("year")[RATIOS[0]][old.last_year]),
        then=ratio(old.estimate(RATIOS[0])[0]),
    )


def _advice_change(before: Findings, after: Findings) -> float:
    """The share by which the quoted limit changed; unknown if the two are not the same limit."""
    old, new = before.quoted, after.quoted
    if not (old and new and before.advice and after.advice) or old.catch <= 0:
        return math.nan
    if (before.advice.headline, before.advice.unit) != (after.advice.headline, after.advice.unit):
        return math.nan
    return new.catch / old.catch - 1


def _signed(share: float) -> str:
    return f"+{percent(share)}" if share >= 0.01 else percent(round(share, 2))


def changes_frame(years: Sequence[Findings]) -> pd.DataFrame:
    """``changes.csv``: a row for each assessment, oldest first. ``change`` is that of the catch."""
    rows = []
    for before, findings in zip([None, *years], years, strict=False):
        row: dict[str, object] = {"year": findings.stock.last_year}
        if lead := findings.lead:
            row |= {"method": lead.method, **{r: lead.estimate(r)[0] for r in RATIOS}}
        if (advice := findings.advice) and (limit := findings.quoted):
            row |= {"quantity": advice.headline, **limit._asdict(), "unit": advice.unit}
            row["reason"] = findings.reason
        rows.append(row | {"change": _advice_change(before, findings) if before else math.nan})
    advised = ["quantity", "catch", "lower", "upper", "unit", "change", "reason"]
    return pd.DataFrame(rows, columns=["year", "method", *RATIOS, *advised])


def changes_table(years: Sequence[Findings]) -> str:
    """A row for each assessment, oldest first, and how each revised the last, as Markdown."""
    changes = changes_frame(years)["change"]
    rows = []
    for findings, change in zip(years, changes, strict=True):
        status = [tr("none accepted"), "–", "–"]
        if lead := findings.lead:
            status = [METHODS[lead.method], *(ratio(lead.estimate(r)[0]) for r in RATIOS)]
        cells = [data_end(findings.stock), *status, advice_cell(findings), _signed(change)]
        rows.append([escape(cell) for cell in cells])
    headings = [tr("Data to"), tr("Assessment"), tr("B/Bmsy"), tr("F/Fmsy")]
    headings += [tr("Advice"), tr("Change in advice")]
    table = markdown_table(headings, rows, [False, False, True, True, False, True])
    note = tr("B/Bmsy and F/Fmsy are those of each assessment's last season.")
    revisions = [_revision(*pair) for pair in pairwise(years)]
    return f"{table}\n\n{escape(' '.join([note, *revisions]))}"


def changes_figure(years: Sequence[Findings]) -> Figure:
    """Each assessment's path of stock size and fishing pressure, and the advice that it gave."""
    stock = years[-1].stock
    ratios = RATIOS if any(findings.lead for findings in years) else ()
    units = [f.advice.unit for f in years if f.advice and f.quoted]
    advised = bool(units)
    figure, grid = style.canvas(len(ratios) + advised, sharex=True, squeeze=False)
    panels = grid[:, 0]
    handles = {}
    for age, findings in enumerate(reversed(years)):
        colour, dash = style.COLOURS[age % len(style.COLOURS)], style.DASHES[age % 6]
        label = tr("Data to {year}", year=data_end(findings.stock))
        limit, advice = findings.quoted, findings.advice
        if limit and advice and advice.unit == units[-1]:
            year = (findings.stock.year or 0) + 1 if advice.year is None else advice.year
            panels[-1].plot([year, year], [limit.lower, limit.upper], color=colour)
            (handles[label],) = panels[-1].plot(year, limit.catch, "o", color=colour, ms=7)
            panels[-1].set_title(tr("Advice ({unit})", unit=tr(advice.unit)))
        if (lead := findings.lead) is None:
            continue
        for axes, quantity in zip(panels, ratios, strict=False):
            year, path = lead.series["year"], lead.series[quantity]
            look = {"color": colour, "ls": dash, "marker": "o", "markevery": [-1], "ms": 7}
            (handles[label],) = axes.plot(year, path, **look)
            axes.plot([lead.last_year] * 2, lead.estimate(quantity)[1:], color=colour, lw=1)
    for axes, quantity in zip(panels, ratios, strict=False):
        axes.axhline(1, color=style.GREY, lw=1)
        axes.set_title(tr(MEASURES[quantity]))
    for axes in panels:
        axes.set_ylim(0, 1.05 * axes.get_ylim()[1])
    style.year_axis(panels[-1], stock.season)
    figure.legend(handles.values(), handles.keys(), loc="outside lower center", ncols=3)
    caption = tr(
        "Each line is one assessment. Dots mark its last season and any advice, with 95% "
        "intervals. Where the lines part, later data revised the past."
    )
    if len(set(units)) > 1:
        caption += " " + tr("Advice in another unit is in the table only.")
    alt = tr(
        "Line charts of the estimates and advice of the assessments with data to {first} "
        "through {last}.",
        first=data_end(years[0].stock),
        last=data_end(stock),
    )
    return Figure("changes", figure, caption, alt)

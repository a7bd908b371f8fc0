"""Published values beside computed ones, with a computed verdict."""

import math
from collections.abc import Callable, Mapping

import pandas as pd

from sardina.inputs.published import PrintedTable
from sardina.language import tr
from sardina.report.blocks import escape, markdown_table
from sardina.report.numbers import exact, number

Computed = Mapping[str, Mapping[str, float | str]]
"""Computed values of one printed table, by row and quantity. What is absent was not rebuilt."""


def compare(printed: PrintedTable, computed: Computed) -> pd.DataFrame:
    """One row for each printed value, with the verdict agrees, differs or not_rebuilt."""
    rows = []
    for row, values in printed.rows.items():
        for quantity, published in values.items():
            ours = computed.get(row, {}).get(quantity, math.nan)
            if pd.isna(ours):
                verdict = "not_rebuilt"
            elif isinstance(published, str) or isinstance(ours, str):
                verdict = "agrees" if ours == published else "differs"
            else:
                within = abs(ours - published) <= printed.allowed_gap(quantity, published)
                verdict = "agrees" if within else "differs"
            rows.append((row, quantity, published, ours, verdict))
    columns = ["row", "quantity", "published", "computed", "verdict"]
    return pd.DataFrame(rows, columns=columns, dtype=object)


def verdict(comparison: pd.DataFrame) -> str:
    """The verdict on a whole table."""
    counts = comparison["verdict"].value_counts()
    agree, absent = counts.get("agrees", 0), counts.get("not_rebuilt", 0)
    if agree == len(comparison) == 1:
        return tr("Reproduced: the one value agrees.")
    if agree == len(comparison):
        return tr("Reproduced: {n} of {n} values agree.", n=agree)
    if absent == len(comparison):
        return tr("Not rebuilt.")
    values = {"n": agree, "total": len(comparison) - absent}
    if agree:
        text = tr("Partly reproduced: {n} of {total} computed values agree.", **values)
    else:
        text = tr("Not reproduced: {n} of {total} computed values agree.", **values)
    return f"{text} {tr('Not rebuilt: {n}.', n=absent)}" if absent else text


def side_by_side(printed: PrintedTable, comparison: pd.DataFrame, labels: Mapping[str, str]) -> str:
    """The comparison as Markdown, in the shape of the printed table."""

    def word(name: str) -> str:
        return escape(labels.get(name, name))

    def cell(value: float | str, write: Callable[[float], str]) -> str:
        return word(value) if isinstance(value, str) else escape(write(value))

    widest = sorted(printed.rows.values(), key=len, reverse=True)
    quantities = list(dict.fromkeys(quantity for row in widest for quantity in row))
    rows = []
    for name, values in comparison.groupby("row", sort=False):
        theirs, ours = dict.fromkeys(quantities, ""), dict.fromkeys(quantities, "")
        for _, quantity, published, computed, verdict in values.itertuples(index=False):
            theirs[quantity] = cell(published, exact)
            text = cell(computed, lambda x: number(x, 4))
            ours[quantity] = f"**{text} ≠**" if verdict == "differs" else text
        rows.append([word(name), tr("published"), *theirs.values()])
        rows.append(["", tr("computed"), *ours.values()])
    headings = [tr("Row"), tr("Value"), *map(word, quantities)]
    parts = [markdown_table(headings, rows, [False, False] + [True] * len(quantities))]
    limits = [
        f"{labels.get(name, name)} ±{gap}" if name != "default" else f"±{gap}"
        for name, gap in sorted(printed.tolerance.items(), key=lambda item: item[0] != "default")
    ]
    if limits and (comparison["verdict"] != "not_rebuilt").any():
        note = tr("A value beyond its tolerance ({limits}) is marked ≠.", limits="; ".join(limits))
        parts.append(escape(note))
    if (comparison["verdict"] != "agrees").any():
        parts.append(escape(tr(printed.reason or "") or tr("No reason for the gap is recorded.")))
    elif printed.reason:
        parts.append(escape(tr(printed.reason)))
    return "\n\n".join(parts)

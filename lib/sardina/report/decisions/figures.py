"""How the choice changes with the probabilities."""

from collections.abc import Mapping, Sequence
from typing import Any

import pandas as pd
from matplotlib.patches import Patch

from sardina.language import tr
from sardina.management.decisions import Decision, Stretch
from sardina.report import style
from sardina.report.blocks import Figure, Prose
from sardina.report.decisions.names import Labels, by_origin, named, origin, word
from sardina.report.numbers import listing

Sweeps = Mapping[str, Sequence[Stretch]]
"""The stretches of each table, by its name."""

_MOST_BARS = 40
_HATCHES = ("", "//", "..", "\\\\", "xx")


def sweep_frame(sweeps: Sweeps) -> pd.DataFrame:
    """``switches.csv``: the range of each state's probability in which a strategy is chosen."""
    rows = [
        (name, stretch.state, stretch.lower, stretch.upper, strategy)
        for name, stretches in sweeps.items()
        for stretch in stretches
        for strategy in stretch.strategies
    ]
    return pd.DataFrame(rows, columns=["table", "state", "lower", "upper", "strategy"])


def sweep_figures(
    decisions: Sequence[Decision], sweeps: Sweeps, words: Labels
) -> list[Figure | Prose]:
    """For each source of payoffs, a bar for each state, coloured by the strategy chosen."""
    winners = dict.fromkeys(s.strategies for stretches in sweeps.values() for s in stretches)
    colours = style.COLOURS[:-1]  # black is kept for the marker
    looks = {
        names: {"facecolor": colours[i % len(colours)], "hatch": _HATCHES[i % len(_HATCHES)]}
        for i, names in enumerate(winners)
    }
    blocks: list[Figure | Prose] = []
    for key, group in by_origin(d for d in decisions if sweeps[d.payoffs.name]).items():
        blocks.append(_figure(f"switches_{key}", group, sweeps, looks, words))
        blocks.append(Prose(*(_margin(d, sweeps[d.payoffs.name], words) for d in group)))
    return blocks


def _figure(
    name: str,
    group: Sequence[Decision],
    sweeps: Sweeps,
    looks: Mapping[tuple[str, ...], dict[str, Any]],
    words: Labels,
) -> Figure:
    every = [(d.payoffs, j) for d in group for j in range(len(d.payoffs.states))]
    bars = every[:_MOST_BARS]
    titles = sum(j == 0 for _, j in bars)
    figure, axes = style.canvas(height=1.4 + 0.25 * (len(bars) + titles))
    y, ticks, seen = -1.0, {}, dict[tuple[str, ...], None]()
    for table, j in bars:
        if j == 0:
            y += 1.2
            axes.text(0, y + 0.1, _short(word(table.name, words), 70), va="center", weight="bold")
        y += 1
        ticks[y] = _short(word(table.states[j], words), 32)
        for s in sweeps[table.name]:
            if s.state == table.states[j]:
                seen[s.strategies] = None
                axes.barh(y, s.upper - s.lower, left=s.lower, ec="white", **looks[s.strategies])
        if table.probabilities is not None:
            axes.plot(table.probabilities[j], y, "D", c=style.BLACK, mec="w", ms=7, clip_on=False)
    axes.set_yticks(list(ticks), list(ticks.values()))
    axes.set(xlim=(0, 1), ylim=(y + 0.7, -0.4), xlabel=tr("Probability of the state"))
    axes.grid(False)
    axes.spines["left"].set_visible(False)
    handles = [Patch(ec="white", label=_short(named(n, words), 40), **looks[n]) for n in seen]
    wide = max(len(str(handle.get_label())) for handle in handles) > 24
    figure.legend(handles=handles, loc="outside upper center", ncols=2 if wide else 3)
    caption = [
        origin(group[0].payoffs),
        tr("The strategy with the highest expected value as one state becomes more likely."),
    ]
    if any(table.probabilities is not None for table, _ in bars):
        caption.append(tr("A diamond marks the stated probability."))
    if any(table.probabilities is None for table, _ in bars):
        caption.append(tr("Where none is stated, the other states are taken as equally likely."))
    if len(every) > len(bars):
        caption.append(
            tr("The first {n} of {total} rows are shown.", n=len(bars), total=len(every))
        )
    alt = tr(
        "Horizontal bars for {n} states of nature, over probabilities from 0 to 1. The choice "
        "changes along {changing} of them. Strategies chosen somewhere: {names}.",
        n=len(bars),
        changing=sum(sum(s.state == t.states[j] for s in sweeps[t.name]) > 1 for t, j in bars),
        names=listing(named(names, words) for names in seen),
    )
    return Figure(name, figure, " ".join(caption), alt)


def _margin(decision: Decision, stretches: Sequence[Stretch], words: Labels) -> str:
    """The least change in one stated probability that changes the choice."""
    table, chosen = decision.payoffs, decision.choices.get("expected_value", ())
    if table.probabilities is None or len(chosen) > 1:
        return ""
    stated = dict(zip(table.states, table.probabilities, strict=True))
    edges = [(s, p) for s in stretches if s.strategies != chosen for p in (s.lower, s.upper)]
    if not edges:
        return tr(
            "In “{table}”, the choice is the same along every bar.", table=word(table.name, words)
        )
    stretch, edge = min(edges, key=lambda pair: round(abs(pair[1] - stated[pair[0].state]), 9))
    return tr(
        "In “{table}”, the nearest change is from {old} to {new}, when the probability of "
        "“{state}” moves from {stated:.3g} past {edge:.3g}.",
        table=word(table.name, words),
        old=named(chosen, words),
        new=named(stretch.strategies, words),
        state=word(stretch.state, words),
        stated=stated[stretch.state],
        edge=edge,
    )


def _short(text: str, width: int) -> str:
    return text if len(text) <= width else f"{text[: width - 1]}…"

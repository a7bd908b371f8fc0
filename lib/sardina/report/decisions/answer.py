"""The short answer, and where the payoffs behind it come from."""

from collections import Counter
from collections.abc import Sequence

from sardina.inputs.stock import Stock
from sardina.language import mark, tr
from sardina.management.decisions import Decision
from sardina.report.blocks import Prose
from sardina.report.decisions.names import Labels, by_origin, named, origin
from sardina.report.numbers import listing

_VERDICTS = {
    "maximin": mark("Best in the worst case: {choice}."),
    "minimax_regret": mark("Least regret: {choice}."),
    "expected_value": mark("Best on average: {choice}."),
}


def short_answer(decisions: Sequence[Decision], words: Labels, note: str = "") -> Prose:
    """The cautious and the neutral choices for each source; ``note`` is about supplied payoffs."""
    paragraphs = []
    for group in sorted(by_origin(decisions).values(), key=lambda g: not g[0].payoffs.simulated):
        table = group[0].payoffs
        if table.simulated and table.variant == "published":
            continue  # It leaves the catch in the water, so it feeds no advice.
        sentences = [origin(table)]
        for criterion, verdict in _VERDICTS.items():
            wins = Counter(d.choices[criterion] for d in group if criterion in d.scores)
            if wins:
                sentences.append(tr(verdict, choice=_tally(wins, len(group), words)))
        if all(d.payoffs.probabilities is None for d in group):
            sentences.append(tr("No probabilities are given, so there is no best on average."))
        means = [d.scores["expected_value"].max() for d in group if "expected_value" in d.scores]
        if means and max(means) < 0:
            sentences.append(tr("No strategy pays on average: that choice only loses least."))
        elif losing := [d for d in group if d.scores["maximin"].max() < 0]:
            text = tr(
                "Every strategy has a negative payoff in some state in {n} of {total} tables.",
                n=len(losing),
                total=len(group),
            )
            alone = tr("Every strategy has a negative payoff in some state.")
            sentences.append(text if len(group) > 1 else alone)
        if note and not table.simulated:
            sentences.append(tr(note))
        paragraphs.append(" ".join(sentences))
    if not paragraphs:
        return Prose(tr("No table of payoffs here can support a choice."), kind="answer")
    limit = tr("These choices weigh the payoffs alone; they do not say that the stock is safe.")
    return Prose(*paragraphs, limit, kind="answer")


def origins(stock: Stock, decisions: Sequence[Decision]) -> Prose:
    """Which payoffs were supplied and which simulated."""
    paragraphs, groups = [], by_origin(decisions)
    if entry := stock.file.tables.get("payoffs"):
        text = tr(
            "The supplied payoffs are read from {file}, and are not recomputed here. "
            "Source: {source}.",
            file=entry.file,
            source=tr(entry.source).rstrip("."),
        )
        paragraphs.append(f"{text} {tr('They are assumed values.')}" if entry.assumed else text)
    if any(d.payoffs.simulated for d in decisions):
        paragraphs.append(
            tr(
                "Tables marked as simulated hold net present values from the bioeconomics "
                "chapter. They rest on its model and on every value assumed there."
            )
        )
    if "simulated_published" in groups:
        paragraphs.append(
            tr(
                "The published variant does not take the whole catch out of the stock. It is "
                "shown for comparison, and is left out of the short answer."
            )
        )
    return Prose(*paragraphs)


def _tally(wins: Counter[tuple[str, ...]], tables: int, words: Labels) -> str:
    if tables == 1:
        return named(next(iter(wins)), words)
    return listing(
        tr(
            "{strategy} ({n} of {total} tables)",
            strategy=named(names, words),
            n=n,
            total=wins.total(),
        )
        for names, n in wins.most_common()
    )

"""Words for criteria, tables, strategies and states."""

from collections.abc import Iterable, Mapping, Sequence

from sardina.inputs.stock import Stock
from sardina.inputs.topics.bioeconomics import Bioeconomics
from sardina.inputs.topics.decisions import Decisions, typed_states
from sardina.language import mark, tr
from sardina.management.decisions import Decision, Payoffs
from sardina.report.bioeconomics.names import state_label, strategy_label
from sardina.report.blocks import as_words
from sardina.report.numbers import listing

Labels = Mapping[str, str]

CRITERION_NAMES = {
    "maximin": mark("Maximin"),
    "minimax_regret": mark("Minimax regret"),
    "maximax": mark("Maximax"),
    "expected_value": mark("Expected value"),
    "variance": mark("Variance"),
    "expected_loss": mark("Expected loss"),
}


def labels(stock: Stock, tables: Sequence[Payoffs]) -> dict[str, str]:
    """Words for the identifiers of ``tables``."""
    words = {name: tr(text) for name, text in CRITERION_NAMES.items()}
    if stock.has("bioeconomics"):
        unit = stock.section(Bioeconomics).effort_unit
        for table in tables:
            known = {name: strategy_label(name, unit) for name in table.strategies}
            known |= {name: state_label(name) for name in (table.family, *table.states)}
            words |= {name: text for name, text in known.items() if text != name}
    words = {name: tr(text) for name, text in typed_states(stock).items()} | words
    words |= {name: tr(text) for name, text in stock.section(Decisions).labels.items()}
    for table in tables:
        if table.simulated:
            family = word(table.family, words)
            words[table.name] = (
                tr("{family} (simulated, published variant)", family=family)
                if table.variant == "published"
                else tr("{family} (simulated)", family=family)
            )
        for name in (table.name, *table.strategies, *table.states):
            words.setdefault(name, word(name, words))
        words[f"{table.name}_close"] = tr("Close second")
    return words


def word(name: str, words: Labels) -> str:
    """The label of an identifier, or else the identifier with spaces and a capital."""
    return words.get(name) or as_words(name)


def named(names: Iterable[str], words: Labels) -> str:
    """One strategy, or several that tie."""
    found = [word(name, words) for name in names]
    return found[0] if len(found) == 1 else tr("{names} (tie)", names=listing(found))


def by_origin(decisions: Iterable[Decision]) -> dict[str, list[Decision]]:
    """The supplied tables, and the simulated ones of each variant, kept apart."""
    groups: dict[str, list[Decision]] = {}
    for decision in decisions:
        table = decision.payoffs
        key = f"simulated_{table.variant}" if table.simulated else "supplied"
        groups.setdefault(key, []).append(decision)
    return groups


def origin(table: Payoffs) -> str:
    """Where a table's payoffs come from, as a sentence."""
    if not table.simulated:
        return tr("Supplied payoffs.")
    if table.variant == "published":
        return tr("Simulated payoffs, published variant (for comparison only).")
    return tr("Simulated payoffs, conserving variant.")

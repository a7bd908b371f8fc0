"""What each criterion chooses, and how firmly."""

from collections.abc import Sequence

import pandas as pd

from sardina.language import tr
from sardina.management.decisions import CRITERIA, Decision, dominated
from sardina.report.blocks import Prose, Table
from sardina.report.decisions.names import CRITERION_NAMES, Labels, named, word
from sardina.report.numbers import exact, listing


def choices_table(decisions: Sequence[Decision], words: Labels, close: float = 0) -> Table:
    """``choices.csv``, shown with a row for each table. An asterisk marks a close call."""
    rows, shown, starred = [], [], False
    for decision in decisions:
        table = decision.payoffs
        cells = {"table": word(table.name, words)}
        for criterion, names in decision.choices.items():
            about = (len(names) > 1, table.simulated, table.variant)
            rows += [(table.name, criterion, name, *about) for name in names]
            star = "*" if decision.close_seconds(criterion, close) else ""
            cells[criterion], starred = named(names, words) + star, starred or bool(star)
        shown.append(cells)
    # Expected loss always chooses as expected value does, so one column serves both.
    used = [c for c in CRITERIA if c != "expected_loss" and any(c in cells for cells in shown)]
    columns = {"table": tr("Table"), **{c: tr(CRITERION_NAMES[c]) for c in used}}
    if "expected_value" in columns:
        columns["expected_value"] = tr("Expected value or loss")
    caption = [tr("The strategy that each criterion chooses.")]
    if "expected_value" not in columns:
        caption.append(tr("The criteria that need probabilities are left out: none are given."))
    elif any(d.payoffs.probabilities is None for d in decisions):
        caption.append(tr("A dash marks a criterion that needs probabilities, and has none."))
    if starred:
        caption.append(tr("An asterisk marks a close call; the checks below name the runner-up."))
    names_ = ["table", "criterion", "strategy", "tied", "simulated", "variant"]
    data, frame = pd.DataFrame(rows, columns=names_), pd.DataFrame(shown, columns=list(columns))
    return Table("choices", data, " ".join(caption), columns, shown=frame)


def close_calls(decisions: Sequence[Decision], words: Labels, close: float) -> Prose | Table:
    """The strategies that lose by at most ``close`` of the range of their table."""
    rows, shown = [], []
    for decision in decisions:
        name = decision.payoffs.name
        for criterion, chosen in decision.choices.items():
            seconds = decision.close_seconds(criterion, close)
            rows += [(name, criterion, second) for second in seconds]
            if seconds and criterion != "expected_loss":
                others = listing(word(second, words) for second in seconds)
                shown.append((name, criterion, others, named(chosen, words)))
    share = exact(100 * close)
    if not rows:
        text = tr("No strategy loses by {share}% of its table's range or less.", share=share)
        return Prose(text)
    caption = tr(
        "Close calls: strategies that lose by at most {share}% of the range of their table's "
        "payoffs. Variances are compared as standard deviations.",
        share=share,
    )
    keys = ["table", "criterion", "strategy"]
    columns = {
        "table": tr("Table"),
        "criterion": tr("Criterion"),
        "choice": tr("Choice"),
        "strategy": tr("Close behind"),
    }
    frame = pd.DataFrame(shown, columns=[*keys, "choice"])
    return Table(
        "close_calls", pd.DataFrame(rows, columns=keys), caption, columns, words, {}, frame
    )


def dominance(decisions: Sequence[Decision], words: Labels) -> Prose:
    """A caution wherever the least variance belongs to a dominated strategy."""
    found = []
    for decision in decisions:
        beaten = dominated(decision.payoffs)
        found += [
            tr(
                "In the table “{table}”, the strategy that varies least ({strategy}) never pays "
                "more than another ({other}), and pays less in at least one state.",
                table=word(decision.payoffs.name, words),
                strategy=word(name, words),
                other=word(beaten[name], words),
            )
            for name in decision.choices.get("variance", ())
            if name in beaten
        ]
    if found:
        return Prose(*found, kind="caution")
    if any("variance" in decision.scores for decision in decisions):
        return Prose(tr("The strategy that varies least is not dominated in any table."))
    return Prose(tr("Without probabilities there is no choice by variance to check."))

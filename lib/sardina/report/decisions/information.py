"""The value of perfect information."""

from collections.abc import Sequence

import pandas as pd

from sardina.language import tr
from sardina.management.decisions import Decision
from sardina.report.blocks import Prose, Table
from sardina.report.decisions.names import Labels, by_origin, word
from sardina.report.numbers import number


def information(
    decisions: Sequence[Decision], values: Sequence[float | None], words: Labels
) -> list[Prose | Table]:
    """``information.csv``, from each table's value of information, and what it means."""
    worth = {d: value for d, value in zip(decisions, values, strict=True) if value is not None}
    if not worth:
        return [Prose(tr("The value of information needs probabilities, and none are given."))]
    rows = [
        (d.payoffs.name, (best := d.scores["expected_value"].max()), best + x, x, d.payoffs.unit)
        for d, x in worth.items()
    ]
    columns = {
        "table": tr("Table"),
        "expected_value": tr("Choosing now"),
        "informed_value": tr("Knowing the state"),
        "evpi": tr("Value of information"),
        "unit": tr("Unit"),
    }
    caption = tr("The expected payoff without and with knowledge of the state of nature.")
    data = pd.DataFrame(rows, columns=list(columns))
    sentences = []
    for group in by_origin(worth).values():
        if (
            len({d.payoffs.unit for d in group}) == 1
            and worth[top := max(group, key=worth.__getitem__)]
        ):
            sentences.append(
                tr(
                    "For the table “{table}”, no study of the state is worth more than {value} "
                    "{unit}.",
                    table=word(top.payoffs.name, words),
                    value=number(worth[top]),
                    unit=tr(top.payoffs.unit),
                )
            )
    if 0 in worth.values():
        sentences.append(tr("Where the value is 0, one strategy is best in every possible state."))
    table = Table("information", data, caption, columns, words, {"unit": tr})
    return [table, Prose(" ".join(sentences))]

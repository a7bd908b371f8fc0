"""The payoffs, regrets and scores of one table, and of all of them as result files."""

from collections.abc import Sequence

import pandas as pd

from sardina.language import tr
from sardina.management.decisions import CRITERIA, Array, Decision, Payoffs
from sardina.report.blocks import Prose, Table
from sardina.report.decisions.names import CRITERION_NAMES, Labels, named, origin, word
from sardina.report.numbers import exact, listing, number


def worked_example(decisions: Sequence[Decision]) -> Decision | None:
    """The table on which the criteria disagree most, among those with probabilities if any.

    The published variant comes last.
    """
    return min(
        decisions,
        key=lambda d: (
            d.payoffs.variant == "published",
            d.payoffs.probabilities is None,
            -len({d.choices[c] for c in CRITERIA[:3]}),
        ),
        default=None,
    )


def payoff_table(decision: Decision | None, words: Labels) -> Table | None:
    """The payoffs with the worst and the best of each strategy."""
    if decision is None:
        return None
    caption = tr("Payoffs by state of nature, with the worst and the best of each strategy.")
    scores = {"maximin": tr("Worst"), "maximax": tr("Best")}
    return _grid("example_payoffs", decision, decision.payoffs.values, scores, caption, words)


def regret_table(decision: Decision | None, words: Labels) -> Table | None:
    """The regrets with the largest of each strategy."""
    if decision is None:
        return None
    caption = tr("Regrets by state of nature, with the largest of each strategy.")
    scores = {"minimax_regret": tr("Largest")}
    return _grid("example_regrets", decision, decision.payoffs.regrets, scores, caption, words)


def scores_table(name: str, decision: Decision, words: Labels) -> Table:
    """``<name>.csv``: every strategy's score under each criterion, with the choices ticked."""
    columns = {"strategy": tr("Strategy"), **{c: tr(CRITERION_NAMES[c]) for c in decision.scores}}
    data = pd.DataFrame({"strategy": decision.payoffs.strategies, **decision.scores})
    text = tr("The score of each strategy under each criterion.")
    if "variance" in decision.scores:
        text = tr("The score of each strategy under each criterion; variance is in squared units.")
    shown = data.assign(**{c: _ticked(decision, c) for c in decision.scores})
    return Table(name, data, _caption(decision.payoffs, text, words), columns, words, {}, shown)


def with_probabilities(
    example: Decision | None, decisions: Sequence[Decision], words: Labels
) -> list[Prose | Table]:
    """The example's scores, and the tables that have no probabilities."""
    blocks: list[Prose | Table] = []
    if example and "expected_value" in example.scores:
        mean = example.scores["expected_value"]
        steady = example.payoffs.strategies.index(example.choices["variance"][0])
        text = tr(
            "Highest expected value: {best}. Least variance: {steady}.",
            best=named(example.choices["expected_value"], words),
            steady=named(example.choices["variance"], words),
        )
        if len(example.choices["variance"]) == 1 and mean[steady] < mean.max():
            cost = tr(
                "That steadiness costs {cost} {unit} of expected value.",
                cost=number(mean.max() - mean[steady]),
                unit=tr(example.payoffs.unit),
            )
            text = f"{text} {cost}"
        blocks += [scores_table("example_scores", example, words), Prose(text)]
    if bare := [d.payoffs.name for d in decisions if d.payoffs.probabilities is None]:
        text = tr(
            "Expected value, variance and expected loss are left out where no probabilities are "
            "given: {tables}.",
            tables=listing(f"“{word(name, words)}”" for name in bare),
        )
        blocks.append(Prose(text))
    return blocks


def scores_frame(decisions: Sequence[Decision]) -> pd.DataFrame:
    """``scores.csv``: a row for each table and strategy."""
    rows = [
        {"table": d.payoffs.name, "strategy": strategy, "unit": d.payoffs.unit}
        | {criterion: score[i] for criterion, score in d.scores.items()}
        for d in decisions
        for i, strategy in enumerate(d.payoffs.strategies)
    ]
    return pd.DataFrame(rows, columns=["table", "strategy", *CRITERIA, "unit"])


def payoffs_frame(tables: Sequence[Payoffs]) -> pd.DataFrame:
    """``payoffs.csv``: a row for each table, strategy and state."""
    rows = []
    for t in tables:
        regrets = t.regrets
        for j, state in enumerate(t.states):
            p = None if t.probabilities is None else t.probabilities[j]
            rows += [
                (t.name, strategy, state, p, t.values[i, j], regrets[i, j], t.unit, t.simulated)
                for i, strategy in enumerate(t.strategies)
            ]
    columns = ["table", "strategy", "state", "probability", "payoff", "regret", "unit", "simulated"]
    return pd.DataFrame(rows, columns=columns)


def _grid(
    name: str, decision: Decision, cells: Array, scores: Labels, text: str, words: Labels
) -> Table:
    table = decision.payoffs
    data = pd.DataFrame(cells, columns=list(table.states))
    data.insert(0, "strategy", table.strategies, allow_duplicates=True)
    # Numbered columns cannot clash with a state's name.
    shown = pd.DataFrame(cells).assign(
        strategy=table.strategies, **{c: _ticked(decision, c) for c in scores}
    )
    columns: dict[str | int, str] = {"strategy": tr("Strategy")}
    for j, state in enumerate(table.states):
        columns[j] = word(state, words)
        if table.probabilities is not None:
            columns[j] += f" (p = {exact(round(table.probabilities[j], 4))})"
    for criterion, heading in scores.items():
        columns[criterion] = heading
    return Table(name, data, _caption(table, text, words), columns, words, {}, shown)


def _ticked(decision: Decision, criterion: str) -> list[str]:
    chosen = decision.choices[criterion]
    pairs = zip(decision.payoffs.strategies, decision.scores[criterion], strict=True)
    return [number(score) + (" ✓" if name in chosen else "") for name, score in pairs]


def _caption(table: Payoffs, text: str, words: Labels) -> str:
    about = tr(
        "A tick marks the choice. From the table “{table}” ({unit}).",
        table=word(table.name, words),
        unit=tr(table.unit),
    )
    return f"{text} {about} {origin(table)}"

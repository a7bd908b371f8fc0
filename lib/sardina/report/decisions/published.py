"""Computed values in the shape of the printed tables."""

from collections.abc import Sequence

from sardina.management.decisions import Decision
from sardina.report.replication import Computed


def rebuilt_tables(decisions: Sequence[Decision], close: float) -> dict[str, Computed]:
    """Each table's scores under its own name, and all the choices under ``choices``.

    Six criteria are too wide for a page, so each is offered again as ``<name>_weighted``, for a
    second printed table with the criteria that need probabilities.
    """
    tables: dict[str, Computed] = {}
    choices: dict[str, dict[str, str]] = {}
    for d in decisions:
        name = d.payoffs.name
        tables[name] = {
            strategy: {criterion: float(score[i]) for criterion, score in d.scores.items()}
            for i, strategy in enumerate(d.payoffs.strategies)
        }
        choices[name] = {criterion: "+".join(names) for criterion, names in d.choices.items()}
        choices[f"{name}_close"] = {c: "+".join(d.close_seconds(c, close)) for c in d.scores}
    tables["choices"] = choices
    return {f"{name}_weighted": table for name, table in tables.items()} | tables

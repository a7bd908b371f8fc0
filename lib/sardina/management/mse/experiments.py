"""Many runs of the shortcut: other settings of the rule, and other states of nature."""

from collections.abc import Mapping, Sequence
from dataclasses import replace

import numpy as np
import pandas as pd

from sardina.management.decisions import Payoffs
from sardina.management.mse.loop import shortcut
from sardina.management.mse.performance import performance
from sardina.management.mse.procedures import Official, Procedure
from sardina.management.mse.truth import Truth, World
from sardina.management.rules import Rule

SCENARIOS = ("base", "warm", "cold", "hyperstable", "overestimated", "overcatch")
MORE_HYPERSTABLE, OVERESTIMATE, OVERCATCH = 0.3, 1.3, 1.2


def worlds(base: World) -> dict[str, World]:
    """Each scenario changes one thing. A world without regimes has no warm or cold scenario."""
    regimes = {name: replace(base, regime=name) for name in ("warm", "cold") if base.cold_effect}
    return {
        "base": base,
        **regimes,
        "hyperstable": replace(base, q_exponent=max(base.q_exponent - MORE_HYPERSTABLE, -1)),
        "overestimated": replace(base, assessment_bias=base.assessment_bias * OVERESTIMATE),
        "overcatch": replace(base, overcatch=base.overcatch * OVERCATCH),
    }


def scenarios(truth: Truth, procedures: Mapping[str, Procedure], rule: Rule) -> pd.DataFrame:
    """`performance` in each scenario. The procedures are not told which one holds."""
    tables = []
    for scenario, world in worlds(truth.world).items():
        other = replace(truth, world=world)
        results = {name: shortcut(other, procedure) for name, procedure in procedures.items()}
        tables.append(performance(other, results, rule).assign(scenario=scenario))
    return pd.concat(tables, ignore_index=True).assign(loop="shortcut")


def scan(
    truth: Truth, rule: Rule, bmins: Sequence[float], fractions: Sequence[float]
) -> pd.DataFrame:
    """The rule with each BMIN and FRACCION. Risk is always measured against its own BMIN."""
    tables = []
    for bmin in bmins:
        for fraction in fractions:
            tried = Official(replace(rule, bmin=bmin, bmin_share=None, fraction=fraction))
            table = performance(truth, {"official": shortcut(truth, tried)}, rule)
            tables.append(table.assign(bmin=bmin, fraction=fraction))
    return pd.concat(tables, ignore_index=True).assign(loop="shortcut")


def payoffs(
    table: pd.DataFrame, metric: str, weights: Mapping[str, float] | None = None
) -> Payoffs:
    """One metric of `scenarios`, with the sign turned for a risk. Weights are equal by default."""
    rows = table[table["metric"] == metric]
    names, states = tuple(rows["procedure"].unique()), tuple(rows["scenario"].unique())
    grid = rows.set_index(["procedure", "scenario"])["value"]
    values = np.array([[grid[name, state] for state in states] for name in names])
    p = np.array([weights.get(state, 0.0) if weights else 1.0 for state in states])
    values = values if metric in ("npv", "catch") else -values
    return Payoffs(metric, names, states, values, p / p.sum())

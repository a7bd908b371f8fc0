"""Payoff tables from the results of the bioeconomics chapter."""

import numpy as np
import pandas as pd

from sardina.management.decisions import Payoffs

SIMULATED = "simulated_"


def simulated_payoffs(results: pd.DataFrame) -> list[Payoffs]:
    """A table for each variant and family of states in the bioeconomics chapter's payoffs.csv."""
    tables = []
    results = results.astype({"strategy": str, "state": str})
    for (variant, family), rows in results.groupby(["variant", "table"], sort=False):
        strategies, states = list(rows["strategy"].unique()), list(rows["state"].unique())
        values = rows.pivot(index="strategy", columns="state", values="npv").loc[strategies, states]
        stated = rows.drop_duplicates("state")["probability"].to_numpy(float)
        tables.append(
            Payoffs(
                f"{SIMULATED}{variant}_{family}",
                tuple(strategies),
                tuple(states),
                values.to_numpy(float),
                None if np.isnan(stated).all() or len(states) == 1 else stated,
                unit="USD",
                simulated=True,
                variant=str(variant),
                family=str(family),
            )
        )
    return tables

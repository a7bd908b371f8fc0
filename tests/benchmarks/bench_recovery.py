"""Bias and interval coverage of ASAP and ACE, over simulated histories like simulated-sardine's.

python tests/benchmarks/bench_recovery.py [DATA SETS]
"""

import sys
from dataclasses import replace

import numpy as np
import pandas as pd

from sardina import open_stock
from sardina.inputs.topics import ace
from sardina.models.ace.model import Ace
from sardina.models.age.checks import convergence
from sardina.models.asap.defaults import Options, asap_data
from sardina.models.asap.model import Asap
from sardina.models.synthetic import Scenario, observe, reference_points, true_history

STOCK = open_stock("simulated-sardine")
ACE = ace.read_study(STOCK).model
ASAP = Options(sample_size=200, steepness_cv=0.5, f_ages=(3, 5))
POINTS = reference_points(Scenario())


def trial(seed):
    """A new history and new samples, under the bundled stock's settings."""
    history = true_history(Scenario(), seed)
    seen, (acoustic, egg) = observe(history, seed), ACE.observations.surveys
    surveys = (
        replace(acoustic, values=seen.acoustic, at_age=seen.acoustic_at_age),
        replace(egg, values=seen.egg),
    )
    given = {"catch": seen.catch, "effort": seen.effort, "catch_at_age": 1000 * seen.catch_at_age}
    data = replace(ACE.observations, surveys=surveys, **given)
    truth = {"ssb": history.ssb, "f": np.array(history.scenario.f)}
    for model in (Asap(asap_data(data, ASAP)), Ace(data, ACE.options)):
        fit = model.fit()
        row = {
            "model": model.method,
            "converged": all(c.verdict == "passed" for c in convergence(fit)),
        }
        if row["converged"]:
            for name, true in truth.items():
                found = fit.series[name].to_numpy()
                inside = np.abs(np.log(found / true)) < 1.96 * fit.series[f"{name}_sd"] / found
                row[f"last {name} bias"] = found[-1] / true[-1] - 1
                row[f"last {name} coverage"] = float(inside.iloc[-1])
                row[f"all {name} coverage"] = inside.mean()
            row["msy bias"] = fit.reference.quantities["msy"] / POINTS.msy - 1
            row["f_msy bias"] = fit.reference.quantities["f_msy_full"] / POINTS.f_msy - 1
        yield row


if __name__ == "__main__":
    size = int(sys.argv[1]) if sys.argv[1:] else 200
    table = pd.DataFrame(row for seed in range(100, 100 + size) for row in trial(seed))
    how = {name: "median" if "bias" in name else "mean" for name in table.columns[1:]}
    print(table.groupby("model").agg(how).T.round(3))

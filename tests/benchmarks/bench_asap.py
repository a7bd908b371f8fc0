"""ASAP fits, with standard errors and reference points, against ASAP's results and CPU times.

SARDINA_REFERENCE=FOLDER python tests/benchmarks/bench_asap.py
"""

import os
import sys
import time
from pathlib import Path

import pandas as pd

sys.path.insert(0, str(Path(__file__).parents[1]))
from asap_reference import CASES, case, gaps
from sardina.models.asap.model import Asap


def timed(data):
    start = time.process_time()
    fit = Asap(data).fit()
    _ = fit.series, fit.reference.multipliers, fit.reference.quantities
    return time.process_time() - start, fit


def main(folder):
    rows = []
    for name in CASES:
        data, expected = case(folder, name)
        seconds, fit = sorted((timed(data) for _ in range(3)), key=lambda run: run[0])[1]
        rows.append(
            {"case": name, "objective_gap": fit.optimum.objective - expected["objective"]["total"]}
            | gaps(fit, expected)
            | {"converged": fit.optimum.converged, "evaluations": fit.optimum.evaluations}
            | {"ms": 1000 * seconds, "times": expected["seconds"]["cpu_with_hessian"] / seconds}
        )
    table = pd.DataFrame(rows)
    print(table.to_string(index=False, float_format="{:.3g}".format))
    real = table[~table["case"].str.startswith("derived")]
    print(f"Median of the real cases: {real.ms.median():.0f} ms, {real.times.median():.0f} times")


if __name__ == "__main__":
    if "SARDINA_REFERENCE" in os.environ:
        main(Path(os.environ["SARDINA_REFERENCE"]))
    else:
        print("Skipped: SARDINA_REFERENCE is not set.")

"""CMSY++ against the original's results and speed, and on its 400 training stocks.

SARDINA_REFERENCE=FOLDER python tests/benchmarks/bench_cmsy.py [--no-training]
"""

import os
import sys
import time
from concurrent.futures import ThreadPoolExecutor
from pathlib import Path

import pandas as pd

sys.path.insert(0, str(Path(__file__).parents[1]))
from cmsy_reference import cases, differences, original
from sardina.models.cmsy.sampler import fit


def agreement(folder):
    rows = []
    for row, prepared in cases(folder):
        if not rows:
            fit(prepared, "cmsy")
        start = time.process_time()
        result = fit(prepared, row.method.lower(), 1)
        seconds = time.process_time() - start
        theirs = min(row.ess_r, row.ess_k, row.ess_last_Bk) / row.fit_cpu_s
        ours = min(result.ess.values()) / seconds
        rows.append(
            {"case": row.case, "method": row.method}
            | {name: 100 * x for name, x in differences(row, result).items()}
            | {"cpu_s": seconds, "ess_per_s": ours, "times": ours / theirs}
            | {"converged": result.converged, "modes": len(result.modes)}
        )
    table = pd.DataFrame(rows)
    print("Differences from the original are in percent.")
    print(table.round(2).to_string(index=False))
    print("Medians, without sign:", table.iloc[:, 2:-2].abs().median().round(2).to_dict())


def training(folder):
    def one(job):
        result = fit(*job)
        return job[1], result.converged, len(result.modes) > 1

    stocks = [p for _, p in original(folder, "Train_Catch_9e.csv", "Train_ID_9e.csv")]
    start = time.perf_counter()
    with ThreadPoolExecutor(2) as pool:
        done = list(pool.map(one, [(p, method) for p in stocks for method in p.methods]))
    print(f"{len(stocks)} stocks on two threads: {time.perf_counter() - start:.0f} s")
    table = pd.DataFrame(done, columns=["method", "converged", "several_modes"]).assign(fits=1)
    print(table.groupby("method").sum())


if __name__ == "__main__":
    if "SARDINA_REFERENCE" not in os.environ:
        print("Skipped: SARDINA_REFERENCE is not set.")
        sys.exit()
    reference = Path(os.environ["SARDINA_REFERENCE"]) / "cmsy"
    agreement(reference)
    if "--no-training" not in sys.argv:
        training(reference / "training")

"""The official rule on 200 replicates of 20 years, with an ASAP fit in each: 4,000 fits.

python tests/benchmarks/bench_mse.py [WORKERS]
"""

import os
import sys
import time

from sardina.inputs.stock import open_stock
from sardina.inputs.topics.mse import read_study
from sardina.management import mse

REPLICATES, YEARS = 200, 20


def cpu():
    """Of this process and, except on Windows, of its finished workers."""
    return sum(os.times()[:4])


def main(workers):
    study = read_study(open_stock("simulated-sardine"))
    fit = study.model.fit()
    rule = {"official": mse.Official(study.rule)}
    wall, used = time.perf_counter(), cpu()
    truth = mse.condition(fit, study.world, REPLICATES, YEARS, study.stock.file.seed, study.effort)
    full = mse.closed_loop(truth, rule, study.records(fit), workers)
    wall, used = time.perf_counter() - wall, cpu() - used
    start = time.process_time()
    quick = mse.shortcut(truth, rule["official"])
    ratio = used / (time.process_time() - start)
    table = mse.performance(truth, {"full": full["official"], "shortcut": quick}, study.rule)
    print(table.to_string(index=False, float_format="{:.4g}".format))
    print(f"{workers} workers: {wall:.1f} s elapsed, {used:.1f} s of CPU")
    print(f"The full loop takes {ratio:,.0f} times the CPU of the shortcut")


if __name__ == "__main__":
    main(int(sys.argv[1]) if sys.argv[1:] else 2)

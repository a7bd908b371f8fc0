"""Time and memory of the risk chapter's Monte Carlo: python tests/benchmarks/bench_risk.py"""

import resource
import sys
import time

from sardina.inputs.stock import open_stock
from sardina.inputs.topics.risk import read_risk
from sardina.management.risk.monte_carlo import monte_carlo

if __name__ == "__main__":
    study = read_risk(open_stock("california-current"))
    experiment = study.experiments["conserving"]
    monte_carlo(experiment, study.points, 100, 1)
    for draws in (100_000, 1_000_000):
        cpu, wall = time.process_time(), time.perf_counter()
        monte_carlo(experiment, study.points, draws, 1)
        cpu, wall = time.process_time() - cpu, time.perf_counter() - wall
        peak = resource.getrusage(resource.RUSAGE_SELF).ru_maxrss
        peak /= 2**20 if sys.platform == "darwin" else 2**10
        print(f"{draws:>9,} draws: {cpu:.2f} s CPU, {wall:.2f} s elapsed, peak {peak:.0f} MB")

"""Time the simulator against vectorised NumPy, and at ten times the draws.

python tests/benchmarks/bench_simulator.py

Five strategies, seven years and eight ages, with M, price and recruitment drawn. On a busy machine
two threads do not get two cores, so CPU time is shown beside the time on the clock.
"""

import sys
import tracemalloc
from pathlib import Path
from time import perf_counter, process_time

import numpy as np

sys.path.insert(0, str(Path(__file__).parents[1]))

from numpy_simulator import STRATEGIES, example, simulate_numpy
from sardina.models.bioeconomics.simulation import simulate

FISHERY, ENVIRONMENT = example(), np.zeros(7)


def drawn(draws):
    rng = np.random.default_rng(1)
    return {"m": rng.uniform(0.2, 0.6, draws), "price": rng.uniform(80, 120, draws)}


def kernel(draws, threads=2):
    parameters = drawn(draws)
    return simulate(
        FISHERY, STRATEGIES, ENVIRONMENT, parameters=parameters, seed=1, threads=threads
    )


def rival(draws):
    noise = np.random.default_rng(1).standard_normal((draws, len(ENVIRONMENT)))
    return simulate_numpy(FISHERY, STRATEGIES, ENVIRONMENT, drawn(draws), noise)


def timed(label, run, repeats=3):
    times = []
    for _ in range(repeats):
        clock, cpu = perf_counter(), process_time()
        run()
        times.append((perf_counter() - clock, process_time() - cpu))
    clock, cpu = best = np.min(times, axis=0)
    print(f"{label:36} {clock:6.2f} s on the clock, {cpu:6.2f} s of CPU")
    return best


if __name__ == "__main__":
    same = np.array_equal(kernel(20_000, 1).npv, kernel(20_000, 2).npv)
    numpy = timed("NumPy, 100,000 draws", lambda: rival(100_000))
    timed("kernel, 100,000 draws, one thread", lambda: kernel(100_000, 1))
    small = timed("kernel, 100,000 draws, two threads", lambda: kernel(100_000))
    large = timed("kernel, a million draws, two threads", lambda: kernel(1_000_000))
    tracemalloc.start()
    kernel(1_000_000)
    peak = tracemalloc.get_traced_memory()[1]
    print("times faster than NumPy: {:.1f} on the clock, {:.1f} in CPU".format(*numpy / small))
    print("ten times the draws: {:.1f} times the clock, {:.1f} the CPU".format(*large / small))
    print(f"peak allocated for a million draws: {peak / 1e6:.0f} MB")
    print(f"same numbers on one thread and two: {same}")

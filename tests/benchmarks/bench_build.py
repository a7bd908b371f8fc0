"""Time a build from nothing, with and without compiled kernels, against an unchanged rebuild.

python tests/benchmarks/bench_build.py [ARGUMENTS OF sardina build]

With no arguments it builds the whole bundled book, twice.
"""

import sys
from pathlib import Path
from tempfile import TemporaryDirectory

import pandas as pd
from timed_build import parts, runs, seconds, timed

if __name__ == "__main__":
    total, each = {}, {}
    with TemporaryDirectory() as folder:
        cache = Path(folder, "numba")
        for state in ("cold", "warm"):
            out = Path(folder, state)
            start, end = timed(sys.argv[1:], out, cache)
            table = runs(out)
            total[state], each[state] = end - start, table["stored"] - table["began"]
            print(f"From nothing, with a {state} numba cache: {total[state]:.1f} s")
            print(parts(start, end, table).round(1).to_string(), end="\n\n", flush=True)
        again = seconds(sys.argv[1:], out, cache)
    print("Seconds for each run")
    print(pd.DataFrame(each).sort_values("cold", ascending=False).round(1).to_string())
    print(f"\nUnchanged: {again:.1f} s, {total['warm'] / again:.1f} times faster than a warm build")

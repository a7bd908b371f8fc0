"""Time a build from nothing against an unchanged rebuild.

python tests/benchmarks/bench_build.py [ARGUMENTS OF sardina build]
"""

import subprocess
import sys
from tempfile import TemporaryDirectory
from time import perf_counter


def seconds(arguments, out):
    start = perf_counter()
    command = [sys.executable, "-m", "sardina", "build", *arguments, "--jobs", "2", "--out", out]
    subprocess.run(command, check=True, stdout=subprocess.DEVNULL)
    return perf_counter() - start


if __name__ == "__main__":
    with TemporaryDirectory() as out:
        first, again = seconds(sys.argv[1:], out), seconds(sys.argv[1:], out)
    print(f"from nothing {first:.1f} s, unchanged {again:.1f} s, {first / again:.1f} times faster")

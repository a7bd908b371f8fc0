"""Build N simulated CMSY++ stocks (100 by default), and say how much of the time is overhead.

python tests/benchmarks/bench_many_stocks.py [N [FOLDER TO KEEP]]

Every other stock has an index. The numba cache is warmed first; bench_build.py times a cold one.
"""

import sys
from pathlib import Path
from tempfile import TemporaryDirectory

import numpy as np
import pandas as pd
from timed_build import parts, runs, seconds, timed

YEARS = np.arange(1981, 2021)
STOCK = """\
format: 1
title: Simulated stock {number:03d}
status: simulated
description: A Schaefer population invented for a benchmark. None of its data are real.
tables:
  catch: {{file: catch.csv, source: Simulated, units: {{{units}}}}}
cmsy: {{resilience: medium}}
"""


def write_stock(folder, number):
    """Fishing rises to a peak, then moves to a level of its own."""
    rng = np.random.default_rng(number)
    r, k = rng.uniform(0.3, 0.7), 10 ** rng.uniform(4, 6)
    pressure = np.interp(YEARS, [1981, 2003, 2020], [0.2, *rng.uniform([0.9, 0.3], 1.7)])
    biomass, rows = 0.9 * k, []
    for year, f in zip(YEARS, pressure * r / 2, strict=True):
        catch = f * biomass * rng.lognormal(0, 0.1)
        rows.append((year, catch, biomass * rng.lognormal(0, 0.15)))
        biomass = (biomass + r * biomass * (1 - biomass / k) - catch) * rng.lognormal(0, 0.05)
    columns = ["catch", "index"][: 1 + number % 2]
    table = pd.DataFrame(rows, columns=["year", "catch", "index"])[["year", *columns]]
    folder.mkdir(parents=True)
    table.round(1).to_csv(folder / "catch.csv", index=False)
    units = ", ".join(f"{column}: t" for column in columns)
    (folder / "stock.yml").write_text(STOCK.format(number=number, units=units), encoding="utf-8")


def measure(n, folder):
    for number in range(1, n + 1):
        write_stock(folder / "stocks" / f"simulated-{number:03d}", number)
    arguments, out = [folder / "stocks", "--chapter", "cmsy"], folder / "out"
    seconds([folder / "stocks/simulated-001", *arguments[1:], "--no-html"], folder / "warming")
    start, end = timed(arguments, out)
    total, table = end - start, parts(start, end, runs(out))
    overhead = total - table["seconds"].iloc[0]
    print(f"{n} simulated stocks: {total:.1f} s, {total / n:.2f} s each")
    print(table.round(1).to_string())
    print(f"Overhead, which is all but the models: {overhead:.1f} s, {overhead / total:.0%}")
    again = seconds(arguments, out)
    print(f"Unchanged: {again:.1f} s, {total / again:.1f} times faster")
    size = sum(path.stat().st_size for path in (out / "html").rglob("*") if path.is_file())
    print(f"The book takes {size / 1e6:.0f} MB")


if __name__ == "__main__":
    with TemporaryDirectory() as temporary:
        measure(int(sys.argv[1]) if sys.argv[1:] else 100, Path([*sys.argv[2:], temporary][0]))

"""CPU time and peak memory at ten times the usual size, over those at the usual size.

python tests/benchmarks/bench_scaling.py

A ratio near 10 or below is linear. Memory is what Python and NumPy allocate, not compiled kernels.
All the data here are made up.
"""

import sys
import time
import tracemalloc
from pathlib import Path
from tempfile import TemporaryDirectory

import numpy as np
from openpyxl import Workbook

from sardina.inputs.document import Document
from sardina.inputs.stock import open_stock
from sardina.inputs.tables import read_table, workbook
from sardina.inputs.topic import declared
from sardina.inputs.topics import cmsy, mse, recruitment, risk
from sardina.management import mse as loop
from sardina.management.risk.monte_carlo import monte_carlo
from sardina.models import recruitment as sr
from sardina.models.cmsy import sampler


def table(rows, suffix=".csv"):
    def job(folder, scale):
        path = folder / f"table{suffix}"
        if suffix == ".csv":
            path.write_text("".join(",".join(map(str, row)) + "\n" for row in rows(scale)))
        else:
            book = Workbook()
            for row in rows(scale):
                book.active.append(row)
            book.save(path)

        def read():
            workbook._load.cache_clear()
            read_table(path, declared().tables["catch_at_length"])

        return read

    return job


def long(scale):
    return [["year", "length", "catch"]] + [
        [1600 + y, c + 0.5, y + c / 4] for y in range(30 * scale) for c in range(20)
    ]


def wide(years, classes):
    return [["year", *(c + 0.5 for c in range(classes))]] + [
        [1600 + y, *(y + c / 4 for c in range(classes))] for y in range(years)
    ]


def yaml(folder, scale):
    path = folder / "values.yml"
    path.write_text(
        "".join(f"k{i}: {{value: {i}, unit: t, source: x}}\n" for i in range(50 * scale))
    )
    return lambda: Document.read(path)


def bootstrap(folder, scale):
    study = recruitment.read_study(open_stock("ensenada"))
    fit = sr.fit(study.curves[1], study.pairs)
    return lambda: sr.bootstrap(fit, 1, 1000 * scale)


def cmsy_years(folder, scale):
    years = np.arange(30 * scale)
    catch = 1000 + 500 * np.sin(years / 5)
    rows = "".join(f"{1700 + y},{c:.1f}\n" for y, c in zip(years, catch, strict=True))
    (folder / "catch.csv").write_text(f"year,catch (t)\n{rows}")
    (folder / "stock.yml").write_text(
        "format: 1\ntitle: x\ntables: {catch: {file: catch.csv, source: x}}\n"
        "cmsy: {resilience: medium}\n"
    )
    prepared = cmsy.read_study(open_stock(folder)).prepared
    return lambda: sampler.fit(prepared, "cmsy", 1)


def risk_draws(folder, scale):
    study = risk.read_risk(open_stock("california-current"))
    return lambda: monte_carlo(study.experiments["conserving"], study.points, 20_000 * scale, 1)


def shortcut(folder, scale):
    study = mse.read_study(open_stock("simulated-sardine"))
    fit = study.model.fit()

    def run():
        truth = loop.condition(fit, study.world, 200 * scale, 20, 1, study.effort)
        loop.shortcut(truth, loop.Official(study.rule))

    return run


JOBS = {
    "long CSV, rows": table(long),
    "wide CSV, rows": table(lambda scale: wide(30 * scale, 20)),
    "wide CSV, columns": table(lambda scale: wide(30, 40 * scale)),
    "workbook, rows": table(long, ".xlsx"),
    "YAML, values": yaml,
    "recruitment, replicates": bootstrap,
    "CMSY++, years": cmsy_years,
    "risk, draws": risk_draws,
    "closed loop shortcut, replicates": shortcut,
}


def cost(run):
    start = time.process_time()
    run()
    seconds = time.process_time() - start
    tracemalloc.start()
    run()
    peak = tracemalloc.get_traced_memory()[1]
    tracemalloc.stop()
    return np.array([seconds, peak])


def main(words):
    for name, job in JOBS.items():
        if words and not any(word in name for word in words):
            continue
        with TemporaryDirectory() as folder:
            usual = job(Path(folder), 1)
            usual()  # imports and compiles
            small, large = cost(usual), cost(job(Path(folder), 10))
        seconds, memory = large / small
        print(f"{name:34} time ×{seconds:5.1f}   memory ×{memory:5.1f}", flush=True)


if __name__ == "__main__":
    main(sys.argv[1:])

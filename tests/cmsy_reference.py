"""The original program's stocks and results, for tests and benchmarks."""

from dataclasses import replace

import numpy as np
import pandas as pd

from sardina.models.cmsy.priors import Assumptions, prepare


def original(folder, catch_file="catch.csv", id_file="id.csv"):
    """Each stock of a pair of the original's files, prepared."""
    catches = pd.read_csv(folder / catch_file, encoding="latin-1").groupby("Stock")
    for _, row in pd.read_csv(folder / id_file, encoding="latin-1").iterrows():
        rows = catches.get_group(row.Stock)
        rows = rows[rows.yr.between(row.StartYear, row.EndYear)]
        ends = [(row[f"{k}.low"], row[f"{k}.hi"]) for k in ("r", "stb", "intb", "endb")]
        r, start, intermediate, end = (None if pd.isna(sum(e)) else e for e in ends)
        assumptions = Assumptions(
            row.Resilience.lower().replace(" ", "_"),
            r,
            start,
            None if pd.isna(row["int.yr"]) else int(row["int.yr"]),
            intermediate,
            end,
            "none" if pd.isna(row.btype) else row.btype.lower(),
            np.nan_to_num(row["e.creep"]),
            str(row["force.cmsy"]).startswith("T"),
        )
        yield row.Stock, prepare(rows.yr, rows.ct, rows.bt, assumptions)


def cases(folder):
    """The rows of expected.csv for seed 123, each with its stock under the same B/k ranges."""
    stocks = dict(original(folder))
    for row in pd.read_csv(folder / "expected.csv").query("seed == 123").itertuples():
        given = stocks[row.Stock]
        assumptions = replace(
            given.assumptions,
            start=(row.stb_lo, row.stb_hi),
            intermediate_year=row.int_yr,
            intermediate=(row.intb_lo, row.intb_hi),
            end=(row.endb_lo, row.endb_hi),
        )
        yield row, prepare(given.years, given.catch, given.raw_index, assumptions)


def differences(row, fit):
    """Ours over the original's, less one."""
    found = fit.estimates()
    expected = {"r": row.r, "k": row.k * 1000, "msy": row.MSY * 1000, "b_over_bmsy": row.BBmsy}
    return {name: found[name].estimate / value - 1 for name, value in expected.items()}

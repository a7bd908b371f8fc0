"""How an age model misses its age compositions and its stock-recruit curve."""

import numpy as np
import pandas as pd

from sardina.models.age.model import AgeFit
from sardina.models.age.population import Population
from sardina.models.diagnostics import francis_multiplier


def composition_residuals(fit: AgeFit) -> pd.DataFrame:
    """The fitted compositions with Pearson residuals, as of one fish where there is no sample."""
    rows = fit.model.compositions(fit.optimum.values)
    rows = rows[rows["sample_size"] != 0].reset_index(drop=True)
    p, n = rows["predicted"].astype(float), rows["sample_size"].astype(float).fillna(1.0)
    variance = p * (1 - p) / n
    return rows.assign(residual=(rows["observed"] - p) / variance.where(variance > 0) ** 0.5)


def mean_ages(fit: AgeFit) -> pd.DataFrame:
    """kind, source, year, and the observed and predicted mean age."""
    rows = composition_residuals(fit)
    moments = rows[["observed", "predicted"]].mul(rows["age"], axis=0)
    keys = [rows[key] for key in ("kind", "source", "year")]
    return moments.groupby(keys, sort=False).sum(skipna=False).reset_index()


def francis_weights(fit: AgeFit) -> pd.DataFrame:
    """Each composition's mean sample size, and what the scatter of its mean age supports."""
    found = []
    for key, rows in composition_residuals(fit).groupby(["kind", "source"], sort=False):
        observed, predicted = (
            rows.pivot_table(column, "year", "age", dropna=False).fillna(0)
            for column in ("observed", "predicted")
        )
        n = rows.groupby("year")["sample_size"].first()
        factor = francis_multiplier(observed, predicted, n, observed.columns)
        found.append((*key, len(n), n.mean(), factor, factor * n.mean()))
    columns = ["kind", "source", "years", "sample_size", "multiplier", "suggested"]
    return pd.DataFrame(found, columns=columns)


def recruit_pairs(population: Population) -> pd.DataFrame:
    """Each year's recruits, the spawners that made them, the curve's recruits and the log ratio."""
    series, curve = population.series, population.recruitment
    recruits = series["recruits"][curve.lag :]
    ssb = series["ssb"][: len(recruits)]
    expected = curve.recruits(ssb)
    with np.errstate(all="ignore"):
        residual = np.log(recruits / expected)
    columns = {"ssb": ssb, "recruits": recruits, "expected": expected, "residual": residual}
    return pd.DataFrame({"year": population.years[curve.lag :]} | columns)

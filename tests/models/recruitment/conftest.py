from pathlib import Path

import numpy as np
import pandas as pd
import pytest

from sardina.models.recruitment import Environment, Pairs, pair_by_year

DATA = Path(__file__).parents[3] / "data"


@pytest.fixture
def annex():
    """The pairs and environment of a bundled stock, read without Sardina's own reader."""

    def read(stock):
        series = pd.read_csv(DATA / stock / "recruitment.csv")
        climate = pd.read_csv(DATA / stock / "environment.csv", index_col="year")
        environment = Environment(climate.index.values, {k: climate[k].values for k in climate})
        return pair_by_year(series.year, series.ssb, series.recruits), environment

    return read


@pytest.fixture
def simulate():
    """Pairs from ``median(ssb)``, with an effect of the covariate ``x`` and lognormal error."""

    def draw(median, n=30, sigma=0.3, effect=0.0, seed=1):
        rng = np.random.default_rng(seed)
        ssb, x = np.exp(rng.uniform(np.log(20), np.log(2000), n)), rng.normal(size=n)
        recruits = median(ssb) * np.exp(effect * x + rng.normal(0, sigma, n))
        return Pairs(np.arange(n), ssb, recruits, 1, {"x": x})

    return draw

import math
from itertools import combinations

import numpy as np
import pandas as pd
import pytest

from sardina.models.diagnostics import (
    Peel,
    francis_multiplier,
    mase,
    mohn_rho,
    rho_check,
    runs_test,
)

FULL = pd.DataFrame({"year": [2000, 2001, 2002, 2003], "ssb": [50.0, 100, 200, 400]})


def peel(n, last, converged=True):
    series = FULL.iloc[:-n].copy()
    series.loc[series.index[-1], "ssb"] = last
    return Peel(n, converged, series)


def test_rho_averages_the_converged_peels_at_their_own_last_year():
    peels = [peel(1, 260), peel(2, 90), peel(3, 5000, converged=False)]
    assert mohn_rho(FULL, peels, "ssb") == pytest.approx((0.3 - 0.1) / 2)


@pytest.mark.parametrize(
    ("last", "verdict", "limit"),
    [(258, "passed", 0.3), (262, "failed", 0.3), (158, "passed", -0.22), (154, "failed", -0.22)],
)
def test_rho_is_judged_against_the_limit_on_its_side(last, verdict, limit):
    check = rho_check(FULL, [peel(1, last)], "ssb")
    assert (check.verdict, check.limit, check.blocking) == (verdict, limit, False)


def test_rho_without_a_converged_peel_is_untested():
    check = rho_check(FULL, [peel(1, 200, converged=False)], "ssb")
    assert check.verdict == "untested"
    assert math.isnan(check.value)


@pytest.mark.parametrize("above", [1, 3, 5])
def test_runs_probability_matches_a_count_of_every_order(above):
    orders = np.array([np.isin(range(9), c) - 0.5 for c in combinations(range(9), above)])
    runs = (np.diff(orders) != 0).sum(axis=1)
    assert [runs_test(o) for o in orders] == pytest.approx([(runs <= r).mean() for r in runs])


def test_runs_of_signless_and_one_sided_residuals():
    assert runs_test([1, np.nan, 2, 0, -1, -3]) == pytest.approx(2 / 6)
    assert runs_test(np.ones(8)) == 2 / 2**8
    assert math.isnan(runs_test([1, np.nan]))


def test_mase_compares_the_same_cases():
    assert mase([1, 2, 9], [1.5, 1, np.nan], [3, 6, 0]) == pytest.approx(1.5 / 6)
    assert math.isnan(mase([], [], []))
    assert math.isnan(mase([1], [2], [1]))


def test_francis_recovers_an_overstated_sample_size():
    rng = np.random.default_rng(1)
    predicted = rng.dirichlet([8, 6, 4, 2], 4000)
    observed = rng.multinomial(25, predicted) / 25
    n = np.full(4000, 100)
    observed[0], n[0] = np.nan, 0
    assert francis_multiplier(observed, predicted, n, range(4)) == pytest.approx(0.25, rel=0.07)
    assert math.isnan(francis_multiplier(observed[:2], predicted[:2], n[:2], range(4)))

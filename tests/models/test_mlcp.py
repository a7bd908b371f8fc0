import math
from dataclasses import replace

import numpy as np
import pandas as pd
import pytest
from hypothesis import given
from hypothesis import strategies as st

from sardina.inputs.stock import open_stock
from sardina.models import mlcp
from sardina.report.mlcp import rebuilt_tables
from sardina.report.replication import compare


@pytest.fixture
def coast(reference):
    table = pd.read_csv(reference / "landings" / "sardine_total_1916_1967.csv")
    return mlcp.expanding_windows(1916, table["short_tons"])


def test_the_rows_on_the_replication_page_follow_from_the_coast_wide_series(coast):
    (printed,) = open_stock("monterey").published["mlcp"].values()
    comparison = compare(printed, rebuilt_tables(coast)["windows"])
    assert list(comparison["verdict"]) == ["agrees"] * 20


def test_the_early_windows_of_table_1(coast):
    by_year = {w.year: w for w in coast}
    for year, r, s, t0 in [(1917, 1.1041, 3.78e-6, 1918.0), (1923, 0.4036, 5.68e-7, 1924.0)]:
        w = by_year[year]
        assert (round(w.r, 4), round(w.t0, 1)) == (r, t0)
        assert w.s == pytest.approx(s, rel=0.005)
    assert by_year[1923].p_value == pytest.approx(1.24e-3, rel=0.01)
    assert by_year[1924].status == "no_maximum"
    assert [round(by_year[y].extraction_rate, 3) for y in (1917, 1919)] == [0.725, 0.282]


def test_three_printed_times_follow_from_s_rounded_to_one_digit(coast):
    for year, t0 in [(1928, 1959.1), (1929, 1959.0), (1936, 1968.4)]:
        w = coast[year - 1917]
        assert 1 < abs(w.t0 - t0) < 2
        assert replace(w, s=round(w.s, 9)).t0 == pytest.approx(t0, abs=0.1)


def test_catches_on_the_parabola_give_back_its_parameters():
    r, s = 0.3, 1e-4
    x = [100.0]
    for _ in range(30):  # X(t) − X(t−1) = rX(t) − sX(t)², solved for X(t)
        x.append((r - 1 + math.sqrt((1 - r) ** 2 + 4 * s * x[-1])) / (2 * s))
    catch = np.diff(x, prepend=0)
    w = mlcp.Window(2030, 31, catch[0], catch[-1], x[-1], "determined", r, s)
    assert w.predict(x[1:]) == pytest.approx(catch[1:])
    assert (w.b_infinity, w.surplus_production) == pytest.approx((3000, 225))
    assert 3000 / (1 + math.exp(-r * (2000 - w.t0))) == pytest.approx(catch[0])
    assert w.overexploitation == pytest.approx(2 * (1 - x[-1] / 3000))
    # The first catch equals its own sum and so lies off the curve; it weighs little.
    fitted = mlcp.fit(2000, catch)
    assert (fitted.r, fitted.s) == pytest.approx((r, s), rel=0.02)


def test_statistics_match_statsmodels():
    from statsmodels.api import OLS

    catch = np.random.default_rng(1).lognormal(size=20)
    x = catch.cumsum()
    theirs, w = OLS(catch, np.column_stack([x, -x * x])).fit(), mlcp.fit(1, catch)
    assert [w.r, w.s, w.r_se, w.s_se] == pytest.approx([*theirs.params, *theirs.bse])
    assert (w.r_squared, w.f_statistic) == pytest.approx((theirs.rsquared, theirs.fvalue * 19 / 18))


@given(st.lists(st.integers(1, 1000), min_size=3, max_size=30), st.sampled_from([1e-6, 1e12]))
def test_the_unit_of_catch_changes_only_the_scale(catch, factor):
    one, other = mlcp.fit(1, catch), mlcp.fit(1, np.multiply(catch, factor))
    assert (other.r, other.s * factor) == pytest.approx((one.r, one.s), abs=1e-7)


def test_windows_without_a_maximum_give_no_size():
    rising, idle = mlcp.fit(1, [1, 1, 1, 2, 8, 100]), mlcp.fit(1, [5, 0, 0])
    assert (rising.status, idle.status) == ("no_maximum", "singular")
    assert np.isnan([rising.b_infinity, rising.t0, rising.surplus_production, idle.r]).all()
    assert mlcp.fit(1, [3, 4]).status == "weak"


def test_reduced_catches():
    assert list(mlcp.remaining(50, [10, 20, 80], 0.5, start=1)) == [40, 30, -10]


def test_the_method_finds_a_mined_stock_but_mistakes_a_lost_market_for_a_collapse():
    mined, market = (mlcp.trial(name, 1, 50) for name in ("mined", "lost_market"))
    assert [w.b_infinity for w in mined.fits] == pytest.approx([1] * 50, rel=0.1)
    assert market.biomass.min() > 0.75
    assert all(w.r_squared > 0.8 and w.cumulative > 0.9 * w.b_infinity for w in market.fits)

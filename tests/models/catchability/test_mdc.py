from dataclasses import replace

import numpy as np
import pytest
from hypothesis import given
from hypothesis import strategies as st
from scipy.stats import linregress

from sardina.models import catchability as mdc
from sardina.models.catchability.simulation import TRUE_Q
from sardina.models.catchability.trends import fit_line

MODES = pytest.mark.parametrize("is_catch", [False, True])


def simulated(seasons=30, noise=0.0, is_catch=False):
    return mdc.simulate(seasons, noise, np.random.default_rng(1), is_catch)


@given(st.lists(st.floats(0.2, 4), min_size=2, max_size=15), st.floats(3, 60), st.floats(0.05, 3))
def test_growth_matches_fish_grown_one_by_one(widths, l_inf, k):
    edges = 5 + np.cumsum([0, *widths])
    matrix = mdc.growth_matrix(edges, l_inf, k)
    assert matrix.sum(axis=0) == pytest.approx(1)
    for j, width in enumerate(widths):
        fish = edges[j] + width * (np.arange(1000) + 0.5) / 1000
        grown = np.maximum(fish, l_inf - (l_inf - fish) * np.exp(-k))
        counts = np.histogram(grown, [*edges[:-1], np.inf])[0]
        assert matrix[:, j] == pytest.approx(counts / 1000, abs=0.002)


@MODES
def test_exact_seasons_give_back_q(is_catch):
    fit = mdc.estimate_q(simulated(is_catch=is_catch), noise=0.01)
    assert fit.flags[0] == "among_recruits"
    assert fit.determined[1:].all()
    assert fit.q[1:] == pytest.approx(TRUE_Q[1:], rel=2e-3)


@MODES
def test_noisy_seasons_give_honest_intervals(is_catch):
    trial = mdc.recover(30, 0.1, seed=3, is_catch=is_catch)
    assert trial.determined > 0.7
    assert trial.error < 0.1
    assert trial.coverage > 0.9


@pytest.mark.parametrize("smoothing", [0, 100])
def test_one_pair_cannot_split_classes_that_grow_into_one(smoothing):
    fit = mdc.estimate_q(simulated(2), noise=0.001, smoothing=smoothing)
    assert fit.determined.sum() < fit.equations < len(TRUE_Q)
    assert np.isnan(fit.lower[~fit.determined]).all()


def test_smoothing_helps_when_the_truth_is_smooth():
    data = simulated(10, 0.2)
    rough, smooth = (np.log(mdc.estimate_q(data, smoothing=s).q / TRUE_Q)[1:] for s in (0, 10))
    assert np.abs(smooth).mean() < np.abs(rough).mean() / 2


def test_a_stock_that_grows_without_recruits_determines_nothing():
    data = simulated(2)
    fit = mdc.estimate_q(replace(data, cpue=data.cpue * [[1], [100]]), common=True)
    assert set(fit.flags) == {"at_bound"}


def test_nothing_is_estimated_when_every_class_takes_recruits():
    assert np.isnan(mdc.estimate_q(replace(simulated(3), recruit_length=99)).q).all()


def test_a_gap_makes_no_pair():
    assert replace(simulated(4), years=np.array([1, 2, 4, 5])).pairs == [0, 2]


def test_departures_find_a_tilt():
    data = simulated(2)
    tilt = np.exp(0.5 - 0.04 * data.lengths)
    line = mdc.departures(replace(data, cpue=np.array([tilt, 2 - tilt]) * data.cpue[0]))[0]
    assert (line.intercept, line.slope) == pytest.approx((0.5, -0.04))


def test_line_matches_scipy():
    x, y = np.random.default_rng(0).normal(2, 1, (2, 12))
    ours, theirs = fit_line(x, y), linregress(x, y)
    assert (ours.slope, ours.r2) == pytest.approx((theirs.slope, theirs.rvalue**2))
    margins = 2.228139 * np.array([theirs.stderr, theirs.intercept_stderr])
    assert (ours.slope_margin, ours.intercept_margin) == pytest.approx(margins)


def test_error_in_a_constant_q_looks_like_hyperstability():
    q = 1e-4 * np.random.default_rng(0).lognormal(0, 0.5, 30)
    catch = np.random.default_rng(1).lognormal(10, 0.3, 30)
    series = mdc.Exploitation.from_catch(np.arange(30), q, q * 3000, catch, 0.7)
    line, (low, high) = mdc.density_dependence(series), mdc.slopes_from_error(series, 0)
    assert line.slope_interval[1] < 0
    assert low < line.slope < high


def test_scattered_growth_keeps_the_spread_of_length_at_age():
    edges = np.arange(5, 30, 0.1)
    lengths = edges[:-1] + 0.05
    cohort = np.exp(-0.5 * ((lengths - 15) / 1.5) ** 2)
    grown = mdc.growth_matrix(edges, 25, 0.4, cv=0.1) @ (cohort / cohort.sum())
    mean = 25 - 10 * np.exp(-0.4)
    assert (grown.sum(), grown @ lengths) == pytest.approx((1, mean))
    assert np.sqrt(grown @ (lengths - mean) ** 2) == pytest.approx(0.1 * mean, rel=0.01)


def test_each_season_gets_the_weighted_mean_q():
    data = simulated(12, is_catch=True)
    seasons = mdc.q_by_season(data, mdc.estimate_q(data, noise=0.01), noise=0.01)
    mean = np.average(TRUE_Q, weights=data.cpue.sum(axis=0))
    assert [fit.q[0] for fit in seasons.values()] == pytest.approx([mean] * 11, rel=0.01)

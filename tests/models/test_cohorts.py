import numpy as np
import pandas as pd
import pytest
from hypothesis import given, settings
from hypothesis import strategies as st
from numpy.testing import assert_allclose
from scipy.stats import norm

from sardina.models import cohorts
from sardina.models.cohorts import Catches, Key, Schedule, Terminal

PATTERN = np.array([0.2, 0.6, 1, 1, 1])
FULL = PATTERN == 1
M = np.array([1.0, 0.7, 0.5, 0.4, 0.3])


def project(level, plus, seed=0, mid_year=False):
    """Known numbers, and the catches that they give."""
    rng, f = np.random.default_rng(seed), np.outer(level, PATTERN)
    n = rng.lognormal(5, 1, f.shape)
    for y in range(1, len(f)):
        left = n[y - 1] * np.exp(-f[y - 1] - M)
        n[y, 1:] = left[:-1]
        n[y, -1] += plus * left[-1]
    share = np.exp(-M / 2) * (1 - np.exp(-f)) if mid_year else f / (f + M) * (1 - np.exp(-f - M))
    return n, f, Catches(np.arange(len(f)), np.arange(5), n * share, plus)


@settings(max_examples=30)
@given(st.lists(st.floats(0.001, 4), min_size=3, max_size=12), st.booleans(), st.booleans())
def test_known_numbers_are_recovered(level, plus, mid_year):
    n, f, catches = project(level, plus, mid_year=mid_year)
    method = cohorts.pope if mid_year else cohorts.vpa
    found = method(catches, M, Terminal(level[-1], FULL, PATTERN))
    assert_allclose(found.numbers, n, rtol=1e-7)
    assert_allclose(found.f, f, rtol=1e-7)


@pytest.mark.parametrize("plus", [True, False])
def test_a_wrong_terminal_f_spoils_only_the_years_that_say_so(plus):
    n, _, catches = project([0.8] * 20, plus)
    terminal, schedule = Terminal(0.5, FULL), Schedule(np.ones(5), FULL * 1.0)
    found = cohorts.vpa(catches, M, terminal)
    series = cohorts.yearly_series(catches, M, terminal, found, schedule, 0.05)
    error = (series["recruits"] / n[:, 0] - 1).abs()
    assert series["converged"][:10].all()
    assert not series["converged"][-3:].any()
    assert error[series["converged"]].max() < 0.05 < error.iloc[-1]


def test_a_gap_stays_empty_and_the_year_before_starts_again():
    n, _, catches = project([0.5] * 10, True)
    catches.numbers[5, 2] = np.nan
    found = cohorts.vpa(catches, M, Terminal(0.5, FULL, PATTERN))
    assert np.isnan(found.numbers[5]).all()
    assert list(np.flatnonzero(found.assumed.any(axis=1))) == [4, 9]
    assert_allclose(np.delete(found.numbers, 5, 0), np.delete(n, 5, 0))


def test_a_closed_year_loses_fish_only_to_nature():
    n, _, catches = project([0.5, 0.5, 0, 0.5, 0.5], False)
    found = cohorts.vpa(catches, M, Terminal(0.5, FULL, PATTERN))
    assert_allclose(found.numbers[2, :-1], n[2, :-1])
    assert not found.f[2].any()


@settings(max_examples=40)
@given(st.integers(0, 10_000), st.booleans())
def test_ragged_catches_are_always_reproduced(seed, plus):
    rng = np.random.default_rng(seed)
    catch = rng.lognormal(0, 4, (8, 5)) * (rng.random((8, 5)) > 0.3)
    found = cohorts.vpa(Catches(np.arange(8), np.arange(5), catch, plus), M, Terminal(0.4, FULL))
    z = found.f + M
    assert_allclose(found.numbers * found.f / z * (1 - np.exp(-z)), catch, rtol=1e-8)


def test_class_by_class_recovers_known_numbers():
    effort = np.array([100.0, 400, 900])
    n, f, catches = project(effort / 1000, False)
    found = cohorts.class_by_class(catches.numbers, PATTERN / 1000, effort, M, False)
    assert_allclose(found.numbers, n)
    assert_allclose(found.vulnerability * f * n, catches.numbers)
    emptied = cohorts.class_by_class(catches.numbers, PATTERN / 1000, effort, M, True)
    assert_allclose(emptied.numbers[:, -1], (n * (1 - np.exp(-f - M)))[:, -1])


def test_the_key_recovers_a_mixture_from_unequal_classes():
    key = Key(np.arange(3), np.array([10.0, 14, 17]), np.array([1, 1.2, 1.3]))
    edges, true = np.array([0, 9, 10, 12, 13, 14.5, 16, 18, 90]), np.array([700, 250, 50])
    catch = (np.diff(norm.cdf(edges[:, None], key.mean, key.sd), axis=0) @ true)[None]
    assert_allclose(cohorts.age_catch(key, edges, catch).catch[0], true, rtol=1e-5)
    assert cohorts.age_catch(key, edges, catch, False).catch.sum() == pytest.approx(1000)


def test_fish_far_from_every_age_go_to_the_nearest():
    key = Key(np.arange(2), np.array([10.0, 14]), np.array([0.1, 0.1]))
    aged = cohorts.age_catch(key, np.array([0, 1, 50, 51.0]), np.array([[3, 0, 5.0]]))
    assert_allclose(aged.catch, [[3, 5]])


def test_ages_are_shared_among_stages_by_time():
    shares = cohorts.stage_shares(np.arange(3), np.array([0.5, 1.25]))
    assert_allclose(shares, [[1, 0], [0.25, 0.75], [0, 1]])


def test_jones_recovers_a_steady_f_from_unequal_classes():
    lower, f, m, k = np.array([5, 6, 8, 8.5, 11, 12, 15, 16.0]), 0.6, 0.4, 0.5
    n = 1000 * ((30 - lower) / 25) ** ((f + m) / k)
    found = cohorts.jones(lower, -np.diff(n, append=0) * f / (f + m), 30, k, m, 0.6)
    assert_allclose(found.f, f, rtol=0.01)
    assert_allclose(found.numbers, n, rtol=0.01)
    with pytest.raises(ValueError, match="L∞"):
        cohorts.jones(lower, n, 16, k, m, 0.6)


def test_hake_matches_sparre_and_venema(reference):
    length, catch, f = pd.read_csv(reference / "textbook/hake_length_cohort.csv").to_numpy().T
    found = cohorts.jones(cohorts.class_edges(length)[:-1], catch, 130, 0.1, 0.28, 0.5)
    assert_allclose(found.f, f, atol=0.005)


def test_whiting_matches_one_cohort_solved_by_bisection(reference):
    from scipy.optimize import brentq

    catch = pd.read_csv(reference / "textbook/whiting_catch_at_age.csv", index_col=0).to_numpy().T
    catches = Catches(np.arange(1974, 1981), np.arange(8), catch.astype(float), False)
    m, terminal = np.full(8, 0.2), Terminal(0.5, np.ones(8, bool), np.ones(8))
    exact, approximate = cohorts.vpa(catches, m, terminal), cohorts.pope(catches, m, terminal)
    n = catch[6, 6] * 0.7 / (0.5 * (1 - np.exp(-0.7)))
    for age in range(5, -1, -1):
        ratio = catch[age, age] / n
        f = brentq(lambda f, r=ratio: f / (f + 0.2) * np.expm1(f + 0.2) - r, 1e-6, 9)
        n *= np.exp(f + 0.2)
        assert exact.numbers[age, age] == pytest.approx(n)
    assert_allclose(np.diag(approximate.numbers), np.diag(exact.numbers), rtol=0.03)

import math

import numpy as np
import pandas as pd
import pytest
from hypothesis import given
from hypothesis import strategies as st
from scipy import stats

from sardina.models.distributions import Normal, Triangular, Uniform
from sardina.models.gnomonic import Life, anova, simulate, solve

SARDINE = Life(10, 2.5, 2555, 855748)


def test_a_life_that_doubles():
    """Stages end on days 365, 730, 1460 and 2920, and each kills half."""
    schedule = solve(Life(4, 365, 2920, 32))
    assert schedule.duration == pytest.approx([365, 365, 730, 1460])
    assert schedule.survivors == pytest.approx([16, 8, 4, 2])
    halvings = [1, 1, 0.5, 0.5, 0.25, 0.25, 0.25, 0.25, 0.25]
    assert schedule.at_age(range(9)) / math.log(2) == pytest.approx(halvings)
    assert schedule.curve([2, 4, 8]) == pytest.approx(365 * schedule.m[1:])


def test_a_known_duration_replaces_only_its_own_interval():
    assert solve(Life(4, 1, 11, 32, {3: 5})).duration == pytest.approx([1, 1, 5, 4])


@given(st.integers(2, 50), st.floats(1e-3, 50), st.floats(1.001, 1e5), st.floats(2.01, 1e12))
def test_alpha_has_a_closed_form_and_ages_keep_survival(n, egg, times, eggs):
    schedule = solve(Life(n, egg, egg * times, eggs))
    assert schedule.alpha == pytest.approx(times ** (1 / (n - 1)) - 1, rel=1e-8)
    assert eggs * np.exp(-schedule.deaths(0, egg * times)) == pytest.approx(2)


@given(st.dictionaries(st.integers(2, 10), st.floats(0.01, 300), max_size=8))
def test_known_durations_are_kept_and_the_life_is_filled(known):
    schedule = solve(Life(10, 2.5, 2555, 1e5, known))
    assert schedule.end[-1] == pytest.approx(2555)
    assert all(schedule.duration[i - 1] == days for i, days in known.items())
    assert schedule.at_age(range(7)).sum() == pytest.approx(math.log(5e4))


@pytest.mark.parametrize(
    ("life", "message"),
    [
        (Life(5, 2, 365, 2), "above 2"),
        (Life(5, 2, 365, 100, {3: 400}), "shorter than the life"),
        (Life(5, 2, 365, 100, {1: 3}), "after the first"),
        (Life(2, 2, 365, 100, {2: 3}), "no known duration"),
        (Life(5, 0, 365, 100), "positive"),
    ],
)
def test_impossible_lives(life, message):
    with pytest.raises(ValueError, match=message):
        solve(life)


@pytest.mark.parametrize(
    ("ours", "theirs"),
    [
        (Uniform(1e5, 3e5), stats.uniform(1e5, 2e5)),
        (Triangular(1e5, 1.5e5, 3e5), stats.triang(0.25, 1e5, 2e5)),
        (Normal(2e5, 2e4, lower=3), stats.norm(2e5, 2e4)),
    ],
)
def test_draws_of_fecundity_follow_their_distribution(ours, theirs):
    m = simulate(SARDINE, ours, None, 5000, 1).m[:, 0]
    assert stats.kstest(2 * np.exp(m * 2.5 * 10), theirs.cdf).pvalue > 0.01


def test_each_drawn_egg_duration_is_solved_again():
    draws = simulate(SARDINE, None, Uniform(1.5, 4), 500, 1)
    assert np.ptp(draws.duration[:, 0]) > 2.4
    assert draws.alpha == pytest.approx((2555 / draws.duration[:, 0]) ** (1 / 9) - 1)


def test_anova_matches_scipy():
    rng = np.random.default_rng(1)
    groups = [rng.normal(mean, 1, size) for mean, size in ((5, 20), (5.5, 30), (6, 10))]
    ours, theirs = anova(groups), stats.f_oneway(*groups)
    assert (ours.f, ours.p) == pytest.approx((theirs.statistic, theirs.pvalue))
    assert ours.eta_squared == pytest.approx(2 * ours.f / (2 * ours.f + 57))


def test_the_runs_of_gnomonicm(reference):
    runs = pd.read_csv(reference / "gnomonic.csv")
    assert runs["case"].nunique() == 20
    for case, rows in runs.groupby("case"):
        run = rows.iloc[0]
        known = rows.set_index("interval")["aux_days"].dropna().to_dict()
        drawn = pd.notna(run["distr"])
        eggs = 100 if drawn else run["fecundity"]  # durations do not depend on it
        life = Life(len(rows), run["egg_days"], run["longevity_days"], eggs, known)
        schedule = solve(life)
        assert schedule.alpha == pytest.approx(run["alpha"], rel=1e-5), case
        assert schedule.duration == pytest.approx(rows["duration_days"].to_numpy(), rel=1e-5), case
        if not drawn:
            assert schedule.m == pytest.approx(rows["M_day"].to_numpy(), rel=1e-5), case
            continue
        low, high = run["fec_min"], run["fec_max"]
        if run["distr"] == "normal":
            fecundity = Normal(run["fecundity"], run["fec_sd"], lower=3)
        elif run["distr"] == "triangle":
            fecundity = Triangular(low, run["fecundity"], high)
        else:
            fecundity = Uniform(low, high)
        mean = simulate(life, fecundity, None, 20_000, 1).m[:, 0].mean()
        assert mean == pytest.approx(run["M_day"], abs=4 * run["M_day_sd"] / 1000**0.5), case

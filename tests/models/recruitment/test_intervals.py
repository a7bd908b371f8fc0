import numpy as np
import pytest
import statsmodels.api as sm

from sardina.models.recruitment import Candidate, bootstrap, fit, profile_intervals


def ricker_and_regression(pairs):
    design = np.column_stack([np.ones(len(pairs)), -pairs.ssb, pairs.covariates["x"]])
    regression = sm.OLS(np.log(pairs.recruits / pairs.ssb), design).fit()
    return fit(Candidate("ricker", ("x",)), pairs), regression


def limits(intervals):
    found = np.array([[one.lower, one.upper] for one in intervals.values()])
    found[0] = np.log(found[0])
    return found


def test_ricker_profile_is_the_exact_regression_interval(simulate):
    found, regression = ricker_and_regression(simulate(np.sqrt, n=12))
    assert limits(profile_intervals(found, 0.9)) == pytest.approx(regression.conf_int(0.1))


def test_bootstrap_approaches_the_regression_interval_and_band(simulate):
    found, regression = ricker_and_regression(simulate(np.sqrt, n=200))
    resampled = bootstrap(found, seed=3, replicates=4000)
    misses = (limits(resampled.intervals()) - regression.conf_int()) / regression.bse[:, None]
    band = np.log(resampled.band(np.array([500.0]), {"x": 1.0}) / 500).T
    assert np.abs(misses).max() < 0.2
    assert band == pytest.approx(regression.get_prediction([1, -500, 1]).conf_int(), abs=0.01)


def test_beverton_holt_profile_covers_the_truth(simulate):
    samples = (simulate(lambda s: 900 * s / (150 + s), n=12, seed=seed) for seed in range(100))
    held = (fit(Candidate("beverton_holt", fixed={"alpha": 900}), pairs) for pairs in samples)
    intervals = [profile_intervals(one, 0.8)["beta"] for one in held]
    assert 70 <= sum(one.lower < 150 < one.upper for one in intervals) <= 90


def test_magdalena_bay_sets_no_lower_limit_on_beta(annex):
    found = fit(Candidate("beverton_holt"), annex("magdalena-bay")[0])
    for intervals in (profile_intervals(found), bootstrap(found, seed=1).intervals()):
        beta = intervals["beta"]
        assert (beta.lower, beta.lower_open, beta.upper_open) == (0, True, False)


def test_a_nearly_straight_curve_sets_no_upper_limits(simulate):
    found = fit(Candidate("beverton_holt"), simulate(lambda s: s / (1 + s / 8000), n=12))
    for intervals in (profile_intervals(found), bootstrap(found, seed=1).intervals()):
        assert [(x.upper, x.upper_open) for x in intervals.values()] == [(np.inf, True)] * 2


def test_the_seed_decides_the_bootstrap(simulate):
    found = fit(Candidate("beverton_holt"), simulate(np.sqrt))
    first, again, other = (bootstrap(found, seed, 50).intervals() for seed in (1, 1, 2))
    assert first == again != other


def test_an_undetermined_fit_has_no_profile(simulate):
    with pytest.raises(ValueError, match="beta_negative"):
        profile_intervals(fit(Candidate("ricker"), simulate(np.square)))

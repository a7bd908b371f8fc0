import numpy as np
import pytest
import statsmodels.api as sm

from sardina.models.recruitment import Candidate, candidate_set, fit, model_average, rank_by_aicc
from sardina.models.stock_recruit import CURVES


def test_candidate_set_holds_every_small_combination():
    codes = [c.covariate_code for c in candidate_set([Candidate("ricker")], ["a", "b", "c"], 2)]
    assert codes == ["none", "a", "b", "c", "a+b", "a+c", "b+c"]


def test_weights_follow_from_the_recomputed_aicc(annex):
    pairs, _ = annex("ensenada")
    ranking = rank_by_aicc(fit(Candidate(curve, count_sigma=False), pairs) for curve in CURVES)
    support = np.exp(-np.array([17.09, 18.81, 25.12]) / 2)
    assert ranking.weights == pytest.approx(support / support.sum(), abs=0.002)
    assert ranking.best.candidate.curve == "beverton_holt"


def test_an_undetermined_fit_is_never_best(simulate):
    pairs = simulate(lambda s: s**1.5)
    ranking = rank_by_aicc(fit(Candidate(curve), pairs) for curve in CURVES)
    assert ranking.fits[0].reason == "beta_negative"
    assert ranking.best.candidate.curve == "density_independent"
    assert rank_by_aicc([ranking.fits[0]]).best is None


def test_fits_to_different_pairs_are_not_compared(simulate):
    with pytest.raises(ValueError, match="same pairs"):
        rank_by_aicc(fit(Candidate("ricker"), simulate(np.sqrt, seed=seed)) for seed in (1, 2))


def test_average_agrees_with_one_built_from_ordinary_regressions(simulate):
    pairs = simulate(lambda s: s * np.exp(-s / 40000))
    y = np.log(pairs.recruits / pairs.ssb)
    curves = ["density_independent", "ricker"]
    fits = [fit(Candidate(curve), pairs) for curve in curves]
    ranking = rank_by_aicc(fits)
    weights = np.array([ranking.weight(one) for one in fits])
    at_900 = [
        sm.OLS(y, np.ones(30)).fit().get_prediction([1]),
        sm.OLS(y, sm.add_constant(pairs.ssb)).fit().get_prediction([1, 900]),
    ]
    means, errors = np.array([[p.predicted_mean[0], p.se_mean[0]] for p in at_900]).T
    average, mean = model_average(ranking, 900), weights @ means
    assert weights.min() > 0.05
    assert average.recruits == pytest.approx(900 * np.exp(mean))
    assert average.log_error**2 == pytest.approx(weights @ (errors**2 + (means - mean) ** 2))

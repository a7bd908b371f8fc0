from dataclasses import astuple, replace

import numpy as np
import pytest
import statsmodels.api as sm

from sardina.models.recruitment import (
    Candidate,
    compare_halves,
    compare_slopes,
    fit,
    ricker_regression,
)


def test_ricker_regression_agrees_with_statsmodels(annex):
    pairs, environment = annex("magdalena-bay")
    pairs = pairs.with_covariates(environment)
    design = np.column_stack([np.ones(12), -pairs.ssb, pairs.covariates["mei"]])
    ols = sm.OLS(np.log(pairs.recruits / pairs.ssb), design).fit()
    found = ricker_regression(pairs, "mei")
    terms = np.array([astuple(term) for term in (found.log_a, found.b, found.c)])
    assert terms == pytest.approx(np.column_stack([ols.params, ols.bse, ols.tvalues, ols.pvalues]))
    assert (found.f, found.p_value) == pytest.approx((ols.fvalue, ols.f_pvalue))
    assert found.adjusted_r2 == pytest.approx(ols.rsquared_adj)


def test_a_constant_index_has_no_regression(simulate):
    assert ricker_regression(replace(simulate(np.sqrt), covariates={"x": np.ones(30)}), "x") is None


def test_wald_agrees_with_the_interaction_in_a_joint_regression(simulate):
    """With the same biomasses and the same scatter, the two tests coincide."""
    first = simulate(np.sqrt)
    second = replace(first, recruits=first.recruits * np.exp(-3e-4 * first.ssb))
    ssb, group = np.tile(first.ssb, 2), np.repeat([0, 1], 30)
    y = np.log(np.concatenate([first.recruits, second.recruits]) / ssb)
    ols = sm.OLS(y, np.column_stack([np.ones(60), group, ssb, group * ssb])).fit()
    found = compare_slopes(*(fit(Candidate("ricker"), pairs) for pairs in (first, second)))
    assert (found.statistic, found.p_value) == pytest.approx((ols.tvalues[3] ** 2, ols.pvalues[3]))


def test_halves_reveal_a_change_in_beta(simulate):
    pairs = simulate(lambda s: s * np.exp(-s * np.repeat([0.001, 0.003], 15)))
    assert compare_halves(Candidate("ricker"), pairs).p_value < 0.001
    assert compare_halves(Candidate("ricker"), pairs.subset(pairs.years < 9)) is None


def test_slopes_of_different_curves_are_not_compared(simulate):
    with pytest.raises(ValueError, match="different curves"):
        compare_slopes(*(fit(Candidate(c), simulate(np.sqrt)) for c in ("ricker", "beverton_holt")))

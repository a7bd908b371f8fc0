from dataclasses import replace

import numpy as np
import pytest
import statsmodels.api as sm

from sardina.models.recruitment import Candidate, fit, leave_one_out, residual_autocorrelation


@pytest.mark.parametrize("gaps", [[], [4, 11, 12]])
def test_autocorrelation_agrees_with_statsmodels_on_the_calendar(simulate, gaps):
    found = fit(Candidate("ricker"), simulate(np.sqrt).subset(~np.isin(np.arange(30), gaps)))
    calendar = np.full(30, np.nan)
    calendar[found.pairs.years] = found.residuals
    expected = sm.tsa.acf(calendar, nlags=3, missing="conservative", fft=False)[1:]
    assert [lag.r for lag in residual_autocorrelation(found)] == pytest.approx(expected)


def test_alternate_years_have_no_neighbours(simulate):
    pairs = replace(simulate(np.sqrt), years=2 * np.arange(30))
    one, two = residual_autocorrelation(fit(Candidate("ricker"), pairs), 2)
    assert (one.n, two.n) == (0, 29)
    assert np.isnan(one.r)


def test_leave_one_out_agrees_with_the_press_residuals(simulate):
    pairs = simulate(np.sqrt, effect=0.5)
    y, design = np.log(pairs.recruits), np.column_stack([pairs.ssb, pairs.covariates["x"]])
    press = sm.OLS(y - np.log(pairs.ssb), sm.add_constant(design)).fit().get_influence().resid_press
    about_mean = (y - y.mean()) * 30 / 29
    found = leave_one_out(fit(Candidate("ricker", ("x",)), pairs))
    assert y - np.log(found.predicted) == pytest.approx(press)
    assert found.skill == pytest.approx(1 - np.sum(press**2) / np.sum(about_mean**2))

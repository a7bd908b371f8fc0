"""ASAP's defaults recover a stock whose exact observations are computed here."""

from dataclasses import replace

import numpy as np
import pytest
from numpy.testing import assert_allclose

from sardina.models.age.observations import AgeObservations, Survey
from sardina.models.asap.defaults import Options, asap_data, index_factor
from sardina.models.asap.model import Asap

YEARS, AGES, M = np.arange(2000, 2020), np.arange(1, 7), 0.4
EXACT = Options(catch_cv=0.01, sample_size=5000, recruitment_cv=3)
WEIGHT = np.tile(0.05 * AGES, (20, 1))
MATURITY = np.minimum(np.outer(np.linspace(0.2, 0.4, 20), AGES), 1)
SELECTED = 1 / (1 + np.exp((2.2 - AGES) / 0.4))
F = np.outer(0.35 + 0.25 * np.sin(np.arange(20) / 3), SELECTED / SELECTED.max())
N = np.outer(np.exp(np.random.default_rng(1).normal(11, 0.5, 20)), np.exp(-0.6 * (AGES - 1)))
for y in range(1, 20):
    left = N[y - 1] * np.exp(-M - F[y - 1])
    N[y, 1:] = np.r_[left[:-2], left[-2:].sum()]
CAUGHT = N * F / (F + M) * (1 - np.exp(-F - M))
EACH = {
    "biomass": WEIGHT,
    "numbers": 1,
    "ssb": WEIGHT * MATURITY,
    "exploitable": WEIGHT * SELECTED,
    "recruits": AGES == 1,
}


def survey(measures="biomass", factor=0.5, **known):
    values = factor * (N * np.exp(-0.25 * (F + M)) * EACH[measures]).sum(axis=1)
    values[3] = np.nan
    ages = (1, 1 if measures == "recruits" else 6)
    return Survey(measures, measures, 0.25, values, np.full(20, 0.01), N * np.nan, 0, ages, **known)


def observations(*surveys):
    aged = np.where(np.isin(YEARS, [2008, 2009])[:, None], np.nan, CAUGHT)
    catch, m = (CAUGHT * WEIGHT).sum(axis=1), np.full_like(N, M)
    return AgeObservations(
        YEARS, 1, True, aged, catch, catch * np.nan, m, WEIGHT, WEIGHT, MATURITY, 0.0, surveys
    )


def fitted(*surveys):
    fit = Asap(asap_data(observations(*surveys), EXACT)).fit()
    assert fit.optimum.converged
    assert not fit.optimum.on_bounds
    return fit


@pytest.mark.parametrize("measures", EACH)
def test_each_kind_of_survey_recovers_the_stock_and_its_q(measures):
    fit = fitted(survey(measures))
    assert_allclose(fit.series["ssb"], (N * WEIGHT * MATURITY).sum(axis=1), rtol=0.03)
    assert np.exp(fit.values["log_q[1]"]) == pytest.approx(0.5, rel=0.02)


@pytest.mark.parametrize("factor", [1e-18, 1e-6, 1e3, 1e12])
def test_the_unit_of_an_index_changes_nothing(factor):
    odd = survey(factor=factor)
    fit = fitted(odd)
    assert_allclose(fit.population.numbers, fitted(survey()).population.numbers, rtol=1e-3)
    q = np.exp(fit.values["log_q[1]"]) / index_factor(observations(odd), odd)
    assert q / factor == pytest.approx(1, rel=0.02)


@pytest.mark.parametrize("others", [(), (survey("ssb"),)])
def test_a_known_q_holds_even_against_the_data(others):
    assert np.exp(fitted(survey(q=0.45), *others).values["log_q[1]"]) == pytest.approx(0.45, 2e-3)


def test_blocks_start_in_their_year_and_later_ones_are_dropped():
    options = Options(blocks=((2015, "by_age"), (2005, "double_logistic")))
    data = asap_data(observations().until(2010), options)
    assert data.fleets[0].blocks.tolist() == [0] * 5 + [1] * 6
    assert [block.form for block in data.blocks] == [2, 3]


@pytest.mark.parametrize("form", ["youngest", "by_age"])
def test_a_survey_with_ages_finds_its_selectivity(form):
    truth = np.array([0.3, 1, 1, 1, 1, 1])
    seen = N * np.exp(-0.25 * (F + M)) * truth
    aged = replace(survey(), values=(seen * WEIGHT).sum(axis=1), at_age=seen, sample_size=5000)
    options = replace(EXACT, survey_selectivity={"biomass": form})
    fit = Asap(asap_data(observations(aged), options)).fit()
    assert_allclose(fit.model.selectivities(fit.optimum.values)[-1], truth, rtol=0.03)


def test_a_survey_that_had_not_begun_is_cut():
    late = replace(survey(), values=np.where(YEARS > 2010, 1.0, np.nan))
    assert [len(observations(late).until(y).surveys) for y in (2010, 2011)] == [0, 1]

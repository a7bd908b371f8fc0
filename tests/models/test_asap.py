"""ASAP against numerical gradients, closed forms, and the original program."""

from dataclasses import replace

import numpy as np
import pytest
from numpy.testing import assert_allclose

from asap_example import example
from asap_reference import CASES, case, estimates, gaps
from sardina.models.asap.model import Asap
from sardina.models.catch_equation import baranov


@pytest.mark.parametrize("seed", range(4))
@pytest.mark.parametrize("last_stage", [False, True])
def test_gradient_matches_differences(seed, last_stage):
    data = replace(example(seed), f_ceiling=0.05, first_numbers_to_equilibrium=seed % 2)
    model, rng = Asap(data), np.random.default_rng(seed)
    objective = model.objective(model.parameters.stages[-1 if last_stage else 0])
    values = model.parameters.start + rng.uniform(0.01, 0.1, len(model.parameters.start))
    gradient, spare = np.zeros_like(values), np.zeros_like(values)
    objective(values, gradient)
    steps = 1e-5 * np.eye(len(values))
    numeric = [(objective(values + h, spare) - objective(values - h, spare)) / 2e-5 for h in steps]
    assert_allclose(gradient, numeric, rtol=1e-5, atol=1e-4)


@pytest.mark.parametrize("seed", [0, 1])
def test_a_minimum_where_two_ages_share_the_top_of_a_dome(seed):
    fit = Asap(example(seed)).fit()
    exact = sum(fit.model.components(fit.optimum.values).values())
    assert fit.optimum.converged and fit.optimum.objective == pytest.approx(exact, abs=1e-3)


def test_cohorts_decay_and_landings_follow_baranov():
    data = example(1)
    fleet = replace(data.fleets[0], released=0 * data.m, ages=(0, data.m.shape[1] - 1))
    indices = tuple(replace(index, fleet=None) for index in data.indices)
    model = Asap(replace(data, fleets=(fleet,), indices=indices))
    stock = model.population(model.parameters.start)
    survivors = (stock.numbers * np.exp(-stock.f - data.m))[:-1]
    assert_allclose(stock.numbers[1:, 1:-1], survivors[:, :-2])
    assert_allclose(stock.numbers[1:, -1], survivors[:, -2:].sum(axis=1))
    landed = baranov(stock.numbers, stock.f, data.m) * data.weights[fleet.landings.weight_matrix]
    predicted = model.catches(model.parameters.start).query("kind == 'landings'")["predicted"]
    assert_allclose(predicted, landed.sum(axis=1))


def test_blinded_indices_are_predicted_but_not_fitted():
    data = example(2)
    doubled = tuple(
        replace(index, values=index.values * (1 + (index.years == data.years[-1])))
        for index in data.indices
    )
    models = Asap(data).blinded(1), Asap(replace(data, indices=doubled)).blinded(1)
    start = models[0].parameters.start
    assert models[0].components(start) == models[1].components(start)
    last = models[0].indices(start).query(f"year == {data.years[-1]}")
    assert len(last) and (last["predicted"] > 0).all() and not last["fitted"].any()


@pytest.mark.parametrize("name", CASES)
def test_agreement_with_asap(reference, name):
    data, expected = case(reference, name)
    model, theirs = Asap(data), expected["objective"]
    assert model.components(estimates(expected)) == pytest.approx(theirs["components"], abs=1e-6)
    fit = model.fit()
    assert fit.optimum.converged and fit.optimum.objective <= theirs["total"] + 0.01
    found = gaps(fit, expected)
    assert max(found["series"], found["reference"]) < 0.005 and found["errors"] < 0.05

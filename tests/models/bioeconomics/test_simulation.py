from dataclasses import replace

import numpy as np
import pytest
from hypothesis import given
from hypothesis import strategies as st

from numpy_simulator import STRATEGIES, TOTALS, example, simulate_numpy
from sardina.models.bioeconomics import simd, step
from sardina.models.bioeconomics.fishery import PARAMETERS, Catchability, Recruitment, Strategy
from sardina.models.bioeconomics.simulation import BLOCK, simulate

CALM = np.zeros(7)
RICKER = Recruitment("ricker", 80, 0.01, -0.5, 0.4, 0.3, True, ssb_unit=1e3, recruit_unit=1e6)
FISHERIES = [
    example(),
    example("published", spawn_time=0.5),
    example(recruitment=RICKER, plus_group=True, m=np.linspace(0.9, 0.3, 8), catch_weight=1e-4),
    example(recruitment=Recruitment("density_independent", 5e3)),
    replace(example(recruitment=Recruitment("constant", 1e9)), catchability=Catchability(2e-4)),
]


@pytest.mark.parametrize("fishery", FISHERIES)
def test_kernel_agrees_with_numpy_when_every_parameter_is_drawn(fishery):
    rng = np.random.default_rng(1)
    drawn = {name: v * rng.uniform(0.8, 1.2, 200) for name, v in fishery.values().items()}
    index, noise = rng.normal(size=7), rng.normal(size=(200, 7))
    outcome = simulate(fishery, STRATEGIES, index, parameters=drawn, noise=noise)
    expected = simulate_numpy(fishery, STRATEGIES, index, drawn, noise, block=64)
    for name, values in zip(TOTALS, expected, strict=True):
        np.testing.assert_allclose(getattr(outcome, name), values, 1e-6, 1e-3, err_msg=name)


@pytest.mark.parametrize("name", PARAMETERS)
def test_a_drawn_value_is_the_same_as_a_changed_fishery(name):
    fishery = example("published")
    change = {name: 0.9 * fishery.values()[name]}
    drawn = simulate(fishery, STRATEGIES, CALM + 1, parameters=change, seed=1).npv
    changed = simulate(fishery.with_values(**change), STRATEGIES, CALM + 1, seed=1).npv
    assert drawn == pytest.approx(changed)
    assert drawn != pytest.approx(simulate(fishery, STRATEGIES, CALM + 1, seed=1).npv)


@given(st.floats(0, 20), st.floats(0.01, 3), st.booleans())
def test_caught_and_dead_and_survivors_are_the_starting_numbers(f, m, plus_group):
    start, selectivity = np.array([900.0, 500, 70]), np.array([0, 0.5, 1])
    numbers, survival, caught = start.reshape(3, 1).copy(), np.empty((3, 1)), np.empty((3, 1))
    step.fish(numbers, np.array([f]), selectivity, np.full((3, 1), m), survival, caught)
    step.age(numbers, survival, np.zeros(1), plus_group)
    z = f * selectivity + m
    dead = (start * m / z * (1 - np.exp(-z))).sum() + (not plus_group) * 70 * np.exp(-z[-1])
    assert caught.sum() + dead + numbers.sum() == pytest.approx(start.sum())


@pytest.mark.parametrize("variant", ["conserving", "published"])
def test_only_conserving_takes_its_catch_from_the_stock(variant):
    fishery = example(variant, Recruitment("constant", 0), m=1e-9, plus_group=True)
    fishery = replace(fishery, biology=replace(fishery.biology, weight=np.ones(8), catch_weight=1))
    outcome = simulate(fishery, STRATEGIES[:3], CALM, paths=True)
    accounted = outcome.paths["catch"].sum(axis=-1) + outcome.final_biomass
    assert np.allclose(accounted, fishery.start.numbers.sum()) == (variant == "conserving")


@given(st.floats(0, 1.2), st.floats(0, 9))
def test_a_quota_is_taken_exactly_or_reported(share, guess):
    numbers, selectivity = np.array([[900.0], [500], [70]]), np.array([0.01, 0.5, 1])
    m, survival, caught = np.full((3, 3, 1), 0.4)
    z, f = 5 * selectivity + 0.4, np.array([guess])
    most = (5 * selectivity / z * (1 - np.exp(-z))) @ numbers[:, 0]
    quota = round(share, 6) * most
    missed = step.f_for_catch(
        numbers, np.array([quota]), selectivity, m, np.ones(3), 5.0, f, survival, caught
    )
    assert missed[0] == (quota > most)
    assert caught.sum() == pytest.approx(min(quota, most))


def test_no_effort_gives_the_unfished_equilibrium():
    fishery = example()
    b, alive = fishery.biology, np.exp(-0.4 * np.arange(8))
    recruits = 1.5e9 - 20e3 / (alive @ (b.weight * b.maturity))
    outcome = simulate(fishery, [Strategy("fixed_effort", 0)], np.zeros(100))
    assert outcome.final_biomass.item() == pytest.approx(recruits * alive @ b.weight)


@given(st.sampled_from([0, 1e-300, 1, 1e5]), st.floats(0, 1), st.floats(-2, 0), st.floats(0, 500))
def test_a_collapse_gives_no_nan_and_no_negative_effort(biomass, response, b, price):
    values = {"start_biomass": biomass, "fleet_response": response, "q_b": b, "price": price}
    plans = [*STRATEGIES, Strategy("fixed_quota", 1e9)]
    outcome = simulate(example(), plans, np.zeros(60), parameters=values, paths=True)
    assert all(np.isfinite(path).all() for path in outcome.paths.values())
    assert min(outcome.paths[name].min() for name in ("effort", "biomass", "catch")) >= 0
    assert outcome.shortfall_years[0, -1] == 60


def test_a_draw_depends_only_on_the_seed_and_its_place():
    def npv(plans=STRATEGIES, draws=2 * BLOCK + 5, seed=3, threads=1):
        return simulate(example(), plans, CALM, draws=draws, seed=seed, threads=threads).npv

    one = npv()
    assert np.array_equal(one, npv(threads=2))
    assert np.array_equal(one[:9], npv(draws=9))
    assert np.array_equal(one[:9, ::-1], npv(STRATEGIES[::-1], 9))
    assert len(np.unique(one[:, 1])) == len(one)
    assert not np.array_equal(one[:9], npv(draws=9, seed=4))


def test_noise_has_the_stated_mean_spread_and_autocorrelation():
    fishery = example(recruitment=Recruitment("constant", 1, 0, 0, 0.5, 0.6, bias_correction=True))
    outcome = simulate(fishery, STRATEGIES[:1], CALM, draws=20_000, seed=1, paths=True)
    logs = np.log(outcome.paths["recruits"][:, 0, 1:])
    assert np.exp(logs).mean() == pytest.approx(1, abs=0.01)
    assert logs.std(axis=0) == pytest.approx(0.5, abs=0.01)
    assert np.corrcoef(logs[:, 2], logs[:, 3])[0, 1] == pytest.approx(0.6, abs=0.02)


@pytest.mark.parametrize(
    ("arguments", "message"),
    [
        ({"parameters": {"price": [1, -2]}}, "price must be zero or more, not -2"),
        ({"parameters": {"m": 0}}, "m must be above zero"),
        ({"parameters": {"prize": 1}}, "Unknown parameter"),
        ({"parameters": {"m": [1, 2]}, "draws": 3}, "one number of draws"),
        ({"noise": np.zeros((2, 3))}, "each of the 7 years"),
    ],
)
def test_bad_input_is_refused(arguments, message):
    with pytest.raises(ValueError, match=message):
        simulate(example(), STRATEGIES, CALM, **arguments)


@given(st.floats(-690, 690))
def test_exp_and_log_agree_with_numpy(x):
    assert simd.exp(x) == pytest.approx(np.exp(x), rel=2e-15, abs=0)
    assert simd.log(np.exp(x)) == pytest.approx(np.log(np.exp(x)), rel=2e-15, abs=0)

from dataclasses import replace

import numpy as np
import pytest
from hypothesis import given, settings
from hypothesis import strategies as st
from scipy.integrate import quad

from sardina.models import matrix as mx
from sardina.models.gnomonic import Life, solve


def random_cycle(seed):
    rng = np.random.default_rng(seed)
    n = rng.integers(2, 9)
    days = np.sort(10 ** rng.uniform(-1, 3, n))
    adult = np.arange(n) >= rng.integers(1, n)
    eggs = adult * 10 ** rng.uniform(0, 2, n)
    return mx.Cycle(days, rng.uniform(0.5, 2, n) / days, adult * 0.001, eggs)


def test_loggerhead_matches_crouse():
    turtles = mx.analyse(mx.LOGGERHEAD)
    assert turtles.growth == pytest.approx(0.9450, abs=5e-5)
    projected = np.linalg.matrix_power(turtles.matrix, 500)
    assert turtles.stable == pytest.approx(projected[:, 0] / projected[:, 0].sum())
    assert turtles.value == pytest.approx(projected[0] / projected[0, 0])
    nudged = turtles.matrix.copy()
    nudged[2, 1] += 1e-8
    slope = (mx.analyse(nudged).growth - turtles.growth) / 1e-8
    assert turtles.sensitivity[2, 1] == pytest.approx(slope, rel=1e-5)


def test_a_periodic_cycle_has_its_closed_form():
    assert mx.analyse([[0, 8], [0.5, 0]]).growth == pytest.approx(2)


@pytest.mark.parametrize("bad", [[[1, 2]], [[1, -1], [1, 1]], [[1, 0], [1, 1]]])
def test_impossible_matrices_are_refused(bad):
    with pytest.raises(ValueError):
        mx.analyse(bad)


@settings(max_examples=30)
@given(st.integers(0, 10_000))
def test_root_is_the_eigenvalue_and_no_fish_is_lost(seed):
    cycle = random_cycle(seed)
    analysis = mx.analyse(cycle.matrix())
    assert np.exp(mx.growth_rate(cycle) * cycle.step) == pytest.approx(analysis.growth, abs=1e-10)
    assert analysis.elasticity.sum() == pytest.approx(1)
    assert 1 - cycle.leave + cycle.advance == pytest.approx(np.exp(-cycle.z * cycle.step))


@pytest.mark.parametrize("seed", range(4))
def test_euler_lotka_by_quadrature(seed):
    c = random_cycle(seed)
    r, start = float(mx.growth_rate(c, "euler_lotka")), np.cumsum(c.duration) - c.duration

    def daughters(age, i):
        return np.exp(-r * age - c.z @ np.clip(age - start, 0, c.duration)) * c.eggs[i] / 2

    parts = [quad(daughters, a, a + c.duration[i], (i,))[0] for i, a in enumerate(start)]
    assert sum(parts) == pytest.approx(1, rel=1e-6)


@pytest.mark.parametrize("seed", range(4))
def test_elasticities_match_finite_differences(seed):
    cycle = random_cycle(seed)
    cycle = replace(cycle, duration=cycle.duration + 1.5)
    effects = mx.elasticities(cycle)
    for field, rate in (("m", "mortality"), ("duration", "duration"), ("eggs", "fecundity")):
        change = np.exp(1e-5 * np.eye(len(cycle.m)))
        up, down = (
            mx.growth_rate(replace(cycle, **{field: getattr(cycle, field) * x}))
            for x in (change, 1 / change)
        )
        assert getattr(effects, rate) == pytest.approx((up - down) / 2e-5, rel=1e-4, abs=1e-9)


@settings(max_examples=15)
@given(st.integers(0, 10_000), st.sampled_from(["matrix", "euler_lotka"]))
def test_calibration_and_f_recover_known_rates(seed, method):
    cycle = random_cycle(seed)
    r = float(mx.growth_rate(cycle, method))
    wrong = mx.calibrate(cycle, np.asarray(0.5))
    assert mx.early_factor(wrong, r, method) == pytest.approx(2, rel=1e-5)
    assert mx.holding_f(replace(cycle, f=3 * cycle.f), r, method) == pytest.approx(0.001, rel=1e-5)


def test_targets_out_of_reach_are_not_numbers():
    cycle = random_cycle(1)
    assert np.isnan(mx.holding_f(cycle, 50))
    assert np.isposinf(mx.holding_f(cycle, -50))


def test_the_thesis_rates_give_its_printed_entries_but_not_its_lambda():
    """Martínez Aguilar (2006), Tables 3.3.2 and 3.3.5."""
    cycle = mx.Cycle(
        np.array([2.5, 3, 6, 14, 29, 63, 136, 294, 635, 1372]),
        np.array([0.519, 0.448, 0.207, 0.096, 0.044, 0.021, 0.010, 0.004, 0.002, 0.001]),
        np.array([0] * 6 + [0.72, 0.80, 0.94, 0.49]) / 365,
        np.array([0] * 6 + [80, 440, 1837, 3982]),
        female_share=1,
    )
    stay = [0.44, 0.50, 0.74, 0.87, 0.94, 0.97, 0.99, 0.99, 1, 1]
    schedule = solve(Life(10, 2.5, 2555, 855_748))  # the same rates before rounding
    unfished = replace(cycle.unfished(), duration=schedule.duration, m=schedule.m).matrix()
    assert np.diag(unfished) == pytest.approx(stay, abs=0.005)
    assert np.diag(unfished, -1)[-3:] == pytest.approx([0.004, 0.002, 0.001], abs=0.0005)
    assert np.exp(mx.growth_rate(cycle)) == pytest.approx(1.0135, abs=1e-4)

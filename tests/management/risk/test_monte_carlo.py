import tracemalloc
from dataclasses import replace

import numpy as np
import pytest
from scipy import stats

from sardina.inputs.stock import open_stock
from sardina.inputs.topics.risk import read_risk
from sardina.management.risk import monte_carlo as mc
from sardina.models.bioeconomics.fishery import Strategy
from sardina.models.bioeconomics.simulation import simulate
from sardina.models.distributions import Normal, Uniform

POINTS = [mc.Point("npv", "limit", 0), mc.Point("final_profit", "target", 1e5)]


@pytest.fixture(scope="module")
def experiment():
    bundled = read_risk(open_stock("california-current")).experiments["conserving"]
    return replace(bundled, fishery=bundled.fishery.with_values(sigma=0.4))


def npv(experiment, **values):
    fishery = experiment.fishery.with_values(**values)
    return simulate(fishery, list(experiment.strategies.values()), experiment.environment).npv[0, 0]


def fixed(experiment, **uncertain):
    strategies = {"a": Strategy("fixed_effort", 2000)}
    return replace(experiment, strategies=strategies, uncertain=uncertain, noise=False)


def test_a_loss_is_as_likely_as_a_price_below_break_even(experiment):
    plain = fixed(experiment)
    even = -npv(plain, price=0) / (npv(plain, price=1) - npv(plain, price=0))
    risk = mc.monte_carlo(
        fixed(experiment, price=Normal(1.1 * even, 0.1 * even)), POINTS, 50_000, 1
    )
    lower, upper = risk.chances["a", "npv_limit"].interval
    assert lower < stats.norm.cdf(-1) < upper
    assert mc.correlations(risk)[:, 0, 0] == pytest.approx([np.nan, np.nan, 1], nan_ok=True)


def test_sobol_splits_a_linear_npv_by_its_slopes(experiment):
    plain = fixed(experiment, price=Uniform(90, 110), cost=Uniform(2000, 3000))
    spans = [
        npv(plain, **{n: d.high}) - npv(plain, **{n: d.low}) for n, d in plain.uncertain.items()
    ]
    shares = np.square(spans) / np.square(spans).sum()
    assert mc.sobol(plain, 256, 1).total[2, 0] == pytest.approx(shares, abs=0.01)


def test_the_last_profit_of_one_year_is_the_npv(experiment):
    short = replace(experiment, environment=experiment.environment[:1])
    outcomes = mc.monte_carlo(short, POINTS, 100, 1).outcomes
    assert outcomes["final_profit"] == pytest.approx(outcomes["npv"])


def test_strategies_share_their_draws(experiment):
    twins = replace(experiment, strategies=dict.fromkeys("ab", Strategy("open_access")))
    first, second = mc.monte_carlo(twins, POINTS, 500, 1).outcomes["npv"].T
    assert first.std() > 0 and (first == second).all()


def test_neither_threads_nor_batches_change_a_count(experiment, monkeypatch):
    monkeypatch.setattr("os.cpu_count", lambda: 2)
    usual = mc.monte_carlo(experiment, POINTS, 9000, 1).chances
    monkeypatch.setattr("os.cpu_count", lambda: 1)
    assert mc.monte_carlo(experiment, POINTS, 9000, 1).chances == usual
    monkeypatch.setattr(mc, "_BATCH_DRAWS", 700)
    assert mc.monte_carlo(experiment, POINTS, 9000, 1).chances == usual
    assert mc.monte_carlo(experiment, POINTS, 9000, 2).chances != usual


def test_memory_does_not_grow_with_draws(experiment, monkeypatch):
    monkeypatch.setattr(mc, "_BATCH_DRAWS", 500)
    peaks = []
    for draws in (2000, 2000, 20_000):
        tracemalloc.start()
        mc.monte_carlo(experiment, POINTS, draws, 1)
        peaks.append(tracemalloc.get_traced_memory()[1])
        tracemalloc.stop()
    assert peaks[2] < 1.2 * peaks[1]


def test_a_quota_at_the_target_reaches_it_and_one_too_large_is_counted(experiment):
    quotas = {"small": Strategy("fixed_quota", 1000), "huge": Strategy("fixed_quota", 1e9)}
    target = [mc.Point("catch", "target", 1000)]
    risk = mc.monte_carlo(replace(experiment, strategies=quotas), target, 300, 1)
    assert risk.chances["small", "catch_target"].probability == 1
    assert [chance.probability for chance in risk.shortfalls.values()] == [0, 1]

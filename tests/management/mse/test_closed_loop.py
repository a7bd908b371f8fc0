"""The closed loop against closed forms, and its refits against a known truth."""

from dataclasses import replace

import numpy as np
import pytest
from scipy.stats import beta

from asap_example import example
from sardina.inputs.stock import open_stock
from sardina.inputs.topics import ace, asap
from sardina.management import mse
from sardina.management.mse import assessors
from sardina.management.mse.sampling import Gear, Year
from sardina.management.rules import Rule
from sardina.models.asap.model import Asap
from sardina.models.bioeconomics.fishery import Economics

CALM = mse.World(0.0, 0.0, implementation_sd=0.0, effort_sd=0.0, assessment_sd=0.0)
MONEY = Economics(price=100, cost=5e6, discount_rate=0.05)
RULE = Rule(bmin=120_000, buffer=0.95)


@pytest.fixture(scope="module")
def study():
    return asap.read_study(open_stock("simulated-sardine"))


@pytest.fixture(scope="module")
def fit(study):
    return study.model.fit()


@pytest.fixture(scope="module")
def records(study, fit):
    return mse.records_of(fit, study.observations, study.options)


def calm(fit, years, replicates=2, **changes):
    return mse.condition(fit, replace(CALM, **changes), replicates, years, 1, uncertain=False)


def values(truth, paths, rule=RULE):
    return mse.performance(truth, {"p": paths}, rule).set_index("metric")["value"]


def test_a_constant_f_ends_at_the_beverton_holt_equilibrium(fit):
    truth, p, f = calm(fit, 200), fit.population, 0.3
    paths, s = mse.shortcut(truth, mse.FixedEffort(f / truth.q[0])), p.schedules
    fishing = f * p.landed / p.landed.max()
    z = fishing + s.m[-1]
    alive = np.exp(z - z.cumsum())
    alive[-1] /= 1 - np.exp(-z[-1])
    each = alive @ s.fecundity[-1]
    ssb = p.recruitment.alpha * each - p.recruitment.beta
    catch = ssb / each * (alive * fishing / z * (1 - np.exp(-z))) @ s.catch_weight[-1]
    assert (paths.ssb[0, -1], paths.catch[0, -1]) == pytest.approx((ssb, catch), rel=1e-8)


def test_hyperstable_effort_at_mey_earns_more_than_its_neighbours(fit):
    truth = calm(fit, 150, economics=MONEY, q_exponent=-0.3)
    best = truth.mey().state
    less, same, more = (
        mse.shortcut(truth, mse.FixedEffort(k * best.effort)).profit[0, -1] for k in (0.9, 1, 1.1)
    )
    assert same == pytest.approx(best.profit, rel=1e-6)
    assert same > max(less, more)


def test_open_access_uses_up_the_profit(fit):
    truth = calm(fit, 200, economics=replace(MONEY, cost=1e7))
    paths = mse.shortcut(truth, mse.OpenAccess(3e-8))
    assert 100 * paths.catch[0, -1] == pytest.approx(1e7 * paths.effort[0, -1], rel=1e-3)


def test_with_perfect_information_each_catch_is_its_formula(fit):
    truth = calm(fit, 30, recruitment_sd=0.6, cold_effect=-1.0)
    paths = mse.shortcut(truth, mse.Official(RULE))
    rate = 1 - np.exp(-fit.reference.msy.f)
    assert paths.catch == pytest.approx(np.maximum(paths.exploitable - 120_000, 0) * rate)
    paths = mse.shortcut(truth, mse.UnitedStates(150_000, 0.87))
    rate = np.where(truth.cold().T[:, :-1], 0.05, 0.15)
    expected = np.maximum(paths.older[:, 1:] - 150_000, 0) * rate * 0.87
    assert paths.catch[:, 1:] == pytest.approx(expected)
    assert len(np.unique(rate)) == 2


def test_metrics_by_hand(fit):
    truth = calm(fit, 3, economics=MONEY)
    paths = mse.shortcut(
        truth, mse.Own(lambda e: 0 if e.last_catch < 6e4 and e.last_catch else 5e4)
    )
    assert paths.catch[0] == pytest.approx([5e4, 0, 5e4])
    first, _, last = paths.f[0] / truth.q[0]
    found = values(truth, paths, Rule(bmin=paths.exploitable[0].min() + 1))
    assert found["npv"] == pytest.approx(5e6 * (1 - first) + 5e6 * (1 - last) / 1.05**2)
    assert found[["closures", "below_bmin", "ever_below_bmin", "catch_variation"]].tolist() == (
        pytest.approx([1 / 3, 1 / 3, 1, 2])
    )


def test_a_quota_beyond_the_stock_is_counted(fit):
    truth = calm(fit, 4)
    found = values(truth, mse.shortcut(truth, mse.Own(lambda e: 1e9)))
    assert found["capped"] == found["overfishing"] == 1


@pytest.mark.parametrize("limit", [-1, float("nan"), None])
def test_a_function_must_return_a_catch(fit, limit):
    with pytest.raises(ValueError, match="zero or more"):
        mse.shortcut(calm(fit, 2), mse.Own(lambda e: limit))


def test_regimes_and_noise_have_their_stated_moments(fit):
    truth = calm(fit, 2000, 20, cold_effect=-0.7, warm_years=15.0, cold_years=5.0)
    cold = truth.cold()
    assert cold.mean() == pytest.approx(0.25, abs=0.02)
    assert cold[1:][cold[:-1]].mean() == pytest.approx(0.8, abs=0.02)
    assert np.log(truth.recruit_factors()).mean() == pytest.approx(0, abs=0.02)
    noisy = replace(truth, world=replace(CALM, recruitment_sd=0.5, autocorrelation=0.6))
    x = np.log(noisy.recruit_factors())
    assert (x.std(), (x[1:] * x[:-1]).mean() / x.var()) == pytest.approx((0.5, 0.6), abs=0.02)


def test_risk_limits_are_binomial_for_events_and_open_at_zero():
    limits = beta.ppf(0.025, 3, 18), beta.ppf(0.975, 4, 17)
    assert mse.risk_interval(np.r_[np.ones(3), np.zeros(17)]) == pytest.approx(limits)
    assert mse.risk_interval(np.zeros(20)) == pytest.approx((0, 1 - 0.025 ** (1 / 20)))


def test_a_survey_keeps_its_rhythm():
    ones, rng = np.ones((8, 2)), np.random.default_rng(1)
    gear = Gear(np.tile([1, np.nan], 4), np.zeros(8), np.zeros(8), ones, ones, time=0.5)
    year = Year(np.array([3.0, 1.0]), np.ones(2), np.zeros(2), 0, 0, 1)
    found = [gear.survey(t, 2.0, year, rng).value for t in range(8)]
    assert found == pytest.approx([8 * np.exp(-0.5), np.nan] * 4, nan_ok=True)


@pytest.mark.parametrize("kind", ["tables", "file", "ace"])
def test_refits_follow_a_stock_that_leaves_its_history_behind(study, fit, records, kind):
    if kind == "ace":
        fit = ace.read_study(study.stock).model.fit()
    records = records if kind == "tables" else mse.records_of(fit)
    truth = calm(fit, 12, 3)
    paths = mse.closed_loop(truth, {"p": mse.HarvestRate(0.03)}, records)["p"]
    assert values(truth, paths)[["fits", "failed_fits"]].tolist() == [36, 0]
    assert paths.exploitable[:, -1].min() > 1.5 * paths.exploitable[0, 0]
    errors = np.log(paths.estimated / paths.exploitable)[:, -4:]
    assert abs(errors.mean()) < 0.15
    assert errors.std() > 0.01


def test_refits_survive_a_closure(fit, records):
    truth, pulse = calm(fit, 5), mse.Own(lambda e: 0 if e.last_catch else 1e5)
    paths = mse.closed_loop(truth, {"p": pulse}, replace(records, hessian=True))["p"]
    assert values(truth, paths)[["closures", "failed_fits"]].tolist() == pytest.approx([0.6, 0])
    assert paths.estimated == pytest.approx(paths.exploitable, rel=0.4)


def test_a_failed_fit_keeps_the_last_estimates_and_is_counted(fit, records, monkeypatch):
    verdicts = iter([False, True, False, False, True])
    monkeypatch.setattr(assessors, "usable", lambda *_: next(verdicts))
    truth = calm(fit, 3, 1)
    done = mse.closed_loop(truth, {"p": mse.Official(RULE), "e": mse.FixedEffort(1)}, records)
    first, second, third = done["p"].limit[0]
    assert first != second == third
    assert values(truth, done["p"])[["fits", "restarted_fits", "failed_fits"]].tolist() == [3, 1, 1]
    assert values(truth, done["e"])["fits"] == 0


def test_an_unfinished_fit_is_not_usable(fit):
    rough = replace(fit, optimum=replace(fit.optimum, gradient=1.0))
    assert assessors.usable(fit, hessian=True)
    assert not assessors.usable(rough, hessian=False)
    with pytest.raises(ValueError, match="converged"):
        calm(rough, 2)


def test_luck_is_shared_among_procedures_workers_and_sizes(fit, records):
    world = mse.World(cold_effect=-0.7)
    truth = mse.condition(fit, world, 7, 2, 3)
    twins = {"a": mse.HarvestRate(0.2), "b": mse.Own(lambda e: 0.2 * e.total)}
    alone, shared = (mse.closed_loop(truth, twins, records, workers) for workers in (1, 2))
    for other in (alone["b"], shared["a"], shared["b"]):
        assert other.catch == pytest.approx(alone["a"].catch, rel=1e-6)
    fewer = mse.closed_loop(mse.condition(fit, world, 2, 2, 3), twins, records)
    assert fewer["a"].catch == pytest.approx(alone["a"].catch[:2], rel=1e-6)
    assert len(np.unique(alone["a"].catch[:, 1])) == 7


def test_a_file_with_several_fleets_is_not_extended(study):
    assert mse.extendable(study.model.data)
    assert not mse.extendable(Asap(example()).data)


def test_the_scan_and_the_scenarios_move_risk_the_right_way(fit):
    truth = mse.condition(fit, mse.World(cold_effect=-0.7), 40, 20, 1)
    risk = mse.scan(truth, RULE, [0, 2e5], [0.2, 0.6]).query("metric == 'below_bmin'")["value"]
    assert risk.iloc[1] > max(risk.iloc[0], risk.iloc[3])
    table = mse.scenarios(truth, {"p": mse.HarvestRate(0.25)}, RULE)
    safety = dict(zip(mse.SCENARIOS, mse.payoffs(table, "below_bmin").values[0], strict=True))
    assert safety["warm"] > safety["base"] > max(safety[s] for s in ("cold", *mse.SCENARIOS[-2:]))

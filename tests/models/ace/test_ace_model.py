"""ACE against numerical gradients, known parameters, and a plain SciPy fit of the plaice."""

from dataclasses import replace

import numpy as np
import pandas as pd
import pytest
from scipy.optimize import least_squares, minimize

from sardina.models.ace.larvae import smith_richardson
from sardina.models.ace.model import Ace
from sardina.models.ace.options import Options
from sardina.models.ace.validation import catch_distribution, monte_carlo
from sardina.models.age.observations import AgeObservations, Survey

ALPHA, BETA, THRESHOLD, Q, A50, WIDTH = 90.0, 4e-5, 2500.0, 1e-3, 2.2, 1.1
TIGHT = dict.fromkeys(("catch_at_age", "effort", "recruitment", "index"), 0.0003)


def simulate(noise, seed=0, plus_group=True):
    """Observations of a stock fished down and rebuilt, and its true spawning biomass."""
    rng, ages, m = np.random.default_rng(seed), np.arange(1, 7), 0.5
    f = np.interp(np.arange(30), [0, 14, 19, 29], [0.1, 1.2, 0.2, 0.4])
    weight, mature = 0.2 * (1 - np.exp(-0.4 * ages)) ** 3, np.array([0, 0.3, 0.9, 1, 1, 1])
    fishing = np.outer(f, 1 / (1 + 19 ** ((A50 - ages) / WIDTH)))
    z, n = fishing + m, np.zeros((30, 6))
    n[0] = 6e5 * np.exp(-m * np.arange(6))

    def blur(values, times=1):
        return values * rng.lognormal(0, noise * times, np.shape(values))

    for y in range(29):
        alive, excess = n[y] * np.exp(-z[y]), n[y] * np.exp(-0.25 * z[y]) @ (weight * mature)
        excess -= THRESHOLD
        n[y + 1] = np.r_[blur(ALPHA * excess * np.exp(-BETA * excess), 2), alive[:-1]]
        n[y + 1, -1] += alive[-1] * plus_group
    caught, ssb = n * fishing / z * (1 - np.exp(-z)), n * np.exp(-0.25 * z) @ (weight * mature)
    blank, none = np.full(30, np.nan), np.full((30, 6), np.nan)
    biomass = n * np.exp(-0.5 * z) @ weight
    surveys = (
        Survey("acoustic", "biomass", 0.5, blur(biomass), blank, none, 0, (1, 6), q=1.0),
        Survey("eggs", "ssb", 0.25, blur(7 * ssb), blank, none, 0, (1, 6)),
    )
    m, weight, mature = (np.broadcast_to(v, n.shape) for v in (m, weight, mature))
    fishery = (blur(caught), (caught * weight).sum(axis=1), -np.expm1(-blur(f)) / Q)
    biology = (m, weight, weight, mature, 0.25)
    return AgeObservations(np.arange(1990, 2020), 1, plus_group, *fishery, *biology, surveys), ssb


def with_gaps(o):
    cells, effort = o.catch_at_age.copy(), o.effort.copy()
    cells[[0, 7, 8]], cells[3, 5], effort[4] = np.nan, 0, np.nan
    return replace(o, catch_at_age=cells, effort=effort)


@pytest.mark.parametrize("plus_group", [True, False])
@pytest.mark.parametrize(
    "options",
    [
        Options(threshold=None, cpue=True),
        Options(effort="rate", threshold=3e4, lag=2, cvs={"catch_at_age": 0.2, "index": 0.3}),
        Options(effort="none", recruitment="constant", floors={"index": 5}),
        Options(recruitment="none"),
    ],
)
def test_gradient_matches_central_differences(options, plus_group):
    o = with_gaps(simulate(0.1, plus_group=plus_group)[0])
    model = Ace(replace(o, surveys=(replace(o.surveys[0], q_cv=0.2), o.surveys[1])), options, 2)
    x = model.parameters.start + np.random.default_rng(1).uniform(
        0, 0.2, len(model.parameters.start)
    )
    x[model.parameters.names.index("log_q_effort")] += 1.3
    assert options.effort != "share" or len(model.saturated_years(x))
    objective, exact, spare = model.objective(2), np.zeros_like(x), np.zeros_like(x)
    objective(x, exact)
    steps = 1e-5 * np.eye(len(x))
    numerical = [(objective(x + h, spare) - objective(x - h, spare)) / 2e-5 for h in steps]
    np.testing.assert_allclose(exact, numerical, rtol=1e-5, atol=1e-5)


def test_known_parameters_come_back_from_nearly_exact_data():
    o, ssb = simulate(0.0005)
    fit = Ace(with_gaps(o), Options(threshold=None, floors=TIGHT)).fit()
    assert fit.optimum.converged
    v, curve = fit.values, fit.population.recruitment
    found = (*curve[1:4], np.exp(v["log_q_effort"]), v["a50"], v["a95_minus_a50"])
    assert found == pytest.approx((ALPHA, BETA, THRESHOLD, Q, A50, WIDTH), rel=0.02)
    assert np.exp(v["log_q_index_eggs"]) == pytest.approx(7, rel=0.01)
    np.testing.assert_allclose(fit.series["ssb"][3:], ssb[3:], rtol=0.01)


def test_noisy_data_give_nearly_unbiased_spawners():
    errors = []
    for seed in range(20):
        o, ssb = simulate(0.15, seed)
        fit = Ace(o, Options(threshold=None)).fit()
        assert fit.optimum.converged
        errors.append(np.log(fit.series["ssb"].iloc[-1] / ssb[-1]))
    assert abs(np.mean(errors)) < 0.05


def test_terms_are_the_concentrated_likelihoods_and_q_is_the_geometric_mean():
    fit = (model := Ace(simulate(0.3)[0], Options(cpue=True, floors=TIGHT))).fit()
    rows, terms = model.residuals(fit.optimum.values), model.components(fit.optimum.values)
    for name, own in rows.groupby("component")["residual"]:
        sigma = np.sqrt(np.mean(own**2))
        assert terms[name] == pytest.approx(len(own) / 2 * (np.log(2 * np.pi * sigma**2) + 1))
    assert rows.query("component == 'index_eggs'")["residual"].mean() == pytest.approx(0, abs=1e-5)
    assert sum(terms.values()) == pytest.approx(fit.optimum.objective)


def test_a_floor_stops_a_short_index_from_taking_over():
    o = simulate(0.15)[0]
    short = replace(o.surveys[0], values=np.where(o.years == 2019, 2 * o.surveys[0].values, np.nan))
    o = replace(o, surveys=(short,))
    fit = (model := Ace(o)).fit()
    row = model.spreads(fit.optimum.values).set_index("component").loc["index_acoustic"]
    assert fit.optimum.converged
    assert row["sigma"] >= 0.15
    assert row["rmse"] > 0.05


def test_a_closed_year_and_an_unseen_cohort_leave_the_fit_determined():
    o = simulate(0.1)[0]
    cells, catch = o.catch_at_age.copy(), o.catch.copy()
    cells[20], catch[20], cells[-1, 0] = 0, 0, 0
    model = Ace(replace(o, catch_at_age=cells, catch=catch), Options(recruitment="none"))
    fit = model.fit()
    assert fit.optimum.converged
    assert model.design.unseen == ("recruits[2019]",)
    assert fit.series["f"][20] < 1e-9


def test_blinded_indices_do_not_move_the_fit_and_warm_starts_carry_over():
    o = simulate(0.15)[0]
    eggs = replace(o.surveys[1], values=o.surveys[1].values * np.where(o.years > 2017, 9, 1))
    one, other = (Ace(x).blinded(2).fit() for x in (o, replace(o, surveys=(o.surveys[0], eggs))))
    np.testing.assert_allclose(one.series["ssb"], other.series["ssb"], rtol=1e-4)
    warm, cold = Ace(o).shortened(3).fit(one.values), Ace(o).shortened(3).fit()
    assert warm.optimum.objective == pytest.approx(cold.optimum.objective, abs=1e-4)


def test_smith_richardson_is_the_mean_of_positives_times_their_share_times_the_units():
    index, cv = smith_richardson(np.array([0.0, 0, 30, 90]), area=5e6)
    assert index == pytest.approx(120 / 2 * (2 / 4) * 5e5)
    assert cv == pytest.approx(np.sqrt(1800 / 4) / 30)


def test_plaice_agree_with_a_plain_scipy_fit(reference):
    folder, m, ages = reference / "textbook", 0.1, np.arange(2, 11)
    cells, weight = (
        pd.read_csv(folder / f"plaice_{name}_at_age.csv", index_col=0).to_numpy(float)
        for name in ("catch", "weight")
    )
    effort, weight = (
        pd.read_csv(folder / "plaice_effort_catch.csv")["effort"].to_numpy(),
        weight / 1e3,
    )

    def numbers(x):
        f = np.outer(np.exp(x[17:26]), 1 / (1 + 19 ** ((x[26] - ages) / x[27])))
        n = np.zeros((9, 9))
        n[:, 0], n[0, 1:] = np.exp(x[:9]), np.exp(x[9:17])
        for y in range(8):
            n[y + 1, 1:] = (n[y] * np.exp(-m - f[y]))[:-1]
        return n, f

    def residuals(x):
        n, f = numbers(x)
        by_cell = np.log(cells / (n * f / (f + m) * (1 - np.exp(-m - f)))).ravel()
        return by_cell, x[17:26] - np.log(-np.log(1 - effort / 6 / (1 + np.exp(-x[28]))))

    def objective(x):
        pairs = [(r, max(np.sqrt(np.mean(r**2)), 0.1)) for r in residuals(x)]
        return sum((np.log(2 * np.pi * s**2) + (r / s) ** 2).sum() / 2 for r, s in pairs)

    guess = np.r_[np.full(9, 9.0), np.linspace(9, 5, 8), np.full(9, -0.5), 3.5, 1, 0]
    plain = minimize(objective, least_squares(lambda x: np.concatenate(residuals(x)), guess).x)
    ones, catch = np.ones((9, 9)), (cells * weight).sum(axis=1)
    o = AgeObservations(
        np.arange(1929, 1938), 2, False, cells, catch, effort, m * ones, weight, weight, ones
    )
    fit = Ace(o, Options(recruitment="none", floors={"effort": 0.1})).fit()
    assert fit.optimum.converged
    assert fit.optimum.objective == pytest.approx(plain.fun, abs=1e-5)
    np.testing.assert_allclose(fit.population.numbers, numbers(plain.x)[0], rtol=1e-3)
    np.testing.assert_allclose(fit.population.f, numbers(plain.x)[1], rtol=1e-3)


def test_monte_carlo_matches_the_delta_method_and_widens_with_m():
    fit = Ace(simulate(0.15)[0]).fit()
    known, unsure = (monte_carlo(fit, cv, 1, refits=20) for cv in (0, 0.3))
    assert (known.failed, unsure.failed) == (0, 0)
    assert known.draws["ssb"].std() == pytest.approx(fit.series["ssb_sd"].iloc[-1], rel=0.2)
    assert np.log(unsure.draws["m_factor"]).std() == pytest.approx(0.294, rel=0.05)
    assert unsure.draws["alpha"].std() > known.draws["alpha"].std()
    assert unsure.draws["alpha"].corr(unsure.draws["m_factor"]) > 0.5
    pd.testing.assert_frame_equal(unsure.draws, monte_carlo(fit, 0.3, 1, refits=20).draws)


def test_the_catch_check_fails_on_a_wrong_unit_but_not_on_wrong_years():
    o = simulate(0.1)[0]
    for catch, verdict in ((o.catch[::-1], "passed"), (10 * o.catch, "failed")):
        assert catch_distribution(Ace(replace(o, catch=catch)).fit()).verdict == verdict


def test_effort_beyond_the_largest_share_is_fitted_and_reported():
    o = simulate(0.02)[0]
    effort = o.effort * np.where(o.years == 2004, 2, 1)
    fit = (model := Ace(replace(o, effort=effort), Options(cvs={"effort": 1.0}))).fit()
    values = fit.optimum.values.copy()
    assert fit.optimum.converged
    values[model.parameters.names.index("log_q_effort")] = np.log(Q)
    assert list(model.saturated_years(values)) == [2004]
    assert np.isfinite(model.components(values)["effort"])

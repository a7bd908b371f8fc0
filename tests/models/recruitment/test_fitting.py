from dataclasses import replace

import numpy as np
import pytest
from scipy.optimize import curve_fit
from scipy.stats import norm

from sardina.models.recruitment import Candidate, fit, principal_components
from sardina.models.stock_recruit import CURVES


@pytest.mark.parametrize(
    ("stock", "curve", "parameters", "aicc"),
    [
        ("magdalena-bay", "density_independent", [0.01116], 37.78),
        ("magdalena-bay", "ricker", [0.03094, 3.082e-5], 32.94),
        ("magdalena-bay", "beverton_holt", [298.3, 1938], 30.49),
        ("ensenada", "density_independent", [0.007466], 25.12),
        ("ensenada", "ricker", [0.01339, 3.361e-6], 18.81),
        ("ensenada", "beverton_holt", [1643, 75570], 17.09),
    ],
)
def test_independently_recomputed_table_one(annex, stock, curve, parameters, aicc):
    found = fit(Candidate(curve, count_sigma=False), annex(stock)[0])
    assert list(found.parameters.values()) == pytest.approx(parameters, rel=5e-4)
    assert found.aicc == pytest.approx(aicc, abs=0.005)
    assert found.determined


def test_independently_recomputed_effect_of_upwelling(annex):
    pairs, environment = annex("ensenada")
    scores = principal_components(environment, 2, ["sst", "upwelling"]).scores
    found = fit(Candidate("beverton_holt", ("pc2",), {}, False), pairs.with_covariates(scores))
    assert (found.parameters["pc2"], found.aicc) == pytest.approx((0.31, 16.11), abs=0.005)


@pytest.mark.parametrize(
    ("curve", "alpha", "beta"), [("ricker", 4.0, 0.002), ("beverton_holt", 900.0, 150.0)]
)
def test_known_parameters_are_recovered(simulate, curve, alpha, beta):
    pairs = simulate(lambda s: CURVES[curve](s, alpha, beta), n=4000, effect=-0.4)
    found = fit(Candidate(curve, ("x",)), pairs)
    assert found.parameters == pytest.approx({"alpha": alpha, "beta": beta, "x": -0.4}, rel=0.05)
    assert found.sigma == pytest.approx(0.3, rel=0.05)


def test_beverton_holt_agrees_with_a_general_optimiser(simulate):
    pairs = simulate(lambda s: 900 * s / (150 + s), effect=0.2)
    found = fit(Candidate("beverton_holt", ("x",)), pairs)
    estimates, covariance = curve_fit(
        lambda s, a, b, d: np.log(a * s / (b + s)) + d * pairs.covariates["x"],
        pairs.ssb,
        np.log(pairs.recruits),
        [900, 150, 0.2],
    )
    errors = np.sqrt(np.diag(covariance))
    assert list(found.parameters.values()) == pytest.approx(estimates, rel=1e-4)
    assert list(found.standard_errors.values()) == pytest.approx(errors, rel=1e-3)


@pytest.mark.parametrize(("count_sigma", "penalty"), [(True, 6 + 24 / 26), (False, 4 + 12 / 27)])
def test_aicc_counts_sigma_on_request(simulate, count_sigma, penalty):
    found = fit(Candidate("ricker", count_sigma=count_sigma), simulate(np.sqrt))
    deviance = -2 * norm.logpdf(found.residuals, scale=found.sigma).sum()
    assert found.aicc == pytest.approx(deviance + penalty)


@pytest.mark.parametrize("curve", ["ricker", "beverton_holt"])
@pytest.mark.parametrize("name", ["alpha", "beta", "x"])
def test_a_fixed_parameter_is_held_and_not_counted(simulate, curve, name):
    pairs = simulate(np.sqrt, effect=0.3)
    free = fit(Candidate(curve, ("x",)), pairs)
    same = fit(free.candidate.holding(name, free.parameters[name]), pairs)
    moved = fit(free.candidate.holding(name, 2 * free.parameters[name]), pairs)
    assert same.parameters == pytest.approx(free.parameters, rel=1e-5)
    assert same.candidate.k == 3
    assert moved.parameters[name] == 2 * free.parameters[name]
    assert free.rss < moved.rss == pytest.approx(np.sum(moved.residuals**2))


@pytest.mark.parametrize("curve", CURVES)
@pytest.mark.parametrize("factor", [1e-6, 1e9])
def test_units_change_no_conclusion(simulate, curve, factor):
    pairs = simulate(np.sqrt)
    scaled = replace(pairs, ssb=pairs.ssb * factor, recruits=pairs.recruits * 1e6)
    first, second = (fit(Candidate(curve, ("x",)), x) for x in (pairs, scaled))
    assert second.aicc == pytest.approx(first.aicc)
    assert second.fitted == pytest.approx(1e6 * first.fitted, rel=1e-5)
    assert second.determined


@pytest.mark.parametrize(
    ("curve", "power", "sigma", "reason"),
    [
        ("beverton_holt", -0.5, 0.3, "beta_zero"),
        ("beverton_holt", 1.5, 0.3, "beta_infinite"),
        ("ricker", 1.5, 0.3, "beta_negative"),
        ("density_independent", 1, 0, "no_scatter"),
    ],
)
def test_undetermined_fits_say_why(simulate, curve, power, sigma, reason):
    found = fit(Candidate(curve), simulate(lambda s: s**power, sigma=sigma))
    assert (found.determined, found.reason) == (False, reason)
    assert np.isfinite(found.aicc)


@pytest.mark.parametrize("curve", ["ricker", "beverton_holt"])
def test_collinear_terms_are_flagged(simulate, curve):
    pairs = simulate(np.sqrt)
    x = pairs.covariates["x"]
    twins = replace(pairs, covariates={"x": x, "y": 3 * x + 1})
    assert fit(Candidate(curve, ("x", "y")), twins).reason == "collinear"
    assert fit(Candidate(curve), replace(pairs, ssb=np.full(30, 7.0))).reason == "collinear"


def test_bad_arguments_are_refused(simulate):
    with pytest.raises(ValueError, match="too few"):
        fit(Candidate("ricker"), simulate(np.sqrt, n=2))
    with pytest.raises(ValueError, match="lack"):
        fit(Candidate("ricker", ("sst",)), simulate(np.sqrt))
    with pytest.raises(ValueError, match="not among"):
        Candidate("density_independent", fixed={"beta": 1})
    with pytest.raises(ValueError, match="cannot be held"):
        Candidate("beverton_holt", fixed={"beta": -1})

"""The checks, refits and result tables that ACE and ASAP share."""

from dataclasses import replace

import numpy as np
import pandas as pd
import pytest

from asap_example import example
from asap_reference import case
from sardina.inputs.stock import open_stock
from sardina.inputs.topics.asap import read_study
from sardina.models.age import analysis, checks, refits, residuals
from sardina.models.asap.model import Asap


@pytest.fixture(scope="module")
def fit():
    return Asap(example(2)).fit()


def assess(fit):
    fit, starts = refits.jitter(fit, 1, starts=2)
    return analysis.assess(fit, starts, refits.retrospective(fit), refits.hindcast(fit), 1, 100)


def test_an_assessment_agrees_with_asap_itself(reference):
    data, expected = case(reference, "simple")
    assessment, points = assess(Asap(data).fit()), expected["reference_points"]
    assert assessment.accepted
    for ours, theirs in {"f_40": "F40", "f_01": "F01", "msy": "MSY"}.items():
        estimate, lower, upper = assessment.estimate(ours)
        assert estimate == pytest.approx(points[theirs], rel=0.005)
        assert lower < estimate < upper
    series = assessment.series
    assert series["f_over_fmsy"].iloc[-1] == pytest.approx(points["Fmsy_ratio"], rel=0.005)
    ssb, sd = np.array(expected["SSB"]), np.array(expected["standard_errors"]["SSB"])
    assert series["b_over_bmsy"].to_numpy() == pytest.approx(ssb / points["SSBmsy"], rel=0.005)
    assert series["ssb_upper"].to_numpy() == pytest.approx(ssb * np.exp(1.96 * sd / ssb), rel=0.01)


def test_the_saved_state_gives_back_steepness_and_next_biomass(fit):
    assessment, ages = assess(fit), analysis.at_age(fit)
    assert assessment.estimate("steepness")[0] == pytest.approx(fit.values["steepness"])
    assert assessment.estimate("ssb0")[0] == pytest.approx(np.exp(fit.values["log_scale"]))
    exploitable = (ages["next_numbers"] * ages["landed"] * ages["catch_weight"]).sum()
    assert assessment.estimate("next_biomass")[0] == pytest.approx(exploitable)


def test_log_residuals_are_the_recruitment_deviations(fit):
    pairs = residuals.recruit_pairs(fit.population)
    deviations = [fit.values[f"log_recruit_deviation[{year}]"] for year in pairs["year"]]
    assert pairs["residual"].tolist() == pytest.approx(deviations, abs=1e-8)


def test_a_better_start_is_adopted_and_an_equal_one_is_not(fit):
    assert refits.jitter(fit, 1, starts=2)[0] is fit
    best, starts = refits.jitter(fit.model.fit(hold={"log_q[1]": 0.0}), 1, starts=3)
    assert not starts["used"][0]
    assert best.optimum.objective == pytest.approx(fit.optimum.objective, abs=0.01)


@pytest.mark.parametrize(
    ("objective", "ssb", "converged", "verdict"),
    [
        (9.0, 150.0, False, "failed"),
        (9.0, 100.1, True, "passed"),
        (11.0, 150.0, True, "passed"),
        (11.0, 150.0, False, "untested"),
    ],
)
def test_jitter_fails_only_on_a_lower_objective_with_another_ssb(
    objective, ssb, converged, verdict
):
    rows = [(0, True, True, 10.0, 100.0), (1, False, converged, objective, ssb)]
    starts = pd.DataFrame(rows, columns=["start", "used", "converged", "objective", "ssb"])
    assert checks.jittered_starts(starts).verdict == verdict


def test_an_undetermined_scale_blocks(fit):
    vague = replace(fit, optimum=replace(fit.optimum, errors=100 * fit.optimum.errors))
    assert [c.check for c in checks.convergence(vague) if c.verdict != "passed"] == ["scale"]


def test_a_forecast_does_not_see_the_value_that_it_predicts(fit):
    data = fit.model.data
    first, *others = data.indices
    values = np.r_[first.values[:-1], 3 * first.values[-1]]
    changed = Asap(replace(data, indices=(replace(first, values=values), *others))).fit()
    before, after = (refits.hindcast(f).set_index("survey").loc[first.name] for f in (fit, changed))
    assert after["observed"] == pytest.approx(3 * before["observed"])
    assert after["predicted"] == pytest.approx(before["predicted"], rel=1e-3)
    assert after["naive"] == first.values[-2]


def test_profiles_pass_through_the_fit_and_their_components_add_up(fit):
    over_m, over_scale = (f(fit, (0.8, 1, 1.2)) for f in (refits.profile_m, refits.profile_scale))
    for profile in (over_m, over_scale):
        assert profile["objective"][1] == pytest.approx(fit.optimum.objective, abs=1e-4)
        terms = profile.drop(columns=["factor", "converged", "objective", "ssb"])
        assert terms.sum(axis=1).tolist() == pytest.approx(profile["objective"].tolist())
    assert over_scale["objective"].idxmin() == 1


def test_drawn_spawning_biomass_has_the_spread_of_the_delta_method():
    fit = read_study(open_stock("simulated-sardine")).model.fit()
    drawn = np.log([p.series["ssb"] for p in analysis.draw_populations(fit, 1000, 1)])
    expected = fit.series["ssb_sd"] / fit.series["ssb"]
    assert drawn.std(axis=0) == pytest.approx(expected.to_numpy(), rel=0.1)

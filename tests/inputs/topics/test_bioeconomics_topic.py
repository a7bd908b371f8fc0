"""From stock.yml to the simulator and on to the chapter's tables."""

import numpy as np
import pandas as pd
import pytest
from hypothesis import given, settings
from hypothesis import strategies as st

from sardina.inputs.errors import InputError
from sardina.inputs.stock import open_stock
from sardina.inputs.topics import biology
from sardina.inputs.topics.bioeconomics import after, check, read_history, read_study
from sardina.inputs.topics.bioeconomics.fitted import units
from sardina.inputs.topics.bioeconomics.parts import Hypothesis
from sardina.models.bioeconomics.calibration import calibrate
from sardina.models.bioeconomics.equilibrium import steady_state
from sardina.models.bioeconomics.fishery import Strategy
from sardina.models.bioeconomics.simulation import simulate
from sardina.report import bioeconomics as report
from support import HEAD, copy_stock, edit, make_stock

# Made up for tests.
CURVE = """\
  recruitment:
    curve: beverton_holt
    steepness: {value: 0.7, unit: "1", source: x}
    r0: {value: 500, unit: millions, source: x}
"""
FISHERY = f"""\
biology:
  first_age: 1
  last_age: 4
  plus_group: true
  weight_at_age: {{value: [0.02, 0.05, 0.08, 0.1], unit: kg, source: x}}
  maturity_at_age: {{value: [0, 50, 100, 100], unit: "%", source: x}}
  natural_mortality_at_age: {{value: [0.8, 0.6, 0.5, 0.5], unit: 1/year, source: x}}
bioeconomics:
  years: 3
  selectivity:
    age_50: {{value: 2, unit: year, source: x}}
    age_95: {{value: 3, unit: year, source: x}}
  catchability:
    q: {{value: 0.0004, unit: 1/trip, source: x}}
{CURVE}\
  economics:
    price: {{value: 200, unit: USD/t, source: x}}
    cost: {{value: 1200, unit: USD/trip, source: x}}
    discount_rate: {{value: 0.05, unit: 1/year, source: x}}
    fleet_response: {{value: 0.0003, unit: trips/USD, source: x}}
  start:
    biomass: {{value: 40, unit: thousand t, source: x}}
    effort: {{value: 300, unit: trips, source: x}}
  strategies:
    effort: {{value: [800], unit: trips, source: x}}
    quota: {{value: [5, 90], unit: thousand t, source: x}}
"""
CATCH = """\
  catch:
    file: catch.csv
    source: Simulated for tests
    units: {catch: thousand t, effort: trips}
"""


def study_of(stock, models=None):
    return read_study(open_stock(stock), models)


def base_case(study):
    plans = list(study.strategies.values())
    return {
        v: simulate(f, plans, study.environment, paths=True) for v, f in study.fisheries.items()
    }


def by_state(study):
    plans = list(study.strategies.values())
    return {
        (variant, family, state): simulate(state.apply(fishery), plans, state.environment)
        for variant, fishery in study.fisheries.items()
        for family, states in study.states.items()
        for state in states
    }


def stock_with_history(folder):
    """Fifteen years from a known q and fleet response, with 2% noise, a blank and a gap."""
    truth = study_of(make_stock(folder, FISHERY)).fisheries["conserving"]
    truth = truth.with_values(q=0.0006, fleet_response=0.0002)
    paths = simulate(truth, [Strategy("open_access")], np.zeros(15), paths=True).paths
    noise = np.random.default_rng(1).lognormal(0, 0.02, (2, 15))
    table = pd.DataFrame({"año": np.arange(2001, 2016)})
    table["captura"] = paths["catch"][0, 0] * noise[0] / 1000
    table["esfuerzo"] = paths["effort"][0, 0] * noise[1]
    table.loc[5, "esfuerzo"] = np.nan
    table.drop(8).to_csv(folder / "catch.csv", index=False)
    return make_stock(folder, FISHERY, head=HEAD + CATCH)


def stock_with_fits(folder):
    more = FISHERY.replace(CURVE, "  fitted_recruitment: {}\n")
    return make_stock(folder, more, head=HEAD.replace("ssb: t", "ssb: thousand t"))


def test_published_variant_is_near_table_v_with_one_calibrated_value():
    study = study_of("california-current")
    outcomes = base_case(study)
    assert list(study.strategies)[1:] == [
        "effort_4676",
        "effort_3900",
        "effort_3510",
        "harvest_rate_0.29",
    ]
    printed = [22_500e3, 24_304e3, 24_589e3, 21_868e3]
    assert outcomes["published"].npv[0, 1:] == pytest.approx(printed, rel=0.1)
    tuned = [key for key, value in study.stock.values() if value.calibrated]
    assert tuned == ["bioeconomics.recruitment.alpha"]
    assert "changes the conclusion" in report.short_answer(study, outcomes).markdown()
    alike = dict.fromkeys(outcomes, outcomes["published"])
    assert "changes the conclusion" not in report.short_answer(study, alike).markdown()


def test_payoffs_hold_every_state_and_repeat_the_base_case():
    study = study_of("california-current")
    frame = report.payoffs_frame(study, by_state(study))
    assert len(frame) == 2 * 5 * (3 + 3 + 4 + 2)
    odds = frame.groupby(["table", "variant", "strategy"])["probability"].sum(min_count=1)
    assert np.allclose(odds[["environment", "recruitment"]], 1)
    assert odds[["natural_mortality", "price"]].isna().all()
    base = report.npv_table(study, base_case(study)).data["npv"].to_numpy()
    for state in ("m_0.4", "price_103", "normal", "beverton_holt"):
        assert frame.loc[frame["state"] == state, "npv"].to_numpy() == pytest.approx(base)


def test_magdalena_bay_follows_the_printed_curve_and_keeps_its_year():
    study = study_of("magdalena-bay")
    assert study.stock.year == 1993
    assert list(study.fisheries) == ["conserving"]
    fishery = study.fisheries["conserving"]
    paths = simulate(fishery, [Strategy("open_access")], [1.0, 0.0], paths=True).paths
    s = paths["ssb"][0, 0, 0] / 1000
    expected = 83_250_670 * s * np.exp(-0.011087 * s - 0.466698)
    assert paths["recruits"][0, 0] == pytest.approx([1_672_727_273, expected])


def test_schedules_and_steepness_are_read_in_their_units(tmp_path):
    study = study_of(make_stock(tmp_path, FISHERY))
    fishery = study.fisheries["conserving"]
    assert fishery.biology.weight == pytest.approx([2e-5, 5e-5, 8e-5, 1e-4])
    assert fishery.biology.selectivity[:3] == pytest.approx([0.05, 0.5, 0.95])
    assert fishery.values()["start_biomass"] == pytest.approx(40_000)
    assert steady_state(fishery, 0.0).recruits == pytest.approx(5e8)
    assert list(study.states) == ["base"]


def test_weight_follows_from_length_where_no_weight_is_given(tmp_path):
    more = """\
    biology:
      last_age: 2
      growth:
        k: {value: 0.5, unit: 1/year, source: x}
        t0: {value: 0.5, unit: year, source: x}
        l_infinity: {value: 200, unit: mm, source: x}
        weight_coefficient: {value: 0.01, unit: g, source: x}
    """
    stock = open_stock(make_stock(tmp_path, more))
    lengths = 20 * (1 - np.exp([0, -0.25, -0.75]))
    assert biology.weight_at_age(stock) == pytest.approx(0.01 * lengths**3)
    with pytest.raises(InputError, match="natural_mortality_at_age"):
        biology.mortality_at_age(stock)


@settings(max_examples=20)
@given(st.floats(1e-3, 1e3), st.floats(1e-6, 1))
def test_a_ricker_curve_does_not_depend_on_its_units(alpha, beta):
    curve = Hypothesis(
        curve="ricker",
        alpha={"value": alpha, "unit": "millions/thousand t", "source": "x"},
        beta={"value": beta, "unit": "1/thousand t", "source": "x"},
    )
    assert curve.stated() == pytest.approx((alpha * 1000, beta / 1000))


def test_a_quota_that_cannot_be_taken_is_reported(tmp_path):
    study = study_of(make_stock(tmp_path, FISHERY))
    caution = report.paths_meaning(study, base_case(study))[1].markdown()
    assert "90,000 t in 3 of 3 years" in caution
    assert "5,000" not in caution


def test_calibration_recovers_known_parameters(tmp_path):
    study = study_of(stock_with_history(tmp_path))
    assert check(study.stock) == []
    past = read_history(study.stock)
    assert np.isnan(past.effort).sum() == 2
    then = study.fisheries["conserving"].with_values(**past.start)
    fit = calibrate(then, past.parameters, past.catch, past.effort, past.environment, past.driver)
    assert fit.estimates == pytest.approx({"q": 0.0006, "fleet_response": 0.0002}, rel=0.05)
    tables = {b.name: b.data for b in report.calibration(study, past, fit) if hasattr(b, "data")}
    assert (tables["validation"]["mean_absolute_error"] < 0.03).all()
    assert tables["history"]["catch_error"].isna().tolist() == [i == 8 for i in range(15)]


def test_history_ends_at_the_year_of_the_run(tmp_path):
    folder = stock_with_history(tmp_path)
    assert read_history(open_stock(folder, 2008)).years[-1] == 2008
    assert "needs 5 years" in str(check(open_stock(folder, 2003))[0])


def test_only_usable_fits_become_states(tmp_path):
    stock = open_stock(stock_with_fits(tmp_path))
    assert after(stock) == ("recruitment",)
    assert check(stock) == []
    columns = ["model", "covariates", "alpha", "beta", "aicc", "weight", "determined"]
    rows = [
        ("beverton_holt", "none", 700, 1e-9, 1, 0.4, False),
        ("ricker", "sst", 9, 0.004, 2, 0.2, True),
        ("ricker", "none", 8, 0.003, 3, 0.3, True),
        ("density_independent", "none", 2, np.nan, 4, 0.1, True),
    ]
    models = pd.DataFrame(rows, columns=columns).assign(sigma=0.5)
    study = read_study(stock, models)
    odds = {state.name: state.probability for state in study.states["recruitment"]}
    assert odds == pytest.approx({"ricker": 0.75, "density_independent": 0.25})
    assert "60% of the weight" in report.assumptions(study)[1].markdown()
    paths = base_case(study)["conserving"].paths
    s = paths["ssb"][0, 0, 0] / 1000
    assert paths["recruits"][0, 0, 1] == pytest.approx(1e6 * 8 * s * np.exp(-0.003 * s))
    with pytest.raises(InputError, match="no determined fit"):
        read_study(stock, models.assign(determined=False))


@pytest.mark.parametrize(
    ("old", "new", "message"),
    [
        ("value: 103,", "value: -103,", r"(?s)price.*at least 0"),
        ("[103, 82, 124]", "[103, -82, 124]", r"(?s)price.*at least 0"),
        ("value: 0.87,", "value: 0.8,", "sum to 0.93"),
        ("[4676, 3900, 3510]", "[4676, 4676]", "repeated"),
        ("value: [0.29]", "value: [29]", "at most 1"),
        ("years: 7", "years: 8", "7 numbers for 8 years"),
        ("unit: billions", "unit: t", "converts to fish"),
        ("unit: USD/trip", "unit: MXN/trip", "starts with USD"),
        ("[conserving, published]", "[published]", "Add conserving"),
        ("last_age: 7", "last_age: 1", "No age has mature fish"),
    ],
)
def test_bad_input_is_named(tmp_path, old, new, message):
    folder = copy_stock("california-current", tmp_path)
    edit(folder / "stock.yml", old, new)
    with pytest.raises(InputError, match=message):
        check(open_stock(folder))


@pytest.mark.parametrize(("alpha", "dies"), [(1_000, True), (100_000, False)])
def test_a_stock_that_cannot_replace_itself_says_so(tmp_path, alpha, dies):
    curve = f"""\
  recruitment:
    curve: density_independent
    alpha: {{value: {alpha}, unit: fish/t, source: x}}
"""
    study = study_of(make_stock(tmp_path, FISHERY.replace(CURVE, curve)))
    assert ("dies out" in report.short_answer(study, base_case(study)).markdown()) == dies


def test_fitted_recruitment_takes_its_units_from_a_cohort_series():
    assert units(open_stock("simulated-sardine")) == (1, 1e6)

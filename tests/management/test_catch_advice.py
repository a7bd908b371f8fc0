"""Advice from made-up assessments whose answers are known in closed form."""

import math

import numpy as np
import pandas as pd
import pytest
from scipy.stats import norm

from sardina.inputs.errors import InputError
from sardina.inputs.stock import open_stock
from sardina.inputs.topics.advice import PRESETS, read_study
from sardina.management import outlook
from sardina.management.advice import advise, assessed_basis, choose, stated_basis
from sardina.management.rules import Rule, ensenada_rule, us_rule
from sardina.models.assessment import Assessment, Check, checks_table, judged
from sardina.report import advice as report
from sardina.report.limits import amount
from support import copy_stock, edit, make_stock

RULE = Rule(100.0, buffer=0.95)


def assessment(method, values, passed=True, **drawn):
    values = {"b_over_bmsy": 1.0, "f_over_fmsy": 1.0, **values}
    draws = pd.DataFrame({q: np.full(1000, x) for q, x in values.items()} | drawn)
    estimates = pd.DataFrame(values.items(), columns=["quantity", "estimate"])
    ratios = {r + end: 1.0 for r in list(values)[:2] for end in ("", "_lower", "_upper")}
    sizes = {"biomass": 400.0, "exploitable": 400.0, "ssb": [90.0, 300.0]}
    series = pd.DataFrame({"year": [2000, 2001], "catch": 50.0, **sizes, **ratios})
    checks = checks_table([Check("gradient", judged(passed), 0, 1, True)])
    return Assessment(method, series, estimates.assign(lower=0.0, upper=1.0), checks, draws)


def surplus(passed=True, **drawn):
    values = {"r": 0.8, "k": 1000.0, "b_msy": 500.0, "f_msy": 0.4, "f_msy_current": 0.32}
    return assessed_basis(assessment("cmsy", values | {"next_biomass": 200.0}, passed, **drawn))


def aged(formula="plan", passed=True):
    """Ages 0 to 2+, in equilibrium with 1,000 recruits at F = M = 0.5."""
    s = math.exp(-1)
    n = 1000 * np.array([1, s, s * s / (1 - s)])
    ones = dict.fromkeys(["weight", "catch_weight", "selectivity", "landed"], 1.0)
    ages = pd.DataFrame({"age": [0, 1, 2], "next_numbers": n, "fecundity": [0, 0, 1.0], **ones})
    ages = ages.assign(m=0.5, bycatch=0.0, spawn_time=0.0, plus_group=True, curve="ricker", lag=1)
    values = {"next_biomass": n.sum(), "next_ssb": n[2], "b_msy": 900.0, "ssb_msy": 200.0}
    values |= {"f_msy": 0.2, "f_msy_full": 0.5, "recruitment_sd": 0.0}
    values |= {"alpha": 1000 / n[2], "beta": 0.0, "threshold": 0.0}
    return assessed_basis(assessment("asap", values, passed), ages, formula)


def test_an_equilibrium_catch_leaves_the_age_model_where_it_was():
    basis = aged()
    assert basis.catch_at_f_msy() == pytest.approx(500)  # half of the recruits die by fishing
    after = outlook.by_age(basis.assessment, basis.ages, 500, "plan", 0)
    assert after.biomass == pytest.approx(basis.biomass, rel=1e-5)
    assert not after.short.any()
    assert outlook.by_age(basis.assessment, basis.ages, 1600, "plan", 0).short.all()


def test_a_catch_below_lse_can_be_overfishing():
    risks = advise(aged(), RULE).options().set_index("option")
    assert list(risks.loc["CBA", ["p_overfishing", "p_above_lse"]]) == [1, 0]


def test_each_rule_takes_its_own_biomass_and_the_f_msy_that_applies():
    assert advise(surplus(), RULE).limits["catch"][0] == pytest.approx(200 * 0.32)
    older = 1000 / (math.e - 1)
    quota = advise(aged("quota"), us_rule(cutoff=100))
    assert quota.headline[0] == pytest.approx((older - 100) * 0.15 * 0.87)
    ensenada, fraction = advise(aged("spawning"), ensenada_rule(100)), 1 - math.exp(-0.5)
    assert ensenada.headline[0] == pytest.approx((older / math.e - 100) * fraction)
    assert list(ensenada.history()["ratio"]) == pytest.approx([math.inf, 50 / (200 * fraction)])


def test_the_risk_of_falling_below_bmin_follows_the_schaefer_step():
    basis = surplus(next_biomass=np.linspace(250, 750, 1000))
    risks = advise(basis, Rule(442.0)).options().set_index("option")
    # B + 0.8·B·(1 − B/1000) − 50 = 442 at B = 318.4
    assert risks.loc["last_catch", "p_below_bmin"] == pytest.approx(68.4 / 500, abs=0.002)


def test_stated_intervals_and_p_star_match_the_lognormal():
    basis = stated_basis((1000.0, 0.4, math.nan), (0.3, 0.2))
    sigma = math.sqrt(math.log(1.09 * 1.04))
    advice = advise(basis, RULE, p_star=0.3)
    expected = 400 * np.exp(sigma * norm.ppf([0.5, 0.025, 0.975]))
    assert list(advice.limits.iloc[0, 1:]) == pytest.approx(expected, rel=0.02)
    risks = advice.options().set_index("option")
    assert risks.loc["CBA", "p_above_lse"] == pytest.approx(0.3, abs=0.01)
    assert risks["p_below_bmin"].isna().all()
    assert not advise(stated_basis((1000.0, 0.4, math.nan)), RULE, p_star=0.3).advised


def shown(tmp_path, settings):
    """The page of a stock whose ASAP failed and whose CMSY++ passed."""
    folder = copy_stock("simulated-sardine", tmp_path)
    own = f"advice:\n  bmin: {{value: 100, unit: t, source: x}}\n{settings}"
    edit(folder / "stock.yml", "\nadvice:\n", f"\n{own}")
    study, bases = read_study(open_stock(folder)), {"asap": aged(passed=False), "cmsy": surplus()}
    basis = choose(bases, [m for m in study.eligible if m in bases])
    page = report.Page(study, advise(basis, study.rule, study.reason))
    each = {m: advise(b, study.rule) for m, b in bases.items()}
    return page, report.side_by_side(page, bases, each)[1].data


def test_the_default_passes_over_a_failed_assessment(tmp_path):
    page, beside = shown(tmp_path, "")
    assert page.advice.basis.method == "cmsy"
    assert list(beside["catch"].isna()) == [True, False]
    assert "reduces Fmsy from 0.400 to 0.320" in report.choice(page, {}).markdown()


def test_a_named_assessment_that_failed_gives_no_catch_anywhere(tmp_path):
    page, beside = shown(tmp_path, "  assessment: asap\n")
    assert page.advice.limits[["catch", "lower", "upper"]].isna().all(axis=None)
    assert beside["catch"].isna().all()
    assert page.advice.options().empty
    assert page.advice.history().empty
    assert report.rule_curve(page) is None
    assert "ASAP did not pass" in report.short_answer(page).markdown()
    assert not report.basis_table(page)["advised"][0]


def test_the_reason_to_accept_is_printed_beside_the_figure(tmp_path):
    page, _ = shown(tmp_path, "  assessment: asap\n  accept: {reason: The panel agreed}\n")
    assert page.advice.headline[0] > 0
    assert "The panel agreed" in report.short_answer(page).markdown()
    assert "The panel agreed" in report.limits_table(page).caption


def stated_study(tmp_path, settings, unit="t"):
    head = f"""format: 1
title: Stated
advice:
  stated:
    biomass: {{value: 500, unit: {unit}, source: x}}
    f_msy: {{value: 0.4, unit: 1/year, source: x}}
"""
    return read_study(open_stock(make_stock(tmp_path, head=head + f"  {settings}\n")))


def test_bmin_is_converted_to_the_unit_of_the_biomass(tmp_path):
    assert stated_study(tmp_path, "preset: gulf-sardine", "thousand t").rule.bmin == 120
    weighed = "preset: gulf-sardine\n  mean_weight: {value: 60, unit: g, source: x}"
    assert stated_study(tmp_path, weighed, "millions").rule.bmin == pytest.approx(2000)


@pytest.mark.parametrize(
    ("settings", "unit", "message"),
    [
        ("preset: gulf-sardine", "millions", "mean_weight"),
        ("preset: mackarel", "t", "mackerel"),
        ("preset: mackerel", "t", "b_msy"),
        ("preset: ensenada", "t", "no BMIN"),
        ("preset: us\n  buffer: 0.9", "t", "does not use"),
        ("preset: us\n  fraction: 15", "t", "form of FRACCION"),
        ("preset: gulf-sardine\n  p_star: 0.4", "t", "uncertainty of LSE"),
    ],
)
def test_bad_settings_are_refused(tmp_path, settings, unit, message):
    with pytest.raises(InputError, match=message):
        stated_study(tmp_path, settings, unit)


def test_the_printed_polynomial_earns_a_warning(tmp_path):
    settings = """preset: us
  temperature:
    mean: {value: 17, unit: °C, source: x}
    coefficients: {value: [0.249, -8.19, 67.46], unit: "1", source: x}"""
    study = stated_study(tmp_path, settings)
    assert study.rule.fraction == 0.15
    assert "rounded" in study.warnings[0].fault


@pytest.mark.parametrize("name", PRESETS)
def test_every_preset_makes_a_page(tmp_path, name):
    study = stated_study(tmp_path, f"preset: {name}\n  bmin: {{value: 100, unit: t, source: x}}")
    page = report.Page(study, advise(study.stated()["stated"], study.rule))
    assert "unknown uncertainty" in report.short_answer(page).markdown()
    assert "no risk can be" in report.options(page, page.advice.options())[1].markdown()
    borrowed = "prints no BUFFER" in report.rule_settings(page)[1].markdown()
    assert borrowed == (name in ("sinaloa-thread-herring", "anchovy", "bocona"))
    assert ("CAO" in set(page.advice.limits["quantity"])) == (
        name == "mackerel" or name.endswith(("sardine", "herring"))
    )


def test_advice_says_which_fleets_and_catches_it_covers(tmp_path):
    page, _ = shown(tmp_path, "  assessment: asap\n  accept: {reason: The panel agreed}\n")
    assert "directed" not in report.short_answer(page).markdown()
    page.advice.basis.ages[["bycatch", "selectivity"]] = [0.1, 1.2]
    answer = report.short_answer(page).markdown()
    assert "discards come on top" in answer
    assert "only the directed fleets" in answer
    assert "overstated" in report.options(page, page.advice.options())[0].caption
    assert "all fleets" in report.history(page, page.advice.history())[1].markdown()


def test_only_a_believable_amount_is_written_out():
    assert amount(2.5e10) == "25,000,000,000"
    assert amount(1.576e35) == "1.58×10³⁵"

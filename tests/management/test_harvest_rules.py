import math

import numpy as np
import pytest
from hypothesis import given, settings
from hypothesis import strategies as st
from scipy.stats import lognorm

from sardina.management import rules
from sardina.management.rules import Rule, advised_catch, limits

quick = settings(derandomize=True, deadline=None, max_examples=150, database=None)
share, amount, rate = st.floats(0, 1), st.floats(0, 1e12), st.floats(0, 5)
common = {
    "buffer": share,
    "fraction": st.sampled_from(["exponential", "proportional"]) | share,
    "lca_share": share,
    "lca_cap": st.none() | amount,
}
plans = st.builds(Rule, bmin=amount, **common) | st.builds(Rule, bmin_share=share, **common)


@quick
@given(plans, amount, rate, amount)
def test_limits_are_ordered_and_never_negative(rule, biomass, f_msy, b_msy):
    x = limits(rule, biomass, f_msy, b_msy)
    assert 0 <= x.CAO <= x.CR <= x.CBA <= x.LSE
    assert x.CAO <= x.LCA <= x.CBA


@quick
@given(plans, share, rate, amount)
def test_nothing_is_caught_at_or_below_bmin(rule, part, f_msy, b_msy):
    x = limits(rule, np.array([part, 1]) * rule.threshold(b_msy), f_msy, b_msy)
    assert not x.CR.any()
    assert not x.CAO.any()


@quick
@given(plans, amount, amount, rate, amount)
def test_more_biomass_never_lowers_a_limit(rule, biomass, more, f_msy, b_msy):
    for less, greater in limits(rule, np.array([biomass, biomass + more]), f_msy, b_msy):
        assert less <= greater


def test_limits_worked_by_hand():
    rule = Rule(120_000, buffer=0.95, lca_cap=150_000)
    lse = 520_000 * math.log(2)
    expected = (lse, 0.95 * lse, 150_000, 200_000, 150_000)
    assert limits(rule, 520_000, math.log(2)) == pytest.approx(expected)
    passive = Rule(bmin_share=0.2, buffer=0.8, fraction="proportional", active=False)
    assert advised_catch(passive, 1000, 0.5, 500) == pytest.approx(360)
    assert math.isnan(limits(passive, 1000, 0.5, 500).CAO)
    assert math.isnan(advised_catch(passive, 1000, 0.5))


def test_other_countries_and_ensenada():
    assert advised_catch(rules.us_rule(), 1_150_000, 0.3) == pytest.approx(130_500)
    assert advised_catch(rules.canadian_rule(), 1_150_000, 0.3) == pytest.approx(15_000)
    assert advised_catch(rules.ensenada_rule(100), 500, math.log(2)) == pytest.approx(200)
    fractions = rules.temperature_fraction(np.array([1, 3, 9]), (0.01, 0.0, 0.01))
    assert fractions == pytest.approx([0.05, 0.10, 0.15])


def test_cba_exceeds_the_true_limit_with_chance_p_star():
    assert lognorm(0.36).cdf(rules.buffer_from(0.45, 0.36)) == pytest.approx(0.45)


@pytest.mark.parametrize(
    "bad", [{"buffer": 1.1}, {"bmin": -1}, {"fraction": "x"}, {"bmin": 1, "bmin_share": 0.2}]
)
def test_impossible_rules_are_refused(bad):
    with pytest.raises(ValueError, match=next(iter(bad))):
        Rule(**bad)

from dataclasses import replace

import numpy as np
import pytest
from hypothesis import given
from hypothesis import strategies as st

from sardina.management.decisions import (
    Payoffs,
    decide,
    dominated,
    sweep_probabilities,
    value_of_information,
)


def table(values, p=None):
    values = np.array(values, float)
    rows, columns = values.shape
    p = None if p is None else np.array(p, float)
    return Payoffs("t", tuple("abcdef"[:rows]), tuple("uvwxyz"[:columns]), values, p)


@st.composite
def tables(draw):
    columns = draw(st.integers(2, 5))
    row = st.lists(st.integers(-9, 9), min_size=columns, max_size=columns)
    weights = np.array(draw(st.lists(st.integers(1, 9), min_size=columns, max_size=columns)))
    return table(draw(st.lists(row, min_size=2, max_size=6)), weights / weights.sum())


def test_a_table_worked_by_hand():
    payoffs = table([[0, 10], [4, 4], [3, 8]], [0.25, 0.75])
    decision = decide(payoffs)
    assert decision.choices == {
        "maximin": ("b",),
        "minimax_regret": ("c",),
        "maximax": ("a",),
        "expected_value": ("a",),
        "variance": ("b",),
        "expected_loss": ("a",),
    }
    assert decision.scores["variance"] == pytest.approx([18.75, 0, 4.6875])
    assert value_of_information(payoffs) == pytest.approx(1)
    sweep = [s for s in sweep_probabilities(payoffs) if s.state == "u"]
    assert [s.strategies for s in sweep] == [("a",), ("c",), ("b",)]
    assert [s.upper for s in sweep] == pytest.approx([0.4, 0.8, 1])


def test_without_probabilities_three_criteria_remain():
    payoffs = table([[0, 10], [4, 4]])
    assert list(decide(payoffs).choices) == ["maximin", "minimax_regret", "maximax"]
    assert value_of_information(payoffs) is None


def test_round_off_ties_but_a_narrow_loss_is_only_close():
    decision = decide(table([[0.1 + 0.2, 1], [0.3, 1], [0.299, 1], [0, 1]]))
    assert decision.choices["maximin"] == ("a", "b")
    assert decision.close_seconds("maximin", 0.01) == ("c",)


def test_dominance_needs_a_gain_in_some_state():
    assert dominated(table([[1, 1], [1, 2], [1, 2], [0, 5]])) == {"a": "b"}


@pytest.mark.parametrize("p", [[0.5, 0.4], [1.5, -0.5], [1], [np.nan, 1]])
def test_bad_probabilities_are_refused(p):
    with pytest.raises(ValueError, match="sum to 1"):
        table([[0, 1], [1, 0]], p)


@given(tables())
def test_expected_loss_mirrors_expected_value(payoffs):
    decision = decide(payoffs)
    assert decision.choices["expected_loss"] == decision.choices["expected_value"]
    assert value_of_information(payoffs) == pytest.approx(decision.scores["expected_loss"].min())


@given(tables(), st.sampled_from([1e-3, 0.7, 1e6]))
def test_choices_do_not_depend_on_the_unit(payoffs, scale):
    scaled = replace(payoffs, values=(payoffs.values + 11) * scale)
    assert decide(scaled).choices == decide(payoffs).choices


@given(tables())
def test_the_sweep_agrees_with_deciding_afresh(payoffs):
    sweep = sweep_probabilities(payoffs)
    assert sum(s.upper - s.lower for s in sweep) == pytest.approx(len(payoffs.states))
    for stretch in sweep:
        j = payoffs.states.index(stretch.state)
        for share in (0.01, 0.99):
            x = stretch.lower + share * (stretch.upper - stretch.lower)
            p = payoffs.probabilities * (1 - x) / (1 - payoffs.probabilities[j])
            p[j] = x
            afresh = decide(replace(payoffs, probabilities=p))
            assert afresh.choices["expected_value"] == stretch.strategies

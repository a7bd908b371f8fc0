from dataclasses import replace

import numpy as np
import pytest

from sardina.inputs.stock import open_stock
from sardina.inputs.topics.decisions import supplied_payoffs
from sardina.management.decisions import Payoffs, decide, sweep_probabilities
from sardina.report import decisions as report
from sardina.report.replication import compare

# Made up for tests.
TIED = Payoffs("t", ("a", "b"), ("u", "v"), np.array([[1.0, 5], [1, 3]]))


@pytest.mark.parametrize(
    ("name", "gaps"),
    [
        ("california-current", ["variance"] * 10),
        ("magdalena-bay", ["expected_loss"] * 3),
    ],
)
def test_printed_tables_give_the_printed_choices_and_scores(name, gaps):
    stock = open_stock(name)
    rebuilt = report.rebuilt_tables([decide(t) for t in supplied_payoffs(stock)], 0.01)
    differing = []
    for key, printed in stock.published["decisions"].items():
        comparison = compare(printed, rebuilt[key])
        differing += list(comparison.query("verdict != 'agrees'")["quantity"])
    assert differing == gaps


def test_the_papers_three_expected_losses_lack_the_fourth_state():
    (table,) = supplied_payoffs(open_stock("magdalena-bay"))
    partial = table.regrets[[1, 2, 4], :3] @ table.probabilities[:3]
    assert partial == pytest.approx([23445, 143762, 185077], abs=1)


def test_the_thesis_variances_lack_the_fourth_state_and_a_factor_of_1000():
    table = supplied_payoffs(open_stock("california-current"))[2]
    deviations = table.values - decide(table).scores["expected_value"][:, None]
    partial = deviations[:, :3] ** 2 @ table.probabilities[:3]
    assert 1000 * partial == pytest.approx([7.71e9, 5.45e9, 4.37e9, 3.81e9, 1.93e9], abs=5e6)


def test_a_tie_has_a_row_for_each_strategy_and_missing_probabilities_are_named():
    table = report.choices_table([decide(TIED)], {})
    assert list(table.data.query("criterion == 'maximin'")["strategy"]) == ["a", "b"]
    assert "A and B (tie)" in table.markdown()
    assert "need probabilities are left out" in table.caption


def test_the_answer_names_simulations_and_omits_the_published_variant():
    conserving = replace(TIED, simulated=True, variant="conserving")
    published = replace(conserving, variant="published", strategies=("left", "out"))
    text = report.short_answer([decide(t) for t in (TIED, published, conserving)], {}).markdown()
    assert "Supplied payoffs" in text
    assert "Simulated payoffs, conserving" in text
    assert "Left" not in text


def test_the_answer_says_when_every_strategy_loses():
    losing = replace(TIED, values=TIED.values - 4, probabilities=np.array([0.5, 0.5]))
    assert "only loses least" in report.short_answer([decide(losing)], {}).markdown()


def test_the_nearest_switch_is_reported():
    table = replace(TIED, values=np.array([[0.0, 10], [3, 8]]), probabilities=np.array([0.3, 0.7]))
    _, prose = report.sweep_figures([decide(table)], {"t": sweep_probabilities(table)}, {})
    assert "from A to B, when the probability of “U” moves from 0.3 past 0.4" in prose.markdown()

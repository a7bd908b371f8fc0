import math

import pandas as pd
import pytest
from hypothesis import given
from hypothesis import strategies as st
from markdown_it import MarkdownIt

from sardina.inputs.published import PrintedTable
from sardina.report import replication
from sardina.report.blocks import MOST_ROWS, Table, escape
from sardina.report.numbers import exact, listing, number, percent, probability


@pytest.mark.parametrize(
    ("x", "text"),
    [
        (75570.4, "75,570"),
        (0.99996, "1.00"),
        (-0.0312, "−0.0312"),
        (3.082e-5, "3.08×10⁻⁵"),
        (1.18e9, "1.18×10⁹"),
        (0.0, "0"),
        (math.nan, "–"),
        (-math.inf, "−∞"),
    ],
)
def test_number(x, text):
    assert number(x) == text


def test_other_forms():
    assert [exact(x) for x in (32.88, 0.4, 220000.0)] == ["32.88", "0.4", "220,000"]
    assert [percent(p) for p in (0, 0.001, 0.5, 0.999, 1)] == ["0%", "<1%", "50%", ">99%", "100%"]
    assert [listing(items) for items in ("", "a", "abc")] == ["", "a", "a, b and c"]


@given(st.text("ab1 .\n*_`[]()<>#|$~&!{}\\-+:=%", min_size=1).filter(str.strip))
def test_escaped_text_is_one_paragraph_of_itself(text):
    opening, inline, _ = MarkdownIt("gfm-like", {"linkify": False}).parse(escape(text))
    assert opening.type == "paragraph_open"
    assert [(t.type, t.content) for t in inline.children] == [("text", " ".join(text.split()))]


def test_a_table_shows_wording_and_says_when_it_is_cut():
    data = pd.DataFrame({"year": 1990, "model": "ricker", "x": [0.12345] * (MOST_ROWS + 1)})
    columns = {"year": "Year", "model": "Model", "x": "X"}
    text = Table("t", data, "", columns, labels={"ricker": "Ricker"}).markdown()
    assert text.count("| 1990 | Ricker | 0.123 |") == MOST_ROWS
    assert f"first {MOST_ROWS} of {MOST_ROWS + 1} rows" in text


PRINTED = PrintedTable(
    title="T",
    rows={"a": {"alpha": 100.0, "aicc": 20.0}, "b": {"choice": "quota"}},
    tolerance={"default": "5%", "aicc": "0.25"},
)


@pytest.mark.parametrize(
    ("alpha", "aicc", "choice", "verdict"),
    [
        (104.9, 20.2, "quota", "Reproduced: 3 of 3 values agree."),
        (104.9, 20.3, "quota", "Partly reproduced: 2 of 3 computed values agree."),
        (105.1, math.nan, "open", "Not reproduced: 0 of 2 computed values agree. Not rebuilt: 1."),
        (math.nan, math.nan, math.nan, "Not rebuilt."),
    ],
)
def test_the_verdict_follows_the_tolerances(alpha, aicc, choice, verdict):
    computed = {"a": {"alpha": alpha, "aicc": aicc}, "b": {"choice": choice}}
    assert replication.verdict(replication.compare(PRINTED, computed)) == verdict


def test_a_gap_is_marked_and_its_missing_reason_admitted():
    comparison = replication.compare(PRINTED, {"a": {"alpha": 110.0, "aicc": 20.0}})
    text = replication.side_by_side(PRINTED, comparison, {})
    assert "| a | published | 100 | 20 |  |\n|  | computed | **110.0 ≠** | 20.00 |  |" in text
    assert "No reason for the gap is recorded." in text


def test_a_chance_counted_from_draws_is_never_shown_as_certain():
    shown = [probability(share) for share in (0, 0.004, 0.41, 1, float("nan"))]
    assert shown == ["<1%", "<1%", "41%", ">99%", "–"]

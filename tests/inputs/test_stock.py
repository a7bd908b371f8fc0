from typing import Annotated

import pytest

from sardina import InputError, open_stock
from sardina.bundle import bundled_stocks
from sardina.inputs.document import Document
from sardina.inputs.schema import Strict, Value, Values, measured
from support import HEAD, RECRUITS, make_stock


def refusal(folder):
    with pytest.raises(InputError) as error:
        open_stock(folder)
    return str(error.value)


@pytest.mark.parametrize(
    ("old", "new", "expected"),
    [
        ("title:", "titel:", ["line 2, key titel", "Did you mean 'title'?"]),
        ("  recruitment:", "  recruitmnt:", ["line 4", "Did you mean 'recruitment'?"]),
        ("source:", "sorce:", ["line 6, key tables.recruitment.sorce", "'source'?"]),
        ("    source: Made up for tests\n", "", ["key tables.recruitment.source", "missing"]),
        ("ssb: t", "sbb: t", ["line 7", "no such column", "'ssb'?"]),
        ("format: 1", "format: 2\nnovel: 1", ["line 1, key format", "Upgrade Sardina"]),
        ("format: 1\n", "", ["key format", "missing"]),
        ("format: 1", "format: 1\nstatus: historic", ["line 2", "'historical'?"]),
        ("format: 1", "format: 1\nseed: many", ["key seed", "whole number"]),
        ("format: 1", "format: 1\nseed: true", ["key seed", "not a number"]),
        ("format: 1", "format: 1\nseed: -1", ["key seed", "at least 0"]),
        ("format: 1", "format: 1\ntitle: Twice", ["line 3", "'title' is given twice"]),
        ("Test stock", "Test: stock", ["line 2", "not valid YAML"]),
        ("Test stock", "!!python/object/apply:os.getcwd []", ["line 2", "not valid YAML"]),
        ("file: recruitment.csv", "file: ../r.csv", ["line 5", "outside the stock folder"]),
        ("file: recruitment.csv", "file: C:\\r.csv", ["line 5", "outside the stock folder"]),
        (HEAD, "", ["empty"]),
        (HEAD, "- a list", ["'key: value' lines"]),
    ],
)
def test_a_fault_in_stock_yml_is_placed_and_has_a_mend(tmp_path, old, new, expected):
    message = refusal(make_stock(tmp_path, head=HEAD.replace(old, new)))
    assert "stock.yml" in message
    for text in expected:
        assert text in message


def test_an_unknown_stock_gets_a_suggestion():
    assert "Did you mean 'ensenada'?" in refusal("ensenda")


def test_a_year_cuts_every_table_and_drops_the_published_results():
    whole, cut = open_stock("ensenada"), open_stock("ensenada", 1997)
    assert (whole.year, cut.year) == (2001, 1997)
    assert {kind: cut.table(kind)["year"].max() for kind in cut.tables} == {
        "recruitment": 1997,
        "environment": 1997,
    }
    assert whole.published
    assert not cut.published


def test_climate_series_do_not_move_the_last_year(tmp_path):
    more = "  environment: {file: sst.csv, source: Made up, units: {sst: °C}}\n"
    folder = make_stock(tmp_path, head=HEAD + more)
    (folder / "sst.csv").write_text("year,sst\n2009,0.5\n2030,1.5\n")
    stock = open_stock(folder)
    assert stock.year == 2010
    assert list(stock.table("environment")["year"]) == [2009]


def test_a_missing_unit_is_a_warning_and_a_header_can_give_it(tmp_path):
    head = HEAD.replace("    units: {ssb: t, recruits: millions}\n", "")
    stock = open_stock(make_stock(tmp_path, head=head, table=RECRUITS.replace("ssb", "ssb (kg)")))
    assert stock.factor("recruitment", "ssb", "t") == 1e-3
    assert [w.fault for w in stock.warnings()] == ["No unit is stated for recruits."]
    with pytest.raises(InputError, match="cannot be converted to fish"):
        stock.factor("recruitment", "recruits", "fish")


@pytest.mark.parametrize("name", bundled_stocks())
def test_bundled_stocks_state_every_unit_and_are_not_called_current(name):
    stock = open_stock(name)
    assert list(stock.warnings()) == []
    assert stock.file.status != "current"


class Biology(Strict):
    m: Annotated[Value, measured("1/year", gt=0)]
    weights: Annotated[Values | None, measured("kg")] = None


def biology(tmp_path, text):
    (tmp_path / "b.yml").write_text(text)
    return Document.read(tmp_path / "b.yml").validate(Biology)


def test_values_are_converted_to_the_unit_of_the_model(tmp_path):
    text = (
        "m: {value: 2e-3, unit: 1/day, source: a}\nweights: {value: [50, 80], unit: g, source: a}"
    )
    read = biology(tmp_path, text)
    assert (read.m.value, read.m.unit) == (pytest.approx(0.73), "1/year")
    assert read.weights.value == pytest.approx((0.05, 0.08))


@pytest.mark.parametrize(
    ("text", "expected"),
    [
        ("m: 0.4", "needs its unit and source"),
        ("m: {value: 0.4, unit: kg, source: a}", "key m.unit.*1/year, 1/month, 1/day"),
        ("m: {value: -0.4, unit: 1/year, source: a}", "key m.value.*above 0"),
        ("m: {value: .nan, unit: 1/year, source: a}", "key m.value.*Write a number"),
        ("m: {value: '0,4', unit: 1/year, source: a}", "a point for decimals"),
    ],
)
def test_a_bad_value_is_refused(tmp_path, text, expected):
    with pytest.raises(InputError, match=expected):
        biology(tmp_path, text)


def test_a_column_of_remarks_is_left_unread_but_text_among_numbers_is_refused(tmp_path):
    header, first, *rest = RECRUITS.splitlines()
    table = "\n".join([f"{header},notes", f"{first},El Niño", *(f"{row}," for row in rest)])
    stock = open_stock(make_stock(tmp_path, table=table))
    assert [w.fault for w in stock.warnings()] == [
        "The column 'notes' holds text and was not read."
    ]
    assert "row 2, column notes" in refusal(make_stock(tmp_path, table=table + "1.5"))


def test_pasted_spaces_and_a_quoted_format_are_read(tmp_path):
    head = HEAD.replace(" ", "\N{NO-BREAK SPACE}").replace("1", '"1"')
    assert open_stock(make_stock(tmp_path, head=head)).title == "Test stock"

"""Tables by age or length give one long frame, however they are laid out."""

import numpy as np
import pandas as pd
import pytest
from hypothesis import given, settings
from hypothesis import strategies as st
from openpyxl import Workbook

from sardina.inputs.errors import InputError
from sardina.inputs.new import new_stock
from sardina.inputs.stock import open_stock
from sardina.inputs.tables import read_table
from sardina.inputs.topic import declared
from sardina.inputs.topics.compositions import class_matrix, gaps
from sardina.inputs.topics.decisions import supplied_payoffs
from sardina.report.decisions import labels

EXPECTED = pd.DataFrame(
    {"year": [2001, 2001, 2002, 2002], "age": [0, 1, 0, 1], "catch": [50.5, 20, 61, 18]}
)


def read(folder, text, kind="catch_at_age"):
    (folder / "t.csv").write_text(text, encoding="utf-8")
    return read_table(folder / "t.csv", declared().tables[kind])


def started(folder, text, name="t.csv"):
    (folder / name).write_text(text, encoding="utf-8")
    new_stock(folder / "stock", [folder / name])
    return open_stock(folder / "stock")


@pytest.mark.parametrize(
    ("text", "form"),
    [
        ("age,year,catch\n0,2001,50.5\n1+,2001,20\n0,2002,61\n1+,2002,18", "is long"),
        ("year,0,1+\n2001,50.5,20\n2002,61,18", "column for each class"),
        ("year 0 1+\n2001 50.5 20\n2002 61 18", "column for each class"),
        ("year,age_1+,age_0,Total\n2002,18,61,79\n2001,20,50.5,70.5", "column for each class"),
        ("Sardina\nAño/Edad;Edad 0;1 y más\n2001;50,5;20\n2002;61;18\nTotal;1;2", "each class"),
        ("Año,Edad,\n,0,≥1\n2001,50.5,20\n2002,61,18", "column for each class"),
        ("edad,2001/02,2002/03\n0,50.5,61\n1+,20,18\nTotal,70.5,79", "column for each year"),
        (",2001,2002\nage 0,50.5,61\nage 1+,20,18", "column for each year"),
    ],
)
def test_every_form_gives_the_same_frame(tmp_path, text, form):
    table = read(tmp_path, text)
    pd.testing.assert_frame_equal(table.frame.reset_index(drop=True), EXPECTED)
    assert table.plus_group == 1
    assert form in table.how_read
    assert bool(table.seasons) == ("2001/02" in text)


def test_a_workbook_with_numbers_for_headers(tmp_path):
    book = Workbook()
    for row in (["Año", 0, 1], [2001, 50.5, 20], [2002, 61, 18]):
        book.active.append(row)
    book.save(tmp_path / "t.xlsx")
    table = read_table(tmp_path / "t.xlsx", declared().tables["catch_at_age"])
    pd.testing.assert_frame_equal(table.frame.reset_index(drop=True), EXPECTED)
    assert table.plus_group is None
    assert list(table.frame.index) == [2, 2, 3, 3]


@settings(max_examples=15)
@given(st.integers(2, 6), st.integers(2, 6), st.integers(0, 999))
def test_any_matrix_survives_either_direction(tmp_path_factory, years, ages, seed):
    values = np.random.default_rng(seed).integers(0, 3000, (years, ages))
    frame = pd.DataFrame(values, pd.RangeIndex(1990, 1990 + years, name="year"))
    for wide in (frame, frame.rename_axis(columns="age").T):
        table = read(tmp_path_factory.mktemp("wide"), wide.to_csv(lineterminator="\n"))
        assert list(table.frame["catch"]) == list(values.ravel())


@pytest.mark.parametrize(
    "text", ["year,10-11 cm,11-13 cm\n2001,1,2", "talla (cm);2001;2002\n10 a 11;1;1\n11-13;2;2"]
)
def test_ranges_become_midpoints(tmp_path, text):
    table = read(tmp_path, text, "catch_at_length")
    assert list(table.frame["length"][:2]) == [10.5, 12]
    assert table.header_units == {"length": "cm"}


@pytest.mark.parametrize(
    ("text", "message"),
    [
        ("year,Edad 0,Edad 1\n2001,5,2\n2002,6,-1", "row 3, column Edad 1"),
        ("age,2001,2002\n0,5,x\n1,6,1", "row 2, column 2002"),
        ("year,1,edad 1,2\n2001,5,2,1", "name the same column"),
        ("year,1,1,2\n2001,5,2,1", "name the same column"),
        ("year,0,1+,2\n2001,5,2,1", "overlaps the plus group"),
        ("year,age,catch\n2001,1+,5\n2002,1,4", "row 3, column age"),
        ("year,0,1,02-Mar\n2001,5,2,1", "names no single class"),
        ("fecha,0,1\n2001,5,2", "The column 'year' is missing"),
        ("year,0,1,1.5\n2001,5,2,1", "not a whole number"),
        ("year,0 (millions),1 (fish)\n2001,5,2", "different units"),
        ("year,0,1\n2001,5,2\n2001,6,1", "Rows 2 and 3"),
    ],
)
def test_faults_are_placed_in_the_users_file(tmp_path, text, message):
    with pytest.raises(InputError, match=message):
        read(tmp_path, text)


@pytest.mark.parametrize(
    ("name", "text", "kind"),
    [
        ("t.csv", "year,0,1,2+\n2001,5,2,1", "catch_at_age"),
        ("t.csv", "year,1,2,3\n2001,5,2,1", "catch_at_age"),
        ("t.csv", "edad,2001,2002\n1,5,2\n2,1,1", "catch_at_age"),
        ("t.csv", "year,10,11,12\n2001,5,2,1", "catch_at_length"),
        ("pesos.csv", "year,0,1,2\n2001,5,20,40", "weight_at_age"),
        ("t.csv", "year,survey,0,1\n2001,a,5,2", "survey_at_age"),
        ("t.csv", "year,biomass,ssb,recruits,f\n2001,5,2,1,1", "recruitment"),
        ("t.csv", "year,catch\n2001,5", "catch"),
    ],
)
def test_new_recognises_the_kind(tmp_path, name, text, kind):
    assert list(started(tmp_path, text, name).tables) == [kind]


def test_the_matrix_reports_gaps_and_fills_none(tmp_path):
    stock = started(tmp_path, "year,0,1,2+\n2001,5,,1\n2003,4,0,2")
    matrix = class_matrix(stock, "catch_at_age")
    np.testing.assert_array_equal(matrix.values, [[5, np.nan, 1], [np.nan] * 3, [4, 0, 2]])
    assert (matrix.missing_years, matrix.missing_cells) == ([2002], [(2001, 1)])
    assert matrix.plus_group
    assert len(gaps(stock, "catch_at_age", matrix)) == 2


def test_states_are_shown_as_typed(tmp_path):
    stock = started(tmp_path, "strategy,El Niño (USD),La Niña (USD)\na,1,2\nb,2,1")
    assert labels(stock, supplied_payoffs(stock))["el_nino"] == "El Niño"


@pytest.mark.parametrize("name", ["Longitud patrón", "Longitud estándar", "Fork length"])
def test_a_length_may_be_named_for_how_it_was_measured(tmp_path, name):
    stock = started(tmp_path, f"{name} (mm);2001/02;2002/03\n80-90;5;6\n90-100;7;8")
    matrix = class_matrix(stock, "catch_at_length")
    assert matrix.classes.tolist() == [85, 95]
    assert matrix.values.tolist() == [[5, 7], [6, 8]]


@pytest.mark.parametrize(
    ("codec", "blamed"), [("cp1252", False), ("cp850", True), ("mac-roman", True)]
)
def test_the_encoding_is_blamed_only_for_garbled_accents(tmp_path, codec, blamed):
    (tmp_path / "t.csv").write_bytes("year;age;Extracción\n2001;0;5".encode(codec))
    with pytest.raises(InputError, match="'catch' is missing") as error:
        read_table(tmp_path / "t.csv", declared().tables["catch_at_age"])
    assert ("garbled" in str(error.value)) == blamed

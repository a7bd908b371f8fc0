import csv
from contextlib import suppress

import pytest
from hypothesis import given, settings
from hypothesis import strategies as st

from sardina.inputs.errors import InputError
from sardina.inputs.tables import YEAR, Column, Layout, Table, read_table

LAYOUT = Layout((YEAR, Column("catch")), others="numbers")
PIECES = [*',;\t\n"#.-( )0', "year", "catch", "1990", "1,252", "Total", "NA", "sep=", "ñ"]
quick = settings(derandomize=True, database=None, deadline=None, max_examples=100)


@pytest.fixture(scope="module")
def path(tmp_path_factory):
    return tmp_path_factory.mktemp("tables") / "table.csv"


@quick
@given(
    cents=st.dictionaries(st.integers(1900, 2100), st.integers(-(10**10), 10**10), min_size=1),
    separator=st.sampled_from(",;\t"),
    marks=st.sampled_from([(".", ""), (".", ","), (",", ""), (",", "."), (",", " ")]),
    encoding=st.sampled_from(["utf-8", "utf-8-sig", "utf-16", "utf-16-be", "cp1252"]),
    title=st.sampled_from([[], [["Captura por año"], []]]),
)
def test_round_trip(path, cents, separator, marks, encoding, title):
    style = str.maketrans({".": marks[0], ",": marks[1]})
    rows = [[year, f"{value / 100:,.2f}".translate(style)] for year, value in cents.items()]
    with path.open("w", encoding=encoding, newline="") as file:
        csv.writer(file, delimiter=separator).writerows([*title, ["Año", "Catch"], *rows])
    frame = read_table(path, LAYOUT).frame
    assert frame.to_numpy().tolist() == [[year, cents[year] / 100] for year in sorted(cents)]


@quick
@given(
    start=st.sampled_from([b"", b"year,catch\n", b"year;catch\n1989;1\n", b"PK\x03\x04"]),
    rest=st.binary() | st.lists(st.sampled_from(PIECES)).map(lambda p: "".join(p).encode()),
)
def test_any_bytes_give_a_table_or_an_input_error(path, start, rest):
    path.write_bytes(start + rest)
    with suppress(InputError):
        assert isinstance(read_table(path, LAYOUT), Table)

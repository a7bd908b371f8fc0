import pytest

from sardina.inputs.errors import InputError
from sardina.inputs.tables import YEAR, Column, Layout, ReadOptions, read_table, recognise

CATCH = Layout((YEAR, Column("catch", rule="positive", aliases=("captura",))))
CLIMATE = Layout((YEAR,), others="numbers")
FLEETS = Layout(
    (
        Column("fleet", "text"),
        Column("boats", "integer", "non_negative"),
        Column("share", rule="fraction", required=False, blanks=True),
    ),
    key=("fleet",),
)


@pytest.fixture
def read(tmp_path):
    def read(text, layout=CATCH, codec="utf-8", **options):
        path = tmp_path / "table.csv"
        path.write_bytes(text.encode(codec))
        return read_table(path, layout, ReadOptions(**options))

    return read


@pytest.mark.parametrize(
    "text",
    [
        "year,catch\n1990,1252.5\n1991,3000",
        'year,catch\n1990,"1,252.5"\n1991,"3,000"\n',
        'year , catch\n1990 , "1252,5" \n1991.0, 3e3\n',
        "AÑO;Captura (t)\r\n1990;1.252,5\r\n1991;3.000\r\n",
        "sep=;\nano;catch;\n1990;1\u00a0252,5;\n1991;3 000;\n;;\n",
        "Catch by year\n\nyear\tcatch\n1991\t3'000\n1990\t1252.5\n",
        "year;catch\n1.990,0;1.252,5\n1.991;3.000\n",
        "# year catch\n1990   1252.5\n1991   3000\n",
        '# year,catch "raw\ncatch,year\n1252.5,1990\n3000,1991\n4252.5,Total\n',
        "year,catch,\n1990,1252.5,\n1991,3000,\n1991 is still provisional\nFuente: INP, 2001\n",
    ],
)
def test_forms(read, text):
    assert read(text).frame.to_dict("list") == {"year": [1990, 1991], "catch": [1252.5, 3000]}


def test_every_row_is_accounted_for(read):
    table = read("Sardina\nAño;Captura [t]\n1991;2,5\n#1992;9\n\n1990;1\nTotal;3,5\nDatos del INP")
    assert table.frame.index.tolist() == [6, 3]
    assert table.header_units == {"catch": "t"}
    assert table.how_read == (
        "Read as semicolon-separated text in utf-8. The decimal mark is a comma. "
        "Row 1 was skipped as a title: 'Sardina'. Row 4 was skipped as a comment: '#1992 9'. "
        "Row 7 was skipped as a total or mean: 'Total 3,5'. "
        "Row 8 was skipped as a note: 'Datos del INP'. Blank rows were skipped: 5."
    )


@pytest.mark.parametrize(("row", "unit"), [(",(1000 t)", "1000 t"), ("-,t", "t")])
def test_row_of_units(read, row, unit):
    table = read(f"year,catch\n{row}\n1990,1")
    assert (table.header_units, table.frame.index.tolist()) == ({"catch": unit}, [3])


def test_missing_value_code_is_warned_of(read):
    (warning,) = read("year,sst\n1990,-99.9\n1991,-99.9", CLIMATE).warnings
    assert (warning.place, warning.fault) == ("row 2, column sst", "-99.9 was read as a number.")


def test_seasons(read):
    table = read("temporada,catch\n1972/73,1\n1973-74,1\n1999-2000,1\n2000,1")
    assert table.frame.year.tolist() == [1972, 1973, 1999, 2000]
    assert table.seasons == {1972: "1972/73", 1973: "1973/74", 1999: "1999/00"}


@pytest.mark.parametrize("blank", ["", "NA", "nd", "N/D", "s/d", "-", "—", "#N/A"])
def test_missing_values_and_further_columns(read, blank):
    table = read(f"Índice Niño (°C),year\n{blank},1990\n−0.5,1991", CLIMATE)
    assert table.frame.indice_nino.fillna(99).tolist() == [99, -0.5]
    assert table.header_units == {"indice_nino": "°C"}
    with pytest.raises(InputError, match="row 2, column catch: The value is missing"):
        read(f"year,catch\n1990,{blank}")


def test_types_and_absent_columns(read):
    frame = read("fleet,boats\nmean,2\n007,0\nTotal,2", FLEETS).frame
    assert frame.to_dict("list") == {"fleet": ["007", "mean"], "boats": [0, 2]}
    assert frame.boats.dtype == "int64"
    assert read("year,catch\n1990,1").frame.dtypes.tolist() == ["int64", "float64"]


def test_unread_columns_are_warned_of(read):
    table = read(",season,year,catch\n0,spring,1990,1")
    assert table.frame.to_dict("list") == {"year": [1990], "catch": [1]}
    assert [warning.fault for warning in table.warnings] == [
        "The column 'season' was not read.",
        "This column has no header and was not read.",
    ]


@pytest.mark.parametrize(
    ("text", "point", "comma"),
    [
        ('year,x\n1990,"1,252"', 1252, 1.252),
        ("year;x\n1990;1,252", 1252, 1.252),
        ("year\tx\n1990\t1.252", 1.252, 1252),
    ],
)
def test_ambiguous_mark_is_settled_by_the_setting(read, text, point, comma):
    with pytest.raises(InputError, match=r'row 2, column x: .*ambiguous.*decimal: ","'):
        read(text, CLIMATE)
    assert read(text, CLIMATE, decimal=".").frame.x.item() == point
    assert read(text, CLIMATE, decimal=",").frame.x.item() == comma


def test_marks_that_are_not_ambiguous(read):
    assert read("year,x\n1990,1.252", CLIMATE).frame.x.item() == 1.252
    assert read("year;x;y\n1990;1.252;0,252", CLIMATE).frame.x.item() == 1252


@pytest.mark.parametrize(
    "text", ["year;x\n1990;0.98\n1991;1,252\n1992;1.31", 'year,x,y\n1990,1.252,"0,5"']
)
def test_one_stray_mark_does_not_multiply_by_a_thousand(read, text):
    with pytest.raises(InputError, match="ambiguous"):
        read(text, CLIMATE)


def test_setting_that_contradicts_the_file(read):
    with pytest.raises(InputError, match="does not fit the decimal mark"):
        read("year;catch\n1990;12,5", decimal=".")


@pytest.mark.parametrize(
    ("row", "words"),
    [
        *[(f"1991,{cell}", "not a number") for cell in ["12 t", "inf", "nan", "1e999", "1_0"]],
        *[(f"{cell},2", "not a year") for cell in ["199l", "199", "19911", "abcd", "#REF!"]],
        ("l991,2", "not a year"),
        (",2", "missing"),
        ("1991/93,2", "does not end in the year after"),
        ("1991,0", "greater than zero"),
        ("1990/91,2", "Rows 2 and 3 are both for 1990"),
        ('1991,"2,5"', "different decimal marks"),
        ("1991,2,5", "number of cells"),
        ("1991,2,", "number of cells"),
        ("1991", "number of cells"),
        ("1991 2 Isla Cedros", "number of cells"),
        ('1991,"2', "quotation mark"),
    ],
)
def test_bad_last_row_is_never_taken_for_a_note(read, row, words):
    with pytest.raises(InputError, match=f"row 3.*{words}") as error:
        read(f"year,catch\n1990,1.5\n{row}\n")
    assert len(error.value.problems) == 1


@pytest.mark.parametrize(
    ("text", "layout", "words"),
    [
        ("", CATCH, "no rows of data"),
        ("year,catch\n", CATCH, "no rows of data"),
        ("Title\nyear,Capturas\n1990,1", CATCH, "row 2: .*'catch' is missing.*mean 'Capturas'"),
        ("year,catch,Catch (t)\n1990,1,2", CATCH, "name the same column"),
        ("yr,temporada,catch\n1990,1991,2", CATCH, "name the same column"),
        ("fleet,boats\na,1.5", FLEETS, "whole number"),
        ("fleet,boats\na,-1", FLEETS, "negative"),
        ("fleet,boats\na,1\nsmall boats,", FLEETS, "missing"),
        ("fleet,boats,share\na,1,45", FLEETS, "between 0 and 1"),
    ],
)
def test_refusals(read, text, layout, words):
    with pytest.raises(InputError, match=words):
        read(text, layout)


def test_problems_come_together_and_are_capped(read):
    with pytest.raises(InputError, match="10 more") as error:
        read("year,catch\n" + "".join(f"{year},x\n" for year in range(1970, 2000)))
    assert len(error.value.problems) == 21


def test_other_code_page_is_asked_for(read):
    with pytest.raises(InputError, match="encoding: cp850"):
        read("año,catch\n1990,1", codec="cp850")
    assert read("año,catch\n1990,1", codec="cp850", encoding="cp850").frame.year.item() == 1990


def test_recognise(tmp_path):
    path = tmp_path / "table.csv"
    path.write_text("Title\nyear;captura\n1990;1,252")
    layouts = {"fleets": FLEETS, "catch": CATCH, "climate": CLIMATE}
    assert recognise(path, layouts) == ["catch", "climate"]
    path.write_text("fleet,boat\na,1")
    with pytest.raises(InputError, match=r"(?s)nearest kind is 'fleets'.*'boats' is missing"):
        recognise(path, layouts)

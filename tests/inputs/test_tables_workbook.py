from datetime import date
from zipfile import ZipFile

import pytest
from openpyxl import Workbook

from sardina.inputs.errors import InputError
from sardina.inputs.tables import YEAR, Column, Layout, ReadOptions, read_table

CATCH = Layout((YEAR, Column("catch")))
HEADER = ["Año", "Catch (t)"]


@pytest.fixture
def save(tmp_path):
    def save(**sheets):
        book = Workbook()
        for name, rows in sheets.items():
            sheet = book.create_sheet(name)
            for row in rows:
                sheet.append(row)
        book.save(tmp_path / "book.xlsx")
        return tmp_path / "book.xlsx"

    return save


def test_stored_numbers_ignore_the_decimal_mark_of_text(save):
    rows = [["Sardina"], [], HEADER, [1991, 1.252], ["1990/91", "2,5"], ["Total", "=B4+B5"]]
    table = read_table(save(Notas=[["Léame"]], Datos=rows), CATCH)
    assert table.frame.to_dict("index") == {
        5: {"year": 1990, "catch": 2.5},
        4: {"year": 1991, "catch": 1.252},
    }
    assert "sheet 'Datos'" in table.how_read


def test_choice_of_sheet(save):
    path = save(norte=[HEADER, [1990, 1]], sur=[HEADER, [1990, 2]])
    with pytest.raises(InputError, match=r"norte, sur.*sheet:"):
        read_table(path, CATCH)
    with pytest.raises(InputError, match="Did you mean 'sur'"):
        read_table(path, CATCH, ReadOptions(sheet="surr"))
    assert read_table(path, CATCH, ReadOptions(sheet="Sur")).frame.catch.item() == 2


@pytest.mark.parametrize(
    ("row", "words"),
    [
        ([1990, "=1+1"], "no stored value"),
        ([1990, "#DIV/0!"], "not a number"),
        ([1990, True], "not a number"),
        ([1990, "1,252"], "ambiguous"),
        ([date(2001, 2, 1), 1], "not a year"),
    ],
)
def test_bad_cells(save, row, words):
    with pytest.raises(InputError, match=f"row 2.*{words}"):
        read_table(save(Datos=[HEADER, row]), CATCH)


def test_formula_with_a_stored_value(save, tmp_path):
    path = tmp_path / "calculated.xlsx"
    with ZipFile(save(Datos=[HEADER, [1990, "=1+1"]])) as source, ZipFile(path, "w") as copy:
        for name in source.namelist():
            copy.writestr(name, source.read(name).replace(b"</f>", b"</f><v>2</v>"))
    assert read_table(path, CATCH).frame.catch.item() == 2


def test_damaged_workbook(save):
    path = save(Datos=[HEADER, [1990, 1]])
    path.write_bytes(path.read_bytes()[:500])
    with pytest.raises(InputError, match="damaged"):
        read_table(path, CATCH)

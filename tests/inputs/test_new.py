import pandas as pd
import pytest
from hypothesis import given
from hypothesis import strategies as st

from sardina import open_stock
from sardina.inputs.errors import InputError
from sardina.inputs.new import new_stock
from sardina.inputs.new.draft import Draft, folder_names, write
from sardina.publish.plan import plan
from support import edit, make_stock, sardina

# Made up for tests.
CATCH = "Stock,yr,ct,bt,extra\n" + "".join(
    f"{name},{2000 + i},{100 + i}.125,{i % 4 * 1.5},x\n"
    for name in ("Añil/N", "b")
    for i in range(14)
)
ID = """\
Stock,Name,StartYear,EndYear,Resilience,r.low,r.hi,stb.low,stb.hi,int.yr,intb.low,intb.hi,\
endb.low,endb.hi,btype,e.creep,force.cmsy,
Añil/N,"Sardina, Bahía",2001,2012,Very low,0.02,0.1,0.5,NA,2005,0.3,0.7,,,CPUE,2,T,
b,NA,2000,2013,High,NA,NA,NA,NA,NA,NA,NA,0.1,0.4,None,NA,F,a remark
"""
PAIR = ("--from", "c.csv", "i.csv")


@pytest.fixture(autouse=True)
def files(tmp_path, monkeypatch):
    monkeypatch.chdir(tmp_path)
    (tmp_path / "c.csv").write_text(CATCH, "utf-8")
    (tmp_path / "i.csv").write_text(ID, "utf-8")


@pytest.mark.parametrize("order", [("c.csv", "i.csv"), ("i.csv", "c.csv")])
def test_a_stock_keeps_its_window_and_priors(tmp_path, order):
    (tmp_path / "i.csv").write_bytes(ID.encode().replace("í".encode(), b"\xed"))
    edit(tmp_path / "c.csv", "N,2000,100.125", "N,2000,NA")
    result = sardina("new", "s", "--from", *order, "--stock", "Añil/N")
    assert (result.exit_code, "only one end" in result.output) == (0, True)
    stock = open_stock("s")
    table, cmsy = stock.table("catch").set_index("year"), stock.file.cmsy
    assert table["catch"].to_dict() == {2000 + i: 100.125 + i for i in range(1, 13)}
    assert list(table.index[table["index"].isna()]) == [2004, 2008, 2012]
    assert (stock.title, stock.file.description) == ("Añil/N", "Sardina, Bahía")
    assert (cmsy.resilience, cmsy.index_type, cmsy.force_catch_only) == ("very_low", "cpue", True)
    assert (cmsy.r.value, cmsy.intermediate.value) == ((0.02, 0.1), (0.3, 0.7))
    assert (cmsy.start, cmsy.end, cmsy.effort_creep.value) == (None, None, 2)


@pytest.mark.parametrize(
    ("file", "old", "new", "expected"),
    [
        ("c.csv", "N,2005,105.125,1.5,x", "X,2005,1,1,x", "row 8, column yr: There is a gap"),
        ("c.csv", "N,2005,105.125", "N,2005,NA", "row 7, column ct: The catch of 2005"),
        ("c.csv", "N,2005,105.125", "N,2005,105,125", "row 7: The row has a different"),
        ("c.csv", "N,2005", "N,2004", "row 7, column yr: Rows 6 and 7"),
        ("i.csv", "0.02,0.1", "0.1,0.02", "row 2, column r.low, r.hi: The range from"),
        ("i.csv", "NA,2005", "NA,2013", "row 2, column int.yr: The intermediate year"),
        ("i.csv", "NA,2005,0.3", "NA,NA,NA", "row 2, column int.yr: The intermediate range"),
        ("i.csv", "Very low", "Tiny", "row 2, column Resilience"),
        ("i.csv", "2001,2012", "2001,2009", "row 2, column StartYear, EndYear: CMSY++ needs"),
        ("i.csv", "2001,2012", "2012,2001", "row 2, column EndYear"),
        ("i.csv", "2001,2012", "1990,2012", "row 2, column StartYear"),
        ("i.csv", ",T,", ",maybe,", "row 2, column force.cmsy"),
    ],
)
def test_a_fault_names_its_row_and_spares_other_stocks(tmp_path, file, old, new, expected):
    edit(tmp_path / file, old, new)
    for options in (("--stock", "Añil/N"), ()):
        assert not (tmp_path / "s").exists()
        result = sardina("new", "s", *PAIR, *options)
        assert result.exit_code == 2
        assert f"{file}, {expected}" in result.output
    assert [path.name for path in (tmp_path / "s").iterdir()] == ["b"]


@pytest.mark.parametrize(
    ("arguments", "expected"),
    [
        ((*PAIR, "--stock", "añil"), "Did you mean 'Añil/N'?"),
        (("--from", "c.csv"), "two files"),
        (("--from", "i.csv", "i.csv"), "two files"),
        (("--stock", "b"), "--stock"),
    ],
)
def test_wrong_arguments(arguments, expected):
    result = sardina("new", "s", *arguments)
    assert (result.exit_code, expected in result.output) == (2, True)


def test_a_folder_of_stocks_is_checked_as_its_stocks(tmp_path):
    assert sardina("new", "s", *PAIR).exit_code == 0
    make_stock(tmp_path / "s/c")
    assert [assessment.stock.name for assessment in plan(["s"])] == ["Añil-N", "b", "c"]


def test_one_clash_stops_every_stock(tmp_path):
    (tmp_path / "s").mkdir()
    (tmp_path / "s/b").write_text("mine")
    assert sardina("new", "s", *PAIR).exit_code == 2
    assert [path.read_text() for path in (tmp_path / "s").iterdir()] == ["mine"]


def test_a_failed_write_leaves_nothing(tmp_path):
    with pytest.raises(FileNotFoundError):
        write([Draft(tmp_path / "a/b", {"stock.yml": "x", "t.csv": tmp_path / "gone"})])
    assert not (tmp_path / "a").exists()


@given(st.lists(st.text("aA-2. /\\:?ñ") | st.sampled_from(["CON", "nul.x", ".."])))
def test_folder_names_are_legal_and_distinct(names):
    folders = [name.lower() for name in folder_names(names).values()]
    assert len(set(folders)) == len(set(names))
    for name in folders:
        assert name.split(".")[0] not in ("", "con", "nul")
        assert not name.endswith(".")
        assert not set(name) & set(" /\\:?")


@pytest.mark.parametrize("years", [9, 10])
def test_plain_catches_assume_a_resilience_where_cmsy_can_run(tmp_path, years):
    rows = "".join(f"{2000 + i},{50 + i}\n" for i in range(years))
    (tmp_path / "t.csv").write_text(f"year,catch\n{rows}")
    assert "Warning" in sardina("new", "s", "--from", "t.csv").output
    assumed = [key for key, value in open_stock("s").values() if value.assumed]
    assert assumed == (["cmsy.r"] if years == 10 else [])


@pytest.mark.parametrize(
    "pair",
    [
        ("catch", "id"),
        ("training/SimCatchCPUE_4", "training/SimSpecCPUE_4_NA"),
        ("training/Train_Catch_9e", "training/Train_ID_9e"),
    ],
)
def test_the_original_files_agree_with_pandas(tmp_path, reference, pair):
    paths = [reference / "cmsy" / f"{name}.csv" for name in pair]
    catches, ids = (pd.read_csv(path, encoding="latin-1") for path in paths)
    imported = new_stock(tmp_path / "s", paths)
    assert not imported.refused
    for draft, row in zip(imported.drafts, ids.itertuples(), strict=True):
        kept = catches[catches.Stock.eq(row.Stock) & catches.yr.between(row.StartYear, row.EndYear)]
        written = pd.read_csv(draft.folder / "catch.csv")
        assert list(written["catch"]) == pytest.approx(list(kept.ct), rel=1e-12)


@pytest.mark.parametrize("there", [False, True])
def test_a_file_that_appears_meanwhile_is_kept(tmp_path, monkeypatch, there):
    folder = tmp_path / "s"

    def rival(source, target):
        # Nothing may show until every file is whole, since a killed process cannot tidy up.
        assert not (folder / "stock.yml").exists()
        folder.mkdir(exist_ok=True)
        (folder / "stock.yml").write_text("theirs")
        target.write_text("copy")

    if there:
        folder.mkdir()
    monkeypatch.setattr("shutil.copyfile", rival)
    with pytest.raises(InputError, match="already exists"):
        write([Draft(folder, {"stock.yml": "ours", "t.csv": tmp_path / "c.csv"})])
    assert [path.read_text() for path in folder.iterdir()] == ["theirs"]
    assert not list(tmp_path.glob(".new-*"))

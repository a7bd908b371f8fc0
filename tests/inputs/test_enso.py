"""NOAA's monthly layouts. The small files are invented: each value is its year and month."""

import math
import re

import numpy as np
import pandas as pd
import pytest
from hypothesis import given
from hypothesis import strategies as st

from sardina.inputs.enso import read_index_file
from sardina.inputs.errors import InputError
from sardina.inputs.monthly import MonthlyIndex
from sardina.inputs.stock import open_stock
from sardina.inputs.topics.recruitment import monthly_means, read_study
from sardina.report.stock import tables_account
from support import HEAD, RECRUITS, edit, make_stock, sardina

YEARS = range(2000, 2012)
HEADER = "YEAR   JAN   FEB   MAR   APR   MAY   JUN   JUL   AUG   SEP   OCT   NOV   DEC  \n"


def rows(width, missing, sign=1):
    """March 2004 is 4.3 and December 2004 is 5.2. Missing: June 2005, and April 2011 on."""

    def value(year, month):
        absent = (year, month) == (2005, 6) or (year, month) > (2011, 3)
        return missing if absent else sign * (year - 2000 + month / 10)

    return "".join(
        f"{y}" + "".join(f"{value(y, m):{width}.1f}" for m in range(1, 13)) + "\n" for y in YEARS
    )


PSL = f" 2000 2011\n{rows(9, 88)}  88.0\nAn invented MEI\n1980-2018 is its base period\n"
CPC = "".join(
    f"(STAND TAHITI - STAND DARWIN)\n   {title}\n \n{HEADER}{rows(6, -999.9, sign)}"
    for title, sign in (("ANOMALY", -1), ("STANDARDIZED    DATA", 1))
)


def means(folder, text, first, last, until=None, **more):
    (folder / "index.txt").write_text(text)
    index = MonthlyIndex(file="index.txt", source="x", first_month=first, last_month=last, **more)
    return index.read(folder, until)


def stock_with(folder, entry="first_month: jan, last_month: dec", name="mei"):
    more = f"recruitment:\n  monthly:\n    {name}: {{file: m.data, source: Invented, {entry}}}\n"
    (make_stock(folder, more) / "m.data").write_text(PSL)
    return folder


@pytest.mark.parametrize(("text", "more"), [(PSL, {}), (CPC, {"block": "standardized"})])
def test_a_year_that_lacks_a_month_is_named_and_has_no_mean(tmp_path, text, more):
    whole = means(tmp_path, text, "jan", "diciembre", **more)
    assert whole.means.to_dict() == pytest.approx(
        {y: y - 2000 + 0.65 for y in range(2000, 2011) if y != 2005}
    )
    assert whole.incomplete == (2005, 2011)
    assert "have no mean: 2005, 2011." in whole.how_read
    winter = means(tmp_path, text, 1, 3, **more)
    assert winter.means.to_dict() == pytest.approx({y: y - 2000 + 0.2 for y in YEARS})
    assert means(tmp_path, text, "june", "junio", **more).incomplete == (2005,)


def test_months_that_cross_the_new_year_belong_to_the_stated_year(tmp_path):
    expected = (4.1 + 4.2 + 4.1 + 4.2) / 4  # November and December 2003, January and February 2004
    assert means(tmp_path, PSL, "nov", "feb", spawning_year="first").means[2003] == expected
    assert means(tmp_path, PSL, "nov", "feb", spawning_year="last").means[2004] == expected
    with pytest.raises(InputError, match="Add 'spawning_year: first'"):
        open_stock(stock_with(tmp_path, "first_month: nov, last_month: feb"))


def test_a_run_uses_no_month_after_its_year(tmp_path):
    folder = stock_with(tmp_path, "first_month: jul, last_month: jan, spawning_year: first")
    index = monthly_means(open_stock(folder, 2008))["mei"]
    assert index.means.index.max() == 2007
    assert index.incomplete[-1] == 2008
    assert monthly_means(open_stock(folder, 2009))["mei"].means.index.max() == 2008


def test_two_blocks_need_a_choice(tmp_path):
    assert means(tmp_path, CPC, 3, 3, block="anomaly").means[2010] == -10.3
    with pytest.raises(InputError, match="add 'block: standardised'"):
        means(tmp_path, CPC, 3, 3)
    with pytest.raises(InputError, match="no block 'anomaly'"):
        means(tmp_path, PSL, 3, 3, block="anomaly")


@pytest.mark.parametrize("names", ["DJ JF FM MA AM MJ JJ JA AS SO ON ND", "DECJAN JANFEB FEBMAR"])
def test_a_pair_of_months_counts_as_the_later(tmp_path, names):
    names += " MARAPR APRMAY MAYJUN JUNJUL JULAUG AUGSEP SEPOCT OCTNOV NOVDEC" * (len(names) < 30)
    index = means(tmp_path, f"YEAR {names}\n{rows(7, -999)}", "jan", "jan")
    assert index.means[2004] == 4.1
    assert "covers two months" in index.how_read


@pytest.mark.parametrize("encoding", ["utf-8-sig", "utf-16", "cp1252"])
def test_files_as_windows_saves_them(tmp_path, encoding):
    text = "Índice\n\n" + PSL.replace("  ", "\t")
    (tmp_path / "w.txt").write_text(text, encoding, newline="\r\n")
    assert read_index_file(tmp_path / "w.txt").blocks[""][2001][:2] == (1.1, 1.2)


@pytest.mark.parametrize(
    ("text", "message"),
    [
        (PSL.replace("      3.4", "", 1), "line 5: This year has 11 values"),
        (PSL.replace("3.4", "3,4", 1), "line 5: '3,4' is not a number"),
        (PSL.replace("2003", "2002"), "line 5: The year 2002 is given twice"),
        (PSL.replace("2003", "2oo3"), "line 5: '2oo3' is not a year"),
        (PSL.replace(" 2011\n", " 2012\n"), "line 1: .* differ at 2012"),
        (PSL[:500], "code for a missing value"),
        (PSL + "2012" + " 1.0" * 12, "line 17: This row of data stands outside"),
        (CPC.replace("STANDARDIZED", "OTHER"), "line 20: No title tells"),
        (CPC[:-25], "line 32: This year has 8 values"),
        (RECRUITS, "goes under 'tables'"),
    ],
    ids=range(10),
)
def test_a_damaged_file_is_refused_at_its_line(tmp_path, text, message):
    with pytest.raises(InputError, match=message):
        means(tmp_path, text, 1, 12)


@given(st.sampled_from([PSL, CPC]), st.integers(0, 3000), st.integers(0, 90), st.text(max_size=4))
def test_damage_is_refused_or_leaves_the_other_years_alone(tmp_path_factory, text, at, cut, put):
    path = tmp_path_factory.getbasetemp() / "fuzzed.txt"
    path.write_text(text)
    clean, at = read_index_file(path).blocks, at % len(text)
    path.write_text(text[:at] + put + text[at + cut :], "utf-8")
    try:
        blocks = read_index_file(path).blocks
    except InputError as error:
        assert error.problems[0].mend
        return
    near = text[max(text.rfind("\n", 0, at), 0) : at + cut + 5]
    touched = set(map(int, re.findall(r"\n(20\d\d)", near)))
    if text is PSL and at + cut >= text.index("\n  88.0"):
        touched |= {2005, 2011}
    for name in blocks.keys() & clean.keys():
        for year in set(YEARS) - touched:
            np.testing.assert_equal(blocks[name][year], clean[name][year])


def test_an_index_is_a_covariate_that_is_hashed_and_accounted_for(tmp_path):
    stock = open_stock(stock_with(tmp_path))
    study = read_study(stock)
    assert "m.data" in stock.files
    assert stock.year == 2010
    assert list(study.index_pairs.years) == [2001, 2002, 2003, 2004, 2006, 2007, 2008, 2009]
    assert study.index_pairs.covariates["mei"][0] == pytest.approx(1.65)
    assert "| `m.data` | 2000–2010 | `mei`: NOAA's PSL layout." in tables_account(stock)
    said = sardina("check", tmp_path).output
    assert "mei ← m.data: NOAA's PSL layout. Each value covers two months" in said
    assert "m.data: These years lack a month, and have no mean: 2005." in said


def test_faults_of_the_entry_and_a_missing_file_are_bad_input(tmp_path):
    assert "has a column of this name" in sardina("check", stock_with(tmp_path, name="ssb")).output
    wrong = sardina("check", stock_with(tmp_path, "first_month: 13, last_month: ju"))
    assert wrong.output.count("is not a month") == 2
    (stock_with(tmp_path) / "m.data").unlink()
    with pytest.raises(InputError, match="does not exist"):
        open_stock(tmp_path)


@pytest.mark.parametrize(("text", "name"), [(PSL, "mei"), (CPC, "soi")], ids=["psl", "cpc"])
def test_a_raw_file_named_as_a_table_is_told_a_line_that_works(tmp_path, text, name):
    make_stock(tmp_path, head=HEAD + "  environment: {file: raw.txt, source: Invented}\n")
    (tmp_path / "raw.txt").write_text(text)
    with pytest.raises(InputError) as refusal:
        open_stock(tmp_path)
    line = str(refusal.value).partition("to average: ")[2]
    study = read_study(open_stock(make_stock(tmp_path, f"recruitment:\n  {line}\n")))
    assert study.shared_pairs.covariates[name][0] == pytest.approx(1.65)


def test_new_recognises_both_layouts(tmp_path):
    files = {"meiv2.data": PSL, "table.csv": RECRUITS, "soi": CPC, "old.data": PSL}
    for name, text in files.items():
        (tmp_path / name).write_text(text)
    made = sardina("new", tmp_path / "s", "--from", *(tmp_path / name for name in files))
    assert "averaged from January to December" in made.output
    edit(tmp_path / "s" / "stock.yml", "# lag: 1", "lag: 2")
    study = read_study(open_stock(tmp_path / "s"))
    assert (list(study.environment.series), study.pairs.lag) == (["mei", "soi", "mei_2"], 2)
    alone = sardina("new", tmp_path / "t", "--from", tmp_path / "soi")
    assert alone.exit_code == 2
    assert "together with a table" in alone.output
    assert not (tmp_path / "t").exists()


@pytest.mark.parametrize(
    ("raw", "tidy", "block"),
    [
        ("psl_meiv2_2026.data", "meiv2_bimonthly_1979_2026.csv", None),
        ("cpc_soi_2025.txt", "soi_standardized_monthly_1951_2025.csv", "standardised"),
    ],
)
@pytest.mark.parametrize(("first", "last"), [(1, 12), (7, 6), (12, 2), (4, 4)])
def test_noaas_files_give_the_rolling_means_of_their_tidy_copies(
    reference, raw, tidy, block, first, last
):
    table = pd.read_csv(reference / "enso" / tidy)
    rolling = table["value"].rolling((last - first) % 12 + 1).mean().set_axis(table["year"])
    expected = rolling[(table["month"] == last).to_numpy()].dropna()
    index = MonthlyIndex(
        file=raw, source="x", first_month=first, last_month=last, block=block, spawning_year="last"
    )
    found = index.read(reference / "enso").means
    assert found.to_dict() == pytest.approx(expected.to_dict(), abs=1e-12)


@pytest.mark.parametrize(
    ("name", "index", "count", "code"),
    [("psl_mei_original_2015.data", "mei", 66, -999), ("psl_soi_2026.data", "soi", 79, -99.99)],
)
def test_noaas_other_files_agree_with_numpy(reference, name, index, count, code):
    file = read_index_file(reference / "enso" / name)
    table = np.loadtxt(reference / "enso" / name, skiprows=1, max_rows=count)
    table[table == code] = math.nan
    np.testing.assert_equal([[year, *row] for year, row in file.blocks[""].items()], table)
    assert (file.index, file.bimonthly) == (index, index == "mei")

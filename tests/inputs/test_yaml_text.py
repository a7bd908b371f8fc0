from contextlib import suppress

import pytest
from hypothesis import given, settings
from hypothesis import strategies as st

from sardina import open_stock
from sardina.inputs.document import Document
from sardina.inputs.errors import InputError
from sardina.inputs.stock_file import stock_schema

CLEAN = """\
format: 1
title: "Bahía: norte"
biology:
  plus_group: false
  natural_mortality: {value: 0.4, unit: 1/year, source: "Ruiz, “Sardinas”, 2001"}
  maturity_at_age:
    value: [0.5, 1]
    unit: "1"
    source: "1.10"
  spawning_time:
    value: 0.25
    unit: year
    source: "2020-01-31"
cmsy:
  resilience: medium
  first_year: 1972
seed: 10
"""


def read(folder, text, encoding="utf-8"):
    (folder / "stock.yml").write_bytes(text.encode(encoding))
    return open_stock(folder).file


@pytest.mark.parametrize("encoding", ["utf-8-sig", "utf-16", "utf-16-le", "cp1252"])
def test_encodings(tmp_path, encoding):
    file = read(tmp_path, CLEAN.replace("\n", "\r\n"), encoding)
    assert file == read(tmp_path, CLEAN)
    assert file.biology.natural_mortality.source == "Ruiz, “Sardinas”, 2001"


@pytest.mark.parametrize(
    ("old", "new"),
    [
        ("  ", "\t"),
        ("value: ", "value:\t"),
        ("  ", "\u00a0\u00a0"),
        ("seed: ", "\u200bseed:\u202f"),
        ('"Bahía: norte"', "“Bahía: norte”"),
        ('"1"', "‘1’"),
        ("0.4", "0,4"),
        ("0.4", "4e-1"),
        ("0.25", "0,25"),
        ("[0.5, 1]", "[0.5,1]"),
        ("false", "no"),
        ("1972", "1972/73"),
        ("1972", "1972-73"),
        ("seed: 10", "seed: 010"),
        ('"1.10"', "1.10"),
        ('"2020-01-31"', "2020-01-31"),
        ("1/year", "1/año"),
        ("unit: year", "unit: Años"),
    ],
)
def test_forms_give_the_clean_result(tmp_path, old, new):
    assert old in CLEAN
    assert read(tmp_path, CLEAN.replace(old, new)) == read(tmp_path, CLEAN)


@pytest.mark.parametrize(
    ("old", "new", "words"),
    [
        ("0.4", "1,252", "line 5: '1,252' is ambiguous"),
        ("0.25", "1,252", "line 11: '1,252' is ambiguous"),
        ("[0.5, 1]", "[0,5, 1]", "line 7: '0,5' could be one number or two"),
        ("[0.5, 1]", "[0,5; 0,9]", "line 7: '0,5; 0' could be"),
        ("[0.5, 1]", "[0,01]", "could be one number or two"),
        ('"Ruiz, “Sardinas”, 2001"', "Ruiz, 2001", "line 5: A comma cuts '2001'"),
        ('"1.10"', r'"C:\Users\ana"', "line 9: .*backslash"),
        ("  plus_group", "\tplus_group", "line 4: .*not tabs"),
        ("seed: 10", "seed: 1\nseed: 2", "'seed' is given twice"),
        ("1972", "1972/75", "whole number"),
        ("1972", "19720", "at most 9999"),
    ],
)
def test_what_is_unclear_is_refused(tmp_path, old, new, words):
    with pytest.raises(InputError, match=words):
        read(tmp_path, CLEAN.replace(old, new))


@pytest.mark.parametrize("name", [r"datos\tabla.csv", r'"datos\tabla.csv"', r'"datos\\tabla.csv"'])
def test_windows_paths(tmp_path, name):
    (tmp_path / "datos").mkdir()
    (tmp_path / "datos/tabla.csv").write_text("year,catch\n2001,5\n")
    file = read(tmp_path, f"{CLEAN}tables:\n  catch:\n    file: {name}\n    source: x\n")
    assert file.tables["catch"].file == "datos/tabla.csv"


@pytest.mark.parametrize("name", ["stock.yml.txt", "stock.yaml"])
def test_a_near_name_is_pointed_out(tmp_path, name):
    (tmp_path / name).write_text(CLEAN, "utf-8")
    with pytest.raises(InputError, match=f"{name}: This file must be named stock.yml"):
        open_stock(tmp_path)


PIECES = [*"{}[],:\n\t\"'“”#-?|>\\%", "&a ", "*a", "<<: ", "0,4", "1e999", ".nan", "0x_", "---\n"]
PIECES += [f"!!{tag} " for tag in ("int", "bool", "float", "set", "omap", "binary", "timestamp")]


@settings(max_examples=50)
@given(st.lists(st.tuples(st.integers(0, len(CLEAN)), st.sampled_from(PIECES)), max_size=4))
def test_any_damage_gives_settings_or_an_input_error(tmp_path_factory, changes):
    text, path = CLEAN, tmp_path_factory.getbasetemp() / "fuzz.yml"
    for at, piece in changes:
        text = text[:at] + piece + text[at:]
    path.write_text(text, "utf-8")
    with suppress(InputError):
        assert Document.read(path).validate(stock_schema()).format == 1

import pytest

from asap_example import example
from sardina import open_stock
from sardina.inputs.asap_file import dat_text
from support import sardina

TEXT = dat_text(example())


@pytest.fixture(autouse=True)
def here(tmp_path, monkeypatch):
    monkeypatch.chdir(tmp_path)


@pytest.mark.parametrize("name", ["run.dat", "RUN.DAT", "run.txt"])
def test_the_file_is_copied_and_named(tmp_path, name):
    (tmp_path / name).write_text(TEXT, "utf-16")
    assert sardina("new", "s", "--from", name).exit_code == 0
    assert (tmp_path / "s" / name).read_bytes() == (tmp_path / name).read_bytes()
    text = (tmp_path / "s" / "stock.yml").read_text("utf-8")
    assert f'file: "{name}"' in text
    assert text.count("# Assumed") == 2


def test_a_file_already_in_the_folder_makes_a_stock_that_opens(tmp_path):
    (tmp_path / "my run.dat").write_text(TEXT, "utf-8")
    assert sardina("new", ".", "--from", "my run.dat").exit_code == 0
    assert sorted(path.name for path in tmp_path.iterdir()) == ["my run.dat", "stock.yml"]
    assert open_stock(".").title == "Made-up run"


def test_a_damaged_file_leaves_nothing(tmp_path):
    (tmp_path / "run.dat").write_text(TEXT[TEXT.index("# Number of years") : 600], "utf-8")
    result = sardina("new", "s", "--from", "run.dat")
    assert (result.exit_code, "field 'Natural mortality'" in result.output) == (2, True)
    assert not (tmp_path / "s").exists()


def test_a_table_named_dat_is_still_a_table(tmp_path):
    rows = "".join(f"{2000 + i},{100 + i}\n" for i in range(12))
    (tmp_path / "catch.dat").write_text(f"year,catch\n{rows}", "utf-8")
    assert sardina("new", "s", "--from", "catch.dat").exit_code == 0
    assert "cmsy:" in (tmp_path / "s" / "stock.yml").read_text("utf-8")

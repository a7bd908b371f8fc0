import pandas as pd
import pytest

from sardina import open_stock
from support import RECRUITS, copy_stock, make_stock, sardina


@pytest.fixture(autouse=True)
def elsewhere(tmp_path, monkeypatch):
    monkeypatch.chdir(tmp_path)


def test_a_new_stock_builds_at_once(tmp_path):
    (tmp_path / "my table.csv").write_text(RECRUITS)
    assert sardina("new", "bahía", "--from", "my table.csv").exit_code == 0
    assert sardina("build", "bahía", "--no-html").exit_code == 0
    models = pd.read_csv("_build/results/bahía/2010/recruitment/models.csv")
    assert set(models["model"]) == {"density_independent", "ricker", "beverton_holt"}
    assert set(models["covariates"]) == {"none"}
    assert models["weight"].sum() == pytest.approx(1)
    assert not (tmp_path / "_build/html").exists()


def test_the_commented_defaults_are_valid_when_uncommented(tmp_path):
    (tmp_path / "t.csv").write_text(RECRUITS)
    (tmp_path / "sst.csv").write_text("year,sst (°C)\n2001,0.5\n")
    assert sardina("new", "s", "--from", "t.csv", "sst.csv").exit_code == 0
    head, mark, defaults = (tmp_path / "s/stock.yml").read_text("utf-8").partition("# recruitment:")
    (tmp_path / "s/stock.yml").write_text(
        head + "\n".join(line[2:] for line in (mark + defaults).splitlines()), "utf-8"
    )
    stock = open_stock("s")
    assert stock.file.recruitment.lag == 1
    assert stock.unit("environment", "sst") == "°C"


def test_new_overwrites_nothing(tmp_path):
    before = (make_stock(tmp_path / "s") / "stock.yml").read_bytes()
    result = sardina("new", "s")
    assert (result.exit_code, (tmp_path / "s/stock.yml").read_bytes()) == (2, before)


def test_new_leaves_nothing_behind_when_the_table_is_bad(tmp_path):
    (tmp_path / "t.csv").write_text(RECRUITS.replace("recruits", "rcruits"))
    result = sardina("new", "s", "--from", "t.csv")
    assert result.exit_code == 2
    assert "recruits" in result.output
    assert not (tmp_path / "s").exists()


@pytest.mark.parametrize("command", ["check", "build"])
@pytest.mark.parametrize(
    ("table", "expected"),
    [
        (RECRUITS.replace("ssb", "weight"), "ssb"),
        (RECRUITS.replace("905", "9o5"), "row 4"),
        (RECRUITS.replace("2004", "2003"), "row 5"),
        (RECRUITS.replace("905", "0"), "row 4"),
        (RECRUITS.replace("905", "-905"), "row 4"),
        ("".join(RECRUITS.splitlines(keepends=True)[:5]), "pairs"),
    ],
    ids=["column", "text", "repeat", "zero", "negative", "short"],
)
def test_bad_input_stops_before_anything_runs(tmp_path, command, table, expected):
    result = sardina(command, make_stock(tmp_path / "s", table=table))
    assert result.exit_code == 2
    assert "recruitment.csv" in result.output
    assert expected in result.output
    assert not (tmp_path / "_build").exists()


def test_an_unknown_chapter_gets_a_suggestion():
    result = sardina("build", "--chapter", "recruitmet")
    assert result.exit_code == 2
    assert "Did you mean 'recruitment'?" in result.output


def test_two_stocks_of_one_name_are_refused(tmp_path):
    result = sardina("build", make_stock(tmp_path / "a/s"), make_stock(tmp_path / "b/s"))
    assert result.exit_code == 2
    assert "same name" in result.output


def test_a_year_gives_what_the_data_of_that_time_would_have(tmp_path):
    folder = copy_stock("ensenada", tmp_path)
    (folder / "published/recruitment.yml").unlink()
    for path in folder.glob("*.csv"):
        table = pd.read_csv(path)
        table[table["year"] <= 1999].to_csv(path, index=False)
    folder.rename("then")
    assert sardina("build", "ensenada", "then", "--year", 1999, "--no-html").exit_code == 0
    cut, then = (
        {path.name: path.read_bytes() for path in tmp_path.glob(f"_build/results/{name}/**/*.csv")}
        for name in ("ensenada", "then")
    )
    assert "models.csv" in cut
    assert cut == then

import pytest

from sardina import open_stock
from sardina.bundle import bundled_stocks
from sardina.inputs.slips import likely_slips
from support import copy_stock, edit, make_stock, sardina

SIMULATED, GULF = "simulated-sardine", "gulf-of-california"


@pytest.mark.parametrize("name", bundled_stocks())
def test_no_false_alarm(name):
    assert list(likely_slips(open_stock(name))) == []


@pytest.mark.parametrize(
    ("name", "file", "old", "new", "words"),
    [
        (SIMULATED, "stock.yml", "{catch: t,", "{catch: kg,", "weights are about 1000 times"),
        (SIMULATED, "stock.yml", "{catch: millions}", "{catch: miles}", "about 0.001 times"),
        (SIMULATED, "stock.yml", "{catch: t,", "{catch: thousand t,", "that of any fishery"),
        (SIMULATED, "stock.yml", "{length: cm", "{length: mm", "asymptotic length is 25.3"),
        (SIMULATED, "stock.yml", "cm, catch: millions", "cm, catch: fish", "would weigh"),
        (SIMULATED, "catch.csv", "91245.19", "91245190", "row 3, column catch: From 1991 to 1992"),
        (SIMULATED, "catch.csv", "year,catch", "year,catch (kg)", "says kg, but t is used"),
        (SIMULATED, "surveys.csv", "1991,acoustic", "1891,acoustic", "1891 lies far"),
        (GULF, "stock.yml", "cm, catch: fish", "cm, catch: thousands", "add up to about"),
    ],
)
def test_a_slip_is_named(tmp_path, name, file, old, new, words):
    edit(copy_stock(name, tmp_path) / file, old, new)
    assert words in "\n".join(map(str, open_stock(tmp_path / name).warnings()))


def test_check_shows_a_slip_and_goes_on(tmp_path):
    edit(make_stock(tmp_path) / "recruitment.csv", "2004,510,", "2004,510000,")
    result = sardina("check", tmp_path)
    assert (result.exit_code, "by a factor of 6400" in result.output) == (0, True)

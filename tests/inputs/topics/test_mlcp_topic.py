import pytest

from sardina.inputs.errors import InputError
from sardina.inputs.stock import open_stock
from sardina.inputs.topics.mlcp import check, read_history
from sardina.models import mlcp
from sardina.report import mlcp as report

HEAD = """\
format: 1
title: Test stock
tables:
  catch: {file: catch.csv, source: Made up for tests, units: {catch: t}}
"""
HUMP = [1, 3, 8, 12, 9, 4, 1]


def stock(folder, catch, section="{}", year=None):
    rows = "".join(f"{2000 + i},{c}\n" for i, c in enumerate(catch) if c is not None)
    (folder / "catch.csv").write_text(f"year,catch\n{rows}")
    (folder / "stock.yml").write_text(f"{HEAD}mlcp: {section}\n")
    return open_stock(folder, year)


@pytest.mark.parametrize(
    ("catch", "section", "message"),
    [
        ([1, 2, None, 4, 5], "{}", "missing years: 2002"),
        ([0, 0, 0, 0, 0], "{}", "this run has 0"),
        (HUMP, "{first_year: 1990}", "no catch in 1990"),
        (HUMP, "{reduce_from: 1990}", "before the catches"),
        (HUMP, "{shares: [50]}", "shares"),
    ],
)
def test_bad_input(tmp_path, catch, section, message):
    with pytest.raises(InputError, match=message):
        check(stock(tmp_path, catch, section))


def test_leading_zeros_are_reported_and_later_years_unused(tmp_path):
    cut = stock(tmp_path, [0, *HUMP], year=2005)
    assert list(read_history(cut).catch) == HUMP[:5]
    assert "starts in 2001" in str(check(cut)[0])


@pytest.mark.parametrize(
    ("catch", "clear"), [(HUMP, True), ([1, 1, 2, 8, 100], False), ([5, 0, 1, 2, 30], False)]
)
def test_only_a_clear_maximum_gives_an_answer_and_scenarios(tmp_path, catch, clear):
    history = read_history(stock(tmp_path, catch))
    windows = mlcp.expanding_windows(2000, catch)
    last = windows[-1]
    left = {0.5: mlcp.remaining(last.b_infinity, catch, 0.5)}
    assert ("has its maximum" in report.short_answer(history, windows).markdown()) == clear
    assert (len(report.scenarios(history, last, 2000, left)) > 1) == clear
    for section in (report.parabola, report.biological_time, report.overexploitation):
        assert "nan" not in section(history, windows)[-1].markdown()

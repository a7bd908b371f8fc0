"""Plain tables and ASAP files as the age models read them. All data are made up."""

import numpy as np
import pytest
from numpy.testing import assert_allclose

from sardina.inputs.asap_file import dat_text
from sardina.inputs.errors import InputError
from sardina.inputs.stock import open_stock
from sardina.inputs.topics.age_tables import read_observations
from sardina.inputs.topics.asap import read_study

YEARS = range(2000, 2008)
BIOLOGY = """biology:
  natural_mortality: {value: 0.5, unit: 1/year, source: Test}
  age_at_maturity: {value: 2, unit: year, source: Test}
"""
UNITS = {
    "catch": "catch: thousand t",
    "catch_at_age": "catch: millions",
    "weight_at_age": "weight: g",
    "surveys": "index: thousand t, cv: '%'",
    "survey_at_age": "number: millions",
}


def rows(header, row, years=YEARS):
    return header + "\n" + "".join(f"{year},{row}\n" for year in years)


TABLES = {
    "catch": rows("year,catch", "1.1"),
    "catch_at_age": rows("year,1,2,3+", "10,20,10", [y for y in YEARS if y != 2003]),
    "weight_at_age": rows("year,1,2,3", "10,30,40"),
    "surveys": rows("year,survey,index,cv", "sonar,5,20", YEARS[2:]),
}


def stock(folder, more="", year=None, **changed):
    text = "format: 1\ntitle: Test\ntables:\n"
    for kind, table in (TABLES | changed).items():
        if table:
            (folder / f"{kind}.csv").write_text(table)
            text += f"  {kind}: {{file: {kind}.csv, source: Test, units: {{{UNITS[kind]}}}}}\n"
    (folder / "stock.yml").write_text(text + BIOLOGY + more)
    return open_stock(folder, year)


def said(problems):
    return "\n".join(map(str, problems))


def test_units_become_tonnes_thousands_and_kilograms(tmp_path):
    entry = "surveys: {sonar: {time: 0.2, q: {value: 80, unit: '%', source: Test}}}"
    o, warnings = read_observations(stock(tmp_path, entry))
    assert (o.first_age, o.plus_group, o.years[~o.aged].tolist()) == (1, True, [2003])
    assert_allclose(o.catch, 1100)
    assert_allclose(o.catch_at_age[0], [1e4, 2e4, 1e4])
    assert_allclose(o.weight[0] * o.maturity[0], [0, 0.03, 0.04])
    (sonar,) = o.surveys
    assert_allclose(sonar.values / sonar.q, [np.nan] * 2 + [6250] * 6)
    assert_allclose(sonar.cv[2:], 0.2)
    assert "no ages: 2003" in said(warnings)
    assert "takes defaults: measures: biomass." in said(warnings)


def test_without_a_catch_table_totals_are_numbers_times_weights(tmp_path):
    whole = rows("year,1,2,3+", "10,20,10")
    o, warnings = read_observations(stock(tmp_path, catch=None, catch_at_age=whole))
    assert_allclose(o.catch, 1100)
    assert "taken as numbers times weights" in said(warnings)


def test_older_fish_are_pooled_and_a_lost_weight_takes_the_mean(tmp_path):
    changed = {
        "catch_at_age": rows("year,1,2,3,4", "10,20,6,4"),
        "weight_at_age": rows("year,1,2,3", "10,30,40", YEARS[2:]) + "2000,10,,40\n2001,10,37,40\n",
    }
    o, warnings = read_observations(stock(tmp_path, "  first_age: 1\n  last_age: 3", **changed))
    assert_allclose(o.catch_at_age[:, -1], 1e4)
    assert o.plus_group
    assert o.catch_weight[0, 1] == pytest.approx(0.031)
    assert "older than 3 are pooled" in said(warnings)
    assert "mean of its age in these years: 2000." in said(warnings)


@pytest.mark.parametrize(
    ("more", "changed", "message"),
    [
        ("surveys: {sonnar: {time: 0}}", {}, "Did you mean 'sonar'"),
        ("surveys: {sonar: {q_cv: 0.2}}", {}, "q_cv: This setting is not used"),
        ("surveys: {sonar: {use: false}}", {}, "no abundance index"),
        ("asap: {unit: kg}", {}, "asap.unit: This setting is not used"),
        ("asap: {blocks: {2030: logistic}}", {}, "block from 2030 is not used"),
        ("asap: {survey_selectivity: {sonar: flat}}", {}, "sonar: This setting is not used"),
        ("", {"catch": rows("year,catch", "1100")}, "far from the total catch"),
        ("", {"catch": rows("year,catch", "1.1", YEARS[1:])}, "left out: 2000"),
        ("", {"catch_at_age": rows("year,1,2,3+", "10,20,")}, "counts as no fish"),
        ("", {"survey_at_age": rows("year,survey,age,number", "sonar,1,4")}, "ages: 2000, 2001"),
    ],
)
def test_nothing_is_dropped_or_filled_in_silence(tmp_path, more, changed, message):
    assert message not in said(read_study(stock(tmp_path)).warnings)
    assert message in said(read_study(stock(tmp_path, more, **changed)).warnings)


@pytest.mark.parametrize(
    ("more", "changed", "message"),
    [
        ("", {"catch": None}, "no catch: 2003"),
        ("", {"year": 2002}, "needs 5 years"),
        ("", {"weight_at_age": rows("year,1,2", "10,30")}, "no weight in any year: 3"),
        ("", {"weight_at_age": None}, "weight_at_age, growth"),
        (
            "  first_age: 1\n  last_age: 4",
            {"weight_at_age": rows("year,1,2,3,4", "1,2,3,4")},
            "3\\+",
        ),
        ("surveys: {sonar: {tiem: 0}}", {}, "surveys.sonar.tiem.*Did you mean 'time'"),
        ("surveys: {sonar: {time: 6}}", {}, "surveys.sonar.time"),
        ("surveys: {sonar: {ages: [0, 3]}}", {}, "from 1 to 3"),
        ("surveys: {sonar: {unit: eggs, q: {value: 1, unit: '1', source: T}}}", {}, "absolute"),
        ("asap: {f_ages: [3, 2]}", {}, "asap.f_ages"),
        ("asap: {file: ../run.dat}", {}, "outside the stock folder"),
        ("asap: {file: lost.dat}", {}, "lost.dat"),
    ],
)
def test_faults_name_their_place(tmp_path, more, changed, message):
    with pytest.raises(InputError, match=message):
        read_study(stock(tmp_path, more, **changed))


def test_the_catch_tables_index_serves_without_surveys(tmp_path):
    o, _ = read_observations(stock(tmp_path, surveys=None, catch=rows("year,catch,cpue", "1.1,7")))
    assert [(s.name, s.measures, s.values[0]) for s in o.surveys] == [("index", "exploitable", 7)]


def test_the_simulated_sardine_is_recovered():
    sardine = open_stock("simulated-sardine")
    study = read_study(sardine)
    fit = study.model.fit()
    assert not study.warnings
    assert fit.optimum.converged
    assert_allclose(fit.series["ssb"], sardine.table("truth")["ssb"], rtol=0.15)


def test_a_stock_follows_its_asap_file(tmp_path):
    data = read_study(stock(tmp_path)).model.data
    (folder := tmp_path / "run").mkdir()
    (folder / "run.dat").write_text(dat_text(data))
    section = "asap: {file: run.dat, unit: kg, first_age: 0, catch_cv: 0.2}"
    (folder / "stock.yml").write_text(f"format: 1\ntitle: Test\n{section}")
    whole, cut = open_stock(folder), open_stock(folder, 2005)
    assert whole.files == ["run.dat", "stock.yml"]
    assert (whole.year, cut.last_year) == (2007, 2005)
    study = read_study(cut)
    assert study.model.years.tolist() == list(range(2000, 2006))
    assert (study.unit, study.numbers_unit, study.model.data.first_age) == ("kg", "fish", 0)
    assert "asap.catch_cv: This setting is not used" in said(study.warnings)
    with pytest.raises(InputError, match="Choose a later year"):
        read_study(open_stock(folder, 1990))

import numpy as np
import pandas as pd
import pytest

from sardina.inputs.errors import InputError
from sardina.inputs.stock import open_stock
from sardina.inputs.topics.catchability import check, exploitation, read_study
from sardina.models import catchability as mdc
from sardina.models.catchability.simulation import TRUE_Q
from sardina.report import catchability as report
from sardina.report.replication import compare
from support import copy_stock, edit

OWN = """\
format: 1
title: Made up for tests
tables:
  catch: {file: catch.csv, source: Test, units: {catch: fish, effort: trips}}
  catch_at_length: {file: lengths.csv, source: Test, units: {length: mm, catch: thousands}}
biology:
  natural_mortality: {value: 0.7, unit: 1/year, source: Test}
  growth:
    k: {value: 0.35, unit: 1/year, source: Test}
    l_infinity: {value: 25, unit: cm, source: Test}
"""


def own_stock(folder, more="", without=()):
    data = mdc.simulate(12, 0, np.random.default_rng(0), is_catch=True)
    years = pd.Index(2000 + data.years, name="year")
    catch = pd.DataFrame(data.cpue * data.effort[:, None], years, data.lengths * 10)
    long = (catch.drop(columns=list(without)) / 1000).rename_axis(columns="length").stack()
    long.rename("catch").to_csv(folder / "lengths.csv")
    pd.DataFrame({"catch": catch.sum(axis=1), "effort": data.effort}).to_csv(folder / "catch.csv")
    (folder / "stock.yml").write_text(OWN + more, encoding="utf-8")
    return data


def section(**values):
    lines = (f"  {k}: {{value: {v}, unit: {u}, source: Test}}\n" for k, (v, u) in values.items())
    return "catchability:\n" + "".join(lines)


def test_catch_at_length_and_effort_give_back_q(tmp_path):
    selectivity = own_stock(tmp_path).selectivity.tolist()
    own_stock(tmp_path, section(selectivity=(selectivity, "1"), recruit_length=(14, "cm")))
    fit = mdc.estimate_q(read_study(open_stock(tmp_path)).seasons)
    assert fit.q[1:] == pytest.approx(TRUE_Q[1:], rel=0.01)


def test_uneven_classes_only_warn_a_stock_that_did_not_ask(tmp_path):
    own_stock(tmp_path, without=[205])
    assert "not evenly spaced" in check(open_stock(tmp_path))[0].fault
    own_stock(tmp_path, "catchability: {noise: 0.3}", without=[205])
    with pytest.raises(InputError, match="class_edges"):
        check(open_stock(tmp_path))


def test_uneven_classes_are_read_from_their_edges(tmp_path):
    edges = [*range(8, 20), 22]
    own_stock(tmp_path, section(class_edges=(edges, "cm")), without=[195, 215])
    assert read_study(open_stock(tmp_path)).seasons.edges.tolist() == edges


@pytest.mark.parametrize(
    "wrong", [{"class_edges": ([8, 9, 10], "cm")}, {"selectivity": ([0.5, 1], "1")}]
)
def test_a_list_of_the_wrong_length_is_named(tmp_path, wrong):
    own_stock(tmp_path, section(**wrong))
    with pytest.raises(InputError, match=next(iter(wrong))):
        check(open_stock(tmp_path))


def test_fish_above_l_infinity_are_reported(tmp_path):
    folder = copy_stock("gulf-of-california", tmp_path)
    edit(folder / "stock.yml", "25.3", "19.2")
    assert any("L∞" in warning.fault for warning in check(open_stock(folder)))


def test_the_first_season_alone_says_what_is_missing():
    study = read_study(open_stock("gulf-of-california", 1972))
    series = exploitation(study, {})
    assert "two successive seasons" in report.growth(study)[0].markdown()
    assert mdc.density_dependence(series) is None
    assert mdc.best_rate(series) is None


def test_the_gulf_against_the_thesis():
    stock = open_stock("gulf-of-california")
    study = read_study(stock)
    pooled, series = mdc.estimate_q(study.seasons), exploitation(study, {})
    power, best = mdc.density_dependence(series), mdc.best_rate(series)
    tables = report.rebuilt_tables(study, pooled, series, power, best)
    for name in ("martinez-growth-matrix", "martinez-table-3-1-4"):
        verdicts = compare(stock.published["catchability"][name], tables[name]).verdict
        assert set(verdicts) == {"agrees"}
    assert not pooled.determined.any()
    assert power.slope_interval[0] < -0.58 < power.slope_interval[1]
    assert best.lower < 0.27 < best.upper


def test_the_simulated_sardine_gives_back_its_q_in_fully_selected_classes():
    data = read_study(open_stock("simulated-sardine")).seasons
    full = (data.lengths > 19) & (data.lengths < 24)
    assert mdc.estimate_q(data).q[full] == pytest.approx(1e-4, rel=0.2)

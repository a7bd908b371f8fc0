import numpy as np
import pandas as pd
import pytest

from sardina.inputs.errors import InputError
from sardina.inputs.stock import open_stock
from sardina.inputs.topics import recruitment
from sardina.inputs.topics.cohorts import check, read_study
from sardina.models import cohorts
from sardina.report import cohorts as report
from support import copy_stock, edit

LENGTHS = """\
format: 1
title: Test stock
tables:
  catch_at_length: {file: c.csv, source: Made up, units: {length: cm, catch: fish}}
biology:
  natural_mortality: {value: 0.5, unit: 1/year, source: Made up}
  growth:
    k: {value: 0.4, unit: 1/year, source: Made up}
    l_infinity: {value: 20, unit: cm, source: Made up}
"""


def by_length(folder, lengths, more=""):
    (folder / "stock.yml").write_text(LENGTHS + more, encoding="utf-8")
    (folder / "c.csv").write_text("year,length,catch\n" + "".join(f"2000,{x},9\n" for x in lengths))
    return open_stock(folder)


def analyse(stock):
    study = read_study(stock)
    found = cohorts.vpa(*study.for_vpa)
    return study, found, cohorts.yearly_series(*study.for_vpa, found, study.at_age.schedule, 0.1)


@pytest.mark.parametrize(
    ("lengths", "fault", "mend", "lower"),
    [
        ([11, 13, 16], "evenly spaced", "length_edges: {value: [10, 12, 14, 18]", [10, 12, 14]),
        ([15, 17, 19, 21], "never grow past", "pool_lengths_from: {value: 16", [14, 16]),
    ],
)
def test_odd_lengths_warn_or_stop_and_can_be_mended(tmp_path, lengths, fault, mend, lower):
    assert fault in check(by_length(tmp_path, lengths))[0].fault
    with pytest.raises(InputError, match=fault):
        check(by_length(tmp_path, lengths, "cohorts: {tolerance: 0.1}"))
    more = f"cohorts:\n  {mend}, unit: cm, source: Made up}}"
    study = read_study(by_length(tmp_path, lengths, more))
    assert list(study.steady[0]) == lower
    assert study.steady[1].sum() == pytest.approx(9e-6 * len(lengths))
    assert set(study.missing) == {"key", "vpa", "classes"}


def test_the_simulated_truth_is_found_in_converged_years():
    stock = open_stock("simulated-sardine")
    series = analyse(stock)[2].set_index("year")
    ratio = (series / stock.table("truth").set_index("year"))[series["converged"]]
    assert len(ratio) >= 10
    assert (ratio[["biomass", "ssb", "recruits"]] - 1).abs().median().max() < 0.15


def test_recruitment_takes_only_converged_years():
    stock = open_stock("simulated-sardine")
    series = analyse(stock)[2]
    pairs, firm = recruitment.read_study(stock, series).pairs, series[series["converged"]]
    assert {*pairs.years, *(pairs.years + 1)} <= set(firm["year"])
    assert list(pairs.recruits) == list(firm.set_index("year")["recruits"][pairs.years + 1])
    with pytest.raises(InputError, match="Only converged years"):
        recruitment.check(stock.until(1996))


def test_ages_outside_the_catch_are_refused(tmp_path):
    folder = copy_stock("simulated-sardine", tmp_path)
    edit(folder / "stock.yml", "f_ages: [2, 4]", "f_ages: [2, 9]")
    with pytest.raises(InputError, match="f_ages"):
        check(open_stock(folder))


def test_real_sardine_ages_with_a_gap(reference, tmp_path):
    noaa = reference / "sardine-noaa"
    rows = pd.read_csv(noaa / "1981-2023/catch_numbers_at_age_derived.csv")
    rows = rows.rename(columns={"model_year": "year", "thousands": "catch"})
    rows[["year", "age", "catch"]].to_csv(tmp_path / "c.csv", index=False)
    m = pd.read_csv(noaa / "2005-2023/natural_mortality.csv").groupby("age")["M_per_year"].mean()
    (tmp_path / "stock.yml").write_text(
        "format: 1\ntitle: Sardine\ntables:\n"
        "  catch_at_age: {file: c.csv, source: NOAA, units: {catch: thousands}}\n"
        "biology:\n  last_age: 5\n"
        f"  natural_mortality_at_age: {{value: {m[:6].tolist()}, unit: 1/year, source: NOAA}}\n"
    )
    study, found, series = analyse(open_stock(tmp_path))
    assert "2015 to 2019" in report.history(study, series, found)[-1].markdown()
    series = series.set_index("year")
    assert series.loc[2015:2019, "numbers"].isna().all()
    assert not series.loc[2014:, "converged"].any()
    theirs = pd.read_csv(noaa / "2005-2023/assessment_numbers_at_age.csv")
    theirs = theirs[theirs["age"] > 0].groupby("model_year")["thousands"].sum() / 1000
    ratio = ((series["numbers"] - series["recruits"]) / theirs).loc[2005:2010]
    assert (np.abs(np.log(ratio)) < np.log(2)).all()


def test_a_plus_age_keeps_every_fish_and_the_weight_of_the_catch():
    study = read_study(open_stock("simulated-sardine"))
    pooled, weights = study.at_age.catches.numbers, study.stock.file.biology.weight_at_age.value
    assert pooled.shape[1] < study.read.numbers.shape[1]
    assert pooled.sum(axis=1) == pytest.approx(study.read.numbers.sum(axis=1))
    tonnes = (study.read.numbers @ weights).sum()
    assert (pooled @ study.at_age.schedule.weight).sum() == pytest.approx(tonnes)

"""What the CMSY++ chapter tells its reader."""

from dataclasses import replace

import numpy as np
import pandas as pd
import pytest

from sardina.inputs.stock import open_stock
from sardina.inputs.topics.cmsy import read_study
from sardina.models.cmsy import analysis, sampler
from sardina.report import cmsy as report
from sardina.report.cmsy.sensitivity import movement


def fitted(name):
    study = read_study(open_stock(name, None))
    return study, {m: sampler.fit(study.prepared, m, 1) for m in study.prepared.methods}


@pytest.fixture(scope="module")
def gulf():
    return fitted("gulf-of-california")


@pytest.fixture(scope="module")
def simulated():
    return fitted("simulated-sardine")


def trials(status, converged=True):
    table = pd.DataFrame({"b_over_bmsy": status, "f_over_fmsy": 0.5, "converged": converged})
    return table.assign(low=np.arange(len(table)), high=9)


def test_the_verdict_on_the_prior_uses_only_converged_fits():
    assert "decides" in movement(trials([0.8, 0.4, 1.6]))
    partial = movement(trials([0.8, 0.4, 1.6], [True, True, False]))
    assert "0.400 and 0.800" in partial
    assert "decides" not in partial
    assert "did not converge: 1" in partial
    assert "Too few" in movement(trials([0.8, 0.4], [True, False]))


def test_a_catch_in_numbers_and_an_assumed_prior_are_labelled(gulf):
    study, fits = gulf
    answer = report.short_answer(study, analysis.assess(fits["cmsy"]), trials([0.8, 1.2]))
    for words in ("numbers, not weights", "catch-only CMSY", "is a default"):
        assert words in answer.markdown()
    origins = report.priors(study)[0].data.set_index("prior")["origin"]
    assert origins[["k", "start", "end"]].tolist() == ["derived", "assumed", "default"]
    assert "assumed, not known: B/k in 1972/73" in report.cautions(study).markdown()
    assert report.comparison(study, fits) is None


def test_parted_chains_are_said_wherever_their_results_appear(simulated):
    study, fits = simulated
    assert report.modes(study, fits) is None
    parted = replace(fits["bsm"], modes=fits["bsm"].modes * 2)
    fits, assessment = fits | {"bsm": parted}, analysis.assess(parted)
    assert report.modes(study, fits).data["method"].tolist() == ["bsm", "bsm"]
    for block in (
        report.comparison(study, fits),
        report.cloud_figure(study, fits),
        report.learning_figure(study, parted),
    ):
        assert "BSM did not converge" in block.caption
    for text in (
        report.short_answer(study, assessment, analysis.sensitivity(parted)).markdown(),
        report.next_season(study, assessment).markdown(),
        report.index_fit(study, fits)[0].caption,
    ):
        assert "not accepted" in text


def test_each_prior_curve_is_a_density(simulated):
    study, fits = simulated
    for axes in report.learning_figure(study, fits["bsm"]).figure.axes:
        x, y = axes.lines[0].get_data()
        assert np.trapezoid(y, x) == pytest.approx(1, abs=0.01)


def test_the_truth_is_scored(simulated):
    study, fits = simulated
    assessment = analysis.assess(fits["bsm"])
    true = study.stock.table("truth")["biomass"].to_numpy()
    series = assessment.series.assign(
        biomass=true / 2, biomass_lower=0, biomass_upper=true * np.where(np.arange(30) < 7, 2, 0.9)
    )
    text = report.history(study, replace(assessment, series=series))[1].markdown()
    assert "7 of 30" in text
    assert "50% of it" in text


def test_a_reduced_fmsy_and_missing_peels_are_said(gulf):
    study, fits = gulf
    fit = fits["cmsy"]
    assert "falls" not in report.next_season(study, analysis.assess(fit)).markdown()
    low = analysis.assess(replace(fit, depletion=fit.depletion / 4))
    assert "falls" in report.next_season(study, low).markdown()
    retro = analysis.Retrospective((), {1: "index", 2: "years", 3: "years"})
    text = report.retrospective(study, low, retro)[0].markdown()
    assert "three index values: 1." in text
    assert "ten years: 2 and 3." in text

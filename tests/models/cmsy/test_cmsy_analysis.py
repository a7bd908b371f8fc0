"""A CMSY++ fit as an assessment, and its refits."""

from dataclasses import replace

import numpy as np
import pytest

from sardina.models.cmsy import analysis, sampler
from sardina.models.cmsy.priors import Assumptions, prepare

YEARS = np.arange(2001, 2021)
R, K = 0.5, 1000.0


def schaefer():
    """Biomass, one year longer than the catch, of a stock fished down to about 0.4 of k."""
    biomass, harvest = [0.9 * K], np.r_[np.linspace(0.05, 0.4, 12), np.full(8, 0.28)]
    for share in harvest:
        b = biomass[-1]
        biomass.append(b + R * b * (1 - b / K) - share * b)
    return np.array(biomass), harvest * biomass[:-1]


BIOMASS, CATCH = schaefer()
KNOWN = Assumptions(r=(0.3, 0.8), start=(0.8, 1.0), end=(0.2, 0.6), index_type="cpue")


@pytest.fixture(scope="module")
def fit():
    return sampler.fit(prepare(YEARS, CATCH, 0.01 * BIOMASS[:-1], KNOWN), "bsm", 1)


def test_the_intervals_hold_a_known_stock(fit):
    assessment = analysis.assess(fit)
    truth = {"r": R, "k": K, "msy": R * K / 4, "q": 0.01, "next_biomass": BIOMASS[-1]}
    truth |= {"b_over_bmsy": 2 * BIOMASS[-2] / K, "f_over_fmsy": 0.28 / (R / 2)}
    assert assessment.accepted
    for name, true in truth.items():
        estimate, lower, upper = assessment.estimate(name)
        assert lower < true < upper, name
        assert estimate == pytest.approx(true, rel=0.25), name
    assert assessment.series["catch"].tolist() == CATCH.tolist()
    index = analysis.index_fit(fit)
    assert index["observed"].between(index["lower"], index["upper"]).all()


def test_draws_are_joint_and_come_from_every_chain(fit):
    assessment = analysis.assess(fit)
    draws = assessment.draws
    assert len(draws) == 1000
    assert list(draws) == assessment.estimates["quantity"].tolist()
    assert np.allclose(draws["msy"], draws["f_msy"] * draws["b_msy"])
    numbered = analysis.assess(replace(fit, r=np.linspace(1, 2, len(fit.r)))).draws["r"]
    assert np.histogram(numbered, 4, (1, 2))[0] == pytest.approx(250, abs=2)


@pytest.mark.parametrize(("depletion", "share"), [(0.1, 0.4), (0.25, 1), (0.6, 1)])
def test_the_current_fmsy_falls_below_half_of_bmsy(fit, depletion, share):
    assessment = analysis.assess(replace(fit, depletion=np.full_like(fit.depletion, depletion)))
    half_r = np.array(assessment.estimate("r")) / 2
    assert assessment.estimate("f_msy") == pytest.approx(half_r)
    assert assessment.estimate("f_msy_current") == pytest.approx(share * half_r)
    assert np.allclose(assessment.draws["f_msy_current"], share * assessment.draws["r"] / 2)


@pytest.mark.parametrize("check", ["ess", "rhat", "modes"])
@pytest.mark.parametrize("unknown", [False, True])
def test_each_required_check_blocks_advice_and_refits(fit, check, unknown):
    bad = {
        "ess": fit.ess | {"k": np.nan if unknown else 399},
        "rhat": fit.rhat | {"process_sd": np.nan if unknown else 1.03},
        "modes": fit.modes * 2,
    }
    failed = replace(fit, **{check: bad[check]})
    assert [c.check for c in analysis.assess(failed).obstacles] == [check]
    assert analysis.retrospective(failed) == ((), dict.fromkeys((1, 2, 3), "convergence"))
    assert analysis.sensitivity(failed)["converged"].tolist() == [False]


def test_a_retrospective_pattern_warns_but_does_not_block(fit):
    peels = analysis.retrospective(fit, 1).peels
    assert [p.series["year"].iloc[-1] for p in peels] == [2019, 2018, 2017]
    assert set(analysis.assess(fit, peels).checks["verdict"]) == {"passed"}
    doubled = [p._replace(series=p.series.eval("b_over_bmsy = 2 * b_over_bmsy")) for p in peels]
    assessment = analysis.assess(fit, doubled)
    assert assessment.accepted
    assert [c.subject for c in assessment.warnings] == ["b_over_bmsy"]


def test_peels_short_of_data_are_named(fit):
    index = np.full(12, np.nan)
    index[[0, 5, 10]] = BIOMASS[[0, 5, 10]]
    short = prepare(YEARS[:12], CATCH[:12], index, KNOWN)
    for method, left_out in (("bsm", {2: "index", 3: "years"}), ("cmsy", {3: "years"})):
        retro = analysis.retrospective(replace(fit, prepared=short, method=method))
        assert retro.left_out == left_out
        assert [p.peel for p in retro.peels] == [n for n in (1, 2, 3) if n not in left_out]
    reopened = prepare(YEARS, np.r_[CATCH[:11], np.zeros(8), 50], None, KNOWN)
    retro = analysis.retrospective(replace(fit, prepared=reopened, method="cmsy"))
    assert retro.left_out == dict.fromkeys((1, 2, 3), "catch")


def test_status_follows_the_prior_and_more_so_without_an_index(fit):
    spans = []
    for base in (fit, sampler.fit(fit.prepared, "cmsy", 1)):
        trials = analysis.sensitivity(base, 1).set_index("prior")
        assert trials.loc["used"].equals(trials.loc["medium"].rename("used"))
        status = trials.drop("used")["b_over_bmsy"]
        assert (np.diff(status) > 0).all()
        spans.append(status["high"] - status["medium"])
    assert spans[0] < spans[1]
    assert "q" not in analysis.assess(base).draws


def test_the_sensitivity_and_the_kobe_plot_give_one_chance_of_being_overfished(fit):
    chances = analysis.assess(fit).quadrants()
    used = analysis.sensitivity(replace(fit, modes=fit.modes * 2)).iloc[0]  # spares the refits
    assert 0.5 < used["overfished"] < 1
    assert used["overfished"] == pytest.approx(chances["overfished"] + chances["both"])

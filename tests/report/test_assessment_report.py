from dataclasses import replace

import numpy as np
import pandas as pd
import pytest

from sardina import language
from sardina.inputs.stock import open_stock
from sardina.models.assessment import Assessment, Check, checks_table
from sardina.models.diagnostics import Peel
from sardina.report import assessment as report

RATIOS = ["b_over_bmsy", "f_over_fmsy"]


@pytest.fixture(scope="module")
def stock():
    return open_stock("simulated-sardine")


def made_up():
    b, f = np.linspace(1.8, 0.8, 20), np.linspace(0.2, 1.3, 20) + 0.2 * np.sin(np.arange(20))
    series = pd.DataFrame({"year": range(2001, 2021), "catch": 2e5 * b * f})
    columns = {"biomass": 5e5 * b, "ssb": 3e5 * b, "f": 0.4 * f, RATIOS[0]: b, RATIOS[1]: f}
    for name, x in columns.items():
        series[name], series[f"{name}_lower"], series[f"{name}_upper"] = x, 0.7 * x, 1.4 * x
    rows = [("msy", 2e5, 1.7e5, 2.4e5), (RATIOS[0], 0.8, 0.56, 1.12), (RATIOS[1], 1.3, 0.9, 1.8)]
    estimates = pd.DataFrame(rows, columns=["quantity", "estimate", "lower", "upper"])
    states = [(0.8, 1.3)] * 6 + [(0.8, 0.9)] * 3 + [(1.1, 0.9)]
    checks = checks_table([Check("rhat", "passed", 1.004, 1.01, True, "r")])
    return Assessment("cmsy", series, estimates, checks, pd.DataFrame(states, columns=RATIOS))


def broken():
    fit = made_up()
    unknown = [c for c in fit.series if c.endswith(("lower", "upper", "msy"))]
    checks = [
        Check("hessian", "untested", np.nan, 0, True),
        Check("runs", "failed", 0.01, 0.05, False, "Acoustic"),
    ]
    return Assessment(
        "asap",
        fit.series.assign(**dict.fromkeys(unknown, np.nan)),
        fit.estimates.assign(estimate=np.nan, lower=np.nan, upper=np.nan),
        checks_table(checks),
        fit.draws.iloc[:0],
    )


def peels(fit):
    def peeled(n, factor):
        return fit.series.iloc[:-n].assign(ssb=lambda rows: rows["ssb"] * factor)

    return [
        Peel(1, True, peeled(1, 1.1)),
        Peel(2, False, peeled(2, 2)),
        Peel(3, False, pd.DataFrame()),
    ]


def figures(fit, stock):
    index = fit.series.assign(survey="Acoustic", observed=lambda s: s["f"], predicted=0.3)
    truth = fit.series.assign(ssb=lambda s: 1.1 * s["ssb"])
    return [
        report.status_figure(fit, stock),
        report.series_figure(fit, stock, "t", ["biomass", "ssb", "f"], truth),
        report.catch_figure(fit, stock, "t"),
        report.kobe_figure(fit, stock),
        report.retrospective_figure(fit, peels(fit), stock, ["ssb", "f"], "t"),
        report.index_fit_figure(index, stock, fit),
    ]


@pytest.mark.parametrize("make", [made_up, broken])
def test_every_caption_says_whether_the_fit_is_rejected(make, stock):
    fit = make()
    tables = [
        report.checks_table(fit),
        report.estimates_table(fit, "t"),
        report.retrospective_table(fit, peels(fit), ["ssb"]),
    ]
    drawn = figures(fit, stock)
    for block in [*tables, *drawn]:
        assert ("not accepted" in block.caption) == (make is broken)
    assert not any(
        "nan" in text for text in [t.markdown() for t in tables] + [f.alt for f in drawn]
    )


def test_status_gives_the_interval_and_the_likeliest_quadrant(stock):
    text = " ".join(report.status_sentences(made_up(), stock))
    assert "B/Bmsy was 0.800 (95% interval 0.560 to 1.12)" in text
    assert "(60%) is both overfished and under overfishing" in text
    first, *others = report.status_sentences(broken(), stock)
    assert "not accepted" in first
    assert all("unknown" in sentence for sentence in others)


def test_the_verdict_names_obstacles_and_warnings():
    assert report.checks_verdict(made_up()) is None
    obstacles, warnings = report.checks_verdict(broken()).paragraphs
    assert "feeds no advice" in obstacles
    assert "Hessian" in obstacles
    assert "Runs test (Acoustic)" in warnings


def test_kobe_probabilities_stand_at_their_own_corners(stock):
    axes = report.kobe_figure(made_up(), stock).figure.axes[0]
    assert {text.xy: text.get_text() for text in axes.texts} == {
        (0, 1): "Overfished and overfishing: 60%",
        (0, 0): "Overfished only: 30%",
        (1, 0): "Neither: 10%",
        (1, 1): "Overfishing only: <1%",
    }


def test_unconverged_peels_are_shown_and_left_out_of_rho():
    table = report.retrospective_table(made_up(), peels(made_up()), ["ssb"])
    assert list(table.data["ssb"]) == pytest.approx([0.1, 1, np.nan, 0.1], nan_ok=True)
    assert "left out of rho: 2 and 3" in table.caption


def test_a_band_that_is_cut_says_so(stock):
    fit = made_up()
    wide = replace(fit, series=fit.series.assign(b_over_bmsy_upper=1e6))
    assert "beyond the top" in report.status_figure(wide, stock).caption
    assert "beyond the top" not in report.status_figure(fit, stock).caption


def test_no_state_is_named_unless_it_is_more_likely_than_not(stock):
    states = [(1.1, 0.9)] * 4 + [(0.8, 0.9)] * 3 + [(0.8, 1.3)] * 2 + [(1.1, 1.3)]
    fit = replace(made_up(), draws=pd.DataFrame(states, columns=RATIOS))
    verdict = report.status_sentences(fit, stock)[-1]
    assert "overfished is 50%, and that of overfishing is 30%" in verdict


def test_units_and_names_follow_the_language(monkeypatch):
    spanish = {"Catch": "Captura", "fish": "peces", "Fleet CPUE": "CPUE de la flota"}
    monkeypatch.setattr(language, "_translations", lambda _: spanish)
    with language.speaking("es"):
        assert report.worded("catch", "fish") == "Captura (peces)"
        assert report.worded("fleet_cpue") == "CPUE de la flota"
        assert "(peces)" in report.msy_sentence(made_up(), "fish")

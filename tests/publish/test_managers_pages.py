"""The managers' pages, from result files small enough to check by eye."""

from dataclasses import replace
from itertools import combinations

import pandas as pd
import pytest
from matplotlib.text import Text

from sardina.inputs.stock import open_stock
from sardina.inputs.topic import Chapter
from sardina.publish import overview, stock_pages
from sardina.publish.folders import replace_folder
from sardina.publish.plan import Plan, Task
from sardina.publish.runs import Result
from sardina.publish.section import Section
from sardina.report import summary
from sardina.report.result_files import read_result
from support import make_stock

B, F = "b_over_bmsy", "f_over_fmsy"


def fit(b=1.5, f=0.5, spread=1.1, passed=True, rho=0.0, year=2010, **more):
    checks = [
        ("gradient", "passed" if passed else "failed", 0, 1, True, ""),
        ("retrospective", "passed", rho, 0.3, False, "ssb"),
    ]
    return {
        "series": pd.DataFrame({"year": [year - 1, year], B: [1.2, b], F: [0.4, f]}),
        "estimates": pd.DataFrame(
            [(q, x, x / spread, x * spread) for q, x in ((B, b), (F, f))],
            columns=["quantity", "estimate", "lower", "upper"],
        ),
        "checks": pd.DataFrame(
            checks, columns=["check", "verdict", "value", "limit", "blocking", "subject"]
        ),
        "draws": pd.DataFrame({B: [b, b, b, 0.9], F: [f, f, 1.1, 1.1]}),
        **more,
    }


def advice(method="asap", catch=12345.0, advised=True, reason="", year=2011, biomass=1e5):
    basis = {"method": method, "reason": reason, "advised": advised, "unit": "t", "year": year}
    return {
        "basis": pd.DataFrame([{**basis, "headline": "CBA", "biomass": biomass, "bmin": 5e4}]),
        "limits": pd.DataFrame([{"quantity": "CBA", "catch": catch, "lower": 9e3, "upper": 2e4}]),
    }


@pytest.fixture
def section(tmp_path):
    base = open_stock(make_stock(tmp_path / "stock"))

    def make(name="bay", year=2010, status="current", failed=(), **runs):
        file = base.file.model_copy(update={"status": status, "title": name})
        stock, results = replace(base, name=name, file=file).until(year), []
        for chapter, tables in runs.items():
            folder = tmp_path / name / str(year) / chapter
            files = {f"{n}.csv": frame.to_csv(index=False).encode() for n, frame in tables.items()}
            replace_folder(folder, {**files, "kobe.png": chapter.encode()}, {})
            task = Task(stock, Chapter(chapter, chapter, ()), ())
            results.append(Result(task, folder, "failed" if chapter in failed else "ran", "Broke"))
        return Section(f"stocks/{name}/{year}", Plan(stock, (), {}, ()), results)

    return make


def test_the_page_quotes_the_assessment_that_the_advice_uses(section):
    text, images = stock_pages.summary_blocks(
        section(asap=fit(), ace=fit(0.8), advice=advice("ace"))
    )
    assert "In 2010 the stock was overfished, but there was no overfishing." in text
    assert r"overfished is \>99%, and the chance of overfishing is 50%" in text
    assert "(CBA) for 2011: 12,345 t." in text
    assert "end in 2010" in text
    assert "not current advice" not in text
    assert images == {"kobe.png": b"ace"}


@pytest.mark.parametrize("status", ["historical", "simulated"])
def test_old_or_simulated_data_are_not_current_advice(section, status):
    made = section(status=status, asap=fit(), advice=advice())
    assert "12,345 t. This figure is not current advice." in stock_pages.summary_blocks(made)[0]
    assert "historical or simulated stock is current advice" in overview.stocks_overview([made])[0]


@pytest.mark.parametrize(
    "case",
    [
        {"asap": fit(), "advice": advice(), "failed": ("asap", "advice")},
        {"asap": fit(passed=False), "advice": advice(advised=False)},
        {"asap": fit(passed=False), "advice": advice()},
    ],
)
def test_no_stale_or_unchecked_figure_is_shown(section, case):
    made = section(**case)
    for text, images in (stock_pages.stock_page(made, [made]), overview.stocks_overview([made])):
        assert "Unknown" in text
        assert not any(figure in text for figure in ("12,345", "1.50", "0.50"))
        assert images == {}


def test_an_accepting_reason_goes_wherever_the_figure_does(section):
    years = [
        section(year=y, asap=fit(passed=False, year=y), advice=advice(reason="Panel <agreed>"))
        for y in (2009, 2010)
    ]
    pages = stock_pages.summary_blocks(years[0]), overview.stocks_overview(years)
    for text, _ in (*pages, stock_pages.changes_page(years)):
        first = next(line for line in text.splitlines() if "12,345" in line)
        assert r"Panel \<agreed\>" in first


def test_a_stock_without_assessment_says_so(section):
    text, images = stock_pages.summary_blocks(section())
    assert "no assessment of the stock's status, and no catch advice" in text
    assert images == {}


PRIORS = pd.DataFrame(
    {"prior": ["used", "high", "medium"], "converged": [True, True, False], B: [1.5, 0.6, 0.01]}
).assign(**{F: 0.5})


@pytest.mark.parametrize(
    ("runs", "expected", "decisive"),
    [
        ({"asap": fit(), "ace": fit(b=0.9)}, "1.50 by ASAP, but 0.90 by ACE", True),
        ({"asap": fit(), "ace": fit(b=0.9, passed=False)}, "95% interval", False),
        ({"asap": fit(spread=3), "ace": fit(b=0.9)}, "range of answers", True),
        ({"asap": fit(rho=0.25)}, "is 1.50, but would be 1.20", False),
        ({"cmsy": fit(sensitivity=PRIORS)}, "1.50 as assumed here, but 0.60", True),
        ({"asap": fit(b=1.05, spread=1.1), "ace": fit(b=2.0)}, "but could be 0.95", True),
    ],
)
def test_the_main_uncertainty_is_the_largest(section, runs, expected, decisive):
    text, _ = stock_pages.summary_blocks(section(**runs))
    (line,) = (line for line in text.splitlines() if line.startswith("**Main uncertainty."))
    assert expected in line
    assert ("That would change the status." in line) == decisive


def test_rounding_does_not_hide_overfishing(section):
    text, _ = stock_pages.summary_blocks(section(asap=fit(f=1.003)))
    assert "there was overfishing" in text
    assert "| 1.003 |" in text


def test_changes_compare_the_same_season(section):
    before = section(year=2009, asap=fit(year=2009), advice=advice(catch=1e4, year=2010))
    after = section(asap=fit(b=3.0), advice=advice(catch=1.25e4))
    text, images = stock_pages.changes_page([before, after])
    assert "B/Bmsy in 2009 is put at 1.20; it had been put at 1.50." in text
    assert r"| 2010 | ASAP | 3.00 | 0.50 | 12,500 t (CBA 2011) | \+25% |" in text
    assert set(images) == {"changes.png", "changes.csv"}
    saved = read_result(images["changes.csv"])[["year", "method", B, "catch", "change"]]
    assert saved.iloc[1].tolist() == [2010, "asap", 3.0, 12500, 0.25]
    assert "later report" in stock_pages.stock_page(before, [before, after])[0]
    assert "later report" not in stock_pages.stock_page(after, [before, after])[0]


def test_the_figure_of_changes_is_drawn_only_when_a_run_changed(section, monkeypatch):
    drawn, draw = [], stock_pages.summary.changes_figure
    monkeypatch.setattr(stock_pages.summary, "changes_figure", lambda y: drawn.append(y) or draw(y))
    before = section(year=2009, asap=fit(year=2009))
    first, again = (stock_pages.changes_page([before, section(asap=fit())]) for _ in range(2))
    assert (first, len(drawn)) == (again, 1)
    assert stock_pages.changes_page([before, section(asap=fit(b=2.0))])[1] != first[1]
    stock_pages.changes_page([before, section(asap=fit(b=2.0), failed=["asap"])])
    assert len(drawn) == 3


@pytest.mark.parametrize(("at_f_msy", "warned"), [(12000.0, True), (13000.0, False)])
def test_the_advice_comes_with_its_risk(section, at_f_msy, warned):
    rows = [("CBA", 12345.0, 0.41), ("f_msy", at_f_msy, 0.5)]
    options = pd.DataFrame(rows, columns=["option", "catch", "p_overfishing"])
    text, _ = stock_pages.summary_blocks(
        section(asap=fit(), advice={**advice(), "options": options})
    )
    assert "If it is taken, the chance of overfishing is 41%." in text
    assert ("pressure above Fmsy" in text) == warned


def test_a_closed_fishery_is_a_figure_with_its_cause(section):
    text, _ = stock_pages.summary_blocks(section(advice=advice("stated", catch=0.0, biomass=4e4)))
    assert "2011: 0 t. The biomass is at or below the minimum" in text
    assert "stated, not estimated" in text


def test_the_front_page_has_a_row_for_each_of_many_stocks(section):
    stocks = [section(f"s{i}", asap=fit(b=0.5 + i / 20, f=0.2 * i)) for i in range(30)]
    text, images = overview.stocks_overview([section("s0", 2009), *stocks])
    assert sum(line.startswith("| [") for line in text.splitlines()) == 30
    assert "Kobe plot of 30 stocks. Overfished: 10. Under overfishing: 24." in text
    assert images == overview.stocks_overview(stocks)[1] != {}
    assert overview.stocks_overview(stocks[:1])[1] == {}


@pytest.mark.parametrize(
    ("rivals", "said"),
    [
        ((fit(b=0.9), fit(b=0.6)), "By ACE and CMSY++, it was overfished, but there was no"),
        ((fit(b=2.0), fit(f=1.2)), "disagree. By CMSY++, there was overfishing, but it was not"),
        ((fit(b=2.0), fit(b=0.6, passed=False)), None),
        ((fit(b=2.0), fit(b=0.6, year=2005)), None),
    ],
)
def test_a_manager_hears_when_accepted_assessments_disagree_on_status(section, rivals, said):
    made = section(asap=fit(spread=5), ace=rivals[0], cmsy=rivals[1])
    text = stock_pages.summary_blocks(made)[0]
    assert said in text if said else "disagree" not in text
    assert ("disagree on status" in overview.stocks_overview([made])[0]) == bool(said)


def test_two_doubts_of_one_kind_name_it_once(section):
    text, _ = stock_pages.summary_blocks(section(asap=fit(b=1.1, f=0.2), ace=fit(b=0.9, f=0.8)))
    assert "0.20 by ASAP, but 0.80 by ACE. Stock size (B/Bmsy) is 1.10 by ASAP, but 0.90" in text
    assert text.count("The answer depends on the method.") == 1


def test_a_page_with_much_to_say_stays_under_400_words(section):
    names = ("gradient", "scale", "retrospective", "hindcast", "bounds", "runs", "reference")
    checks = pd.DataFrame({"check": names, "verdict": "failed", "value": 0.5, "limit": 0.3})
    poor = fit(b=1.1, f=0.2, checks=checks.assign(blocking=True, subject="ssb"))
    reason = "The review panel accepted this fit at its meeting, until the next survey"
    runs = {"asap": poor, "ace": fit(b=0.9, f=0.8), "cmsy": fit(b=1.2, f=1.3)}
    made = section(status="historical", advice=advice(reason=reason, biomass=1), **runs)
    text = stock_pages.summary_blocks(made)[0]
    assert "A parameter rests on its bound." in text
    assert len(text.replace("|", " ").split()) < 400


def test_the_names_of_stocks_that_lie_close_together_do_not_overlap(section):
    stocks = [
        section(f"northern-sardine-{i}", asap=fit(b=1 + i % 3 / 20, f=0.8 + i / 50)).findings
        for i in range(11)
    ]
    figure = summary.comparison_figure(stocks).figure
    figure.draw_without_rendering()
    boxes = [Text.get_window_extent(t) for t in figure.axes[0].texts if "sardine" in t.get_text()]
    assert len(boxes) == 11
    assert not any(a.overlaps(b) for a, b in combinations(boxes, 2))


@pytest.mark.parametrize(("landed", "bycatch"), [(1.0, 0.0), (0.8, 0.0), (1.0, 0.1)])
def test_a_manager_hears_what_the_catch_leaves_out(section, landed, bycatch):
    ages = pd.DataFrame({"selectivity": 1.0, "landed": [landed, 1.0], "bycatch": bycatch})
    text, _ = stock_pages.summary_blocks(section(asap=fit(at_age=ages), advice=advice()))
    assert ("discards come on top" in text) == (landed < 1)
    assert ("only the directed fleets" in text) == (bycatch > 0)


@pytest.mark.parametrize("lower", [0.01, 0.2])
def test_a_manager_hears_of_a_poorly_determined_f_msy(section, lower):
    tables = fit()
    tables["estimates"].loc[2] = ["f_msy", 0.4, lower, 0.5]
    text, _ = stock_pages.summary_blocks(section(asap=tables, advice=advice()))
    assert ("poorly determined" in text) == (lower < 0.05)


@pytest.mark.parametrize("reason", ["Agreed", "Agreed."])
def test_a_reason_ends_its_sentence_once(section, reason):
    runs = section(asap=fit(passed=False), advice=advice(reason=reason))
    assert "“Agreed”." in stock_pages.summary_blocks(runs)[0]

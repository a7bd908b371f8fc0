"""The closed-loop chapter's settings, verdicts and refusal."""

import json
from dataclasses import replace
from pathlib import Path

import pandas as pd
import pytest

from sardina.inputs.errors import InputError
from sardina.inputs.stock import open_stock
from sardina.inputs.topics.mse import read_study
from sardina.management import mse
from sardina.management.rules import Rule
from sardina.models.assessment import Check, checks_table
from sardina.notebook import Run
from sardina.report import mse as report
from support import copy_stock, edit

NOTEBOOK = Path(__file__).parents[2] / "book/chapters/mse.ipynb"


@pytest.fixture(scope="module")
def conditioned():
    study = replace(read_study(open_stock("simulated-sardine")), full=False)
    return study, study.truth(study.model.fit())


def page_of(study, truth):
    procedures = study.procedures(truth)
    page = report.Page(study, truth, mse.closed_loop(truth, procedures, None))
    return page, mse.scenarios(truth, procedures, study.rule)


@pytest.mark.parametrize(
    ("rule", "replicates", "words"),
    [
        (Rule(bmin=50_000, fraction=0.1), 200, "rule keeps the stock safe"),
        (Rule(bmin=50_000, fraction=0.1), 5, "looks safe, but it takes more replicates"),
        (Rule(bmin=450_000, fraction=0.9), 200, "does not keep the stock safe"),
        (Rule(fraction=0.1), 200, "has no BMIN"),
    ],
)
def test_the_verdict_follows_the_risk(conditioned, rule, replicates, words):
    study, truth = conditioned
    text = report.short_answer(*page_of(replace(study, rule=rule), truth.part(0, replicates)))
    assert words in text.markdown()
    assert "with no assessment in the loop" in text.markdown()


def test_failed_refits_withhold_the_verdict(conditioned):
    page, scenarios = page_of(conditioned[0], conditioned[1].part(0, 5))
    page.results["official"].fit[:] = 3
    assert "Too many refits failed" in report.short_answer(page, scenarios).markdown()


def test_without_economics_the_page_says_what_is_missing(conditioned):
    study, truth = conditioned
    world = replace(truth.world, economics=None)
    page, scenarios = page_of(replace(study, world=world), replace(truth.part(0, 5), world=world))
    assert list(page.results) == ["official", "us", "harvest_rate"]
    assert "no NPV" in report.assumptions(page)[1].markdown()
    tables = report.performance_table(page)[0], report.criteria(page, scenarios)
    assert not any("NPV" in table.markdown() for table in tables)
    assert "shortcut" in report.trade_off(page).caption


def test_a_rejected_assessment_gives_no_figures(tmp_path, monkeypatch):
    checks, shown = checks_table([Check("gradient", "failed", 1.0, 1e-3, True)]), []
    monkeypatch.setattr(Run, "earlier", lambda *_: checks)
    monkeypatch.setattr(Run, "_markdown", lambda _, text, **about: shown.append(text))
    names = {}
    for cell in json.loads(NOTEBOOK.read_text(encoding="utf-8"))["cells"]:
        if cell["cell_type"] == "code":
            exec("".join(cell["source"]), names)
            names["out"] = tmp_path
    assert "The rule was not tested" in " ".join(shown)
    assert [path.name for path in tmp_path.iterdir()] == ["performance.csv"]
    assert pd.read_csv(tmp_path / "performance.csv").empty


@pytest.mark.parametrize(
    ("setting", "words"),
    [("scan_fraction: [2]", "scan_fraction"), ("scenario_weights: {hot: 1}", "scenario_weights")],
)
def test_bad_settings_are_named(tmp_path, setting, words):
    folder = copy_stock("simulated-sardine", tmp_path)
    edit(folder / "stock.yml", "\nmse:\n", f"\nmse:\n  {setting}\n")
    with pytest.raises(InputError, match=words):
        read_study(open_stock(folder))


def test_costs_need_effort(tmp_path):
    folder = copy_stock("simulated-sardine", tmp_path)
    pd.read_csv(folder / "catch.csv").assign(effort=None).to_csv(folder / "catch.csv", index=False)
    with pytest.raises(InputError, match="Costs need effort"):
        read_study(open_stock(folder))

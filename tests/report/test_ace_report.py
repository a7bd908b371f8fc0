"""ACE's own blocks say what happened to the fit."""

from dataclasses import replace

import pandas as pd
import pytest

from sardina.inputs.stock import open_stock
from sardina.inputs.topics.ace import read_study
from sardina.models.ace.model import Ace
from sardina.models.ace.options import Options
from sardina.models.ace.validation import monte_carlo
from sardina.models.ace.variants import variants
from sardina.models.age import analysis, refits
from sardina.report import ace, age


def chapter(options, converged=True):
    study = read_study(open_stock("simulated-sardine"))
    study = replace(study, model=Ace(study.model.observations, options))
    fit, starts = refits.jitter(study.model.fit(), 1, 1)
    if not converged:
        fit = replace(fit, optimum=replace(fit.optimum, root=None, errors=None))
    assessment = analysis.assess(fit, starts, [], refits.hindcast(fit, 0), 1, draws=5)
    return age.Page(study.stock, fit, assessment, "t", "thousands"), study


def test_an_unconverged_fit_has_no_monte_carlo_and_no_catch_test():
    page, study = chapter(Options(), converged=False)
    (block,) = ace.monte_carlo(page, monte_carlo(page.fit, 0.2, 1))
    assert "No fit converged" in block.markdown()
    assert "did not converge" in ace.catch_test(page).markdown()
    table = ace.variants_table(page, variants(page.fit, study.model))
    assert pd.isna(table.data["ssb"][0])
    assert "| This assessment | no |" in table.markdown()


def test_absent_components_are_not_shown():
    page, study = chapter(Options(effort="none", recruitment="none"))
    assert "does not use effort" in ace.effort_figure(page, study).markdown()
    assert ace.recruitment(page, study) is None
    table, _ = ace.spreads(page, study)
    assert list(table.data["component"]) == ["catch_at_age", "index_acoustic", "index_egg"]
    assert "| q |" not in ace.monte_carlo(page, monte_carlo(page.fit, 0.2, 1, 5, 2))[0].markdown()


@pytest.mark.parametrize(("threshold", "bounded"), [(None, True), (0.0, False)])
def test_a_threshold_on_its_bound_is_called_undetermined(threshold, bounded):
    prose = ace.recruitment(*chapter(Options(effort="rate", threshold=threshold)))
    assert ("do not determine" in prose.markdown()) == bounded

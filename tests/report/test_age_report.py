"""Whole catch-at-age pages, from a sound fit and from broken ones."""

from dataclasses import replace
from io import BytesIO

import numpy as np
import pandas as pd
import pytest

from asap_example import example
from sardina.inputs.stock import open_stock
from sardina.models.age import analysis, refits
from sardina.models.asap.model import Asap
from sardina.report import age, asap
from sardina.report import assessment as shared
from sardina.report.blocks import Figure, Prose, Table


def make_page(fit):
    starts = refits.jitter(fit, 1, starts=0)[1]
    assessment = analysis.assess(fit, starts, [], refits.hindcast(fit, 0), 1, draws=20)
    return age.Page(open_stock("simulated-sardine"), fit, assessment, "t", "thousands")


def blocks(page):
    fit, stock = page.fit, page.stock
    return [
        shared.checks_table(page.assessment),
        age.components_table(page),
        asap.selectivity_figure(page, fit.model),
        *age.history(page),
        age.stock_recruit_figure(page),
        *age.estimates(page),
        shared.status_figure(page.assessment, stock),
        shared.kobe_figure(page.assessment, stock),
        asap.projection(page, fit.model),
        age.catch_fit(page),
        age.index_fit(page),
        age.composition_figure(page),
        age.francis_table(page),
        *age.retrospective(page, refits.retrospective(fit)),
        age.hindcast(page, refits.hindcast(fit)),
        age.m_profile(page, refits.profile_m(fit)),
        age.scale_profile(page, refits.profile_scale(fit)),
        age.parameters_table(page),
    ]


@pytest.fixture(scope="module")
def fit():
    return Asap(example(2)).fit()


@pytest.mark.parametrize("factor", [1.0, np.nan])
def test_an_unconverged_fit_gives_a_whole_page_that_says_so(fit, factor):
    values = fit.model.parameters.start * factor
    stopped = replace(fit.optimum, values=values, objective=9 * factor, gradient=5.0)
    page = make_page(replace(fit, optimum=replace(stopped, root=None, errors=None)))
    assert "did not converge" in age.short_answer(page).markdown()
    assert age.result_tables(page)["draws"].empty
    for block in filter(None, blocks(page)):
        if isinstance(block, Figure):
            block.figure.savefig(BytesIO(), dpi=20)
        else:
            block.markdown()
        if not isinstance(block, Prose):
            assert "not accepted" in block.caption, block.name


def test_a_reference_point_at_its_limit_is_flagged_where_it_is_shown(fit):
    page = make_page(fit)
    flagged = page.assessment.estimates.assign(status="at_limit", undefined=3)
    page = replace(page, assessment=replace(page.assessment, estimates=flagged))
    table, notes = age.estimates(page)
    assert "at the search limit" in table.markdown()
    assert "Undefined in 3 of 20 draws" in notes.markdown()
    for text in (
        age.short_answer(page).markdown(),
        shared.kobe_figure(page.assessment, page.stock).caption,
        shared.status_figure(page.assessment, page.stock).caption,
        asap.projection(page, fit.model).caption,
    ):
        assert "limit of its search" in text


def test_standard_errors_of_parameters_match_their_draws(fit):
    table = age.parameters_table(make_page(fit))
    assert isinstance(table, Table)
    logs = table.data["parameter"].str.startswith("log_q[").to_numpy()
    drawn = fit.optimum.draws(4000, np.random.default_rng(1)).std(axis=0)
    assert table.data["sd"][logs].to_numpy() == pytest.approx(drawn[logs], rel=0.05)


def test_a_profile_ignores_and_names_points_that_did_not_converge(fit):
    columns = {"factor": [0.5, 1, 1.5, 2], "converged": [True, True, True, False]}
    profile = pd.DataFrame(columns | {"objective": [9, 5, 6, 0], "ssb": [1.0, 2, 3, 4]})
    caption = age.m_profile(make_page(fit), profile).caption
    assert "best multiple tried is 1." in caption
    assert "from 1 to 1.5" in caption
    assert "not converging: 2." in caption


def test_adopting_a_jittered_start_is_a_caution():
    columns = {"start": [0, 1], "used": [False, True], "converged": True}
    text = age.jitter(pd.DataFrame(columns | {"objective": [12.0, 10], "ssb": [500.0, 800]}))
    assert text.kind == "caution"
    assert "from 500 to 800" in text.markdown()


def test_every_parameter_is_explained_and_one_on_a_bound_says_so(fit):
    page, p = make_page(fit), fit.model.parameters
    bounded = replace(fit, optimum=replace(fit.optimum, values=p.upper))
    table = age.parameters_table(replace(page, fit=bounded))
    assert table.shown["meaning"].notna().all()
    assert (table.shown["sd"] == "On a bound").sum() == (p.phase >= 0).sum()
    assert "meaning" not in table.data


def test_long_names_stay_inside_their_figures_and_apart(fit):
    name = "Crucero acústico de otoño del B/I Dr. Jorge Carranza Fraser, zona norte y sur"
    data = fit.model.data
    renamed = {
        kind: tuple(replace(x, name=f"{name} {i}") for i, x in enumerate(getattr(data, kind)))
        for kind in ("fleets", "indices")
    }
    page = make_page(replace(fit, model=Asap(replace(data, **renamed))))
    drawn = (age.catch_fit, age.index_fit, age.composition_figure)
    for block in [*(draw(page) for draw in drawn), asap.selectivity_figure(page, page.fit.model)]:
        figure = block.figure
        figure.draw_without_rendering()
        titles = [axes._left_title for axes in figure.axes if axes.get_title("left")]
        boxes = [text.get_window_extent() for text in (*titles, *figure.legends)]
        assert all(0 <= box.x0 < box.x1 <= figure.bbox.x1 for box in boxes), block.name
        assert all(box.count_overlaps(boxes) == 1 for box in boxes), block.name


@pytest.mark.parametrize(("spread", "verdict"), [(10, "passed"), (1e6, "failed")])
def test_a_status_that_could_be_anything_is_not_accepted(fit, monkeypatch, spread, verdict):
    p = fit.population
    drawn = [replace(p, numbers=x * p.numbers) for x in (1, spread) for _ in range(5)]
    monkeypatch.setattr(analysis, "draw_populations", lambda *_: drawn)
    checks = make_page(fit).assessment.checks.set_index("check")
    assert checks.loc["reference_points", "verdict"] == verdict

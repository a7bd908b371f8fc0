"""The simulated stock: its files, its bookkeeping and its sampling errors."""

import runpy
from dataclasses import replace
from pathlib import Path

import numpy as np
import pandas as pd
import pytest

from sardina.inputs.stock import open_stock
from sardina.inputs.topics.biology import weight_at_age
from sardina.inputs.topics.simulation import Simulation, scenario
from sardina.models.synthetic import Scenario, observe, reference_points, true_history
from sardina.report.truth import true_series

S = Scenario()


def test_the_bundled_stock_is_the_scripts_output(tmp_path):
    script = runpy.run_path(str(Path(__file__).parents[1] / "tools/make_simulated_sardine.py"))
    script["write"](tmp_path)
    stock = open_stock("simulated-sardine")
    for name in script["tables"]():
        made, kept = (pd.read_csv(folder / f"{name}.csv") for folder in (tmp_path, stock.folder))
        pd.testing.assert_frame_equal(made, kept, rtol=2e-6)
    assert scenario(stock) == S
    assert weight_at_age(stock) == pytest.approx(S.biology.weight)
    stated = stock.section(Simulation)
    assert stated.history_seed == script["HISTORY_SEED"]
    assert stated.observation_seed == script["OBSERVATION_SEED"]
    for name, value in {"ssb0": S.ssb0, **reference_points(S)._asdict()}.items():
        assert getattr(stated, name).value == pytest.approx(value, rel=1e-5)


@pytest.mark.parametrize("seed", range(3))
def test_fish_are_conserved(seed):
    h = true_history(S, seed)
    deaths = h.catch_at_age * (1 + S.m / np.outer(h.f, S.biology.selectivity))
    left = (h.numbers - deaths)[:-1]
    np.testing.assert_allclose(h.numbers[1:, 1:-1], left[:, :-2], rtol=1e-9)
    np.testing.assert_allclose(h.numbers[1:, -1], left[:, -2:].sum(axis=1), rtol=1e-9)


def test_long_fishing_at_fmsy_yields_msy_and_other_rates_less():
    points, calm = reference_points(S), replace(S, recruitment_sd=0, cold_effect=0)
    low, best, high = (
        true_history(replace(calm, f=(0.1, *[points.f_msy * x] * 200)), 0) for x in (0.95, 1, 1.05)
    )
    assert (best.catch[-1], best.ssb[-1]) == pytest.approx((points.msy, points.ssb_msy))
    assert max(low.catch[-1], high.catch[-1]) < points.msy


def test_observations_have_the_stated_errors():
    h = true_history(S, 1)
    sets = [observe(h, seed) for seed in range(200)]
    at_mid_year = h.numbers * np.exp(-(S.m + np.outer(h.f, S.biology.selectivity)) / 2)
    acoustic = S.acoustic_q * (at_mid_year * S.acoustic_selectivity) @ S.biology.weight
    for name, true in {"catch": h.catch, "egg": h.ssb, "acoustic": acoustic}.items():
        ratio = np.array([getattr(seen, name) for seen in sets]) / true
        assert np.median(ratio) == pytest.approx(1, abs=0.02)
        assert ratio.std() / ratio.mean() == pytest.approx(getattr(S, f"{name}_cv"), rel=0.05)
    one = sets[0]
    np.testing.assert_allclose(one.catch_at_age @ S.biology.weight, one.catch)
    np.testing.assert_allclose(one.catch_at_length.sum(axis=1), one.catch_at_age.sum(axis=1))


def test_the_truth_is_given_only_where_known_and_up_to_the_year():
    assert true_series(open_stock("ensenada"), "ssb") is None
    known = true_series(open_stock("simulated-sardine", 2000), "ssb", "thousand t")
    np.testing.assert_allclose(known, true_history(S, 1).ssb[:10] / 1e3, rtol=1e-6)

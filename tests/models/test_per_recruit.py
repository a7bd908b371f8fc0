import numpy as np
import pytest
from scipy.integrate import quad
from scipy.optimize import brentq

from sardina.models.catch_equation import baranov
from sardina.models.growth import length_at_age, logistic_ogive, weight_at_age
from sardina.models.per_recruit import Biology, f_01, f_max, f_msy, f_spr, per_recruit
from sardina.models.stock_recruit import CURVES, equilibrium_ssb, from_steepness

M = 0.3
# Ageless fish: yield per recruit is F/Z, and spawners per recruit 1/(1 − exp(−Z)).
AGELESS = Biology(np.ones(4), M, 1, 1, plus_group=True)


def test_baranov_integrates_the_catch_rate():
    assert baranov(100, 0.7, M) == pytest.approx(quad(lambda t: 70 * np.exp(-t), 0, 1)[0])
    assert baranov(100, 0.0, 0.0) == 0


def test_growth_and_ogive():
    assert length_at_age([-2, -1 + np.log(2), 99], 20, 1, -1) == pytest.approx([0, 10, 20])
    assert weight_at_age(np.log(2), 80, 1, 0) == pytest.approx(10)
    assert logistic_ogive([0.2, 1, 1.8], 1, 1.8) == pytest.approx([0.05, 0.5, 0.95])
    with pytest.raises(ValueError, match="must be above"):
        logistic_ogive(1, 2, 2)


@pytest.mark.parametrize("curve", ["ricker", "beverton_holt"])
def test_steepness_means_what_it_says(curve):
    alpha, beta = from_steepness(curve, 0.66, 1e9, 85e3)
    assert CURVES[curve](np.array([17e3, 85e3]), alpha, beta) == pytest.approx([0.66e9, 1e9])
    assert equilibrium_ssb(curve, np.array([85e-6, 0]), alpha, beta) == pytest.approx([85e3, 0])
    with pytest.raises(ValueError, match="Steepness"):
        from_steepness(curve, 0.2, 1, 1)


def test_plus_group_and_spawning_time_have_closed_forms():
    f = np.array([0, 0.2, 3])
    one = per_recruit(Biology(np.ones(4), M, 1, 1, plus_group=True, spawn_time=0.25), f)
    assert one.catch == pytest.approx(f / (f + M))
    assert one.ssb == pytest.approx(np.exp(-(f + M) / 4) / (1 - np.exp(-f - M)))


def test_reference_points_have_closed_forms():
    assert f_01(AGELESS).f == pytest.approx(M * (np.sqrt(10) - 1))
    assert f_spr(AGELESS, 0.4).f == pytest.approx(-np.log(1 - (1 - np.exp(-M)) / 0.4) - M)

    def slope(f):  # of the log of F/Z·(α − β(1 − exp(−Z)))
        return M / (f * (f + M)) - np.exp(-f - M) / (np.exp(-f - M) - 0.2)

    assert f_msy(AGELESS, "beverton_holt", 0.8, 1).f == pytest.approx(brentq(slope, 0.01, 1.2))


def test_points_that_do_not_exist_are_flagged():
    assert f_max(AGELESS) == (5, "at_limit")
    assert f_spr(AGELESS, 0.1).status == "at_limit"
    assert f_msy(AGELESS, "ricker", 0.1, 1) == (0, "none")


@pytest.mark.parametrize("m", [0, -1, np.nan, [0.2, 0.3], [0.2, 0, 0.2]])
def test_bad_mortality_is_refused(m):
    with pytest.raises(ValueError, match=r"^m "):
        Biology(np.ones(3), m, 1, 1)

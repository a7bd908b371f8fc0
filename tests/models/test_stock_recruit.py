import numba
import numpy as np
import pytest

from sardina.models.stock_recruit import CURVES, beverton_holt, density_independent, ricker


def test_density_independent_is_proportional():
    assert density_independent(250.0, 0.02) == pytest.approx(5)


def test_ricker_peaks_at_the_inverse_of_beta():
    ssb = np.arange(1.0, 2000)
    recruits = ricker(ssb, 3.0, 1 / 500)
    assert ssb[recruits.argmax()] == 500
    assert recruits.max() == pytest.approx(3 * 500 / np.e)


def test_beverton_holt_is_halfway_to_alpha_at_beta():
    assert beverton_holt(np.array([0, 40, 1e12]), 300, 40) == pytest.approx([0, 150, 300])


@pytest.mark.parametrize("curve", CURVES.values())
def test_numba_compiles_the_curve(curve):
    assert numba.njit(curve)(20.0, 3.0, 0.1) == pytest.approx(curve(20.0, 3.0, 0.1))

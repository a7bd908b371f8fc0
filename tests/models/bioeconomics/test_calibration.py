import numpy as np
import pytest

from numpy_simulator import example
from sardina.models.bioeconomics.calibration import calibrate, compare
from sardina.models.bioeconomics.fishery import Strategy
from sardina.models.bioeconomics.simulation import simulate

TRUTH, INDEX = example(), np.sin(np.arange(25))


def history(noise=0.0):
    paths = simulate(TRUTH, [Strategy("open_access")], INDEX, paths=True).paths
    errors = np.random.default_rng(2).lognormal(0, noise, (2, 25))
    return paths["catch"][0, 0] * errors[0], paths["effort"][0, 0] * errors[1]


def test_known_parameters_are_recovered_from_noisy_data_with_a_gap():
    catch, effort = history(0.03)
    catch[4] = np.nan
    wrong = {"q_a": 40, "fleet_response": 3e-5, "delta": 0.0}
    fit = calibrate(TRUTH.with_values(**wrong), list(wrong), catch, effort, INDEX)
    assert fit.converged and fit.determined
    for name, estimate in fit.estimates.items():
        true = TRUTH.values()[name]
        assert abs(estimate - true) < 3 * fit.standard_errors[name] < 0.5 * abs(true)
    assert fit.comparisons["catch"].mean_absolute_error < 0.05


def test_observed_effort_can_drive_the_fit():
    fit = calibrate(TRUTH.with_values(q_a=30), ["q_a"], *history(), INDEX, driver="effort")
    assert fit.estimates["q_a"] == pytest.approx(70, rel=1e-4)
    assert list(fit.comparisons) == ["catch"]


@pytest.mark.parametrize("loose", [("discount_rate",), ("bycatch", "bycatch_price")])
def test_parameters_that_the_data_cannot_tell_are_named(loose):
    assert calibrate(TRUTH, ["q_a", *loose], *history(), INDEX).undetermined == loose


def test_no_names_only_compares():
    fit = calibrate(TRUTH, [], *history(), INDEX)
    assert fit.comparisons["effort"].error == pytest.approx(0)


def test_yearly_errors_see_what_kolmogorov_smirnov_cannot():
    backwards = compare([1, 2, 4], [4, 2, 1])
    assert backwards.ks_p_value == 1
    assert backwards.error == pytest.approx([3, 0, -0.75])
    assert compare([1, 2, 3], [4, 5, 6]).ks_p_value == pytest.approx(2 / 20)

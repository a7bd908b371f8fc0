"""The optimiser, the Ricker threshold and reference points, against known answers."""

import numpy as np
import pytest
from numpy.testing import assert_allclose

from sardina.models.age.optimiser import Parameters, minimise
from sardina.models.age.population import Recruitment


def parameters(start, lower=-10.0, upper=10.0, phase=1):
    n = len(start)
    limits = np.full(n, lower), np.full(n, upper)
    return Parameters(tuple("abcdef"[:n]), np.array(start, float), *limits, np.full(n, phase))


def least_squares(design, observed, p):
    latest = np.zeros(design.shape[1])

    def objective(values, gradient):
        latest[:] = values
        gradient[:] = design.T @ (design @ values - observed)
        return np.sum((design @ values - observed) ** 2) / 2

    return minimise(p, lambda stage: objective, outputs=lambda: np.r_[latest, latest.sum()])


def test_a_regression_and_its_standard_errors():
    rng = np.random.default_rng(1)
    design, observed = rng.normal(size=(30, 4)), rng.normal(size=30)
    found = least_squares(design, observed, parameters([3, 3, 3, 3]))
    covariance = np.linalg.inv(design.T @ design)
    assert found.converged and not found.on_bounds
    assert_allclose(found.values, covariance @ design.T @ observed, atol=1e-5)
    assert_allclose(found.errors**2, [*np.diag(covariance), covariance.sum()], rtol=1e-4)
    assert_allclose(np.cov(found.draws(50_000, rng).T), covariance, atol=2e-3)


def test_a_bound_is_flagged_and_a_negative_phase_holds():
    found = least_squares(np.eye(3), np.array([5, 0.5, 5]), parameters([1, 0, 3], 0, 1, [1, 2, -1]))
    assert found.converged and found.on_bounds == ["a"]
    assert_allclose(found.values, [1, 0.5, 3], atol=1e-5)


def test_rosenbrock():
    def objective(v, gradient):
        bend = v[1] - v[0] ** 2
        gradient[:] = 2 * (v[0] - 1) - 400 * v[0] * bend, 200 * bend
        return (v[0] - 1) ** 2 + 100 * bend**2

    assert_allclose(minimise(parameters([-1.2, 1]), lambda _: objective).values, 1, atol=1e-4)


def test_an_objective_without_a_value_does_not_converge():
    found = minimise(parameters([1]), lambda _: lambda v, g: np.nan, outputs=lambda: np.zeros(1))
    assert not found.stationary and found.errors is None and not len(found.draws(5, None))


@pytest.mark.parametrize("per_recruit", [0.3, 0.6, 0.9, 1.0, 2.0, 10.0])
def test_equilibrium_above_a_threshold_is_the_largest_root(per_recruit):
    curve, grid = Recruitment("ricker", 2.0, 0.01, 10.0), np.linspace(0, 1000, 100_001)
    lasting = grid[curve.recruits(grid) * per_recruit >= grid].max()
    assert curve.equilibrium(per_recruit) == pytest.approx(lasting, abs=0.011)

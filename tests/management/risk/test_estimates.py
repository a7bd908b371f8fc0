import numpy as np
import pytest
from scipy import stats

from sardina.management.risk.probability import FAN, Chance, fan_quantiles
from sardina.management.risk.sensitivity import rank_correlations, sobol_indices, variance_shares


def test_no_event_is_not_proof_of_no_risk():
    bound = 1 - 0.025 ** (1 / 1000)
    assert Chance(0, 1000).interval == pytest.approx((0, bound))
    assert Chance(1000, 1000).error == pytest.approx(bound)


@pytest.mark.parametrize("truth", [0.001, 0.02, 0.5, 0.995])
def test_intervals_cover_the_truth(truth):
    limits = np.array([Chance(k, 200).interval for k in range(201)])
    covering = np.flatnonzero((limits[:, 0] <= truth) & (truth <= limits[:, 1]))
    assert 0.95 <= stats.binom.pmf(covering, 200, truth).sum() < 1


def test_fans_of_a_known_distribution():
    draws = np.linspace(0, 1, 101)[:, None] * [1, 10]
    assert fan_quantiles(draws) == pytest.approx(np.outer(FAN, [1, 10]))


def test_rank_correlations_match_scipy_with_ties_and_ignore_round_off():
    x = np.random.default_rng(1).random((2, 500))
    tied = np.maximum(x[0] - 2 * x[1], -0.5)
    found = rank_correlations(x, np.array([tied, 4e4 + 1e-9 * x[0], 0 * tied]))
    assert found[0] == pytest.approx([stats.spearmanr(row, tied).statistic for row in x], abs=1e-5)
    assert np.isnan(variance_shares(found)[1:]).all()
    assert variance_shares(np.array([0.3, -0.4])) == pytest.approx([0.36, 0.64])


def test_sobol_matches_the_closed_form_of_ishigami():
    def ishigami(u):
        x, y, z = (np.pi * (2 * u[name][:, 0] - 1) for name in "xyz")
        return np.array([np.sin(x) + 7 * np.sin(y) ** 2 + 0.1 * z**4 * np.sin(x), 0 * x + 3])

    vx, vy, vxz = (1 + 0.1 * np.pi**4 / 5) ** 2 / 2, 49 / 8, 0.01 * np.pi**8 * 8 / 225
    truth = np.array([[vx, vy, 0], [vx + vxz, vy, vxz]]) / (vx + vy + vxz)
    covered = []
    for seed in range(15):
        found = sobol_indices(ishigami, dict.fromkeys("xyz", 1), 1024, seed)
        gap = np.abs([found.first[0], found.total[0]] - truth)
        errors = np.array([found.first_error[0], found.total_error[0]])
        assert gap.max() < 0.02 and errors.max() < 0.04
        assert np.isnan(found.total[1]).all()
        covered.append(gap <= errors)
    assert np.mean(covered) > 0.85


@pytest.mark.parametrize(("widths", "truth"), [({"a": 1, "b": 3}, [0.25, 0.75]), ({"a": 1}, [1])])
def test_a_series_counts_as_one_input(widths, truth):
    found = sobol_indices(lambda u: np.hstack(list(u.values())).sum(axis=1)[None], widths, 512, 0)
    assert found.total[0] == pytest.approx(truth, abs=0.01)

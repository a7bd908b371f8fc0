"""The posterior against the model as written, and the sampler against known answers."""

import numpy as np
import pytest
from numpy.testing import assert_allclose
from scipy import stats

from cmsy_reference import cases, differences
from sardina.models.cmsy import sampler
from sardina.models.cmsy.model import beta_shapes, ellipse_point, rk_prior
from sardina.models.cmsy.posterior import LOG_P, WORK_ROWS, density, posterior
from sardina.models.cmsy.priors import Assumptions, prepare
from sardina.models.mcmc import effective_size, rhat

YEARS = np.arange(1981, 2021)


def schaefer(seed, scale=1e5):
    """A stock with r = 0.5, fished down and let back up, and its CPUE."""
    rng, p, rows = np.random.default_rng(seed), 0.9, []
    for f in np.interp(YEARS, [1981, 2000, 2010, 2020], [0.03, 0.42, 0.1, 0.2]):
        rows.append((f * p * scale, p * rng.lognormal(0, 0.2), p))
        p = (p + 0.5 * p * (1 - p) * min(1, 4 * p) - f * p) * rng.lognormal(0, 0.05)
    catch, index, truth = np.transpose(rows)
    wide = (0.1, 0.9)
    assumptions = Assumptions("medium", None, (0.7, 1), 2000, wide, wide, "cpue")
    return prepare(YEARS, catch, index, assumptions), truth


def evaluate(z, model):
    gradient, work = np.zeros_like(z), np.zeros((WORK_ROWS, len(YEARS)))
    return density(z, model, gradient, work), gradient, work[LOG_P]


def point(seed, scale):
    """Anywhere, across all three walls, with the years of the B/k priors kept plausible."""
    rng = np.random.default_rng(seed)
    states = rng.uniform(-5, 0.2, len(YEARS))
    states[[0, 19, -1]] = rng.uniform(-0.5, -0.2, 3)
    yearly = np.c_[states, rng.normal(np.log(scale / 15), 0.3, len(YEARS))]
    return np.r_[yearly.ravel(), rng.normal([-0.7, np.log(scale), -np.log(scale), 3, 4], 0.1)]


def as_written(prepared, z, log_p):
    """The model of Froese et al. (2021), term by term, in log B/k."""
    normal, p, log_c, s = stats.norm.logpdf, np.exp(log_p), z[1:-5:2], prepared.smoothed
    r, k, q, tau, psi = np.exp(z[-5:])
    low, middle = prepared.ranges["start"][0], np.mean(prepared.ranges["start"])
    log_q = np.log(prepared.q_range("bsm"))
    mean = np.maximum(0.01, p + r * p * (1 - p) * np.minimum(1, 4 * p) - np.exp(log_c) / k)
    theta = np.linspace(0, 1, 20001)[1:-1]
    betas = [stats.beta.pdf(theta, *beta_shapes(*prepared.ranges[n])) for n in ("start", "end")]
    terms = [
        stats.multivariate_normal.logpdf(z[-5:-3], *rk_prior(prepared)),
        normal(log_c, np.log(s), 0.15),
        stats.gamma.logpdf([tau, psi], [4, 2], scale=100) + np.log([tau, psi]),
        normal(log_p[0], np.log(middle), np.hypot(np.log(middle / low) / 4, tau**-0.5)),
        normal(log_p[1:], np.log(mean[:-1]), tau**-0.5),
        [np.log(betas[t != 0] @ np.exp(-5000 * (theta - p[t]) ** 2)) for t in (0, 19, -1)],
        -5000 * np.minimum(0, np.log(p[1:] / 0.011)) ** 2,
        -500 * (np.maximum(0, s - 0.9 * k * p) / 1000) ** 2,
        normal(np.log(prepared.index), np.log(q * k * p), np.sqrt(0.04 + 1 / psi)),
        normal(np.log(q), log_q.mean(), np.ptp(log_q) / 4),
    ]
    return sum(map(np.sum, terms))


@pytest.mark.parametrize("scale", [1e3, 1e5])
def test_density_is_the_written_model_times_the_jacobian(scale):
    prepared = schaefer(1, scale)[0]
    model, gaps = posterior(prepared, "bsm"), []
    for seed in range(4):
        z = point(seed, scale)
        value, _, log_p = evaluate(z, model)
        nudge = np.r_[np.tile([1e-6, 0], len(YEARS)), np.zeros(5)]
        slopes = (evaluate(z + nudge, model)[2] - evaluate(z - nudge, model)[2]) / 2e-6
        gaps.append(value - np.log(slopes).sum() - as_written(prepared, z, log_p))
    assert np.ptp(gaps) < 1e-3


@pytest.mark.parametrize("method", ["cmsy", "bsm"])
@pytest.mark.parametrize("scale", [1e3, 1e5])
def test_gradient_matches_differences(method, scale):
    model, z = posterior(schaefer(1, scale)[0], method), point(5, scale)
    numeric = [
        (evaluate(z + h, model)[0] - evaluate(z - h, model)[0]) / 2e-6
        for h in 1e-6 * np.eye(len(z))
    ]
    assert_allclose(evaluate(z, model)[1], numeric, rtol=1e-4, atol=1e-3)


def test_bsm_intervals_cover_a_known_stock():
    covered = []
    for seed in range(10):
        prepared, truth = schaefer(seed)
        result = sampler.fit(prepared, "bsm", seed)
        assert result.converged and min(result.ess.values()) >= 400
        found, true = result.estimates(), {"r": 0.5, "k": 1e5, "b_over_bmsy": 2 * truth[-1]}
        covered += [found[name].lower < x < found[name].upper for name, x in true.items()]
    assert np.mean(covered) >= 0.85


def test_a_seed_fixes_the_draws():
    prepared = schaefer(1)[0]
    one, same, other = (sampler.fit(prepared, "cmsy", seed).r for seed in (1, 1, 2))
    assert np.array_equal(one, same) and one[0] != other[0]


def test_too_few_draws_are_not_called_converged(monkeypatch):
    monkeypatch.setattr(sampler, "FIRST_DRAWS", 40)
    monkeypatch.setattr(sampler, "MOST_DRAWS", 40)
    assert not sampler.fit(schaefer(1)[0], "bsm").converged


def test_ellipse_point_on_an_exact_ellipse():
    angle, major = np.linspace(0, 6, 50), np.array([-0.6, 0.8])
    cloud = np.outer(major, 0.5 * np.cos(angle)) + np.outer([0.8, 0.6], 0.3 * np.sin(angle))
    assert_allclose(np.log(ellipse_point(*np.exp(cloud + 1))), 1 - 0.2 * major)


def test_effective_size_of_an_autoregression():
    draws = np.random.default_rng(1).standard_normal((4, 20_000))
    for i in range(1, draws.shape[1]):
        draws[:, i] += 0.8 * draws[:, i - 1]
    assert effective_size(draws) == pytest.approx(draws.size * 0.2 / 1.8, rel=0.1)
    assert rhat(draws) < 1.01 < rhat(draws + np.c_[[0, 0, 0, 1]])
    assert rhat(draws * np.c_[[1, 1, 1, 3]]) > 1.05


def test_agreement_with_the_original(reference):
    found = []
    for row, prepared in cases(reference / "cmsy"):
        result = sampler.fit(prepared, row.method.lower(), 1)
        found.append(list(differences(row, result).values()))
        if (row.case, row.method) == ("c08", "BSM"):
            modes = sorted(result.modes, key=lambda mode: mode.k)
            assert_allclose([mode.k for mode in modes], [345e3, 436e3], rtol=0.06)
        assert result.converged == ((row.case, row.method) != ("c08", "BSM"))
    assert (np.median(np.abs(found), axis=0) < [0.03, 0.03, 0.03, 0.05]).all()

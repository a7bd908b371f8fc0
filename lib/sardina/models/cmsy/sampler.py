"""Fitting CMSY or BSM: chains from scattered starts, run until their draws are enough."""

import numpy as np

from sardina.models.cmsy.chain import Chain
from sardina.models.cmsy.model import Fit, Mode, is_enough, rk_prior
from sardina.models.cmsy.posterior import GLOBALS, LOWEST, PROCESS, K, Q, R, posterior
from sardina.models.cmsy.priors import Method, Prepared
from sardina.models.cmsy.series import Array
from sardina.models.mcmc import effective_size, rhat

__all__ = ["fit"]

CHAINS = 4
FIRST_DRAWS = 750
MOST_DRAWS = 12_000


def fit(prepared: Prepared, method: Method, seed: int = 0) -> Fit:
    """Sample the posterior. The result says whether the chains converged."""
    model, rng = posterior(prepared, method), np.random.default_rng(seed)
    chains = [Chain(model, _start(prepared, method, i, rng), rng) for i in range(CHAINS)]
    for chain in chains:
        chain.warm_up()
    draws = np.array([chain.draw(FIRST_DRAWS) for chain in chains])
    while True:
        watched = {
            "r": np.exp(draws[..., R]),
            "k": np.exp(draws[..., K]),
            "last_depletion": np.exp(draws[..., -GLOBALS - 2]),
            "process_sd": np.exp(-draws[..., PROCESS] / 2),
        }
        ess = {name: effective_size(x) for name, x in watched.items() if name != "process_sd"}
        rhats = {name: rhat(x) for name, x in watched.items()}
        size = draws.shape[1]
        if is_enough(ess, rhats) or size >= MOST_DRAWS:
            break
        for chain in chains:
            chain.tune(size // 4)
        draws = np.concatenate([draws, [chain.draw(size) for chain in chains]], axis=1)
    values = np.exp(draws[:, :: max(1, size // (2 * FIRST_DRAWS))].reshape(-1, draws.shape[2]))
    r, k, sd = values[:, R], values[:, K], values[:, PROCESS] ** -0.5
    depletion, catch = values[:, :-GLOBALS:2], values[:, 1:-GLOBALS:2]
    p = depletion[:, -1]
    expected = np.maximum(p + r * p * (1 - p) * np.minimum(1, 4 * p) - catch[:, -1] / k, LOWEST)
    following = expected * np.exp(sd * rng.standard_normal(len(p)))
    modes = _modes(watched)
    return Fit(
        prepared, method, r, k, values[:, Q], sd, depletion, catch, following, ess, rhats, modes
    )


def _start(prepared: Prepared, method: Method, chain: int, rng: np.random.Generator) -> Array:
    """A path through the B/k priors. Every other BSM chain starts by tracking the index."""
    mean, covariance = rk_prior(prepared)
    log_r, log_k = mean + np.linalg.cholesky(covariance) @ rng.standard_normal(2)
    log_k = max(log_k, np.log(2 * prepared.smoothed.max()))
    years = prepared.years
    marked = [years[0], prepared.intermediate_year, years[-1]]
    levels = [np.mean(prepared.ranges[name]) for name in ("start", "intermediate", "end")]
    log_p, sd = np.log(np.interp(years, marked, levels)), 0.1
    log_q = np.log(prepared.q_range(method)).mean()
    if method == "bsm":
        seen = np.isfinite(prepared.index)
        gap = np.log(prepared.index[seen]) - log_k - log_p[seen]
        if prepared.assumptions.index_type == "cpue":
            log_q = gap.mean()
        if chain % 2:
            log_p, sd = log_p + np.interp(years, years[seen], gap - gap.mean()), 0.4
    lowest = np.maximum(np.log(1.5 * prepared.smoothed) - log_k, np.log(0.02))
    yearly = np.c_[np.clip(log_p, lowest, 0), np.log(prepared.smoothed)]
    return np.r_[yearly.ravel(), log_r, log_k, log_q, -2 * np.log(sd), np.log(100)]


def _modes(watched: dict[str, Array]) -> tuple[Mode, ...]:
    """Group the chains. Two part when the central 80% of their draws of anything do not meet."""
    low, high = np.quantile(list(watched.values()), [0.1, 0.9], axis=2)
    groups: list[list[int]] = []
    for i in range(CHAINS):
        meets = ((low[:, [i]] <= high) & (low <= high[:, [i]])).all(axis=0)
        home = next((group for group in groups if meets[group].any()), None)
        if home is None:
            groups.append([i])
        else:
            home.append(i)
    return tuple(
        Mode(len(group), *(float(np.median(x[group])) for x in watched.values()))
        for group in sorted(groups, key=len, reverse=True)
    )

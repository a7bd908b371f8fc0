"""How much of an outcome's spread comes from each uncertain input."""

from collections.abc import Callable, Mapping
from dataclasses import dataclass

import numpy as np
from numpy.typing import NDArray

Floats = NDArray[np.float64]
REPLICATES = 8


def varies(outcomes: Floats) -> NDArray[np.bool_]:
    """Whether each row varies by more than round-off, which a quota that is met does not."""
    return np.asarray(np.ptp(outcomes, axis=-1) > 1e-7 * np.abs(outcomes).max(axis=-1))


def rank_correlations(inputs: Floats, outcomes: Floats) -> Floats:
    """Spearman's correlation of each outcome (rows) with each input (columns).

    Both arguments have the draws along their second axis. A constant outcome gives NaN.
    """
    from scipy.stats import rankdata

    def standard(rows: Floats) -> Floats:
        # Values equal but for round-off are ties. Otherwise their order would be noise.
        size = np.abs(rows).max(axis=1, keepdims=True)
        ranks = rankdata((rows / np.where(size > 0, size, 1)).astype(np.float32), axis=1)
        ranks -= ranks.mean(axis=1, keepdims=True)
        length = np.sqrt((ranks**2).sum(axis=1))
        return np.asarray(ranks / np.where(varies(rows) & (length > 0), length, np.nan)[:, None])

    return np.asarray(np.einsum("on,in->oi", standard(outcomes), standard(inputs)))


def variance_shares(correlations: Floats) -> Floats:
    """Squared rank correlations, scaled to sum to one over the inputs (the last axis)."""
    total = (correlations**2).sum(axis=-1, keepdims=True)
    return np.asarray(correlations**2 / np.where(total > 0, total, np.nan))


@dataclass(frozen=True)
class Sobol:
    """Indices by outcome (rows) and input (columns), with the half-widths of 95% intervals.

    Estimates are not forced between 0 and 1. They are NaN for an outcome that does not vary.
    """

    first: Floats
    first_error: Floats
    total: Floats
    total_error: Floats


def sobol_indices(
    model: Callable[[Mapping[str, Floats]], Floats], widths: Mapping[str, int], base: int, seed: int
) -> Sobol:
    """First-order and total indices of ``model``, whose result is outcomes by draws.

    The model gets, for each input, uniform numbers of shape (draws, its width); an input wider
    than one, such as a series of yearly errors, counts as one. ``base`` is a power of two. The
    intervals come from `REPLICATES` independently scrambled Sobol sequences, since the points of
    one sequence are not independent and cannot be bootstrapped.
    """
    from scipy import stats

    rng, cuts = np.random.default_rng(seed), np.cumsum(list(widths.values()))
    replicates = []
    for _ in range(REPLICATES):
        points = stats.qmc.Sobol(2 * int(cuts[-1]), rng=rng).random(base)
        a, b = (
            dict(zip(widths, np.hsplit(half, cuts[:-1]), strict=True))
            for half in np.hsplit(points, 2)
        )
        designs = [a, b, *(a | {name: b[name]} for name in widths)]
        stacked = model({name: np.vstack([d[name] for d in designs]) for name in widths})
        runs = stacked.reshape(len(stacked), len(designs), base).swapaxes(0, 1)
        # SciPy cannot take one outcome of one input, so every outcome is passed twice.
        twice = np.concatenate([runs, runs], axis=1)
        with np.errstate(invalid="ignore", divide="ignore"):
            found = stats.sobol_indices(
                func={"f_A": twice[0], "f_B": twice[1], "f_AB": twice[2:]}, n=base
            )
        both = np.reshape([found.first_order, found.total_order], (2, -1, len(widths)))
        moving = varies(np.hstack([runs[0], runs[1]]))
        replicates.append(np.where(moving[:, None], both[:, : len(stacked)], np.nan))
    mean = np.mean(replicates, axis=0)
    error = stats.t.ppf(0.975, REPLICATES - 1) * np.std(replicates, axis=0, ddof=1)
    error /= np.sqrt(REPLICATES)
    return Sobol(mean[0], error[0], mean[1], error[1])

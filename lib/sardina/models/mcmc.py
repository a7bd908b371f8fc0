"""Whether Markov chains agree, and how many independent draws they are worth.

Both measures are the rank-normalised, split ones of Vehtari et al. (2021). Draws are (chain, draw).
"""

import numpy as np
from numpy.typing import NDArray
from scipy.special import ndtri

Array = NDArray[np.float64]


def rhat(draws: Array) -> float:
    """The larger of the R-hats of location and of spread; 1 when the chains agree."""
    folded = np.abs(draws - np.median(draws))
    ratios = [pooled / within for within, pooled in map(_variances, map(_scores, (draws, folded)))]
    return float(np.sqrt(max(ratios)))


def effective_size(draws: Array) -> float:
    """The bulk effective sample size, by Geyer's initial monotone sequence."""
    scores = _scores(draws)
    n = scores.shape[1]
    within, pooled = _variances(scores)
    spectrum = np.fft.rfft(scores - scores.mean(axis=1, keepdims=True), 2 * n)
    covariance = np.fft.irfft(np.abs(spectrum) ** 2)[:, :n].mean(axis=0) / (n - 1)
    correlation = 1 - (within - covariance) / pooled
    pairs = correlation[: n - n % 2].reshape(-1, 2).sum(axis=1)
    time = 2 * np.maximum(np.minimum.accumulate(pairs), 0).sum() - 1
    return float(scores.size / max(time, 1.0))


def _scores(draws: Array) -> Array:
    """Normal scores of the ranks, with each chain cut in two."""
    half = draws.shape[1] // 2
    split = np.concatenate([draws[:, :half], draws[:, -half:]])
    _, position, counts = np.unique(split, return_inverse=True, return_counts=True)
    ranks = np.cumsum(counts) - (counts - 1) / 2
    return ndtri((ranks - 0.375) / (split.size + 0.25))[position].reshape(split.shape)


def _variances(chains: Array) -> tuple[float, float]:
    within = max(float(chains.var(axis=1, ddof=1).mean()), 1e-12)
    return within, within * (1 - 1 / chains.shape[1]) + float(chains.mean(axis=1).var(ddof=1))

"""The length-age key: from catch at length to catch at age or stage."""

from dataclasses import dataclass

import numpy as np
from numpy.typing import NDArray
from scipy.special import log_ndtr, softmax

Array = NDArray[np.float64]


def class_edges(midpoints: Array) -> Array:
    """The limits of equal classes. Midpoints alone do not fix those of unequal ones."""
    steps = np.diff(midpoints)
    if not len(steps) or not np.allclose(steps, steps.mean(), rtol=1e-3):
        raise ValueError("The midpoints are not two or more, evenly spaced.")
    return np.append(midpoints - steps.mean() / 2, midpoints[-1] + steps.mean() / 2)


@dataclass(frozen=True, eq=False)
class Key:
    """Normal lengths at each age."""

    ages: NDArray[np.int64]
    mean: Array
    sd: Array

    def density(self, lengths: Array) -> Array:
        """The normal density, by length and age."""
        z = (lengths[:, None] - self.mean) / self.sd
        return np.asarray(np.exp(-z * z / 2) / (self.sd * np.sqrt(2 * np.pi)))

    def log_probability(self, edges: Array) -> Array:
        """ln P(class | age), accurate far into both tails. The two end classes are open."""
        z = (np.r_[-np.inf, edges[1:-1], np.inf][:, None] - self.mean) / self.sd
        low, high = np.minimum(z[:-1], -z[1:]), np.minimum(z[1:], -z[:-1])
        return np.asarray(log_ndtr(high) + np.log(-np.expm1(log_ndtr(low) - log_ndtr(high))))


@dataclass(frozen=True, eq=False)
class Aged:
    """Catch by year and age, and whether each year's shares of the ages settled."""

    catch: Array
    settled: NDArray[np.bool_]


def age_catch(key: Key, edges: Array, catch: Array, fit_shares: bool = True) -> Aged:
    """Share each length class among the ages by Bayes' rule, which keeps every fish.

    The ages are equally common beforehand, or, with ``fit_shares``, as common as makes each year's
    lengths most likely (by expectation-maximisation). A year with a NaN stays NaN.
    """
    chance = softmax(key.log_probability(edges), axis=1)
    total = catch.sum(axis=1, keepdims=True)
    lengths = np.nan_to_num(catch / np.where(total > 0, total, 1))
    lengths[np.isnan(total[:, 0])] = 0
    shares, step = lengths @ chance, np.zeros(len(catch))
    for _ in range(5000 if fit_shares else 0):
        new = shares * ((lengths / np.maximum(shares @ chance.T, 1e-300)) @ chance)
        shares, step = new, np.abs(new - shares).max(axis=1)
        if step.max() < 1e-9:
            break
    return Aged(shares * total, step < 1e-5)


def stage_shares(ages: NDArray[np.int64], starts: Array) -> Array:
    """The part of each year of age spent in each stage. The first and last stages are open."""
    limits = np.r_[-np.inf, starts[1:], np.inf]
    return np.diff(np.clip(limits - ages[:, None], 0, 1), axis=1)

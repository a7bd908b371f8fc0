"""Shepherd's (1987) matrix of growth between length classes."""

import numpy as np
from numpy.typing import NDArray
from scipy.special import ndtr

Array = NDArray[np.float64]


def length_before(length: Array, l_inf: float, k: float) -> Array:
    """The length a year earlier. Fish above L∞ neither grow nor shrink."""
    return np.minimum(length, l_inf - (l_inf - length) * np.exp(k))


def growth_matrix(edges: Array, l_inf: float, k: float, cv: float = 0.0) -> Array:
    """The share of each class (column) that is in each class (row) a year later.

    Fish are spread evenly within a class, classes may differ in width, and the last one keeps the
    fish that outgrow it, so that every column sums to one. With `cv`, growth has the normal
    scatter that keeps that coefficient of variation in length at age; a fish may then step down.
    """
    if len(edges) < 2 or (np.diff(edges) <= 0).any():
        raise ValueError("The edges of the length classes must rise.")
    if cv > 0:
        now = edges[:-1] + np.diff(edges) * np.linspace(0.025, 0.975, 20)[:, None]
        mean = l_inf - (l_inf - now) * np.exp(-k)
        sd = cv * np.sqrt(mean**2 - (now * np.exp(-k)) ** 2)
        limits = np.array([-np.inf, *edges[1:-1], np.inf])[:, None, None]
        return np.diff(ndtr((limits - mean) / sd).mean(axis=1), axis=0)
    before = np.append(length_before(edges[:-1], l_inf, k), np.inf)
    below = np.clip((before[:, None] - edges[:-1]) / np.diff(edges), 0, 1)
    return np.diff(below, axis=0)

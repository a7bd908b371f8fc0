"""What any projection matrix implies in the long run."""

from dataclasses import dataclass

import numpy as np
from numpy.typing import ArrayLike

from sardina.models.matrix.cycle import Floats


@dataclass(frozen=True)
class Analysis:
    """``growth`` is λ per step. ``stable`` sums to 1, and the first stage's ``value`` is 1."""

    matrix: Floats
    growth: float
    stable: Floats
    value: Floats

    @property
    def sensitivity(self) -> Floats:
        """The change in λ per unit change in each entry."""
        return np.asarray(np.outer(self.value, self.stable) / (self.value @ self.stable))

    @property
    def elasticity(self) -> Floats:
        """The same in proportions. They sum to 1."""
        return self.sensitivity * self.matrix / self.growth


def analyse(matrix: ArrayLike) -> Analysis:
    """The dominant eigenvalue and eigenvectors of a matrix in which every stage leads to all."""
    a = np.asarray(matrix, dtype=float)
    if a.ndim != 2 or a.shape[0] != a.shape[1] or not np.all(np.isfinite(a) & (a >= 0)):
        raise ValueError("A projection matrix must be square, finite and not negative.")
    if not np.linalg.matrix_power((a > 0) | np.eye(len(a), dtype=bool), len(a)).all():
        raise ValueError("Every stage must lead to every other.")
    growth, stable = _dominant(a)
    value = _dominant(a.T)[1]
    return Analysis(a, growth, stable / stable.sum(), value / value[0])


def _dominant(a: Floats) -> tuple[float, Floats]:
    roots, vectors = np.linalg.eig(a)
    i = roots.real.argmax()  # in a periodic life cycle, other roots have the same modulus
    return float(roots[i].real), np.abs(vectors[:, i])

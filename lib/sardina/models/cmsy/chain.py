"""One Hamiltonian Monte Carlo chain, whose metric is the posterior's mean curvature."""

from math import exp

import numpy as np

from sardina.models.cmsy.posterior import (
    GLOBALS,
    LOG_P,
    WORK_ROWS,
    K,
    Posterior,
    R,
    add_curvature,
    density,
)
from sardina.models.cmsy.series import Array
from sardina.models.jit import kernel

WINDOWS = (4, 4, 8, 8, 16, 30, 60, 100)
_ACCEPTANCE = 0.8
_MOST_STEPS = 200


class Chain:
    """A chain's position and tuning. Draws are points with log B/k in place of the states."""

    def __init__(self, model: Posterior, start: Array, rng: np.random.Generator) -> None:
        self._model, self._z, self._rng = model, start, rng
        self._step, self._length = 0.1, 1.5
        work, curvature = np.zeros((WORK_ROWS, len(model.log_catch))), self._blank()
        density(start, model, np.zeros_like(start), work)
        add_curvature(start, model, work, curvature)
        self._factor = _factorise(curvature)

    def warm_up(self) -> None:
        for size in WINDOWS:
            self.tune(size)

    def tune(self, size: int) -> None:
        """Take the metric and the trajectory's length from a stretch of draws, then the step."""
        curvature = self._blank()
        draws = self._advance(size, 0.5, curvature)
        self._factor = _factorise(curvature / size)
        if size >= WINDOWS[-2]:
            # Along a curved ridge the posterior is wider than the mean curvature says.
            watched = [R, K, -GLOBALS - 2]
            unit = np.eye(len(self._z))[watched]
            expected = np.array([_whiten(self._factor, row, row) @ row for row in unit])
            self._length = 2.4 * max(1, np.sqrt(draws[:, watched].var(axis=0) / expected).max())
        if size >= WINDOWS[-1]:
            self._advance(size // 3, 0.15, np.empty((0, 0)))

    def draw(self, size: int) -> Array:
        return self._advance(size, 0.0, np.empty((0, 0)))

    def _blank(self) -> Array:
        return np.zeros((len(self._z), len(self._z)))

    def _advance(self, size: int, gain: float, curvature: Array) -> Array:
        normals, uniforms = (
            self._rng.standard_normal((size, len(self._z))),
            self._rng.random((size, 3)),
        )
        tuning = self._step, self._length, gain
        self._step = _hmc(self._z, self._model, self._factor, *tuning, normals, uniforms, curvature)
        return normals


@kernel
def _factorise(matrix: Array) -> Array:
    """The Cholesky factor by column: 1/diagonal, two entries below it, and the border's."""
    d = len(matrix)
    factor = np.zeros((d, 3 + GLOBALS))
    rows = np.zeros(2 + GLOBALS, np.int64)
    for j in range(d):
        factor[j, 0] = max(matrix[j, j], 1e-6) ** -0.5
        for a in range(2 + GLOBALS):
            rows[a] = j + 1 + a if a < 2 else d - GLOBALS + a - 2
            if j < rows[a] < (d - GLOBALS if a < 2 else d):
                factor[j, a + 1] = matrix[rows[a], j] * factor[j, 0]
            else:
                rows[a] = j
        for a in range(2 + GLOBALS):
            for b in range(2 + GLOBALS):
                matrix[rows[a], rows[b]] -= factor[j, a + 1] * factor[j, b + 1]
    return factor


@kernel(fastmath=True)
def _whiten(factor: Array, gradient: Array, out: Array) -> Array:
    """Solve L·out = gradient."""
    band = len(out) - GLOBALS
    last = before = 0.0
    for j in range(band):
        # For the first two columns the factor's last rows are read, and multiplied by zero.
        out[j] = (gradient[j] - factor[j - 2, 2] * before - factor[j - 1, 1] * last) * factor[j, 0]
        before, last = last, out[j]
    for g in range(GLOBALS):
        rest = gradient[band + g]
        for j in range(band + g):
            rest -= factor[j, 3 + g] * out[j]
        out[band + g] = rest * factor[band + g, 0]
    return out


@kernel(fastmath=True)
def _colour(factor: Array, momentum: Array, out: Array) -> None:
    """Solve Lᵀ·out = momentum."""
    band = len(out) - GLOBALS
    last = before = 0.0
    for j in range(len(out) - 1, -1, -1):
        rest = momentum[j]
        for g in range(GLOBALS):
            rest -= factor[j, 3 + g] * out[band + g]
        out[j] = (rest - factor[j, 2] * before - factor[j, 1] * last) * factor[j, 0]
        before, last = last, out[j]


@kernel
def _hmc(
    z: Array,
    model: Posterior,
    factor: Array,
    step: float,
    length: float,
    gain: float,
    draws: Array,
    uniforms: Array,
    curvature: Array,
) -> float:
    """Move ``z``, overwriting each row of momenta in ``draws`` with a draw. Returns the step."""
    d, n = len(z), len(model.log_catch)
    work, gradient = np.zeros((WORK_ROWS, n)), np.zeros(d)
    trial, force, velocity = np.zeros(d), np.zeros(d), np.zeros(d)
    for i in range(len(draws)):
        momentum = draws[i]
        energy = -density(z, model, gradient, work)
        _whiten(factor, gradient, force)
        for j in range(d):
            trial[j] = z[j]
            energy += momentum[j] ** 2 / 2
        # Now and then a much shorter step lets the chain out of a narrow place.
        size = step * min(0.5 + 0.7 * uniforms[i, 0], 0.05 + 4 * uniforms[i, 0])
        steps = min(int(length * (0.3 + 0.7 * uniforms[i, 1]) / max(size, step / 2)), _MOST_STEPS)
        for _ in range(steps + 1):
            for j in range(d):
                momentum[j] += size / 2 * force[j]
            _colour(factor, momentum, velocity)
            for j in range(d):
                trial[j] += size * velocity[j]
            change = density(trial, model, gradient, work) + energy
            if not np.isfinite(change):
                break
            _whiten(factor, gradient, force)
            for j in range(d):
                momentum[j] += size / 2 * force[j]
                change -= momentum[j] ** 2 / 2
            if change < -1000:
                break
        chance = exp(min(change, 0.0)) if np.isfinite(change) else 0.0
        if uniforms[i, 2] < chance:
            for j in range(d):
                z[j] = trial[j]
        else:
            density(z, model, gradient, work)
        step = min(step * exp(gain * (chance - _ACCEPTANCE)), 1.0)
        if len(curvature):
            add_curvature(z, model, work, curvature)
        for j in range(d):
            draws[i, j] = work[LOG_P, j // 2] if j < 2 * n and j % 2 == 0 else z[j]
    return step

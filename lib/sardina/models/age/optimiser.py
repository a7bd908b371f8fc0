"""Minimising a penalised likelihood within bounds, in phases, and its curvature at the minimum.

As in AD Model Builder (Fournier et al. 2012), a sine maps each free variable into its bounds and a
faint barrier keeps it off them. The search is BFGS, restarted now and then from the Hessian, which
comes from differences of the exact gradient.
"""

from collections.abc import Callable
from dataclasses import dataclass
from math import cos, log, sin, sqrt

import numpy as np
from numpy.typing import NDArray
from scipy.linalg import lapack

from sardina.models.age.population import Array
from sardina.models.jit import kernel

# The value at some parameters. It fills its second argument with the gradient.
Objective = Callable[[Array, Array], float]

GRADIENT_LIMIT = 1e-3
_BARRIER = 1e-6
_STEP = 1e-6
_ROUNDS = 30


@dataclass(frozen=True, eq=False)
class Parameters:
    """A parameter is estimated from the stage given by its phase, and never if that is negative."""

    names: tuple[str, ...]
    start: Array
    lower: Array
    upper: Array
    phase: NDArray[np.int64]

    @property
    def stages(self) -> list[int]:
        return sorted({max(int(phase), 1) for phase in self.phase if phase >= 0}) or [1]

    def active(self, stage: int) -> NDArray[np.bool_]:
        return (self.phase >= 0) & (self.phase <= stage)


@dataclass(frozen=True, eq=False)
class Optimum:
    """Where a search ended. ``gradient`` is the largest derivative by a free variable.

    ``root`` times its transpose is the free variables' covariance, and ``errors`` are the
    outputs' standard errors. Both are None unless the Hessian was positive definite.
    """

    parameters: Parameters
    values: Array
    objective: float
    gradient: float
    evaluations: int
    root: Array | None = None
    errors: Array | None = None

    @property
    def stationary(self) -> bool:
        return bool(np.isfinite(self.objective) and self.gradient <= GRADIENT_LIMIT)

    @property
    def converged(self) -> bool:
        return self.stationary and self.root is not None

    @property
    def on_bounds(self) -> list[str]:
        """The estimated parameters within a ten-thousandth of their range of a bound."""
        p = self.parameters
        near = np.minimum(self.values - p.lower, p.upper - self.values) < 1e-4 * (p.upper - p.lower)
        return [p.names[i] for i in np.flatnonzero(near & (p.phase >= 0))]

    def draws(self, size: int, rng: np.random.Generator) -> Array:
        """Parameters from the normal approximation of the free variables; none without it."""
        if self.root is None:
            return np.empty((0, len(self.values)))
        p, free = self.parameters, self.parameters.phase >= 0
        middle, half = (p.upper + p.lower)[free] / 2, (p.upper - p.lower)[free] / 2
        angle = np.arcsin(np.clip((self.values[free] - middle) / half, -1, 1))
        noise = rng.standard_normal((size, len(angle))) @ self.root.T
        draws = np.tile(self.values, (size, 1))
        draws[:, free] = middle + half * np.sin(angle + noise / half)
        return draws


def minimise(
    parameters: Parameters,
    objective: Callable[[int], Objective],
    start: Array | None = None,
    outputs: Callable[[], Array] | None = None,
) -> Optimum:
    """Minimise ``objective(stage)`` stage by stage, or the last stage alone from a ``start``.

    ``outputs`` gives derived quantities as of the objective's latest call. With it come the
    Hessian and the delta method's standard errors.
    """
    stages = parameters.stages if start is None else parameters.stages[-1:]
    values, evaluations = (parameters.start if start is None else start).astype(float), 0
    for stage in stages:
        search = _Search(objective(stage), parameters, parameters.active(stage), values)
        search.run(1e-5 if stage == stages[-1] else 0.1)
        evaluations += search.evaluations
    root = errors = None
    if outputs is not None and np.isfinite(search.value) and len(search.x):
        hessian, jacobian = search.curvature(outputs)
        if (root := _inverse_root(hessian)) is not None:
            errors = np.linalg.norm(jacobian.T @ root, axis=1)
    search.evaluate(search.x, search.gradient)
    value = search.objective(values, np.zeros_like(values))
    steepest = float(np.abs(search.gradient).max(initial=0))
    return Optimum(parameters, values, value, steepest, evaluations, root, errors)


class _Search:
    """One stage. It moves ``values`` in place."""

    def __init__(
        self, objective: Objective, p: Parameters, active: NDArray[np.bool_], values: Array
    ) -> None:
        self.objective, self.evaluations = objective, 0
        self._values, self._slopes, self._at = values, np.zeros_like(values), np.flatnonzero(active)
        self._middle = (p.upper + p.lower)[active] / 2
        self._half = (p.upper - p.lower)[active] / 2
        inside = np.clip((values[active] - self._middle) / self._half, -1 + 1e-9, 1 - 1e-9)
        edge = np.abs(inside) >= 1 - 1e-9
        self.x = self._half * np.arcsin(np.where(edge, 0.998 * inside, inside))
        self.gradient = np.zeros_like(self.x)
        self.value = self.evaluate(self.x, self.gradient)

    def evaluate(self, x: Array, gradient: Array) -> float:
        self.evaluations += 1
        _to_values(x, self._at, self._middle, self._half, self._values)
        value = self.objective(self._values, self._slopes)
        return value + _to_gradient(x, self._at, self._half, self._slopes, gradient)

    def curvature(self, outputs: Callable[[], Array] | None = None) -> tuple[Array, Array]:
        """The Hessian by forward differences, or by central ones with the outputs' Jacobian."""
        n, x = len(self.x), self.x.copy()
        ahead, behind, changes = np.zeros((n, n)), np.tile(self.gradient, (n, 1)), []
        step = _STEP if outputs is None else 10 * _STEP
        for i in range(n):
            x[i] += step
            self.evaluate(x, ahead[i])
            if outputs is not None:
                above = outputs()
                x[i] -= 2 * step
                self.evaluate(x, behind[i])
                changes.append(above - outputs())
            x[i] = self.x[i]
        width = step if outputs is None else 2 * step
        hessian = (ahead - behind) / width
        return (hessian + hessian.T) / 2, np.array(changes) / width

    def run(self, tolerance: float) -> None:
        for _ in range(_ROUNDS if len(self.x) and np.isfinite(self.value) else 0):
            before = self.value
            if self._bfgs(self._preconditioner(), tolerance) or before - self.value < 1e-10:
                break
        self.evaluate(self.x, self.gradient)

    def _preconditioner(self) -> Array:
        """The inverse Hessian, damped until it is positive definite and its step is modest."""
        hessian = np.nan_to_num(self.curvature()[0], posinf=0, neginf=0)
        diagonal = np.diag(np.abs(np.diag(hessian)) + np.abs(self.gradient) + 1e-8)
        hessian += np.diag(np.abs(self.gradient) / 10)
        for damping in (0, *10.0 ** np.arange(-6, 4)):
            if _inverse_root(hessian + damping * diagonal) is not None:
                root = _inverse_root(hessian + 2 * damping * diagonal)
                if root is not None:
                    return root @ root.T
        return np.diag(1 / np.diag(diagonal))

    def _bfgs(self, inverse: Array, tolerance: float) -> bool:
        """Whether the gradient fell below the tolerance before the next Hessian was due."""
        x, gradient, direction = (np.zeros_like(self.x) for _ in range(3))
        for _ in range(40 + len(x) // 2):
            slope, reach, steepest = _direction(inverse, self.gradient, direction)
            if steepest <= tolerance:
                return True
            if not slope < 0:
                return False
            length = min(1.0, 2 / reach)
            for _ in range(25):
                np.add(self.x, length * direction, out=x)
                rise = (value := self.evaluate(x, gradient)) - self.value
                # Close to the minimum the change in value is lost in rounding.
                if rise <= 1e-4 * length * slope + 1e-14 * abs(self.value):
                    break
                fitted = -slope * length / (2 * (rise - slope * length)) if rise < np.inf else 0
                length *= min(max(fitted, 0.1), 0.5)
            else:
                return False
            _update(inverse, self.x, x, self.gradient, gradient)
            self.value = value
        return False


def _inverse_root(matrix: Array) -> Array | None:
    if not np.isfinite(matrix).all():
        return None
    factor, failed = lapack.dpotrf(matrix)
    return None if failed else lapack.dtrtri(factor)[0]


@kernel
def _to_values(x: Array, at: Array, middle: Array, half: Array, values: Array) -> None:
    for i in range(len(x)):
        values[at[i]] = middle[i] + half[i] * sin(x[i] / half[i])


@kernel
def _to_gradient(x: Array, at: Array, half: Array, slopes: Array, gradient: Array) -> float:
    """Fill the gradient by the free variables, and return the barrier."""
    barrier = 0.0
    for i in range(len(x)):
        s, c = sin(x[i] / half[i]), cos(x[i] / half[i])
        room = c * c + 1e-12
        barrier -= _BARRIER * log(room) / (2 * half[i])
        gradient[i] = c * (slopes[at[i]] + _BARRIER * s / (room * half[i] ** 2))
        if not np.isfinite(gradient[i]):
            return np.inf
    return barrier


@kernel(fastmath={"reassoc", "contract"})
def _direction(inverse: Array, gradient: Array, direction: Array) -> tuple[float, float, float]:
    slope = reach = steepest = 0.0
    for i in range(len(gradient)):
        total = 0.0
        for j in range(len(gradient)):
            total -= inverse[i, j] * gradient[j]
        direction[i] = total
        slope += total * gradient[i]
        reach, steepest = max(reach, abs(total)), max(steepest, abs(gradient[i]))
    return slope, reach, steepest


@kernel(fastmath={"reassoc", "contract"})
def _update(inverse: Array, x: Array, new_x: Array, gradient: Array, new_gradient: Array) -> None:
    """BFGS's update of the inverse Hessian; then the new point replaces the old."""
    step, change, bent = new_x - x, new_gradient - gradient, np.zeros(len(x))
    curvature = -_direction(inverse, change, bent)[0]
    along = (step * change).sum()
    if along > 1e-12 * sqrt((step * step).sum() * (change * change).sum()):
        scale = (1 + curvature / along) / along
        for i in range(len(x)):
            first, second = scale * step[i] + bent[i] / along, step[i] / along
            for j in range(len(x)):
                inverse[i, j] += first * step[j] + second * bent[j]
    for i in range(len(x)):
        x[i], gradient[i] = new_x[i], new_gradient[i]

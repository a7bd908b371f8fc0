"""q by length class from successive seasons of catch per unit of effort (CPUE)."""

from collections.abc import Sequence
from dataclasses import dataclass, replace
from functools import cached_property

import numpy as np
from numpy.typing import NDArray

from sardina.models.catchability.transition import Array, growth_matrix, length_before

F_RANGE = (1e-3, 10.0)  # of q times the mean effort; the floor keeps survival under exp(−M)
WIDEST = np.log(2) / 1.96  # a determined q has a 95% interval within a factor of two
TRACE = 1e-3  # a smaller share of a class does not link it to another
TIE_BREAK = 0.01  # of the q that fit equally well, take the flattest


@dataclass(frozen=True)
class Seasons:
    """CPUE in numbers, by season (row) and length class (column), with what links the seasons.

    With `is_catch`, CPUE is a whole season's catch over its effort, and follows the catch equation.
    Otherwise CPUE over selectivity is taken as an index of the numbers at the season's start.
    """

    years: NDArray[np.int64]
    edges: Array
    cpue: Array
    effort: Array
    m: Array
    selectivity: Array
    l_inf: float
    k: float
    is_catch: bool = False
    recruit_length: float = 0.0
    length_cv: float = 0.0

    @property
    def lengths(self) -> Array:
        return (self.edges[:-1] + self.edges[1:]) / 2

    @cached_property
    def growth(self) -> Array:
        return growth_matrix(self.edges, self.l_inf, self.k, self.length_cv)

    @property
    def pairs(self) -> list[int]:
        """The rows that the next season follows, with fish in both and the effort needed."""
        fish, fished = self.cpue.sum(axis=1) > 0, self.effort > 0
        usable = (np.diff(self.years) == 1) & fish[:-1] & fish[1:] & fished[:-1]
        return np.flatnonzero(usable & fished[1:] if self.is_catch else usable).tolist()

    def free_of_recruits(self, row: int) -> NDArray[np.bool_]:
        """The next season's classes whose fish were all long enough to be seen in this one."""
        smallest = self.edges[np.argmax(self.cpue[row] > 0)]
        lower = self.edges[:-1]
        seen = length_before(lower, self.l_inf, self.k) >= smallest - 1e-9
        return seen & (lower >= self.recruit_length - 1e-9)


@dataclass(frozen=True)
class Estimate:
    """q of each class with its 95% interval, which is NaN unless the flag is `determined`.

    The other flags are no_catch and among_recruits (q is NaN too), at_bound, undetermined and
    not_converged. `sigma` is the log error behind the intervals.
    """

    q: Array
    lower: Array
    upper: Array
    flags: NDArray[np.str_]
    sigma: float
    equations: int

    @property
    def determined(self) -> NDArray[np.bool_]:
        return np.asarray(self.flags == "determined")


def visibility(data: Seasons, q: Array, effort: Array) -> tuple[Array, Array]:
    """CPUE per fish alive at the season's start, and the slope of its log against ln q."""
    f = q * data.selectivity * effort
    if not data.is_catch:
        return np.broadcast_to(data.selectivity, f.shape), np.zeros_like(f)
    z = f + data.m
    dead = -np.expm1(-z)
    return q * data.selectivity * dead / z, 1 + f * ((1 - dead) / dead - 1 / z)


def project(data: Seasons, row: int, q: Array) -> Array:
    """The CPUE that the survivors of a season give in the next one, without recruits."""
    return np.asarray(_project(data, np.array([row]), q)[0][0])


def estimate_q(
    data: Seasons,
    rows: Sequence[int] | None = None,
    *,
    smoothing: float = 0.0,
    noise: float = 0.2,
    common: bool = False,
) -> Estimate:
    """Least squares on log CPUE, pooled over the pairs of seasons that start at `rows`.

    `smoothing` penalises bends in ln q, and `common` fits one q to all classes. The log error is
    that of the residuals, and at least `noise`. Flags and intervals rest on the data alone:
    smoothing never makes a class determined.
    """
    from scipy.optimize import least_squares

    at = np.array(data.pairs if rows is None else rows)
    n, effort = len(data.lengths), data.effort[at].mean()
    observed, caught = data.cpue[at + 1], data.cpue[at] > 0
    clear = np.array([data.free_of_recruits(row) for row in at])
    used = clear & (caught @ data.growth.T > TRACE)
    # A hundredth of the mean CPUE lets an empty class count without ruling the fit.
    floor = 0.01 * observed.mean(axis=1, keepdims=True)
    design = np.ones((n, 1)) if common else np.eye(n)
    slope = np.diff(design, axis=0) / np.diff(data.lengths)[:, None]
    penalty = np.vstack([TIE_BREAK * slope, smoothing * np.diff(slope, axis=0)])

    def misfit(x: Array) -> tuple[Array, Array]:
        expected, slopes = _project(data, at, np.exp(design @ x) / effort)
        residuals = np.log((expected + floor) / (observed + floor))
        return residuals[used], (slopes / (expected + floor)[..., None])[used] @ design

    low, high = np.log(F_RANGE)
    levels = np.linspace(low, high, 12)[1:-1]
    starts = [np.full(design.shape[1], level) for level in levels]
    fit = least_squares(
        lambda x: np.append(misfit(x)[0], penalty @ x),
        min(starts, key=lambda x: float(np.sum(misfit(x)[0] ** 2))),
        lambda x: np.vstack([misfit(x)[1], penalty]),
        bounds=(low, high),
        max_nfev=500,
    )
    residuals, jacobian = misfit(fit.x)
    spare = len(residuals) - (np.linalg.matrix_rank(jacobian) if len(residuals) else 0)
    sigma = max(noise, float(np.sqrt(residuals @ residuals / spare)) if spare > 0 else 0.0)
    # Directions that the data do not see get a huge variance, where a pseudo-inverse gives none.
    information = jacobian.T @ jacobian + 1e-10 * np.eye(len(fit.x))
    x, error = design @ fit.x, design @ (sigma * np.sqrt(abs(np.diag(np.linalg.inv(information)))))
    followed = (caught & (used @ data.growth > TRACE)).any(axis=0)
    faults = {
        "no_catch": ~caught.any(axis=0) & (not common),
        "among_recruits": ~(np.full(n, followed.any()) if common else followed),
        "not_converged": np.full(n, not fit.success),
        "at_bound": (x < low + 0.05) | (x > high - 0.05),
        "undetermined": error > WIDEST,
    }
    flags = np.select(list(faults.values()), list(faults), "determined")
    q = np.where(faults["no_catch"] | faults["among_recruits"], np.nan, np.exp(x) / effort)
    factor = np.exp(1.96 * np.where(flags == "determined", error, np.nan))
    return Estimate(q, q / factor, q * factor, flags, sigma, len(residuals))


def q_by_pair(
    data: Seasons, *, smoothing: float = 0.0, noise: float = 0.2, common: bool = False
) -> dict[int, Estimate]:
    """Each pair of seasons on its own, under the year of the first."""
    return {
        int(data.years[row]): estimate_q(
            data, [row], smoothing=smoothing, noise=noise, common=common
        )
        for row in data.pairs
    }


def q_by_season(data: Seasons, pooled: Estimate, noise: float = 0.2) -> dict[int, Estimate]:
    """One q for each pair of seasons: the CPUE-weighted mean of a pattern with length.

    The pattern joins the determined classes of `pooled`, and is flat beyond or without them.
    """
    if (known := pooled.determined).any():
        shape = np.interp(data.lengths, data.lengths[known], pooled.q[known])
        shape /= np.average(shape, weights=data.cpue.sum(axis=0))
        data = replace(data, selectivity=data.selectivity * shape)
    return q_by_pair(data, noise=noise, common=True)


def _project(data: Seasons, at: NDArray[np.int64], q: Array) -> tuple[Array, Array]:
    """Next season's CPUE by pair and class, and its derivatives by each ln q."""
    effort = data.effort[at, None]
    f = q * data.selectivity * effort
    now, now_slope = visibility(data, q, effort)
    later, later_slope = visibility(data, q, data.effort[at + 1, None])
    alive = data.cpue[at] / now * np.exp(-data.m - f)
    flows = later[:, :, None] * data.growth * alive[:, None, :]
    expected = flows.sum(axis=2)
    own = (expected * later_slope)[:, :, None] * np.eye(len(q))
    return expected, own - flows * (f + now_slope)[:, None, :]

"""What one recruit gives over its life at a steady F, and the reference points that follow."""

from collections.abc import Callable
from dataclasses import dataclass
from typing import Literal, NamedTuple

import numpy as np
from scipy.optimize import brentq, minimize_scalar

from sardina.models.catch_equation import baranov
from sardina.models.stock_recruit import Curve, Values, equilibrium_ssb

__all__ = ["Biology", "f_01", "f_max", "f_msy", "f_spr", "per_recruit"]

Status = Literal["found", "at_limit", "none"]


@dataclass(frozen=True, eq=False)
class Biology:
    """Schedules at age, from the age of recruitment up. A single number stands for every age.

    `weight` is at the start of the year, and is the default for the other two weights.
    `spawn_time` is the share of the year's mortality that comes before spawning. Without a
    `plus_group`, fish die after the last age. `first_age` only names the ages.
    """

    weight: Values
    m: Values
    maturity: Values
    selectivity: Values
    plus_group: bool = False
    first_age: int = 0
    spawn_time: float = 0.0
    catch_weight: Values = None
    spawn_weight: Values = None

    def __post_init__(self) -> None:
        shape = np.shape(self.weight)
        if len(shape) != 1 or shape[0] < 2:
            raise ValueError("weight needs one value for each of at least two ages.")
        for name in ("weight", "m", "maturity", "selectivity", "catch_weight", "spawn_weight"):
            given = getattr(self, name)
            values = np.asarray(self.weight if given is None else given, dtype=float)
            if values.shape not in ((), shape):
                raise ValueError(f"{name} needs one value, or one for each of {shape[0]} ages.")
            if not (np.isfinite(values).all() and values.min() >= 0 and values.max() > 0):
                raise ValueError(f"{name} must be finite, never negative and not all zero.")
            values = np.full(shape, values)
            values.flags.writeable = False
            object.__setattr__(self, name, values)
        if self.m.min() <= 0:
            raise ValueError("m must be above zero at every age.")
        if not 0 <= self.spawn_time <= 1:
            raise ValueError("spawn_time must be from 0 to 1.")

    @property
    def ages(self) -> np.ndarray:
        return self.first_age + np.arange(len(self.weight))


class PerRecruit(NamedTuple):
    """Per recruit, shaped like F; `numbers` has the ages as a further, last axis."""

    numbers: Values
    biomass: Values
    ssb: Values
    catch: Values


class Point(NamedTuple):
    """A reference F. `at_limit`: the search ended at its largest F, so this is only a bound.
    `none`: no F above zero does better than not fishing."""

    f: float
    status: Status


def per_recruit(biology: Biology, f: Values) -> PerRecruit:
    """Survivors, biomass, spawning biomass and catch in weight, at a fully selected F or many."""
    b = biology
    at_age = np.asarray(f, dtype=float)[..., None] * b.selectivity
    z = at_age + b.m
    numbers = np.ones_like(z)
    numbers[..., 1:] = np.exp(-np.cumsum(z[..., :-1], axis=-1))
    if b.plus_group:
        numbers[..., -1] /= -np.expm1(-z[..., -1])
    ssb = (numbers * np.exp(-b.spawn_time * z)) @ (b.maturity * b.spawn_weight)
    catch = baranov(numbers, at_age, b.m) @ b.catch_weight
    return PerRecruit(numbers, numbers @ b.weight, ssb, catch)


def equilibrium_recruits(
    biology: Biology, f: Values, curve: Curve | Literal["constant"], alpha: float, beta: float = 0.0
) -> Values:
    """Recruits at a steady F. Multiply `per_recruit` by them for the whole stock."""
    ssb = per_recruit(biology, f).ssb
    if curve == "constant":
        return alpha * np.ones_like(ssb)
    return equilibrium_ssb(curve, ssb, alpha, beta) / np.maximum(ssb, 1e-300)


def f_max(biology: Biology, limit: float = 5.0) -> Point:
    """The F of the largest yield per recruit."""
    return best_f(lambda f: per_recruit(biology, f).catch, limit)


def f_01(biology: Biology, limit: float = 5.0) -> Point:
    """The F at which yield per recruit rises a tenth as fast as it does at the origin."""

    def slope(f: Values) -> Values:
        return per_recruit(biology, f + 1e-6).catch - per_recruit(biology, f - 1e-6).catch

    return first_fall(lambda f: slope(f) / slope(0.0) - 0.1, limit)


def f_spr(biology: Biology, share: float, limit: float = 5.0) -> Point:
    """The F that leaves `share` (0.4 for F40%) of the unfished spawning biomass per recruit."""
    if not 0 < share < 1:
        raise ValueError("The share of spawning biomass per recruit must be between 0 and 1.")
    unfished = per_recruit(biology, 0.0).ssb
    return first_fall(lambda f: per_recruit(biology, f).ssb / unfished - share, limit)


def f_msy(
    biology: Biology,
    curve: Curve | Literal["constant"],
    alpha: float,
    beta: float = 0.0,
    limit: float = 5.0,
) -> Point:
    """The F of the largest equilibrium yield."""

    def catch(f: Values) -> Values:
        return per_recruit(biology, f).catch * equilibrium_recruits(biology, f, curve, alpha, beta)

    return best_f(catch, limit)


def search_grid(limit: float) -> np.ndarray:
    """Values of F from zero to `limit`, closer together near zero."""
    return limit * np.linspace(0, 1, 501) ** 2


def best_f(gain: Callable[[Values], Values], limit: float) -> Point:
    """The highest point of a function of F, which may have several peaks or a flat tail."""
    grid = search_grid(limit)
    i = int(np.argmax(gain(grid)))
    if i == 0:
        return Point(0.0, "none")
    if i == len(grid) - 1:
        return Point(limit, "at_limit")
    bounds = grid[i - 1], grid[i + 1]
    best = minimize_scalar(lambda f: -gain(f), bounds=bounds, options={"xatol": 1e-10})
    return Point(float(best.x), "found")


def first_fall(excess: Callable[[Values], Values], limit: float) -> Point:
    """The lowest F at which a function of F falls from above zero to zero."""
    grid = search_grid(limit)
    above = excess(grid) > 0
    falls = np.flatnonzero(above[:-1] & ~above[1:])
    if not falls.size:
        return Point(limit, "at_limit") if above[-1] else Point(0.0, "none")
    return Point(float(brentq(excess, grid[falls[0]], grid[falls[0] + 1], xtol=1e-13)), "found")

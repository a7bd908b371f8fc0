"""Virtual population analysis: cohorts rebuilt backwards from their catches."""

from collections.abc import Callable
from dataclasses import dataclass

import numpy as np
from numpy.typing import NDArray

from sardina.models.catch_equation import baranov
from sardina.models.cohorts.key import Array

_PATTERN_PASSES = 3


@dataclass(frozen=True, eq=False)
class Catches:
    """Numbers caught by consecutive year and age. A year with a NaN is a gap."""

    years: NDArray[np.int64]
    ages: NDArray[np.int64]
    numbers: Array
    plus_group: bool

    @property
    def complete(self) -> NDArray[np.bool_]:
        return np.asarray(~np.isnan(self.numbers).any(axis=1))


@dataclass(frozen=True, eq=False)
class Terminal:
    """What the catches cannot tell.

    ``f`` is the mean F of the ``reference`` ages (a mask) in the last year and before each gap.
    ``pattern`` is the relative F at age there; None takes the median of the other years.
    ``oldest_ratio`` is F of the oldest age over F of the age before it.
    """

    f: float
    reference: NDArray[np.bool_]
    pattern: Array | None = None
    oldest_ratio: float = 1.0


@dataclass(frozen=True, eq=False)
class Population:
    """Numbers at the start of each year, and F, by year and age; NaN in a gap.

    ``assumed`` marks the cells whose F is the terminal one: those of the last year, of a year
    before a gap, and of a cohort that is never caught again. ``pattern`` is its shape at age.
    """

    numbers: Array
    f: Array
    assumed: NDArray[np.bool_]
    pattern: Array


Survivors = Callable[[Array, Array], Array]


def vpa(catches: Catches, m: Array, terminal: Terminal) -> Population:
    """Solve Baranov's equation exactly for every F."""
    return _analyse(catches, m, terminal, _exact)


def pope(catches: Catches, m: Array, terminal: Terminal) -> Population:
    """Pope's approximation, in which the whole catch is taken at mid-year."""
    return _analyse(catches, m, terminal, _mid_year)


def _exact(f: Array, m: Array) -> Array:
    """Survivors for each fish caught."""
    return np.asarray((f + m) / (f * np.expm1(f + m)))


def _mid_year(f: Array, m: Array) -> Array:
    return np.asarray(np.exp(-m / 2) / np.expm1(f))


def _analyse(catches: Catches, m: Array, terminal: Terminal, survivors: Survivors) -> Population:
    pattern = np.ones(len(m)) if terminal.pattern is None else terminal.pattern
    found = _backwards(catches, m, terminal, pattern, survivors)
    for _ in range(_PATTERN_PASSES if terminal.pattern is None else 0):
        level = found.f[:, terminal.reference].mean(axis=1, keepdims=True)
        usable = ~found.assumed & (found.f > 0) & (level > 0)
        relative = found.f / np.where(level > 0, level, 1)
        columns = zip(relative.T, usable.T, strict=True)
        pattern = np.array([np.median(x[ok]) if ok.any() else 1.0 for x, ok in columns])
        found = _backwards(catches, m, terminal, pattern, survivors)
    return found


def _backwards(
    catches: Catches, m: Array, terminal: Terminal, pattern: Array, survivors: Survivors
) -> Population:
    pattern = pattern / pattern[terminal.reference].mean()
    numbers, f = np.full((2, *catches.numbers.shape), np.nan)
    assumed = np.zeros(numbers.shape, bool)
    # The ages that feed each age of the next year share one unknown F.
    group = np.minimum(np.arange(len(m)), len(m) - 2)
    ratio = np.append(np.ones(len(m) - 1), terminal.oldest_ratio)
    feeds = np.append(np.ones(len(m) - 1), catches.plus_group)
    for y in np.flatnonzero(catches.complete)[::-1]:
        catch = catches.numbers[y]
        alive = np.nan_to_num(numbers[y + 1, 1:]) if y + 1 < len(f) else np.zeros(len(m) - 1)
        caught = np.bincount(group, catch * feeds) > 0
        solved = ((alive > 0) & caught)[group]
        rate = _solve(catch * feeds * solved, m, alive, group, ratio, survivors)
        f[y] = np.where(solved, rate, terminal.f * pattern)
        if survivors is _exact:
            numbers[y] = catch / baranov(1.0, f[y], m)
        else:
            numbers[y] = catch * survivors(f[y], m) * np.exp(f[y] + m)
        # Without a catch only M acts. An unfished plus group is credited to the age before it.
        unfished = np.flatnonzero((alive > 0) & ~caught)
        numbers[y, unfished], f[y, unfished] = alive[unfished] * np.exp(m[unfished]), 0
        assumed[y] = ~solved
        assumed[y, unfished] = False
        if catch[-1] == 0 and f[y, -2] == 0:
            f[y, -1] = 0
    return Population(numbers, f, assumed, pattern)


def _solve(
    catch: Array,
    m: Array,
    alive: Array,
    group: NDArray[np.int64],
    ratio: Array,
    survivors: Survivors,
) -> Array:
    """The F at which each group's catch leaves ``alive``, by Newton's method on ln F.

    The start is Pope's F, and the logarithm of the survivors falls with a slope of −1 or steeper.
    """
    used = np.bincount(group, catch) > 0
    target = np.where(used, alive, 1)

    def gap(x: Array) -> Array:
        left = np.bincount(group, catch * survivors(np.exp(x)[group] * ratio, m))
        return np.log(np.where(used, left, 1) / target)

    start = np.bincount(group, catch * np.exp(-m / 2)) / target
    x = np.log(np.log1p(np.where(used, start, 1)))
    for _ in range(100):
        miss = gap(x)
        if np.abs(miss).max() < 1e-11:
            return np.asarray(np.exp(x)[group] * ratio)
        slope = np.minimum((gap(x + 1e-6) - miss) / 1e-6, -1)
        x -= np.clip(miss / slope, -1, 1)
    raise ArithmeticError("The catch equation could not be solved.")

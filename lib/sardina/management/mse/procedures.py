"""Management procedures: what is done with an assessment, or without one."""

from collections.abc import Callable
from dataclasses import dataclass
from math import isfinite
from typing import NamedTuple

import numpy as np

from sardina.management.rules import US_BOUNDS, Rule, advised_catch, us_rule
from sardina.models.age.population import Array
from sardina.models.stock_recruit import Values


class Estimate(NamedTuple):
    """What managers believe at the start of a year. ``f_msy`` is on the most selected age.

    ``b_msy`` is of ``exploitable`` biomass, and ``older`` is the biomass of ages 1 and over.
    ``cold`` is last year's regime, and ``last_catch`` last year's landings.
    """

    exploitable: Values
    total: Values
    older: Values
    ssb: Values
    f_msy: Values
    b_msy: Values
    ssb_msy: Values
    cold: Values = False
    last_catch: Values = np.nan


@dataclass(frozen=True)
class Official:
    """The stock's own harvest rule."""

    rule: Rule

    def catch(self, e: Estimate) -> Values:
        if self.rule.formula == "spawning":
            return advised_catch(self.rule, e.ssb, e.f_msy, e.ssb_msy)
        biomass = e.older if self.rule.formula == "quota" else e.exploitable
        return advised_catch(self.rule, biomass, e.f_msy, e.b_msy)


@dataclass(frozen=True)
class UnitedStates:
    """The US rule, with the regime for its temperature: ``fractions`` are for cold and warm."""

    cutoff: float
    distribution: float
    fractions: tuple[float, float] = US_BOUNDS

    def catch(self, e: Estimate) -> Values:
        rules = (us_rule(fraction, self.cutoff, self.distribution) for fraction in self.fractions)
        cold, warm = (advised_catch(rule, e.older, e.f_msy) for rule in rules)
        return np.where(e.cold, cold, warm)


@dataclass(frozen=True)
class HarvestRate:
    """A share of the total biomass at the start of the year."""

    share: float

    def catch(self, e: Estimate) -> Values:
        return self.share * e.total


@dataclass(frozen=True)
class Own:
    """A user's function from one `Estimate` of plain numbers to a catch limit.

    It is called for the replicates in turn, so it must keep nothing between calls.
    """

    function: Callable[[Estimate], float]

    def catch(self, e: Estimate) -> Values:
        rows = zip(*(column.tolist() for column in np.broadcast_arrays(*e)), strict=True)
        return np.array([self._checked(Estimate(*row)) for row in rows])

    def _checked(self, e: Estimate) -> float:
        limit = self.function(e)
        if not (isinstance(limit, int | float | np.number) and isfinite(limit) and limit >= 0):
            raise ValueError(f"A procedure must return a catch of zero or more, not {limit!r}: {e}")
        return float(limit)


@dataclass(frozen=True)
class FixedEffort:
    """The same effort every year."""

    level: float

    def effort(self, last: Array, profit: Array) -> Array:
        return np.full_like(last, self.level)


@dataclass(frozen=True)
class OpenAccess:
    """Effort changes by ``response`` times last year's profit (Smith 1969)."""

    response: float

    def effort(self, last: Array, profit: Array) -> Array:
        return np.maximum(last + self.response * profit, 0)


ByEffort = FixedEffort | OpenAccess
Procedure = Official | UnitedStates | HarvestRate | Own | ByEffort

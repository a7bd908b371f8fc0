"""Steady states of a fishery, with median recruitment in an unchanging environment.

They are traced along the F that depletes the stock, not along effort. Where catchability rises as
the stock falls, yield against effort folds back, and one effort can have two steady states.
"""

from dataclasses import dataclass
from typing import Literal, NamedTuple

import numpy as np

from sardina.models.bioeconomics.fishery import Fishery
from sardina.models.catch_equation import baranov
from sardina.models.per_recruit import Point, best_f, first_fall, per_recruit, search_grid
from sardina.models.stock_recruit import Values, equilibrium_ssb

# Below this share of the unfished biomass, a steady state is a collapse.
COLLAPSE = 1e-4


class Steady(NamedTuple):
    """A year at equilibrium, or many. `f` takes the catch; in `conserving` it is `depleting_f`."""

    depleting_f: Values
    f: Values
    effort: Values
    catch: Values
    biomass: Values
    ssb: Values
    recruits: Values
    profit: Values


@dataclass(frozen=True)
class Reference:
    """A steady state of interest. Only a `found` one is an answer.

    `at_limit`: the search ended at the fishery's `max_f`. `none`: fishing never pays or yields.
    `collapse`: the fleet makes a profit until the stock is gone. `past_fold`: the state lies where
    effort falls as F rises, so holding this effort would not hold the stock there.
    """

    state: Steady
    status: Literal["found", "at_limit", "none", "collapse"]
    past_fold: bool


def steady_state(fishery: Fishery, depleting_f: Values = None, environment: float = 0.0) -> Steady:
    """The equilibrium at each fully selected F; by default, a curve from zero to `max_f`.

    Raises ValueError for recruitment without density dependence, which has no equilibrium.
    """
    b, r, c, e = fishery.biology, fishery.recruitment, fishery.catchability, fishery.economics
    depleting = (
        search_grid(fishery.max_f) if depleting_f is None else np.asarray(depleting_f, float)
    )
    one = per_recruit(b, depleting)
    scale = r.recruit_unit * np.exp(r.delta * environment)
    if r.curve == "constant":
        recruits = np.full_like(depleting, r.alpha * scale)
    else:
        ssb = r.ssb_unit * equilibrium_ssb(r.curve, one.ssb * scale / r.ssb_unit, r.alpha, r.beta)
        recruits = ssb / np.maximum(one.ssb, 1e-300)
    q = c.q if c.a is None else c.a * np.maximum(recruits * one.numbers.sum(axis=-1), 1) ** c.b
    effort = depleting / (c.q if fishery.variant == "published" else q)
    f = np.asarray(q * effort)
    catch = recruits * (baranov(one.numbers, f[..., None] * b.selectivity, b.m) @ b.catch_weight)
    cost = e.cost + e.vessel_cost / e.effort_per_vessel - e.bycatch * e.bycatch_price
    profit = e.price * catch - cost * effort - e.fixed_cost
    biomass, ssb = recruits * one.biomass, recruits * one.ssb
    return Steady(depleting, f, effort, catch, biomass, ssb, recruits, profit)


def msy(fishery: Fishery, environment: float = 0.0) -> Reference:
    """The steady state with the largest catch."""
    point = best_f(lambda f: steady_state(fishery, f, environment).catch, fishery.max_f)
    return _reference(fishery, point, environment)


def mey(fishery: Fishery, environment: float = 0.0) -> Reference:
    """The steady state with the largest yearly profit, undiscounted."""
    point = best_f(lambda f: steady_state(fishery, f, environment).profit, fishery.max_f)
    return _reference(fishery, point, environment)


def open_access(fishery: Fishery, environment: float = 0.0) -> Reference:
    """The first steady state at which more fishing has used up all the profit.

    A fleet that responds quickly may cycle around it, or overshoot it, and never settle.
    """
    point = first_fall(lambda f: steady_state(fishery, f, environment).profit, fishery.max_f)
    return _reference(fishery, point, environment)


def _reference(fishery: Fishery, point: Point, environment: float) -> Reference:
    unfished, state, beyond = (
        Steady(*map(float, steady_state(fishery, f, environment)))
        for f in (0.0, point.f, point.f * (1 + 1e-5))
    )
    gone = point.status != "none" and state.biomass <= COLLAPSE * unfished.biomass
    return Reference(state, "collapse" if gone else point.status, beyond.effort < state.effort)

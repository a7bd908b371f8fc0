"""The kernel behind `simulate`: every strategy and year, for one block of draws."""

from typing import NamedTuple

import numpy as np

from sardina.models.bioeconomics.fishery import Fishery
from sardina.models.bioeconomics.simd import exp, log, vectorised
from sardina.models.bioeconomics.step import (
    CURVE_CODES,
    age,
    f_for_catch,
    fish,
    recruits,
    spawners,
    total,
)

Array = np.ndarray
OPEN_ACCESS, FIXED_EFFORT, FIXED_QUOTA, HARVEST_RATE = range(4)  # the order of `Kind`
# Draws that advance together: few enough to stay in the processor's nearest cache.
LANES = 128


class Settings(NamedTuple):
    """What all draws share. `m` has a mean of one, and `start` weighs one tonne."""

    m: Array
    start: Array
    weight: Array
    catch_weight: Array
    mature_weight: Array
    selectivity: Array
    plus_group: bool
    spawn_time: float
    curve: int
    ssb_unit: float
    recruit_unit: float
    bias_correction: bool
    effort_per_vessel: float
    first_discounted_year: float
    two_catchabilities: bool
    max_f: float


def settings_of(fishery: Fishery) -> Settings:
    b, r, e = fishery.biology, fishery.recruitment, fishery.economics
    numbers = np.asarray(fishery.start.numbers, dtype=float)
    return Settings(
        b.m / b.m.mean(),
        numbers / (numbers @ b.weight or 1.0),
        b.weight,
        b.catch_weight,
        b.maturity * b.spawn_weight,
        b.selectivity,
        bool(b.plus_group),
        float(b.spawn_time),
        CURVE_CODES.index(r.curve),
        float(r.ssb_unit),
        float(r.recruit_unit),
        bool(r.bias_correction),
        float(e.effort_per_vessel),
        float(e.first_discounted_year),
        fishery.variant == "published" and fishery.catchability.a is not None,
        float(fishery.max_f),
    )


@vectorised
def _luck(s: Settings, p: Array, environment: Array, deviates: Array, noisy: bool) -> Array:
    """What multiplies the recruitment curve, as (year, draw)."""
    n, years = deviates.shape
    luck = np.empty((years, n))
    for i in range(n):
        delta, sigma, rho = p[i]["delta"], p[i]["sigma"], p[i]["rho"]
        bias = sigma * sigma / 2 if noisy and s.bias_correction else 0.0
        error, fresh = deviates[i, 0], np.sqrt(1 - rho * rho)
        for t in range(years):
            if t > 0:
                error = rho * error + fresh * deviates[i, t]
            luck[t, i] = delta * environment[i, t] + sigma * error - bias
    for t in range(years):
        for i in range(n):
            luck[t, i] = s.recruit_unit * exp(luck[t, i])
    return luck


@vectorised
def _catchability(numbers: Array, ones: Array, a: Array, b: Array, q: Array) -> None:
    total(numbers, ones, q)
    for i in range(len(q)):
        q[i] = log(max(q[i], 1.0))
    for i in range(len(q)):
        q[i] = a[i] * exp(b[i] * q[i])


@vectorised
def project(
    s: Settings,
    table: Array,
    kinds: Array,
    targets: Array,
    environment: Array,
    deviates: Array,
    noisy: bool,
    first: int,
    totals: Array,
    paths: Array,
) -> None:
    """Fill `totals`, and `paths` unless it is empty, from draw `first` on."""
    ages, years, selectivity = len(s.m), targets.shape[1], s.selectivity
    ones = np.ones(ages)
    for low in range(0, len(table), LANES):
        p, row = table[low : low + LANES], first + low
        n = len(p)
        luck = _luck(s, p, environment[low : low + n], deviates[low : low + n], noisy)
        at_age, v = np.empty((4, ages, n)), np.empty((19, n))
        m, numbers, survival, caught = at_age[0], at_age[1], at_age[2], at_age[3]
        npv, biomass, lowest, catch, short = v[0], v[1], v[2], v[3], v[4]
        ssb, effort, f, profit, born, quota, depleting = v[5], v[6], v[7], v[8], v[9], v[10], v[11]
        q, q_a, q_b, cost, discount, worth, worth_0 = (
            v[12],
            v[13],
            v[14],
            v[15],
            v[16],
            v[17],
            v[18],
        )
        for i in range(n):
            d = p[i]
            q_a[i], q_b[i], discount[i] = d["q_a"], d["q_b"], 1 / (1 + d["discount_rate"])
            worth_0[i] = discount[i] ** s.first_discounted_year
            cost[i] = d["cost"] + d["vessel_cost"] / s.effort_per_vessel
            cost[i] -= d["bycatch"] * d["bycatch_price"]
            for a in range(ages):
                m[a, i] = d["m"] * s.m[a]

        for k in range(len(kinds)):
            kind = kinds[k]
            for i in range(n):
                effort[i], worth[i], f[i] = p[i]["start_effort"], worth_0[i], 0.3
                npv[i], lowest[i], short[i], biomass[i] = 0.0, np.inf, 0.0, p[i]["start_biomass"]
            for a in range(ages):
                for i in range(n):
                    numbers[a, i] = biomass[i] * s.start[a]
            for t in range(years):
                target = targets[k, t]
                _catchability(numbers, ones, q_a, q_b, q)
                if kind <= FIXED_EFFORT:
                    for i in range(n):
                        effort[i] = target if kind == FIXED_EFFORT else effort[i]
                        f[i] = q[i] * effort[i]
                    fish(numbers, f, selectivity, m, survival, caught)
                else:
                    for i in range(n):
                        quota[i] = target * (biomass[i] if kind == HARVEST_RATE else 1.0)
                    missed = f_for_catch(
                        numbers, quota, selectivity, m, s.catch_weight, s.max_f, f, survival, caught
                    )
                    for i in range(n):
                        effort[i] = f[i] / q[i]
                        short[i] += missed[i]
                total(caught, s.catch_weight, catch)
                if s.two_catchabilities:
                    for i in range(n):
                        depleting[i] = p[i]["q"] * effort[i]
                    fish(numbers, depleting, selectivity, m, survival, caught)
                spawners(numbers, s.mature_weight, survival, s.spawn_time, ssb)
                for i in range(n):
                    d = p[i]
                    profit[i] = d["price"] * catch[i] - cost[i] * effort[i] - d["fixed_cost"]
                    median = recruits(s.curve, ssb[i] / s.ssb_unit, d["alpha"], d["beta"])
                    born[i] = luck[t, i] * median
                if paths.shape[1]:
                    for j, values in enumerate(
                        (biomass, ssb, catch, effort, f, profit, numbers[0])
                    ):
                        for i in range(n):
                            paths[j, row + i, k, t] = values[i]
                age(numbers, survival, born, s.plus_group)
                total(numbers, s.weight, biomass)
                for i in range(n):
                    npv[i] += worth[i] * profit[i]
                    worth[i] *= discount[i]
                    lowest[i] = min(lowest[i], biomass[i])
                    effort[i] = max(effort[i] + p[i]["fleet_response"] * profit[i], 0.0)
            for j in range(len(totals)):
                for i in range(n):
                    totals[j, row + i, k] = v[j, i]

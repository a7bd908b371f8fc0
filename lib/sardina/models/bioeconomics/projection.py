"""The kernel behind `simulate`: every strategy and year, for one block of draws."""

from typing import NamedTuple

import numpy as np

from sardina.models.bioeconomics.fishery import Fishery
from sardina.models.bioeconomics.step import (
    CURVE_CODES,
    age,
    f_for_catch,
    fish,
    recruits,
    spawners,
    survive,
    total,
)
from sardina.models.jit import kernel

Array = np.ndarray
OPEN_ACCESS, FIXED_EFFORT, FIXED_QUOTA, HARVEST_RATE = range(4)  # the order of `Kind`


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


@kernel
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
    ages, years = len(s.m), targets.shape[1]
    weight, catch_weight, mature_weight = s.weight, s.catch_weight, s.mature_weight
    selectivity = s.selectivity
    m, numbers, survival, caught = np.empty(ages), np.empty(ages), np.empty(ages), np.empty(ages)
    luck = np.empty(years)
    for i in range(len(table)):
        p, row = table[i], first + i
        for a in range(ages):
            m[a] = p["m"] * s.m[a]
        bias = p["sigma"] ** 2 / 2 if noisy and s.bias_correction else 0.0
        error, fresh = deviates[i, 0], np.sqrt(1 - p["rho"] ** 2)
        for t in range(years):
            if t > 0:
                error = p["rho"] * error + fresh * deviates[i, t]
            effect = p["delta"] * environment[i, t] + p["sigma"] * error - bias
            luck[t] = s.recruit_unit * np.exp(effect)
        cost = p["cost"] + p["vessel_cost"] / s.effort_per_vessel
        cost -= p["bycatch"] * p["bycatch_price"]
        discount = 1 / (1 + p["discount_rate"])
        first_worth = discount**s.first_discounted_year

        for k in range(len(kinds)):
            for a in range(ages):
                numbers[a] = p["start_biomass"] * s.start[a]
            kind, effort, worth = kinds[k], p["start_effort"], first_worth
            biomass, lowest, f = total(numbers, weight), np.inf, 0.3
            npv = catch = short = 0.0
            for t in range(years):
                q = p["q_a"]
                if p["q_b"] != 0:
                    count = 0.0
                    for a in range(ages):
                        count += numbers[a]
                    q *= np.exp(p["q_b"] * np.log(max(count, 1.0)))
                if kind in (OPEN_ACCESS, FIXED_EFFORT):
                    if kind == FIXED_EFFORT:
                        effort = targets[k, t]
                    f = q * effort
                    fish(numbers, f, selectivity, m, survival, caught)
                else:
                    quota = targets[k, t] * (biomass if kind == HARVEST_RATE else 1.0)
                    f, taken = f_for_catch(
                        numbers, quota, selectivity, m, catch_weight, s.max_f, f, survival, caught
                    )
                    effort = f / q
                    short += 0.0 if taken else 1.0
                catch = total(caught, catch_weight)
                if s.two_catchabilities:
                    survive(p["q"] * effort, selectivity, m, survival)
                ssb = spawners(numbers, mature_weight, survival, s.spawn_time)
                profit = p["price"] * catch - cost * effort - p["fixed_cost"]
                npv += worth * profit
                worth *= discount
                if paths.shape[1]:
                    for j, value in enumerate((biomass, ssb, catch, effort, f, profit, numbers[0])):
                        paths[j, row, k, t] = value
                born = luck[t] * recruits(s.curve, ssb / s.ssb_unit, p["alpha"], p["beta"])
                age(numbers, survival, born, s.plus_group)
                biomass = total(numbers, weight)
                lowest = min(lowest, biomass)
                effort = max(effort + p["fleet_response"] * profit, 0.0)
            for j, value in enumerate((npv, biomass, lowest, catch, short)):
                totals[j, row, k] = value

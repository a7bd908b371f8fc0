"""The simulator again in NumPy, vectorised over draws: the kernel's oracle and benchmark rival.

It shares no arithmetic with the library. Arrays are (age, draw), in blocks that fit the cache, and
quotas are solved by Newton's method from last year's F, to the kernel's tolerance.
"""

import numpy as np

from sardina.models.bioeconomics.fishery import (
    Catchability,
    Economics,
    Fishery,
    Recruitment,
    Start,
    Strategy,
)
from sardina.models.growth import logistic_ogive, weight_at_age
from sardina.models.per_recruit import Biology

TOTALS = ("npv", "final_biomass", "min_biomass", "final_catch", "shortfall_years")
STRATEGIES = (
    Strategy("open_access"),
    Strategy("fixed_effort", 1500),
    Strategy("fixed_effort", 800),
    Strategy("fixed_quota", 30_000),
    Strategy("harvest_rate", 0.2),
)


def example(variant="conserving", recruitment=None, **biology):
    """A made-up sardine fishery."""
    ages = np.arange(8)
    ogive = logistic_ogive(ages, 1, 1.8)
    usual = {"m": 0.4, "maturity": ogive, "selectivity": ogive}
    b = Biology(weight_at_age(ages, 250e-6, 0.6, -0.4), **usual | biology)
    return Fishery(
        b,
        recruitment or Recruitment("beverton_holt", 1.5e9, 20e3, delta=-0.3, sigma=0.5, rho=0.4),
        Catchability(1e-5, 70, -0.58),
        Economics(100, 2500, 0.04, 8e-5, 7, 70, 1e5, 2e4, 200, first_discounted_year=1),
        Start.steady(b, 250e3, 1500),
        variant,
    )


def simulate_numpy(fishery, strategies, environment, parameters, noise, block=4096):
    """`TOTALS` as one array of (total, draw, strategy)."""
    totals = np.empty((5, len(noise), len(strategies)))
    for first in range(0, len(noise), block):
        rows = slice(first, first + block)
        p = fishery.values() | {name: values[rows] for name, values in parameters.items()}
        errors = noise[rows].T.copy()
        for t in range(1, len(errors)):
            errors[t] = p["rho"] * errors[t - 1] + np.sqrt(1 - p["rho"] ** 2) * errors[t]
        bias = fishery.recruitment.bias_correction * p["sigma"] ** 2 / 2
        luck = np.exp(p["delta"] * environment[:, None] + p["sigma"] * errors - bias)
        for k, strategy in enumerate(strategies):
            totals[:, rows, k] = _run(fishery, strategy, p, luck)
    return totals


def _run(fishery, strategy, p, luck):
    b, r, e = fishery.biology, fishery.recruitment, fishery.economics
    ones, selectivity = np.ones(luck.shape[1]), b.selectivity[:, None]
    m = np.outer(b.m / b.m.mean(), p["m"])
    start = fishery.start.numbers
    n = np.outer(start / (start @ b.weight), p["start_biomass"] * ones)
    effort, f, biomass = p["start_effort"] * ones, 0.3 * ones, b.weight @ n
    npv, short, lowest = 0 * ones, 0 * ones, np.inf * ones
    for t, multiplier in enumerate(luck):
        q = p["q_a"] * np.maximum(n.sum(axis=0), 1) ** p["q_b"] if "q_a" in p else p["q"]
        if strategy.kind in ("open_access", "fixed_effort"):
            effort = effort if strategy.kind == "open_access" else strategy.value * ones
            fishing = selectivity * (q * effort)
            z = fishing + m
            survival = np.exp(-z)
            catch = b.catch_weight @ (n * fishing / z * (1 - survival))
        else:
            quota = strategy.value * (biomass if strategy.kind == "harvest_rate" else ones)
            f, catch, survival, missed = _solve(fishery, n, m, quota, f)
            effort, short = f / q, short + missed
        if fishery.variant == "published":
            survival = np.exp(-m - selectivity * (p["q"] * effort))
        spawning = n * survival**b.spawn_time if b.spawn_time else n
        s = (b.maturity * b.spawn_weight) @ spawning / r.ssb_unit
        revenue = p["price"] * catch + p["bycatch"] * p["bycatch_price"] * effort
        vessels = effort / e.effort_per_vessel
        profit = revenue - p["cost"] * effort - p["vessel_cost"] * vessels - p["fixed_cost"]
        npv += profit / (1 + p["discount_rate"]) ** (t + e.first_discounted_year)
        alive = n * survival
        n[1:] = alive[:-1]
        if b.plus_group:
            n[-1] += alive[-1]
        n[0] = r.recruit_unit * multiplier * p["alpha"] * _shape(r.curve, s, p["beta"])
        biomass = b.weight @ n
        lowest = np.minimum(lowest, biomass)
        effort = np.maximum(effort + p["fleet_response"] * profit, 0)
    return npv, biomass, lowest, catch, short


def _shape(curve, s, beta):
    if curve == "beverton_holt":
        return s / (beta + s)
    if curve == "ricker":
        return s * np.exp(-beta * s)
    return 1 if curve == "constant" else s


def _solve(fishery, n, m, quota, f):
    """Once most draws have their F, only the rest go on."""
    b = fishery.biology
    selectivity, weight = b.selectivity[:, None], b.catch_weight * b.selectivity
    while True:
        fishing = selectivity * f
        z = fishing + m
        survival = np.exp(-z)
        mean, per_z = (1 - survival) / z, n / z
        catch = f * (weight @ (n * mean))
        gap = quota - catch
        wrong = np.abs(gap) > 1e-10 * quota
        going = wrong & ~((gap > 0) & (f >= fishery.max_f))
        if not going.any():
            return f, catch, survival, wrong
        slope = weight @ (per_z * (m * mean + fishing * survival))
        f = np.where(going, np.clip(f + gap / slope, 0, fishery.max_f), f)
        if going.mean() < 0.5:
            rest = n[:, going], np.broadcast_to(m, n.shape)[:, going], quota[going], f[going]
            f[going], catch[going], survival[:, going], wrong[going] = _solve(fishery, *rest)
            return f, catch, survival, wrong

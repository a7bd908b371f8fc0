"""ASAP's deterministic projections, under the last year's biology and fishing pattern."""

from collections.abc import Iterable, Sequence

import numpy as np
import pandas as pd
from scipy.optimize import brentq

from sardina.models.age.population import Array, Population, survive
from sardina.models.age.reference import Reference
from sardina.models.per_recruit import Point

RULES = ("catch", "spr", "f_msy", "f_current", "multiplier")
COLUMNS = (
    *("year", "rule", "multiplier", "f", "recruits"),
    *("landings", "discards", "ssb", "biomass", "unreached"),
)
_HIGHEST_FOR_CATCH = 3.0


def project(
    population: Population, rows: Iterable[Sequence[float]], discard_weight: Array | None = None
) -> pd.DataFrame:
    """A year for each row of (year, recruits, rule, target, bycatch multiplier).

    As in ASAP the row's year is ignored, negative recruits mean the curve's, and rules count from
    1 in `RULES`. Landings and discards are the directed fleets'; ``discard_weight`` is by age, and
    that of the landings if omitted. ``f`` is averaged like the fitted years'. ``unreached`` marks
    a rule that no multiplier within the search meets; the nearest limit is then applied.
    """
    p, s, reference = population, population.schedules, Reference(population)
    discard_weight = s.catch_weight[-1] if discard_weight is None else discard_weight
    numbers, spawners, out = p.next_numbers.copy(), list(p.series["ssb"]), []
    ages = slice(s.f_ages[0], s.f_ages[1] + 1)
    for year, (_, recruits, code, target, scale) in enumerate(rows, int(p.years[-1]) + 1):
        if code not in range(1, len(RULES) + 1):
            raise ValueError(f"A projection rule is 1 to {len(RULES)}, not {code}.")
        rule, bycatch = RULES[int(code) - 1], scale * p.bycatch
        curve = p.recruitment.recruits(spawners[-p.recruitment.lag])
        numbers[0] = curve if recruits < 0 else recruits
        x, status = _multiplier(reference, rule, target, numbers, s.m[-1] + bycatch)
        f = bycatch + x * (reference.landed + reference.discarded)
        z = s.m[-1] + f
        exposed = x * numbers * -np.expm1(-z) / z
        shares = (np.ones_like(f), numbers, numbers * s.weight[-1])[s.f_weighting][ages]
        spawners.append(numbers * np.exp(-s.spawn_time * z) @ s.fecundity[-1])
        out.append(
            (
                *(year, rule, x, f[ages] @ shares / shares.sum(), numbers[0]),
                exposed * reference.landed @ s.catch_weight[-1],
                exposed * reference.discarded @ discard_weight,
                *(spawners[-1], numbers @ s.weight[-1], status != "found"),
            )
        )
        survive(numbers.copy(), np.exp(-z), s.plus_group, numbers)
    return pd.DataFrame(out, columns=list(COLUMNS))


def _multiplier(
    reference: Reference, rule: str, target: float, numbers: Array, other_deaths: Array
) -> Point:
    if rule == "spr":
        return reference.spr(target)
    if rule == "f_msy":
        return reference.msy
    if rule != "catch":
        return Point(reference.current if rule == "f_current" else float(target), "found")
    weight = numbers * reference.landed * reference.population.schedules.catch_weight[-1]

    def excess(x: float) -> float:
        z = other_deaths + x * (reference.landed + reference.discarded)
        return float(x * weight @ (-np.expm1(-z) / z)) - target

    if target <= 0:
        return Point(0.0, "found" if target == 0 else "none")
    if excess(_HIGHEST_FOR_CATCH) < 0:
        return Point(_HIGHEST_FOR_CATCH, "at_limit")
    return Point(float(brentq(excess, 0, _HIGHEST_FOR_CATCH, xtol=1e-13)), "found")

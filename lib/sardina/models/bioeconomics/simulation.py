"""Run a fishery forward under several strategies, once or for many draws."""

import os
from collections.abc import Mapping, Sequence
from concurrent.futures import ThreadPoolExecutor
from dataclasses import dataclass
from typing import get_args

import numpy as np

from sardina.models.bioeconomics.fishery import PARAMETERS, Fishery, Kind, Strategy
from sardina.models.stock_recruit import Values

__all__ = ["simulate"]

PATHS = ("biomass", "ssb", "catch", "effort", "f", "profit", "recruits")
# Each block of draws has its own random stream, so a change here changes seeded results.
BLOCK = 4096
_DRAW = np.dtype([(name, float) for name in PARAMETERS])


@dataclass(frozen=True, eq=False)
class Outcome:
    """Arrays of (draw, strategy).

    `final_biomass` is what the last year leaves, with the next recruits. `min_biomass` is the
    lowest that any year leaves, so the start does not count. `shortfall_years` counts the years in
    which a quota or harvest rate could not be taken. `paths` is empty unless asked for, and then
    holds each of `PATHS` as (draw, strategy, year): biomass and recruits at the start of the year,
    and `f` the fully selected F that takes the catch.
    """

    npv: np.ndarray
    final_biomass: np.ndarray
    min_biomass: np.ndarray
    final_catch: np.ndarray
    shortfall_years: np.ndarray
    paths: Mapping[str, np.ndarray]


def simulate(
    fishery: Fishery,
    strategies: Sequence[Strategy],
    environment: Values,
    *,
    parameters: Mapping[str, Values] | None = None,
    draws: int | None = None,
    seed: int | None = None,
    noise: Values = None,
    paths: bool = False,
    threads: int | None = None,
) -> Outcome:
    """Fish for as many years as `environment` has values: (year,) or (draw, year).

    A year's environment acts on the next year's recruits. `parameters` gives any of `PARAMETERS`
    a number, or an array with one value per draw. `draws` is needed only when no array gives it.

    Recruitment has noise only with a `seed`, or with `noise`: standard normal deviates of (draw,
    year), for a design that must choose its own. All strategies meet the same draws, and neither
    the number of threads nor the number of later draws changes a draw's result.
    """
    from sardina.models.bioeconomics.projection import project, settings_of

    given = {name: np.asarray(v, dtype=float) for name, v in (parameters or {}).items()}
    for name, drawn in given.items():
        fishery.check(name, drawn)
        if drawn.ndim > 1:
            raise ValueError(f"{name} needs one value, or one for each draw.")
    if seed is not None and noise is not None:
        raise ValueError("Give a seed or the noise itself, not both.")
    noisy = seed is not None or noise is not None
    environment = _yearly("environment", environment)
    years = environment.shape[-1]
    noise = _yearly("noise", np.zeros(years) if noise is None else noise)
    if noise.shape[-1] != years:
        raise ValueError(f"noise needs a value for each of the {years} years.")
    sizes = {len(v) for v in given.values() if v.ndim} | ({draws} if draws is not None else set())
    sizes |= {len(v) for v in (environment, noise) if v.ndim == 2}
    if len(sizes) > 1 or min(sizes, default=1) < 1:
        raise ValueError(f"There must be one number of draws, above zero, not {sorted(sizes)}.")
    n = max(sizes, default=1)
    kinds, targets = _plan(strategies, years)
    values = {name: np.broadcast_to(v, n) for name, v in (fishery.values() | given).items()}
    if fishery.catchability.a is None:
        values |= {"q_a": values["q"], "q_b": np.broadcast_to(0.0, n)}
    environment, noise = (np.broadcast_to(v, (n, years)) for v in (environment, noise))
    totals = np.empty((5, n, len(kinds)))
    yearly = np.empty((len(PATHS), n if paths else 0, len(kinds), years))
    settings = settings_of(fishery)

    def run(first: int) -> None:
        rows = slice(first, min(first + BLOCK, n))
        table = np.empty(rows.stop - first, _DRAW)
        for name in PARAMETERS:
            table[name] = values[name][rows]
        if seed is None:
            deviates = noise[rows].copy()
        else:
            stream = np.random.default_rng(np.random.SeedSequence(seed, spawn_key=(first,)))
            deviates = stream.standard_normal((len(table), years))
        index = environment[rows].copy()
        project(settings, table, kinds, targets, index, deviates, noisy, first, totals, yearly)

    blocks = range(0, n, BLOCK)
    if len(blocks) == 1:
        run(0)
    else:
        with ThreadPoolExecutor(threads or os.cpu_count()) as pool:
            list(pool.map(run, blocks))
    if not np.isfinite(totals).all():
        raise ValueError("The simulation overflowed: check the units of recruitment and prices.")
    npv, final, lowest, catch, short = totals
    named = dict(zip(PATHS, yearly, strict=True)) if paths else {}
    return Outcome(npv, final, lowest, catch, short.astype(np.int32), named)


def _yearly(name: str, given: Values) -> np.ndarray:
    values = np.asarray(given, dtype=float)
    if values.ndim not in (1, 2) or not values.size or not np.isfinite(values).all():
        raise ValueError(f"{name} needs a finite value for each year, or for each draw and year.")
    return values


def _plan(strategies: Sequence[Strategy], years: int) -> tuple[np.ndarray, np.ndarray]:
    if not strategies:
        raise ValueError("Give at least one strategy.")
    if any(np.shape(s.value) not in ((), (years,)) for s in strategies):
        raise ValueError(f"A strategy needs one value, or one for each of the {years} years.")
    kinds = np.array([get_args(Kind).index(s.kind) for s in strategies], dtype=np.int64)
    return kinds, np.array([np.full(years, s.value, dtype=float) for s in strategies])

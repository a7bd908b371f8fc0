"""The closed loop: estimate, decide, fish, recruit, and again."""

import os
from collections.abc import Iterator, Mapping
from concurrent.futures import ProcessPoolExecutor
from contextlib import contextmanager
from multiprocessing import get_context
from typing import NamedTuple

import numpy as np

from sardina.management.mse.assessors import Blurred, Refitted, biomass_weights
from sardina.management.mse.procedures import ByEffort, Own, Procedure
from sardina.management.mse.records import Records
from sardina.management.mse.sampling import Year
from sardina.management.mse.truth import IMPLEMENTATION, Truth
from sardina.models.age.population import Array
from sardina.models.bioeconomics import step
from sardina.models.catch_equation import baranov

BATCH = 5  # replicates stepped together; fixed, so that rounding does not depend on the workers
_THREADS = ("OPENBLAS_NUM_THREADS", "OMP_NUM_THREADS", "MKL_NUM_THREADS")


class Paths(NamedTuple):
    """What happened, by replicate and year. ``older`` is the biomass of ages 1 and over.

    ``estimated`` is of the exploitable biomass; it and ``limit`` are NaN under effort control, and
    ``profit`` is without economics. ``fit`` is the outcome of the assessment of that year's data,
    and ``capped`` is 1 where the fleet stopped at the highest F.
    """

    exploitable: Array
    older: Array
    ssb: Array
    f: Array
    catch: Array
    effort: Array
    profit: Array
    estimated: Array
    limit: Array
    fit: Array
    capped: Array


def shortcut(truth: Truth, procedure: Procedure) -> Paths:
    """The loop with assessment error in place of an assessment."""
    return _simulate(truth, procedure, None)


def closed_loop(
    truth: Truth, procedures: Mapping[str, Procedure], records: Records | None, workers: int = 1
) -> dict[str, Paths]:
    """Every procedure on the same stocks and luck; by the shortcut if there are no ``records``.

    A user's own function runs in this process, since a new one could not import it from a notebook.
    A script that asks for several ``workers`` needs an ``if __name__ == "__main__"`` guard.
    """
    if records is None:
        return {name: shortcut(truth, procedure) for name, procedure in procedures.items()}
    parts = [truth.part(i, i + BATCH) for i in range(0, len(truth.replicates), BATCH)]
    sent = {
        k: p for k, p in procedures.items() if workers > 1 and not isinstance(p, Own | ByEffort)
    }
    with _pool(workers if sent else 0) as pool:
        jobs = {
            name: [pool.submit(_simulate, part, procedure, records) for part in parts]
            for name, procedure in sent.items()
            if pool
        }
        done = {
            name: [job.result() for job in jobs[name]]
            if name in jobs
            else [_simulate(part, procedure, records) for part in parts]
            for name, procedure in procedures.items()
        }
    return {k: Paths(*map(np.concatenate, zip(*some, strict=True))) for k, some in done.items()}


@contextmanager
def _pool(workers: int) -> Iterator[ProcessPoolExecutor | None]:
    """Spawned processes, which inherit a limit of one thread each for their small matrices."""
    if not workers:
        yield None
        return
    unset = [name for name in _THREADS if name not in os.environ]
    pool = ProcessPoolExecutor(workers, get_context("spawn"))
    os.environ.update(dict.fromkeys(unset, "1"))
    try:
        yield pool
    finally:
        pool.shutdown(cancel_futures=True)
        for name in unset:
            del os.environ[name]


def _simulate(truth: Truth, procedure: Procedure, records: Records | None) -> Paths:
    w, b, curve, fitted = truth.world, truth.biology, truth.curve, truth.fitted
    n, years = len(truth.replicates), len(truth.years)
    out = Paths(*np.full((len(Paths._fields), n, years), np.nan))
    out.fit[:] = 0
    assessor = Blurred(truth) if records is None else Refitted(truth, records)
    numbers = np.array([p.next_numbers for p in truth.populations]).T.copy()
    spawners = list(np.array([p.series["ssb"][-curve.lag :] for p in truth.populations]).T)
    m, weights = np.repeat(b.m[:, None], n, axis=1), biomass_weights(fitted)
    selectivity, weight, fecundity = map(np.array, (b.selectivity, b.catch_weight, b.maturity))
    survival, caught, f = np.empty_like(m), np.empty_like(m), np.full(n, 0.3)
    factors, cold = truth.recruit_factors(), truth.cold()
    slips = np.exp(w.implementation_sd * truth.luck[IMPLEMENTATION] - w.implementation_sd**2 / 2)
    landed = baranov(fitted.numbers[-1], fitted.f[-1] - fitted.bycatch, b.m) @ weight
    catch, planned = np.full(n, landed), np.full(n, truth.effort)
    profit = _profit(truth, catch, planned)
    numbers[0] *= factors[0]
    for t in range(years):
        crowding = (np.maximum(numbers.sum(axis=0), 1) / truth.q_numbers) ** w.q_exponent
        q = truth.q * crowding
        if isinstance(procedure, ByEffort):
            planned = procedure.effort(planned, profit)
            wanted = q * planned * slips[t] * w.overcatch
            f, out.capped[:, t] = np.minimum(wanted, w.max_f), wanted > w.max_f
            step.fish(numbers, f, selectivity, m, survival, caught)
            # Boats that find no fish still pay for their trips.
            effort = wanted / q
        else:
            seen = assessor.estimate(t, numbers)
            seen = seen._replace(cold=cold[max(t - 1, 0)], last_catch=catch)
            out.estimated[:, t], out.limit[:, t] = seen.exploitable, procedure.catch(seen)
            quota = out.limit[:, t] * slips[t] * w.overcatch
            out.capped[:, t] = step.f_for_catch(
                numbers, quota, selectivity, m, weight, w.max_f, f, survival, caught
            )
            effort = f / q
        catch, ssb = weight @ caught, np.empty(n)
        profit = _profit(truth, catch, effort)
        step.spawners(numbers, fecundity, survival, float(b.spawn_time), ssb)
        out.exploitable[:, t], out.older[:, t] = weights[::2] @ numbers
        out.ssb[:, t], out.f[:, t], out.catch[:, t] = ssb, f, catch
        out.effort[:, t], out.profit[:, t] = effort, profit
        if isinstance(assessor, Refitted) and not isinstance(procedure, ByEffort):
            for i in range(n):
                z = b.m + f[i] * selectivity
                year = Year(numbers[:, i], z, caught[:, i], catch[i], effort[i], crowding[i])
                out.fit[i, t] = assessor.observe(t, i, year)
        if t + 1 < years:
            spawners.append(ssb)
            recruits = curve.recruits(spawners[-curve.lag]) * factors[t + 1]
            step.age(numbers, survival, recruits, bool(b.plus_group))
    return out


def _profit(truth: Truth, catch: Array, effort: Array) -> Array:
    if (e := truth.world.economics) is None:
        return catch * np.nan
    cost = e.cost + e.vessel_cost / e.effort_per_vessel - e.bycatch * e.bycatch_price
    return e.price * catch - cost * effort - e.fixed_cost

"""A run as the flat arrays that the kernels read and write."""

from typing import NamedTuple

import numpy as np
from numpy.typing import NDArray
from scipy.special import gammaln

from sardina.models.age.population import Array
from sardina.models.asap.data import AsapData
from sardina.models.asap.layout import COMPONENTS, HALF_LOG_2PI, Layout, sigma, used_indices

Whole = NDArray[np.int64]

# Columns of `Inputs.sources`, which has a row for each fleet's landings and discards in turn, and
# then for each index.
FIRST_AGE, LAST_AGE, TOTAL_WEIGHT, SHARE_WEIGHT, FLEET, Q_STEPS = range(6)
# Entries of `Inputs.offsets`.
GROUPS = ("Fmult_year1", "Fmult_devs", "recruit_devs", "N_year1", "q_year1")
FIRST_F, F_STEPS, RECRUITS, FIRST_NUMBERS, Q = range(len(GROUPS))
# Layers of `Work.cells`, each by year and age. Those from BY_LOG_N on hold derivatives.
N, F, SURVIVAL, AVERAGE, SPAWNING, BY_LOG_N, BY_Z, BY_LOG_AVERAGE, LAYERS = range(9)
TINY_CATCH = 1e-5


class Inputs(NamedTuple):
    """An observation is one year of one source; ``counts`` are its sample size times its shares.

    ``weights`` ends in a matrix of ones. ``forms`` has the form and first parameter of each fleet
    block and then of each index. ``kept`` is the share of a fleet's F that each source takes.
    """

    m: Array
    fecundity: Array
    weights: Array
    first_numbers: Array
    forms: Whole
    blocks: Whole
    kept: Array
    sources: Whole
    months: Array
    offsets: Whole
    source: Whole
    year: Whole
    log_observed: Array
    precision: Array
    counts: Array
    spawn_time: float
    r0_per_scale: float
    unfished_per_recruit: float
    f_ceiling: float
    to_equilibrium: bool


class Penalties(NamedTuple):
    """The penalties in force in one stage; zero weights switch off those that are not."""

    centre: Array
    precision: Array
    logged: Array
    component: Whole
    recruit_precision: Array
    log_recruit_weight: float
    first_numbers_weight: float
    first_numbers_precision: float
    early_weight: float
    rounding: float = 1e-4


class Work(NamedTuple):
    """What the latest evaluation found. The last entry of ``components`` only steers the search."""

    cells: Array
    selectivity: Array
    multiplier: Array
    ssb: Array
    predicted: Array
    shares: Array
    components: Array


class Observations(NamedTuple):
    """A row for each observation, beside `Inputs`."""

    observed: Array
    sd: Array
    shares: Array
    sample_size: Array
    fitted: Array


def pack(data: AsapData, at: Layout, blind: int) -> tuple[Inputs, Observations, Array]:
    """The inputs, the observations, and each component's part that no parameter changes."""
    (n_years, n_ages), indices = data.m.shape, used_indices(data)
    constants, k = np.zeros(len(COMPONENTS)), data.constants
    sources: list[tuple[int, ...]] = []
    kept, blocks = [], []

    def observe(
        kind: int, rows: Whole, values: Array, cv: Array, at_age: Array, n: Array, weight: float
    ) -> None:
        low, high = sources[-1][:2]
        fitted = rows < n_years - blind * (kind == 2)
        sd, n, shares = sigma(cv), n * fitted, np.zeros((len(rows), n_ages))
        inside = at_age[:, low : high + 1] * (values > 0)[:, None]
        sums = inside.sum(axis=1, keepdims=True)
        shares[:, low : high + 1] = inside / np.where(sums > 0, sums, np.inf)
        counts = n[:, None] * shares
        logs = np.log(values[(values > 1e-15) & fitted]) + HALF_LOG_2PI
        # Of the discards' constants ASAP keeps only the last year's.
        logs = logs[-1:] if kind == 1 else logs
        constants[kind] += weight * (np.log(sd[fitted]).sum() + k * logs.sum())
        if k:
            factorials = gammaln(np.floor(counts[n > 0] + 0.5) + 1).sum()
            constants[3 + kind] += factorials - gammaln(np.floor(n[n > 0]) + 1).sum()
        if kind == 1:
            counts *= data.fleets[sources[-1][FLEET]].released > 0
        log_observed = np.log(values + TINY_CATCH * (kind < 2))
        number = np.full(len(rows), len(sources) - 1)
        kernel_rows = number, rows, log_observed, weight * fitted / sd**2, counts
        blocks.append((*kernel_rows, values, sd, shares, n, fitted & (weight > 0)))

    for f, fleet in enumerate(data.fleets):
        kept += [1 - fleet.released, fleet.released * fleet.release_mortality]
        for kind, r in enumerate((fleet.landings, fleet.discards)):
            sources.append((*fleet.ages, r.weight_matrix, -1, f, 0))
            observe(kind, np.arange(n_years), r.total, r.cv, r.at_age, r.sample_size, r.weight)
    steps = at.offsets.get("q_devs", 0)
    for index in indices:
        seen = index.values > 0
        units = index.in_weight, index.composition_in_weight
        pointers = [index.weight_matrix if in_weight else -1 for in_weight in units]
        sources.append((*index.ages, *pointers, -1 if index.fleet is None else index.fleet, steps))
        steps += max(int(seen.sum()) - 1, 0)
        size = index.sample_size[seen] * index.fit_composition
        given = index.values[seen], index.cv[seen], index.at_age[seen], size
        observe(2, index.years[seen] - data.first_year, *given, index.weight)
    columns = [np.concatenate(column) for column in zip(*blocks, strict=True)]
    survivors = np.exp(-np.r_[0, np.cumsum(data.m[-1, :-1])])
    survivors[-1] /= -np.expm1(-data.m[-1, -1])
    unfished = float(survivors * np.exp(-data.spawn_time * data.m[-1]) @ data.fecundity[-1])
    forms = [s.form for s in (*data.blocks, *(index.selectivity for index in indices))]
    inputs = Inputs(
        np.array(data.m, float, order="C"),
        np.array(data.fecundity, float, order="C"),
        np.ascontiguousarray(np.concatenate([data.weights, np.ones((1, n_years, n_ages))])),
        np.array(data.first_numbers, float),
        np.array(list(zip(forms, at.blocks, strict=True)), np.int64),
        np.array([fleet.blocks for fleet in data.fleets], np.int64),
        np.array(kept, float, order="C"),
        np.array(sources, np.int64),
        np.array([index.month for index in indices], float),
        np.array([at.offsets.get(group, 0) for group in GROUPS], np.int64),
        columns[0].astype(np.int64),
        columns[1].astype(np.int64),
        columns[2],
        columns[3],
        np.ascontiguousarray(columns[4]),
        float(data.spawn_time),
        1.0 if data.scale_is_r0 else 1 / unfished,
        unfished,
        float(data.f_ceiling),
        bool(data.first_numbers_to_equilibrium),
    )
    return inputs, Observations(*columns[5:]), constants


def workspace(inputs: Inputs) -> Work:
    n_years, n_ages = inputs.m.shape
    return Work(
        np.zeros((LAYERS, n_years, n_ages)),
        np.zeros((len(inputs.forms), n_ages)),
        np.zeros(inputs.blocks.shape),
        np.zeros(n_years),
        np.zeros(len(inputs.source)),
        np.zeros(inputs.counts.shape),
        np.zeros(len(COMPONENTS) + 1),
    )

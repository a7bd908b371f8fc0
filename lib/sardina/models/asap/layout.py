"""ASAP's parameters in the order of its .par file, each with its bounds, phase and penalty."""

from dataclasses import dataclass
from math import log, pi

import numpy as np
from numpy.typing import ArrayLike, NDArray

from sardina.models.age.optimiser import Parameters
from sardina.models.age.population import Array
from sardina.models.asap.data import BY_AGE, AsapData, Index, Prior, Selectivity

# The terms of the objective, as ASAP names them.
COMPONENTS = (
    "catch_total",
    "discard_total",
    "index_total",
    "catch_age_comp",
    "discard_age_comp",
    "index_age_comp",
    "sel_params",
    "index_sel_params",
    "q_year1",
    "q_devs",
    "Fmult_year1",
    "Fmult_devs",
    "N_year1",
    "recruit_devs",
    "steepness",
    "SR_scaler",
    "Fmult_max_penalty",
    "F_penalty",
)
HALF_LOG_2PI = log(2 * pi) / 2
SCALE = "log_scale"


def sigma(cv: ArrayLike) -> Array:
    """The standard deviation of the log. ASAP reads a CV that is not above zero as 100."""
    return np.sqrt(np.log1p(np.where(np.greater(cv, 0), cv, 100.0) ** 2))


def used_indices(data: AsapData) -> list[Index]:
    return [index for index in data.indices if index.used]


@dataclass(frozen=True, eq=False)
class Layout:
    """``offsets`` says where each group starts, and ``blocks`` each fleet's or index's selectivity.

    While a parameter is estimated it adds constant + precision·(value − centre)²/2 to its
    ``component``, with the value's logarithm where it is ``logged``.
    """

    parameters: Parameters
    offsets: dict[str, int]
    blocks: list[int]
    centre: Array
    precision: Array
    constant: Array
    logged: Array
    component: NDArray[np.int64]


def layout(data: AsapData) -> Layout:
    rows: list[tuple[float, ...]] = []
    names: list[str] = []
    offsets: dict[str, int] = {}
    blocks: list[int] = []
    years, n_ages, phases = data.years, data.m.shape[1], data.phases
    ages, indices = data.first_age + np.arange(n_ages), used_indices(data)

    def guessed(
        group: str, name: str, guess: float, bounds: tuple[float, float], phase: int, prior: Prior
    ) -> None:
        logged = not name.startswith("log_")
        centre = log(guess) if guess > 0 else -700.0
        start = sum(bounds) / 2 if data.ignore_guesses else guess if logged else centre
        sd = float(sigma(prior.cv))
        constant = prior.weight * (log(sd) + data.constants * (HALF_LOG_2PI + centre))
        penalty = centre, prior.weight / sd**2, constant, logged, COMPONENTS.index(group)
        offsets.setdefault(group, len(names))
        names.append(name)
        rows.append((start, *bounds, phase, *penalty))

    def deviations(group: str, name: str, labels: ArrayLike, phase: int, prior: Prior) -> None:
        """ASAP counts the constant of a random walk once, not once for each step."""
        sd = float(sigma(prior.cv))
        constant = prior.weight * (log(sd) + data.constants * HALF_LOG_2PI)
        offsets.setdefault(group, len(names))
        for i, label in enumerate(np.ravel(labels).tolist()):
            names.append(f"{name}{label}]")
            penalty = 0, prior.weight / sd**2, constant * (i == 0), 0, COMPONENTS.index(group)
            rows.append((0, -15, 15, phase, *penalty))

    def selectivity(group: str, name: str, block: Selectivity, owner: int) -> None:
        labels = (ages, ("a50", "slope"), ("a50", "slope", "a50_down", "slope_down"))
        bounds = 0, 1 if block.form == BY_AGE else n_ages
        blocks.append(len(names))
        for label, (guess, phase, *prior) in zip(labels[block.form - 1], block.rows, strict=True):
            guessed(group, f"{name}[{owner},{label}]", guess, bounds, int(phase), Prior(*prior))

    for b, block in enumerate(data.blocks, 1):
        selectivity("sel_params", "selectivity", block, b)
    for f, fleet in enumerate(data.fleets, 1):
        name = f"log_first_f[{f}]"
        guessed("Fmult_year1", name, fleet.first_f, (-15, 2), phases.first_f, fleet.first_f_prior)
    for f, fleet in enumerate(data.fleets, 1):
        deviations("Fmult_devs", f"log_f_step[{f},", years[1:], phases.f_steps, fleet.f_steps)
    deviations("recruit_devs", "log_recruit_deviation[", years, phases.recruitment, Prior())
    deviations("N_year1", "log_first_deviation[", ages[1:], phases.first_numbers, Prior())
    for i, index in enumerate(indices, 1):
        guessed("q_year1", f"log_q[{i}]", index.q, (-30, 5), phases.q, index.q_prior)
    for i, index in enumerate(indices, 1):
        later = index.years[index.values > 0][1:]
        deviations("q_devs", f"log_q_step[{i},", later, phases.q_steps, index.q_steps)
    for i, index in enumerate(indices, 1):
        selectivity("index_sel_params", "index_selectivity", index.selectivity, i)
    guessed("SR_scaler", SCALE, data.scale, (-1, 200), phases.scale, data.scale_prior)
    bounds = 0.20001, 1.0
    guessed(
        "steepness", "steepness", data.steepness, bounds, phases.steepness, data.steepness_prior
    )
    start, lower, upper, phase, centre, precision, constant, logged, component = np.transpose(
        rows
    ).copy()
    parameters = Parameters(tuple(names), start, lower, upper, phase.astype(np.int64))
    return Layout(
        parameters, offsets, blocks, centre, precision, constant, logged, component.astype(np.int64)
    )

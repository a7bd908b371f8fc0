"""Everything that an ASAP run is told, as its .dat file has it.

Arrays are by year and age. Ages, blocks, fleets and weight matrices count from 0 here, and from 1
in the file. A phase of 0 or more estimates a parameter, and a negative one holds it at its guess.
"""

from dataclasses import dataclass, replace
from typing import NamedTuple

import numpy as np
from numpy.typing import NDArray

from sardina.models.age.population import Array, Weighting

BY_AGE, LOGISTIC, DOUBLE_LOGISTIC = 1, 2, 3


class Prior(NamedTuple):
    """A lognormal penalty: its λ and CV."""

    weight: float = 0.0
    cv: float = 1.0


class Phases(NamedTuple):
    """The stage from which each group of parameters is estimated."""

    first_f: int = 1
    f_steps: int = 3
    recruitment: int = 3
    first_numbers: int = 2
    q: int = 1
    q_steps: int = -1
    scale: int = 1
    steepness: int = -1


NO_PRIOR, USUAL_PHASES = Prior(), Phases()


@dataclass(frozen=True, eq=False)
class Selectivity:
    """``table`` has guess, phase, λ and CV for each age, then for α and β, then α₁, β₁, α₂, β₂."""

    form: int
    table: Array

    @property
    def rows(self) -> Array:
        """The rows that the form uses."""
        return self.table[(slice(-6), slice(-6, -4), slice(-4, None))[self.form - 1]]


@dataclass(frozen=True, eq=False)
class Removals:
    """A fleet's landings or dead discards. ``total`` is in weight, and ``weight`` is its λ."""

    at_age: Array
    total: Array
    cv: Array
    sample_size: Array
    weight: float
    weight_matrix: int


@dataclass(frozen=True, eq=False)
class Fleet:
    """``blocks`` has each year's selectivity block, and ``ages`` the first and last age fitted."""

    name: str
    landings: Removals
    discards: Removals
    released: Array
    release_mortality: float
    blocks: NDArray[np.int64]
    ages: tuple[int, int]
    first_f: float
    first_f_prior: Prior = NO_PRIOR
    f_steps: Prior = NO_PRIOR
    directed: bool = True


@dataclass(frozen=True, eq=False)
class Index:
    """An abundance index, a row for each year. A value that is not above zero is missing.

    ``month`` is 1 for 1 January, or −1 for the year's average. ``fleet`` lends its selectivity.
    """

    name: str
    years: NDArray[np.int64]
    values: Array
    cv: Array
    at_age: Array
    sample_size: Array
    in_weight: bool
    composition_in_weight: bool
    weight_matrix: int
    month: float
    fleet: int | None
    selectivity: Selectivity
    ages: tuple[int, int]
    fit_composition: bool
    q: float
    q_prior: Prior = NO_PRIOR
    q_steps: Prior = NO_PRIOR
    weight: float = 1.0
    used: bool = True


@dataclass(frozen=True, eq=False)
class AsapData:
    """One run. ``first_age`` only names the ages; the last is a plus group.

    ``projection`` has a row for each year after the data: year, recruits, rule, target and bycatch
    multiplier. ``other`` keeps the file's items 41 to 43, which do not affect a fit.
    """

    first_year: int
    m: Array
    maturity: Array
    maturity_is_fecundity: bool
    spawn_time: float
    weights: Array
    landings_matrix: int
    discards_matrix: int
    spawning_matrix: int
    january_matrix: int
    blocks: tuple[Selectivity, ...]
    fleets: tuple[Fleet, ...]
    indices: tuple[Index, ...]
    f_ages: tuple[int, int]
    f_weighting: Weighting
    recruitment_cv: Array
    recruitment_weight: float
    first_numbers: Array
    scale: float
    scale_is_r0: bool
    steepness: float
    phases: Phases = USUAL_PHASES
    first_numbers_prior: Prior = NO_PRIOR
    first_numbers_to_equilibrium: bool = True
    scale_prior: Prior = NO_PRIOR
    steepness_prior: Prior = NO_PRIOR
    f_ceiling: float = 5.0
    constants: bool = False
    ignore_guesses: bool = False
    project: bool = False
    projection: tuple[tuple[float, ...], ...] = ()
    other: tuple[float, ...] = (0, 0, 1000, 200, 1, 0, 0, 0, 0)
    title: str = ""
    first_age: int = 1

    @property
    def years(self) -> NDArray[np.int64]:
        return self.first_year + np.arange(len(self.m))

    @property
    def fecundity(self) -> Array:
        return self.maturity * (
            1 if self.maturity_is_fecundity else self.weights[self.spawning_matrix]
        )

    def until(self, year: int) -> "AsapData":
        """The run without the years after ``year``, nor a projection if any are cut."""
        n = year - self.first_year + 1
        if n >= len(self.m):
            return self

        def cut(removals: Removals) -> Removals:
            names = ("at_age", "total", "cv", "sample_size")
            return replace(removals, **{name: getattr(removals, name)[:n] for name in names})

        def cut_index(index: Index) -> Index:
            names = ("values", "cv", "at_age", "sample_size")
            rows = {name: getattr(index, name)[index.years <= year] for name in ("years", *names)}
            return replace(index, **rows)

        fleets = tuple(
            replace(
                f,
                landings=cut(f.landings),
                discards=cut(f.discards),
                released=f.released[:n],
                blocks=f.blocks[:n],
            )
            for f in self.fleets
        )
        return replace(
            self,
            m=self.m[:n],
            maturity=self.maturity[:n],
            weights=self.weights[:, :n],
            fleets=fleets,
            indices=tuple(map(cut_index, self.indices)),
            recruitment_cv=self.recruitment_cv[:n],
            project=False,
            projection=(),
        )

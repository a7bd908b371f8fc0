"""The matrix chapter's settings, and the life cycle that they describe."""

import math
from dataclasses import dataclass
from typing import Annotated

import numpy as np
import pandas as pd
from numpy.typing import ArrayLike
from pydantic import Field

from sardina.inputs.distribution import Uncertain, distributed
from sardina.inputs.errors import InputError, Problem, did_you_mean
from sardina.inputs.schema import Section, Value, measured
from sardina.inputs.stock import Stock
from sardina.inputs.topic import Chapter, Topic
from sardina.inputs.topics import mortality
from sardina.language import mark, tr
from sardina.models.gnomonic import REPLACEMENT, YEAR, simulate, solve
from sardina.models.matrix import Cycle, early_factor


class Matrix(Section):
    """Fecundity and fishing by stage. The stages are those of the mortality section."""

    key = "matrix"
    fecundity: dict[str, Annotated[Value, measured("eggs/day", ge=0, le=1e12)]] = Field(
        {},
        description="Eggs of one female by stage; by default the yearly fecundity over 365, in "
        "the adult stages. A stage left out lays none; the last must lay some.",
    )
    fishing: dict[str, Annotated[Value, measured("1/year", ge=0, le=20)]] = Field(
        {}, description="Fishing mortality by stage; a stage left out is not fished."
    )
    female_share: Annotated[Value | None, measured("1", ge=0.01, le=1)] = Field(
        None, description="The share of eggs that are female; by default a half."
    )
    fecundity_uncertainty: dict[str, Annotated[Uncertain, distributed("eggs/day", ge=0)]] = Field(
        {}, description="The distribution of a stage's fecundity."
    )
    stated_lambda: Annotated[Value | None, measured("1", ge=0.01, le=100)] = Field(
        None, description="The yearly growth factor to which early mortality is calibrated."
    )
    stated_with_fishing: bool = Field(
        True, description="Whether stated_lambda holds with the stated fishing, or with none."
    )
    targets: tuple[Annotated[float, Field(ge=0.01, le=100)], ...] = Field(
        (0.9, 1.0, 1.1), min_length=1, max_length=10, description="Yearly λ for which F is sought."
    )
    draws: int = Field(1000, ge=100, le=20_000, description="Monte Carlo draws.")


@dataclass(frozen=True)
class Study:
    """``life`` is the mortality chapter's study; ``stated`` is ln λ per day to calibrate to."""

    stock: Stock
    settings: Matrix
    life: mortality.Study
    stated: float | None

    @property
    def names(self) -> tuple[str, ...]:
        return self.life.names

    @property
    def targets(self) -> dict[float, float]:
        """Each yearly target λ, with its ln λ per day."""
        return {x: math.log(x) / YEAR for x in sorted(self.settings.targets)}

    @property
    def uncertain(self) -> bool:
        return bool(
            self.life.fecundity or self.life.egg_days or self.settings.fecundity_uncertainty
        )

    def cycle(self, stages: pd.DataFrame) -> Cycle:
        """The life cycle, from the mortality chapter's table of stages."""
        base = stages[stages["base"]].sort_values("stage", key=pd.to_numeric)  # read as text
        return self._cycle(base["duration_days"], base["m_per_day"], self._eggs())

    def draw(self, seed: int) -> Cycle:
        """A cycle for each draw; a single one where nothing has a distribution.

        The yearly fecundity that sets M also scales the stages without a distribution of their own.
        """
        life, draws = self.life, self.settings.draws if self.uncertain else 1
        drawn = simulate(life.life, life.fecundity, life.egg_days, draws, seed)
        yearly = REPLACEMENT * np.exp(drawn.g * len(self.names))
        eggs = np.outer(yearly / life.life.fecundity, self._eggs())
        for i, name in enumerate(self.names):
            if given := self.settings.fecundity_uncertainty.get(name):
                eggs[:, i] = given.build().draw(np.random.default_rng([seed, i]), draws)
        return self._cycle(drawn.duration, drawn.m, eggs)

    def _eggs(self) -> list[float]:
        if given := self.settings.fecundity:
            return [given[name].value if name in given else 0.0 for name in self.names]
        adults = self.names[-self.life.adults :]
        return [self.life.life.fecundity / YEAR * (name in adults) for name in self.names]

    def _cycle(self, days: ArrayLike, m: ArrayLike, eggs: ArrayLike) -> Cycle:
        fishing, share = self.settings.fishing, self.settings.female_share
        f = np.array([fishing[n].value / YEAR if n in fishing else 0.0 for n in self.names])
        days, m, eggs = (np.asarray(x, dtype=float) for x in (days, m, eggs))
        return Cycle(days, m, f, eggs, share.value if share else 0.5)


def read_study(stock: Stock) -> Study:
    """The chapter's settings, checked against the stages, or `InputError`."""
    given, life = stock.section(Matrix), mortality.read_study(stock)
    names = life.names
    for key in ("fecundity", "fishing", "fecundity_uncertainty"):
        for name in getattr(given, key):
            if name not in names:
                fault = tr("There is no stage '{name}'.", name=name)
                mend = did_you_mean(name, names)
            elif name == names[0] and getattr(getattr(given, key)[name], "value", 1) > 0:
                fault, mend = tr("Eggs neither spawn nor are fished."), tr("Remove it.")
            else:
                continue
            raise InputError(stock.problem(f"matrix.{key}.{name}", fault, mend))
    stated = math.log(given.stated_lambda.value) / YEAR if given.stated_lambda else None
    study = Study(stock, given, life, stated)
    eggs = dict(zip(names, study._eggs(), strict=True))
    if not eggs[names[-1]]:
        fault = tr("The last stage, '{name}', lays no eggs.", name=names[-1])
        raise InputError(stock.problem("matrix.fecundity", fault, tr("Give its fecundity.")))
    for name, uncertain in given.fecundity_uncertainty.items():
        low, high = uncertain.build().support
        if not eggs[name] or not low <= eggs[name] <= high:
            fault = tr("The stage's fecundity is zero or lies outside this distribution.")
            key = f"matrix.fecundity_uncertainty.{name}"
            raise InputError(stock.problem(key, fault, tr("Check both, and their units.")))
    return study


def check(stock: Stock) -> list[Problem]:
    """Raise for stages that do not exist, and for a stated λ that cannot be reached."""
    study = read_study(stock)
    if study.stated is None:
        return []
    schedule = solve(study.life.life)
    cycle = study._cycle(schedule.duration, schedule.m, study._eggs())
    factor = early_factor(cycle, study.stated, fished=study.settings.stated_with_fishing)
    if np.isfinite(factor):
        return []
    if np.isnan(factor):
        fault = tr("The stock could not grow this fast even if no young fish died.")
    else:
        fault = tr("The stock could not fall this fast even if almost no young fish survived.")
    mend = tr("Give the factor by which it changes in a year, such as 1 for a steady stock.")
    raise InputError(stock.problem("matrix.stated_lambda", fault, mend))


TOPIC = Topic(
    sections=(Matrix,),
    chapters=(
        Chapter(
            "matrix",
            mark("Stage matrix"),
            needs=("matrix", "mortality"),
            after=lambda stock: ("mortality",),
            check=check,
        ),
    ),
)

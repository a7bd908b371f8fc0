"""An ASAP run from plain observations: one fleet, no discards, and guesses made from the data."""

from collections.abc import Mapping
from dataclasses import dataclass, field
from math import log, log10
from typing import Literal

import numpy as np
from numpy.typing import ArrayLike

from sardina.models.age.observations import AgeObservations, Survey
from sardina.models.age.population import Array, Weighting
from sardina.models.asap.data import (
    BY_AGE,
    DOUBLE_LOGISTIC,
    LOGISTIC,
    AsapData,
    Fleet,
    Index,
    Phases,
    Prior,
    Removals,
    Selectivity,
)

__all__ = ["Options", "asap_data"]

Form = Literal["logistic", "double_logistic", "by_age", "youngest", "flat"]

SELECTIVITY_CV = 2.0
FIRST_NUMBERS_CV = 10.0
# ASAP estimates every q or none, so a known one among others is held by a narrow penalty.
KNOWN_Q_CV = 0.001
_CATCH, _STOCK, _SPAWNERS = range(3)
_SELECTIVITY_PHASE = 2


@dataclass(frozen=True)
class Options:
    """``blocks`` has the first year and the form of each later period of fleet selectivity.

    The form ``youngest`` estimates the first age alone, and ``flat`` nothing.
    ``survey_selectivity`` replaces the logistic form of surveys for which `has_selectivity` holds.
    Steepness is fixed unless it has a CV. ``survey_cv`` serves where a survey has none.
    ``f_ages`` are in years; by default they run from the most caught age to the last but one.
    """

    selectivity: Form = "logistic"
    blocks: tuple[tuple[int, Form], ...] = ()
    survey_selectivity: Mapping[str, Form] = field(default_factory=dict)
    catch_cv: float = 0.05
    sample_size: float = 50.0
    survey_cv: float = 0.3
    recruitment_cv: float = 0.7
    steepness: float = 0.75
    steepness_cv: float | None = None
    f_ages: tuple[int, int] | None = None
    f_weighting: Weighting = "none"


USUAL = Options()


def asap_data(observations: AgeObservations, options: Options = USUAL) -> AsapData:
    """Weights are in kg and numbers in thousands. The last age is a plus group."""
    o, (n_years, n_ages) = observations, observations.m.shape
    guess, every_year = _Guess(o), np.ones(n_years)
    periods = [(int(o.years[0]), options.selectivity), *sorted(options.blocks)]
    starts = [year for year, _ in periods[1:]]
    used, blocks = np.unique(np.searchsorted(starts, o.years, "right"), return_inverse=True)
    at_age, none = np.nan_to_num(o.catch_at_age), np.zeros((n_years, n_ages))
    sizes = np.where(o.aged & (o.catch > 0), options.sample_size, 0.0)
    cv = options.catch_cv * every_year
    fleet = Fleet(
        name="fleet",
        landings=Removals(at_age, o.catch, cv, sizes, 1.0, _CATCH),
        discards=Removals(none, 0 * every_year, cv, 0 * every_year, 0.0, _CATCH),
        released=none,
        release_mortality=0.0,
        blocks=blocks,
        ages=(0, n_ages - 1),
        first_f=guess.f,
    )
    # With selectivity at the mean maturity, these weights give each year's spawning biomass.
    spawners = o.weight * o.maturity / np.maximum(o.maturity.mean(axis=0), 1e-300)
    first, last = options.f_ages or o.ages[[min(guess.peak, n_ages - 2), -2]]
    known = all(survey.q and not survey.q_cv for survey in o.surveys)
    return AsapData(
        first_year=int(o.years[0]),
        m=o.m,
        maturity=o.maturity,
        maturity_is_fecundity=False,
        spawn_time=o.spawn_time,
        weights=np.array([o.catch_weight, o.weight, spawners]),
        landings_matrix=_CATCH,
        discards_matrix=_CATCH,
        spawning_matrix=_STOCK,
        january_matrix=_STOCK,
        blocks=tuple(_estimated(periods[i][1], guess.peak, n_ages) for i in used),
        fleets=(fleet,),
        indices=tuple(_index(o, survey, guess, options) for survey in o.surveys),
        f_ages=(int(first) - o.first_age, int(last) - o.first_age),
        f_weighting=options.f_weighting,
        recruitment_cv=options.recruitment_cv * every_year,
        recruitment_weight=1.0,
        first_numbers=guess.numbers,
        scale=1.3 * guess.numbers[0],
        scale_is_r0=True,
        steepness=options.steepness,
        phases=Phases(1, 1, 1, 1, -1 if known else 1, -1, 1, 2 if options.steepness_cv else -1),
        # ASAP's penalty toward equilibrium adds the log of the numbers, which shrinks the stock.
        first_numbers_prior=Prior(1.0, FIRST_NUMBERS_CV),
        first_numbers_to_equilibrium=False,
        steepness_prior=Prior(1.0, options.steepness_cv) if options.steepness_cv else Prior(),
        first_age=o.first_age,
    )


def index_factor(observations: AgeObservations, survey: Survey) -> float:
    """The power of 1000 by which `asap_data` multiplies an index to keep q within ASAP's bounds."""
    return _factor(_Guess(observations).q(survey))


def has_selectivity(survey: Survey) -> bool:
    """Whether a survey has ages to estimate a selectivity from, and none by definition."""
    return bool(survey.aged.any()) and survey.measures not in ("ssb", "exploitable")


def _factor(q: float) -> float:
    return 1.0 if -24 < log(q) < 2 else 1000.0 ** -round(log10(q) / 3 + 0.5)


class _Guess:
    """The steady stock that gives the mean catch when F is half of M."""

    def __init__(self, o: AgeObservations) -> None:
        self._o, m = o, o.m.mean(axis=0)
        self.peak, self.f = _peak(o.catch_at_age[o.aged]), float(m.mean() / 2)
        self._selected = _rising(self.peak, len(m))
        z = m + self.f * self._selected
        alive = np.exp(z - np.cumsum(z))
        alive[-1] /= 1 - np.exp(-z[-1])
        caught = alive * self.f * self._selected * (1 - np.exp(-z)) / z
        self.numbers = alive * o.catch.mean() / (caught @ o.catch_weight.mean(axis=0))

    def q(self, survey: Survey) -> float:
        o = self._o
        each = {
            "biomass": o.weight,
            "ssb": o.weight * o.maturity,
            "exploitable": o.catch_weight * self._selected,
        }.get(survey.measures, np.ones_like(o.m))
        counted = (survey.ages[0] <= o.ages) & (o.ages <= survey.ages[1])
        seen = (self.numbers * counted) @ each.mean(axis=0)
        return survey.q or float(np.nanmean(survey.values) / max(seen, 1e-12))


def _peak(at_age: Array) -> int:
    """The position of the commonest age, the plus group aside."""
    return int((at_age / at_age.sum(axis=1, keepdims=True)).sum(axis=0)[:-1].argmax())


def _rising(peak: int, n_ages: int) -> Array:
    return 1 / (1 + np.exp((peak - 0.25 - np.arange(n_ages)) / 0.5))


def _table(form: int, n_ages: int, guesses: ArrayLike, phases: ArrayLike) -> Selectivity:
    block = Selectivity(form, np.tile([1.0, -1, 0, 1], (n_ages + 6, 1)))
    rows = block.rows
    rows[:, 0], rows[:, 1], rows[:, 3] = guesses, phases, SELECTIVITY_CV
    rows[:, 2] = rows[:, 1] > 0
    return block


def _estimated(form: Form, peak: int, n_ages: int) -> Selectivity:
    """ASAP counts ages from 1. By age, the one after the commonest is held at 1."""
    up = [peak + 0.75, 0.5]
    if form == "logistic":
        return _table(LOGISTIC, n_ages, up, _SELECTIVITY_PHASE)
    if form == "double_logistic":
        down = [(peak + 1 + 3 * n_ages) / 4, 1.0]
        return _table(DOUBLE_LOGISTIC, n_ages, up + down, _SELECTIVITY_PHASE)
    if form != "by_age":
        free = np.arange(n_ages) < (form == "youngest")
        return _table(
            BY_AGE, n_ages, np.where(free, 0.5, 1), np.where(free, _SELECTIVITY_PHASE, -1)
        )
    full = np.arange(n_ages) == peak + 1
    guesses = np.where(full, 1, np.clip(_rising(peak, n_ages), 0.01, 0.8))
    return _table(BY_AGE, n_ages, guesses, np.where(full, -1, _SELECTIVITY_PHASE))


def _index(o: AgeObservations, survey: Survey, guess: _Guess, options: Options) -> Index:
    n_ages, q, aged, measures = len(o.ages), guess.q(survey), survey.aged, survey.measures
    if has_selectivity(survey):
        form = options.survey_selectivity.get(survey.name, "logistic")
        selectivity = _estimated(form, _peak(survey.at_age[aged]), n_ages)
    else:
        selectivity = _table(
            BY_AGE, n_ages, o.maturity.mean(axis=0) if measures == "ssb" else 1, -1
        )
    return Index(
        name=survey.name,
        years=o.years,
        values=np.nan_to_num(survey.values * _factor(q), nan=-1),
        cv=np.nan_to_num(survey.cv, nan=options.survey_cv),
        at_age=np.nan_to_num(survey.at_age),
        sample_size=np.where(aged, survey.sample_size, 0.0),
        in_weight=measures not in ("numbers", "recruits"),
        composition_in_weight=False,
        weight_matrix={"ssb": _SPAWNERS, "exploitable": _CATCH}.get(measures, _STOCK),
        month=1 + 12 * survey.time,
        fleet=0 if measures == "exploitable" else None,
        selectivity=selectivity,
        ages=(survey.ages[0] - o.first_age, survey.ages[1] - o.first_age),
        fit_composition=bool(aged.any()),
        q=q * _factor(q),
        q_prior=Prior(1.0, survey.q_cv or KNOWN_Q_CV) if survey.q else Prior(),
    )

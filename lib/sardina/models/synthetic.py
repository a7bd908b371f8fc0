"""A simulated stock whose truth is known, and noisy observations of it, for testing estimators.

Fish are in millions and weigh grams, so that biomass and catch are in tonnes. A fish keeps its
mid-year size all year. Spawning is at the start of a year, and gives the next year's recruits.
"""

from dataclasses import dataclass
from functools import cached_property
from typing import NamedTuple

import numpy as np
from scipy.special import ndtr

from sardina.models import growth
from sardina.models.per_recruit import Biology, equilibrium_recruits, f_msy, per_recruit
from sardina.models.stock_recruit import beverton_holt, from_steepness

Array = np.ndarray

# Fishing grows, stays high into a cold regime, is cut after the collapse, and settles.
_F = (
    *(0.1, 0.15, 0.2, 0.28, 0.36, 0.45, 0.55, 0.7, 0.85, 1.0, 1.15, 1.3, 1.4, 1.3, 0.9),
    *(0.45, 0.2, 0.15, 0.15, 0.15, 0.18, 0.2, 0.24, 0.28, 0.3, 0.34, 0.36, 0.38, 0.4, 0.4),
)


@dataclass(frozen=True)
class Scenario:
    """The true parameters; `inputs.topics.simulation` describes them. The defaults are those of
    the bundled `simulated-sardine`. Vary them with `dataclasses.replace`."""

    first_year: int = 1991
    f: tuple[float, ...] = _F
    m: float = 0.7
    maturity: tuple[float, ...] = (0.0, 0.5, 0.9, 1.0, 1.0, 1.0, 1.0)  # from age 0 to a plus group
    l_infinity: float = 25.3
    k: float = 0.36
    t0: float = -1.0
    weight_coefficient: float = 0.0125
    weight_exponent: float = 3.0
    r0: float = 20000.0
    steepness: float = 0.6
    recruitment_sd: float = 0.4
    autocorrelation: float = 0.4
    cold_from: int = 2001
    cold_to: int = 2005
    cold_effect: float = -0.7
    selectivity_a50: float = 1.0
    selectivity_a95: float = 2.0
    effort_q: float = 1e-4
    effort_cv: float = 0.15
    catch_cv: float = 0.05
    age_sample: int = 200
    length_sample: int = 2000
    length_cv: float = 0.07
    acoustic_q: float = 0.8
    acoustic_time: float = 0.5
    acoustic_a50: float = 0.3
    acoustic_a95: float = 1.3
    acoustic_cv: float = 0.2
    acoustic_sample: int = 100
    egg_q: float = 1.0
    egg_cv: float = 0.3

    @property
    def years(self) -> Array:
        return self.first_year + np.arange(len(self.f))

    @property
    def ages(self) -> Array:
        return np.arange(len(self.maturity))

    @cached_property
    def length(self) -> Array:
        """Mean length at each age, at mid-year."""
        return growth.length_at_age(self.ages + 0.5, self.l_infinity, self.k, self.t0)

    @cached_property
    def biology(self) -> Biology:
        weight = growth.weight_at_length(self.length, self.weight_coefficient, self.weight_exponent)
        selectivity = self._ogive(self.selectivity_a50, self.selectivity_a95)
        return Biology(weight.round(2), self.m, self.maturity, selectivity, plus_group=True)

    @cached_property
    def acoustic_selectivity(self) -> Array:
        return self._ogive(self.acoustic_a50, self.acoustic_a95)

    @cached_property
    def ssb0(self) -> float:
        return float(self.r0 * per_recruit(self.biology, 0.0).ssb)

    @cached_property
    def curve(self) -> tuple[float, float]:
        """α and β of mean recruitment outside the cold regime."""
        return from_steepness("beverton_holt", self.steepness, self.r0, self.ssb0)

    @cached_property
    def lengths(self) -> Array:
        """Midpoints of 1 cm classes, out to four standard deviations from the mean lengths."""
        low, high = self.length[[0, -1]] * (1 + self.length_cv * np.array([-4, 4]))
        return np.arange(max(np.floor(low), 0), np.ceil(high)) + 0.5

    @cached_property
    def length_given_age(self) -> Array:
        """The share of each age (rows) in each length class; the end classes hold the tails."""
        edges = np.r_[-np.inf, self.lengths[1:] - 0.5, np.inf]
        return np.diff(ndtr((edges / self.length[:, None] - 1) / self.length_cv))

    def _ogive(self, a50: float, a95: float) -> Array:
        shares = growth.logistic_ogive(self.ages, a50, a95)
        return shares / shares[-1]


class ReferencePoints(NamedTuple):
    """At equilibrium, with mean recruitment outside the cold regime."""

    f_msy: float
    msy: float
    ssb_msy: float
    biomass_msy: float


@dataclass(frozen=True, eq=False)
class History:
    """What happened. Matrices are by year and age; stock sizes are at the start of the year."""

    scenario: Scenario
    numbers: Array
    catch_at_age: Array
    survival: Array
    ssb: Array

    @property
    def years(self) -> Array:
        return self.scenario.years

    @property
    def f(self) -> Array:
        """F on the fully selected age."""
        return np.array(self.scenario.f)

    @property
    def recruits(self) -> Array:
        return self.numbers[:, 0]

    @property
    def biomass(self) -> Array:
        return self.numbers @ self.scenario.biology.weight

    @property
    def catch(self) -> Array:
        return self.catch_at_age @ self.scenario.biology.weight


class Observations(NamedTuple):
    """What an assessor is given. Samples of ages are raised to the observed tonnes."""

    catch: Array
    effort: Array
    catch_at_age: Array
    catch_at_length: Array
    acoustic: Array
    acoustic_at_age: Array
    egg: Array


def reference_points(scenario: Scenario) -> ReferencePoints:
    biology, (alpha, beta) = scenario.biology, scenario.curve
    point = f_msy(biology, "beverton_holt", alpha, beta)
    if point.status != "found":
        raise ValueError("Equilibrium yield has no peak in this scenario.")
    recruits = equilibrium_recruits(biology, point.f, "beverton_holt", alpha, beta)
    each = per_recruit(biology, point.f)
    return ReferencePoints(
        point.f, *(float(recruits * x) for x in (each.catch, each.ssb, each.biomass))
    )


def true_history(scenario: Scenario, seed: int) -> History:
    """Run the stock from its equilibrium at the first year's F. ``seed`` draws the recruits."""
    from sardina.models.bioeconomics import step

    s, b = scenario, scenario.biology
    start = equilibrium_recruits(b, s.f[0], "beverton_holt", *s.curve)
    if start <= 0:
        raise ValueError("The stock cannot sustain the first year's F.")
    now = (start * per_recruit(b, s.f[0]).numbers).reshape(-1, 1).copy()
    m, selectivity = b.m.reshape(-1, 1).copy(), b.selectivity.copy()
    mature_weight, luck = b.maturity * b.weight, _recruitment_factors(s, seed)
    numbers, caught, survival = (np.empty((len(s.f), *now.shape)) for _ in range(3))
    ssb = np.empty((len(s.f), 1))
    for y, f in enumerate(s.f):
        if y:
            step.age(now, survival[y - 1], beverton_holt(ssb[y - 1], *s.curve) * luck[y], True)
        numbers[y] = now
        step.fish(now, np.array([f], float), selectivity, m, survival[y], caught[y])
        step.total(now, mature_weight, ssb[y])
    return History(s, numbers[..., 0], caught[..., 0], survival[..., 0], ssb[:, 0])


def observe(history: History, seed: int) -> Observations:
    """One data set: lognormal errors with a median of 1 on totals, and multinomial samples."""
    s, weight = history.scenario, history.scenario.biology.weight
    rng = np.random.default_rng([seed, 1])

    def measured(true: Array, cv: float) -> Array:
        return true * rng.lognormal(0, np.sqrt(np.log1p(cv**2)), len(true))

    def shares(numbers: Array, size: int) -> Array:
        total = numbers.sum(axis=1, keepdims=True)
        # A year without fishing draws a sample too, which its catch of zero then cancels.
        return rng.multinomial(size, numbers / np.where(total > 0, total, 1)) / size

    def raised(sample: Array, tonnes: Array) -> Array:
        return sample * (tonnes / (sample @ weight))[:, None]

    catch = measured(history.catch, s.catch_cv)
    at_age = raised(shares(history.catch_at_age, s.age_sample), catch)
    at_length = shares(history.catch_at_age @ s.length_given_age, s.length_sample)
    seen = history.numbers * history.survival**s.acoustic_time * s.acoustic_selectivity
    acoustic = measured(s.acoustic_q * seen @ weight, s.acoustic_cv)
    return Observations(
        catch,
        measured(history.f / s.effort_q, s.effort_cv),
        at_age,
        at_length * at_age.sum(axis=1, keepdims=True),
        acoustic,
        raised(shares(seen, s.acoustic_sample), acoustic),
        measured(s.egg_q * history.ssb, s.egg_cv),
    )


def _recruitment_factors(s: Scenario, seed: int) -> Array:
    """Stationary lognormal AR(1) factors with a mean of 1, lowered in the cold years."""
    noise = np.random.default_rng([seed, 0]).normal(0, s.recruitment_sd, len(s.f))
    for y in range(1, len(noise)):
        noise[y] = s.autocorrelation * noise[y - 1] + np.sqrt(1 - s.autocorrelation**2) * noise[y]
    cold = (s.years >= s.cold_from) & (s.years <= s.cold_to)
    return np.exp(noise - s.recruitment_sd**2 / 2 + s.cold_effect * cold)

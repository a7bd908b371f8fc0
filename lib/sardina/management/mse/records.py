"""A stock's real data, to which each simulated year is appended for the next assessment."""

from dataclasses import dataclass, replace
from functools import partial
from typing import Any, Protocol

import numpy as np

from sardina.management.mse.sampling import Gear, Sample, Year
from sardina.models.ace.model import Ace
from sardina.models.age.model import AgeFit, AgeModel
from sardina.models.age.observations import AgeObservations
from sardina.models.age.population import Array
from sardina.models.asap.data import AsapData
from sardina.models.asap.defaults import Options, asap_data
from sardina.models.asap.layout import used_indices
from sardina.models.asap.model import Asap

TOKEN_CATCH = 1e-3  # of the mean catch: ASAP fits its logarithm, so a closure cannot be zero


class _Build(Protocol):
    def __call__(self, data: Any, /) -> AgeModel: ...


@dataclass(frozen=True, eq=False)
class Records:
    """The ``data``, how they are gathered, and how to ``build`` a model of them.

    ``start`` has the estimates of the real assessment, and ``token`` is the least catch reported.
    """

    data: AgeObservations | AsapData
    build: _Build
    start: dict[str, float]
    fleet: Gear
    surveys: tuple[Gear, ...]
    token: float
    hessian: bool = False

    def model(self) -> AgeModel:
        return self.build(self.data)

    def extended(
        self, ahead: int, year: Year, q: list[float], effort_sd: float, rng: np.random.Generator
    ) -> "Records":
        """With a sample of the year that lies ``ahead`` of the first simulated one."""
        fished = year.catch > self.token
        catch = self.fleet.sample(ahead, max(year.catch, self.token), year.caught * fished, rng)
        effort = year.effort * np.exp(effort_sd * rng.standard_normal())
        found = [gear.survey(ahead, k, year, rng) for gear, k in zip(self.surveys, q, strict=True)]
        if isinstance(self.data, AsapData):
            return replace(self, data=_longer_file(self.data, catch, found))
        recorded = self.data.effort[len(self.fleet.values) + self.fleet.like(ahead)] > 0
        effort = effort if recorded and fished else np.nan
        return replace(self, data=_longer_tables(self.data, catch, effort, found))


def extendable(data: AsapData) -> bool:
    """Whether a file's years can be simulated: one fleet, no discards, and steady catchability."""
    (fleet, *others) = data.fleets
    return not (others or fleet.released[-1].any() or data.phases.q_steps >= 0)


def records_of(
    fit: AgeFit,
    observations: AgeObservations | None = None,
    options: Options | None = None,
    sample_size: float = 100.0,
    hessian: bool = False,
) -> Records | None:
    """None for an ASAP file that is not `extendable`.

    An ASAP model made from tables comes with its ``observations`` and ``options``. ACE has no
    sample size of its own, so ``sample_size`` fish are aged for it.
    """
    model = fit.model
    if isinstance(model, Ace):
        o, ones = model.observations, np.ones_like(model.observations.m)
        cv = np.full(len(o.years), model.options.catch_cv)
        fleet = Gear(
            o.catch, cv, _sizes(np.where(o.aged, sample_size, 0), o.catch), o.catch_weight, ones
        )
        build = partial(Ace, options=model.options)
        return Records(o, build, fit.values, fleet, _ace_gears(fit, model), 0.0, hessian)
    assert isinstance(model, Asap)
    if not extendable(model.data):
        return None
    landed, surveys = model.data.fleets[0].landings, _asap_gears(fit, model)
    weight, sizes = model.schedules.catch_weight, _sizes(landed.sample_size, landed.total)
    fleet = Gear(landed.total, landed.cv, sizes, weight, np.ones_like(weight))
    token = TOKEN_CATCH * float(landed.total.mean())
    if observations is None or options is None:
        return Records(model.data, Asap, fit.values, fleet, surveys, token, hessian)
    pairs = zip(surveys, observations.surveys, strict=True)
    surveys = tuple(replace(gear, values=survey.values) for gear, survey in pairs)
    from_tables = partial(_asap_from_tables, options=options)
    return Records(observations, from_tables, fit.values, fleet, surveys, token, hessian)


def _asap_from_tables(observations: AgeObservations, options: Options) -> Asap:
    return Asap(asap_data(observations, options))


def _sizes(sizes: Array, catch: Array) -> Array:
    """A closed year had no fish to age, so it stands for the last year that had a catch."""
    return np.where(catch > 0, sizes, sizes[catch > 0][-1])


def _asap_gears(fit: AgeFit, model: Asap) -> tuple[Gear, ...]:
    data, gears = model.data, []
    selectivities, ages = model.selectivities(fit.optimum.values), np.arange(data.m.shape[1])
    for own, index in zip(selectivities[len(data.blocks) :], used_indices(data), strict=True):
        selected = own if index.fleet is None else selectivities[data.fleets[index.fleet].blocks]
        counted = np.ones_like(data.m) * selected
        counted *= (index.ages[0] <= ages) & (ages <= index.ages[1])
        weighed = counted * data.weights[index.weight_matrix]
        values, cv, sizes = by_year = np.zeros((3, len(data.m)))
        aged = index.sample_size * index.fit_composition
        by_year[:, index.years - data.first_year] = index.values, index.cv, aged
        per_fish = weighed if index.in_weight else counted
        sampled = weighed if index.composition_in_weight else counted
        time = (index.month - 1) / 12
        gears.append(Gear(values, cv, sizes, per_fish, sampled, time, index.fleet is not None))
    return tuple(gears)


def _ace_gears(fit: AgeFit, model: Ace) -> tuple[Gear, ...]:
    """A survey without a CV of its own has the spread that ACE found for it."""
    o, gears = model.observations, []
    sd = model.indices(fit.optimum.values).groupby("survey")["sd"].mean()
    for s in o.surveys:
        counted = (s.ages[0] <= o.ages) & (o.ages <= s.ages[1])
        per_fish = {
            "biomass": o.weight * counted,
            "numbers": np.ones_like(o.m) * counted,
            "ssb": o.weight * o.maturity * counted,
            "exploitable": o.catch_weight * counted * model.selectivities(fit.optimum.values),
            "recruits": np.ones_like(o.m) * (o.ages == o.first_age),
        }[s.measures]
        cv = np.where(s.cv > 0, s.cv, np.sqrt(np.expm1(sd.get(s.name, 0.0) ** 2)))
        none, of_fleet = np.zeros(len(o.years)), s.measures == "exploitable"
        gears.append(Gear(s.values, cv, none, per_fish, per_fish, s.time, of_fleet))
    return tuple(gears)


def _plus(rows: Any, row: Any = None) -> Any:
    """With one more row; by default, the last again."""
    return np.concatenate([rows, [rows[-1] if row is None else row]])


def _raised(catch: Sample, weight: Array) -> Array:
    """The catch in numbers at age."""
    return np.asarray(catch.shares * catch.value / (catch.shares @ weight))


def _longer_tables(
    o: AgeObservations, catch: Sample, effort: float, found: list[Sample]
) -> AgeObservations:
    surveys = tuple(
        replace(
            s,
            values=_plus(s.values, new.value),
            cv=_plus(s.cv, new.cv if (s.cv > 0).any() else np.nan),
            at_age=_plus(s.at_age, new.shares),
        )
        for s, new in zip(o.surveys, found, strict=True)
    )
    return replace(
        o,
        years=_plus(o.years, o.years[-1] + 1),
        catch_at_age=_plus(o.catch_at_age, _raised(catch, o.catch_weight[-1])),
        catch=_plus(o.catch, catch.value),
        effort=_plus(o.effort, effort),
        surveys=surveys,
        **{name: _plus(getattr(o, name)) for name in ("m", "weight", "catch_weight", "maturity")},
    )


def _longer_file(data: AsapData, catch: Sample, found: list[Sample]) -> AsapData:
    def longer(source: Any, total: str, new: Sample, at_age: Array) -> Any:
        return replace(
            source,
            at_age=_plus(source.at_age, np.nan_to_num(at_age)),
            cv=_plus(source.cv, new.cv),
            sample_size=_plus(source.sample_size, new.size),
            **{total: _plus(getattr(source, total), np.nan_to_num(new.value, nan=-1))},
        )

    (fleet,) = data.fleets
    none = Sample(0.0, fleet.discards.cv[-1], np.zeros(data.m.shape[1]), 0.0)
    numbers = _raised(catch, data.weights[data.landings_matrix, -1])
    fleet = replace(
        fleet,
        landings=longer(fleet.landings, "total", catch, numbers),
        discards=longer(fleet.discards, "total", none, none.shares),
        released=_plus(fleet.released),
        blocks=_plus(fleet.blocks),
    )
    indices = tuple(
        replace(longer(i, "values", new, new.shares), years=_plus(i.years, data.years[-1] + 1))
        for i, new in zip(used_indices(data), found, strict=True)
    )
    return replace(
        data,
        m=_plus(data.m),
        maturity=_plus(data.maturity),
        weights=np.concatenate([data.weights, data.weights[:, -1:]], axis=1),
        recruitment_cv=_plus(data.recruitment_cv),
        fleets=(fleet,),
        indices=indices,
        project=False,
        projection=(),
    )

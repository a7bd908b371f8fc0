"""The risk chapter's settings, and the experiments that they describe."""

import math
from collections.abc import Callable, Mapping
from dataclasses import dataclass
from typing import Annotated, NoReturn, Self

import pandas as pd
from pydantic import Field, model_validator

from sardina.inputs.distribution import Uncertain
from sardina.inputs.errors import InputError, Problem, did_you_mean
from sardina.inputs.limits import MAX_RISK_YEARS
from sardina.inputs.schema import Fault, Section, Strict, Value, check_work, measured
from sardina.inputs.stock import Stock
from sardina.inputs.topic import Chapter, Topic
from sardina.inputs.topics import bioeconomics
from sardina.language import mark, tr
from sardina.management.risk.monte_carlo import Experiment, Point
from sardina.models.bioeconomics.fishery import PARAMETERS, parameter_range

Tonnes = Annotated[Value | None, measured("t", ge=0)]
Money = Annotated[Value | None, measured("USD")]
# Far above any real value, and far enough below overflow.
_LARGEST = 1e30


class Points(Strict):
    """Reference points of one kind."""

    biomass: Tonnes = Field(None, description="The biomass that the last year leaves.")
    lowest_biomass: Tonnes = Field(None, description="The least biomass that any year leaves.")
    catch: Tonnes = Field(None, description="The last year's catch.")
    npv: Money = Field(None, description="The net present value of all years.")
    final_profit: Money = Field(None, description="The last year's profit, discounted.")


class Risk(Section):
    """What is uncertain, and which outcomes to avoid or aim for."""

    key = "risk"
    uncertain: dict[str, Uncertain] = Field(
        {},
        description="A distribution for each parameter. It may be empty if recruitment has noise.",
    )
    limits: Points | None = Field(
        None, description="Limits, crossed at or below their value; by default an NPV of 0."
    )
    targets: Points | None = Field(
        None,
        description="Targets, reached at or above their value; by default the starting biomass.",
    )
    draws: int = Field(20_000, ge=100, le=10_000_000, description="Monte Carlo draws.")
    sobol_draws: int = Field(
        512,
        ge=64,
        le=4096,
        description="Points in each Sobol sequence, a power of two. With k sources the model runs"
        " 8(k + 2) times as often.",
    )
    alone: tuple[str, ...] = Field(
        (), description="Parameters to vary also one at a time, without recruitment noise."
    )

    @model_validator(mode="after")
    def _consistent(self) -> Self:
        if self.sobol_draws.bit_count() != 1:
            raise Fault(tr("This is not a power of two."), tr("Use 512 or 1024."), "sobol_draws")
        for name in self.alone:
            if name not in self.uncertain:
                mend = did_you_mean(name, self.uncertain) if self.uncertain else tr("Remove it.")
                raise Fault(tr("'{name}' has no distribution.", name=name), mend, "alone")
        for name, limit in self.limits or ():
            target = getattr(self.targets, name, None)
            if limit and target and target.value <= limit.value:
                fault = tr("The target for {name} is not above its limit.", name=name)
                raise Fault(fault, tr("Check both values and their units."), "targets")
        return self


@dataclass(frozen=True, eq=False)
class RiskStudy:
    """An experiment for each variant, ``conserving`` first. ``uncertain`` has the model's units."""

    base: bioeconomics.Study
    settings: Risk
    uncertain: Mapping[str, Uncertain]
    experiments: Mapping[str, Experiment]
    points: tuple[Point, ...]

    @property
    def lead(self) -> str:
        """The variant that the chapter's verdicts are about."""
        return next(iter(self.experiments))

    @property
    def strategies(self) -> list[str]:
        return list(self.base.strategies)


def read_risk(stock: Stock, earlier: Callable[[str, str], pd.DataFrame] | None = None) -> RiskStudy:
    """The stock's study, or `InputError`. ``earlier`` is `Run.earlier`, for fitted recruitment."""
    models = earlier("recruitment", "models") if earlier and bioeconomics.after(stock) else None
    base, uncertain = bioeconomics.read_study(stock, models), _uncertain(stock)
    drawn = {name: stated.build() for name, stated in uncertain.items()}
    experiments: dict[str, Experiment] = {
        variant: Experiment(fishery, base.strategies, base.environment, drawn)
        for variant, fishery in base.fisheries.items()
    }
    settings = stock.section(Risk)
    start = next(iter(base.fisheries.values())).values()["start_biomass"]
    points = [] if settings.limits else [Point("npv", "limit", 0.0)]
    points += [Point(name, "limit", v.value) for name, v in settings.limits or () if v]
    points += [Point(name, "target", v.value) for name, v in settings.targets or () if v]
    points += [] if settings.targets else [Point("biomass", "target", start)]
    points.sort(key=lambda point: list(Points.model_fields).index(point.outcome))
    return RiskStudy(base, settings, uncertain, experiments, tuple(points))


def check(stock: Stock) -> list[Problem]:
    """Raise for what stops the chapter. The bioeconomics chapter gives the model's own warnings."""
    years = stock.section(bioeconomics.Bioeconomics).years
    try:
        check_work(stock.section(Risk).draws * years, MAX_RISK_YEARS, "draws")
    except Fault as error:
        _refuse(stock, "draws", error.fault, error.mend)
    bioeconomics.check(stock)
    settings, curve = stock.section(Risk), stock.section(bioeconomics.Bioeconomics).recruitment
    if not _uncertain(stock) and curve and not (curve.sigma and curve.sigma.value):
        mend = tr("Give a parameter a distribution, or give recruitment a sigma.")
        _refuse(stock, "uncertain", tr("Nothing is uncertain."), mend)
    if settings.limits == settings.targets == Points.model_validate({}):
        mend = tr("State one, or remove 'limits' and 'targets' to use the defaults.")
        _refuse(stock, "limits", tr("There is no limit and no target."), mend)
    return []


def _uncertain(stock: Stock) -> dict[str, Uncertain]:
    """Each distribution in the simulator's unit, and within what its parameter can be."""
    units, found = _units(stock.section(bioeconomics.Bioeconomics)), {}
    for name, stated in stock.section(Risk).uncertain.items():
        key = f"uncertain.{name}"
        if name not in PARAMETERS:
            fault = tr("The model has no such parameter.")
            _refuse(stock, key, fault, did_you_mean(name, PARAMETERS))
        if name not in units:
            fault = tr("The bioeconomics section gives this parameter no value.")
            _refuse(stock, key, fault, tr("State one there, or remove this distribution."))
        low, high = parameter_range(name)
        gt = low if name in ("m", "q", "q_a") else None
        try:
            found[name] = stated.converted(units[name], gt=gt, ge=low, le=high)
        except Fault as error:
            _refuse(stock, f"{key}.{error.key}" if error.key else key, error.fault, error.mend)
        if not all(math.fabs(x) < _LARGEST for x in found[name].numbers.values()):
            _refuse(stock, key, tr("A number here is too large."), tr("Check it and its unit."))
    return found


def _units(settings: bioeconomics.Bioeconomics) -> dict[str, str]:
    """The unit of each parameter that this stock's model has."""
    q, curve = settings.catchability, settings.recruitment
    stated = {**dict(settings.economics), "q": q.q, "q_a": q.a, "q_b": q.b}
    stated |= {"start_effort": settings.start.effort, "delta": curve and curve.delta}
    units = {"m": "1/year", "start_biomass": "t", "sigma": "1", "rho": "1", "delta": "1"}
    if curve and curve.curve in ("ricker", "density_independent"):
        units |= {"alpha": "fish/t"} | ({"beta": "1/t"} if curve.curve == "ricker" else {})
    elif curve:
        units |= {"alpha": "fish"} | ({"beta": "t"} if curve.curve == "beverton_holt" else {})
    return units | {name: given.unit for name, given in stated.items() if given}


def _refuse(stock: Stock, key: str, fault: str, mend: str) -> NoReturn:
    raise InputError(stock.problem(f"risk.{key}", fault, mend))


TOPIC = Topic(
    sections=(Risk,),
    chapters=(
        Chapter(
            "risk",
            mark("Risk"),
            needs=("biology", "bioeconomics", "risk"),
            after=bioeconomics.after,
            check=check,
        ),
    ),
)

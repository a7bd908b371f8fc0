"""The `simulation` section: the true parameters of a simulated stock."""

from dataclasses import fields
from typing import TYPE_CHECKING, Annotated, Any

from pydantic import Field

from sardina.inputs.errors import InputError
from sardina.inputs.schema import Section, Value, Values, Year, measured
from sardina.inputs.stock import Stock
from sardina.inputs.topic import Topic
from sardina.inputs.topics.biology import Biology, maturity_at_age
from sardina.language import tr

if TYPE_CHECKING:
    from sardina.models.synthetic import Scenario

_GROWTH = ("l_infinity", "k", "t0", "weight_coefficient", "weight_exponent")


class Simulation(Section):
    """How a simulated stock's tables were made. Its life history is under `biology`."""

    key = "simulation"
    history_seed: int = Field(ge=0, description="The seed of the true recruits.")
    observation_seed: int = Field(ge=0, description="The seed of the sampling errors.")
    first_year: Year = Field(description="The first year, at equilibrium with its F.")
    cold_from: Year = Field(description="The first year of poor recruitment.")
    cold_to: Year = Field(description="The last year of poor recruitment.")
    age_sample: int = Field(ge=1, le=10**9, description="Fish aged from each year's catch.")
    length_sample: int = Field(ge=1, le=10**9, description="Fish measured from each year's catch.")
    acoustic_sample: int = Field(ge=1, le=10**9, description="Fish aged in each acoustic survey.")
    f: Annotated[Values, measured("1/year", ge=0, le=20)] = Field(
        description="F on the fully selected age, by year."
    )
    r0: Annotated[Value, measured("millions", gt=0)] = Field(description="Unfished recruits.")
    steepness: Annotated[Value, measured("1", gt=0.2, le=0.999)] = Field(
        description="Beverton-Holt steepness."
    )
    recruitment_sd: Annotated[Value, measured("1", ge=0, le=5)] = Field(
        description="The standard deviation of log recruits; the curve is their mean."
    )
    autocorrelation: Annotated[Value, measured("1", ge=-1, le=1)] = Field(
        description="The correlation of successive deviations."
    )
    cold_effect: Annotated[Value, measured("1", ge=-10, le=10)] = Field(
        description="The change in log recruits in the cold years."
    )
    selectivity_a50: Annotated[Value, measured("year")] = Field(
        description="The age at which the fleet's logistic curve is 50%, before scaling to 1."
    )
    selectivity_a95: Annotated[Value, measured("year")] = Field(
        description="The age at which the fleet's curve is 95%."
    )
    effort_q: Annotated[Value, measured("1/trip", gt=0)] = Field(description="F for each trip.")
    effort_cv: Annotated[Value, measured("1", ge=0)] = Field(
        description="The CV of reported effort."
    )
    catch_cv: Annotated[Value, measured("1", ge=0)] = Field(description="The CV of reported catch.")
    length_cv: Annotated[Value, measured("1", gt=0, le=1)] = Field(
        description="The CV of length at age."
    )
    acoustic_q: Annotated[Value, measured("1", gt=0)] = Field(
        description="The acoustic survey's catchability."
    )
    acoustic_time: Annotated[Value, measured("year", ge=0, le=1)] = Field(
        description="The share of the year before the acoustic survey."
    )
    acoustic_a50: Annotated[Value, measured("year")] = Field(
        description="The age at which the acoustic survey's curve is 50%; it is scaled to end at 1."
    )
    acoustic_a95: Annotated[Value, measured("year")] = Field(
        description="The age at which the acoustic survey's curve is 95%."
    )
    acoustic_cv: Annotated[Value, measured("1", ge=0)] = Field(
        description="The CV of the acoustic biomass."
    )
    egg_q: Annotated[Value, measured("1", gt=0)] = Field(
        description="The egg survey's share of spawning biomass, at the start of the year."
    )
    egg_cv: Annotated[Value, measured("1", ge=0)] = Field(description="The CV of the egg survey.")
    ssb0: Annotated[Value, measured("t", gt=0)] = Field(description="Unfished spawning biomass.")
    f_msy: Annotated[Value, measured("1/year", gt=0)] = Field(
        description="The true Fmsy, on the fully selected age, outside the cold regime."
    )
    msy: Annotated[Value, measured("t", gt=0)] = Field(description="The true MSY.")
    ssb_msy: Annotated[Value, measured("t", gt=0)] = Field(description="Spawning biomass at Fmsy.")
    biomass_msy: Annotated[Value, measured("t", gt=0)] = Field(description="Total biomass at Fmsy.")


def scenario(stock: Stock) -> "Scenario":
    """The stock's true parameters over all its years, from which to draw further data sets."""
    from sardina.models.synthetic import Scenario

    keys = ("simulation", "biology.natural_mortality", *(f"biology.growth.{k}" for k in _GROWTH))
    if absent := [key for key in keys if not stock.has(key)]:
        fault = tr("The stock cannot be simulated again without its true parameters.")
        mend = tr("Add these keys: {names}.", names=", ".join(absent))
        raise InputError(stock.problem("simulation", fault, mend))
    biology = stock.section(Biology)
    stated: dict[str, Any] = dict(biology.growth or ()) | dict(stock.section(Simulation))
    stated |= {"m": biology.natural_mortality, "maturity": tuple(maturity_at_age(stock).tolist())}
    given = {field.name: stated[field.name] for field in fields(Scenario)}
    return Scenario(**{name: getattr(x, "value", x) for name, x in given.items()})


TOPIC = Topic(sections=(Simulation,))

"""The `cmsy:` section of stock.yml, and the named sets of priors."""

from dataclasses import dataclass
from typing import Annotated, Any, Literal, Self

from pydantic import AfterValidator, Field, ValidationInfo, field_validator, model_validator

from sardina.inputs.errors import did_you_mean
from sardina.inputs.schema import Fault, Section, Value, Values, Year, measured
from sardina.language import tr

RESILIENCES = ("high", "medium", "low", "very_low")
INDEX_TYPES = ("none", "cpue", "biomass")
WIDEST_R = 50  # near a ratio of 57 the prior of r and k stops being a distribution


@dataclass(frozen=True)
class Preset:
    """A published set of priors."""

    r: tuple[float, float]
    start: tuple[float, float]
    intermediate_year: int
    intermediate: tuple[float, float]
    end: tuple[float, float]
    source: str = "INAPESCA (2021), Annex D, Table 2"


PRESETS = {
    "mackerel": Preset((0.60, 1.10), (0.8, 1.0), 2007, (0.55, 0.95), (0.5, 0.90)),
    "anchovy": Preset((0.65, 1.50), (0.8, 1.0), 2014, (0.60, 0.90), (0.6, 0.95)),
    "bocona": Preset((0.60, 1.50), (0.8, 1.0), 2014, (0.50, 0.90), (0.6, 0.90)),
}


def _range(given: Values | None) -> Values | None:
    if given is None:
        return None
    if len(given.value) != 2:
        mend = tr("Write its low and high ends, such as [0.2, 0.6].")
        raise Fault(tr("A range has two numbers."), mend, "value")
    low, high = given.value
    if low > high:
        fault = tr("The range from {low:g} to {high:g} is reversed.", low=low, high=high)
        raise Fault(fault, tr("Write the low end first."), "value")
    if low == high:
        raise Fault(tr("The range has no width."), tr("Move its ends apart."), "value")
    return given


def _depletion(given: Values | None) -> Values | None:
    if given is not None and sum(given.value) / 2 > 0.99:
        fault = tr("The middle of this range is at or above the unfished biomass.")
        mend = tr("Give biomass as a share of k; for a nearly unfished stock, [0.8, 1].")
        raise Fault(fault, mend, "value")
    return given


Rate = Annotated[Values | None, measured("1/year", gt=0, le=10), AfterValidator(_range)]
Depletion = Annotated[
    Values | None, measured("1", ge=0, le=1.1), AfterValidator(_range), AfterValidator(_depletion)
]


class Cmsy(Section):
    """Priors and settings of CMSY++. A range is written as `value: [low, high]`."""

    key = "cmsy"
    preset: str | None = Field(
        None, description="Annex D's priors for mackerel, anchovy or bocona; other keys override."
    )
    resilience: str | None = Field(
        None,
        description="Sets the range of r: high is 0.6–1.5, medium 0.2–0.8, low 0.05–0.5 and "
        "very_low 0.015–0.1.",
    )
    r: Rate = Field(
        None, description="Range of the intrinsic rate of increase; by default from resilience."
    )
    start: Depletion = Field(
        None, description="Range of B/k in the first year; by default from the catches."
    )
    intermediate_year: Year | None = Field(
        None, description="Year of the intermediate B/k prior; by default chosen from the catches."
    )
    intermediate: Depletion = Field(
        None,
        description="Range of B/k in the intermediate year, which must then be given; by default "
        "from the catches.",
    )
    end: Depletion = Field(
        None, description="Range of B/k in the last year; by default from the catches."
    )
    index_type: Literal["none", "cpue", "biomass"] | None = Field(
        None,
        description="What the catch table's index is: none (unused), cpue (relative; the default "
        "where there is an index) or biomass (absolute).",
    )
    effort_creep: Annotated[Value | None, measured("%", ge=0, le=50)] = Field(
        None, description="Yearly gain in fishing power, taken out of a cpue index."
    )
    force_catch_only: bool = Field(
        False, description="Base management results on CMSY even where BSM can be fitted."
    )
    first_year: Year | None = Field(
        None, description="First year analysed; by default the table's."
    )
    last_year: Year | None = Field(None, description="Last year analysed; by default the table's.")

    @field_validator("preset", "resilience", "index_type", mode="before")
    @classmethod
    def _known_name(cls, given: Any, info: ValidationInfo) -> str | None:
        if given is None:
            return None
        name = "_".join(str(given).lower().split())
        if info.field_name == "preset":
            known, fault = tuple(PRESETS), tr("'{name}' is not a known preset.", name=given)
        elif info.field_name == "resilience":
            known, fault = RESILIENCES, tr("'{name}' is not a known resilience.", name=given)
        else:
            known, fault = INDEX_TYPES, tr("'{name}' is not a known type of index.", name=given)
        if name not in known:
            raise Fault(fault, did_you_mean(name, known))
        return name

    @model_validator(mode="after")
    def _consistent(self) -> Self:
        if not (self.preset or self.resilience or self.r):
            mend = tr("Set resilience to high, medium, low or very_low, or give a range for r.")
            raise Fault(tr("Nothing says how productive the stock is."), mend, "resilience")
        if self.r and self.r.value[1] > WIDEST_R * self.r.value[0]:
            mend = tr("Keep the high end within {times} times the low end.", times=WIDEST_R)
            raise Fault(tr("This range is too wide for the prior of r and k."), mend, "r")
        if self.start and self.start.value[0] == 0:
            fault = tr("The first year's biomass cannot be zero.")
            raise Fault(fault, tr("Start the range at 0.01 or more."), "start")
        if self.intermediate and self.intermediate_year is None and not self.preset:
            fault = tr("The intermediate range has no year.")
            raise Fault(fault, tr("Add intermediate_year."), "intermediate")
        if self.first_year and self.last_year and self.first_year > self.last_year:
            raise Fault(tr("The last year is before the first."), tr("Swap them."), "last_year")
        return self

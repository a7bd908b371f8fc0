"""The parts of the `bioeconomics` section that describe the stock and its fleet."""

from typing import Annotated, Literal, Self

from pydantic import Field, model_validator

from sardina.inputs.schema import Fault, Strict, Value, Values, measured
from sardina.inputs.units import convertible_to
from sardina.language import tr

Amount = Annotated[Value | None, measured(ge=0, le=1e15)]
Age = Annotated[Value | None, measured("year", ge=0, le=200)]
Share = Annotated[Value | None, measured("1", ge=0, le=1)]
Fish = Annotated[Value | None, measured("fish", gt=0, le=1e18)]


def one_of(part: Strict, *choices: tuple[str, ...]) -> None:
    """Raise `Fault` unless the keys of exactly one choice are given."""
    given = {key for keys in choices for key in keys if getattr(part, key) is not None}
    if given not in [set(keys) for keys in choices]:
        names = "; ".join(" + ".join(keys) for keys in choices if keys)
        fault = tr("Keys are missing here, or do not go together.")
        raise Fault(fault, tr("Give exactly one of: {names}.", names=names))


def _in_unit(given: Value, unit: str, key: str) -> float:
    """A value in a unit such as fish/t, whose two sides convert separately."""
    wanted, written = unit.split("/"), given.unit.split("/")
    sides = [convertible_to(a).get(b.strip()) for a, b in zip(wanted, written, strict=False)]
    if len(wanted) != len(written) or None in sides:
        fault = tr("The unit '{unit}' does not fit this value.", unit=given.unit)
        raise Fault(fault, tr("Use a unit that converts to {unit}.", unit=unit), key)
    above, below, *_ = (side or 1.0 for side in (*sides, 1.0))
    return given.value * above / below


class Selectivity(Strict):
    """The share of each age that the gear can take."""

    age_50: Age = Field(None, description="The age at which a logistic curve reaches 50%.")
    age_95: Age = Field(None, description="The age at which it reaches 95%.")
    from_age: Age = Field(None, description="The age from which all fish are selected.")
    at_age: Annotated[Values | None, measured("1", ge=0, le=1)] = Field(
        None, description="The share selected at each age."
    )

    @model_validator(mode="after")
    def _one_form(self) -> Self:
        one_of(self, ("age_50", "age_95"), ("from_age",), ("at_age",))
        if self.age_50 and self.age_95 and self.age_95.value <= self.age_50.value:
            mend = tr("Give a number above {limit}.", limit=self.age_50.value)
            raise Fault(tr("age_95 is not above age_50."), mend, "age_95")
        return self


class Catchability(Strict):
    """F per unit of effort: q, or a·N^b with N in single fish."""

    q: Annotated[Value, measured(gt=0, le=1e6)] = Field(description="Constant catchability.")
    a: Annotated[Value | None, measured(gt=0, le=1e30)] = Field(
        None, description="a in a·N^b, with N in single fish."
    )
    b: Annotated[Value | None, measured("1", ge=-2, le=2)] = Field(None, description="b in a·N^b.")

    @model_validator(mode="after")
    def _both_or_neither(self) -> Self:
        one_of(self, ("a", "b"), ())
        return self


class Hypothesis(Strict):
    """A stock-recruit curve with the effect of the environment and its noise."""

    curve: Literal["constant", "density_independent", "ricker", "beverton_holt"] = Field(
        description="The curve; constant gives alpha recruits whatever the spawners."
    )
    alpha: Annotated[Value | None, measured(gt=0, le=1e18)] = Field(
        None, description="α: fish for constant and beverton_holt, else fish/t."
    )
    beta: Annotated[Value | None, measured(gt=0, le=1e18)] = Field(
        None, description="β: t for beverton_holt, 1/t for ricker."
    )
    steepness: Annotated[Value | None, measured("1", gt=0.2, le=20)] = Field(
        None, description="The share of r0 that a fifth of the unfished spawners gives."
    )
    r0: Fish = Field(None, description="Unfished recruits, given with steepness.")
    delta: Annotated[Value | None, measured(ge=-50, le=50)] = Field(
        None, description="δ in exp(δ × environment); by default 0."
    )
    sigma: Annotated[Value | None, measured("1", ge=0, le=10)] = Field(
        None, description="The standard deviation of log recruits, used by random draws."
    )
    rho: Annotated[Value | None, measured("1", ge=-1, le=1)] = Field(
        None, description="The autocorrelation of that noise from one year to the next."
    )

    @model_validator(mode="after")
    def _complete(self) -> Self:
        if self.curve in ("ricker", "beverton_holt"):
            one_of(self, ("alpha", "beta"), ("steepness", "r0"))
        elif not self.alpha or self.beta or self.steepness or self.r0:
            raise Fault(tr("This curve has one parameter."), tr("Give alpha alone."))
        if self.curve == "beverton_holt" and self.steepness and self.steepness.value >= 1:
            mend = tr("Give a number below 1, or use the constant curve.")
            raise Fault(tr("This steepness is too high."), mend, "steepness")
        self.stated()
        return self

    def stated(self) -> tuple[float, float]:
        """α and β for single fish and tonnes; zero where they are not given."""
        per_tonne = self.curve in ("ricker", "density_independent")
        alpha, beta = ("fish/t", "1/t") if per_tonne else ("fish", "t")
        return (
            _in_unit(self.alpha, alpha, "alpha") if self.alpha else 0.0,
            _in_unit(self.beta, beta, "beta") if self.beta else 0.0,
        )


class Economics(Strict):
    """Prices and costs, in US dollars. A value left out is zero."""

    price: Annotated[Value, measured("USD/t", ge=0, le=1e9)] = Field(
        description="The price of the catch."
    )
    cost: Annotated[Value, measured(ge=0, le=1e15)] = Field(
        description="The variable cost of one unit of effort."
    )
    discount_rate: Annotated[Value, measured("1/year", ge=0, le=1)] = Field(
        description="The discount rate, such as 0.04."
    )
    fleet_response: Amount = Field(None, description="Effort that enters per dollar of profit.")
    bycatch: Amount = Field(None, description="Tonnes of other species per unit of effort.")
    bycatch_price: Annotated[Value | None, measured("USD/t", ge=0, le=1e9)] = Field(
        None, description="The price of other species."
    )
    fixed_cost: Amount = Field(None, description="The whole fleet's fixed cost per year.")
    vessel_cost: Amount = Field(None, description="One vessel's fixed cost per year.")
    effort_per_vessel: Annotated[Value | None, measured(gt=0)] = Field(
        None, description="One vessel's effort per year."
    )
    first_discounted_year: Annotated[Value | None, measured("year", ge=0, le=100)] = Field(
        None,
        description="Whole years by which the first year's profit is discounted; by default 0.",
    )

    @model_validator(mode="after")
    def _consistent(self) -> Self:
        one_of(self, ("bycatch", "bycatch_price"), ())
        one_of(self, ("vessel_cost", "effort_per_vessel"), ())
        # The unit of effort is the user's own, so only the part before the slash can be checked.
        for key, unit in (
            ("cost", "USD"),
            ("fixed_cost", "USD"),
            ("vessel_cost", "USD"),
            ("bycatch", "t"),
        ):
            if (given := getattr(self, key)) and given.unit.split("/")[0].strip() != unit:
                fault = tr("The unit '{unit}' does not fit this value.", unit=given.unit)
                raise Fault(fault, tr("Use a unit that starts with {unit}/.", unit=unit), key)
        if self.first_discounted_year and self.first_discounted_year.value % 1:
            raise Fault(tr("This is not a whole year."), tr("Use 0 or 1."), "first_discounted_year")
        return self


class Start(Strict):
    """The stock and the fleet in the first year."""

    effort: Annotated[Value, measured(ge=0, le=1e15)] = Field(
        description="The first year's effort under open access."
    )
    biomass: Annotated[Value | None, measured("t", gt=0, le=1e12)] = Field(
        None, description="Total biomass."
    )
    recruits: Fish = Field(None, description="Recruits, in place of biomass.")
    numbers: Annotated[Values | None, measured("fish", ge=0, le=1e18)] = Field(
        None, description="Fish at each age, in place of biomass."
    )
    fishing_mortality: Annotated[Value | None, measured("1/year", ge=0, le=20)] = Field(
        None, description="The steady F that shaped the ages; by default q × effort."
    )

    @model_validator(mode="after")
    def _one_size(self) -> Self:
        one_of(self, ("biomass",), ("recruits",), ("numbers",))
        return self

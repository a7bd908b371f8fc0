"""The `biology` section, which several chapters share, and its values at each age."""

from typing import Annotated, NoReturn

import numpy as np
from numpy.typing import NDArray
from pydantic import Field, model_validator

from sardina.inputs.errors import InputError
from sardina.inputs.schema import Fault, Section, Strict, Value, Values, measured
from sardina.inputs.stock import Stock
from sardina.inputs.topic import Topic
from sardina.language import tr
from sardina.models import growth as curves

Array = NDArray[np.float64]


class Growth(Strict):
    """Von Bertalanffy growth, in length, in weight or in both."""

    k: Annotated[Value, measured("1/year", gt=0, le=50)] = Field(description="Growth coefficient.")
    t0: Annotated[Value | None, measured("year", ge=-50, le=50)] = Field(
        None, description="The age at size zero; by default 0."
    )
    l_infinity: Annotated[Value | None, measured("cm", gt=0)] = Field(
        None, description="Asymptotic length."
    )
    w_infinity: Annotated[Value | None, measured("g", gt=0)] = Field(
        None, description="Asymptotic weight; by default from l_infinity and weight_coefficient."
    )
    weight_coefficient: Annotated[Value | None, measured("g", gt=0)] = Field(
        None, description="a in weight = a × length^b, with length in cm."
    )
    weight_exponent: Annotated[Value | None, measured("1", gt=0, le=10)] = Field(
        None, description="b in weight = a × length^b; by default 3."
    )


class Biology(Section):
    """Life history. Every key is optional; a chapter asks for those that it needs."""

    key = "biology"
    first_age: int = Field(0, ge=0, le=50, description="The age of recruits.")
    last_age: int | None = Field(None, ge=1, le=200, description="The oldest age.")
    plus_group: bool = Field(False, description="Whether the oldest age also holds older fish.")
    growth: Growth | None = Field(None, description="The growth curve.")
    weight_at_age: Annotated[Values | None, measured("g", ge=0)] = Field(
        None, description="Weight at each age; it replaces the weights of the growth curve."
    )
    age_at_maturity: Annotated[Value | None, measured("year", ge=0)] = Field(
        None, description="The age from which all fish are mature."
    )
    maturity_at_age: Annotated[Values | None, measured("1", ge=0, le=1)] = Field(
        None, description="The share mature at each age."
    )
    natural_mortality: Annotated[Value | None, measured("1/year", gt=0, le=20)] = Field(
        None, description="M, the same at all ages."
    )
    natural_mortality_at_age: Annotated[Values | None, measured("1/year", gt=0, le=20)] = Field(
        None, description="M at each age."
    )
    spawning_time: Annotated[Value | None, measured("year", ge=0, le=1)] = Field(
        None, description="The share of the year that has passed at spawning; by default 0."
    )

    @model_validator(mode="after")
    def _consistent(self) -> "Biology":
        for one, other in (
            ("age_at_maturity", "maturity_at_age"),
            ("natural_mortality", "natural_mortality_at_age"),
        ):
            if getattr(self, one) and getattr(self, other):
                fault = tr("'{one}' and '{other}' are both given.", one=one, other=other)
                raise Fault(fault, tr("Remove one of them."), other)
        if self.last_age is None:
            return self
        if self.last_age <= self.first_age:
            mend = tr("Give a number above {limit}.", limit=self.first_age)
            raise Fault(tr("The last age is not above the first."), mend, "last_age")
        count = self.last_age - self.first_age + 1
        for key, given in self:
            if isinstance(given, Values) and len(given.value) != count:
                fault = tr("There are {n} numbers for {ages} ages.", n=len(given.value), ages=count)
                raise Fault(fault, tr("Give one for each age, from first_age to last_age."), key)
        return self


def ages(stock: Stock) -> Array:
    """Every age, from the recruits' to the oldest."""
    biology = stock.section(Biology)
    if biology.last_age is None:
        _lacks(stock, "last_age")
    return np.arange(biology.first_age, biology.last_age + 1, dtype=float)


def weight_at_age(stock: Stock) -> Array:
    """Grams at the start of each age. A fish younger than t0 weighs nothing."""
    biology, age = stock.section(Biology), ages(stock)
    if biology.weight_at_age:
        return np.array(biology.weight_at_age.value)
    if (growth := biology.growth) is None:
        _lacks(stock, "weight_at_age", "growth")
    exponent = growth.weight_exponent.value if growth.weight_exponent else 3.0
    if growth.w_infinity:
        heaviest = growth.w_infinity.value
    elif growth.l_infinity and growth.weight_coefficient:
        heaviest = growth.weight_coefficient.value * growth.l_infinity.value**exponent
    else:
        _lacks(stock, "growth.w_infinity", "growth.l_infinity + growth.weight_coefficient")
    t0 = growth.t0.value if growth.t0 else 0.0
    weight = curves.weight_at_age(np.maximum(age, t0), heaviest, growth.k.value, t0, exponent)
    return np.asarray(weight)


def maturity_at_age(stock: Stock) -> Array:
    """The share mature at each age."""
    biology, age = stock.section(Biology), ages(stock)
    if biology.maturity_at_age:
        return np.array(biology.maturity_at_age.value)
    if biology.age_at_maturity is None:
        _lacks(stock, "age_at_maturity", "maturity_at_age")
    return (age >= biology.age_at_maturity.value - 1e-9).astype(float)


def mortality_at_age(stock: Stock) -> Array:
    """M per year at each age."""
    biology, age = stock.section(Biology), ages(stock)
    if biology.natural_mortality_at_age:
        return np.array(biology.natural_mortality_at_age.value)
    if biology.natural_mortality is None:
        _lacks(stock, "natural_mortality", "natural_mortality_at_age")
    return np.full(len(age), biology.natural_mortality.value)


def _lacks(stock: Stock, *keys: str) -> NoReturn:
    fault = tr("A value that this chapter needs is missing.")
    mend = tr("Add one of: {names}.", names=", ".join(keys))
    raise InputError(stock.problem("biology", fault, mend))


TOPIC = Topic(sections=(Biology,))

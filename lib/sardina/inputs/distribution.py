"""A distribution as stock.yml states it, with its unit and source."""

import math
from dataclasses import fields
from typing import Any, Literal

from pydantic import AfterValidator, Field, field_validator, model_validator

from sardina.inputs.schema import Fault, Sourced
from sardina.inputs.units import convertible_to
from sardina.language import tr
from sardina.models.distributions import Distribution, Lognormal, Normal, Triangular, Uniform

_FAMILIES: dict[str, type[Distribution]] = {
    "uniform": Uniform,
    "triangular": Triangular,
    "normal": Normal,
    "lognormal": Lognormal,
}
_BOUNDS = ("lower", "upper")
_SHAPE = ("low", "mode", "high", "mean", "sd", "median", "sigma")
_LEAST_KEPT = 0.01


class Uncertain(Sourced):
    """A value known only by its distribution."""

    distribution: Literal["uniform", "triangular", "normal", "lognormal"] = Field(
        description="The family."
    )
    low: float | None = Field(None, description="Uniform or triangular: the least value.")
    mode: float | None = Field(None, description="Triangular: the likeliest value.")
    high: float | None = Field(None, description="Uniform or triangular: the greatest value.")
    mean: float | None = Field(None, description="Normal: the mean before truncation.")
    sd: float | None = Field(None, gt=0, description="Normal: the standard deviation.")
    median: float | None = Field(None, gt=0, description="Lognormal: the median.")
    sigma: float | None = Field(
        None, gt=0, le=5, description="Lognormal: the standard deviation of the natural logarithm."
    )
    lower: float | None = Field(None, description="Truncate: no draw lies below this.")
    upper: float | None = Field(None, description="Truncate: no draw lies above this.")

    @field_validator(*_SHAPE, *_BOUNDS, mode="before")
    @classmethod
    def _not_yes_or_no(cls, given: Any) -> Any:
        if isinstance(given, bool):
            raise Fault(tr("This is not a number."), tr("Write a number."))
        return given

    @model_validator(mode="after")
    def _describes_a_distribution(self) -> "Uncertain":
        needed = [f.name for f in fields(_FAMILIES[self.distribution]) if f.name in _SHAPE]
        mend = tr("Describe it with these keys: {names}.", names=", ".join(needed))
        for key in _SHAPE:
            if key in self.numbers and key not in needed:
                raise Fault(tr("This key does not belong to this distribution."), mend, key)
        if missing := [key for key in needed if key not in self.numbers]:
            raise Fault(tr("This distribution lacks {names}.", names=", ".join(missing)), mend)
        if self.low is not None and self.high is not None:
            if self.low >= self.high:
                mend = tr("Give a number above {limit}.", limit=self.low)
                raise Fault(tr("'high' is not above 'low'."), mend, "high")
            if self.mode is not None and not self.low <= self.mode <= self.high:
                mend = tr("Give a number from 'low' to 'high'.")
                raise Fault(tr("The mode lies outside the distribution."), mend, "mode")
        if self.build().kept < _LEAST_KEPT:
            fault = tr("The truncation leaves less than 1% of the distribution.")
            raise Fault(fault, tr("Check the order and the unit of 'lower' and 'upper'."))
        return self

    @property
    def numbers(self) -> dict[str, float]:
        """The numbers that were stated, by key."""
        return {key: x for key in (*_SHAPE, *_BOUNDS) if (x := getattr(self, key)) is not None}

    def build(self) -> Distribution:
        """The distribution to draw from, in this value's unit."""
        return _FAMILIES[self.distribution](**self.numbers)

    def converted(
        self,
        unit: str | None = None,
        *,
        gt: float | None = None,
        ge: float | None = None,
        le: float | None = None,
    ) -> "Uncertain":
        """The same in ``unit``. Raises `Fault` if it can give a value outside the range."""
        unit = unit or self.unit
        factors = convertible_to(unit)
        if self.unit not in factors:
            fault = tr("The unit '{unit}' does not fit this value.", unit=self.unit)
            raise Fault(fault, tr("Use one of: {names}.", names=", ".join(factors)), "unit")
        scaled = {key: x * factors[self.unit] for key, x in self.numbers.items() if key != "sigma"}
        result = self.model_copy(update={**scaled, "unit": unit})
        least, most = result.build().support
        if self.distribution == "lognormal":
            least = max(least, math.ulp(0))
        if gt is not None and least <= gt:
            fault = tr("A draw could be {limit:g} or less, which is impossible.", limit=gt)
            raise Fault(fault, tr("Narrow the distribution, or truncate it with 'lower'."))
        if ge is not None and least < ge:
            fault = tr("A draw could be below {limit:g}, which is impossible.", limit=ge)
            raise Fault(fault, tr("Narrow the distribution, or truncate it with 'lower'."))
        if le is not None and most > le:
            fault = tr("A draw could be above {limit:g}, which is impossible.", limit=le)
            raise Fault(fault, tr("Narrow the distribution, or truncate it with 'upper'."))
        return result


def distributed(unit: str | None = None, **limits: float) -> AfterValidator:
    """Annotate an `Uncertain` field, as `measured` does a `Value`, with gt, ge or le."""
    return AfterValidator(lambda given: given and given.converted(unit, **limits))

"""The parts from which the sections of stock.yml are declared."""

import re
from pathlib import Path
from typing import Annotated, Any, ClassVar

from pydantic import AfterValidator, BaseModel, BeforeValidator, ConfigDict, Field, model_validator

from sardina.inputs.errors import did_you_mean
from sardina.inputs.limits import MAX_AGE
from sardina.inputs.units import convertible_to, standard
from sardina.language import tr


def _season_start(given: Any) -> Any:
    season = isinstance(given, str) and re.fullmatch(r"(\d{4}) ?[-/–] ?(\d{2}|\d{4})", given)
    return int(season[1]) if season and str(int(season[1]) + 1).endswith(season[2]) else given


Text = Annotated[str, Field(min_length=1)]
Year = Annotated[int, Field(ge=0, le=9999), BeforeValidator(_season_start)]
Age = Annotated[int, Field(ge=0, le=MAX_AGE)]


class Fault(ValueError):
    """Raised by a validator; the reader adds the file and line. ``key`` is a key below it."""

    def __init__(self, fault: str, mend: str, key: str | None = None) -> None:
        super().__init__(f"{fault} {mend}")
        self.fault, self.mend, self.key = fault, mend, key


class Strict(BaseModel):
    """A mapping in stock.yml. Unknown keys are refused, with a suggestion."""

    model_config = ConfigDict(
        frozen=True, allow_inf_nan=False, coerce_numbers_to_str=True, defer_build=True
    )

    @model_validator(mode="before")
    @classmethod
    def _known_keys(cls, data: Any) -> Any:
        if not isinstance(data, dict):
            return data
        known = {field.alias or name: field for name, field in cls.model_fields.items()}
        for key, value in data.items():
            if key not in known:
                raise Fault(tr("This key is not known."), did_you_mean(str(key), known), str(key))
            if isinstance(value, bool) and known[key].annotation in (int, float):
                raise Fault(tr("This is not a number."), tr("Write a number."), key)
        return data


class Section(Strict):
    """A top-level section of stock.yml, found under ``key``."""

    key: ClassVar[str]

    def own_files(self) -> tuple[str, ...]:
        """The files other than tables that the section names, relative to the stock folder."""
        return ()

    def own_years(self, folder: Path) -> tuple[int, ...]:
        """The years of fishery data in those files."""
        return ()


class Sourced(Strict):
    """Where a value comes from."""

    unit: Text = Field(description="The unit; 1 for a pure number.")
    source: Text = Field(description="The publication or reasoning behind the value.")
    assumed: bool = Field(False, description="True when no source gives the value.")
    calibrated: bool = Field(False, description="True when it was tuned to match a result.")


class Value(Sourced):
    """A number with its unit and source."""

    value: float = Field(description="The number.")


class Values(Sourced):
    """A list of numbers, such as one for each age, with their unit and source."""

    value: tuple[float, ...] = Field(min_length=1, description="The numbers.")


def measured(
    unit: str | None = None,
    *,
    gt: float | None = None,
    ge: float | None = None,
    le: float | None = None,
) -> AfterValidator:
    """Annotate a `Value` or `Values` field: convert it to ``unit`` and check its range there.

    With no ``unit``, whatever the user writes is kept as a label.
    """

    def convert(given: Value | Values | None) -> Value | Values | None:
        if given is None:
            return None
        factors = convertible_to(unit or given.unit)
        typed = given.unit if given.unit in factors else standard(given.unit)
        if typed not in factors:
            fault = tr("The unit '{unit}' does not fit this value.", unit=given.unit)
            raise Fault(fault, tr("Use one of: {names}.", names=", ".join(factors)), "unit")
        many = isinstance(given.value, tuple)
        written = given.value if isinstance(given.value, tuple) else (given.value,)
        numbers = tuple(x * factors[typed] for x in written)
        for x in numbers:
            _check_range(x, gt, ge, le)
        return given.model_copy(
            update={"value": numbers if many else numbers[0], "unit": unit or given.unit}
        )

    return AfterValidator(convert)


def check_work(years: int, limit: int, key: str) -> None:
    """Refuse settings that multiply into more simulated years than ``limit``."""
    if years > limit:
        fault = tr(
            "Together the settings ask for {years} simulated years; the limit is {limit}.",
            years=years,
            limit=limit,
        )
        raise Fault(fault, tr("Lower this number, or the years to simulate."), key)


def _check_range(x: float, gt: float | None, ge: float | None, le: float | None) -> None:
    if gt is not None and x <= gt:
        mend = tr("Give a number above {limit}.", limit=gt)
    elif ge is not None and x < ge:
        mend = tr("Give a number of at least {limit}.", limit=ge)
    elif le is not None and x > le:
        mend = tr("Give a number of at most {limit}.", limit=le)
    else:
        return
    raise Fault(tr("{value:g} is out of range.", value=x), mend, "value")

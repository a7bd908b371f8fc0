"""The `cohorts` section."""

from typing import Annotated, Literal

from pydantic import Field, model_validator

from sardina.inputs.schema import Age, Fault, Section, Strict, Text, Value, Values, measured
from sardina.language import tr

MOST_AGES = 201


class LengthAgeKey(Strict):
    """Normal lengths in the catch at each age."""

    first_age: int = Field(0, ge=0, le=50, description="The age of the first mean length.")
    mean_length: Annotated[Values, measured("cm", gt=0, le=5000)] = Field(
        description="The mean length at each age."
    )
    sd: Annotated[Values, measured("cm", ge=1e-3, le=1000)] = Field(
        description="The standard deviation of length at each age."
    )
    shares: Literal["fitted", "equal"] = Field(
        "fitted", description="How common the ages are: fitted to each year's lengths, or equal."
    )

    @model_validator(mode="after")
    def _one_for_each_age(self) -> "LengthAgeKey":
        mean = self.mean_length.value
        if not 2 <= len(mean) <= MOST_AGES or list(mean) != sorted(set(mean)):
            mend = tr("Give from 2 to {limit} lengths, in rising order.", limit=MOST_AGES)
            raise Fault(tr("These are not the lengths of successive ages."), mend, "mean_length")
        if (n := len(self.sd.value)) != len(mean):
            fault = tr("There are {n} numbers for {ages} ages.", n=n, ages=len(mean))
            raise Fault(fault, tr("Give one for each mean length."), "sd")
        return self


class Cohorts(Section):
    """What cohort analysis must be told, because catches cannot tell it."""

    key = "cohorts"
    terminal_f: Annotated[Value | None, measured("1/year", ge=1e-4, le=5)] = Field(
        None, description="Mean F in the last year and before each gap; by default the constant M."
    )
    terminal_pattern: Annotated[Values | None, measured("1", ge=1e-6, le=10)] = Field(
        None, description="Relative F at each age in those years; by default the others' median."
    )
    plus_age: int | None = Field(
        None,
        ge=1,
        le=200,
        description="Pool this age and all older, averaging their M, weight and maturity by "
        "catch. The section's lists at age end here.",
    )
    oldest_f_ratio: float = Field(
        1.0, ge=0.1, le=10, description="F of the oldest age over F of the age before it."
    )
    f_ages: tuple[Age, Age] | None = Field(
        None, description="The first and last age of mean F; by default all but the two end ages."
    )
    tolerance: float = Field(
        0.1,
        gt=0,
        le=0.5,
        description="A year has converged if halving and doubling terminal_f moves none of its "
        "totals by more than this share.",
    )
    constant_m: Annotated[Value | None, measured("1/year", gt=0, le=20)] = Field(
        None,
        description="For Jones's method and the comparison with M at age; by default biology's M,"
        " or else the mean over f_ages.",
    )
    length_age_key: LengthAgeKey | None = Field(None, description="Lengths at each age.")
    length_edges: Annotated[Values | None, measured("cm", ge=0)] = Field(
        None, description="The limits of the length classes, needed where they are unequal."
    )
    stages: dict[Text, Annotated[Value, measured("year", ge=0)]] = Field(
        {},
        max_length=50,
        description="The age at which each fished stage starts, in order; by default the "
        "mortality chapter's last four.",
    )
    catchability: Annotated[Values | None, measured(ge=1e-15)] = Field(
        None, description="q at each age, for one unit of the catch table's effort."
    )
    oldest_emptied: bool = Field(
        False, description="Class by class: whether the oldest age caught leaves no survivors."
    )
    pool_lengths_from: Annotated[Value | None, measured("cm", gt=0)] = Field(
        None,
        description="Length cohort analysis: the class with this length takes all larger fish. "
        "Needed if a class with a catch starts at or above L∞.",
    )
    length_years: int | None = Field(
        None,
        ge=1,
        le=1000,
        description="Length cohort analysis: the last years to average; by default all.",
    )
    terminal_exploitation: float = Field(
        0.5, ge=0.01, le=0.99, description="Length cohort analysis: F/Z of the largest class."
    )

    @model_validator(mode="after")
    def _stages_in_order(self) -> "Cohorts":
        starts = [start.value for start in self.stages.values()]
        if starts != sorted(set(starts)):
            fault = tr("The stages do not start at rising ages.")
            raise Fault(fault, tr("List them from the youngest to the oldest."), "stages")
        return self

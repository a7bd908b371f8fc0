"""The catchability chapter's section of stock.yml."""

from typing import Annotated, Literal

from pydantic import Field

from sardina.inputs.schema import Section, Value, Values, measured
from sardina.inputs.topics.biology import Growth


class Catchability(Section):
    """Catchability by length class and by season."""

    key = "catchability"
    class_edges: Annotated[Values | None, measured("cm", ge=0)] = Field(
        None, description="The limits of the length classes; needed when their widths differ."
    )
    selectivity: Annotated[Values | None, measured("1", gt=0, le=1)] = Field(
        None, description="The gear's selectivity in each length class; by default 1 in all."
    )
    recruit_length: Annotated[Value | None, measured("cm", gt=0)] = Field(
        None, description="Classes that start below it receive recruits, and are not predicted."
    )
    length_cv: Annotated[Value | None, measured("1", gt=0, le=0.5)] = Field(
        None, description="The CV of length at age; without it, all fish of a length grow alike."
    )
    cpue_is: Literal["abundance", "catch"] | None = Field(
        None,
        description="Whether CPUE indexes abundance or follows the catch equation; by default "
        "abundance for a cpue_at_length table and catch for catch_at_length.",
    )
    smoothing: float = Field(0, ge=0, le=1000, description="The penalty on bends in ln q.")
    noise: float = Field(0.2, ge=0.001, le=5, description="The least log error of a prediction.")
    pattern_up_to: float | None = Field(
        None, gt=0, description="The largest length, in cm, in the fit of q against length."
    )
    compare_growth: Growth | None = Field(
        None, description="The growth curve of a printed matrix, used only to compare with it."
    )

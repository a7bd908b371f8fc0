"""Survey indices and their ages, which several chapters share, and a simulated stock's truth."""

from typing import Annotated, Any

from pydantic import ConfigDict, Field, model_validator

from sardina.inputs.schema import Age, Section, Strict, Text, Value, measured
from sardina.inputs.tables.layout import YEAR, Column, Layout
from sardina.inputs.topic import Topic
from sardina.inputs.topics.compositions import AGE, NUMBERS
from sardina.models.age.observations import Measure

_SURVEY = Column("survey", "text", aliases=("cruise", "crucero", "campaña", "prospección"))
_INDEX = ("abundance index", "estimate", "índice", "índice de abundancia", "estimación")
_CV = ("coefficient of variation", "coeficiente de variación")

SURVEYS = Layout(
    (
        YEAR,
        _SURVEY,
        Column("index", rule="positive", blanks=True, aliases=_INDEX),
        Column("cv", rule="positive", required=False, blanks=True, aliases=_CV),
    ),
    key=("survey", "year"),
)
SURVEY_AT_AGE = Layout(
    (YEAR, _SURVEY, AGE, Column("number", rule="non_negative", blanks=True, aliases=NUMBERS)),
    key=("survey", "year", "age"),
    spread="age",
)
# A user's table with these columns holds estimates, so it is never taken for the truth.
TRUTH = Layout(
    (
        YEAR,
        Column("biomass", rule="non_negative", aliases=("biomasa",)),
        Column("ssb", rule="non_negative", aliases=("biomasa reproductora", "biomasa desovante")),
        Column("recruits", rule="non_negative", aliases=("reclutas",)),
        Column("f", rule="non_negative", aliases=("fishing mortality", "mortalidad por pesca")),
    ),
    dates_stock=False,
    recognised=False,
)


class SurveyEntry(Strict):
    """What one survey measures. A key left out takes a default, which is reported."""

    measures: Measure | None = Field(
        None,
        description="What the index follows; by default biomass, or exploitable (as the fleet "
        "selects it) for the catch table's index.",
    )
    time: float | None = Field(
        None,
        ge=0,
        le=1,
        description="The share of the year that has passed; by default 0.5, but spawning time for"
        " ssb and 0 for recruits.",
    )
    ages: tuple[Age, Age] | None = Field(
        None,
        description="The first and last age counted; by default all, or the first for recruits.",
    )
    q: Annotated[Value | None, measured("1", gt=0)] = Field(
        None,
        description="The share of fully selected fish that the survey sees; 1 is an absolute "
        "survey. By default it is estimated.",
    )
    q_cv: float | None = Field(
        None, gt=0, le=10, description="The CV of a stated q; without it, q is fixed."
    )
    unit: Text | None = Field(
        None, description="The index's unit, for a survey with q, if it is not the table's."
    )
    cv: float | None = Field(
        None, gt=0, le=10, description="The CV where the table gives none; by default 0.3 in ASAP."
    )
    sample_size: float | None = Field(
        None,
        gt=0,
        le=1e5,
        description="The effective number of fish aged in a year; by default 30.",
    )
    use: bool = Field(True, description="False leaves the survey out of the age models.")


class Surveys(Section):
    """An entry for each survey, under its name in the table."""

    key = "surveys"
    model_config = ConfigDict(extra="allow")
    __pydantic_extra__: dict[str, SurveyEntry]

    @model_validator(mode="before")
    @classmethod
    def _known_keys(cls, data: Any) -> Any:
        return {str(k): v or {} for k, v in data.items()} if isinstance(data, dict) else data


TOPIC = Topic(
    sections=(Surveys,),
    tables={"surveys": SURVEYS, "survey_at_age": SURVEY_AT_AGE, "truth": TRUTH},
)

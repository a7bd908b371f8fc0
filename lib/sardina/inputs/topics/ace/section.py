"""The section `ace` of stock.yml, and the layout of the table `stations`."""

from typing import Annotated, Literal, Self

from pydantic import Field, model_validator

from sardina.inputs.schema import Fault, Section, Strict, Value, measured
from sardina.inputs.tables.layout import YEAR, Column, Layout
from sardina.language import tr

STATIONS = Layout(
    (
        YEAR,
        Column("station", "text", aliases=("estación",)),
        Column("count", rule="non_negative", aliases=("eggs", "larvae", "huevos", "larvas")),
    ),
    key=("year", "station"),
    dates_stock=False,
)


class Spreads(Strict):
    """A number for each kind of component."""

    catch_at_age: float | None = Field(None, ge=0.001, le=10, description="Catch at age.")
    effort: float | None = Field(None, ge=0.001, le=10, description="F about effort.")
    recruitment: float | None = Field(
        None, ge=0.001, le=10, description="Recruits about the curve."
    )
    index: float | None = Field(
        None, ge=0.001, le=10, description="Each index without its own CVs."
    )


class Stations(Strict):
    """How the counts per 10 m² of the table `stations` become an index."""

    area: Annotated[Value, measured("km2", gt=0)] = Field(description="The area sampled.")
    measures: Literal["ssb", "biomass"] = Field("ssb", description="What the index follows.")
    time: float | None = Field(
        None, ge=0, le=1, description="The share of the year that has passed; by default spawning."
    )


class AceSection(Section):
    """Which of ACE's components are fitted, and how they are weighted."""

    key = "ace"
    effort: Literal["share", "rate", "none"] = Field(
        "share",
        description="With share, F = −ln(1 − q·f); with rate, F = q·f; none ignores effort.",
    )
    cpue: bool = Field(
        False,
        description="Also fit catch over effort as an index. Unless effort is none, it then "
        "counts twice.",
    )
    recruitment: Literal["ricker", "constant", "none"] = Field(
        "ricker",
        description="What recruits vary around; none leaves them free. Without ricker, reference "
        "points assume constant recruitment.",
    )
    threshold: Annotated[Value | None, measured("t", ge=0)] = Field(
        None, description="λ, the spawning biomass below which there are no recruits; by default 0."
    )
    estimate_threshold: bool = Field(
        False, description="Estimate λ, from 0 to at most 95% of the lowest spawning biomass."
    )
    lag: int | None = Field(
        None,
        ge=1,
        le=20,
        description="Years from spawning to recruits; by default the first age, or 1.",
    )
    stations: Stations | None = Field(None, description="The egg or larval index.")
    floors: Spreads | None = Field(
        None,
        description="The least σ of each component; by default 0.1 for catch at age, 0.2 for "
        "effort, 0.3 for recruitment and 0.15 for an index.",
    )
    cvs: Spreads | None = Field(None, description="Known CVs, in place of an estimated σ.")
    survey_cvs: bool = Field(
        True,
        description="Use a survey's own CVs if it has one in every year; false estimates its σ.",
    )
    catch_cv: float = Field(
        0.05, ge=0.001, le=1, description="The CV of the total catch in a year without ages."
    )
    m_cv: float = Field(
        0.2,
        ge=0,
        le=1,
        description="The CV of M in the Monte Carlo. The default is a convention: state your own.",
    )
    refits: int = Field(
        40, ge=10, le=1000, description="Values of M in the Monte Carlo, each with ten draws."
    )

    @model_validator(mode="after")
    def _consistent(self) -> Self:
        if self.threshold and self.estimate_threshold:
            fault = tr("The threshold is both stated and estimated.")
            raise Fault(fault, tr("Remove it."), "estimate_threshold")
        for key in ("threshold", "estimate_threshold", "lag"):
            if getattr(self, key) and self.recruitment != "ricker":
                raise Fault(tr("This setting needs the Ricker curve."), tr("Remove it."), key)
        return self

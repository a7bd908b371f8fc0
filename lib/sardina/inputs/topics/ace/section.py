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
        None, ge=0, le=1, description="The share of the year that has passed; null is spawning."
    )


class AceSection(Section):
    """Which of ACE's components are fitted, and how they are weighted."""

    key = "ace"
    effort: Literal["share", "rate", "none"] = Field(
        "share", description="Whether q·f is the share caught, or F itself, or unused."
    )
    cpue: bool = Field(False, description="Whether catch over effort is also fitted as an index.")
    recruitment: Literal["ricker", "constant", "none"] = Field(
        "ricker", description="What recruits vary around; none leaves them free."
    )
    threshold: Annotated[Value | None, measured("t", ge=0)] = Field(
        None, description="The spawning biomass below which there are no recruits."
    )
    estimate_threshold: bool = Field(False, description="Whether that threshold is estimated.")
    lag: int | None = Field(
        None,
        ge=1,
        le=20,
        description="Years from spawning to recruits; null is the first age, or 1.",
    )
    stations: Stations | None = Field(None, description="The egg or larval index.")
    floors: Spreads | None = Field(None, description="The least σ that each component may take.")
    cvs: Spreads | None = Field(None, description="Known CVs, in place of an estimated σ.")
    survey_cvs: bool = Field(True, description="False estimates σ for a survey that has CVs too.")
    catch_cv: float = Field(0.05, ge=0.001, le=1, description="Of a total catch that has no ages.")
    m_cv: float = Field(0.2, ge=0, le=1, description="The CV of M in the Monte Carlo.")
    refits: int = Field(40, ge=10, le=1000, description="Values of M in the Monte Carlo.")

    @model_validator(mode="after")
    def _consistent(self) -> Self:
        if self.threshold and self.estimate_threshold:
            fault = tr("The threshold is both stated and estimated.")
            raise Fault(fault, tr("Remove it."), "estimate_threshold")
        for key in ("threshold", "estimate_threshold", "lag"):
            if getattr(self, key) and self.recruitment != "ricker":
                raise Fault(tr("This setting needs the Ricker curve."), tr("Remove it."), key)
        return self

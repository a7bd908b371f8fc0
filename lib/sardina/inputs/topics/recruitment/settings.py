"""The `recruitment` section."""

from pathlib import Path
from typing import Literal

from pydantic import Field

from sardina.inputs.monthly import MonthlyIndex
from sardina.inputs.schema import Section, Strict, Text, Value
from sardina.models.stock_recruit import CURVES, Curve


class Held(Strict):
    """Parameters of one curve that are not estimated."""

    alpha: Value | None = Field(None, description="The curve's α.")
    beta: Value | None = Field(None, description="The curve's β.")


class Recruitment(Section):
    """Which stock-recruit models are fitted, and how they are compared."""

    key = "recruitment"
    series_from: Literal["cohorts"] | None = Field(
        None, description="The chapter that gives spawners and recruits, in place of a table."
    )
    lag: int = Field(1, ge=0, le=50, description="Years from spawning to recruitment.")
    curves: tuple[Curve, ...] = Field(tuple(CURVES), min_length=1, description="The curves to fit.")
    fixed: dict[Curve, Held] = Field({}, description="For each curve, alpha or beta to hold fixed.")
    count_sigma: bool = Field(True, description="Whether AICc counts σ as a parameter.")
    monthly: dict[Text, MonthlyIndex] = Field(
        {}, description="Covariates that are means of a NOAA index over some months."
    )
    covariates: tuple[str, ...] | None = Field(
        None, description="Names to try; null is all of the environment table and of monthly."
    )
    components: int | None = Field(
        None,
        ge=0,
        description="Principal components to use; 0 is none, null is 2 from 3 columns up.",
    )
    rises_with: tuple[str, ...] = Field((), description="The column each component rises with.")
    most_covariates: int = Field(2, ge=1, le=6, description="The most covariates in one model.")
    index: str | None = Field(None, description="The Ricker regression's column; null is mei.")
    replicates: int = Field(1000, ge=100, le=20_000, description="Bootstrap replicates.")

    def own_files(self) -> tuple[str, ...]:
        return tuple(index.file for index in self.monthly.values())

    def own_years(self, folder: Path) -> tuple[int, ...]:
        """Climate does not date a stock. Its files are read, so that their faults show at once."""
        for index in self.monthly.values():
            index.read(folder)
        return ()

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
    lag: int = Field(
        1,
        ge=0,
        le=50,
        description="Years from spawning to recruitment; 0 if each row already holds a pair.",
    )
    curves: tuple[Curve, ...] = Field(tuple(CURVES), min_length=1, description="The curves to fit.")
    fixed: dict[Curve, Held] = Field(
        {}, description="For each curve, alpha or beta to hold fixed. AICc does not count them."
    )
    count_sigma: bool = Field(True, description="Whether AICc counts σ as a parameter.")
    monthly: dict[Text, MonthlyIndex] = Field(
        {}, description="Covariates that are means of a NOAA index over some months."
    )
    covariates: tuple[str, ...] | None = Field(
        None,
        description="Columns of either table, or monthly indices; by default all of environment "
        "and monthly. [] uses none.",
    )
    components: int | None = Field(
        None,
        ge=0,
        description="Principal components that replace the covariates; 0 uses them raw. By "
        "default 2, if there are three covariates or more.",
    )
    rises_with: tuple[str, ...] = Field(
        (),
        description="For each component, the covariate that fixes its sign; by default that of "
        "the largest loading.",
    )
    most_covariates: int = Field(
        2,
        ge=1,
        le=6,
        description="Each curve is fitted alone, and with every combination of covariates up to "
        "this size.",
    )
    index: str | None = Field(
        None,
        description="The Ricker regression's column; by default mei, if it is a covariate and "
        "Ricker is fitted.",
    )
    replicates: int = Field(1000, ge=100, le=20_000, description="Bootstrap replicates.")

    def own_files(self) -> tuple[str, ...]:
        return tuple(index.file for index in self.monthly.values())

    def own_years(self, folder: Path) -> tuple[int, ...]:
        """Climate does not date a stock. Its files are read, so that their faults show at once."""
        for index in self.monthly.values():
            index.read(folder)
        return ()

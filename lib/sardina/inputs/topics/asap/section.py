"""The `asap` section: an ASAP file to run as it is, or the settings for plain tables."""

from pathlib import Path
from typing import TYPE_CHECKING, Annotated, Literal

from pydantic import AfterValidator, Field

from sardina.inputs.schema import Age, Section, Text, Value, measured
from sardina.inputs.stock_file import inside_folder

if TYPE_CHECKING:
    from sardina.models.asap.data import AsapData

Form = Literal["logistic", "double_logistic", "by_age", "youngest", "flat"]
FILE_KEYS = ("file", "source", "unit", "numbers_unit", "first_age")


class AsapSection(Section):
    """A setting left out takes a default, which the chapter reports."""

    key = "asap"
    file: Annotated[Text, AfterValidator(inside_folder)] | None = Field(
        None, description="An ASAP3 .dat file in the stock folder; without it, the tables are used."
    )
    source: Text | None = Field(None, description="Where the file comes from.")
    unit: Text | None = Field(
        None, description="The unit of the file's catches, and so of biomass; by default t."
    )
    numbers_unit: Text | None = Field(
        None,
        description="The unit of the file's numbers; by default as if weights at age were in kg.",
    )
    first_age: int | None = Field(
        None,
        ge=0,
        le=50,
        description="The file's first age, which changes no estimate; by default 1.",
    )
    selectivity: Form | None = Field(
        None, description="The form of the fleet's selectivity; by default logistic."
    )
    blocks: dict[int, Form] | None = Field(
        None,
        description="The first year and the form of each later period of selectivity. Each needs "
        "a year with ages.",
    )
    survey_selectivity: dict[str, Form] | None = Field(
        None, description="The form for each survey that has ages; by default logistic."
    )
    catch_cv: float | None = Field(
        None, ge=0.001, le=10, description="The total catch's CV; by default 0.05."
    )
    sample_size: float | None = Field(
        None,
        gt=0,
        le=1e5,
        description="The effective number of fish aged in a year's catch; by default 50.",
    )
    recruitment_cv: float | None = Field(
        None,
        ge=0.001,
        le=100,
        description="The CV of recruits around the Beverton-Holt curve; by default 0.7.",
    )
    steepness: Annotated[Value | None, measured("1", ge=0.21, le=1)] = Field(
        None,
        description="Beverton-Holt steepness, on which MSY rests: its fixed value, or its prior's"
        " median; by default 0.75.",
    )
    steepness_cv: float | None = Field(
        None,
        ge=0.001,
        le=10,
        description="The CV of a lognormal prior of steepness; without it, steepness is fixed.",
    )
    f_ages: tuple[Age, Age] | None = Field(
        None,
        description="The first and last age averaged to report F; by default the most caught age "
        "to the last but one.",
    )
    f_weighting: Literal["none", "numbers", "biomass"] | None = Field(
        None, description="How those ages are weighted; by default none."
    )

    def own_files(self) -> tuple[str, ...]:
        return (self.file,) if self.file else ()

    def own_years(self, folder: Path) -> tuple[int, ...]:
        return tuple(self.read(folder).years.tolist()) if self.file else ()

    def read(self, folder: Path) -> "AsapData":
        from sardina.inputs.asap_file import read_dat

        return read_dat(folder / str(self.file))

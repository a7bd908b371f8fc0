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
        None, description="An ASAP3 .dat file in the stock folder; null uses the tables."
    )
    source: Text | None = Field(None, description="Where the file comes from.")
    unit: Text | None = Field(None, description="The unit of the file's catches; null is t.")
    numbers_unit: Text | None = Field(
        None, description="The unit of the file's numbers; null assumes weights at age in kg."
    )
    first_age: int | None = Field(None, ge=0, le=50, description="The file's first age; null is 1.")
    selectivity: Form | None = Field(None, description="The form of the fleet's selectivity.")
    blocks: dict[int, Form] | None = Field(
        None, description="The first year and the form of each later period of selectivity."
    )
    survey_selectivity: dict[str, Form] | None = Field(
        None, description="The form for each survey that has ages; null is logistic."
    )
    catch_cv: float | None = Field(None, ge=0.001, le=10, description="The total catch's CV.")
    sample_size: float | None = Field(
        None, gt=0, le=1e5, description="The effective number of fish aged in a year's catch."
    )
    recruitment_cv: float | None = Field(
        None, ge=0.001, le=100, description="The CV of recruits around their curve."
    )
    steepness: Annotated[Value | None, measured("1", ge=0.21, le=1)] = Field(
        None, description="Beverton-Holt steepness: its fixed value, or its prior's median."
    )
    steepness_cv: float | None = Field(
        None, ge=0.001, le=10, description="The CV of that prior; null holds steepness fixed."
    )
    f_ages: tuple[Age, Age] | None = Field(None, description="The ages averaged to report F.")
    f_weighting: Literal["none", "numbers", "biomass"] | None = Field(
        None, description="How those ages are weighted."
    )

    def own_files(self) -> tuple[str, ...]:
        return (self.file,) if self.file else ()

    def own_years(self, folder: Path) -> tuple[int, ...]:
        return tuple(self.read(folder).years.tolist()) if self.file else ()

    def read(self, folder: Path) -> "AsapData":
        from sardina.inputs.asap_file import read_dat

        return read_dat(folder / str(self.file))

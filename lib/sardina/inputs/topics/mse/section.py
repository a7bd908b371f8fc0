"""The `mse` section: the world that the assessment leaves open, and the procedures to try."""

from typing import Annotated, Literal, Self

from pydantic import Field, model_validator

from sardina.inputs.limits import MAX_MSE_YEARS, MAX_SCAN_YEARS
from sardina.inputs.schema import Fault, Section, Strict, Value, check_work, measured
from sardina.inputs.topics.bioeconomics.parts import Economics
from sardina.language import tr

Share = Annotated[float, Field(ge=0, le=1)]
Scenario = Literal["base", "warm", "cold", "hyperstable", "overestimated", "overcatch"]
Duration = Annotated[Value, measured("year", ge=1, le=1000)]
Spread = Annotated[Value | None, measured("1", ge=0, le=3)]
Correlation = Annotated[Value | None, measured("1", ge=-0.99, le=0.99)]


class Regimes(Strict):
    """Warm and cold periods of recruitment."""

    cold_effect: Annotated[Value, measured("1", ge=-5, le=5)] = Field(
        description="The logarithm of cold recruitment over warm."
    )
    warm_years: Duration = Field(description="The mean length of a warm period.")
    cold_years: Duration = Field(description="The mean length of a cold period.")


class MseSection(Section):
    """Standard deviations are of logarithms."""

    key = "mse"
    assessment: Literal["asap", "ace"] | None = Field(
        None,
        description="The model of the true stock and of the refits; by default the advice's, else"
        " asap, else ace.",
    )
    loop: Literal["full", "shortcut"] = Field(
        "full",
        description="The full loop refits in each year; the shortcut puts an error in biomass "
        "instead.",
    )
    years: int = Field(20, ge=2, le=200, description="Years simulated.")
    replicates: int = Field(100, ge=5, le=10_000, description="Replicates of the main run.")
    shortcut_replicates: int = Field(
        200, ge=5, le=10_000, description="Replicates of the scan and the scenarios."
    )
    workers: int = Field(
        1,
        ge=1,
        le=60,
        description="Processes that share the refits. They do not change the results.",
    )
    hessian: bool = Field(
        False, description="Whether each refit must pass the Hessian and precision checks too."
    )
    tolerated_risk: float = Field(
        0.05, gt=0, lt=1, description="The largest share of years below BMIN that counts as safe."
    )
    recruitment_sd: Spread = Field(
        None,
        description="The standard deviation of log recruits within a regime; by default the fit's.",
    )
    autocorrelation: Correlation = Field(
        None, description="The autocorrelation of recruits within a regime; by default the fit's."
    )
    regimes: Regimes | None = Field(None, description="Warm and cold periods of recruitment.")
    q_exponent: Annotated[Value | None, measured("1", ge=-1, le=1)] = Field(
        None,
        description="Catchability goes as numbers to this power, by default 0; below 0 it is "
        "hyperstable.",
    )
    implementation_sd: Spread = Field(
        None,
        description="The log error of catch about its limit, or of effort about its plan; by "
        "default 0.1.",
    )
    overcatch: Annotated[Value | None, measured("1", gt=0, le=10)] = Field(
        None, description="Mean catch over its limit, or effort over its plan; by default 1."
    )
    effort_sd: Spread = Field(
        None, description="The log error of reported effort, which ACE fits; by default 0.15."
    )
    assessment_sd: Spread = Field(
        None, description="The shortcut's log error in biomass; by default the fit's."
    )
    assessment_autocorrelation: Correlation = Field(
        None, description="The autocorrelation of that error; by default 0.5."
    )
    sample_size: int = Field(
        100,
        ge=10,
        le=100_000,
        description="Fish aged in a year, for ACE. ASAP uses its own sample sizes.",
    )
    max_f: float = Field(3.0, gt=0, le=5, description="The highest F that the fleet can exert.")
    economics: Economics | None = Field(
        None,
        description="Prices and costs. NPV and MEY need them, and open access needs "
        "fleet_response too.",
    )
    effort: Annotated[Value | None, measured(gt=0)] = Field(
        None, description="The last year's effort, where the catch table has none."
    )
    harvest_rate: Share = Field(0.29, description="The share of total biomass to catch.")
    us_cutoff: Annotated[Value | None, measured("t", ge=0)] = Field(
        None, description="The US rule's cutoff; by default 150,000 t."
    )
    us_distribution: Share = Field(0.87, description="The share of the US rule's catch taken.")
    scan_bmin: tuple[Annotated[float, Field(ge=0, le=10)], ...] = Field(
        (0, 0.25, 0.5, 0.75, 1),
        min_length=1,
        max_length=20,
        description="Values of BMIN to scan, as shares of the estimated Bmsy.",
    )
    scan_fraction: tuple[Share, ...] = Field(
        (0.1, 0.2, 0.3, 0.45, 0.6, 0.8),
        min_length=1,
        max_length=20,
        description="Values of FRACCION to scan.",
    )
    scenario_weights: dict[Scenario, Annotated[float, Field(gt=0, le=1e6)]] | None = Field(
        None,
        description="The scenarios' relative weights; one left out is zero. By default all are "
        "equal.",
    )

    @model_validator(mode="after")
    def _consistent(self) -> Self:
        check_work(self.replicates * self.years, MAX_MSE_YEARS, "replicates")
        rules = len(self.scan_bmin) * len(self.scan_fraction)
        scanned = self.shortcut_replicates * self.years * rules
        check_work(scanned, MAX_SCAN_YEARS, "shortcut_replicates")
        cold = self.regimes and self.regimes.cold_effect.value
        if not cold and {"warm", "cold"} & set(self.scenario_weights or ()):
            fault = tr("Without regimes there is no warm or cold scenario.")
            raise Fault(fault, tr("Add regimes, or remove those weights."), "scenario_weights")
        return self

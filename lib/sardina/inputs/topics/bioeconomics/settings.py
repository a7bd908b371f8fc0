"""The `bioeconomics` section of stock.yml: strategies, states of nature and the whole."""

from collections.abc import Sequence
from typing import Annotated, Literal, Self

from pydantic import Field, model_validator

from sardina.inputs.schema import Fault, Section, Strict, Text, Value, Values, measured
from sardina.inputs.topics.bioeconomics.parts import (
    Catchability,
    Economics,
    Hypothesis,
    Selectivity,
    Share,
    Start,
    one_of,
)
from sardina.language import tr

MOST = 30  # strategies, or states in one family
Index = Annotated[Values, measured(ge=-1000, le=1000)]
Shares = Annotated[Values | None, measured("1", ge=0, le=1)]
Fitted = Literal["q", "q_a", "q_b", "m", "alpha", "fleet_response", "cost", "start_biomass"]


def _check_probabilities(given: Sequence[float | None], key: str) -> None:
    stated = [p for p in given if p is not None]
    if stated and len(stated) < len(given):
        fault = tr("Only some of these states have a probability.")
        raise Fault(fault, tr("Give one to every state, or to none."), key)
    if stated and abs(sum(stated) - 1) > 1e-6:
        fault = tr("The probabilities sum to {total:.7g}.", total=sum(stated))
        raise Fault(fault, tr("Make them sum to 1."), key)


def _check_distinct(given: Values | None, key: str) -> None:
    if given and not len(set(given.value)) == len(given.value) <= MOST:
        fault = tr("A value is repeated, or there are more than {n}.", n=MOST)
        raise Fault(fault, tr("Remove some."), key)


class Strategies(Strict):
    """The ways to manage the fishery. Each number in a list is one strategy."""

    open_access: bool = Field(
        True, description="Whether to let effort follow profit; it needs fleet_response."
    )
    effort: Annotated[Values | None, measured(ge=0, le=1e15)] = Field(
        None, description="Fixed yearly efforts."
    )
    quota: Annotated[Values | None, measured("t", ge=0, le=1e12)] = Field(
        None, description="Fixed yearly quotas."
    )
    harvest_rate: Shares = Field(None, description="Shares of each year's biomass to catch.")

    @model_validator(mode="after")
    def _usable(self) -> Self:
        if not (self.open_access or self.effort or self.quota or self.harvest_rate):
            raise Fault(tr("There is no strategy."), tr("Add an effort, quota or harvest_rate."))
        for key in ("effort", "quota", "harvest_rate"):
            _check_distinct(getattr(self, key), key)
        return self


class Levels(Strict):
    """Alternative values of one parameter."""

    levels: Values
    probabilities: Shares = Field(None, description="One for each level, summing to 1.")

    @model_validator(mode="after")
    def _usable(self) -> Self:
        _check_distinct(self.levels, "levels")
        if self.probabilities:
            if len(self.probabilities.value) != len(self.levels.value):
                fault = tr("There are not as many probabilities as levels.")
                raise Fault(fault, tr("Give one for each level."), "probabilities")
            _check_probabilities(self.probabilities.value, "probabilities")
        return self


class Mortalities(Levels):
    """Alternative natural mortalities."""

    levels: Annotated[Values, measured("1/year", gt=0, le=20)] = Field(
        description="Values of M, or of its mean over ages."
    )


class Prices(Levels):
    """Alternative prices."""

    levels: Annotated[Values, measured("USD/t", ge=0, le=1e9)] = Field(description="Prices.")


class Climate(Strict):
    """One course of the environment."""

    index: Index = Field(description="The environmental index in each projected year.")
    probability: Share = Field(None, description="The probability of this state.")


class Alternative(Strict):
    """One hypothesis about recruitment."""

    model: Hypothesis | None = Field(None, description="The curve; by default the base one.")
    probability: Share = Field(None, description="The probability of this state.")


class States(Strict):
    """Families of states of nature. Each changes one thing in the base case."""

    natural_mortality: Mortalities | None = Field(None, description="Values of M.")
    price: Prices | None = Field(None, description="Prices of the catch.")
    environment: dict[Text, Climate] = Field(
        {}, max_length=MOST, description="Named courses of the environment."
    )
    recruitment: dict[Text, Alternative] = Field(
        {}, max_length=MOST, description="Named hypotheses about recruitment."
    )

    @model_validator(mode="after")
    def _probable(self) -> Self:
        for key in ("environment", "recruitment"):
            given = [state.probability for state in getattr(self, key).values()]
            _check_probabilities([p.value if p else None for p in given], key)
        return self


class FromChapter(Strict):
    """Recruitment as the recruitment chapter fitted it."""

    index: str | None = Field(
        None, description="The covariate, such as mei or pc1, that the environment stands for."
    )


class Calibration(Strict):
    """The comparison with the catch table."""

    parameters: tuple[Fitted, ...] | None = Field(
        None, description="What to fit; by default catchability and fleet_response, [] is nothing."
    )
    driver: Literal["open_access", "effort"] | None = Field(
        None, description="What sets past effort; by default open_access if the fleet responds."
    )
    start_biomass: Annotated[Value | None, measured("t", gt=0, le=1e12)] = Field(
        None, description="Biomass in the table's first year; by default that of start."
    )
    index: str | None = Field(
        None, description="The environment table's column that acts on past recruitment."
    )


class Bioeconomics(Section):
    """A fishery, the strategies to compare and the states of nature to compare them in."""

    key = "bioeconomics"
    variants: tuple[Literal["conserving", "published"], ...] = Field(
        ("conserving",),
        description="Add published to see the model of Galindo Cortes (2011) too, which takes the"
        " catch with a·N^b but depletes the stock with q.",
    )
    years: int = Field(7, ge=1, le=200, description="Years to project.")
    effort_unit: Text = Field("trips", description="What effort is counted in.")
    max_f: float = Field(5.0, gt=0, le=20, description="The highest F spent on chasing a quota.")
    selectivity: Selectivity = Field(description="Selectivity at age.")
    catchability: Catchability = Field(description="Catchability.")
    recruitment: Hypothesis | None = Field(None, description="The base recruitment.")
    fitted_recruitment: FromChapter | None = Field(
        None, description="In place of recruitment: use the recruitment chapter's models."
    )
    environment: Annotated[Values | None, measured(ge=-1000, le=1000)] = Field(
        None, description="The base index in each projected year; by default 0."
    )
    economics: Economics = Field(description="Prices and costs.")
    start: Start = Field(description="The first projected year.")
    strategies: Strategies = Field(description="The strategies to compare.")
    states: States = Field(
        default_factory=lambda: States.model_validate({}),
        description="The states of nature. The probabilities of each family sum to 1.",
    )
    calibration: Calibration = Field(
        default_factory=lambda: Calibration.model_validate({}),
        description="The comparison with the catch table.",
    )

    @model_validator(mode="after")
    def _consistent(self) -> Self:
        one_of(self, ("recruitment",), ("fitted_recruitment",))
        if "conserving" not in self.variants:
            fault = tr("The published variant is only shown beside the conserving one.")
            raise Fault(fault, tr("Add conserving."), "variants")
        if "published" in self.variants and not self.catchability.a:
            fault = tr("With one catchability, the two variants are the same.")
            raise Fault(fault, tr("Remove published, or give catchability a and b."), "variants")
        if self.strategies.open_access and not self.economics.fleet_response:
            mend = tr("Add fleet_response, or set open_access to false under strategies.")
            raise Fault(tr("Open access needs the fleet's response to profit."), mend, "economics")
        if self.fitted_recruitment and self.states.recruitment:
            fault = tr("The recruitment chapter already gives the states of recruitment.")
            raise Fault(fault, tr("Remove recruitment from the states."), "states")
        return self

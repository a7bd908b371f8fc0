"""The mortality chapter's section of stock.yml."""

from typing import Annotated

from pydantic import Field, field_validator, model_validator

from sardina.inputs.distribution import Uncertain, distributed
from sardina.inputs.errors import did_you_mean
from sardina.inputs.schema import Fault, Section, Strict, Text, Value, Values, measured
from sardina.language import tr
from sardina.models.gnomonic import REPLACEMENT, YEAR

_MOST_STAGES = 50
_MOST_EGG_DURATIONS = 20
_SHORTEST = 1e-3  # days


class Independent(Strict):
    """What other studies found for one stage: [best], or [least, best, greatest]."""

    m: Annotated[Values | None, measured("1/day", gt=0)] = Field(
        None, description="The stage's M, as [best] or [least, best, greatest]."
    )
    duration: Annotated[Values | None, measured("days", gt=0)] = Field(
        None, description="The stage's duration, in the same form."
    )

    @field_validator("m", "duration")
    @classmethod
    def _best_or_range(cls, given: Values | None) -> Values | None:
        if given and (len(given.value) not in (1, 3) or list(given.value) != sorted(given.value)):
            mend = tr("Write [best], or [least, best, greatest] in rising order.")
            raise Fault(tr("This is neither one estimate nor a range."), mend, "value")
        return given


class Mortality(Section):
    """The life history from which natural mortality is derived."""

    key = "mortality"
    longevity: Annotated[Value, measured("days", gt=0, le=500 * YEAR)] = Field(
        description="The life span."
    )
    egg_duration: Annotated[Value, measured("days", ge=_SHORTEST)] = Field(
        description="The duration of the first stage."
    )
    fecundity: Annotated[Value, measured("eggs", le=1e12)] = Field(
        description="Eggs that a female lays in a year, averaged over the adult ages; above 2."
    )
    stages: tuple[Text, ...] | None = Field(
        None,
        min_length=2,
        max_length=_MOST_STAGES,
        description="The names of 2 to 50 stages, egg first. Give this or intervals.",
    )
    intervals: int | None = Field(
        None, ge=2, le=_MOST_STAGES, description="The number of stages, where they have no names."
    )
    known_durations: dict[str, Annotated[Value, measured("days", ge=_SHORTEST)]] = Field(
        {}, description="Observed durations of stages after the first, by name."
    )
    other_egg_durations: Annotated[Values | None, measured("days", ge=_SHORTEST)] = Field(
        None, description="Up to 20 egg durations for which the calculation is repeated."
    )
    fecundity_uncertainty: Annotated[Uncertain | None, distributed("eggs", gt=REPLACEMENT)] = Field(
        None, description="The distribution of fecundity."
    )
    egg_duration_uncertainty: Annotated[Uncertain | None, distributed("days", gt=0)] = Field(
        None, description="The distribution of the egg duration."
    )
    independent: dict[str, Independent] = Field(
        {}, description="Estimates from other studies, by stage, for comparison only."
    )
    adult_estimates: Annotated[Values | None, measured("1/year", gt=0)] = Field(
        None, description="Adult M from other studies, for comparison only."
    )
    adult_stages: int | None = Field(
        None,
        ge=1,
        le=_MOST_STAGES,
        description="How many of the last stages are adult; by default 3, or all but eggs.",
    )
    draws: int = Field(1000, ge=100, le=50_000, description="Monte Carlo draws.")

    @property
    def names(self) -> tuple[str, ...]:
        return self.stages or tuple(f"stage_{i + 1}" for i in range(self.intervals or 0))

    @field_validator("fecundity")
    @classmethod
    def _replaces_the_parents(cls, given: Value) -> Value:
        if given.value <= REPLACEMENT:
            fault = tr("With 2 eggs or fewer, none can die if two are to replace their parents.")
            mend = tr("Give the eggs of one female in a year, a number above 2.")
            raise Fault(fault, mend, "value")
        return given

    @model_validator(mode="after")
    def _stages_are_named(self) -> "Mortality":
        names = self.names
        if not names:
            raise Fault(tr("The number of stages is missing."), tr("Add 'stages' or 'intervals'."))
        if self.intervals not in (None, len(names)):
            fault = tr("'stages' names {n} stages.", n=len(names))
            raise Fault(fault, tr("Remove 'intervals'."), "intervals")
        if len(set(names)) < len(names):
            raise Fault(tr("Two stages have the same name."), tr("Rename one."), "stages")
        for key in ("known_durations", "independent"):
            for name in getattr(self, key):
                if name not in names:
                    fault = tr("There is no stage '{name}'.", name=name)
                    raise Fault(fault, did_you_mean(name, names), key)
        if names[0] in self.known_durations:
            fault = tr("The first stage lasts as long as 'egg_duration' says.")
            raise Fault(fault, tr("Remove it."), "known_durations")
        if len(self.known_durations) == len(names) - 1:
            fault = tr("Every duration is known, so none is left to fill the life span.")
            raise Fault(fault, tr("Leave out the last stage."), "known_durations")
        if (self.adult_stages or 0) >= len(names):
            mend = tr("Give a number of at most {limit}.", limit=len(names) - 1)
            raise Fault(tr("The egg stage cannot be adult."), mend, "adult_stages")
        return self

    @model_validator(mode="after")
    def _stages_fit_the_life(self) -> "Mortality":
        known, egg = sum(d.value for d in self.known_durations.values()), self.egg_duration.value
        used = {"egg_duration": egg, "known_durations": egg + known}
        mend = tr("Shorten the durations or lengthen 'longevity', and check their units.")
        if self.other_egg_durations:
            if len(self.other_egg_durations.value) > _MOST_EGG_DURATIONS:
                mend = tr("Give at most {limit}.", limit=_MOST_EGG_DURATIONS)
                raise Fault(tr("There are too many egg durations."), mend, "other_egg_durations")
            used["other_egg_durations"] = max(self.other_egg_durations.value) + known
        if self.egg_duration_uncertainty:
            longest = self.egg_duration_uncertainty.build().support[1]
            if longest == float("inf"):
                fault = tr("A draw could be longer than the life span.")
                raise Fault(fault, tr("Truncate it with 'upper'."), "egg_duration_uncertainty")
            used["egg_duration_uncertainty"] = longest + known
        for key, days in used.items():
            if days > self.longevity.value - _SHORTEST:
                fault = tr(
                    "The egg stage and any known durations take {days:g} days of a life span of "
                    "{life:g}, which leaves no time for the other stages.",
                    days=days,
                    life=self.longevity.value,
                )
                raise Fault(fault, mend, key)
        return self

    @model_validator(mode="after")
    def _values_lie_in_their_distributions(self) -> "Mortality":
        for key in ("fecundity", "egg_duration"):
            if uncertain := getattr(self, f"{key}_uncertainty"):
                low, high = uncertain.build().support
                if not low <= getattr(self, key).value <= high:
                    fault = tr("'{name}' lies outside this distribution.", name=key)
                    raise Fault(fault, tr("Check both, and their units."), f"{key}_uncertainty")
        return self

"""The `advice` section of stock.yml, and the named rules that it can start from."""

from typing import Annotated, Any, Literal, NamedTuple, Self

from pydantic import Field, field_validator, model_validator

from sardina.inputs.errors import did_you_mean
from sardina.inputs.schema import Fault, Section, Strict, Text, Value, Values, Year, measured
from sardina.language import mark, tr
from sardina.management import rules
from sardina.management.rules import Rule


class Preset(NamedTuple):
    """A published rule, with BMIN in tonnes. ``borrowed`` explains an unprinted buffer."""

    rule: Rule
    source: str
    borrowed: str = ""


_ANNEX, _THESIS = mark("INAPESCA (2021), Annex D"), "Galindo Cortes (2011)"
_SONORA = mark("Annex D prints no BUFFER for this stock; that of Sonora's thread herring is used.")
_MACKEREL = mark("Annex D prints no BUFFER for this stock; that of mackerel is used.")


def _catch_only(share: float, active: bool) -> Rule:
    return Rule(bmin_share=share, buffer=0.8, fraction="proportional", active=active)


PRESETS = {
    "gulf-sardine": Preset(Rule(120_000.0, buffer=0.95), _ANNEX),
    "sonora-thread-herring": Preset(Rule(117_700.0, buffer=0.95), _ANNEX),
    "sinaloa-thread-herring": Preset(Rule(12_000.0, buffer=0.95), _ANNEX, _SONORA),
    "mackerel": Preset(_catch_only(0.25, active=True), _ANNEX),
    "anchovy": Preset(_catch_only(0.20, active=False), _ANNEX, _MACKEREL),
    "bocona": Preset(_catch_only(0.25, active=False), _ANNEX, _MACKEREL),
    "ensenada": Preset(rules.ensenada_rule(0.0), _ANNEX),  # SSBmin is not printed
    "us": Preset(rules.us_rule(), _THESIS),
    "canada": Preset(rules.canadian_rule(), _THESIS),
}

Share = Annotated[float, Field(gt=0, le=1, strict=True)]
Spread = Annotated[float, Field(gt=0, le=3, strict=True)]


class Accept(Strict):
    """Why an assessment that failed its checks may feed advice."""

    reason: Text = Field(description="Printed beside the catch figure.")

    @field_validator("reason")
    @classmethod
    def _not_blank(cls, reason: str) -> str:
        if not reason.strip():
            raise Fault(tr("The reason is blank."), tr("Say why the assessment can be used."))
        return reason.strip()


class Stated(Strict):
    """A biomass and Fmsy from elsewhere, in place of an assessment."""

    biomass: Annotated[Value, measured(ge=0)] = Field(
        description="The biomass at the season's start."
    )
    f_msy: Annotated[Value, measured("1/year", gt=0, le=5)] = Field(description="Fmsy.")
    b_msy: Annotated[Value | None, measured(gt=0)] = Field(None, description="Bmsy.")
    natural_mortality: Annotated[Value | None, measured("1/year", gt=0)] = Field(
        None, description="M, to compare LSE with the catch that Fmsy would take."
    )
    biomass_cv: Spread | None = Field(None, description="The CV of the biomass.")
    f_msy_cv: Spread | None = Field(None, description="The CV of Fmsy.")
    year: Year | None = Field(None, ge=1000, description="The season advised on.")


class Temperature(Strict):
    """The US fraction as a polynomial of sea temperature."""

    mean: Annotated[Value, measured("°C", gt=0, le=40)] = Field(
        description="The mean temperature of three seasons."
    )
    coefficients: Values = Field(description="The coefficients of T², T and 1.")
    bounds: tuple[float, float] = Field(
        rules.US_BOUNDS, description="The least and the greatest fraction."
    )

    @model_validator(mode="after")
    def _polynomial(self) -> Self:
        if len(self.coefficients.value) != 3:
            fault = tr("The polynomial has three coefficients.")
            raise Fault(fault, tr("Give those of T², T and 1."), "coefficients")
        if not 0 <= self.bounds[0] <= self.bounds[1] <= 1:
            fault = tr("The bounds must lie between 0 and 1, the lower one first.")
            raise Fault(fault, tr("Write them as [0.05, 0.15]."), "bounds")
        return self


class AdviceSection(Section):
    """The harvest rule, and what it is applied to. A key that is given overrides the preset."""

    key = "advice"
    preset: str | None = Field(
        None,
        description="A published rule, from the chapter's table of presets; other keys override "
        "it.",
    )
    assessment: Literal["asap", "ace", "cmsy"] | None = Field(
        None,
        description="The assessment to use; by default the first accepted of asap, ace and cmsy.",
    )
    accept: Accept | None = Field(None, description="Use an assessment that failed its checks.")
    stated: Stated | None = Field(None, description="Values in place of an assessment.")
    management: Literal["active", "passive"] | None = Field(
        None, description="Passive management has no CAO; by default the preset's, or else active."
    )
    bmin: Annotated[Value | None, measured(ge=0)] = Field(
        None, description="BMIN, the biomass below which directed fishing stops."
    )
    bmin_share: Annotated[float, Field(ge=0, le=1, strict=True)] | None = Field(
        None, description="BMIN as a share of Bmsy."
    )
    buffer: Share | None = Field(None, description="CBA over LSE.")
    p_star: Annotated[float, Field(gt=0, le=0.5)] | None = Field(
        None, description="The accepted chance that CBA exceeds the true LSE."
    )
    sigma: Spread | None = Field(
        None,
        description="The standard deviation of log LSE, for p_star; by default from the draws.",
    )
    fraction: Literal["exponential", "proportional"] | Share | None = Field(
        None,
        description="FRACCION: exponential is 1 − exp(−Fmsy), the default without a preset; "
        "proportional is 0.8·Fmsy; or a number.",
    )
    lca_share: Share | None = Field(None, description="LCA over CBA; by default 1.")
    lca: Annotated[Value | None, measured(ge=0)] = Field(None, description="A cap on LCA.")
    mean_weight: Annotated[Value | None, measured("t", gt=0)] = Field(
        None, description="The weight of one fish, to convert between weights and numbers."
    )
    distribution: Share | None = Field(
        None, description="The country's share of the stock, for the presets us and canada."
    )
    temperature: Temperature | None = Field(
        None,
        description="Sets the fraction of the presets us and canada from the sea's temperature.",
    )

    @property
    def base(self) -> Rule:
        return PRESETS[self.preset].rule if self.preset else Rule()

    @field_validator("preset")
    @classmethod
    def _known_preset(cls, name: str | None) -> str | None:
        if name is not None and name not in PRESETS:
            raise Fault(tr("There is no such preset."), did_you_mean(name, PRESETS))
        return name

    @field_validator("fraction", mode="before")
    @classmethod
    def _known_fraction(cls, x: Any) -> Any:
        if x in (None, "exponential", "proportional") or (type(x) in (int, float) and 0 < x <= 1):
            return x
        mend = tr("Write exponential, proportional, or a number above 0 and at most 1.")
        raise Fault(tr("This is not a form of FRACCION."), mend)

    @model_validator(mode="after")
    def _one_rule(self) -> Self:
        given = {key for key, value in self if value is not None}
        for one, other in _RIVALS:
            if {one, other} <= given:
                fault = tr("{one} and {other} cannot both be given.", one=one, other=other)
                raise Fault(fault, tr("Remove one of them."), other)
        unused = _UNUSED[self.base.formula] | ({"sigma"} if self.p_star is None else set())
        for key in sorted(given & unused):
            raise Fault(tr("This rule does not use this key."), tr("Remove it."), key)
        if self.preset in (None, "ensenada") and not given & {"bmin", "bmin_share"}:
            raise Fault(tr("The rule has no BMIN."), tr("Give bmin or bmin_share."))
        if self.preset is None and not given & {"buffer", "p_star"}:
            raise Fault(tr("The rule has no BUFFER."), tr("Give buffer, p_star or a preset."))
        return self


_RIVALS = (
    ("bmin", "bmin_share"),
    ("buffer", "p_star"),
    ("fraction", "temperature"),
    ("stated", "assessment"),
    ("stated", "accept"),
)
_PLAN_KEYS = {"management", "buffer", "p_star", "lca", "lca_share"}
_QUOTA_KEYS = {"distribution", "temperature"}
_UNUSED = {"plan": _QUOTA_KEYS, "spawning": _PLAN_KEYS | _QUOTA_KEYS, "quota": _PLAN_KEYS}

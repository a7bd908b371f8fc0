"""What every block of the advice chapter is made from, and its shared words."""

import math
from dataclasses import dataclass

from sardina.inputs.topics.advice import Study
from sardina.language import mark, tr
from sardina.management.advice import Advice
from sardina.report.limits import METHODS, limit_names

_BIOMASSES = {
    "plan": mark("Exploitable biomass"),
    "spawning": mark("Spawning biomass"),
    "quota": mark("Biomass of ages 1 and older"),
}


def method_name(method: str) -> str:
    return METHODS.get(method) or tr("Stated values")


@dataclass(frozen=True, eq=False)
class Page:
    """A stock's settings, and the advice that follows from them."""

    study: Study
    advice: Advice

    @property
    def unit(self) -> str:
        return tr(self.study.units[self.advice.basis.method])

    @property
    def method(self) -> str:
        return method_name(self.advice.basis.method)

    @property
    def season(self) -> str:
        year = self.advice.basis.year
        return tr("the coming season") if year is None else self.study.stock.season(year)

    @property
    def buffer(self) -> float:
        """NaN where the rule has none, or P* could not give one."""
        unknown = self.study.p_star is not None and math.isnan(self.advice.basis.sigma)
        return (
            math.nan if unknown or self.advice.rule.formula != "plan" else self.advice.rule.buffer
        )

    @property
    def biomass_name(self) -> str:
        whole = self.advice.basis.method == "cmsy"
        return tr(_BIOMASSES["plan" if whole else self.advice.rule.formula])

    @property
    def limit_names(self) -> dict[str, str]:
        return limit_names(self.advice.rule.formula)

    @property
    def override(self) -> str:
        """The sentence that goes beside every catch from a fit that failed its checks."""
        if self.advice.basis.accepted or not self.advice.advised:
            return ""
        return tr(
            "{method} failed its required checks, and the stock file accepts it for this reason: "
            "“{reason}”.",
            method=self.method,
            reason=tr(self.advice.reason).rstrip("."),
        )

    def caption(self, *sentences: str) -> str:
        return " ".join(filter(None, (*sentences, self.override)))

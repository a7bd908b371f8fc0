"""Which of ACE's components are fitted, and how much each may weigh."""

from collections.abc import Mapping
from dataclasses import dataclass, field
from typing import Literal

__all__ = ["Options"]

# Effort and recruitment are compared with free parameters, so their σ tends to sink to its floor.
FLOORS = {"catch_at_age": 0.1, "effort": 0.2, "recruitment": 0.3, "index": 0.15}


@dataclass(frozen=True)
class Options:
    """``effort`` reads q·f as the share caught (F = -ln(1 - q·f)), or as the rate F itself.

    ``threshold`` is in tonnes of spawners, and None estimates it. ``floors`` and ``cvs`` have the
    keys of `FLOORS`: a component with a CV has no σ to estimate. ``survey_cvs`` trusts those of a
    survey that has one in every year. ``catch_cv`` is that of the total in a year without ages.
    """

    effort: Literal["share", "rate", "none"] = "share"
    recruitment: Literal["ricker", "constant", "none"] = "ricker"
    threshold: float | None = 0.0
    lag: int | None = None
    cpue: bool = False
    survey_cvs: bool = True
    catch_cv: float = 0.05
    floors: Mapping[str, float] = field(default_factory=dict)
    cvs: Mapping[str, float] = field(default_factory=dict)

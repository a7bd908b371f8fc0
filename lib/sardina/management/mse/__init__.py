"""Management strategy evaluation: a true stock that is sampled, assessed and fished in a loop."""

from sardina.management.mse.experiments import SCENARIOS, payoffs, scan, scenarios
from sardina.management.mse.loop import Paths, closed_loop, shortcut
from sardina.management.mse.performance import no_performance, performance, risk_interval
from sardina.management.mse.procedures import (
    Estimate,
    FixedEffort,
    HarvestRate,
    Official,
    OpenAccess,
    Own,
    Procedure,
    UnitedStates,
)
from sardina.management.mse.records import Records, extendable, records_of
from sardina.management.mse.truth import Truth, World, condition

__all__ = [
    "SCENARIOS",
    "Estimate",
    "FixedEffort",
    "HarvestRate",
    "Official",
    "OpenAccess",
    "Own",
    "Paths",
    "Procedure",
    "Records",
    "Truth",
    "UnitedStates",
    "World",
    "closed_loop",
    "condition",
    "extendable",
    "no_performance",
    "payoffs",
    "performance",
    "records_of",
    "risk_interval",
    "scan",
    "scenarios",
    "shortcut",
]

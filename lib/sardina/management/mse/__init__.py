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

# The public names. The others above are gathered for Sardina's own use.
__all__ = ["Official", "World", "condition", "performance", "shortcut"]

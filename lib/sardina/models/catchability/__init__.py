"""Catchability by length class (MDC), and what follows from it season by season."""

from sardina.models.catchability.at_length import (
    Estimate,
    Seasons,
    estimate_q,
    project,
    q_by_pair,
    q_by_season,
)
from sardina.models.catchability.simulation import Recovery, recover, simulate
from sardina.models.catchability.transition import growth_matrix
from sardina.models.catchability.trends import (
    BestRate,
    Exploitation,
    Line,
    best_rate,
    density_dependence,
    departures,
    length_pattern,
    slopes_from_error,
)

# The public names. The others above are gathered for Sardina's own use.
__all__ = ["Seasons", "estimate_q"]

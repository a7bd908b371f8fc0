"""Fit, compare and check stock-recruit curves, with or without environmental covariates."""

from sardina.models.recruitment.candidates import Candidate, candidate_set
from sardina.models.recruitment.checks import (
    Autocorrelation,
    Skill,
    leave_one_out,
    residual_autocorrelation,
)
from sardina.models.recruitment.environment import (
    Components,
    Correlation,
    Environment,
    correlations,
    principal_components,
)
from sardina.models.recruitment.fitting import Fit, fit
from sardina.models.recruitment.intervals import Bootstrap, Interval, bootstrap, profile_intervals
from sardina.models.recruitment.pairs import Pairs, pair_by_year
from sardina.models.recruitment.selection import Average, Ranking, model_average, rank_by_aicc
from sardina.models.recruitment.significance import (
    Regression,
    SlopeComparison,
    compare_halves,
    compare_slopes,
    ricker_regression,
)

# The public names. The others above are gathered for Sardina's own use.
__all__ = ["Candidate", "bootstrap", "fit", "pair_by_year", "profile_intervals", "rank_by_aicc"]

"""Abundance from catches by age or by length."""

from sardina.models.cohorts.classes import Classes, class_by_class
from sardina.models.cohorts.key import Aged, Key, age_catch, class_edges, stage_shares
from sardina.models.cohorts.lengths import LengthCohort, jones
from sardina.models.cohorts.series import Schedule, summarise, yearly_series
from sardina.models.cohorts.vpa import Catches, Population, Terminal, pope, vpa

# The public names. The others above are gathered for Sardina's own use.
__all__ = ["Catches", "Terminal", "jones", "pope", "vpa"]

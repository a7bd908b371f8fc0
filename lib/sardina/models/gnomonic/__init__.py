"""Natural mortality by gnomonic intervals (Caddy 1996; Martínez Aguilar 2006)."""

from sardina.models.gnomonic.comparison import Anova, anova
from sardina.models.gnomonic.schedule import (
    REPLACEMENT,
    YEAR,
    Life,
    Schedule,
    simulate,
    solve,
)

__all__ = ["REPLACEMENT", "YEAR", "Anova", "Life", "Schedule", "anova", "simulate", "solve"]

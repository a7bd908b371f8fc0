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

# The public names. The others above are gathered for Sardina's own use.
__all__ = ["Life", "solve"]

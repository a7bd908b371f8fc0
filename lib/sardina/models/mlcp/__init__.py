"""MLCP-DENSO (Grande Vidal 2010): a parabola of catch against cumulative catch."""

from sardina.models.mlcp.parabola import Window, expanding_windows, fit, remaining
from sardina.models.mlcp.simulation import FISHERIES, Trial, trial

# The public names. The others above are gathered for Sardina's own use.
__all__ = ["expanding_windows", "fit"]

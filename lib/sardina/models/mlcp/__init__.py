"""MLCP-DENSO (Grande Vidal 2010): a parabola of catch against cumulative catch."""

from sardina.models.mlcp.parabola import Window, expanding_windows, fit, remaining
from sardina.models.mlcp.simulation import FISHERIES, Trial, trial

__all__ = ["FISHERIES", "Trial", "Window", "expanding_windows", "fit", "remaining", "trial"]

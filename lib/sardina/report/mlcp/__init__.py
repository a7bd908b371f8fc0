"""The prose, tables and figures of the MLCP-DENSO chapter."""

from sardina.report.mlcp.fits import (
    labels,
    parabola,
    rebuilt_tables,
    short_answer,
    windows_table,
)
from sardina.report.mlcp.readings import biological_time, overexploitation, scenarios
from sardina.report.mlcp.trials import simulated

__all__ = [
    "biological_time",
    "labels",
    "overexploitation",
    "parabola",
    "rebuilt_tables",
    "scenarios",
    "short_answer",
    "simulated",
    "windows_table",
]

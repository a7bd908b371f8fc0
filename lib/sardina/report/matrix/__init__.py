"""What the stage matrix chapter shows."""

from sardina.report.matrix.checks import eigenvalue, loggerhead, rebuilt_tables
from sardina.report.matrix.common import labels
from sardina.report.matrix.growth import calibration, fishing, growth, short_answer
from sardina.report.matrix.life_cycle import life_cycle_figure, stages, structure
from sardina.report.matrix.perturbation import entries, vital_rates

__all__ = [
    "calibration",
    "eigenvalue",
    "entries",
    "fishing",
    "growth",
    "labels",
    "life_cycle_figure",
    "loggerhead",
    "rebuilt_tables",
    "short_answer",
    "stages",
    "structure",
    "vital_rates",
]

"""What the natural mortality chapter shows."""

from sardina.report.mortality.ages import ages_figure, ages_meaning, ages_table, short_answer
from sardina.report.mortality.checks import adults, differences, stage_count
from sardina.report.mortality.independent import independent
from sardina.report.mortality.names import labels
from sardina.report.mortality.published import rebuilt_tables
from sardina.report.mortality.stages import (
    stages_figure,
    stages_meaning,
    stages_table,
    uncertainty,
)

__all__ = [
    "adults",
    "ages_figure",
    "ages_meaning",
    "ages_table",
    "differences",
    "independent",
    "labels",
    "rebuilt_tables",
    "short_answer",
    "stage_count",
    "stages_figure",
    "stages_meaning",
    "stages_table",
    "uncertainty",
]

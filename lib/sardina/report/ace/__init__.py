"""The prose, tables and figures that are ACE's own; `report.age` has the rest."""

from sardina.report.ace.fits import catch_test, cautions, effort_figure, recruitment, spreads
from sardina.report.ace.sensitivity import monte_carlo, variants_table

__all__ = [
    "catch_test",
    "cautions",
    "effort_figure",
    "monte_carlo",
    "recruitment",
    "spreads",
    "variants_table",
]

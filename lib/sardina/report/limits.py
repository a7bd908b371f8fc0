"""The words for catch limits and their assessments, shared by the advice and managers' pages."""

import math

from sardina.language import mark, tr
from sardina.report.numbers import number

METHODS = {"asap": "ASAP", "ace": "ACE", "cmsy": "CMSY++"}
_LIMITS = {
    "LSE": mark("Overfishing limit (LSE)"),
    "CBA": mark("Acceptable biological catch (CBA)"),
    "LCA": mark("Annual catch limit (LCA)"),
    "CR": mark("Reference catch (CR)"),
    "CAO": mark("Annual target catch (CAO)"),
}


def limit_names(formula: str) -> dict[str, str]:
    """The name of each limit under a rule's formula."""
    names = {key: tr(name) for key, name in _LIMITS.items()}
    return names | ({"CR": tr("Quota")} if formula == "quota" else {})


def amount(x: float) -> str:
    """A catch or biomass, written out even in billions of fish so that amounts compare."""
    return f"{x:,.0f}" if 1e3 <= x < math.inf else number(x)

"""The words for catch limits and their assessments, shared by the advice and managers' pages."""

import pandas as pd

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


def catch_scope(ages: pd.DataFrame | None) -> str:
    """What an advised catch leaves out, if anything; ``ages`` is an age model's at_age table."""
    if ages is None or ages.empty:
        return ""
    sentences = []
    if (ages["selectivity"] > ages["landed"]).any():
        sentences.append(tr("The figure is for landings; discards come on top of it."))
    if ages["bycatch"].any():
        sentences.append(
            tr("It covers only the directed fleets; the others are taken to keep their last F.")
        )
    return " ".join(sentences)


def amount(x: float) -> str:
    """A catch or biomass, written out even in billions of fish so that amounts compare."""
    return f"{x:,.0f}" if 1e3 <= x < 1e15 else number(x)

"""The largest doubt about an assessment's status.

Doubts of different kinds are ranked on one scale: the factor by which each would move B/Bmsy or
F/Fmsy from the quoted estimate, up or down.
"""

import math
from collections.abc import Iterator
from typing import NamedTuple

from sardina.language import mark, tr
from sardina.models.assessment import Assessment
from sardina.report.limits import METHODS
from sardina.report.summary.findings import RATIOS, Findings
from sardina.report.summary.words import MEASURES, ratio

# What each kind of doubt is, and what it does to a ratio.
_KINDS = {
    "disagreement": (
        mark("The answer depends on the method."),
        mark("{measure} is {value} by {method}, but {other} by {rival}."),
    ),
    "prior": (
        mark("The result depends on what is assumed about how depleted the stock is."),
        mark("{measure} is {value} as assumed here, but {other} under another assumption."),
    ),
    "interval": (
        mark("The data leave a range of answers."),
        mark("{measure} is estimated at {value}, but could be {other} within its 95% interval."),
    ),
    "retrospective": (
        mark("The latest estimate is likely to be revised."),
        mark("{measure} is {value}, but would be {other} if revised as in past years."),
    ),
}
_REVISED = {"ssb": RATIOS[0], "biomass": RATIOS[0], "f": RATIOS[1]} | {r: r for r in RATIOS}


class Doubt(NamedTuple):
    """Another value that a ratio could have, and why."""

    kind: str
    quantity: str
    value: float
    other: float
    rival: str = ""

    @property
    def factor(self) -> float:
        low, high = sorted((self.value, self.other))
        if low == high:
            return 1.0
        return high / low if low > 0 else math.inf

    @property
    def changes_status(self) -> bool:
        if self.quantity == RATIOS[0]:
            return (self.value < 1) != (self.other < 1)
        return (self.value > 1) != (self.other > 1)


def doubts(findings: Findings, lead: Assessment) -> list[Doubt]:
    """Every doubt that could be measured, the largest first."""
    known = [d for d in _doubts(findings, lead) if not (math.isnan(d.value) or math.isnan(d.other))]
    return sorted(known, key=lambda doubt: -doubt.factor)


def _doubts(findings: Findings, lead: Assessment) -> Iterator[Doubt]:
    trials = findings.table("cmsy", "sensitivity") if lead.method == "cmsy" else None
    for quantity in RATIOS:
        value, *ends = lead.estimate(quantity)
        yield from (Doubt("interval", quantity, value, end) for end in ends)
        for rival in findings.rivals:
            yield Doubt("disagreement", quantity, value, rival.estimate(quantity)[0], rival.method)
        if trials is not None and len(trials):
            others = trials.loc[trials["converged"] & (trials["prior"] != "used"), quantity]
            yield from (Doubt("prior", quantity, value, other) for other in others)
    patterns = lead.checks[lead.checks["check"] == "retrospective"]
    for subject, rho in zip(patterns["subject"], patterns["value"], strict=True):
        if subject in _REVISED and rho > -1:
            value = lead.estimate(_REVISED[subject])[0]
            yield Doubt("retrospective", _REVISED[subject], value, value / (1 + rho))


def main_uncertainty(findings: Findings, lead: Assessment) -> str:
    """The largest doubt in words, and the largest that would change the status, if another."""
    found = doubts(findings, lead)
    if not found:
        return tr("The uncertainty of this assessment could not be measured.")
    sentences = _worded(found[0], lead)
    if decisive := next((doubt for doubt in found if doubt.changes_status), None):
        sentences += _worded(decisive, lead)
        sentences.append(tr("That would change the status."))
    else:
        sentences.append(tr("None of the doubts that were measured would change the status."))
    return " ".join(dict.fromkeys(sentences))


def _worded(doubt: Doubt, lead: Assessment) -> list[str]:
    kind, effect = _KINDS[doubt.kind]
    said = tr(
        effect,
        measure=tr(MEASURES[doubt.quantity]),
        value=ratio(doubt.value),
        other=ratio(doubt.other),
        method=METHODS[lead.method],
        rival=METHODS.get(doubt.rival),
    )
    return [tr(kind), said]

"""The plain words that the managers' pages share."""

import math

from sardina.language import mark, tr
from sardina.models.assessment import Assessment
from sardina.report.limits import METHODS, amount, limit_names
from sardina.report.numbers import number
from sardina.report.summary.findings import RATIOS, Advice, Findings

MEASURES = {
    "b_over_bmsy": mark("Stock size (B/Bmsy)"),
    "f_over_fmsy": mark("Fishing pressure (F/Fmsy)"),
}
STATES = {
    "healthy": mark("Not overfished, no overfishing"),
    "overfishing": mark("Overfishing, not overfished"),
    "overfished": mark("Overfished, no overfishing"),
    "both": mark("Overfished and overfishing"),
    "unknown": mark("Unknown"),
}


def limit_name(advice: Advice) -> str:
    return limit_names(advice.formula)[advice.headline]


def state(assessment: Assessment) -> str:
    """The quadrant of the last season's estimates, so that it agrees with the numbers shown."""
    size, pressure = (assessment.estimate(ratio)[0] for ratio in RATIOS)
    if math.isnan(size) or math.isnan(pressure):
        return "unknown"
    if size < 1:
        return "both" if pressure > 1 else "overfished"
    return "overfishing" if pressure > 1 else "healthy"


def ratio(x: float) -> str:
    """Two decimals, or more where rounding would hide which side of 1, or of 0, it is on."""
    if not math.isfinite(x) or x < 0.01:
        return number(x, 2)
    return f"{x:,.{next((d for d in range(2, 6) if round(x, d) != 1), 2)}f}"


def dissent(findings: Findings) -> dict[str, list[str]]:
    """Each state other than the quoted one, with the accepted assessments that find it."""
    found: dict[str, list[str]] = {}
    if lead := findings.lead:
        for rival in findings.rivals:
            if state(rival) not in (state(lead), "unknown"):
                found.setdefault(state(rival), []).append(METHODS[rival.method])
    return found


def advice_cell(findings: Findings) -> str:
    """The quoted limit in a table's cell, with the reason that it needs, if it needs one."""
    advice, limit = findings.advice, findings.quoted
    if advice is None or limit is None:
        return tr("withheld") if advice else "–"
    name = tr("Quota") if advice.formula == "quota" else advice.headline
    if advice.year is not None:
        name = f"{name} {findings.stock.season(advice.year)}"
    text = f"{amount(limit.catch)} {tr(advice.unit)} ({name})"
    if not findings.reason:
        return text
    reason = tr(findings.reason)
    return tr("{text}; accepted despite failed checks: {reason}", text=text, reason=reason)

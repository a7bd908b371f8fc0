"""What the assessments' checks found, in a manager's words."""

from sardina.language import mark, tr
from sardina.models.assessment import Check
from sardina.report.limits import METHODS
from sardina.report.summary.findings import Findings

# What a check that did not pass means, by the first word of its name.
_FAULTS = {
    "reference": mark("The data do not fix the fishing rate that gives the largest lasting catch."),
    "scale": mark("The data do not fix the size of the stock."),
    "retrospective": mark("New data keep revising the estimates one way."),
    "hindcast": mark("An abundance index is forecast poorly."),
    "bounds": mark("A parameter rests on its bound."),
    **dict.fromkeys(("runs", "catch"), mark("The model misses a pattern in the data.")),
    **dict.fromkeys(
        ("gradient", "hessian", "jitter", "ess", "rhat", "modes", "divergences"),
        mark("The calculation did not settle on one answer."),
    ),
}


def checks(findings: Findings) -> str:
    """Each assessment's verdict, with the faults of the quoted one, or of all if none is."""
    sentences, lead = [], findings.lead
    for method in findings.attempted:
        name, fit = METHODS[method], findings.assessments.get(method)
        if fit is None:
            sentences.append(tr("The {method} run failed.", method=name))
            continue
        if fit.obstacles:
            sentences.append(tr("{method} did not pass its required checks.", method=name))
        elif fit.warnings:
            sentences.append(tr("{method} passed its required checks, with warnings.", method=name))
        else:
            sentences.append(tr("{method} passed its required checks.", method=name))
        if lead is None or fit is lead:
            sentences += dict.fromkeys(map(_fault, fit.obstacles or fit.warnings))
    return " ".join(sentences)


def _fault(check: Check) -> str:
    if check.verdict == "untested":
        return tr("A check could not be made.")
    if fault := _FAULTS.get(check.check.partition("_")[0]):
        return tr(fault)
    return tr("Its chapter names a check that it did not pass.")

"""The table of an assessment's checks, and the caution that follows from it."""

from collections.abc import Iterable

from sardina.language import mark, tr
from sardina.models.assessment import Assessment, Check
from sardina.report.assessment.wording import captioned, worded
from sardina.report.blocks import Prose, Table
from sardina.report.numbers import exact, listing, number

_AGES = mark("Mean age is not missed on one side for too long.")
_CHECKS = {
    "ess": (mark("Effective sample"), mark("There are enough independent draws.")),
    "rhat": (mark("R-hat"), mark("The chains agree with each other.")),
    "modes": (mark("Modes"), mark("The chains found the same solution.")),
    "divergences": (mark("Divergences"), mark("The sampler's steps were stable.")),
    "gradient": (mark("Gradient"), mark("The search stopped where the objective is flat.")),
    "hessian": (mark("Hessian"), mark("The fit is a minimum, so standard errors exist.")),
    "bounds": (mark("Bounds"), mark("No parameter rests on its bound.")),
    "jitter": (mark("Jittered starts"), mark("Other starting values find no better fit.")),
    "runs": (mark("Runs test"), mark("Residuals do not stay on one side for too long.")),
    "runs_landings_age": (mark("Runs test of mean age in landings"), _AGES),
    "runs_discards_age": (mark("Runs test of mean age in discards"), _AGES),
    "runs_index_age": (mark("Runs test of mean age in an index"), _AGES),
    "retrospective": (mark("Mohn's rho"), mark("New data do not keep revising estimates one way.")),
    "hindcast": (mark("Hindcast skill"), mark("Forecasts beat repeating the last observation.")),
    "reference_points": (
        mark("Reference points"),
        mark("Fmsy exists inside its search, and the data say something of B/Bmsy."),
    ),
    "scale": (mark("Stock scale"), mark("The CV of the last spawning biomass is moderate.")),
    "catch_distribution": (
        mark("Catch distribution"),
        mark("Fitted and observed catches are distributed alike."),
    ),
}


def _name(check: str, subject: str) -> str:
    name = tr(_CHECKS[check][0]) if check in _CHECKS else check
    return f"{name} ({worded(subject)})" if subject else name


def _names(checks: Iterable[Check]) -> str:
    return listing(_name(check.check, check.subject) for check in checks)


def _value(x: float) -> str:
    """Counts as counts, and a fourth digit near 1, where it decides an R-hat."""
    if 0 < x < 1e-4:
        return "<0.0001"
    return exact(x) if float(x).is_integer() else number(x, 4 if 1 < x < 1.2 else 3)


def checks_table(assessment: Assessment) -> Table:
    checks = assessment.checks
    shown = checks.assign(
        check=list(map(_name, checks["check"], checks["subject"])),
        meaning=[tr(_CHECKS[c][1]) if c in _CHECKS else None for c in checks["check"]],
    )
    caption = tr("Checks of the fit. Every required check must pass; the others are warnings.")
    return Table(
        "checks",
        checks,
        captioned(assessment, caption),
        {
            "check": tr("Check"),
            "verdict": tr("Result"),
            "value": tr("Value"),
            "limit": tr("Limit"),
            "blocking": tr("Required"),
            "meaning": tr("What a pass means"),
        },
        labels={"passed": tr("passed"), "failed": tr("FAILED"), "untested": tr("not tested")},
        formats={"value": _value, "limit": _value},
        shown=shown,
    )


def checks_verdict(assessment: Assessment) -> Prose | None:
    """A caution that names the obstacles and warnings; None if there are neither."""
    paragraphs = []
    if obstacles := assessment.obstacles:
        paragraphs.append(
            tr(
                "This fit is not accepted, and feeds no advice unless the stock file gives a "
                "reason to use it. Required checks that did not pass: {checks}.",
                checks=_names(obstacles),
            )
        )
    if warnings := assessment.warnings:
        paragraphs.append(tr("Checks that warn of a poor fit: {checks}.", checks=_names(warnings)))
    return Prose(*paragraphs, kind="caution") if paragraphs else None

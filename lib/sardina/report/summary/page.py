"""The page that a manager reads in two minutes: five short paragraphs, a table and a figure."""

import math
from collections.abc import Callable

import pandas as pd

from sardina.language import mark, tr
from sardina.models.assessment import Check
from sardina.report.assessment.wording import msy_caveat
from sardina.report.blocks import Prose, escape, markdown_table
from sardina.report.numbers import listing, percent
from sardina.report.stock import notice
from sardina.report.summary.findings import RATIOS, Findings
from sardina.report.summary.uncertainty import main_uncertainty
from sardina.report.summary.words import MEASURES, METHODS, amount, limit_name, ratio, state

_STATUS = {
    "healthy": mark("In {season} the stock was not overfished, and there was no overfishing."),
    "overfishing": mark("In {season} there was overfishing, but the stock was not overfished."),
    "overfished": mark("In {season} the stock was overfished, but there was no overfishing."),
    "both": mark("In {season} the stock was overfished, and there was overfishing."),
    "unknown": mark("The status in {season} is unknown."),
}
# What a check that did not pass means, by the first word of its name.
_FAULTS = {
    "reference": mark("no sustainable fishing rate was found"),
    "scale": mark("the data do not fix the size of the stock"),
    "retrospective": mark("new data keep revising the estimates one way"),
    "hindcast": mark("an abundance index is forecast poorly"),
    "bounds": mark("a parameter rests on its bound"),
    **dict.fromkeys(("runs", "catch"), mark("the model misses a pattern in the data")),
    **dict.fromkeys(
        ("gradient", "hessian", "jitter", "ess", "rhat", "modes", "divergences"),
        mark("the calculation did not settle on one answer"),
    ),
}


def managers_page(findings: Findings) -> tuple[str, dict[str, bytes]]:
    """The page as plain Markdown without a title, and its images by name."""
    parts, images = [notice(findings.stock).markdown()], {}
    lead = findings.lead
    if not findings.chapters:
        text = tr("This report has no assessment of the stock's status, and no catch advice.")
        return "\n\n".join([*parts, escape(text)]), {}
    paragraphs = {
        tr("Status."): _status(findings),
        tr("Advice."): _advice(findings),
        tr("Main uncertainty."): main_uncertainty(findings, lead) if lead else "",
        tr("Checks."): " ".join(_checks(findings, method) for method in findings.attempted),
    }
    parts += [Prose(text, lead=name).markdown() for name, text in paragraphs.items()]
    parts.append(_table(findings))
    if lead and (files := findings.runs[lead.method]):
        images["kobe.png"] = files("kobe.png")
        season = findings.stock.season(lead.last_year)
        alt = tr("Kobe plot: fishing pressure against stock size, up to {season}.", season=season)
        caption = tr(
            "B/Bmsy and F/Fmsy compare the stock and the fishing with the levels that give the "
            "largest lasting catch. B/Bmsy below 1 is overfished; F/Fmsy above 1 is overfishing. "
            "The triangle marks {season}.",
            season=season,
        )
        parts += [f"![{escape(alt)}](kobe.png)", escape(caption)]
    return "\n\n".join(filter(None, parts)), images


def _status(findings: Findings) -> str:
    if (lead := findings.lead) is None:
        if not findings.attempted:
            return tr("Unknown: this report has no assessment of the stock.")
        return tr("Unknown: no assessment both ran and passed its required checks.")
    sentences = [tr(_STATUS[state(lead)], season=findings.stock.season(lead.last_year))]
    if chances := lead.quadrants():
        sentences.append(
            tr(
                "By the {method} assessment, the chance that it was overfished is {low}, "
                "and the chance of overfishing is {high}.",
                method=METHODS[lead.method],
                low=percent(chances["overfished"] + chances["both"]),
                high=percent(chances["overfishing"] + chances["both"]),
            )
        )
    else:
        text = tr("The {method} assessment gives no probabilities.", method=METHODS[lead.method])
        sentences.append(text)
    if not lead.accepted:
        sentences.append(tr("That assessment did not pass its required checks."))
    return " ".join([*sentences, msy_caveat(lead)])


def _advice(findings: Findings) -> str:
    advice, limit = findings.advice, findings.quoted
    if advice is None:
        if "advice" in findings.runs:
            return tr("None: the run that computes it failed.")
        return tr("This report has no catch advice.")
    if limit is None:
        basis = findings.assessments.get(advice.method)
        if basis and not basis.accepted and not findings.reason:
            return tr("None: its assessment did not pass the required checks.")
        return tr("None: the advice chapter could give no figure, and says why.")
    fields = {"limit": limit_name(advice), "catch": amount(limit.catch)}
    if advice.year is None:
        sentences = [tr("{limit}: {catch} {unit}.", unit=advice.unit, **fields)]
    else:
        fields["season"] = findings.stock.season(advice.year)
        sentences = [tr("{limit} for {season}: {catch} {unit}.", unit=advice.unit, **fields)]
    if findings.reason:
        text = mark("Its assessment failed required checks, but was accepted: “{reason}”")
        sentences.append(tr(text, reason=findings.reason))
    sentences += _risks(findings.table("advice", "options"), advice.headline)
    if advice.below_bmin:
        sentences.append(tr("The biomass is at or below the minimum that the rule protects."))
    if advice.method not in METHODS:
        sentences.append(tr("It rests on a biomass and an Fmsy that were stated, not estimated."))
    if findings.stock.file.status != "current":
        sentences.append(tr("This figure is not current advice."))
    return " ".join(sentences)


def _risks(options: pd.DataFrame, headline: str) -> list[str]:
    """What taking the advice risks. A country's share is judged by the whole stock's catch."""
    rows = {row["option"]: row for row in options.to_dict("records")}
    taken, sentences = rows.get("whole_stock") or rows.get(headline), []
    if taken is None or taken["catch"] == 0:
        return []
    if not math.isnan(chance := taken["p_overfishing"]):
        text = mark("If it is taken, the chance of overfishing is {chance}.")
        sentences.append(tr(text, chance=percent(chance)))
    if "f_msy" in rows and taken["catch"] > rows["f_msy"]["catch"]:
        sentences.append(tr("Taking it would need a fishing pressure above Fmsy."))
    return sentences


def _checks(findings: Findings, method: str) -> str:
    name, assessment = METHODS[method], findings.assessments.get(method)
    if assessment is None:
        return tr("The {method} run failed.", method=name)
    if obstacles := assessment.obstacles:
        text = mark("{method} did not pass its required checks: {faults}.")
        return tr(text, method=name, faults=_faults(obstacles))
    if assessment.warnings and assessment is findings.lead:
        text = mark("{method} passed its required checks, with warnings: {faults}.")
        return tr(text, method=name, faults=_faults(assessment.warnings))
    if assessment.warnings:
        return tr("{method} passed its required checks, with warnings.", method=name)
    return tr("{method} passed its required checks.", method=name)


def _faults(checks: list[Check]) -> str:
    def fault(check: Check) -> str:
        if check.verdict == "untested":
            return tr("a check could not be made")
        return tr(_FAULTS.get(check.check.partition("_")[0], check.check))

    return listing(dict.fromkeys(map(fault, checks)))


def _table(findings: Findings) -> str:
    rows = []
    if lead := findings.lead:
        rows += [_row(tr(MEASURES[r]), ratio, *lead.estimate(r)) for r in RATIOS]
    if (advice := findings.advice) and (limit := findings.quoted):
        rows.append(_row(f"{limit_name(advice)}, {advice.unit}", amount, *limit))
    headings = [tr("Quantity"), tr("Estimate"), tr("95% interval")]
    return markdown_table(headings, rows, [False, True, True]) if rows else ""


def _row(
    name: str, written: Callable[[float], str], value: float, lower: float, upper: float
) -> list[str]:
    known = not (math.isnan(lower) or math.isnan(upper))
    interval = f"{written(lower)}–{written(upper)}" if known else tr("unknown")
    return [escape(name), written(value), interval]

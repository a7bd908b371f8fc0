"""The page that a manager reads in two minutes: four short paragraphs, a table and a figure."""

import math
from collections.abc import Callable

import pandas as pd

from sardina.inputs.topics.advice import AdviceSection
from sardina.language import mark, tr
from sardina.report.assessment.wording import msy_doubt
from sardina.report.blocks import Prose, escape, markdown_table
from sardina.report.limits import METHODS, amount, catch_scope
from sardina.report.numbers import listing, probability
from sardina.report.stock import notice
from sardina.report.summary.checks import checks
from sardina.report.summary.findings import RATIOS, Findings
from sardina.report.summary.uncertainty import main_uncertainty
from sardina.report.summary.words import MEASURES, dissent, limit_name, ratio, state

_STATUS = {
    "healthy": mark("In {season} the stock was not overfished, and there was no overfishing."),
    "overfishing": mark("In {season} there was overfishing, but the stock was not overfished."),
    "overfished": mark("In {season} the stock was overfished, but there was no overfishing."),
    "both": mark("In {season} the stock was overfished, and there was overfishing."),
    "unknown": mark("The status in {season} is unknown."),
}
_DISSENT = {
    "healthy": mark("By {methods}, it was not overfished, and there was no overfishing."),
    "overfishing": mark("By {methods}, there was overfishing, but it was not overfished."),
    "overfished": mark("By {methods}, it was overfished, but there was no overfishing."),
    "both": mark("By {methods}, it was overfished, and there was overfishing."),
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
        tr("Checks."): checks(findings),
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
                low=probability(chances["overfished"] + chances["both"]),
                high=probability(chances["overfishing"] + chances["both"]),
            )
        )
    else:
        text = tr("The {method} assessment gives no probabilities.", method=METHODS[lead.method])
        sentences.append(text)
    if not lead.accepted:
        sentences.append(tr("That assessment did not pass its required checks."))
    sentences.append(msy_doubt(lead))
    if others := dissent(findings):
        sentences.append(tr("The assessments disagree."))
        sentences += [tr(_DISSENT[found], methods=listing(by)) for found, by in others.items()]
    return " ".join(filter(None, sentences))


def _advice(findings: Findings) -> str:
    stock, advice, limit = findings.stock, findings.advice, findings.quoted
    if advice is None:
        if "advice" in findings.runs:
            return tr("None: the run that computes it failed.")
        return tr("This report has no catch advice.")
    if limit is None:
        basis = findings.assessments.get(advice.method)
        if basis and not basis.accepted and not findings.reason:
            return tr("None: its assessment did not pass the required checks.")
        return tr("None: the advice chapter could give no figure, and says why.")
    fields = {"limit": limit_name(advice), "catch": amount(limit.catch), "unit": tr(advice.unit)}
    if advice.year is None:
        sentences = [tr("{limit}: {catch} {unit}.", **fields)]
    else:
        fields["season"] = stock.season(advice.year)
        sentences = [tr("{limit} for {season}: {catch} {unit}.", **fields)]
    if scope := catch_scope(findings.table(advice.method, "at_age")):
        sentences.append(scope)
    if findings.reason:
        text = mark("Its assessment failed required checks, but was accepted: “{reason}”.")
        sentences.append(tr(text, reason=tr(findings.reason).rstrip(".")))
    sentences += _risks(findings.table("advice", "options"), advice.headline)
    if advice.below_bmin:
        sentences.append(tr("The biomass is at or below the minimum that the rule protects."))
    if advice.method not in METHODS:
        sentences.append(tr("It rests on a biomass and an Fmsy that were stated, not estimated."))
    weight = stock.section(AdviceSection).mean_weight if stock.has("advice") else None
    if weight and weight.assumed:
        sentences.append(tr("The figure depends on an assumed mean weight."))
    if stock.file.status != "current":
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
        sentences.append(tr(text, chance=probability(chance)))
    if "f_msy" in rows and taken["catch"] > rows["f_msy"]["catch"]:
        sentences.append(tr("Taking it would need a fishing pressure above Fmsy."))
    return sentences


def _table(findings: Findings) -> str:
    rows = []
    if lead := findings.lead:
        rows += [_row(tr(MEASURES[r]), ratio, *lead.estimate(r)) for r in RATIOS]
    if (advice := findings.advice) and (limit := findings.quoted):
        rows.append(_row(f"{limit_name(advice)}, {tr(advice.unit)}", amount, *limit))
    headings = [tr("Quantity"), tr("Estimate"), tr("95% interval")]
    return markdown_table(headings, rows, [False, True, True]) if rows else ""


def _row(
    name: str, written: Callable[[float], str], value: float, lower: float, upper: float
) -> list[str]:
    known = not (math.isnan(lower) or math.isnan(upper))
    interval = f"{written(lower)}–{written(upper)}" if known else tr("unknown")
    return [escape(name), written(value), interval]

"""The rate of growth, its calibration, and the fishing that holds a target."""

import math
from collections.abc import Mapping

import numpy as np
import pandas as pd

from sardina.inputs.topics.matrix import Study
from sardina.language import tr
from sardina.models.gnomonic import YEAR
from sardina.models.matrix import Cycle, Elasticities, calibrate, growth_rate, holding_f
from sardina.models.matrix.cycle import Floats
from sardina.report.blocks import Prose, Table
from sardina.report.matrix.common import basis, daily, labels, limits, stage_names, yearly
from sardina.report.numbers import number, percent

_CREDIBLE = (0.5, 2.0)  # yearly λ that a stock might keep up for some years


def short_answer(study: Study, cycle: Cycle, model: Cycle, effects: Elasticities) -> Prose:
    """``cycle`` is as the data give it, and ``model`` is calibrated if the stock asks for that."""
    raw = yearly(growth_rate(cycle))
    parts = [
        tr(
            "Taken at face value, the survival and egg production of each life stage would "
            "multiply the stock by {x} each year.",
            x=number(raw, 2),
        )
    ]
    if not _CREDIBLE[0] <= raw <= _CREDIBLE[1]:
        parts.append(tr("No stock keeps that up, so these rates cannot tell us its real trend."))
    fields = {"stage": stage_names(study)[int(effects.survival.argmax())]}
    if study.stated is None:
        text = tr(
            "Daily survival matters most in the stage '{stage}', but the model has not been tied "
            "to an observed trend and should not guide fishing.",
            **fields,
        )
    elif abs(growth_rate(model)) < 1e-9:
        text = tr(
            "If we assume a steady stock and adjust the survival of the young to match, its "
            "growth depends most on daily survival in the stage '{stage}'.",
            **fields,
        )
    else:
        text = tr(
            "If the survival of the young is adjusted so that the stock is multiplied by {x} a "
            "year under the stated fishing, daily survival matters most in the stage '{stage}'.",
            x=number(yearly(growth_rate(model))),
            **fields,
        )
    return Prose(" ".join([*parts, text]), kind="answer")


def growth(study: Study, cycle: Cycle, draws: Cycle) -> list[Prose | Table]:
    """λ before calibration, with and without fishing, for daughters and for all eggs."""
    cases = {"fished": (cycle, draws), "unfished": (cycle.unfished(), draws.unfished())}
    cases |= {f"{k}_all_eggs": (c.all_eggs(), d.all_eggs()) for k, (c, d) in cases.items()}
    rows = []
    for scenario, (case, drawn) in cases.items():
        r, fixed = float(growth_rate(case)), float(growth_rate(case, "euler_lotka"))
        lower, upper = np.exp(limits(study, growth_rate(drawn)))
        rows.append(
            {
                "scenario": scenario,
                "lambda_per_day": math.exp(r),
                "lower": lower,
                "upper": upper,
                "lambda_per_year": yearly(r),
                "euler_lotka_per_day": math.exp(fixed),
                "euler_lotka_per_year": yearly(fixed),
                "female_share": case.female_share,
                "step_days": case.step.item(),
            }
        )
    headings = {
        "scenario": tr("Scenario"),
        "lambda_per_day": tr("λ per day"),
        "lower": tr("Lower 95%"),
        "upper": tr("Upper 95%"),
        "lambda_per_year": tr("λ per year"),
        "euler_lotka_per_day": tr("Euler-Lotka λ per day"),
        "euler_lotka_per_year": tr("Euler-Lotka λ per year"),
    }
    caption = tr(
        "Growth before calibration. The first two rows count daughters, {share} of the eggs. The "
        "others count every egg as a future mother, which overstates growth if some are male.",
        share=percent(cycle.female_share),
    )
    formats = dict.fromkeys(("lambda_per_day", "lower", "upper", "euler_lotka_per_day"), daily)
    table = Table("growth", pd.DataFrame(rows), caption, headings, labels(study), formats)
    meaning = tr(
        "With the stated fishing, the matrix multiplies the stock by {matrix} a year. With fixed "
        "stage durations the factor is {fixed}.",
        matrix=number(yearly(growth_rate(cycle))),
        fixed=number(yearly(growth_rate(cycle, "euler_lotka"))),
    )
    if study.uncertain:
        spread = tr(
            "The limits hold the middle 95% of {n:,} draws from the stated distributions of "
            "fecundity and egg duration. They leave out error in fishing and in the method.",
            n=study.settings.draws,
        )
    else:
        spread = tr("No input has a distribution, so there are no limits to show.")
    same = "" if cycle.f.any() else tr("No fishing is stated, so the rows with and without agree.")
    return [table, Prose(meaning, spread, same)]


def calibration(study: Study, cycle: Cycle, factor: Floats, factors: Floats) -> list[Prose | Table]:
    """What calibration did. ``factors`` has one multiplier of early M for each draw."""
    if study.stated is None:
        text = tr(
            "This stock states no λ, so nothing is calibrated. What follows describes the rates "
            "at face value and must not guide fishing. To calibrate, add 'stated_lambda'."
        )
        return [Prose(text, kind="caution")]
    model, found = calibrate(cycle, factor), np.isfinite(factors)
    lower, upper = limits(study, factors[found])
    row = {
        "stated_lambda_per_year": yearly(study.stated),
        "factor": float(factor),
        "lower": lower,
        "upper": upper,
        "survival_ratio": float(np.exp((cycle.m - model.m) @ cycle.duration)),
        "unfished_lambda_per_year": yearly(growth_rate(model.unfished())),
    }
    headings = {
        "stated_lambda_per_year": tr("Stated λ per year"),
        "factor": tr("Multiplier of early M"),
        "lower": tr("Lower 95%"),
        "upper": tr("Upper 95%"),
        "survival_ratio": tr("Early survival, after ÷ before"),
        "unfished_lambda_per_year": tr("λ per year without fishing"),
    }
    caption = tr("The calibration, with 95% limits. Each draw is calibrated separately.")
    lost = tr(
        "{n:,} of {total:,} draws cannot reach the stated λ and are left out from here on.",
        n=int((~found).sum()),
        total=len(found),
    )
    table = Table("calibration", pd.DataFrame([row]), caption, headings)
    return [table, Prose("" if found.all() else lost, kind="caution")]


def fishing(
    study: Study, model: Cycle, draws: Cycle, needed: Mapping[float, Floats], fixed: Cycle | None
) -> list[Prose | Table]:
    """``needed`` is F per day for each target; ``fixed`` is calibrated by Euler-Lotka instead."""
    rows = []
    for target, r in study.targets.items():
        f, drawn = float(needed[target]) * YEAR, holding_f(draws, r) * YEAR
        bounds = limits(study, np.where(np.isnan(drawn), -1.0, drawn))
        lower, upper = np.where(bounds < 0, math.nan, bounds)
        other = float(holding_f(fixed, r, "euler_lotka")) * YEAR if fixed else math.nan
        rows.append((target, f, lower, upper, other, study.stated is not None))
    headings = {
        "target_lambda_per_year": tr("Target λ per year"),
        "f_per_year": tr("F (per year)"),
        "lower": tr("Lower 95%"),
        "upper": tr("Upper 95%"),
        "euler_lotka_f_per_year": tr("F by Euler-Lotka"),
    }
    frame = pd.DataFrame(rows, columns=[*headings, "calibrated"])
    caption = tr("F on the most fished stage that holds each target, with 95% limits.")
    if model.f.any():
        pattern = tr(
            "The stated F on the most fished stage is {f} a year. The other stages keep their "
            "proportion to it.",
            f=number(model.f.max() * YEAR),
        )
    else:
        pattern = tr("No fishing is stated, so the same F is applied to every stage that spawns.")
    gaps = tr(
        "A dash in place of F means that the target is out of reach even without fishing, and ∞ "
        "that no fishing of these stages slows growth enough."
    )
    if study.stated is None:
        caution = tr("Without calibration these values of F are an illustration, not advice.")
    else:
        caution = tr(
            "These values follow from the stated λ and do not test it: a target equal to it "
            "only returns the fishing that was put in. The limits leave out its uncertainty."
        )
    finite = np.isfinite(frame[["f_per_year", "euler_lotka_f_per_year"]].to_numpy()).all()
    return [
        Table("target_f", frame, f"{caption} {basis(study)}", headings),
        Prose(pattern, "" if finite else gaps),
        Prose(caution, kind="caution"),
    ]

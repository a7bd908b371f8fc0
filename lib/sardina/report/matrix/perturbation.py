"""Sensitivities and elasticities."""

import numpy as np
import pandas as pd

from sardina.inputs.topics.matrix import Study
from sardina.language import tr
from sardina.models.matrix import Analysis, Cycle, Elasticities, growth_rate
from sardina.report.blocks import Figure, Prose, Table
from sardina.report.matrix.common import basis, labels, limits, stage_names
from sardina.report.numbers import number, percent
from sardina.report.style import BLACK, BLUE, canvas


def entries(study: Study, analysis: Analysis) -> list[Prose | Table]:
    """Every entry of the matrix that is not zero."""
    rows = []
    sensitivity, elasticity = analysis.sensitivity, analysis.elasticity
    for j, i in np.argwhere(analysis.matrix.T):
        kind = "stay" if i == j else "advance" if i > j else "births"
        numbers = (analysis.matrix[i, j], sensitivity[i, j], elasticity[i, j])
        rows.append((i + 1, j + 1, study.names[j], kind, *numbers))
    headings = {
        "name": tr("Stage"),
        "entry": tr("Matrix entry"),
        "value": tr("Value"),
        "sensitivity": tr("Sensitivity"),
        "elasticity": tr("Elasticity"),
    }
    frame = pd.DataFrame(rows, columns=["to_stage", "from_stage", *headings])
    caption = tr("How λ per step responds to each entry.")
    share = frame.groupby("entry")["elasticity"].sum()
    text = tr(
        "Staying in a stage accounts for {stay} of the elasticity, moving on for {advance} and "
        "births for {births}. A short step inflates the first, since most fish stay in most steps.",
        **{kind: percent(share.get(kind, 0.0), 1) for kind in ("stay", "advance", "births")},
    )
    return [
        Table("entries", frame, f"{caption} {basis(study)}", headings, labels(study)),
        Prose(text),
    ]


def vital_rates(
    study: Study, model: Cycle, effects: Elasticities, drawn: Elasticities
) -> list[Prose | Table | Figure]:
    """Elasticities of λ per day to the rates of each stage."""
    rates = {
        "survival": (tr("Daily survival"), np.exp(-model.z)),
        "mortality": (tr("Natural mortality"), model.m),
        "duration": (tr("Duration"), model.duration),
        "fecundity": (tr("Fecundity"), model.eggs),
    }
    names, growth = stage_names(study), np.exp(growth_rate(model))
    figure, panels = canvas(2, 2, height=2.0 + 0.42 * len(names), sharey=True)
    frames, places = [], np.arange(len(names))
    for axes, (key, (title, value)) in zip(panels.flat, rates.items(), strict=True):
        elasticity, (lower, upper) = getattr(effects, key), limits(study, getattr(drawn, key))
        with np.errstate(over="ignore"):
            sensitivity = elasticity * growth / np.where(value > 0, value, np.nan)
        columns = {"elasticity": elasticity, "lower": lower, "upper": upper}
        frames.append(
            pd.DataFrame({"name": study.names, "rate": key, **columns, "sensitivity": sensitivity})
        )
        axes.barh(places, elasticity, color=BLUE, alpha=0.7)
        axes.hlines(places, lower, upper, color=BLACK, linewidth=1)
        axes.set_title(title)
        axes.set_yticks(places, names)
        axes.locator_params(axis="x", nbins=4)
    panels[0, 0].invert_yaxis()
    figure.supxlabel(tr("Elasticity of λ per day"), size=10)
    top, costly = int(effects.survival.argmax()), effects.mortality.min()
    text = tr(
        "Daily survival matters most in the stage '{stage}', with an elasticity of {survival}. "
        "For proportional changes in M, the strongest elasticity of any stage is {mortality}. "
        "That of fecundity, in all stages together, is {fecundity}.",
        stage=names[top],
        survival=number(effects.survival[top]),
        mortality=number(costly),
        fecundity=number(effects.fecundity.sum()),
    )
    caption = tr("Elasticities of λ per day. Each panel has its own scale; lines are 95% limits.")
    alt = tr("Bar charts by stage of the elasticity to survival, M, duration and fecundity.")
    shown = pd.DataFrame({"name": study.names} | {key: getattr(effects, key) for key in rates})
    headings = {"name": tr("Stage")} | {key: title for key, (title, _) in rates.items()}
    listed = tr("The same elasticities as numbers. Multiply by 365 for those of λ per year.")
    return [
        Figure("elasticities", figure, f"{caption} {basis(study)}", f"{alt} {text}"),
        Table("elasticities", pd.concat(frames), listed, headings, labels(study), shown=shown),
        Prose(text),
    ]

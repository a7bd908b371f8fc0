"""The chapter's verdicts: which curve, whether it predicts, and whether the environment helps."""

import math
from collections.abc import Mapping, Sequence

from sardina.inputs.topics.recruitment import Study
from sardina.language import tr
from sardina.models.recruitment import Interval, Ranking, Skill
from sardina.report.blocks import Prose
from sardina.report.numbers import fixed, listing, percent
from sardina.report.recruitment.comparison import CLOSE, standing
from sardina.report.recruitment.names import flagged_name, model_name, word

_FEW_PAIRS = 10


def short_answer(
    study: Study, curves: Ranking, limits: Mapping[str, Interval], skills: Sequence[Skill]
) -> Prose:
    """``limits`` are the best curve's. ``skills`` are every candidate's, in order of AICc."""
    lead = tr("The evidence is {n} pairs of spawners and recruits.", n=len(study.pairs))
    sentences = [lead, standing(curves)]
    if len(study.pairs) < _FEW_PAIRS:
        sentences.append(tr("With so few pairs, one more year could change this."))
    if names := [word(name) for name, x in limits.items() if x.lower_open or x.upper_open]:
        text = tr(
            "Even the best curve is poorly known: the interval for {names} is open-ended.",
            names=listing(names),
        )
        sentences.append(text)
    return Prose(" ".join(sentences), *verdicts(study, skills), kind="answer")


def verdicts(study: Study, skills: Sequence[Skill]) -> tuple[str, str]:
    """What the spawners alone predict, and what the environment adds."""
    if math.isnan(skills[0].skill):
        return tr("Recruitment never varies, so there is nothing to predict."), ""
    plain = [skill for skill in skills if not skill.fit.candidate.covariates]
    richer = [skill for skill in skills if skill.fit.candidate.covariates]
    spawners = next((_predicts(skill) for skill in plain if skill.fit.determined), "")
    if len(study.shared_pairs) < len(study.pairs):
        n = len(study.shared_pairs)
        spawners = f"{tr('What follows rests on the {n} pairs with covariates.', n=n)} {spawners}"
    # Undetermined fits count here, and every curve must have been tried with a covariate.
    # Otherwise the gap between two curves could pass for an effect of the environment.
    if richer and all(len(candidate.covariates) > 1 for candidate in study.left_out):
        return spawners, _environment(plain[0], richer[0])
    if study.environment.series:
        return spawners, tr("These data are not enough to tell whether the environment helps.")
    return spawners, tr("The environment was not tested, for want of covariates.")


def _predicts(skill: Skill) -> str:
    model = model_name(skill.fit.candidate)
    if skill.skill <= 0:
        return tr(
            "On years left out of the fit, {model} predicts no better than mean recruitment.",
            model=model,
        )
    text = tr(
        "On years left out of the fit, {model} has {share} less squared error than mean "
        "recruitment.",
        model=model,
        share=percent(skill.skill),
    )
    caveat = tr(
        "Its fixed parameters are not refitted; if they came from these years or later ones, "
        "that figure flatters it."
    )
    return f"{text} {caveat}" if skill.fit.candidate.fixed else text


def _environment(plain: Skill, richer: Skill) -> str:
    gain = plain.fit.aicc - richer.fit.aicc
    predicts_better = richer.skill > max(plain.skill, 0)
    if gain >= CLOSE and predicts_better:
        verdict = tr("The environment helps.")
    elif gain > 0 or predicts_better:
        verdict = tr("The evidence that the environment helps is weak.")
    else:
        verdict = tr("The environment does not help here.")
    evidence = tr(
        "The best model with covariates, {richer}, has an AICc of {aicc} against {plain_aicc} "
        "for {plain} (lower is better), and a predictive skill of {skill} against {plain_skill} "
        "(higher is better).",
        richer=flagged_name(richer.fit),
        plain=flagged_name(plain.fit),
        aicc=fixed(richer.fit.aicc),
        plain_aicc=fixed(plain.fit.aicc),
        skill=fixed(richer.skill),
        plain_skill=fixed(plain.skill),
    )
    return f"{verdict} {evidence}"

"""The rankings by AICc, and what they mean."""

import numpy as np
import pandas as pd

from sardina.inputs.topics.recruitment import Study
from sardina.language import tr
from sardina.models.recruitment import Fit, Ranking
from sardina.report.blocks import Prose, Table
from sardina.report.numbers import fixed, listing, number, percent
from sardina.report.recruitment.names import (
    flagged_name,
    identity,
    model_name,
    parameter_name,
    unit,
    unit_of,
    word,
)

# Burnham and Anderson's rule of thumb: a model this close to the lowest AICc is well supported.
CLOSE = 2


def ranking_frame(ranking: Ranking) -> pd.DataFrame:
    """One row for each fit, from lowest AICc to highest."""
    covariates = ranking.fits[0].pairs.covariates
    return pd.DataFrame(
        identity(fit.candidate)
        | {name: fit.parameters.get(name, np.nan) for name in ("alpha", "beta")}
        | {f"delta_{name}": fit.parameters.get(name, np.nan) for name in covariates}
        | {"sigma": fit.sigma, "n": len(fit.pairs), "k": fit.candidate.k}
        | {"log_likelihood": fit.log_likelihood, "aicc": fit.aicc}
        | {"difference": difference, "weight": weight, "fixed": "+".join(fit.candidate.fixed)}
        | {"determined": fit.determined, "reason": fit.reason, "best": fit is ranking.best}
        for fit, difference, weight in zip(
            ranking.fits, ranking.differences, ranking.weights, strict=True
        )
    )


def curves_table(study: Study, curves: Ranking) -> Table:
    """The curves without covariates, on every pair."""
    caption = tr("The curves without covariates, fitted to all {n} pairs.", n=len(study.pairs))
    return _table("curves", study, curves, caption)


def models_table(study: Study, models: Ranking) -> Table | None:
    """Every candidate, on the pairs that they share; None if it would repeat `curves_table`."""
    if study.candidates == study.curves:
        return None
    caption = tr("All candidates, fitted to the same {n} pairs.", n=len(study.shared_pairs))
    return _table("models", study, models, caption)


def curves_meaning(study: Study, curves: Ranking) -> tuple[Prose, Prose]:
    """Which curve the data prefer and what it says, then any that are not determined."""
    meaning = _shape(study, curves.best) if curves.best else ""
    return Prose(standing(curves), meaning), _undetermined(curves)


def models_meaning(study: Study, models: Ranking) -> tuple[Prose, ...]:
    """Whether covariates raise a model's standing, then what was left out or not determined."""
    cautions = []
    if years := [y for y in study.shared_pairs.unpaired if y not in study.pairs.unpaired]:
        text = tr(
            "Every model in this comparison is fitted without the spawning years that lack a "
            "covariate: {years}. Its AICc cannot be compared with that of the curves above.",
            years=listing(map(study.stock.season, years)),
        )
        cautions.append(text)
    if names := listing(map(model_name, study.left_out)):
        cautions.append(tr("Too few pairs have covariates to fit {names}.", names=names))
    left_out = Prose(*cautions, kind="caution")
    if not any(fit.candidate.covariates for fit in models.fits):
        return Prose(tr("No model has covariates, so the ranking is that of the curves.")), left_out
    effects = _effects(models.with_covariates[0]) if models.with_covariates else ""
    return Prose(standing(models), effects), left_out, _undetermined(models)


def standing(ranking: Ranking) -> str:
    """The best determined fit, and its rivals."""
    best = ranking.best
    if best is None:
        return tr("The data determine none of the models, so none is offered for further use.")
    name, weight = model_name(best.candidate), percent(ranking.weight(best))
    if len(ranking.fits) == 1:
        return tr("{model} is the only curve considered.", model=name)
    if best is not ranking.fits[0]:
        return tr(
            "{first} has the lowest AICc, but the data do not determine it: {reason}. The best "
            "model that they do determine is {model}, with {weight} of the weight.",
            first=model_name(ranking.fits[0].candidate),
            reason=word(ranking.fits[0].reason or ""),
            model=name,
            weight=weight,
        )
    lead = tr("{model} ranks first, with {weight} of the weight.", model=name, weight=weight)
    rivals = [flagged_name(fit) for fit in ranking.fits[1:] if fit.aicc - best.aicc < CLOSE]
    if rivals:
        rest = tr("The data do not clearly prefer it to {rivals}.", rivals=listing(rivals))
    else:
        rest = tr("The next is {gap} units of AICc behind.", gap=number(ranking.differences[1], 2))
    return f"{lead} {rest}"


def _table(name: str, study: Study, ranking: Ranking, caption: str) -> Table:
    data = ranking_frame(ranking)
    effects = {f"delta_{c}": parameter_name(c) for c in ranking.fits[0].pairs.covariates}
    shown = data.assign(model=[flagged_name(fit) for fit in ranking.fits])
    shown.loc[~data["determined"], ["alpha", "beta", *effects]] = np.nan
    notes = [
        caption,
        tr(
            "α and β follow from the units of biomass ({ssb}) and recruits ({recruits}).",
            ssb=unit(study.stock, "ssb"),
            recruits=unit(study.stock, "recruits"),
        ),
        tr("k includes σ.") if study.settings.count_sigma else tr("k does not include σ."),
        *(
            tr("Held fixed in {model}: {names}.", model=word(c.curve), names=held)
            for c in study.curves
            if (held := listing(map(word, c.fixed)))
        ),
    ]
    columns = {"model": tr("Model"), "alpha": "α", "beta": "β", **effects, "sigma": "σ", "k": "k"}
    columns |= {column: word(column) for column in ("aicc", "difference", "weight")}
    formats = dict.fromkeys(("sigma", "aicc", "difference"), fixed)
    return Table(name, data, " ".join(notes), columns, {}, {**formats, "weight": percent}, shown)


def _shape(study: Study, fit: Fit) -> str:
    curve, alpha, beta = fit.candidate.curve, fit.parameters["alpha"], fit.parameters.get("beta", 0)
    units = {column: unit(study.stock, column) for column in ("ssb", "recruits")}
    if curve == "density_independent":
        alpha_unit = unit_of(study.stock, fit, "alpha")
        text = tr(
            "On this curve each unit of biomass yields {alpha} recruits ({unit}), without limit.",
            alpha=number(alpha),
            unit=alpha_unit,
        )
    elif curve == "ricker":
        text = tr(
            "This curve peaks at {peak} recruits ({recruits}), from a biomass of {at} ({ssb}).",
            peak=number(float(fit.predict(1 / beta))),
            at=number(1 / beta),
            **units,
        )
    else:
        text = tr(
            "This curve rises towards {alpha} recruits ({recruits}), and is halfway there at a "
            "biomass of {beta} ({ssb}).",
            alpha=number(alpha),
            beta=number(beta),
            **units,
        )
    sentences = [text]
    if beta and not (
        fit.pairs.ssb.min() <= (1 / beta if curve == "ricker" else beta) <= fit.pairs.ssb.max()
    ):
        sentences.append(tr("That biomass lies outside the range observed."))
    factor = number(np.exp(fit.sigma))
    sentences.append(tr("A typical year is off the curve by a factor of {x}.", x=factor))
    return " ".join(sentences)


def _effects(fit: Fit) -> str:
    name = model_name(fit.candidate)
    lead = tr("The best determined model with covariates is {model}.", model=name)
    effects = [
        tr(
            "In it, a rise of one standard deviation in {name} multiplies recruitment by {factor}.",
            name=word(name),
            factor=number(np.exp(fit.parameters[name] * fit.pairs.covariates[name].std(ddof=1))),
        )
        for name in fit.candidate.covariates
    ]
    return " ".join([lead, *effects])


def _undetermined(ranking: Ranking) -> Prose:
    flagged = [f"{model_name(f.candidate)} ({word(f.reason)})" for f in ranking.fits if f.reason]
    text = tr(
        "The data do not determine {models}. Such a fit keeps its weight, but its parameters are "
        "not shown and it is never offered for further use.",
        models=listing(flagged),
    )
    return Prose(text if flagged else "", kind="caution")

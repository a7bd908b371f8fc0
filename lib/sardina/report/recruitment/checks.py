"""The checks and the classical tests, each as a table and its reading."""

import math
from collections.abc import Iterable, Sequence
from dataclasses import asdict

import pandas as pd

from sardina.inputs.topics.recruitment import Study
from sardina.language import tr
from sardina.models.recruitment import Autocorrelation, Fit, Regression, Skill, SlopeComparison
from sardina.report.blocks import Prose, Table
from sardina.report.numbers import fixed, listing, number
from sardina.report.recruitment.answer import verdicts
from sardina.report.recruitment.names import flagged_name, identity, p_value, word

Blocks = tuple[Table | Prose, ...]
SIGNIFICANCE = 0.05


def skill(study: Study, skills: Sequence[Skill]) -> Blocks:
    """Leave-one-out skill of every candidate, from lowest AICc to highest."""
    data = pd.DataFrame(
        identity(one.fit.candidate)
        | {"rmse": one.rmse, "skill": one.skill, "determined": one.fit.determined}
        | {"undetermined_folds": one.undetermined_folds}
        for one in skills
    )
    caption = tr("Prediction of each of {n} pairs from the others.", n=len(study.shared_pairs))
    if study.components:
        note = tr("The components use no recruitment data and are not refitted for each pair.")
        caption = f"{caption} {note}"
    columns = {"model": tr("Model"), "rmse": tr("Typical error in ln R"), "skill": tr("Skill")}
    columns["undetermined_folds"] = tr("Refits not determined")
    shown = data.assign(model=[flagged_name(one.fit) for one in skills])
    formats = dict.fromkeys(("rmse", "skill"), fixed)
    table = Table("skill", data, caption, columns, formats=formats, shown=shown)
    return table, Prose(*verdicts(study, skills))


def autocorrelation(fit: Fit, lags: Sequence[Autocorrelation]) -> Blocks:
    """Whether the residuals of ``fit`` look independent."""
    tested = [lag for lag in lags if not math.isnan(lag.r)]
    if not tested:
        return (Prose(tr("Too few residuals are neighbours, or they are all zero, to test.")),)
    table = Table(
        "autocorrelation",
        pd.DataFrame(identity(fit.candidate) | asdict(lag) for lag in lags),
        tr("Autocorrelation of the residuals of {model}.", model=flagged_name(fit)),
        {
            "lag": tr("Years apart"),
            "n": tr("Pairs of years"),
            "r": "r",
            "bound": tr("95% bound (±)"),
        },
        formats=dict.fromkeys(("r", "bound"), fixed),
    )
    if beyond := [lag.lag for lag in tested if abs(lag.r) > lag.bound]:
        text = tr(
            "The residuals pass the bound at these distances in years: {lags}. The intervals, "
            "weights and skill above take years as independent, and may claim too much.",
            lags=listing(beyond),
        )
        return table, Prose(text, kind="caution")
    return table, Prose(tr("No correlation passes its bound, though a weak one could go unseen."))


def halves(study: Study, comparisons: Iterable[SlopeComparison | None]) -> Blocks:
    """Whether β is the same in the two halves of the series."""
    made = [one for one in comparisons if one]
    changed = [word(one.first.candidate.curve) for one in made if one.p_value < SIGNIFICANCE]
    curves = {one.first.candidate.curve for one in made}
    missed = [word(c.curve) for c in study.curves if "beta" in c.free and c.curve not in curves]
    untested = tr(
        "Not tested, because a half is too short or does not determine β: {models}.",
        models=listing(missed),
    )
    if not made:
        return (Prose(untested if missed else tr("No curve estimates β, so there is no test.")),)
    data = pd.DataFrame(
        identity(one.first.candidate)
        | {"late_from": one.second.pairs.years[0]}
        | {"beta_early": one.first.parameters["beta"], "beta_late": one.second.parameters["beta"]}
        | {"statistic": one.statistic, "df": one.degrees_of_freedom, "p_value": one.p_value}
        for one in made
    )
    year = study.stock.season(made[0].second.pairs.years[0])
    table = Table(
        "slopes",
        data,
        tr("Wald's test of β before the spawning year {year} and from then on.", year=year),
        {"model": tr("Model"), "beta_early": tr("Early β"), "beta_late": tr("Late β")}
        | {"statistic": "W", "p_value": "p"},
        formats={"model": word, "p_value": p_value},
    )
    if changed:
        text = tr(
            "β differs between the halves at the 5% level for {models}, so one curve may not "
            "describe the whole period.",
            models=listing(changed),
        )
    else:
        text = tr("No change in β is significant at the 5% level; a modest one could go unseen.")
    return table, Prose(text, untested if missed else "")


def regression(study: Study, found: Regression | None) -> Blocks:
    """The Ricker regression on the climate index."""
    index = word(study.index)
    if found is None:
        if not (study.settings.index or "ricker" in study.settings.curves):
            text = tr("The regression is not run, because this stock does not use Ricker's curve.")
        else:
            text = tr(
                "The regression is not run: this stock has no series of {index}, or too few "
                "pairs with it to separate the terms.",
                index=index,
            )
        return (Prose(text),)
    terms = {"log_a": found.log_a, "b": found.b, "c": found.c}
    n = len(found.fit.pairs)
    whole = {"index": study.index, "n": n, "f": found.f, "f_p_value": found.p_value}
    whole["adjusted_r2"] = found.adjusted_r2
    table = Table(
        "regression",
        pd.DataFrame({"term": name} | asdict(term) | whole for name, term in terms.items()),
        tr("The Ricker regression on {index}, over {n} pairs.", index=index, n=n),
        {"term": tr("Term"), "estimate": tr("Estimate"), "standard_error": tr("Standard error")}
        | {"t": "t", "p_value": "p"},
        labels={"log_a": "ln a"},
        formats={"t": fixed, "p_value": p_value},
    )
    overall = tr(
        "For the regression as a whole, F is {f} on 2 and {df} degrees of freedom (p: {p}), and "
        "the adjusted R² is {r2}.",
        f=number(found.f),
        df=found.fit.degrees_of_freedom,
        p=p_value(found.p_value),
        r2=fixed(found.adjusted_r2),
    )
    if found.c.p_value >= SIGNIFICANCE:
        effect = tr("The effect of {index} is not significant at the 5% level.", index=index)
    elif found.c.estimate > 0:
        effect = tr("Recruitment rises with {index}, significantly at the 5% level.", index=index)
    else:
        effect = tr("Recruitment falls with {index}, significantly at the 5% level.", index=index)
    flag = tr("b is negative, so this is not a usable Ricker curve.")
    return table, Prose(f"{overall} {effect}", "" if found.fit.determined else flag)

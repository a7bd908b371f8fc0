"""Intervals for the parameters, and the model-averaged predictions."""

from collections.abc import Mapping, Sequence
from dataclasses import asdict

import pandas as pd

from sardina.inputs.topics.recruitment import Study
from sardina.language import tr
from sardina.models.recruitment import Average, Bootstrap, Fit, Interval
from sardina.report.blocks import Prose, Table
from sardina.report.numbers import listing, number
from sardina.report.recruitment.names import identity, model_name, parameter_name, span, unit_of


def predictions_frame(study: Study, average: Average) -> pd.DataFrame:
    """Observed and model-averaged recruits by spawning year."""
    pairs = study.shared_pairs
    observed = pd.DataFrame({"year": pairs.years, "ssb": pairs.ssb, "observed": pairs.recruits})
    return observed.assign(predicted=average.recruits, lower=average.lower, upper=average.upper)


def intervals(
    study: Study, profiles: Mapping[Fit, Mapping[str, Interval]], resampled: Sequence[Bootstrap]
) -> tuple[Table | Prose, ...]:
    """Profile and bootstrap intervals side by side, and which of them set no limit."""
    rows, shown, unbounded, doubtful = [], [], [], []
    for one in resampled:
        fit, model = one.fit, model_name(one.fit.candidate)
        for name, percentile in one.intervals().items():
            profile, effect = profiles[fit][name], name in fit.candidate.covariates
            both = {"profile": profile, "bootstrap": percentile}
            row = {"parameter": name, "estimate": fit.parameters[name]}
            rows += [identity(fit.candidate) | row | {"method": m} | asdict(both[m]) for m in both]
            label = parameter_name(name)
            unit = "" if effect else unit_of(study.stock, fit, name)
            shown.append(
                row
                | {"model": model, "parameter": f"{label} ({unit})" if unit else label}
                | {method: _limits(interval) for method, interval in both.items()}
            )
            where = tr("{parameter} in {model}", parameter=label, model=model)
            if profile.lower_open or profile.upper_open:
                unbounded.append(where)
            if profile.lower < 0 < profile.upper:
                doubtful.append(where)
    if not rows:
        return (Prose(tr("No determined model has an estimated parameter to give limits for.")),)
    caption = tr(
        "95% intervals for the determined curves and the best model with covariates, if there is "
        "one. The bootstrap has {n} replicates.",
        n=f"{study.settings.replicates:,}",
    )
    columns = {"model": tr("Model"), "parameter": tr("Parameter"), "estimate": tr("Estimate")}
    columns |= {"profile": tr("Profile"), "bootstrap": tr("Bootstrap")}
    table = Table("intervals", pd.DataFrame(rows), caption, columns, shown=pd.DataFrame(shown))
    open_ended = tr(
        "The profile is open-ended for {names}: the data set no limit on one side or both, so the "
        "estimate should not be used alone.",
        names=listing(unbounded),
    )
    spans_zero = tr(
        "The profile interval includes zero for {names}, so there may be no such effect.",
        names=listing(doubtful),
    )
    closed = tr("Every profile interval has both limits.")
    return table, Prose(open_ended if unbounded else closed, spans_zero if doubtful else "")


def _limits(interval: Interval) -> str:
    if interval.lower_open and interval.upper_open:
        return tr("no limits")
    if interval.lower_open:
        return tr("up to {high}; no lower limit", high=number(interval.upper))
    if interval.upper_open:
        return tr("from {low}; no upper limit", low=number(interval.lower))
    return span((interval.lower, interval.upper))

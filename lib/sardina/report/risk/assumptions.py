"""What is taken to be uncertain, and by how much."""

import pandas as pd

from sardina.inputs.distribution import Uncertain
from sardina.inputs.topics.risk import RiskStudy
from sardina.language import tr
from sardina.management.risk.monte_carlo import NOISE
from sardina.report.blocks import Prose, Table
from sardina.report.numbers import exact, number, percent
from sardina.report.risk.names import labels


def assumptions(study: RiskStudy) -> list[Table | Prose]:
    """The distributions, and what stays fixed."""
    experiment = study.experiments[study.lead]
    years = tr(
        "Each draw runs for {n} years in the base state of nature. Parameters that are "
        "not listed keep their values from the bioeconomic model.",
        n=len(experiment.environment),
    )
    noise = (
        tr("Recruitment also varies at random from year to year.")
        if NOISE in experiment.widths
        else tr("Recruitment has no random noise, so the risk of a run of bad years is left out.")
    )
    if not study.uncertain:
        return [Prose(f"{years} {noise}")]
    rows = [
        (name, s.distribution, *s.build().quantile([0.05, 0.5, 0.95]), s.unit, s.assumed, s.source)
        for name, s in study.uncertain.items()
    ]
    data = pd.DataFrame(
        rows,
        columns=["parameter", "distribution", "q05", "q50", "q95", "unit", "assumed", "source"],
    )
    shown = data.assign(
        distribution=[_describe(stated) for stated in study.uncertain.values()],
        middle=[f"{number(a)} – {number(b)}" for a, b in zip(data.q05, data.q95, strict=True)],
        unit=["" if unit == "1" else tr(unit) for unit in data.unit],
        source=[tr(source) for source in data.source],
    )
    columns = {
        "parameter": tr("Parameter"),
        "distribution": tr("Distribution"),
        "middle": tr("Middle 90%"),
        "unit": tr("Unit"),
        "assumed": tr("Assumed"),
        "source": tr("Source"),
    }
    caption = tr("The uncertain parameters. Each is drawn independently of the others.")
    table = Table("distributions", data, caption, columns, labels(study), shown=shown)
    idle = ""
    if "q" in study.uncertain and experiment.fishery.catchability.a is not None:
        idle = tr("Catchability depends on density, so q acts only in the published variant.")
    return [table, Prose(f"{years} {noise}", idle)]


def _describe(stated: Uncertain) -> str:
    values = {key: exact(x) for key, x in stated.numbers.items()}
    if stated.distribution == "uniform":
        text = tr("Uniform from {low} to {high}.", **values)
    elif stated.distribution == "triangular":
        text = tr("Triangular from {low} to {high}, likeliest at {mode}.", **values)
    elif stated.distribution == "normal":
        text = tr("Normal with mean {mean} and standard deviation {sd}.", **values)
    else:
        text = tr("Lognormal with median {median} and σ {sigma}.", **values)
    if stated.lower is None and stated.upper is None:
        return text
    low, high = stated.build().support
    cut = tr(
        "Truncated to lie between {low} and {high}, which removes {share}.",
        low=number(low),
        high=number(high),
        share=percent(1 - stated.build().kept, 1),
    )
    return f"{text} {cut}"

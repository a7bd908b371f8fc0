"""The short answer, and the values that are compared with printed ones."""

import numpy as np

from sardina.inputs.topics.catchability import Study, caught_share
from sardina.language import tr
from sardina.models.catchability import BestRate, Estimate, Exploitation, Line, growth_matrix
from sardina.report.blocks import Prose
from sardina.report.numbers import percent
from sardina.report.replication import Computed


def short_answer(
    study: Study, series: Exploitation, pattern: Line | None, power: Line | None
) -> Prose:
    sentences = []
    if pattern is None:
        sentences.append(tr("The data do not show whether large fish are easier to catch."))
    elif pattern.slope_interval[0] > 0:
        sentences.append(tr("Large fish are easier to catch than small ones."))
    elif pattern.slope_interval[1] < 0:
        sentences.append(tr("Small fish are easier to catch than large ones."))
    else:
        sentences.append(
            tr("There is no clear sign that large fish are easier or harder to catch.")
        )
    if len(series.years):
        shares = caught_share(study.stock, series)
        share = percent(float(np.median(shares if len(shares) else series.rate)))
        sentences.append(
            tr(
                "In the seasons with an estimate, the catch was typically {share} of the fish "
                "within the fleet's reach.",
                share=share,
            )
        )
    if power is None:
        sentences.append(tr("Too few seasons are known to tell if catch rates follow the stock."))
    elif power.slope_interval[1] < 0:
        sentences.append(
            tr(
                "Fish seem easier to catch when they are scarce, so good catch rates may hide a "
                "decline, but errors in the estimates can give the same pattern."
            )
        )
    else:
        sentences.append(tr("There is no clear sign that fish are easier to catch when scarce."))
    if study.given_q is not None or "catchability" in study.stock.tables:
        sentences.append(tr("This rests on earlier estimates, which are taken as given."))
    return Prose(" ".join(sentences), kind="answer")


def rebuilt_tables(
    study: Study,
    pooled: Estimate | None,
    series: Exploitation,
    power: Line | None,
    best: BestRate | None,
) -> dict[str, Computed]:
    seasons = zip(series.years, series.rate, series.escapement, strict=True)
    tables: dict[str, Computed] = {
        "martinez-table-3-1-4": {
            study.stock.season(int(year)): {"exploitation_rate": rate, "escapement": escapement}
            for year, rate, escapement in seasons
        },
        "martinez-fits": {
            "density_dependence": {"b": power.slope, "r2": power.r2} if power else {},
            "exponential": {"best_rate": best.rate} if best else {},
        },
    }
    if (data := study.seasons) and pooled:
        names = [f"{length:g} cm" for length in data.lengths]
        known = np.flatnonzero(pooled.determined)
        tables["martinez-worked-q"] = {names[i]: {"q": pooled.q[i]} for i in known}
        if (curve := study.settings.compare_growth) and curve.l_infinity:
            matrix = growth_matrix(data.edges, curve.l_infinity.value, curve.k.value)
            tables["martinez-growth-matrix"] = {
                names[j]: {"first_class": data.lengths[i], "share": matrix[i, j]}
                for j, i in enumerate((matrix > 0.005).argmax(axis=0))
            }
    return tables


def labels() -> dict[str, str]:
    return {
        "exploitation_rate": tr("Exploitation rate"),
        "escapement": tr("Escapement"),
        "density_dependence": tr("q against abundance"),
        "exponential": tr("Exploitation rate against abundance"),
        "best_rate": tr("Best rate"),
        "r2": "R²",
        "first_class": tr("First class reached (cm)"),
        "share": tr("Share in that class"),
    }

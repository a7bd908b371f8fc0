"""The estimates beside a simulated truth, and beside printed values."""

import pandas as pd

from sardina.inputs.topics.cohorts import Study
from sardina.language import tr
from sardina.models.cohorts import Classes, Population
from sardina.report.blocks import Blocks, Prose, Table
from sardina.report.cohorts.methods import excess
from sardina.report.cohorts.series import truth
from sardina.report.numbers import percent
from sardina.report.replication import Computed


def against_truth(study: Study, series: pd.DataFrame | None) -> Blocks:
    """Median errors, apart for the years that have and have not converged."""
    true = truth(study)
    if true is None or series is None:
        return [Prose(tr("This check needs a VPA and a known truth, as in a simulated stock."))]
    ours = series.set_index("year")
    errors = (ours[list(true)] / true.reindex(ours.index) - 1).astype(float)
    firm = ours["converged"]
    frame = pd.DataFrame(
        {
            "bias": errors[firm].median(),
            "error": errors[firm].abs().median(),
            "error_not_converged": errors[~firm].abs().median(),
        }
    ).reset_index(names="quantity")
    headings = {
        "quantity": tr("Quantity"),
        "bias": tr("Bias, converged years"),
        "error": tr("Size of error, converged years"),
        "error_not_converged": tr("Size of error, other years"),
    }
    caption = tr("Median errors of the VPA, relative to the simulated truth.")
    names = {
        "biomass": tr("Biomass"),
        "ssb": tr("Spawning biomass"),
        "recruits": tr("Recruits"),
        "f": tr("Mean F"),
    }
    formats = dict.fromkeys(list(headings)[1:], percent)
    text = tr(
        "Convergence removes only the guess at the terminal F. Errors in the catches, their ages "
        "and M stay in every year, and a real stock's M is never known as a simulated one's is."
    )
    return [Table("errors", frame, caption, headings, names, formats), Prose(text)]


def rebuilt_tables(
    study: Study,
    at_age: Population | Classes | None,
    constant: Population | Classes | None,
    m_at_age: pd.DataFrame | None,
) -> dict[str, Computed]:
    """The counterparts of what Martínez Aguilar (2006) prints."""
    tables: dict[str, Computed] = {}
    if (key := study.key) and study.lengths:
        lengths = study.lengths.midpoints
        tables["martinez-key"] = tables["martinez-key-old"] = {
            f"length_{length:g}": {
                f"age_{a}": round(float(p), 4) for a, p in zip(key.ages, row, strict=True)
            }
            for length, row in zip(lengths, key.density(lengths), strict=True)
        }
    if m_at_age is not None:
        rows = m_at_age[["age", "m", "m_curve"]].itertuples(index=False)
        tables["martinez-mortality"] = {f"age_{a}": {"m": m, "m_curve": c} for a, m, c in rows}
    if at_age and constant:
        change = 100 * excess(constant, at_age)
        values = {"mean": change.mean(), "least": change.min(), "greatest": change.max()}
        tables["martinez-constant-m"] = {"excess": values}
    return tables


def labels(study: Study) -> dict[str, str]:
    """Words for the rows and quantities of the printed tables."""
    lengths = study.lengths.midpoints if study.lengths else ()
    return {
        **{f"age_{age}": tr("Age {age}", age=age) for age in range(251)},
        **{f"length_{x:g}": tr("{length:g} cm", length=x) for x in lengths},
        "m": tr("M over the year, as used here"),
        "m_curve": tr("M from the smooth curve"),
        "excess": tr("Excess abundance with a constant M (%)"),
        "mean": tr("Mean"),
        "least": tr("Minimum"),
        "greatest": tr("Maximum"),
    }

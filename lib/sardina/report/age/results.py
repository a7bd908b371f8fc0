"""What an age model says of the stock: its status, history and reference points."""

import pandas as pd

from sardina.inputs.topics.simulation import Simulation
from sardina.language import tr
from sardina.models.age import analysis
from sardina.models.age.population import SERIES
from sardina.report import assessment as shared
from sardina.report.age.page import Page
from sardina.report.assessment.wording import msy_doubt, worded
from sardina.report.blocks import Figure, Prose, Table
from sardina.report.numbers import fixed, listing, number
from sardina.report.truth import Quantity, true_series

_HIDDEN = ("alpha", "beta", "threshold", "recruitment_bias", "objective")


def result_tables(page: Page) -> dict[str, pd.DataFrame]:
    """The files that later chapters read, by name."""
    return page.assessment.tables | {
        "numbers_at_age": analysis.numbers_at_age(page.fit),
        "at_age": analysis.at_age(page.fit),
    }


def short_answer(page: Page) -> Prose:
    assessment = page.assessment
    if not page.fit.optimum.converged:
        text = tr(
            "The fit did not converge, so the status of the stock is unknown. The numbers below "
            "show only where the search stopped."
        )
        return Prose(text, kind="answer")
    last = assessment.series.iloc[-1]
    ssb = tr(
        "Spawning biomass ({unit}) was {value} (95% interval {lower} to {upper}).",
        unit=tr(page.unit),
        value=number(last["ssb"]),
        lower=number(last["ssb_lower"]),
        upper=number(last["ssb_upper"]),
    )
    msy = shared.msy_sentence(assessment, page.unit)
    sentences = [*shared.status_sentences(assessment, page.stock), ssb, msy]
    return Prose(" ".join(sentences), msy_doubt(assessment), kind="answer")


def history(page: Page) -> tuple[Figure, Prose]:
    """Biomass, spawners, recruits and F, against the truth where the stock is simulated."""
    truth = _truth(page)
    columns = [*SERIES[:3], "f" if truth is None else "f_full"]
    labels = {"recruits": page.recruits_label}
    figure = shared.series_figure(page.assessment, page.stock, page.unit, columns, truth, labels)
    return figure, Prose("" if truth is None else _accuracy(page.assessment.series, truth))


def _accuracy(series: pd.DataFrame, truth: pd.DataFrame) -> str:
    inside, ratios = [], []
    for column in truth.columns.drop("year"):
        true, lower, upper = truth[column], series[f"{column}_lower"], series[f"{column}_upper"]
        if true.count() and lower.count():
            inside.append(f"{true.between(lower, upper).sum()}/{true.count()} ({worded(column)})")
            ratios.append(fixed((series[column] / true).median()))
    text = tr(
        "Seasons in which the truth is inside the 95% interval: {counts}. In the same order, the "
        "median estimate is {ratios} times the truth.",
        counts=listing(inside),
        ratios=listing(ratios),
    )
    return text if inside else ""


def estimates(page: Page) -> tuple[Table, Prose]:
    """The reference points, with what is wrong with any of them or with their draws."""
    assessment, population = page.assessment, page.fit.population
    labels = {"r0": tr("Unfished recruitment ({unit})", unit=tr(page.numbers_unit))}
    table = shared.estimates_table(assessment, page.unit, labels, hidden=_HIDDEN)
    low, high = (population.first_age + age for age in population.schedules.f_ages)
    basis = tr(
        "F and its reference points are means over ages {low} to {high}. B/Bmsy compares spawning "
        "biomass, while Bmsy is the exploitable biomass at MSY.",
        low=low,
        high=high,
    )
    if low == high:
        basis = tr(
            "F and its reference points are those of age {age}. B/Bmsy compares spawning "
            "biomass, while Bmsy is the exploitable biomass at MSY.",
            age=low,
        )
    if population.discarded.any() or population.bycatch.any():
        basis += " " + tr(
            "MSY, the fully selected Fmsy and F/Fmsy count only what the directed fleets land. F "
            "and its other reference points also count discards and any other fleets."
        )
    notes, rows = [], assessment.estimates[~assessment.estimates["quantity"].isin(_HIDDEN)]
    for column in ("undefined", "at_limit"):
        for n, names in rows[rows[column] > 0].groupby(column)["quantity"]:
            fields = {"n": n, "total": len(assessment.draws), "names": listing(map(worded, names))}
            notes.append(
                tr("Undefined in {n} of {total} draws, which the limits omit: {names}.", **fields)
                if column == "undefined"
                else tr("At the search limit in {n} of {total} draws: {names}.", **fields)
            )
    return table, Prose(basis, " ".join(notes), _true_points(page))


def _true_points(page: Page) -> str:
    if not page.stock.has("simulation") or page.unit != "t":
        return ""
    true = page.stock.section(Simulation)
    return tr(
        "In the simulation's warm years the true MSY is {msy} t and the true Fmsy {f}, at mean "
        "recruitment. The model's curve is a median through warm and cold years.",
        msy=number(true.msy.value),
        f=number(true.f_msy.value),
    )


def _truth(page: Page) -> pd.DataFrame | None:
    wanted: dict[str, tuple[Quantity, str | None]] = {
        "biomass": ("biomass", page.unit),
        "ssb": ("ssb", page.unit),
        "recruits": ("recruits", page.numbers_unit),
        "f_full": ("f", None),
    }
    truth = page.assessment.series[["year"]].copy()
    for column, (quantity, unit) in wanted.items():
        if (known := true_series(page.stock, quantity, unit)) is None:
            return None
        truth[column] = truth["year"].map(known)
    return truth

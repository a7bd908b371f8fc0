"""The rebuilt history of the stock."""

import numpy as np
import pandas as pd

from sardina.inputs.topics.cohorts import Study
from sardina.language import tr
from sardina.models.cohorts import Classes, Population, summarise
from sardina.report import style
from sardina.report.blocks import Blocks, Figure, Prose
from sardina.report.cohorts.names import not_run, spans, titles
from sardina.report.numbers import number, percent

_TRUE_UNITS = {"biomass": "t", "ssb": "t", "recruits": "millions", "f": "1/year"}


def series_frame(study: Study, series: pd.DataFrame | None, found: Classes | None) -> pd.DataFrame:
    """``series.csv``: the VPA, else the class-by-class totals, else no rows."""
    if series is not None:
        return series.assign(method="vpa")
    if found and (given := study.at_age):
        years, reference = given.catches.years, given.terminal.reference
        totals = summarise(years, found.numbers, found.f, given.schedule, reference)
        return totals.assign(converged=False, method="class_by_class")
    return pd.DataFrame(columns=["year", *titles(), "converged", "method"])


def at_age_frame(study: Study, found: Population | Classes | None) -> pd.DataFrame:
    """One row for each year and age."""
    if found is None or study.at_age is None:
        return pd.DataFrame(columns=["year", "age", "catch", "numbers", "f"])
    catches = study.at_age.catches
    index = pd.MultiIndex.from_product([catches.years, catches.ages], names=["year", "age"])
    cells = {"catch": catches.numbers} | vars(found)
    return pd.DataFrame(
        {k: x.ravel() for k, x in cells.items() if x.ndim == 2}, index
    ).reset_index()


def truth(study: Study) -> pd.DataFrame | None:
    """A simulated stock's true series, by year and in the chapter's units."""
    if "truth" not in study.stock.tables:
        return None
    table = study.stock.table("truth").set_index("year")
    stated = study.stock.file.tables["truth"].units
    return pd.DataFrame(
        {
            name: table[name] * study.stock.factor("truth", name, unit)
            for name, unit in _TRUE_UNITS.items()
            if name in stated
        }
    )


def history(study: Study, series: pd.DataFrame | None, found: Population | None) -> Blocks:
    """The figure of the VPA, and which of its years can be trusted."""
    if series is None or found is None or (given := study.at_age) is None:
        return not_run(study, "vpa")
    ages = given.catches.ages[given.terminal.reference]
    setting = tr(
        "Mean F is that of ages {first} to {last}, and its terminal value is {f} a year.",
        first=ages[0],
        last=ages[-1],
        f=number(given.terminal.f),
    )
    if study.settings.terminal_f is None:
        setting += " " + tr("The stock states no terminal F, so it is assumed equal to M.")
    known = series["numbers"].notna()
    verdict = tr(
        "{n} of {total} years have converged: halving or doubling the terminal F moves none of "
        "their totals by more than {limit}. These have not: {years}.",
        n=series["converged"].sum(),
        total=known.sum(),
        limit=percent(study.settings.tolerance),
        years=spans(study, series.loc[known & ~series["converged"], "year"]),
    )
    cautions = []
    if gaps := spans(study, series.loc[~known, "year"]):
        text = tr(
            "Nothing is estimated for {years}, where ages are missing. The year before each gap "
            "starts again from the terminal F.",
            years=gaps,
        )
        cautions.append(text)
    inner = known & known.shift(-1, fill_value=False)
    if early := int((found.assumed & (given.catches.numbers > 0))[inner].sum()):
        text = tr(
            "Cohorts that vanish from the catch before the last year also start from the terminal "
            "F. Their number is {n}; a younger plus group would lower it.",
            n=early,
        )
        cautions.append(text)
    return [_figure(study, series), Prose(f"{setting} {verdict}"), Prose(*cautions, kind="caution")]


def _figure(study: Study, series: pd.DataFrame) -> Figure:
    shown = [name for name in titles() if series[name].notna().any()][:4]
    figure, panels = style.canvas(len(shown), sharex=True, height=0.8 + 1.6 * len(shown))
    years, firm, true = series["year"], series["converged"], truth(study)
    for axes, name in zip(panels, shown, strict=True):
        low, high = series[f"{name}_low"], series[f"{name}_high"]
        band = tr("Terminal F halved or doubled")
        axes.fill_between(years, low, high, color=style.BLUE, alpha=style.BAND, lw=0, label=band)
        axes.plot(years, series[name], color=style.BLUE)
        for chosen, face, label in (
            (firm, style.BLUE, tr("Converged years")),
            (~firm, "white", tr("Other years")),
        ):
            x, y = years[chosen], series[name][chosen]
            axes.plot(x, y, "o", color=style.BLUE, mfc=face, label=label)
        if true is not None and name in true:
            axes.plot(true[name], "--", color=style.BLACK, lw=1.2, label=tr("Truth (simulated)"))
        axes.set_title(titles()[name])
        axes.set_ylim(bottom=0)
    style.year_axis(panels[-1], study.stock.season)
    figure.legend(*panels[0].get_legend_handles_labels(), loc="outside lower center", ncols=2)
    alt = tr(
        "Line charts of the stock by year. Abundance runs from {low} to {high} million fish, and "
        "mean F peaks at {f} in {year}.",
        low=number(np.nanmin(series["numbers"])),
        high=number(np.nanmax(series["numbers"])),
        f=number(series["f"].max()),
        year=study.stock.season(int(years[series["f"].idxmax()])),
    )
    caption = tr(
        "The stock at the start of each year, by exact VPA. The band shows the effect of the "
        "terminal F alone, and is not a confidence interval."
    )
    return Figure("history", figure, caption, alt)

"""The simulator beside the observed catch and effort."""

from collections.abc import Callable, Iterator
from typing import Any

import pandas as pd

from sardina.inputs.topics.bioeconomics import History, Study
from sardina.inputs.topics.bioeconomics.history import FEWEST_YEARS
from sardina.language import tr
from sardina.models.bioeconomics.calibration import Calibration
from sardina.report.bioeconomics.names import labels, whole, word
from sardina.report.blocks import Figure, Prose, Table
from sardina.report.numbers import listing, number, percent
from sardina.report.style import BLACK, BLUE, canvas, year_axis


def calibration(
    study: Study, history: History | None, fit: Calibration | None
) -> Iterator[Prose | Table | Figure]:
    """The fit, its yearly errors and the Kolmogorov-Smirnov test."""
    if history is None or fit is None:
        text = tr(
            "This stock has no table with {n} years of catch and effort, so the simulator is not "
            "checked against its history.",
            n=FEWEST_YEARS,
        )
        yield Prose(text)
        return
    yield _setting(study, history)
    yield _doubts(fit)
    yield _figure(study, history, fit)
    if fit.estimates:
        yield _estimates(study, fit)
    tests = pd.DataFrame(
        {"series": name, "mean_absolute_error": c.mean_absolute_error}
        | {"ks_statistic": c.ks_statistic, "ks_p_value": c.ks_p_value}
        for name, c in fit.comparisons.items()
    )
    columns = {
        "series": tr("Series"),
        "mean_absolute_error": tr("Mean yearly error"),
        "ks_statistic": tr("Kolmogorov-Smirnov D"),
        "ks_p_value": "p",
    }
    caption = tr("Simulated against observed values. A p below 0.05 speaks against the model.")
    yield Table(
        "validation", tests, caption, columns, labels(study), {"mean_absolute_error": percent}
    )
    yield _errors(study, history, fit)


def _setting(study: Study, history: History) -> Prose:
    start = study.fisheries["conserving"].with_values(**history.start).values()["start_biomass"]
    text = tr(
        "The conserving variant is run from {year}, the first year with effort, with a starting "
        "value of {biomass} t for the biomass. This is a check: the projections above keep the "
        "stated parameters until you change them in stock.yml.",
        year=study.stock.season(int(history.years[0])),
        biomass=whole(start),
    )
    if history.driver == "effort":
        return Prose(text, tr("The fleet applies the observed effort, so only catch is compared."))
    return Prose(text, tr("The fleet follows its profit, and both catch and effort are compared."))


def _doubts(fit: Calibration) -> Prose:
    text = [] if fit.converged else [tr("The fit did not converge. Do not use its values.")]
    if names := listing(map(word, fit.undetermined)):
        text.append(tr("The data do not determine: {names}. Do not use this fit.", names=names))
    if names := listing(word(n) for n, c in fit.comparisons.items() if c.ks_p_value < 0.05):
        text.append(
            tr("Simulated and observed values differ in distribution: {names}.", names=names)
        )
    return Prose(*text, kind="caution")


def _estimates(study: Study, fit: Calibration) -> Table:
    stated = study.fisheries["conserving"].values()
    if given := study.settings.calibration.start_biomass:
        stated["start_biomass"] = given.value
    data = pd.DataFrame(
        {"parameter": name, "stated": stated[name], "estimate": value}
        | {"standard_error": fit.standard_errors[name], "converged": fit.converged}
        | {"determined": name not in fit.undetermined}
        for name, value in fit.estimates.items()
    )
    columns = {
        "parameter": tr("Parameter"),
        "stated": tr("Stated"),
        "estimate": tr("Fitted"),
        "standard_error": tr("Standard error"),
        "determined": tr("Determined"),
    }
    caption = tr("Fitted parameters. Standard errors take the years as independent.")
    formats = {"standard_error": lambda x: number(x, 2)}
    return Table("calibration", data, caption, columns, labels(study), formats)


def _errors(study: Study, history: History, fit: Calibration) -> Table:
    data = pd.DataFrame({"year": history.years})
    columns = {"year": tr("Year")}
    formats: dict[str, Callable[[Any], str]] = {"year": study.stock.season}
    for name, c in fit.comparisons.items():
        data[name], data[f"{name}_simulated"], data[f"{name}_error"] = (
            c.observed,
            c.simulated,
            c.error,
        )
        columns |= {name: word(name), f"{name}_simulated": tr("Simulated")}
        columns[f"{name}_error"] = tr("Error")
        formats |= {name: whole, f"{name}_simulated": whole, f"{name}_error": percent}
    caption = tr(
        "Observed and simulated catch (t) and effort ({unit}), year by year.",
        unit=tr(study.settings.effort_unit),
    )
    return Table("history", data, caption, columns, formats=formats)


def _figure(study: Study, history: History, fit: Calibration) -> Figure:
    figure, grid = canvas(1, len(fit.comparisons), squeeze=False)
    titles = {
        "catch": tr("Catch (t)"),
        "effort": tr("Effort ({unit})", unit=tr(study.settings.effort_unit)),
    }
    for axes, (name, c) in zip(grid[0], fit.comparisons.items(), strict=True):
        axes.plot(history.years, c.observed, "o", color=BLACK, label=tr("Observed"))
        axes.plot(history.years, c.simulated, color=BLUE, label=tr("Simulated"))
        axes.set(xlabel=tr("Year"), ylabel=titles[name], ylim=(0, None))
        year_axis(axes, study.stock.season)
    grid[0, 0].legend()
    alt = tr(
        "Observed values as points and simulated ones as lines, from {first} to {last}. The "
        "simulated catch is off by {error} in an average year.",
        first=study.stock.season(int(history.years[0])),
        last=study.stock.season(int(history.years[-1])),
        error=percent(fit.comparisons["catch"].mean_absolute_error),
    )
    return Figure("history", figure, tr("The simulator beside the history of the fishery."), alt)

"""The covariates of recruitment, and their principal components."""

import numpy as np
import pandas as pd

from sardina.inputs.errors import InputError, did_you_mean
from sardina.inputs.monthly import YearlyMeans
from sardina.inputs.stock import Stock
from sardina.inputs.topics.recruitment.settings import Recruitment
from sardina.language import tr
from sardina.models.recruitment import (
    Components,
    Environment,
    principal_components,
)


def monthly_means(stock: Stock) -> dict[str, YearlyMeans]:
    """Each of the stock's monthly indices, averaged without any month after the run's year."""
    monthly = stock.section(Recruitment).monthly
    return {name: index.read(stock.folder, stock.year) for name, index in monthly.items()}


def named_columns(stock: Stock, names: tuple[str, ...] | None, key: str) -> pd.DataFrame:
    """The named columns by year; for None, those of the environment table and the indices."""
    own = stock.table("recruitment").set_index("year").drop(columns=["ssb", "recruits"])
    climate = own[[]]
    if "environment" in stock.tables:
        climate = stock.table("environment").set_index("year")
    for name, index in monthly_means(stock).items():
        if name in ("year", *climate, *stock.table("recruitment")):
            fault = tr("A table has a column of this name.")
            mend = tr("Give the index another name.")
            raise InputError(stock.document.problem(("recruitment", "monthly", name), fault, mend))
        climate = climate.join(index.means.rename(name), how="outer")
    available = [*climate, *own]
    for name in climate if names is None else names:
        if name not in available:
            fault = tr("No table has a covariate '{name}'.", name=name)
            mend = did_you_mean(name, available) if available else tr("Add that column.")
        elif name in ("alpha", "beta", "none") or (names and available.count(name) > 1):
            fault = tr("The name '{name}' is reserved, or is in both tables.", name=name)
            mend = tr("Rename the column.")
        else:
            continue
        raise InputError(stock.problem(f"recruitment.{key}", fault, mend))
    if names is None:
        return climate
    return pd.concat([climate, own], axis=1).sort_index()[list(dict.fromkeys(names))]


def near_zero(stock: Stock, environment: Environment, key: str) -> Environment:
    """α refers to a covariate of zero, and would overflow if that lay far outside the data."""
    for name, values in environment.series.items():
        if abs(np.nanmean(values)) > 100 * np.nanstd(values):
            fault = tr("'{name}' lies over 100 standard deviations from zero.", name=name)
            mend = tr("Give it as an anomaly: subtract its mean.")
            raise InputError(stock.problem(f"recruitment.{key}", fault, mend))
    return environment


def varying(frame: pd.DataFrame) -> tuple[Environment, tuple[str, ...]]:
    """The columns that vary, and the names of those that do not."""
    kept = frame.loc[:, frame.nunique() > 1]
    # A column can vary only in years that another leaves blank, which no model will see.
    if len(complete := kept.dropna()) > 1:
        kept = kept.loc[:, complete.nunique() > 1]
    environment = Environment(kept.index.to_numpy(), {name: kept[name].to_numpy() for name in kept})
    return environment, tuple(name for name in frame if name not in kept)


def read_components(
    stock: Stock, settings: Recruitment, named: pd.DataFrame, environment: Environment
) -> Components | None:
    for name in settings.rises_with:
        if name not in named:
            fault = tr("'{name}' is not among the covariates.", name=name)
            mend = did_you_mean(name, named) if len(named.columns) else tr("Remove it.")
            raise InputError(stock.problem("recruitment.rises_with", fault, mend))
    if (settings.components or 0) > len(named.columns):
        fault = tr("There are more components than covariates.")
        mend = tr("Give a number of at most {limit}.", limit=len(named.columns))
        raise InputError(stock.problem("recruitment.components", fault, mend))
    usual = 2 if len(environment.series) >= 3 else 0
    count = usual if settings.components is None else settings.components
    count = min(count, len(environment.series), len(environment.complete().years) - 2)
    anchors = [name if name in environment.series else None for name in settings.rises_with]
    return principal_components(environment, count, anchors) if count > 0 else None

"""The main run as the page sees it, and the words for its identifiers."""

from collections.abc import Mapping
from dataclasses import dataclass
from functools import cached_property
from typing import Any

import pandas as pd

from sardina.inputs.topics.mse import Study
from sardina.language import tr
from sardina.management import mse
from sardina.report.numbers import exact, number, percent

MILLION = 1e6


@dataclass(frozen=True, eq=False)
class Page:
    """``truth`` holds the replicates of ``results``."""

    study: Study
    truth: mse.Truth
    results: Mapping[str, mse.Paths]

    @cached_property
    def table(self) -> pd.DataFrame:
        """The main run's performance: one row for each procedure and metric."""
        found = mse.performance(self.truth, self.results, self.study.rule)
        return found.assign(scenario="base", loop="full" if self.study.full else "shortcut")

    def row(self, procedure: str, metric: str) -> Any:
        return self.table.set_index(["procedure", "metric"]).loc[(procedure, metric)]

    @property
    def unit(self) -> str:
        return tr(self.study.unit)

    @property
    def risk(self) -> str:
        """The metric of safety. No stock can fall below a BMIN of zero."""
        rule = self.study.rule
        return "below_bmin" if rule.bmin or rule.bmin_share else "overfished"

    @property
    def labels(self) -> dict[str, str]:
        return {name: name for name in self.results} | {
            "official": tr("Official rule"),
            "us": tr("US rule"),
            "harvest_rate": tr("Harvest rate {u}", u=exact(self.study.settings.harvest_rate)),
            "mey": tr("Effort at MEY"),
            "open_access": tr("Open access"),
            "base": tr("Base case"),
            "warm": tr("Always warm"),
            "cold": tr("Always cold"),
            "hyperstable": tr("More hyperstable"),
            "overestimated": tr("Biomass overestimated"),
            "overcatch": tr("Limits exceeded"),
            "full": tr("Full loop"),
            "shortcut": tr("Shortcut"),
        }

    @property
    def metrics(self) -> dict[str, str]:
        """The headings of the metrics that this run has."""
        words = {
            "below_bmin": tr("Years below BMIN"),
            "ever_below_bmin": tr("Ever below BMIN"),
            "overfished": tr("Years depleted"),
            "overfishing": tr("Years of overfishing"),
            "catch": tr("Mean catch ({unit})", unit=self.unit),
            "catch_variation": tr("Yearly change in catch"),
            "closures": tr("Years closed"),
            "npv": tr("NPV (million USD)"),
        }
        known = set(self.table["metric"])
        return {metric: text for metric, text in words.items() if metric in known}

    def caption(self, text: str) -> str:
        """A caption of the main run, which says so if it took the shortcut."""
        note = tr("These figures come from the shortcut, with no assessment in the loop.")
        return text if self.study.full else f"{text} {note}"


def written(metric: str, x: float) -> str:
    if metric in ("catch", "npv"):
        return number(x / MILLION if metric == "npv" else x)
    return percent(x, 1)


def with_error(metric: str, x: float, error: float) -> str:
    """A mean and its standard error, which is left out where every replicate agrees."""
    if not error:
        return written(metric, x)
    spread = number(error / MILLION, 2) if metric == "npv" else written(metric, error)
    return f"{written(metric, x)} ± {spread}"

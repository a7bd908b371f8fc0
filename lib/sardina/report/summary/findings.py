"""What a stock's runs found, and which of it may be shown to a manager."""

from collections.abc import Callable, Mapping
from dataclasses import dataclass
from typing import NamedTuple

import pandas as pd

from sardina.inputs.stock import Stock
from sardina.models.assessment import Assessment
from sardina.report.result_files import read_result

Files = Callable[[str], bytes]
PREFERRED = ("asap", "ace", "cmsy")
RATIOS = ("b_over_bmsy", "f_over_fmsy")


class Limit(NamedTuple):
    """A catch limit and its 95% interval, which may be unknown."""

    catch: float
    lower: float
    upper: float


@dataclass(frozen=True)
class Advice:
    """The advice chapter's result. ``limits`` is empty where it gave no figure."""

    method: str
    reason: str
    unit: str
    year: int | None
    headline: str
    below_bmin: bool
    formula: str
    limits: Mapping[str, Limit]

    @property
    def quoted(self) -> Limit | None:
        return self.limits.get(self.headline)


@dataclass(frozen=True, eq=False)
class Findings:
    """A stock at one year. ``runs`` reads each chapter's files, and is None for a failed run."""

    stock: Stock
    runs: Mapping[str, Files | None]
    assessments: Mapping[str, Assessment]
    advice: Advice | None

    @classmethod
    def read(cls, stock: Stock, runs: Mapping[str, Files | None]) -> "Findings":
        assessments = {m: _assessment(m, files) for m in PREFERRED if (files := runs.get(m))}
        files = runs.get("advice")
        return cls(stock, runs, assessments, _advice(files) if files else None)

    @property
    def attempted(self) -> list[str]:
        """The assessments that were run, whatever came of them."""
        return [method for method in PREFERRED if method in self.runs]

    @property
    def chapters(self) -> list[str]:
        """The chapters that the managers' page speaks for."""
        return [name for name in self.runs if name in (*PREFERRED, "advice")]

    @property
    def lead(self) -> Assessment | None:
        """The assessment whose status is quoted: the advice's, or else the first accepted."""
        advice = self.advice
        basis = self.assessments.get(advice.method) if advice else None
        if basis and (basis.accepted or self.reason):
            return basis
        return next((a for a in self.assessments.values() if a.accepted), None)

    @property
    def rivals(self) -> list[Assessment]:
        """The other accepted assessments that end in the same season as the quoted one."""
        lead = self.lead
        others = (a for a in self.assessments.values() if a.accepted and a is not lead)
        return [a for a in others if lead and a.last_year == lead.last_year]

    @property
    def reason(self) -> str:
        """Why stock.yml accepts the advice's assessment, if that failed its checks."""
        basis = self.assessments.get(self.advice.method) if self.advice else None
        return self.advice.reason if self.advice and basis and not basis.accepted else ""

    @property
    def quoted(self) -> Limit | None:
        """The catch limit to quote; None if there is none, or it rests on a rejected fit."""
        if self.advice is None:
            return None
        basis = self.assessments.get(self.advice.method)
        return None if basis and not basis.accepted and not self.reason else self.advice.quoted

    def table(self, chapter: str, name: str) -> pd.DataFrame:
        """A run's table; empty if the run failed or wrote no such table."""
        files = self.runs.get(chapter)
        try:
            return _table(files, name) if files else pd.DataFrame()
        except FileNotFoundError:
            return pd.DataFrame()


def _table(files: Files, name: str) -> pd.DataFrame:
    return read_result(files(f"{name}.csv"))


def _assessment(method: str, files: Files) -> Assessment:
    return Assessment.read(method, lambda name: _table(files, name))


def _advice(files: Files) -> Advice:
    # As text, so that a reason such as "None" or "2019" stays as it was written.
    basis = read_result(files("basis.csv"), as_text=True).iloc[0]
    limits = {}
    if basis["advised"] == "True":
        rows = _table(files, "limits").dropna(subset="catch").to_dict("records")
        limits = {row["quantity"]: Limit(row["catch"], row["lower"], row["upper"]) for row in rows}
    year = int(float(basis["year"])) if basis["year"] else None
    low = float(basis["biomass"] or "nan") <= float(basis["bmin"] or "nan")
    method, reason, unit, headline = basis[["method", "reason", "unit", "headline"]]
    return Advice(method, reason, unit, year, headline, low, basis.get("formula", "plan"), limits)

"""The one result type of ACE, ASAP and CMSY++, which the advice chapter accepts."""

from collections.abc import Callable, Iterable
from dataclasses import dataclass
from typing import Literal, NamedTuple

import pandas as pd

__all__ = ["Assessment"]

Verdict = Literal["passed", "failed", "untested"]
TABLES = ("series", "estimates", "checks", "draws")
DRAWS = 1000


class Check(NamedTuple):
    """One diagnostic. ``subject`` says what it was applied to, where it is applied to several.

    A ``blocking`` check asks whether the estimates mean anything, and must pass before they feed
    advice. The others warn of a model that fits badly.
    """

    check: str
    verdict: Verdict
    value: float
    limit: float
    blocking: bool
    subject: str = ""


@dataclass(frozen=True, eq=False)
class Assessment:
    """What a fitted model says of a stock. Each table is also the result file of that name.

    Weights are in the unit of the stock's catch, and limits hold 95% of the probability.

    - ``series``: year, catch, biomass, f, b_over_bmsy and f_over_fmsy, and ssb, recruits and
      exploitable where the model has them. A column X may have limits in X_lower and X_upper.
      The status ratio of an age model is of spawning biomass.
    - ``estimates``: quantity, estimate, lower, upper. The quantities include msy, f_msy, b_msy,
      the last year's b_over_bmsy and f_over_fmsy, and next_biomass, which is the exploitable
      biomass at the start of the year after the last. Age models add ssb_msy and next_ssb.
      b_msy is of the same biomass as next_biomass. The Fmsy that applies to that biomass is
      f_msy_full in an age model, whose f_msy is on the scale of f, and f_msy_current in CMSY++.
    - ``checks``: the fields of `Check`.
    - ``draws``: joint draws of those quantities, a column for each.
    """

    method: str
    series: pd.DataFrame
    estimates: pd.DataFrame
    checks: pd.DataFrame
    draws: pd.DataFrame

    @classmethod
    def read(cls, method: str, table: Callable[[str], pd.DataFrame]) -> "Assessment":
        """Rebuild an assessment from a function that gives each result table by name."""
        series, estimates, checks, draws = map(table, TABLES)
        return cls(method, series, estimates, checks.fillna({"subject": ""}), draws)

    @property
    def tables(self) -> dict[str, pd.DataFrame]:
        return {name: getattr(self, name) for name in TABLES}

    @property
    def obstacles(self) -> list[Check]:
        """The blocking checks that did not pass."""
        return [c for c in self._checks() if c.blocking and c.verdict != "passed"]

    @property
    def warnings(self) -> list[Check]:
        """The other checks that failed."""
        return [c for c in self._checks() if not c.blocking and c.verdict == "failed"]

    @property
    def accepted(self) -> bool:
        return not self.obstacles

    @property
    def last_year(self) -> int:
        return int(self.series["year"].iloc[-1])

    def estimate(self, quantity: str) -> tuple[float, float, float]:
        """A quantity's estimate, lower limit and upper limit."""
        row = self.estimates.set_index("quantity").loc[quantity]
        return float(row["estimate"]), float(row["lower"]), float(row["upper"])

    def quadrants(self) -> dict[str, float]:
        """The probability of each quadrant of the Kobe plot in the last year; empty if unknown."""
        known = self.draws[["b_over_bmsy", "f_over_fmsy"]].dropna()
        if known.empty:
            return {}
        low, high = known["b_over_bmsy"] < 1, known["f_over_fmsy"] > 1
        return {
            "healthy": float((~low & ~high).mean()),
            "overfishing": float((~low & high).mean()),
            "overfished": float((low & ~high).mean()),
            "both": float((low & high).mean()),
        }

    def _checks(self) -> list[Check]:
        return [Check(*row) for row in self.checks[list(Check._fields)].itertuples(index=False)]


def checks_table(checks: Iterable[Check]) -> pd.DataFrame:
    return pd.DataFrame(list(checks), columns=list(Check._fields))


def judged(passed: bool) -> Verdict:
    return "passed" if passed else "failed"

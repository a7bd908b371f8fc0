"""A harvest rule applied to an assessment, or to stated values: limits, intervals and risks."""

import math
from collections.abc import Mapping, Sequence
from dataclasses import dataclass, replace
from functools import cached_property

import numpy as np
import pandas as pd

from sardina.management import outlook
from sardina.management.rules import Formula, Rule, buffer_from, limits
from sardina.models.assessment import DRAWS, Assessment
from sardina.models.catch_equation import baranov
from sardina.models.stock_recruit import Values

INPUTS = ["biomass", "f_msy", "b_msy"]
MULTIPLES = (0.5, 0.75, 1.25)


@dataclass(frozen=True, eq=False)
class Basis:
    """What a rule is applied to in the season ``year``: `INPUTS`, and joint draws of them.

    ``ages`` is an age model's at_age table, and ``m`` a stated natural mortality.
    """

    method: str
    year: int | None
    biomass: float
    f_msy: float
    b_msy: float
    draws: pd.DataFrame
    assessment: Assessment | None = None
    ages: pd.DataFrame | None = None
    m: float = math.nan

    @property
    def accepted(self) -> bool:
        """Whether the required checks passed. Stated values have none to fail."""
        return self.assessment is None or self.assessment.accepted

    @property
    def sigma(self) -> float:
        """The standard deviation of log LSE over the draws in which it is positive."""
        lse = self.draws["biomass"] * self.draws["f_msy"]
        return float(lse[lse > 0].map(math.log).astype(float).std())

    def interval(self, name: str) -> tuple[float, float]:
        return _interval(self.draws[name])

    def catch_at_f_msy(self, drawn: bool = False) -> Values:
        """What fishing at Fmsy would take, at the estimate or in each draw."""
        b, f = self.draws[INPUTS[:2]].to_numpy().T if drawn else (self.biomass, self.f_msy)
        if self.assessment is None:
            return baranov(b, f, self.m)
        if self.ages is None:
            return b * f  # CMSY++ defines F as catch over biomass
        return outlook.catch_at(self.ages, f) * (outlook.scales(self.assessment) if drawn else 1)


def assessed_basis(
    assessment: Assessment, ages: pd.DataFrame | None = None, formula: Formula = "plan"
) -> Basis:
    """The biomass that the formula takes, and the Fmsy that applies. Age models need ``ages``."""
    if (ages is None) != (assessment.method == "cmsy"):
        raise ValueError("An age model needs its at_age table, and CMSY++ has none.")
    names = ["next_biomass", "f_msy_current" if ages is None else "f_msy_full", "b_msy"]
    if formula == "spawning" and ages is not None:
        names = ["next_ssb", "f_msy_full", "ssb_msy"]
    biomass, f_msy, b_msy = (assessment.estimate(name)[0] for name in names)
    draws = assessment.draws[names].set_axis(INPUTS, axis=1).astype(float)
    if formula == "quota" and ages is not None:
        biomass = outlook.older_biomass(ages)
        draws["biomass"] = biomass * outlook.scales(assessment)
    year = assessment.last_year + 1
    return Basis(assessment.method, year, biomass, f_msy, b_msy, draws, assessment, ages)


def stated_basis(
    values: tuple[float, float, float],
    cvs: tuple[float, float] = (0.0, 0.0),
    m: float = math.nan,
    year: int | None = None,
    seed: int = 0,
) -> Basis:
    """``values`` are `INPUTS`, the medians of independent lognormals; no CV gives no draws."""
    sd = np.sqrt(np.log1p(np.square([*cvs, 0.0])))
    noise = np.random.default_rng(seed).standard_normal((20 * DRAWS if any(cvs) else 0, 3))
    draws = pd.DataFrame(np.array(values) * np.exp(sd * noise), columns=INPUTS)
    return Basis("stated", year, *values, draws, m=m)


def choose(bases: Mapping[str, Basis], eligible: Sequence[str]) -> Basis:
    """The first eligible basis that passed its checks, or else the first eligible one."""
    return next((bases[m] for m in eligible if bases[m].accepted), bases[eligible[0]])


@dataclass(frozen=True, eq=False)
class Advice:
    """Unless ``advised``, every catch in these tables is NaN. Intervals hold 95% of the draws."""

    basis: Basis
    rule: Rule
    reason: str
    advised: bool

    @property
    def bmin(self) -> float:
        return float(self.rule.threshold(self.basis.b_msy))

    @property
    def headline(self) -> tuple[float, float, float]:
        """The limit to fish by, and its interval."""
        catch, lower, upper = self.limits.iloc[-1, 1:]
        return catch, lower, upper

    @cached_property
    def limits(self) -> pd.DataFrame:
        b, rows = self.basis, []
        best = limits(self.rule, b.biomass, b.f_msy, b.b_msy)._asdict()
        drawn = limits(self.rule, *b.draws.to_numpy().T)._asdict()
        for name in self.rule.quantities:
            cells = (float(best[name]), *_interval(drawn[name]))
            rows.append((name, *(cells if self.advised else [math.nan] * 3)))
        return pd.DataFrame(rows, columns=["quantity", "catch", "lower", "upper"])

    def options(self, seed: int = 0) -> pd.DataFrame:
        """The risks of each catch from the whole stock; NaN where they cannot be computed."""
        catches = {"none": 0.0, **dict(self.limits[["quantity", "catch"]].to_numpy())}
        catches |= {f"times_{x}": x * self.headline[0] for x in MULTIPLES if self.headline[0] > 0}
        if self.rule.distribution < 1:
            catches["whole_stock"] = self.headline[0] / self.rule.distribution
        b = self.basis
        if b.assessment is not None:
            catches["last_catch"] = float(b.assessment.series["catch"].iloc[-1])
        catches["f_msy"] = float(b.catch_at_f_msy())
        lse = (b.draws["biomass"] * b.draws["f_msy"]).to_numpy()
        at_f_msy, bmin = b.catch_at_f_msy(drawn=True), self.rule.threshold(b.draws["b_msy"])
        rows = []
        for name, catch in catches.items():
            if self.advised and math.isfinite(catch):
                after = self._outcome(catch, seed)
                risks = (
                    catch - at_f_msy,
                    catch - lse,
                    np.asarray(bmin) - after.biomass,
                    after.short,
                )
                rows.append((name, catch, *map(_chance, risks)))
        risk = ["p_overfishing", "p_above_lse", "p_below_bmin", "p_not_taken"]
        table = pd.DataFrame(rows, columns=["option", "catch", *risk])
        if "LSE" not in self.rule.quantities:
            table["p_above_lse"] = math.nan
        return table.sort_values("catch", kind="stable", ignore_index=True)

    def history(self) -> pd.DataFrame:
        """Each past catch over the CBA that today's estimates give for that year.

        The ratio is infinite where something was caught under a CBA of zero. It is empty where
        there is no advice, no assessment or no CBA.
        """
        b = self.basis
        if not self.advised or b.assessment is None or "CBA" not in self.rule.quantities:
            return pd.DataFrame(columns=["year", "catch", "cba", "ratio"])
        series = b.assessment.series
        if b.ages is None:
            biomass = series["biomass"]
            f_msy = b.assessment.estimate("f_msy")[0] * np.minimum(1, 2 * series["b_over_bmsy"])
        else:
            biomass = series["ssb" if self.rule.formula == "spawning" else "exploitable"]
            f_msy = b.f_msy
        cba = limits(self.rule, biomass, f_msy, b.b_msy).CBA
        return series[["year", "catch"]].assign(cba=cba, ratio=series["catch"] / cba)

    def _outcome(self, catch: float, seed: int) -> outlook.Outcome:
        b = self.basis
        if b.assessment is None or b.draws.empty:
            return outlook.Outcome(*np.full((2, len(b.draws)), np.nan))
        if b.ages is None:
            return outlook.schaefer(b.assessment.draws, catch)
        return outlook.by_age(b.assessment, b.ages, catch, self.rule.formula, seed)


def advise(basis: Basis, rule: Rule, reason: str = "", p_star: float | None = None) -> Advice:
    """A basis that failed its checks needs a ``reason``. ``p_star`` replaces the rule's buffer."""
    known = bool(np.isfinite([basis.biomass, basis.f_msy, rule.threshold(basis.b_msy)]).all())
    if p_star is not None:
        if math.isfinite(basis.sigma):
            rule = replace(rule, buffer=buffer_from(p_star, basis.sigma))
        else:
            known = False
    return Advice(basis, rule, reason, known and (basis.accepted or bool(reason)))


def _interval(values: Values) -> tuple[float, float]:
    lower, upper = pd.Series(values, dtype=float).quantile([0.025, 0.975])
    return float(lower), float(upper)


def _chance(excess: Values) -> float:
    """The share of the known values that are above zero."""
    return float((pd.Series(excess, dtype=float).dropna() > 0).mean())

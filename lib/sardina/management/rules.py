"""Harvest rules: from a biomass and Fmsy to catch limits, on floats or arrays.

Biomass, BMIN and catches share one unit. An unknown (NaN) input gives unknown limits.
"""

from dataclasses import dataclass
from statistics import NormalDist
from typing import Literal, NamedTuple

import numpy as np

from sardina.models.stock_recruit import Values

__all__ = ["Rule", "limits"]

Formula = Literal["plan", "spawning", "quota"]
Fraction = Literal["exponential", "proportional"] | float

US_CUTOFF = 150_000.0  # tonnes
US_BOUNDS = (0.05, 0.15)
US_SHARE, CANADA_SHARE, CANADA_FRACTION = 0.87, 0.10, 0.15
# Of T², T and 1, in Galindo Cortes (2011), equation 4. They are rounded too far to be used.
PRINTED_COEFFICIENTS = (0.249, -8.19, 67.46)


class Limits(NamedTuple):
    """Overfishing limit, acceptable catch, annual limit, reference catch and annual target.

    A limit that the rule does not define is NaN.
    """

    LSE: Values
    CBA: Values
    LCA: Values
    CR: Values
    CAO: Values


@dataclass(frozen=True)
class Rule:
    """A harvest rule.

    The ``formula`` is Mexico's management ``plan``; Ensenada's, which sets only a CBA from
    ``spawning`` biomass; or the US and Canadian ``quota``, given as CR, of which a country takes
    its ``distribution``. BMIN is ``bmin``, or ``bmin_share`` of Bmsy. FRACCION is 1 − exp(−Fmsy),
    ``proportion`` times Fmsy, or a number. LCA is ``lca_share`` of CBA, and at most ``lca_cap``.
    """

    bmin: float = 0.0
    bmin_share: float | None = None
    buffer: float = 1.0
    fraction: Fraction = "exponential"
    proportion: float = 0.8
    active: bool = True
    lca_share: float = 1.0
    lca_cap: float | None = None
    formula: Formula = "plan"
    distribution: float = 1.0

    def __post_init__(self) -> None:
        shares = [self.buffer, self.proportion, self.lca_share, self.distribution]
        if not isinstance(self.fraction, str):
            shares.append(self.fraction)
        elif self.fraction not in ("exponential", "proportional"):
            raise ValueError("fraction must be 'exponential', 'proportional' or a number")
        if not all(0 <= share <= 1 for share in shares):
            raise ValueError("buffer, fraction, proportion, lca_share and distribution are 0 to 1")
        if not all(x >= 0 for x in (self.bmin, self.bmin_share or 0, self.lca_cap or 0)):
            raise ValueError("bmin, bmin_share and lca_cap cannot be negative")
        if self.bmin and self.bmin_share is not None:
            raise ValueError("give bmin or bmin_share, not both")

    @property
    def quantities(self) -> tuple[str, ...]:
        """The limits that the rule defines. The last is the one to fish by."""
        if self.formula == "plan":
            return Limits._fields if self.active else Limits._fields[:-1]
        return ("CBA",) if self.formula == "spawning" else ("CR",)

    @property
    def headline(self) -> str:
        return self.quantities[-1]

    def threshold(self, b_msy: Values = np.nan) -> Values:
        """BMIN."""
        return self.bmin if self.bmin_share is None else self.bmin_share * b_msy

    def rate(self, f_msy: Values) -> Values:
        """FRACCION."""
        if isinstance(self.fraction, str):
            return -np.expm1(-f_msy) if self.fraction == "exponential" else self.proportion * f_msy
        return self.fraction


def limits(rule: Rule, biomass: Values, f_msy: Values, b_msy: Values = np.nan) -> Limits:
    """The rule's limits. ``b_msy`` is needed only where BMIN is a share of it."""
    if np.any(np.less(biomass, 0)) or np.any(np.less(f_msy, 0)) or np.any(np.less(b_msy, 0)):
        raise ValueError("biomass, f_msy and b_msy cannot be negative")
    above = np.maximum(biomass - rule.threshold(b_msy), 0) * rule.rate(f_msy) * rule.distribution
    absent = above * np.nan
    if rule.formula == "spawning":
        return Limits(absent, above, absent, absent, absent)
    if rule.formula == "quota":
        return Limits(absent, absent, absent, above, absent)
    lse = biomass * f_msy
    cba = rule.buffer * lse
    lca = np.minimum(rule.lca_share * cba, np.inf if rule.lca_cap is None else rule.lca_cap)
    cr = np.minimum(above, cba)
    return Limits(lse, cba, lca, cr, np.minimum(cr, lca) if rule.active else absent)


def advised_catch(rule: Rule, biomass: Values, f_msy: Values, b_msy: Values = np.nan) -> Values:
    """The limit to fish by: CAO, CR where there is none, or Ensenada's CBA."""
    return limits(rule, biomass, f_msy, b_msy)[Limits._fields.index(rule.headline)]


def ensenada_rule(ssb_min: float) -> Rule:
    """CBA = (SSB − SSBmin)·(1 − exp(−Fmsy)). Give `limits` the spawning biomass."""
    return Rule(bmin=ssb_min, formula="spawning")


def us_rule(
    fraction: float = US_BOUNDS[1], cutoff: float = US_CUTOFF, distribution: float = US_SHARE
) -> Rule:
    """(B − cutoff)·fraction·distribution, with B the biomass of ages 1 and older."""
    return Rule(bmin=cutoff, fraction=fraction, formula="quota", distribution=distribution)


def canadian_rule(cutoff: float = US_CUTOFF) -> Rule:
    return us_rule(CANADA_FRACTION, cutoff, CANADA_SHARE)


def temperature_fraction(
    temperature: Values,
    coefficients: tuple[float, float, float],
    bounds: tuple[float, float] = US_BOUNDS,
) -> Values:
    """The US fraction: a·T² + b·T + c at T °C, held within ``bounds``."""
    a, b, c = coefficients
    return np.clip((a * temperature + b) * temperature + c, *bounds)


def printed_error(temperature: float) -> float:
    """How far rounding in `PRINTED_COEFFICIENTS` can move the polynomial."""
    return 0.0005 * temperature**2 + 0.005 * abs(temperature) + 0.005


def buffer_from(p_star: float, sigma: float) -> float:
    """The buffer at which CBA exceeds a lognormal LSE, of log SD ``sigma``, with chance P*."""
    if not (0 < p_star <= 0.5 and sigma >= 0):
        raise ValueError("p_star must be above 0 and at most 0.5, and sigma at least 0")
    return float(np.exp(sigma * NormalDist().inv_cdf(p_star)))

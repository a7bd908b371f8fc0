"""A fishery and the ways to manage it.

Numbers are single fish, weights are tonnes per fish, biomass and catch are tonnes, and money is in
one currency. Effort is in whatever unit catchability and costs are given for.
"""

from dataclasses import dataclass, replace
from typing import Literal, get_args

import numpy as np

from sardina.models.per_recruit import Biology, per_recruit
from sardina.models.stock_recruit import CURVES, Curve, Values

__all__ = ["Catchability", "Economics", "Fishery", "Recruitment", "Start", "Strategy"]

Variant = Literal["published", "conserving"]
Kind = Literal["open_access", "fixed_effort", "fixed_quota", "harvest_rate"]

# Where each parameter lives: the part of a fishery, and its field there.
_FIELDS = {
    "q": ("catchability", "q"),
    "q_a": ("catchability", "a"),
    "q_b": ("catchability", "b"),
    **{name: ("recruitment", name) for name in ("alpha", "beta", "delta", "sigma", "rho")},
    **{
        name: ("economics", name)
        for name in (
            "price",
            "bycatch",
            "bycatch_price",
            "cost",
            "fixed_cost",
            "vessel_cost",
            "discount_rate",
            "fleet_response",
        )
    },
    "start_effort": ("start", "effort"),
}
PARAMETERS = ("m", *_FIELDS, "start_biomass")
"""The scalars that may differ between draws, or be calibrated.

`m` is the mean of M over ages and `start_biomass` the first year's biomass: each scales its
schedule at age. `q_a` and `q_b` are `Catchability.a` and `.b`, and `start_effort` is
`Start.effort`. The rest are the fields of that name in `Catchability`, `Recruitment` and
`Economics`, in their units.
"""
_RANGES = {"q_b": (-2, 2), "delta": (-np.inf, np.inf), "rho": (-1, 1), "sigma": (0, 10)}
_POSITIVE = ("m", "q", "q_a")


def parameter_range(name: str) -> tuple[float, float]:
    """The least and the greatest value of a parameter. `m`, `q` and `q_a` exclude the least."""
    if name not in PARAMETERS:
        raise ValueError(f"Unknown parameter {name!r}; use one of {', '.join(PARAMETERS)}.")
    return _RANGES.get(name, (0, np.inf))


def check_parameter(name: str, values: Values) -> None:
    """Raise ValueError unless every value is one that the parameter can take."""
    (low, high), values = parameter_range(name), np.asarray(values, dtype=float)
    good = np.isfinite(values) & (values >= low) & (values <= high)
    rule = f"from {low} to {high}" if high < np.inf else "zero or more" if low == 0 else "finite"
    if name in _POSITIVE:
        good, rule = good & (values > 0), "above zero"
    if not good.all():
        raise ValueError(f"{name} must be {rule}, not {values[~good].flat[0]:g}.")


@dataclass(frozen=True)
class Recruitment:
    """Next year's recruits: curve(S)·exp(δ·environment + ε), from this year's S and environment.

    `constant` gives α whatever S is. α and β are for spawners in `ssb_unit` tonnes and recruits in
    `recruit_unit` fish. ε has standard deviation σ and lag-one autocorrelation ρ. The curve is the
    median of recruitment, or its mean with `bias_correction`.
    """

    curve: Curve | Literal["constant"]
    alpha: float
    beta: float = 0.0
    delta: float = 0.0
    sigma: float = 0.0
    rho: float = 0.0
    bias_correction: bool = False
    ssb_unit: float = 1.0
    recruit_unit: float = 1.0


@dataclass(frozen=True)
class Catchability:
    """F per unit of effort: `q`, or a·N^b where `a` is given. N is all fish, and at least one."""

    q: float
    a: float | None = None
    b: float = 0.0


@dataclass(frozen=True)
class Economics:
    """Profit = price·catch + (bycatch·bycatch_price − cost)·effort − fixed and vessel costs.

    `bycatch` (tonnes) and `cost` are per unit of effort. `fixed_cost` is per year for the fleet,
    and `vessel_cost` per year for each of effort/`effort_per_vessel` vessels. Under open access,
    effort changes by `fleet_response`·profit a year (Smith 1969), down to zero at most. The first
    year's profit is discounted by `first_discounted_year` years.
    """

    price: float
    cost: float
    discount_rate: float = 0.0
    fleet_response: float = 0.0
    bycatch: float = 0.0
    bycatch_price: float = 0.0
    fixed_cost: float = 0.0
    vessel_cost: float = 0.0
    effort_per_vessel: float = 1.0
    first_discounted_year: int = 0


@dataclass(frozen=True, eq=False)
class Start:
    """The first year's numbers at age, recruits included, and its effort under open access."""

    numbers: Values
    effort: float

    @classmethod
    def steady(cls, biology: Biology, biomass: float, effort: float, f: float = 0.0) -> "Start":
        """`biomass` tonnes with the age structure that a steady `f` leaves."""
        one = per_recruit(biology, f)
        return cls(one.numbers * biomass / one.biomass, effort)


@dataclass(frozen=True, eq=False)
class Fishery:
    """Everything but the strategy and the environment.

    In `conserving`, one F gives both catch and survival. In `published` (Galindo 2011), the catch
    is taken with a·N^b while the stock is depleted with `q`. Without `a` the two are the same.
    A fleet that chases a quota or a harvest rate stops at a fully selected F of `max_f`.
    """

    biology: Biology
    recruitment: Recruitment
    catchability: Catchability
    economics: Economics
    start: Start
    variant: Variant = "conserving"
    max_f: float = 5.0

    def __post_init__(self) -> None:
        r, numbers = self.recruitment, np.asarray(self.start.numbers, dtype=float)
        if self.variant not in get_args(Variant):
            raise ValueError(f"Unknown variant {self.variant!r}; use one of {get_args(Variant)}.")
        if r.curve not in ("constant", *CURVES):
            raise ValueError(f"Unknown curve {r.curve!r}; use one of {['constant', *CURVES]}.")
        if numbers.shape != self.biology.weight.shape or not (numbers >= 0).all():
            raise ValueError("The start needs a number of fish, zero or more, for each age.")
        sizes = self.max_f, r.ssb_unit, r.recruit_unit, self.economics.effort_per_vessel
        if not all(0 < size < np.inf for size in sizes):
            raise ValueError("max_f, effort_per_vessel and recruitment's units must be above zero.")
        for name, value in self.values().items():
            check_parameter(name, value)

    def values(self) -> dict[str, float]:
        """Each of `PARAMETERS` that this fishery has: `q_a` and `q_b` need density dependence."""
        values = {name: getattr(getattr(self, part), key) for name, (part, key) in _FIELDS.items()}
        if self.catchability.a is None:
            del values["q_a"], values["q_b"]
        biomass = self.biology.weight @ self.start.numbers
        return {"m": float(self.biology.m.mean()), **values, "start_biomass": float(biomass)}

    def with_values(self, **values: float) -> "Fishery":
        """A copy with some of `PARAMETERS` changed. The starting age structure stays."""
        parts = {name: getattr(self, name) for name, _ in _FIELDS.values()}
        for name, value in values.items():
            self.check(name, value)
            if name == "m":
                m = self.biology.m
                parts["biology"] = replace(self.biology, m=m * (value / m.mean()))
            elif name == "start_biomass":
                numbers = np.multiply(self.start.numbers, value / (self.values()[name] or 1))
                parts["start"] = replace(parts["start"], numbers=numbers)
            else:
                part, key = _FIELDS[name]
                parts[part] = replace(parts[part], **{key: value})
        return replace(self, **parts)

    def check(self, name: str, values: Values) -> None:
        """Raise ValueError unless this fishery can take these values of a parameter."""
        check_parameter(name, values)
        if name not in self.values():
            raise ValueError(f"{name} needs a catchability that depends on density.")
        if name == "start_biomass" and not self.values()[name] and np.any(values):
            raise ValueError("start_biomass cannot scale a start that has no fish.")


@dataclass(frozen=True)
class Strategy:
    """`value` is the effort, the quota in tonnes, or the share of each year's starting biomass to
    catch: one number, or a tuple with one for each year. Open access has none."""

    kind: Kind
    value: float | tuple[float, ...] = 0.0

    def __post_init__(self) -> None:
        if self.kind not in get_args(Kind):
            raise ValueError(f"Unknown strategy {self.kind!r}; use one of {get_args(Kind)}.")
        values = np.asarray(self.value, dtype=float)
        if not (np.isfinite(values) & (values >= 0)).all():
            raise ValueError(f"The value of {self.kind} must be zero or more.")
        if self.kind == "harvest_rate" and (values > 1).any():
            raise ValueError("A harvest rate is a share of the biomass, from 0 to 1.")

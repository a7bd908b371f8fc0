"""Reference points under the last year's biology and fishing pattern, defined as in ASAP."""

from functools import cached_property

import numpy as np

from sardina.models.age.population import Array, Population
from sardina.models.per_recruit import Biology, Point, best_f, f_01, f_max, first_fall, per_recruit
from sardina.models.stock_recruit import Values


class Reference:
    """A multiplier is the directed fleets' F of landings on the most selected age."""

    def __init__(self, population: Population) -> None:
        self.population = p = population
        s, top = p.schedules, p.landed.max()
        self.landed, self.discarded = p.landed / top, p.discarded / top
        fishing = self.landed + self.discarded
        self._ones = np.ones_like(fishing)
        self.biology = Biology(
            weight=s.weight[-1],
            m=s.m[-1] + p.bycatch,
            maturity=s.fecundity[-1],
            spawn_weight=1.0,
            selectivity=fishing,
            catch_weight=s.catch_weight[-1] * self.landed / np.maximum(fishing, 1e-300),
            plus_group=s.plus_group,
            first_age=p.first_age,
            spawn_time=s.spawn_time,
        )

    @cached_property
    def msy(self) -> Point:
        return best_f(self.equilibrium_catch, 3.0)

    @cached_property
    def multipliers(self) -> dict[str, Point]:
        return {
            "f_msy": self.msy,
            "f_01": f_01(self.biology, 5.0),
            "f_max": f_max(self.biology, 10.0),
            "f_30": self.spr(0.3),
            "f_40": self.spr(0.4),
        }

    @cached_property
    def unfished_per_recruit(self) -> float:
        """Spawning biomass per recruit, without bycatch either."""
        b, m = self.biology, self.population.schedules.m[-1]
        alone = Biology(1.0 * self._ones, m, b.maturity, 1.0, b.plus_group, 0, b.spawn_time)
        return float(per_recruit(alone, 0.0).ssb)

    @property
    def current(self) -> float:
        p = self.population
        return float((p.f[-1] - p.bycatch - p.discarded).max())

    def spr(self, share: float) -> Point:
        """The multiplier that leaves a share of the unfished spawning biomass per recruit."""
        target = share * self.unfished_per_recruit
        return first_fall(lambda x: per_recruit(self.biology, x).ssb - target, 5.0)

    def equilibrium_catch(self, multiplier: Values) -> Values:
        each = per_recruit(self.biology, multiplier)
        return each.catch * self.population.recruitment.equilibrium(each.ssb) / each.ssb

    def f_at_age(self, multiplier: float) -> Array:
        return self.population.bycatch + multiplier * self.biology.selectivity

    def reported(self, multiplier: float) -> float:
        """A multiplier on the scale of the yearly F.

        As in ASAP, a weighted mean counts one year's survival into each age, not survivorship.
        """
        s, f = self.population.schedules, self.f_at_age(multiplier)
        survival = np.exp(-f - s.m[-1])
        numbers = np.r_[1, survival[:-1]]
        numbers[-1] /= 1 - survival[-1] * s.plus_group
        weights = (self._ones, numbers, numbers * s.weight[-1])[s.f_weighting]
        ages = slice(s.f_ages[0], s.f_ages[1] + 1)
        return float(f[ages] @ weights[ages] / weights[ages].sum())

    @cached_property
    def quantities(self) -> dict[str, float]:
        """Status, and what advice needs. Ratios are NaN where no F gives a lasting catch.

        ``f_msy_full`` is the multiplier, which applies to the exploitable biomass of ``b_msy`` and
        ``next_biomass``. ``next_ssb`` is as if the last year's F went on.
        """
        p, s, x = self.population, self.population.schedules, self.msy.f
        each = per_recruit(self.biology, x)
        ssb = float(p.recruitment.equilibrium(each.ssb))
        exploitable = self.landed * s.catch_weight[-1]
        spawning = s.fecundity[-1] * np.exp(-s.spawn_time * (p.f[-1] + s.m[-1]))
        found = x > 0 and ssb > 0
        return {
            "msy": float(each.catch * ssb / each.ssb),
            "f_msy": self.reported(x),
            "f_msy_full": x,
            "ssb_msy": ssb,
            "b_msy": float(each.numbers @ exploitable * ssb / each.ssb),
            "b_over_bmsy": float(p.series["ssb"][-1] / ssb) if found else np.nan,
            "f_over_fmsy": self.current / x if found else np.nan,
            "next_biomass": float(p.next_numbers @ exploitable),
            "next_ssb": float(p.next_numbers @ spawning),
        }

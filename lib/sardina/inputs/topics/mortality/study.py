"""The life history that a stock describes, as the gnomonic model takes it."""

from dataclasses import dataclass, replace

from sardina.inputs.errors import Problem
from sardina.inputs.stock import Stock
from sardina.inputs.topics.mortality.section import Mortality
from sardina.language import tr
from sardina.models.distributions import Distribution
from sardina.models.gnomonic import YEAR, Life, solve


@dataclass(frozen=True)
class Study:
    """``life`` is the base case, and ``lives`` the same for every egg duration, its own included.

    ``ages`` are the whole years for which M is reported, and ``adults`` the last stages' count.
    """

    stock: Stock
    settings: Mortality
    names: tuple[str, ...]
    life: Life
    lives: tuple[Life, ...]
    fecundity: Distribution | None
    egg_days: Distribution | None
    ages: tuple[int, ...]
    adults: int


def read_study(stock: Stock) -> Study:
    """The model's arguments from the stock's ``mortality`` section."""
    given = stock.section(Mortality)
    names, egg = given.names, given.egg_duration.value
    known = {names.index(name) + 1: days.value for name, days in given.known_durations.items()}
    life = Life(len(names), egg, given.longevity.value, given.fecundity.value, known)
    others = given.other_egg_durations.value if given.other_egg_durations else ()
    oldest = getattr(getattr(stock.file, "biology", None), "last_age", None) or 0
    eggs, days = given.fecundity_uncertainty, given.egg_duration_uncertainty
    return Study(
        stock=stock,
        settings=given,
        names=names,
        life=life,
        lives=tuple(replace(life, egg_days=d) for d in sorted({egg, *others})),
        fecundity=eggs.build() if eggs else None,
        egg_days=days.build() if days else None,
        ages=tuple(range(max(int(life.longevity_days / YEAR + 1e-9), oldest) + 1)),
        adults=given.adult_stages or min(3, len(names) - 1),
    )


def rising_stages(study: Study) -> list[str]:
    """The stages that are shorter than the one before, so that M rises on entering them."""
    days = solve(study.life).duration
    return [name for i, name in enumerate(study.names) if i and days[i] < days[i - 1] * (1 - 1e-9)]


def check(stock: Stock) -> list[Problem]:
    """Warn where mortality does not fall with age, which the method takes for granted."""
    if not (names := rising_stages(read_study(stock))):
        return []
    fault = tr("Mortality rises on entering these stages: {names}.", names=", ".join(names))
    mend = tr("Check the known durations, or use fewer stages.")
    return [stock.problem("mortality", fault, mend)]

"""The reader's words for variants, strategies and states of nature."""

from sardina.inputs.topics.bioeconomics import Study
from sardina.language import mark, tr
from sardina.report.numbers import exact, number

_WORDS = {
    "conserving": mark("Conserving"),
    "published": mark("Published"),
    "open_access": mark("Open access"),
    "base": mark("Base case"),
    "natural_mortality": mark("Natural mortality"),
    "price": mark("Price"),
    "environment": mark("Environment"),
    "recruitment": mark("Recruitment"),
    "normal": mark("Normal"),
    "warm": mark("Warm"),
    "cold": mark("Cold"),
    "warm_cold": mark("Warm, then cold"),
    "el_nino": mark("El Niño"),
    "la_nina": mark("La Niña"),
    "cycle": mark("El Niño, then La Niña"),
    "constant": mark("Constant"),
    "density_independent": mark("Density-independent"),
    "ricker": mark("Ricker"),
    "beverton_holt": mark("Beverton-Holt"),
    "msy": mark("Maximum sustainable yield"),
    "mey": mark("Maximum economic yield"),
    "catch": mark("Catch"),
    "effort": mark("Effort"),
    "q": mark("Catchability q"),
    "q_a": mark("Catchability a"),
    "q_b": mark("Catchability b"),
    "m": mark("Natural mortality"),
    "alpha": mark("Recruitment α"),
    "fleet_response": mark("Fleet response"),
    "cost": mark("Cost of effort"),
    "start_biomass": mark("Starting biomass"),
}


def word(name: str) -> str:
    """One identifier. A name that the user chose is kept."""
    return tr(_WORDS[name]) if name in _WORDS else name


def variant_name(variant: str) -> str:
    """A variant's name in full, for captions and prose."""
    return tr("Published variant") if variant == "published" else tr("Conserving variant")


def strategy_label(name: str, effort_unit: str = "trips") -> str:
    """A label such as '3,900 trips' for ``effort_3900``. Any other name is kept."""
    kind, level = _split(name)
    if level is not None and kind == "effort":
        return tr("{effort} {unit}", effort=exact(level), unit=tr(effort_unit))
    if level is not None and kind == "quota":
        return tr("Quota of {tonnes} t", tonnes=exact(level))
    if level is not None and kind == "harvest_rate":
        return tr("Catch {share}% of biomass", share=exact(100 * level))
    return word(name)


def strategy_labels(study: Study) -> dict[str, str]:
    """The label of each of the study's strategies."""
    return {name: strategy_label(name, study.settings.effort_unit) for name in study.strategies}


def state_label(name: str) -> str:
    """A label such as 'M = 0.4' for ``m_0.4``."""
    kind, level = _split(name)
    if level is not None and kind == "m":
        return tr("M = {m}", m=exact(level))
    if level is not None and kind == "price":
        return tr("{price} USD/t", price=exact(level))
    return " + ".join(map(word, name.split("+")))


def labels(study: Study) -> dict[str, str]:
    """Every identifier of the chapter's tables."""
    states = {s.name: state_label(s.name) for family in study.states.values() for s in family}
    points = {
        f"{variant}_{point}": f"{word(point)}: {word(variant)}"
        for variant in study.fisheries
        for point in ("msy", "mey")
    }
    return {name: word(name) for name in _WORDS} | states | points | strategy_labels(study)


def dollars(amount: float) -> str:
    """An amount of money, to three digits."""
    if abs(amount) >= 1e6:
        return tr("{amount} million USD", amount=number(amount / 1e6))
    return tr("{amount} USD", amount=number(float(f"{amount:.3g}")))


def whole(x: float) -> str:
    """A size in a table, without the round-off left by a search."""
    return number(x if abs(x) >= 10 else round(x, 1), 2)


def _split(name: str) -> tuple[str, float | None]:
    kind, _, level = name.rpartition("_")
    return (kind, float(level)) if level[:1].isdigit() and _is_number(level) else (name, None)


def _is_number(text: str) -> bool:
    try:
        float(text)
    except ValueError:
        return False
    return True

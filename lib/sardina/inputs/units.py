"""The units that Sardina can convert between."""

import re
import unicodedata

DAYS_PER_YEAR = 365.0

_FAMILIES: tuple[dict[str, float], ...] = (
    {"t": 1, "tonnes": 1, "thousand t": 1e3, "short tons": 0.90718474, "kg": 1e-3, "g": 1e-6},
    {"fish": 1, "thousands": 1e3, "millions": 1e6, "billions": 1e9},
    {"cm": 1, "mm": 0.1, "m": 100},
    {"year": 1, "years": 1, "months": 1 / 12, "days": 1 / DAYS_PER_YEAR},
    {"1/year": 1, "1/month": 12, "1/day": DAYS_PER_YEAR},
    {"1": 1, "%": 0.01},
)

_TONNES = r"(t|tm|tn|ton|tonnes?|toneladas?( metricas)?|metric tons?)"
_FISH = r"(fish|individuals|numbers?|peces|ind|individuos|organismos|ejemplares|numeros?)"
_OF_FISH = rf"(( of| de)? {_FISH})?"
# English "tons" may be short or metric, and a Spanish "billón" is a million millions: both are out.
_SPELLINGS = {
    "t": _TONNES,
    "thousand t": rf"kt|(thousands?( of)?|miles de|mil|x? ?1000|'?000|10\^?3) {_TONNES}",
    "short tons": r"short tons?|toneladas cortas",
    "kg": r"kgs?|kilos|kilogram(o|me)?s?",
    "g": r"gr?|gram(o|me)?s?",
    "fish": rf"(numero de )?{_FISH}",
    "thousands": rf"(thousands?|miles|millares){_OF_FISH}",
    "millions": rf"(millions?|millones){_OF_FISH}",
    "billions": rf"(billions?|miles de millones){_OF_FISH}",
    "cm": r"cm|centimet(ro|re|er)s",
    "mm": r"mm|milimetros|millimet(re|er)s",
    "year": r"anos?|yr",
    "months": r"mes(es)?|month",
    "days": r"dias?|day",
    "1/year": r"(1 ?/ ?|per |por )(ano|year|yr)|(ano|year|yr)\^?[-−]1",
    "1/month": r"(1 ?/ ?|per |por )(mes|month)",
    "1/day": r"(1 ?/ ?|per |por )(dia|day)|(dia|day)\^?[-−]1",
    "trips": r"trips|viajes",
}


def known_unit(typed: str) -> str | None:
    """Our name for a unit in English or Spanish, such as "t" for "Toneladas"."""
    if any(typed in family for family in _FAMILIES):
        return typed
    letters = unicodedata.normalize("NFKD", typed).casefold()
    plain = " ".join("".join(c for c in letters if not unicodedata.combining(c)).split())
    plain = re.sub(r"^(en|in) |\.$", "", plain)
    return next((name for name, forms in _SPELLINGS.items() if re.fullmatch(forms, plain)), None)


def standard(typed: str) -> str:
    """Our name for a unit, or else what was typed."""
    return known_unit(typed) or typed


def convertible_to(unit: str) -> dict[str, float]:
    """Each unit of the same kind as ``unit``, with the factor that turns it into ``unit``."""
    for family in _FAMILIES:
        if unit in family:
            return {name: size / family[unit] for name, size in family.items()}
    return {unit: 1.0}

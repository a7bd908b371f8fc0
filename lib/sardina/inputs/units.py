"""The units that Sardina can convert between."""

DAYS_PER_YEAR = 365.0

_FAMILIES: tuple[dict[str, float], ...] = (
    {"t": 1, "tonnes": 1, "thousand t": 1e3, "short tons": 0.90718474, "kg": 1e-3, "g": 1e-6},
    {"fish": 1, "thousands": 1e3, "millions": 1e6, "billions": 1e9},
    {"cm": 1, "mm": 0.1, "m": 100},
    {"year": 1, "years": 1, "months": 1 / 12, "days": 1 / DAYS_PER_YEAR},
    {"1/year": 1, "1/month": 12, "1/day": DAYS_PER_YEAR},
    {"1": 1, "%": 0.01},
)


def convertible_to(unit: str) -> dict[str, float]:
    """Each unit of the same kind as ``unit``, with the factor that turns it into ``unit``."""
    for family in _FAMILIES:
        if unit in family:
            return {name: size / family[unit] for name, size in family.items()}
    return {unit: 1.0}

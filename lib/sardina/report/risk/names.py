"""The words for the chapter's identifiers."""

from textwrap import fill

from sardina.inputs.topics.risk import RiskStudy
from sardina.language import tr
from sardina.management.risk.monte_carlo import NOISE, Point
from sardina.report import bioeconomics
from sardina.report.numbers import number


def labels(study: RiskStudy) -> dict[str, str]:
    """Strategies, variants, parameters, outcomes and indicators."""
    words = bioeconomics.labels(study.base) | {
        "beta": tr("Recruitment β"),
        "delta": tr("Recruitment δ"),
        "sigma": tr("Recruitment σ"),
        "rho": tr("Recruitment ρ"),
        "bycatch": tr("By-catch"),
        "bycatch_price": tr("By-catch price"),
        "fixed_cost": tr("Fixed cost"),
        "vessel_cost": tr("Vessel cost"),
        "discount_rate": tr("Discount rate"),
        "start_effort": tr("Starting effort"),
        NOISE: tr("Recruitment noise"),
    }
    return words | _outcomes() | {point.indicator: event(point) for point in study.points}


def event(point: Point) -> str:
    """Crossing a limit or reaching a target, such as 'Final catch ≤ 100,000 t (limit)'."""
    if point.outcome not in ("npv", "final_profit"):
        amount = f"{number(point.value)} t"
    elif abs(point.value) >= 1e6 and point.value % 1e4 == 0:
        amount = tr("{value:g} million USD", value=point.value / 1e6)
    else:
        amount = f"{number(point.value)} USD"
    values = {"outcome": _outcomes()[point.outcome], "amount": amount}
    if point.kind == "limit":
        return tr("{outcome} ≤ {amount} (limit)", **values)
    return tr("{outcome} ≥ {amount} (target)", **values)


def wrapped(label: str) -> str:
    """A label on lines that fit a small panel."""
    return fill(label, 14, break_long_words=False)


def _outcomes() -> dict[str, str]:
    return {
        "biomass": tr("Final biomass"),
        "lowest_biomass": tr("Lowest biomass"),
        "catch": tr("Final catch"),
        "npv": tr("NPV"),
        "final_profit": tr("Final discounted profit"),
    }

"""The chances of crossing each limit and reaching each target."""

from collections.abc import Mapping

import pandas as pd

from sardina.inputs.topics.risk import RiskStudy
from sardina.language import tr
from sardina.management.risk.monte_carlo import Point, Risk
from sardina.management.risk.probability import Chance
from sardina.report.bioeconomics.names import variant_name
from sardina.report.blocks import Prose, Table
from sardina.report.numbers import listing, number, percent
from sardina.report.risk.names import event, labels

Risks = Mapping[str, Risk]


def short_answer(study: RiskStudy, risks: Risks) -> Prose:
    """The range of each limit's risk over the strategies, or each target's if there is no limit."""
    risk, chosen = risks[study.lead], _foremost(study)
    assumed = any(stated.assumed for stated in study.uncertain.values())
    return Prose(
        " ".join(_spread(study, risk, point) for point in chosen),
        _variants(study, risks, chosen[0]),
        tr("These chances rest on assumed distributions, not on estimated ones.") * assumed,
        kind="answer",
    )


def probabilities(study: RiskStudy, risks: Risks) -> list[Table | Prose]:
    """One table of every chance, with the variants side by side, and what it means."""
    data = pd.concat(_frame(study, risk).assign(variant=v) for v, risk in risks.items())
    words, lead = labels(study), risks[study.lead]
    shown = pd.DataFrame(
        {"event": "" if k else event(point), "variant": variant}
        | {i: _cell(risk.chances[name, point.indicator]) for i, name in enumerate(study.strategies)}
        for point in study.points
        for k, (variant, risk) in enumerate(risks.items())
    )
    columns = {"event": tr("Event"), **({"variant": tr("Variant")} if len(risks) > 1 else {})}
    caption = tr(
        "The chance of each event in {n} draws. The Monte Carlo error is at most {error} "
        "percentage points (95% limits). An event seen in no draw may still have a chance of up to "
        "{bound}%, and one seen in all may fail as often.",
        n=f"{lead.draws:,}",
        error=number(100 * data["error"].max(), 2),
        bound=number(100 * Chance(0, lead.draws).error, 2),
    )
    headings = columns | {i: words[name] for i, name in enumerate(study.strategies)}
    table = Table("probabilities", data, caption, headings, words, shown=shown)
    others = [point for point in study.points if point not in _foremost(study)]
    return [table, Prose(*(_spread(study, lead, point) for point in others))]


def shortfalls(study: RiskStudy, risks: Risks) -> Prose:
    """A caution for each quota that some draws cannot take."""
    words = labels(study)
    lines = [
        tr(
            "{variant}, {strategy}: in {share} of the draws the fleet cannot take the catch in "
            "at least one year. Those draws count with the catch that it can take.",
            strategy=words[name],
            variant=variant_name(variant),
            share=percent(chance.probability, 1),
        )
        for variant, risk in risks.items()
        for name, chance in risk.shortfalls.items()
        if chance.events
    ]
    return Prose(*lines, kind="caution")


def alone_frame(study: RiskStudy, alone: Mapping[tuple[str, str], Risk]) -> pd.DataFrame:
    """The chances with one uncertain parameter at a time."""
    frames = [_frame(study, r).assign(variant=v, parameter=p) for (v, p), r in alone.items()]
    return pd.concat(frames) if frames else pd.DataFrame(columns=["variant", "parameter"])


def _foremost(study: RiskStudy) -> list[Point]:
    """The points that the short answer speaks of."""
    limits = [p for p in study.points if p.kind == "limit"]
    return [p for p in limits if p.outcome in ("biomass", "npv")] or limits or list(study.points)


def _frame(study: RiskStudy, risk: Risk) -> pd.DataFrame:
    values = {point.indicator: point.value for point in study.points}
    rows = [
        (strategy, indicator, c.probability, c.error, *c.interval, values[indicator], c.draws)
        for (strategy, indicator), c in risk.chances.items()
    ]
    columns = ["strategy", "indicator", "probability", "error", "lower", "upper", "point", "draws"]
    return pd.DataFrame(rows, columns=columns)


def _cell(chance: Chance) -> str:
    if chance.events in (0, chance.draws):
        return tr("all draws") if chance.events else tr("no draw")
    return percent(chance.probability, 1)


def _rough(chance: Chance) -> str:
    """No event in any draw is a small chance, not none."""
    if chance.events in (0, chance.draws):
        lower, upper = chance.interval
        bound = lower if chance.events else upper
        return percent(bound) if chance.error < 0.01 else f"{'<>'[bool(lower)]}{percent(bound)}"
    return percent(chance.probability)


def _spread(study: RiskStudy, risk: Risk, point: Point) -> str:
    """The least and the greatest chance, with every strategy that the draws cannot tell apart."""
    words = labels(study)
    chances = {words[name]: risk.chances[name, point.indicator] for name in study.strategies}
    least, *_, most = sorted([*chances.values()] * 2, key=lambda chance: chance.events)
    values = {"event": event(point), "least": _rough(least), "most": _rough(most)}
    if values["least"] == values["most"]:
        return tr("{event}: the chance is {least} under every strategy.", **values)
    if least.interval[1] >= most.interval[0]:
        return tr(
            "{event}: the chance runs from {least} to {most}, within Monte Carlo error.", **values
        )

    def like(end: Chance) -> str:
        lower, upper = end.interval
        return listing(
            name
            for name, c in chances.items()
            if _rough(c) == _rough(end) or (c.interval[0] <= upper and lower <= c.interval[1])
        )

    return tr(
        "{event}: the chance runs from {least} ({low}) to {most} ({high}).",
        low=like(least),
        high=like(most),
        **values,
    )


def _variants(study: RiskStudy, risks: Risks, point: Point) -> str:
    if "published" not in risks:
        return ""
    chances = [risks["published"].chances[name, point.indicator] for name in study.strategies]
    return tr(
        "That is with the whole catch removed from the stock. In the published variant, which "
        "does not remove it all, the first of these chances is at most {most}. The two share "
        "their parameters: none was fitted again with the catch removed.",
        most=_rough(max(chances, key=lambda chance: chance.events)),
    )

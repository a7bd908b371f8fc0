"""The strategies in the base case, and in each state of nature."""

from collections.abc import Iterator, Mapping

import numpy as np
import pandas as pd
from matplotlib.ticker import MaxNLocator

from sardina.inputs.topics.bioeconomics import State, Study
from sardina.language import tr
from sardina.models.bioeconomics.fishery import Variant
from sardina.models.bioeconomics.simulation import Outcome
from sardina.report.bioeconomics.answer import Outcomes, best
from sardina.report.bioeconomics.names import (
    labels,
    state_label,
    strategy_labels,
    variant_name,
    whole,
)
from sardina.report.blocks import Figure, Prose, Table
from sardina.report.numbers import listing, number, percent
from sardina.report.style import COLOURS, DASHES, canvas, legend_name

ByState = Mapping[tuple[Variant, str, State], Outcome]
"""An outcome for each variant, family of states and state."""


def npv_table(study: Study, outcomes: Outcomes) -> Table:
    """Each strategy in the base case."""
    data = pd.concat(_rows(study, o).assign(variant=variant) for variant, o in outcomes.items())
    data = data[["variant", *data.columns[:-1]]]
    columns = {
        **({"variant": tr("Variant")} if len(outcomes) > 1 else {}),
        "strategy": tr("Strategy"),
        "npv": tr("NPV (thousand USD)"),
        "final_biomass": tr("Final biomass (t)"),
        "final_catch": tr("Final catch (t)"),
    }
    formats = {"npv": _thousands, "final_biomass": whole, "final_catch": whole}
    caption = tr("Net present value (NPV) and the state of the stock in the base case.")
    return Table("npv", data, caption, columns, labels(study), formats)


def paths_frame(study: Study, outcomes: Outcomes) -> pd.DataFrame:
    """Every projected year of the base case."""
    years = np.arange(1, study.settings.years + 1)
    return pd.concat(
        pd.DataFrame(
            {"variant": variant, "strategy": name, "year": years}
            | {key: path[0, i] for key, path in outcome.paths.items()}
        )
        for variant, outcome in outcomes.items()
        for i, name in enumerate(study.strategies)
    )


def paths_figure(study: Study, outcomes: Outcomes) -> Figure:
    """Biomass, catch, effort and profit, with the variants side by side."""
    panels = {
        "biomass": tr("Biomass (t)"),
        "catch": tr("Catch (t)"),
        "effort": tr("Effort ({unit})", unit=tr(study.settings.effort_unit)),
        "profit": tr("Profit (thousand USD)"),
    }
    many = len(outcomes) > 1
    if many:
        figure, grid = canvas(4, len(outcomes), height=8.2, sharex=True, sharey="row")
    else:
        figure, grid = canvas(2, 2, sharex=True)
    years, names = np.arange(1, study.settings.years + 1), strategy_labels(study).values()
    for column, (variant, outcome) in zip(grid.reshape(4, -1).T, outcomes.items(), strict=True):
        for axes, (key, title) in zip(column, panels.items(), strict=True):
            values = outcome.paths[key][0] / (1e3 if key == "profit" else 1)
            for i, name in enumerate(names):
                style = {"color": COLOURS[i % 7], "linestyle": DASHES[(i + i // 7) % 7]}
                axes.plot(years, values[i], marker=".", label=legend_name(name), **style)
            axes.axhline(0, color="black", linewidth=0.6)
            axes.xaxis.set_major_locator(MaxNLocator(8, integer=True))
            if variant == "conserving":
                axes.set_ylabel(title)
        if many:
            column[0].set_title(variant_name(variant))
    for axes in grid[-1]:
        axes.set_xlabel(tr("Projected year"))
    figure.legend(*grid[0, 0].get_legend_handles_labels(), loc="outside upper center", ncols=3)
    left = outcomes["conserving"].final_biomass
    caption = tr(
        "The base case under each strategy, with biomass at the start of the year. These runs "
        "have no random variation, so they carry no intervals."
    )
    alt = tr(
        "Lines of biomass, catch, effort and profit over {years} years, one for each strategy. In "
        "the conserving variant the final biomass is between {low} and {high} t.",
        years=len(years),
        low=whole(left.min()),
        high=whole(left.max()),
    )
    return Figure("paths", figure, caption, alt)


def paths_meaning(study: Study, outcomes: Outcomes) -> tuple[Prose, Prose]:
    """What the strategies leave, the gap between the variants, and catches that fall short."""
    names, left = list(strategy_labels(study).values()), outcomes["conserving"].final_biomass[0]
    start = study.fisheries["conserving"].values()["start_biomass"]
    text = [
        tr(
            "In the conserving variant the stock ends at between {low} ({worst}) and {high} "
            "({kindest}) of its starting biomass. Net present value gives no credit for the fish "
            "that are left, so read the two together.",
            low=percent(left.min() / start),
            worst=names[int(left.argmin())],
            high=percent(left.max() / start),
            kindest=names[int(left.argmax())],
        )
    ]
    if "published" in outcomes:
        paths = outcomes["published"].paths
        top = int(np.argmax(outcomes["published"].npv[0]))
        text.append(
            tr(
                "In the first year of the published variant's best strategy ({strategy}), the "
                "catch is taken with F = {catching}, while the stock loses fish at F = {losing}.",
                strategy=names[top],
                catching=number(paths["f"][0, top, 0], 2),
                losing=number(
                    study.fisheries["published"].catchability.q * paths["effort"][0, top, 0], 2
                ),
            )
        )
    return Prose(*text), _shortfalls(study, {variant_name(v): o for v, o in outcomes.items()})


def payoffs_frame(study: Study, results: ByState) -> pd.DataFrame:
    """One row for each variant, state of nature and strategy."""
    frame = pd.concat(
        _rows(study, outcome).assign(
            variant=variant,
            table=family,
            state=state.name,
            probability=np.nan if state.probability is None else state.probability,
        )
        for (variant, family, state), outcome in results.items()
    )
    first = ["variant", "table", "strategy", "state", "probability", "npv"]
    return frame[[*first, *frame.columns.drop(first)]].reset_index(drop=True)


def states(study: Study, results: ByState) -> Iterator[Prose | Table]:
    """A payoff table for each variant, with the strategies that win in it."""
    if "base" in study.states:
        yield Prose(tr("This stock states no alternatives to the base case."))
        return
    frame, names = payoffs_frame(study, results), strategy_labels(study)
    for variant in study.fisheries:
        own = {(f, s): outcome for (v, f, s), outcome in results.items() if v == variant}
        wide = pd.DataFrame(
            {"table": family, "state": state.name, "probability": state.probability}
            | dict(zip(names, outcome.npv[0], strict=True))
            for (family, state), outcome in own.items()
        )
        caption = tr(
            "{variant}: net present value in each state of nature, in thousand USD.",
            variant=variant_name(variant),
        )
        yield Table(
            f"states_{variant}",
            frame[frame["variant"] == variant],
            caption,
            {"state": tr("State"), "probability": tr("Probability")} | names,
            labels(study),
            dict.fromkeys(names, _thousands) | {"probability": percent},
            wide,
        )
        winners = list(dict.fromkeys(name for o in own.values() for name in best(study, o)))
        if len(winners) == 1:
            yield Prose(tr("One strategy is best in every state: {name}.", name=winners[0]))
        else:
            text = tr(
                "Each of these is best in at least one state: {names}.", names=listing(winners)
            )
            yield Prose(text)
        yield _shortfalls(study, {state_label(s.name): o for (_, s), o in own.items()})


def _shortfalls(study: Study, outcomes: Mapping[str, Outcome]) -> Prose:
    cases = [
        tr(
            "{strategy} in {n} of {years} years ({case})",
            strategy=name,
            n=int(short),
            years=study.settings.years,
            case=case,
        )
        for case, outcome in outcomes.items()
        for name, short in zip(
            strategy_labels(study).values(), outcome.shortfall_years[0], strict=True
        )
        if short
    ]
    text = tr(
        "These catches cannot be taken: {cases}. In those years the fleet fishes up to F = {f}, "
        "pays for that effort and lands less, so the value depends on this limit.",
        cases="; ".join(cases),
        f=number(study.settings.max_f, 2),
    )
    return Prose(text if cases else "", kind="caution")


def _rows(study: Study, outcome: Outcome) -> pd.DataFrame:
    keys = ("npv", "final_biomass", "min_biomass", "final_catch", "shortfall_years")
    columns = {key: getattr(outcome, key)[0] for key in keys}
    return pd.DataFrame({"strategy": list(study.strategies)} | columns)


def _thousands(amount: float) -> str:
    return whole(amount / 1e3)

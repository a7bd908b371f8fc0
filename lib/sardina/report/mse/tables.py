"""Performance, the refits, the two loops side by side, and the choice over scenarios."""

import numpy as np
import pandas as pd

from sardina.language import tr
from sardina.management import mse
from sardina.management.decisions import CRITERIA, decide
from sardina.report.blocks import Prose, Table
from sardina.report.decisions.names import CRITERION_NAMES, named
from sardina.report.mse.page import Page, with_error, written
from sardina.report.numbers import listing, number, percent


def _by_metric(page: Page, rows: pd.DataFrame, across: str) -> pd.DataFrame:
    """A row for each metric, and a column for each value of ``across``."""
    cells = rows.set_index([across, "metric"])
    shown = {"metric": list(page.metrics.values())}
    for name in rows[across].unique():
        found = cells.loc[name]
        shown[f"_{name}"] = [
            with_error(m, found.at[m, "value"], found.at[m, "mc_error"]) for m in page.metrics
        ]
    return pd.DataFrame(shown)


def performance_table(page: Page) -> tuple[Table, Prose]:
    caption = tr(
        "Each procedure on the same stocks, with one Monte Carlo standard error. Depleted means "
        "spawning biomass below half of that at MSY."
    )
    columns = {"metric": ""} | {f"_{name}": page.labels[name] for name in page.results}
    shown = _by_metric(page, page.table, "procedure")
    limit = page.study.settings.tolerated_risk
    risky = [page.labels[p] for p in page.results if page.row(p, page.risk)["value"] > limit]
    text = [
        tr("These procedures run more than the tolerated risk: {names}.", names=listing(risky))
        if risky
        else tr("No procedure has an estimated risk above the tolerated one.")
    ]
    shares = {page.labels[p]: page.row(p, "capped")["value"] for p in page.results}
    if capped := [f"{name} ({percent(x, 1)})" for name, x in shares.items() if x]:
        text.append(
            tr(
                "In some years the fleet stopped at the highest F allowed, {f}: {names}.",
                f=number(page.truth.world.max_f, 2),
                names=listing(capped),
            )
        )
    table = Table("performance", page.table, page.caption(caption), columns, shown=shown)
    return table, Prose(" ".join(text))


def fits(page: Page) -> tuple[Table, Prose] | tuple[Prose]:
    """How the refits went, and how far their estimates were from the truth."""
    if not page.study.full:
        return (Prose(tr("The shortcut fits no model.")),)
    counts, rows = ("fits", "restarted_fits", "failed_fits"), []
    for name, paths in page.results.items():
        if page.row(name, "fits")["value"]:
            with np.errstate(all="ignore"):
                ratio = paths.estimated[:, 1:] / paths.exploitable[:, 1:]
            low, middle, high = np.quantile(ratio, [0.05, 0.5, 0.95])
            numbers = (int(page.row(name, count)["value"]) for count in counts)
            rows.append((name, *numbers, middle, low, high))
    columns = {
        "procedure": tr("Procedure"),
        "fits": tr("Refits"),
        "restarted_fits": tr("Restarted"),
        "failed_fits": tr("Failed"),
        "median_ratio": tr("Estimate / truth"),
        "ratio_05": percent(0.05),
        "ratio_95": percent(0.95),
    }
    caption = tr(
        "The refits, and the ratio of estimated to true exploitable biomass: its median, "
        "and its 5% and 95% quantiles."
    )
    checked = (
        tr("The Hessian and the precision of each refit were checked too.")
        if page.study.settings.hessian
        else tr("The Hessian of a refit is not checked, unless mse.hessian is true.")
    )
    data = pd.DataFrame(rows, columns=list(columns))
    return Table("fits", data, caption, columns, page.labels), Prose(checked)


def loops(page: Page, scenarios: pd.DataFrame) -> Table | None:
    """The official rule by the full loop and by the shortcut."""
    if not page.study.full:
        return None
    rule, n = page.study.rule, len(page.truth.replicates)
    same = {"official": mse.shortcut(page.truth, mse.Official(rule))}
    parts = [page.table, mse.performance(page.truth, same, rule).assign(loop="shortcut")]
    base = scenarios[scenarios["scenario"] == "base"]
    parts += [base] * bool(base["replicates"].iloc[0] != n)
    data = pd.concat(parts).query("procedure == 'official'").drop(columns="scenario")
    names = [
        tr("{loop}, {n} replicates", loop=page.labels[loop], n=size)
        for loop, size in zip(data["loop"], data["replicates"], strict=True)
    ]
    caption = tr(
        "The official rule with real assessments, and with a log error of {sd} in their place.",
        sd=number(page.truth.world.assessment_sd or 0, 2),
    )
    shown = _by_metric(page, data.assign(run=names), "run")
    columns = {"metric": ""} | {f"_{name}": name for name in names}
    return Table("loops", data, caption, columns, shown=shown)


def scenario_table(page: Page, scenarios: pd.DataFrame) -> Table:
    cells, states = scenarios.set_index(["metric", "scenario", "procedure"]), scenarios["scenario"]
    rows = [
        ["" if i else page.metrics[metric], page.labels[state]]
        + [written(metric, cells.at[(metric, state, p), "value"]) for p in page.results]
        for metric in (page.risk, _gain(page))
        for i, state in enumerate(states.unique())
    ]
    columns = {"metric": "", "scenario": tr("Scenario")}
    columns |= {f"_{name}": page.labels[name] for name in page.results}
    caption = tr(
        "Risk and gain in each scenario, by the shortcut with {n} replicates.",
        n=scenarios["replicates"].iloc[0],
    )
    shown = pd.DataFrame(rows, columns=list(columns))
    return Table("scenarios", scenarios, caption, columns, shown=shown)


def criteria(page: Page, scenarios: pd.DataFrame) -> Table:
    weights = {str(k): x for k, x in (page.study.settings.scenario_weights or {}).items()}
    metrics = [m for m in (page.risk, "catch", "npv") if m in page.metrics]
    choices = {m: decide(mse.payoffs(scenarios, m, weights)).choices for m in metrics}
    rows = [(m, c, name) for m in metrics for c in CRITERIA for name in choices[m][c]]
    shown = {"criterion": [tr(CRITERION_NAMES[c]) for c in CRITERIA]}
    shown |= {m: [named(choices[m][c], page.labels) for c in CRITERIA] for m in metrics}
    caption = (
        tr("What each criterion chooses, by the shortcut, with the stock's scenario weights.")
        if weights
        else tr("What each criterion chooses, by the shortcut, with equally likely scenarios.")
    )
    data = pd.DataFrame(rows, columns=["metric", "criterion", "procedure"])
    columns = {"criterion": tr("Criterion")} | {m: page.metrics[m] for m in metrics}
    return Table("choices", data, caption, columns, shown=pd.DataFrame(shown))


def _gain(page: Page) -> str:
    return "npv" if "npv" in page.metrics else "catch"

"""An age model's parameters, and what each of them means."""

import re

import numpy as np
import pandas as pd

from sardina.language import mark, tr
from sardina.report.age.page import Page
from sardina.report.blocks import Table
from sardina.report.numbers import number

_MEANINGS = {
    r"log_mean_recruits": mark("Log of mean recruitment"),
    r"a50": mark("Age at 50% selection"),
    r"a95_minus_a50": mark("Years from 50% to 95% selection"),
    r"log_q_effort": mark("Log catchability of effort"),
    r"log_alpha": mark("Log of Ricker's α"),
    r"beta_times_mean_ssb": mark("Ricker's β times mean spawning biomass"),
    r"threshold_share": mark("Threshold λ, as a share of the lowest spawning biomass"),
    r"(recruits|log_recruit_deviation)\[.*": mark("Log deviation of a season's recruits"),
    r"(first_numbers|log_first_deviation)\[.*": mark("Log deviation of an age in the first season"),
    r"log_(first_)?f\[.*": mark("Log of fully selected F"),
    r"log_f_step\[.*": mark("Change in log F"),
    r"log_q_step\[.*": mark("Change in log catchability"),
    r"log_q(_index_|\[).*": mark("Log catchability of an index"),
    r".*,a50(_down)?\]": mark("Age at 50% selection, counting the first age as 1"),
    r".*,slope(_down)?\]": mark("Width of the selectivity curve, in years"),
    r"(index_)?selectivity\[.*": mark("Selectivity of one age"),
    r"log_scale": mark("Log of the unfished size of the stock"),
    r"steepness": mark("Share of unfished recruitment at 20% of unfished spawning biomass"),
}


def _meaning(name: str) -> str | None:
    return next((tr(text) for form, text in _MEANINGS.items() if re.fullmatch(form, name)), None)


def parameters_table(page: Page) -> Table:
    """Every parameter is saved; those that come one to a year are shown only on a bound."""
    optimum, p = page.fit.optimum, page.fit.model.parameters
    free, sd = p.phase >= 0, np.full(len(p.names), np.nan)
    if optimum.root is not None:
        # The slope of the sine that maps a free variable into its bounds.
        position = (2 * optimum.values - p.upper - p.lower)[free] / (p.upper - p.lower)[free]
        sd[free] = np.linalg.norm(optimum.root, axis=1) * np.sqrt(np.maximum(1 - position**2, 0))
    on_bound = np.isin(p.names, optimum.on_bounds)
    data = pd.DataFrame(
        {"parameter": p.names, "estimate": optimum.values, "sd": np.where(on_bound, np.nan, sd)}
        | {"estimated": free, "on_bound": on_bound, "lower_bound": p.lower, "upper_bound": p.upper}
    )
    yearly = data["parameter"].str.contains(r"\b\d{4}\]$|deviation\[|step\[")
    caption = tr(
        "Parameters, of which {n} are estimated. Yearly values and deviations are shown only if "
        "they rest on a bound.",
        n=int(free.sum()),
    )
    columns = {
        "parameter": tr("Parameter"),
        "meaning": tr("Meaning"),
        "estimate": tr("Estimate"),
        "sd": tr("Standard error"),
    }
    shown = data[~yearly | on_bound].sort_values("on_bound", ascending=False, kind="stable")
    shown = shown.round(6).assign(meaning=shown["parameter"].map(_meaning))
    shown["sd"] = [
        tr("On a bound") if bound else number(error) if estimated else tr("Held fixed")
        for error, estimated, bound in shown[["sd", "estimated", "on_bound"]].to_numpy()
    ]
    return Table("parameters", data, page.caption(caption), columns, shown=shown)

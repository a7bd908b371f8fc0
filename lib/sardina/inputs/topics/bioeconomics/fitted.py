"""Recruitment hypotheses from the recruitment chapter's table of models."""

import re
from dataclasses import dataclass

import pandas as pd

from sardina.inputs.errors import InputError
from sardina.inputs.stock import Stock
from sardina.inputs.topics import recruitment
from sardina.language import tr
from sardina.models.bioeconomics.fishery import Recruitment


@dataclass(frozen=True)
class FittedModels:
    """The usable fits, best first, with their weights rescaled to sum to one.

    ``left_out`` names the others, and ``lost_weight`` is the weight that they had.
    """

    models: dict[str, Recruitment]
    weights: dict[str, float]
    left_out: tuple[str, ...]
    lost_weight: float


def units(stock: Stock) -> tuple[float, float]:
    """Tonnes in the table's unit of spawners, and fish in its unit of recruits."""
    stock = recruitment.read_study(stock).stock  # its series may come from the cohorts chapter
    return stock.factor("recruitment", "ssb", "t"), stock.factor("recruitment", "recruits", "fish")


def fitted_models(stock: Stock, table: pd.DataFrame, index: str | None) -> FittedModels:
    """The determined fits that a projection can use.

    The environment stands for ``index``. Other principal components stay at their mean of zero.
    A fit with any other covariate is left out, since that covariate's future is not stated.
    """
    ssb_unit, recruit_unit = units(stock)
    models, weights, left_out = {}, {}, []
    for row in table.sort_values("aicc", kind="stable").to_dict("records"):
        covariates = [] if row["covariates"] == "none" else str(row["covariates"]).split("+")
        name = "+".join((row["model"], *covariates))
        known = all(c == index or re.fullmatch(r"pc\d+", c) for c in covariates)
        if not (row["determined"] and known):
            left_out.append(name)
            continue
        weights[name] = float(row["weight"])
        models[name] = Recruitment(
            row["model"],
            row["alpha"],
            0.0 if pd.isna(row["beta"]) else row["beta"],
            delta=row[f"delta_{index}"] if index in covariates else 0.0,
            sigma=row["sigma"],
            ssb_unit=ssb_unit,
            recruit_unit=recruit_unit,
        )
    if not (kept := sum(weights.values())):
        fault = tr("The recruitment chapter has no determined fit that can be projected.")
        mend = tr("State a curve under 'recruitment' in place of this key.")
        raise InputError(stock.problem("bioeconomics.fitted_recruitment", fault, mend))
    shares = {name: weight / kept for name, weight in weights.items()}
    return FittedModels(models, shares, tuple(left_out), max(1 - kept, 0.0))

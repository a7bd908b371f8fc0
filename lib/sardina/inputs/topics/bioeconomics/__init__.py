"""The bioeconomics chapter's settings, and the study that they describe.

A notebook calls ``read_study(run.stock, models)``, where ``models`` is
``run.earlier("recruitment", "models") if after(run.stock) else None``.
"""

import pandas as pd

from sardina.inputs.errors import InputError, Problem, did_you_mean
from sardina.inputs.stock import UNSTATED, Stock
from sardina.inputs.topic import Chapter, Topic
from sardina.inputs.topics import recruitment
from sardina.inputs.topics.bioeconomics.history import FEWEST_YEARS, History, read_history
from sardina.inputs.topics.bioeconomics.settings import Bioeconomics
from sardina.inputs.topics.bioeconomics.study import State, Study, read_study
from sardina.language import mark, tr

__all__ = [
    "TOPIC",
    "Bioeconomics",
    "History",
    "State",
    "Study",
    "after",
    "check",
    "read_history",
    "read_study",
]

# `check` may not fit anything, so this row takes the place of the recruitment chapter's table.
_UNFITTED = {"model": "density_independent", "covariates": "none", "determined": True}
_UNFITTED |= dict.fromkeys(("alpha", "beta", "sigma", "aicc", "weight"), 1.0)


def after(stock: Stock) -> tuple[str, ...]:
    """The recruitment chapter, for a stock that takes its curves from there."""
    return ("recruitment",) if stock.has("bioeconomics.fitted_recruitment") else ()


def check(stock: Stock) -> list[Problem]:
    """Raise for what stops the chapter, and warn of what would mislead."""
    settings, warnings = stock.section(Bioeconomics), []
    if settings.fitted_recruitment:
        warnings += _check_fitted(stock, settings.fitted_recruitment.index)
    study = read_study(stock, pd.DataFrame([_UNFITTED]))
    if settings.fitted_recruitment:
        responds = settings.fitted_recruitment.index is not None
    else:
        responds = study.fisheries["conserving"].recruitment.delta != 0
    if settings.states.environment and not responds:
        fault = tr("Recruitment does not respond to the environment, so these states are alike.")
        mend = tr("Give recruitment a delta, or fitted_recruitment an index.")
        warnings.append(stock.problem("bioeconomics.states.environment", fault, mend))
    if "catch" not in stock.tables:
        return warnings
    if read_history(stock) is None:
        fault = tr("Calibration needs {n} years with both catch and effort.", n=FEWEST_YEARS)
        warnings.append(stock.problem("tables.catch", fault, tr("Add effort, if it is known.")))
    elif (unit := stock.unit("catch", "effort")) not in (settings.effort_unit, UNSTATED):
        fault = tr("The catch table counts effort in {unit}.", unit=unit)
        mend = tr("Use one unit of effort in the table and in this section.")
        raise InputError(stock.problem("bioeconomics.effort_unit", fault, mend))
    return warnings


def _check_fitted(stock: Stock, index: str | None) -> list[Problem]:
    study, key = recruitment.read_study(stock), "bioeconomics.fitted_recruitment"
    names = sorted({name for candidate in study.candidates for name in candidate.covariates})
    if index is not None and index not in names:
        fault = tr("'{name}' is not among the covariates.", name=index)
        mend = did_you_mean(index, names) if names else tr("Remove it.")
        raise InputError(stock.problem(f"{key}.index", fault, mend))
    if study.settings.lag <= 1:
        return []
    fault = tr(
        "The curves were fitted with a lag of {lag} years, but the simulator's lag is one year.",
        lag=study.settings.lag,
    )
    return [stock.problem(key, fault, tr("Expect recruits to respond too early."))]


TOPIC = Topic(
    sections=(Bioeconomics,),
    chapters=(
        Chapter(
            "bioeconomics",
            mark("Bioeconomics"),
            needs=("biology", "bioeconomics"),
            after=after,
            check=check,
        ),
    ),
)

"""The same data under ACE's other readings of effort, CPUE and the spawner threshold."""

from dataclasses import replace
from typing import Literal

import numpy as np
import pandas as pd

from sardina.models.ace.model import Ace
from sardina.models.age.model import AgeFit

RESULTS = ("ssb", "msy", "f_msy", "b_over_bmsy", "threshold")
_FORMS: tuple[Literal["share", "rate", "none"], ...] = ("share", "rate", "none")


@np.errstate(all="ignore")
def variants(fit: AgeFit, model: Ace) -> pd.DataFrame:
    """A row for the fit and for each single change to it. An unconverged row has no results."""
    base, o = model.options, model.observations
    changes = {}
    if ((o.effort > 0) & (o.catch > 0)).any():
        changes = {f"effort_{form}": replace(base, effort=form) for form in _FORMS}
        changes |= {"with_cpue": replace(base, cpue=True), "no_cpue": replace(base, cpue=False)}
    if base.recruitment == "ricker":
        changes["threshold_estimated"] = replace(base, threshold=None)
        changes["no_threshold"] = replace(base, threshold=0.0)
    fits = {"base": fit} | {name: Ace(o, c).fit() for name, c in changes.items() if c != base}
    rows = [{"variant": name} | _results(each) for name, each in fits.items()]
    return pd.DataFrame(rows, columns=["variant", "converged", "bounded", *RESULTS])


def _results(fit: AgeFit) -> dict[str, float]:
    if not fit.optimum.converged:
        return {"converged": False}
    p, bounded = fit.population, bool(fit.optimum.on_bounds) or fit.reference.msy.status != "found"
    own = {"ssb": p.series["ssb"][-1], "threshold": p.recruitment.threshold}
    return {"converged": True, "bounded": bounded} | fit.reference.quantities | own

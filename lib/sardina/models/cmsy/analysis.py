"""From a CMSY++ fit to an assessment, and the refits that test it."""

from collections.abc import Sequence
from typing import Literal, NamedTuple

import numpy as np
import pandas as pd

from sardina.models.assessment import DRAWS, Assessment, Check, checks_table, judged
from sardina.models.cmsy import sampler
from sardina.models.cmsy.model import WANTED_ESS, WANTED_RHAT, Estimate, Fit
from sardina.models.cmsy.priors import Range
from sardina.models.cmsy.series import FEWEST_YEARS, smooth
from sardina.models.diagnostics import Peel, rho_check

__all__ = ["assess", "retrospective"]

RATIOS = ("b_over_bmsy", "f_over_fmsy")
PEELS = 3
END_RANGES: dict[str, Range] = {
    "very_low": (0.01, 0.2),
    "medium": (0.2, 0.6),
    "high": (0.4, 0.8),
    "nearly_unfished": (0.75, 1.0),
}
_LEVELS = (0.5, 0.025, 0.975)
_SUFFIXES = ("", "_lower", "_upper")

Shortage = Literal["years", "index", "catch", "convergence"]


class Retrospective(NamedTuple):
    """The peels that could be fitted, and what each of the others was short of."""

    peels: tuple[Peel, ...]
    left_out: dict[int, Shortage]


def assess(fit: Fit, peels: Sequence[Peel] = ()) -> Assessment:
    """The fit as an assessment. Without ``peels`` its retrospective checks are untested.

    ``f_msy`` is r/2. ``f_msy_current`` is the Fmsy that applies at the last year's biomass, which
    is less where B/Bmsy is below one half.
    """
    series = _series(fit)
    checks = [
        *(
            Check("ess", judged(x >= WANTED_ESS), x, WANTED_ESS, True, s)
            for s, x in fit.ess.items()
        ),
        *(
            Check("rhat", judged(x <= WANTED_RHAT), x, WANTED_RHAT, True, s)
            for s, x in fit.rhat.items()
        ),
        Check("modes", judged(len(fit.modes) == 1), len(fit.modes), 1, True),
        *(rho_check(series, peels, ratio) for ratio in RATIOS),
    ]
    return Assessment("cmsy", series, estimates(fit), checks_table(checks), _draws(fit))


def estimates(fit: Fit) -> pd.DataFrame:
    """The table of estimates. CMSY has no index, and so no catchability."""
    found = fit.estimates()
    share = min(1.0, 2 * found["b_over_bmsy"].estimate)
    found["f_msy_current"] = Estimate(*(share * x for x in found["f_msy"]))
    if fit.method == "cmsy":
        del found["q"]
    rows = [(quantity, *estimate) for quantity, estimate in found.items()]
    return pd.DataFrame(rows, columns=["quantity", *Estimate._fields])


def retrospective(fit: Fit, seed: int = 0) -> Retrospective:
    """Repeat the fit's method without the last one, two and three years, if the fit converged."""
    prepared = fit.prepared
    peels = []
    left_out: dict[int, Shortage] = {}
    for n in range(1, PEELS + 1):
        if not fit.converged:
            left_out[n] = "convergence"
        elif len(prepared.years) - n < FEWEST_YEARS:
            left_out[n] = "years"
        elif not (smooth(prepared.catch[:-n]) > 0).all():
            left_out[n] = "catch"
        elif fit.method not in (shorter := prepared.shortened(n)).methods:
            left_out[n] = "index"
        else:
            refit = sampler.fit(shorter, fit.method, seed)
            peels.append(Peel(n, refit.converged, _series(refit)))
    return Retrospective(tuple(peels), left_out)


def sensitivity(fit: Fit, seed: int = 0) -> pd.DataFrame:
    """Last-year status under the prior that was ``used``, and under each of `END_RANGES`.

    A fit that did not converge is not repeated: it has no status to move, and refits are slow.
    """
    rows = [_status("used", fit)]
    for name, end in END_RANGES.items() if fit.converged else ():
        same = end == fit.prepared.ranges["end"]
        refit = fit if same else sampler.fit(fit.prepared.with_end(end), fit.method, seed)
        rows.append(_status(name, refit))
    return pd.DataFrame(rows)


def index_fit(fit: Fit) -> pd.DataFrame:
    """The index that BSM saw, corrected for effort creep, beside q times biomass."""
    predicted, lower, upper = np.quantile(fit.q[:, None] * fit.biomass, _LEVELS, axis=0)
    seen = {"year": fit.prepared.years, "observed": fit.prepared.index}
    return pd.DataFrame(seen | {"predicted": predicted, "lower": lower, "upper": upper})


def _series(fit: Fit) -> pd.DataFrame:
    table = {"year": fit.prepared.years, "catch": fit.prepared.catch}
    for name in ("biomass", "f", *RATIOS):
        levels = np.quantile(getattr(fit, name), _LEVELS, axis=0)
        table |= {name + suffix: x for suffix, x in zip(_SUFFIXES, levels, strict=True)}
    return pd.DataFrame(table)


def _draws(fit: Fit) -> pd.DataFrame:
    """Draws taken evenly along all chains."""
    status = fit.b_over_bmsy[:, -1]
    table = {
        "r": fit.r,
        "k": fit.k,
        "msy": fit.r * fit.k / 4,
        "f_msy": fit.r / 2,
        "b_msy": fit.k / 2,
        **({"q": fit.q} if fit.method == "bsm" else {}),
        "b_over_bmsy": status,
        "f_over_fmsy": fit.f_over_fmsy[:, -1],
        "next_biomass": fit.k * fit.next_depletion,
        "f_msy_current": fit.r / 2 * np.minimum(1, 2 * status),
    }
    kept = np.linspace(0, len(status), min(DRAWS, len(status)), endpoint=False).astype(int)
    return pd.DataFrame({name: x[kept] for name, x in table.items()})


def _status(prior: str, fit: Fit) -> dict[str, object]:
    low, high = fit.prepared.ranges["end"]
    row: dict[str, object] = {"prior": prior, "low": low, "high": high, "converged": fit.converged}
    found = fit.estimates()
    for name in (*RATIOS, "msy"):
        row |= {name + suffix: x for suffix, x in zip(_SUFFIXES, found[name], strict=True)}
    return row | {"overfished": float((_draws(fit)["b_over_bmsy"] < 1).mean())}

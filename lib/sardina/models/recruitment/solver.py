"""Least squares on log recruits, for many series at once.

On the log scale every parameter enters linearly except the Beverton-Holt β. That one is found by
a search in one dimension, so no fit needs starting values.
"""

import numpy as np

from sardina.models.recruitment.candidates import Candidate
from sardina.models.recruitment.pairs import Pairs
from sardina.models.stock_recruit import beverton_holt

# This many times beyond the observed biomasses, the Beverton-Holt curve is within a millionth of
# its limit: a constant as β → 0, a straight line as β → ∞.
_REACH = 1e6
_FIRST_GRID, _FINER_GRID, _REFINEMENTS = 65, 9, 12
_RANK_TOLERANCE = 1e-10


def beta_range(pairs: Pairs) -> tuple[float, float]:
    """The ends of the search for the Beverton-Holt β. They stand for 0 and infinity."""
    return float(pairs.ssb.min() / _REACH), float(pairs.ssb.max() * _REACH)


def beta_at_limit(beta: np.ndarray | float, pairs: Pairs) -> tuple[np.ndarray, np.ndarray]:
    """Where a Beverton-Holt β has run to 0, and where to infinity."""
    low, high = beta_range(pairs)
    # The likelihood is flat to rounding error near an end, so the search may stop just short.
    return np.less(beta, 2 * low), np.greater(beta, high / 2)


def inverse(design: np.ndarray) -> np.ndarray:
    """The pseudo-inverse, with columns scaled so that units cannot decide the rank."""
    scale = _column_scale(design)
    return np.linalg.pinv(design / scale, _RANK_TOLERANCE) / scale[:, None]


def is_collinear(design: np.ndarray) -> bool:
    """Whether some column is a combination of the others."""
    singular = np.linalg.svd(design / _column_scale(design), compute_uv=False)
    return bool((singular < _RANK_TOLERANCE).any())


def solve(
    candidate: Candidate, pairs: Pairs, log_recruits: np.ndarray
) -> tuple[dict[str, np.ndarray], np.ndarray]:
    """Fit each row of ``log_recruits``: its parameters, and its residual sum of squares."""
    terms = {"alpha": np.ones(len(pairs))}
    terms |= {name: pairs.covariates[name] for name in candidate.covariates}
    if candidate.curve == "ricker":
        terms["beta"] = -pairs.ssb
    found = {name: np.full(len(log_recruits), value) for name, value in candidate.fixed.items()}
    response = log_recruits
    for name, value in candidate.fixed.items():
        if name in terms:
            response = response - (np.log(value) if name == "alpha" else value) * terms.pop(name)
    design = np.reshape(list(terms.values()), (len(terms), len(pairs))).T
    pseudo = inverse(design)

    if candidate.curve == "beverton_holt":
        if "beta" not in found:
            found["beta"] = _search_beta(pairs, response, design, pseudo)
        response = response - np.log(beverton_holt(pairs.ssb, 1.0, found["beta"][:, None]))
    else:
        response = response - np.log(pairs.ssb)
    for name, values in zip(terms, pseudo @ response.T, strict=True):
        found[name] = np.exp(values) if name == "alpha" else values
    ordered = {name: found[name] for name in candidate.parameters}
    return ordered, _sum_of_squares(response, design, pseudo)


def _search_beta(
    pairs: Pairs, response: np.ndarray, design: np.ndarray, pseudo: np.ndarray
) -> np.ndarray:
    """Scan ln β over its whole range, then close in on the best point of each row."""
    rows = np.arange(len(response))
    low, high = (np.full(len(response), np.log(end)) for end in beta_range(pairs))
    for points in (_FIRST_GRID, *[_FINER_GRID] * _REFINEMENTS):
        grid = np.linspace(low, high, points)
        shape = np.log(beverton_holt(pairs.ssb, 1.0, np.exp(grid)[..., None]))
        best = _sum_of_squares(response - shape, design, pseudo).argmin(axis=0)
        low, high = (
            grid[np.maximum(best - 1, 0), rows],
            grid[np.minimum(best + 1, points - 1), rows],
        )
    return np.exp((low + high) / 2)


def _sum_of_squares(response: np.ndarray, design: np.ndarray, pseudo: np.ndarray) -> np.ndarray:
    return np.sum((response - response @ pseudo.T @ design.T) ** 2, axis=-1)


def _column_scale(design: np.ndarray) -> np.ndarray:
    length = np.linalg.norm(design, axis=0)
    return np.where(length > 0, length, 1.0)

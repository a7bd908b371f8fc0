"""Yearly environmental series, their correlations and their principal components."""

from collections.abc import Mapping, Sequence
from dataclasses import dataclass
from itertools import combinations

import numpy as np

# Any two years lie on a line, so a correlation says nothing until there are three.
FEWEST_YEARS = 3


@dataclass(frozen=True, eq=False)
class Environment:
    """Named series on shared years, with NaN for a blank."""

    years: np.ndarray
    series: Mapping[str, np.ndarray]

    def __post_init__(self) -> None:
        if len(np.unique(self.years)) < len(self.years):
            raise ValueError("The environment repeats a year.")
        for name, values in self.series.items():
            if len(values) != len(self.years) or np.isinf(values).any():
                raise ValueError(f"{name} needs one finite value or NaN for each year.")

    def complete(self) -> "Environment":
        """The years in which every series has a value."""
        keep = np.ones(len(self.years), dtype=bool)
        for values in self.series.values():
            keep &= ~np.isnan(values)
        return Environment(self.years[keep], {k: v[keep] for k, v in self.series.items()})


@dataclass(frozen=True)
class Correlation:
    """Pearson's r over ``n`` years, with a two-sided p-value that takes them as independent."""

    first: str
    second: str
    n: int
    r: float
    p_value: float


@dataclass(frozen=True, eq=False)
class Components:
    """Principal components ``pc1``, ``pc2``, … of the standardised ``variables``.

    ``loadings`` has a row per variable and a unit-length column per component. ``explained`` is
    each component's share of the total variance.
    """

    variables: tuple[str, ...]
    loadings: np.ndarray
    explained: np.ndarray
    scores: Environment


def correlations(environment: Environment) -> tuple[Correlation, ...]:
    """Correlate each two series over the years they share; NaN where r is undefined."""
    from scipy.special import betainc

    found = []
    for (first, x), (second, y) in combinations(environment.series.items(), 2):
        shared = ~np.isnan(x + y)
        n, r, p_value = int(shared.sum()), np.nan, np.nan
        if n >= FEWEST_YEARS and np.ptp(x[shared]) > 0 and np.ptp(y[shared]) > 0:
            r = np.corrcoef(x[shared], y[shared])[0, 1]
            p_value = betainc((n - 2) / 2, 0.5, 1 - r**2)
        found.append(Correlation(first, second, n, float(r), float(p_value)))
    return tuple(found)


def principal_components(
    environment: Environment, count: int = 2, rises_with: Sequence[str | None] = ()
) -> Components:
    """The first ``count`` components of the correlation matrix, over the complete years.

    A component's sign is arbitrary, so it is fixed: component i rises with ``rises_with[i]`` or,
    where that is not given, with the variable that loads on it most.
    """
    complete = environment.complete()
    names = tuple(complete.series)
    if not 1 <= count <= len(names):
        raise ValueError(f"count must be from 1 to the number of variables, {len(names)}.")
    if unknown := set(filter(None, rises_with)) - set(names):
        raise ValueError(f"rises_with names unknown variables: {sorted(unknown)}.")
    if len(complete.years) < max(FEWEST_YEARS, count + 1):
        raise ValueError("Too few complete years for principal components.")
    values = np.column_stack(list(complete.series.values()))
    if (np.ptp(values, axis=0) == 0).any():
        raise ValueError("A variable that never changes cannot be standardised.")

    standard = (values - values.mean(axis=0)) / values.std(axis=0, ddof=1)
    _, singular, axes = np.linalg.svd(standard, full_matrices=False)
    loadings = axes[:count].T.copy()
    for i, column in enumerate(loadings.T):
        # Rounding makes the first of two equal loadings win on every machine.
        largest = int(np.abs(column).round(9).argmax())
        anchor = rises_with[i] if i < len(rises_with) else None
        column *= np.copysign(1, column[names.index(anchor) if anchor else largest])
    # A component with no variance is rounding noise, which a fit must see as a constant.
    scores = standard @ loadings * (singular[:count] > 1e-10 * singular[0])
    named = {f"pc{i + 1}": scores[:, i] for i in range(count)}
    explained = singular[:count] ** 2 / np.sum(singular**2)
    return Components(names, loadings, explained, Environment(complete.years, named))

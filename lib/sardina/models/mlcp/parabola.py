"""The regression C = rX − SX², where X is the catch so far, and what is derived from it."""

import math
from dataclasses import dataclass
from typing import Literal

import numpy as np
from numpy.typing import ArrayLike, NDArray

Floats = NDArray[np.float64]
Status = Literal["determined", "weak", "no_maximum", "singular"]

_ROUND_OFF = 1e-10


@dataclass(frozen=True)
class Window:
    """The fit to the ``n`` years that end in ``year``. What does not exist is NaN.

    ``s`` is positive where the parabola has a maximum. The maximum is ``weak`` if the nominal 95%
    interval of ``s`` reaches zero, or if no residual is left to judge it by. As in the source,
    ``r_squared`` is uncentred and the F statistic has 2 and n − 1 degrees of freedom.
    """

    year: int
    n: int
    first_catch: float
    catch: float
    cumulative: float
    status: Status
    r: float = math.nan
    s: float = math.nan
    r_se: float = math.nan
    s_se: float = math.nan
    r_squared: float = math.nan
    f_statistic: float = math.nan
    p_value: float = math.nan

    @property
    def b_infinity(self) -> float:
        """The cumulative catch at which the parabola returns to zero."""
        return self.r / self.s if self.status in ("determined", "weak") else math.nan

    @property
    def surplus_production(self) -> float:
        """The top of the parabola."""
        return self.r * self.b_infinity / 4

    @property
    def t0(self) -> float:
        """Biological time: when a logistic curve through the first catch is halfway to B∞."""
        odds = self.b_infinity / self.first_catch - 1
        return self.year - self.n + 1 + math.log(odds) / self.r if odds > 0 else math.nan

    @property
    def extraction_rate(self) -> float:
        """The last catch as a share of all the catch so far; the source's TEP."""
        return self.catch / self.cumulative

    @property
    def overexploitation(self) -> float:
        """The extraction rate over the reference rate r/2."""
        return self.extraction_rate / (self.r / 2) if self.r > 0 else math.nan

    def predict(self, cumulative: ArrayLike) -> Floats:
        """The parabola's catch at each cumulative catch."""
        x = np.asarray(cumulative, dtype=float)
        return x * (self.r - self.s * x)


def fit(first_year: int, catch: ArrayLike) -> Window:
    """Least squares on the catches of consecutive years, of which the first is positive."""
    from scipy.special import fdtrc, stdtrit

    c = np.asarray(catch, dtype=float)
    if c.ndim != 1 or len(c) < 2 or not np.isfinite(c).all() or c.min() < 0 or c[0] == 0:
        raise ValueError("Give two or more finite catches, none negative and the first positive.")
    n, total = len(c), float(c.sum())
    data = (first_year + n - 1, n, float(c[0]), float(c[-1]), total)
    # In shares of the total the two columns are alike in size, whatever the unit of catch.
    y = c / total
    x = np.cumsum(y)
    design = np.column_stack([x, -x * x])
    u, lengths, vt = np.linalg.svd(design, full_matrices=False)
    if lengths[1] < _ROUND_OFF * lengths[0]:
        return Window(*data, "singular")
    inverse = vt.T / lengths
    r, s = map(float, inverse @ (u.T @ y))
    residual = float(np.sum((y - design @ (r, s)) ** 2))
    r_squared = 1 - residual / float(y @ y)
    status: Status = "weak" if s > _ROUND_OFF else "no_maximum"
    if n == 2:
        return Window(*data, status, r, s / total, r_squared=r_squared)
    r_se, s_se = map(float, np.sqrt(residual / (n - 2) * np.sum(inverse**2, axis=1)))
    if status == "weak" and s > stdtrit(n - 2, 0.975) * s_se:
        status = "determined"
    f = (float(y @ y) - residual) / 2 / (residual / (n - 1)) if residual else math.inf
    p = float(fdtrc(2, n - 1, f))
    return Window(*data, status, r, s / total, r_se, s_se / total, r_squared, f, p)


def expanding_windows(first_year: int, catch: ArrayLike) -> list[Window]:
    """The fit as it stood in each year, from the second on."""
    c = np.asarray(catch, dtype=float)
    return [fit(first_year, c[:n]) for n in range(2, len(c) + 1)]


def remaining(b_infinity: float, catch: ArrayLike, share: float, start: int = 0) -> Floats:
    """B∞ less the catch to the end of each year, taking only ``share`` from position ``start``.

    Nothing grows back, and a negative remainder is returned as it is.
    """
    c = np.asarray(catch, dtype=float)
    return b_infinity - np.cumsum(np.where(np.arange(len(c)) >= start, share * c, c))

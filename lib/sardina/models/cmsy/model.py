"""The posterior draws of one CMSY or BSM fit, and the quantities reported from them."""

from dataclasses import dataclass
from typing import NamedTuple

import numpy as np

from sardina.models.cmsy.priors import Method, Prepared
from sardina.models.cmsy.series import Array

WANTED_ESS = 400
WANTED_RHAT = 1.02


class Estimate(NamedTuple):
    """A point estimate and its 95% limits."""

    estimate: float
    lower: float
    upper: float


class Mode(NamedTuple):
    """Chains that stayed together, with their medians."""

    chains: int
    r: float
    k: float
    last_depletion: float
    process_sd: float


@dataclass(frozen=True, eq=False)
class Fit:
    """Draws of all chains, in the unit of the catch. Yearly arrays are (draw, year).

    ``depletion`` is B/k, and ``catch`` the latent catch. ``next_depletion`` is the model's B/k for
    the year after the last. ``ess`` and ``rhat`` have the keys r, k and last_depletion, and
    ``rhat`` also process_sd. ``modes`` has one entry unless the chains parted.
    """

    prepared: Prepared
    method: Method
    r: Array
    k: Array
    q: Array
    process_sd: Array
    depletion: Array
    catch: Array
    next_depletion: Array
    ess: dict[str, float]
    rhat: dict[str, float]
    modes: tuple[Mode, ...]

    @property
    def converged(self) -> bool:
        return len(self.modes) == 1 and is_enough(self.ess, self.rhat)

    @property
    def biomass(self) -> Array:
        return self.k[:, None] * self.depletion

    @property
    def f(self) -> Array:
        return self.catch / self.biomass

    @property
    def b_over_bmsy(self) -> Array:
        return 2 * self.depletion

    @property
    def f_over_fmsy(self) -> Array:
        """Fmsy falls in proportion to biomass below a quarter of k."""
        return self.f / (self.r[:, None] / 2 * np.minimum(1, 4 * self.depletion))

    def estimates(self) -> dict[str, Estimate]:
        """The quantities as CMSY++ reports them: medians, but for CMSY's point in the r-k cloud."""
        catch_only = self.method == "cmsy"
        kept = self.r > np.quantile(self.r, 0.025) if catch_only else slice(None)
        found = {name: _limits(x[kept]) for name, x in _reference(self.r, self.k).items()}
        if catch_only:
            point = _reference(*ellipse_point(self.r, self.k))
            found = {name: found[name]._replace(estimate=float(point[name])) for name in found}
        return found | {
            "q": _limits(self.q),
            "b_over_bmsy": _limits(self.b_over_bmsy[:, -1]),
            "f_over_fmsy": _limits(self.f_over_fmsy[:, -1]),
            "next_biomass": _limits(self.k * self.next_depletion),
        }


def is_enough(ess: dict[str, float], rhat: dict[str, float]) -> bool:
    return all(x >= WANTED_ESS for x in ess.values()) and all(
        x <= WANTED_RHAT for x in rhat.values()
    )


def rk_prior(prepared: Prepared) -> tuple[Array, Array]:
    """The mean and covariance of the normal prior of (log r, log k)."""
    r, k = np.log(prepared.ranges["r"]), np.log(prepared.k_range)
    covariance = -(((r[1] - r[0]) / 3.92) ** 2)
    matrix = [[((r[1] - r[0]) / 4) ** 2, covariance], [covariance, ((k[1] - k[0]) / 4) ** 2]]
    return np.array([r.mean(), k.mean()]), np.array(matrix)


def beta_shapes(low: float, high: float) -> tuple[float, float]:
    """The beta prior of B/k whose mean and spread match a 95% range."""
    mean, sd = (low + high) / 2, (high - low) / 3.92
    if not 0 < mean < 1:
        raise ValueError("The middle of a range of B/k must lie between 0 and 1.")
    a = min(max(mean * (mean * (1 - mean) / sd**2 - 1), 1e-4), 1000)
    return a, a * (1 - mean) / mean


def ellipse_point(r: Array, k: Array) -> tuple[Array, Array]:
    """Halfway from the centre to the lower focus of the ellipse through (log r, log k).

    The ellipse is the direct least-squares one of Fitzgibbon, Pilu and Fisher (1999).
    """
    points = np.log([r, k])
    origin = points.mean(axis=1)
    x, y = points - origin[:, None]
    square, linear = np.c_[x * x, x * y, y * y], np.c_[x, y, np.ones_like(x)]
    to_linear = -np.linalg.lstsq(linear, square, rcond=None)[0]
    scatter = square.T @ (square + linear @ to_linear)
    vectors = np.linalg.eig(np.array([scatter[2] / 2, -scatter[1], scatter[0] / 2]))[1].real
    a, b, c = conic = vectors[:, np.argmax(4 * vectors[0] * vectors[2] - vectors[1] ** 2)]
    d, e, f = to_linear @ conic
    form = np.array([[a, b / 2], [b / 2, c]])
    centre = np.linalg.solve(2 * form, [-d, -e])
    inverse_squares, axes = np.linalg.eigh(form / (centre @ form @ centre - f))
    major = axes[:, 0] if axes[1, 0] >= 0 else -axes[:, 0]
    focus = np.sqrt(1 / inverse_squares[0] - 1 / inverse_squares[1])
    point = np.exp(origin + centre - focus / 2 * major)
    return point[0], point[1]


def _reference(r: Array, k: Array) -> dict[str, Array]:
    return {"r": r, "k": k, "msy": r * k / 4, "f_msy": r / 2, "b_msy": k / 2}


def _limits(draws: Array) -> Estimate:
    return Estimate(*map(float, np.quantile(draws, [0.5, 0.025, 0.975])))

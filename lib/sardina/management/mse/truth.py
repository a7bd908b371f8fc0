"""The true stocks of a closed loop: draws from an assessment, and the luck that each will have."""

from dataclasses import dataclass, replace
from math import sqrt
from typing import Any

import numpy as np
from numpy.typing import NDArray
from scipy.special import ndtr

from sardina.models.age.analysis import draw_populations
from sardina.models.age.model import AgeFit
from sardina.models.age.population import Array, Population, Recruitment
from sardina.models.age.reference import Reference
from sardina.models.age.residuals import recruit_pairs
from sardina.models.bioeconomics import equilibrium, fishery
from sardina.models.per_recruit import Biology

RECRUITS, REGIME, IMPLEMENTATION, ASSESSMENT = range(4)  # the layers of `Truth.luck`
RECENT_YEARS = 3


@dataclass(frozen=True)
class World:
    """What the assessment does not say. Standard deviations and ``cold_effect`` are of logarithms.

    Regimes last ``warm_years`` and ``cold_years`` on average. The fitted curve is taken to lie
    between them, unless ``regime`` holds one for good. Catchability goes as numbers to the power
    ``q_exponent``. The fleet takes ``overcatch`` times its limit on average, up to ``max_f``.
    The ``assessment`` fields serve the shortcut alone. `condition` fills in each None.
    """

    recruitment_sd: float | None = None
    autocorrelation: float | None = None
    cold_effect: float = 0.0
    warm_years: float = 10.0
    cold_years: float = 5.0
    regime: str | None = None
    q_exponent: float = 0.0
    implementation_sd: float = 0.1
    overcatch: float = 1.0
    effort_sd: float = 0.15
    max_f: float = 3.0
    assessment_sd: float | None = None
    assessment_autocorrelation: float = 0.5
    assessment_bias: float = 1.0
    economics: fishery.Economics | None = None

    @property
    def cold_share(self) -> float:
        return self.cold_years / (self.cold_years + self.warm_years)


@dataclass(frozen=True, eq=False)
class Truth:
    """A stock for each replicate. They share the biology and selectivity of ``fitted``.

    ``points`` has each one's own `Reference.quantities`, and whether its Fmsy was ``found``.
    ``luck`` holds standard normal deviates by layer, year and replicate. Catchability is ``q`` at
    ``q_numbers`` fish, and ``effort`` is the last year's.
    """

    world: World
    fitted: Population
    populations: tuple[Population, ...]
    points: dict[str, Array]
    luck: Array
    replicates: NDArray[np.int64]
    seed: int
    q: Array
    q_numbers: Array
    effort: float

    @property
    def years(self) -> NDArray[np.int64]:
        return np.asarray(self.fitted.years[-1] + 1 + np.arange(self.luck.shape[1]))

    @property
    def biology(self) -> Biology:
        return Reference(self.fitted).biology

    @property
    def curve(self) -> Recruitment:
        """One curve whose parameters are arrays over the replicates."""
        curves = [p.recruitment for p in self.populations]
        names = ("alpha", "beta", "threshold")
        arrays = {name: np.array([getattr(c, name) for c in curves]) for name in names}
        return curves[0]._replace(**arrays)  # type: ignore[arg-type]

    def part(self, start: int, stop: int) -> "Truth":
        """Some of the replicates, each with the luck that it had."""
        at = slice(start, stop)
        return replace(
            self,
            populations=self.populations[at],
            points={name: values[at] for name, values in self.points.items()},
            luck=self.luck[:, :, at],
            replicates=self.replicates[at],
            q=self.q[at],
            q_numbers=self.q_numbers[at],
        )

    def cold(self) -> NDArray[np.bool_]:
        """A two-state Markov chain by year and replicate, started from its long-run shares."""
        w, chance = self.world, ndtr(self.luck[REGIME])
        if w.regime or not w.cold_effect:
            return np.full(chance.shape, w.regime == "cold")
        cold = chance < w.cold_share
        for t in range(1, len(cold)):
            cold[t] = chance[t] < np.where(cold[t - 1], 1 - 1 / w.cold_years, 1 / w.warm_years)
        return np.asarray(cold)

    def recruit_factors(self) -> Array:
        """Each year's recruits over the curve's."""
        w = self.world
        noise = autocorrelated(self.luck[RECRUITS], w.recruitment_sd or 0, w.autocorrelation or 0)
        return np.asarray(np.exp(w.cold_effect * (self.cold() - w.cold_share) + noise))

    def mey(self) -> equilibrium.Reference | None:
        """The fitted stock's most profitable steady state; None where the simulator has none."""
        w, p, curve = self.world, self.fitted, self.fitted.recruitment
        if w.economics is None or curve.threshold or curve.curve == "density_independent":
            return None
        q, numbers = (float(np.exp(np.log(x).mean())) for x in (self.q, self.q_numbers))
        steady = fishery.Fishery(
            self.biology,
            fishery.Recruitment(curve.curve, curve.alpha, curve.beta),
            fishery.Catchability(q, q / numbers**w.q_exponent, w.q_exponent),
            w.economics,
            fishery.Start(p.next_numbers, self.effort),
            max_f=w.max_f,
        )
        return equilibrium.mey(steady)


def autocorrelated(normals: Array, sd: float, rho: float) -> Array:
    """A stationary first-order autoregression along the first axis."""
    series = sd * normals
    for t in range(1, len(series)):
        series[t] = rho * series[t - 1] + sqrt(1 - rho**2) * series[t]
    return series


@np.errstate(all="ignore")
def condition(
    fit: AgeFit,
    world: World,
    replicates: int,
    years: int,
    seed: int,
    effort: Array | None = None,
    uncertain: bool = True,
) -> Truth:
    """Draw the true stocks from a converged fit; unless ``uncertain``, each is the fit itself.

    ``effort`` is by year of the fit. Its last few values set catchability; without any, the last
    year's effort is the unit.
    """
    if not fit.optimum.converged:
        raise ValueError("A true stock needs a fit that converged, with its Hessian.")
    best = fit.population
    drawn = draw_populations(fit, replicates, seed) if uncertain else [best] * replicates
    pattern: dict[str, Any] = {k: getattr(best, k) for k in ("landed", "discarded", "bycatch")}
    references = [Reference(replace(p, **pattern)) for p in drawn]
    points = {k: np.array([r.quantities[k] for r in references]) for k in references[0].quantities}
    points["found"] = np.array([r.msy.status == "found" for r in references])

    residuals = recruit_pairs(best)["residual"]
    residuals = residuals[np.isfinite(residuals)]
    estimated = {
        "recruitment_sd": residuals.std(),
        "autocorrelation": residuals.autocorr(),
        "assessment_sd": np.log(points["next_biomass"]).std(),
    }
    unstated = {k: float(x) for k, x in estimated.items() if getattr(world, k) is None}
    if not np.isfinite(list(unstated.values())).all():
        raise ValueError("The fit does not give the spread of recruitment: state it in the World.")

    if effort is None or not (effort > 0).any():
        effort = np.r_[np.full(len(best.years) - 1, np.nan), 1.0]
    recent = np.flatnonzero(effort > 0)[-RECENT_YEARS:]
    # Catch is known, so a draw with more fish had a lower F.
    share = np.array([best.series["exploitable"] / p.series["exploitable"] for p in drawn])
    f = (best.f - best.bycatch).max(axis=1) * share / Reference(best).biology.selectivity.max()
    numbers = np.array([p.numbers.sum(axis=1) for p in drawn])
    luck = [np.random.default_rng([seed, i]).standard_normal((years, 4)) for i in range(replicates)]
    return Truth(
        replace(world, **unstated),  # type: ignore[arg-type]
        best,
        tuple(drawn),
        points,
        np.transpose(luck),
        np.arange(replicates),
        seed,
        np.exp(np.log(f[:, recent] / effort[recent]).mean(axis=1)),
        np.exp(np.log(numbers[:, recent]).mean(axis=1)),
        float(effort[recent[-1]]),
    )

"""Two ways to learn of the true stocks: assess their data, or blur the truth."""

import numpy as np

from sardina.management.mse.procedures import Estimate
from sardina.management.mse.records import Records
from sardina.management.mse.sampling import Year
from sardina.management.mse.truth import ASSESSMENT, Truth, autocorrelated
from sardina.models.age.checks import convergence
from sardina.models.age.model import AgeFit
from sardina.models.age.population import Array, Population
from sardina.models.age.reference import Reference

NOT_FITTED, FITTED, RESTARTED, FAILED = range(4)


def biomass_weights(p: Population) -> Array:
    """What a fish adds to each biomass of an `Estimate`, with spawning under the last year's F."""
    s = p.schedules
    older = p.first_age + np.arange(len(p.landed)) >= 1
    spawning = s.fecundity[-1] * np.exp(-s.spawn_time * (p.f[-1] + s.m[-1]))
    exploitable = p.landed / p.landed.max() * s.catch_weight[-1]
    return np.array([exploitable, s.weight[-1], s.weight[-1] * older, spawning])


def _estimate(reference: Reference) -> Array:
    p, found = reference.population, reference.quantities
    points = [found[name] for name in ("f_msy_full", "b_msy", "ssb_msy")]
    return np.concatenate([biomass_weights(p) @ p.next_numbers, points])


class Blurred:
    """The shortcut: true biomass with autocorrelated error, and today's reference points."""

    def __init__(self, truth: Truth) -> None:
        w = truth.world
        sd, rho = w.assessment_sd or 0, w.assessment_autocorrelation
        self._errors = w.assessment_bias * np.exp(autocorrelated(truth.luck[ASSESSMENT], sd, rho))
        self._weights = biomass_weights(truth.fitted)
        self._points = _estimate(Reference(truth.fitted))[len(self._weights) :]

    def estimate(self, t: int, numbers: Array) -> Estimate:
        return Estimate(*(self._weights @ numbers * self._errors[t]), *self._points)


class Refitted:
    """The full loop. The first year uses the real assessment, and each sample brings a refit.

    A fit that is not `usable` is tried again from the model's own guesses. If that fails too, the
    last usable estimates stand for another year.
    """

    def __init__(self, truth: Truth, records: Records) -> None:
        n, self._truth = len(truth.replicates), truth
        self._records, self._starts = [records] * n, [records.start] * n
        self._q = [[gear.q(p) for gear in records.surveys] for p in truth.populations]
        self._estimates = np.tile(_estimate(Reference(truth.fitted)), (n, 1))

    def estimate(self, t: int, numbers: Array) -> Estimate:
        return Estimate(*self._estimates.T.copy())

    @np.errstate(all="ignore")
    def observe(self, t: int, i: int, year: Year) -> int:
        """Sample a year of one replicate, refit, and say how that went."""
        truth = self._truth
        rng = np.random.default_rng([truth.seed, int(truth.replicates[i]), t + 1])
        records = self._records[i].extended(t, year, self._q[i], truth.world.effort_sd, rng)
        self._records[i], model = records, records.model()
        for outcome, start in ((FITTED, self._starts[i]), (RESTARTED, None)):
            fit = model.fit(start, errors=records.hessian)
            if usable(fit, records.hessian):
                self._starts[i], self._estimates[i] = fit.values, _estimate(fit.reference)
                return outcome
        return FAILED


def usable(fit: AgeFit, hessian: bool) -> bool:
    """A level gradient, finite estimates and an Fmsy within its range; perhaps the Hessian too."""
    if not fit.optimum.stationary:
        return False
    if hessian and any(check.verdict != "passed" for check in convergence(fit)):
        return False
    p = fit.population
    if not (np.isfinite(p.numbers).all() and 0 < p.landed.max() < np.inf):
        return False
    return fit.reference.msy.status == "found" and bool(np.isfinite(_estimate(fit.reference)).all())

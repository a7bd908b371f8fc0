"""How growth answers to the rates from which the matrix is built."""

from dataclasses import dataclass

import numpy as np

from sardina.models.matrix.cycle import Cycle, Floats, growth_rate


@dataclass(frozen=True)
class Elasticities:
    """d ln λ / d ln x by stage, with λ per day and the other rates held.

    ``survival`` is daily survival, exp(−Z), and ``mortality`` is M.
    """

    survival: Floats
    mortality: Floats
    duration: Floats
    fecundity: Floats


def elasticities(cycle: Cycle) -> Elasticities:
    """Exact elasticities for each draw, by the chain rule through P, G and the births."""
    step, leave, advance = cycle.step, cycle.leave, cycle.advance
    change = np.expm1(growth_rate(cycle)[..., None] * step)
    gap, births = np.broadcast_arrays(change + leave, cycle.births)
    stages = gap.shape[-1]
    stable, value = np.ones(gap.shape), np.zeros((*gap.shape[:-1], stages + 1))
    for i in range(1, stages):
        stable[..., i] = stable[..., i - 1] * advance[..., i - 1] / gap[..., i]
    for i in reversed(range(stages)):
        value[..., i] = (births[..., i] + advance[..., i] * value[..., i + 1]) / gap[..., i]
    weight = stable / ((stable * value[..., :-1]).sum(axis=-1, keepdims=True) * (1 + change) * step)
    to_advance = weight * value[..., 1:] * advance
    to_leave = to_advance - weight * value[..., :-1] * leave

    z, days = cycle.z, cycle.duration
    with np.errstate(over="ignore"):
        whole, one = days / np.expm1(z * days), step / np.expm1(z * step)
    survival = to_advance * days - to_leave * (one - whole)
    return Elasticities(
        survival=survival,
        mortality=-cycle.m * survival,
        duration=-z * (to_leave * whole + to_advance * days),
        fecundity=weight * value[..., :1] * births,
    )

"""The computed counterparts of the printed tables."""

from collections.abc import Mapping

import numpy as np

from sardina.inputs.topics.mortality import Study
from sardina.models.gnomonic import Schedule
from sardina.report.replication import Computed


def rebuilt_tables(
    study: Study, base: Schedule, by_egg: Mapping[float, Schedule]
) -> dict[str, Computed]:
    """The thesis prints means over its draws of fecundity, so those are what is compared."""
    stages = list(enumerate(study.names))
    eggs = {f"egg_{days:g}": draws for days, draws in by_egg.items()}
    means = {egg: draws.m.mean(axis=0) for egg, draws in eggs.items()}
    rates = {egg: {name: float(m[i]) for i, name in stages} for egg, m in means.items()}
    survival = np.exp(-base.m)
    return {
        "martinez-durations": {
            name: {egg: float(s.duration[0, i]) for egg, s in eggs.items()} for i, name in stages
        },
        "martinez-early-rates": rates,
        "martinez-late-rates": rates,
        "martinez-deviations": {
            egg: {name: float(s.m[:, i].std(ddof=1)) for i, name in stages}
            for egg, s in eggs.items()
        },
        "martinez-survival": {
            name: {
                "daily_survival": float(survival[i]),
                "survival_over_duration": float(survival[i] / base.duration[i]),
            }
            for i, name in stages
        },
        "martinez-at-age": {
            f"age_{age}": {"m_curve": float(base.curve(age)[0])} for age in study.ages[1:]
        },
    }

"""The chapter's words for its identifiers, and the summaries that its parts share."""

import numpy as np

from sardina.inputs.topics.mortality import Study
from sardina.language import mark, tr
from sardina.models.gnomonic.schedule import YEAR, Floats, Schedule
from sardina.report.blocks import as_words

_STAGES = {
    "egg": mark("Egg"),
    "yolk_sac_larva": mark("Yolk-sac larva"),
    "early_larva": mark("Early larva"),
    "late_larva": mark("Late larva"),
    "early_juvenile": mark("Early juvenile"),
    "juvenile": mark("Juvenile"),
    "prerecruit": mark("Prerecruit"),
    "early_adult": mark("Early adult"),
    "adult": mark("Adult"),
    "late_adult": mark("Late adult"),
}


def stage_name(name: str) -> str:
    """A usual stage in the reader's language, and a user's own as it was written."""
    return tr(_STAGES[name]) if name in _STAGES else as_words(name)


def labels(study: Study) -> dict[str, str]:
    """The reader's words for stages, ages and quantities."""
    words = {
        "m_sd": tr("Standard deviation of M (per day)"),
        "m_curve": tr("Smooth curve (per year)"),
        "daily_survival": "exp(−M)",
        "survival_over_duration": tr("exp(−M) ÷ duration"),
    }
    words |= {f"age_{age}": tr("Age {age}", age=age) for age in study.ages}
    for life in study.lives:
        words[f"egg_{life.egg_days:g}"] = tr("Egg stage of {days:g} days", days=life.egg_days)
    for i, name in enumerate(study.names, 1):
        named = study.settings.stages or name in _STAGES
        words[name] = stage_name(name) if named else tr("Stage {n}", n=i)
    return words


def limits(draws: Floats, varied: bool) -> Floats:
    """The middle 95% of the draws; NaN where no uncertainty was stated."""
    bounds = np.quantile(draws, [0.025, 0.975], axis=0)
    return bounds if varied else np.full_like(bounds, np.nan)


def is_uncertain(study: Study) -> bool:
    return bool(study.fecundity or study.egg_days)


def adult_m(schedule: Schedule, stages: int) -> Floats:
    """M per year, averaged over the time spent in the last stages."""
    return np.asarray(YEAR * stages * schedule.g / schedule.duration[..., -stages:].sum(axis=-1))

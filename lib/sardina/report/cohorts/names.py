"""Wording that the parts of the chapter share."""

from collections.abc import Iterable
from itertools import groupby

from sardina.inputs.topics.cohorts import Study
from sardina.language import tr
from sardina.report.blocks import Blocks, Prose
from sardina.report.numbers import listing


def not_run(study: Study, method: str) -> Blocks:
    return [Prose(study.lacks(method), lead=tr("Not run for this stock."))]


def titles() -> dict[str, str]:
    return {
        "biomass": tr("Biomass (t)"),
        "ssb": tr("Spawning biomass (t)"),
        "recruits": tr("Recruits (millions)"),
        "f": tr("Mean F (per year)"),
        "numbers": tr("Abundance (millions)"),
    }


def spans(study: Study, years: Iterable[int]) -> str:
    """Years, with each run of them written as a range."""
    parts = []
    for _, run in groupby(enumerate(years), lambda pair: pair[1] - pair[0]):
        first, *rest = (study.stock.season(year) for _, year in run)
        parts.append(tr("{first} to {last}", first=first, last=rest[-1]) if rest else first)
    return listing(parts)

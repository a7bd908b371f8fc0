"""The cohorts chapter's settings, and the study that they describe."""

from sardina.inputs.errors import Problem
from sardina.inputs.stock import Stock
from sardina.inputs.topic import Chapter, Topic
from sardina.inputs.topics.cohorts.settings import Cohorts
from sardina.inputs.topics.cohorts.study import AtAge, Study, read_study, stage_starts
from sardina.language import mark

__all__ = ["TOPIC", "AtAge", "Cohorts", "Study", "after", "check", "read_study", "stage_starts"]

NEEDS = (
    "tables.catch_at_age or tables.catch_at_length",
    "biology.natural_mortality or biology.natural_mortality_at_age or mortality",
)


def after(stock: Stock) -> tuple[str, ...]:
    """The mortality chapter, for a stock that takes M at age from there."""
    return ("mortality",) if stock.has("mortality") else ()


def check(stock: Stock) -> list[Problem]:
    """Raise for what stops the chapter, and warn of every year and age left out or pooled."""
    return read_study(stock, fit=False).notes


TOPIC = Topic(
    sections=(Cohorts,),
    chapters=(Chapter("cohorts", mark("Cohort analysis"), NEEDS, after, check),),
)

"""The catchability chapter's tables and declaration."""

from sardina.inputs.tables.layout import YEAR, Column, Layout
from sardina.inputs.topic import Chapter, Topic
from sardina.inputs.topics.catchability.section import Catchability
from sardina.inputs.topics.catchability.study import (
    Study,
    caught_share,
    check,
    exploitation,
    read_study,
)
from sardina.inputs.topics.compositions import LENGTH
from sardina.language import mark

__all__ = ["TOPIC", "Catchability", "Study", "caught_share", "check", "exploitation", "read_study"]


_BY_LENGTH = ("year", "length")
_EFFORT = Column(
    "effort",
    rule="non_negative",
    required=False,
    blanks=True,
    aliases=("trips", "esfuerzo", "viajes"),
)
_Q = Column("q", rule="positive", aliases=("catchability", "capturabilidad"))
_N = Column("abundance", rule="positive", aliases=("n", "abundancia"))
_CPUE = Column("cpue", rule="non_negative", blanks=True)

TOPIC = Topic(
    sections=(Catchability,),
    tables={
        "cpue_at_length": Layout((YEAR, LENGTH, _CPUE, _EFFORT), key=_BY_LENGTH, spread="length"),
        "q_at_length": Layout((YEAR, LENGTH, _Q), key=_BY_LENGTH, spread="length"),
        "catchability": Layout((YEAR, _Q, Column("f", rule="positive"), _N)),
    },
    chapters=(
        Chapter(
            "catchability",
            mark("Catchability"),
            needs=(
                "tables.cpue_at_length or tables.catch_at_length or tables.catchability",
                "biology.natural_mortality or biology.natural_mortality_at_age",
            ),
            check=check,
        ),
    ),
)

"""CMSY++: its section of stock.yml and its chapter."""

from sardina.inputs.topic import Chapter, Topic
from sardina.inputs.topics.cmsy.section import PRESETS, Cmsy
from sardina.inputs.topics.cmsy.study import Study, read_study
from sardina.language import mark

__all__ = ["PRESETS", "TOPIC", "Cmsy", "Study", "read_study"]

TOPIC = Topic(
    sections=(Cmsy,),
    chapters=(
        Chapter(
            "cmsy",
            mark("Stock status from catches (CMSY++)"),
            needs=("tables.catch", "cmsy"),
            check=lambda stock: read_study(stock).warnings,
        ),
    ),
)

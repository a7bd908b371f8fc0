"""The ACE chapter's settings, its table of plankton stations, and the model that they make."""

from sardina.inputs.topic import Chapter, Topic
from sardina.inputs.topics.ace.section import STATIONS, AceSection
from sardina.inputs.topics.ace.study import Study, read_study
from sardina.inputs.topics.age_tables import NEEDS
from sardina.language import mark

__all__ = ["TOPIC", "AceSection", "Study", "read_study"]

TOPIC = Topic(
    sections=(AceSection,),
    tables={"stations": STATIONS},
    chapters=(
        Chapter(
            "ace",
            mark("Statistical catch at age (ACE)"),
            needs=(*NEEDS, "ace"),
            check=lambda stock: read_study(stock).warnings,
        ),
    ),
)

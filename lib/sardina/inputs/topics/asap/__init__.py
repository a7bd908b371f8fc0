"""The asap chapter's settings, and the study that they describe."""

from sardina.inputs.topic import Chapter, Topic
from sardina.inputs.topics.age_tables import NEEDS
from sardina.inputs.topics.asap.section import AsapSection
from sardina.inputs.topics.asap.study import Study, read_study
from sardina.language import mark

__all__ = ["TOPIC", "AsapSection", "Study", "read_study"]

TOPIC = Topic(
    sections=(AsapSection,),
    chapters=(
        Chapter(
            "asap",
            mark("Statistical catch at age (ASAP)"),
            ("asap", *(f"{need} or asap.file" for need in NEEDS)),
            check=lambda stock: read_study(stock).warnings,
        ),
    ),
)

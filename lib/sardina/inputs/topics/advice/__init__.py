"""The advice chapter's settings, and the harvest rule that they describe."""

from sardina.inputs.topic import Chapter, Topic
from sardina.inputs.topics.advice.section import PRESETS, AdviceSection
from sardina.inputs.topics.advice.study import Study, methods, read_study
from sardina.language import mark

__all__ = ["PRESETS", "TOPIC", "AdviceSection", "Study", "read_study"]

TOPIC = Topic(
    sections=(AdviceSection,),
    chapters=(
        Chapter(
            "advice",
            mark("Catch advice"),
            needs=("advice", "asap or ace or cmsy or advice.stated"),
            after=methods,
            check=lambda stock: read_study(stock).warnings,
        ),
    ),
)

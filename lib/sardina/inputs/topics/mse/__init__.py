"""The closed-loop chapter's settings, and the study that they describe."""

from sardina.inputs.topic import Chapter, Topic
from sardina.inputs.topics.mse.section import MseSection
from sardina.inputs.topics.mse.study import Study, method, read_study
from sardina.language import mark

__all__ = ["TOPIC", "MseSection", "Study", "read_study"]

TOPIC = Topic(
    sections=(MseSection,),
    chapters=(
        Chapter(
            "mse",
            mark("Testing the harvest rule (MSE)"),
            needs=("mse", "advice", "asap or ace"),
            after=lambda stock: (method(stock),),
            check=lambda stock: read_study(stock).warnings,
        ),
    ),
)

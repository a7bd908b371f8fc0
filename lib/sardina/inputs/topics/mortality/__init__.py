"""The mortality chapter's declaration."""

from sardina.inputs.topic import Chapter, Topic
from sardina.inputs.topics.mortality.section import Mortality
from sardina.inputs.topics.mortality.study import Study, check, read_study, rising_stages
from sardina.language import mark

__all__ = ["TOPIC", "Mortality", "Study", "check", "read_study", "rising_stages"]


TOPIC = Topic(
    sections=(Mortality,),
    chapters=(Chapter("mortality", mark("Natural mortality"), needs=("mortality",), check=check),),
)

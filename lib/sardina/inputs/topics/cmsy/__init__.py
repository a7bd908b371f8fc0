"""CMSY++: its section of stock.yml and its chapter."""

from sardina.inputs.topic import Topic
from sardina.inputs.topics.cmsy.section import PRESETS, Cmsy

__all__ = ["PRESETS", "TOPIC", "Cmsy"]

TOPIC = Topic(sections=(Cmsy,))

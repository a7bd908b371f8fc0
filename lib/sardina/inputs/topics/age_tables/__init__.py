"""The plain tables that the catch-at-age models share, read into `AgeObservations`."""

from dataclasses import replace

from sardina.inputs.topic import Topic
from sardina.inputs.topics.age_tables.observations import NEEDS, read_observations
from sardina.inputs.topics.compositions import WEIGHT_AT_AGE

__all__ = ["NEEDS", "TOPIC", "read_observations"]

TOPIC = Topic(tables={"stock_weight_at_age": replace(WEIGHT_AT_AGE, recognised=False)})

"""The `catch` table, which several chapters share: yearly catch, with effort and an index."""

from sardina.inputs.tables.layout import YEAR, Column, Layout
from sardina.inputs.topic import Topic

_CATCH = ("catches", "landings", "yield", "captura", "capturas", "desembarques")
_EFFORT = ("trips", "esfuerzo", "viajes")
_INDEX = ("cpue", "abundance index", "índice", "índice de abundancia")

CATCH = Layout(
    (
        YEAR,
        Column("catch", rule="non_negative", aliases=_CATCH),
        Column("effort", rule="non_negative", required=False, blanks=True, aliases=_EFFORT),
        Column("index", rule="positive", required=False, blanks=True, aliases=_INDEX),
    )
)

TOPIC = Topic(tables={"catch": CATCH})

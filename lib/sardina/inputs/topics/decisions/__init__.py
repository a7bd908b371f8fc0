"""The decisions chapter's settings, table and declaration."""

from pydantic import Field

from sardina.inputs.errors import Problem
from sardina.inputs.schema import Section, Text
from sardina.inputs.stock import Stock
from sardina.inputs.tables.layout import Column, Layout
from sardina.inputs.topic import Chapter, Topic
from sardina.inputs.topics.decisions.simulated import simulated_payoffs
from sardina.inputs.topics.decisions.supplied import supplied_payoffs, typed_states
from sardina.language import mark

__all__ = ["TOPIC", "Decisions", "simulated_payoffs", "supplied_payoffs", "typed_states"]


class Decisions(Section):
    """How the choices are shown."""

    key = "decisions"
    close: float = Field(
        0.01,
        ge=0,
        le=1,
        description="A loss by at most this share of a table's range is reported as a close call."
        " It never changes a choice.",
    )
    note: str = Field("", description="What the short answer should add about supplied payoffs.")
    labels: dict[str, Text] = Field(
        {}, description="Words to show for the names of tables, strategies and states."
    )


def check(stock: Stock) -> list[Problem]:
    """Raise for a table that no choice can rest on."""
    supplied_payoffs(stock)
    return []


_STRATEGY = ("strategies", "management strategy", "strategy state", "option", "action", "decision")
_ESTRATEGIA = ("estrategia", "estrategias", "estrategia de manejo", "opción", "alternativa")

TOPIC = Topic(
    sections=(Decisions,),
    tables={
        "payoffs": Layout(
            (
                Column("table", "text", required=False, aliases=("tabla", "cuadro")),
                Column("strategy", "text", aliases=(*_STRATEGY, *_ESTRATEGIA)),
            ),
            key=(),
            others="numbers",
        )
    },
    chapters=(
        Chapter(
            "decisions",
            mark("Decisions"),
            needs=("tables.payoffs or bioeconomics",),
            after=lambda stock: ("bioeconomics",) if stock.has("bioeconomics") else (),
            check=check,
        ),
    ),
)

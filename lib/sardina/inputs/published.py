"""Printed results, kept in ``<stock>/published/<chapter>.yml`` to be shown beside computed ones."""

from typing import Annotated

from pydantic import AfterValidator, Field, model_validator

from sardina.inputs.schema import Fault, Strict, Text
from sardina.language import tr


def _tolerance(text: str) -> str:
    try:
        if float(text.removesuffix("%")) >= 0:
            return text
    except ValueError:
        pass
    raise Fault(tr("This is not a tolerance."), tr("Write a number, or a percentage such as 5%."))


class PrintedTable(Strict):
    """One printed table. A value that is text, such as a chosen strategy, must match exactly."""

    title: Text
    rows: dict[str, dict[str, float | str]] = Field(min_length=1)
    tolerance: dict[str, Annotated[str, AfterValidator(_tolerance)]] = Field({})
    reason: str = ""

    @model_validator(mode="after")
    def _every_number_has_a_tolerance(self) -> "PrintedTable":
        numeric = {q for row in self.rows.values() for q, x in row.items() if isinstance(x, float)}
        if "default" not in self.tolerance and (bare := numeric - set(self.tolerance)):
            fault = tr("No tolerance covers {names}.", names=", ".join(sorted(bare)))
            raise Fault(fault, tr("Add one, or one named 'default'."), "tolerance")
        return self

    def allowed_gap(self, quantity: str, published: float) -> float:
        """How far a computed value may lie from ``published`` and still agree."""
        text = self.tolerance.get(quantity) or self.tolerance["default"]
        return abs(published) * float(text[:-1]) / 100 if text.endswith("%") else float(text)

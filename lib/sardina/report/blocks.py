"""The three things that a chapter shows: prose, tables and figures.

All their text is plain. It is escaped when it becomes Markdown, so that a name from a user's file
stays a name.
"""

import json
import re
from collections.abc import Callable, Iterable, Mapping, Sequence
from dataclasses import dataclass, field
from typing import TYPE_CHECKING, Any, Literal

import numpy as np
import pandas as pd

from sardina.language import tr
from sardina.report.numbers import number

if TYPE_CHECKING:
    import matplotlib.figure

MOST_ROWS = 60
_UNPRINTABLE = re.compile(r"[\x00-\x1f\x7f-\x9f\ud800-\udfff\ufffe\uffff]")


def one_line(text: object) -> str:
    """Text on one line, with � for each character that HTML, Word or PDF cannot hold."""
    return _UNPRINTABLE.sub("\N{REPLACEMENT CHARACTER}", " ".join(str(text).split()))


def as_words(name: str) -> str:
    """An identifier such as ``late_larva`` as words. Any other name is the user's own wording."""
    return (
        name.replace("_", " ").capitalize()
        if re.fullmatch(r"[^\W_]\w*", name) and name.islower()
        else name
    )


def escape(text: object) -> str:
    """Text as one line of Markdown that means nothing but itself."""
    line = re.sub(r"([\\`*_{}\[\]<>#|$~&])", r"\\\1", one_line(text))
    return re.sub(r"^(\d*)([-+:=%(]|[.)](?= |$))", r"\1\\\2", line)


def literal(name: object) -> str:
    """A key, column or file name as code, which no edition translates; an odd one as text."""
    return f"`{name}`" if re.fullmatch(r"[\w./-]+", str(name)) else escape(name)


def myst_image(path: str, alt: str) -> str:
    """An image of the book, with plain text as its alt text."""
    return f"````{{image}} {path}\n:alt: {json.dumps(one_line(alt), ensure_ascii=False)}\n````"


def markdown_table(
    headings: Sequence[str], rows: Iterable[Sequence[str]], numeric: Sequence[bool] = ()
) -> str:
    """A table of cells that are already Markdown."""
    rule = ["--:" if right else ":--" for right in numeric or [False] * len(headings)]
    return "\n".join(f"| {' | '.join(row)} |" for row in (headings, rule, *rows))


class Prose:
    """Paragraphs of computed text; empty ones are skipped.

    An ``answer`` is the chapter's short answer, repeated on the stock's first page. It and a
    ``caution`` are set off from the page, after a bold ``lead``.
    """

    def __init__(
        self, *paragraphs: str, kind: Literal["text", "answer", "caution"] = "text", lead: str = ""
    ) -> None:
        self.paragraphs = [paragraph for paragraph in paragraphs if paragraph]
        self.kind = kind
        self.lead = lead or {"answer": tr("Short answer."), "caution": tr("Caution.")}.get(kind, "")

    def markdown(self) -> str:
        lines = [escape(paragraph) for paragraph in self.paragraphs]
        if lines and self.lead:
            lines[0] = f"**{escape(self.lead)}** {lines[0]}"
        if self.kind == "text":
            return "\n\n".join(lines)
        return "\n>\n".join(f"> {line}" for line in lines)


@dataclass(frozen=True)
class Table:
    """A result table, saved whole as ``<name>.csv`` and shown in the reader's words.

    ``data`` holds stable identifiers and unrounded numbers. ``columns`` gives the heading of each
    column to show. ``labels`` words the identifiers in cells, and ``formats`` replaces the default
    of three significant digits for a column. ``shown`` is displayed in place of ``data`` where a
    selection or a pivot reads better.
    """

    name: str
    data: pd.DataFrame
    caption: str
    columns: Mapping[Any, str]
    labels: Mapping[str, str] = field(default_factory=dict)
    formats: Mapping[Any, Callable[[Any], str]] = field(default_factory=dict)
    shown: pd.DataFrame | None = None

    def markdown(self) -> str:
        frame = (self.data if self.shown is None else self.shown)[list(self.columns)]
        cells = [[escape(self._cell(c, x)) for x in frame[c].head(MOST_ROWS)] for c in frame]
        numeric = [frame[column].dtype.kind in "if" for column in frame]
        headings = [escape(heading) for heading in self.columns.values()]
        text = markdown_table(headings, zip(*cells, strict=True), numeric)
        if len(frame) > MOST_ROWS:
            note = tr("The first {n} of {total} rows are shown.", n=MOST_ROWS, total=len(frame))
            return f"{text}\n\n{note}"
        return text

    def _cell(self, column: object, value: Any) -> str:
        if pd.isna(value):
            return "–"
        if column in self.formats:
            return self.formats[column](value)
        if isinstance(value, bool | np.bool_):
            return tr("yes") if value else tr("no")
        return number(value) if isinstance(value, float) else self.labels.get(value, str(value))


@dataclass(frozen=True)
class Figure:
    """A figure, saved as ``<name>.png``. ``alt`` gives its kind, axes, ranges and message."""

    name: str
    figure: "matplotlib.figure.Figure"
    caption: str
    alt: str


Blocks = list[Prose | Table | Figure]

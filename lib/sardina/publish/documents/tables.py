"""Fitting a table to the page: widths from its text, and in pieces when that is not enough."""

import re
from itertools import pairwise
from typing import Any

from sardina.publish.documents.pandoc import Node, node, rewrite, text_of

# In points: the text of a letter page, a character of a table, and a cell's margins.
_PAGE, _CHARACTER, _MARGINS = 468.0, 4.4, 9.0
_LONGEST_WORD = 36


def fit(table: Node) -> list[Node]:
    """The table, or its columns shared among tables that each repeat the rows' labels."""
    attr, caption, columns, head, bodies, foot = rewrite(table, _breakable)["c"]
    rows = [*head[1], *(row for body in bodies for row in body[3])]
    least, most = [], []
    for cells in zip(*(row[1] for row in rows), strict=True):
        texts = [_as_printed(cell[4]) for cell in cells]
        longest = max(_length(word) for text in texts for word in re.split("[ \u200b]", text))
        line = max(longest, len(texts[0]) // 2, *map(len, texts[1:]))
        least.append(_MARGINS + _CHARACTER * max(longest, min(line // 3, 14)))
        most.append(_MARGINS + _CHARACTER * max(min(line, 90), min(len(texts[0]), 24)))
    labels = 2 if len(columns) > 2 and all(c[0]["t"] == "AlignLeft" for c in columns[:2]) else 1
    pieces = []
    for kept in _pieces(least, labels):
        widths = _widths([least[i] for i in kept], [most[i] for i in kept])
        specs = [[columns[i][0], node("ColWidth", w)] for i, w in zip(kept, widths, strict=True)]
        cut = [[*body[:3], _only(body[3], kept)] for body in bodies]
        pieces.append(
            node("Table", attr, caption, specs, [head[0], _only(head[1], kept)], cut, foot)
        )
    return pieces


def _pieces(least: list[float], labels: int) -> list[list[int]]:
    """The fewest even runs of columns that fit."""
    rest = list(range(labels, len(least)))
    pieces = [list(range(len(least)))]
    for count in range(2, len(rest) + 1):
        if all(sum(least[i] for i in piece) <= _PAGE for piece in pieces):
            break
        ends = [-(-len(rest) * k // count) for k in range(count + 1)]
        pieces = [[*range(labels), *rest[a:b]] for a, b in pairwise(ends)]
    return pieces


def _widths(least: list[float], most: list[float]) -> list[float]:
    """Shares of the page: each column its least, and the rest to those that would wrap."""
    wanted = sum(most) - sum(least)
    share = min(max((_PAGE - sum(least)) / wanted, 0), 1) if wanted else 0
    widths = [low + share * (high - low) for low, high in zip(least, most, strict=True)]
    filled = min(max(sum(widths) / _PAGE, 0.6), 1)
    return [filled * width / sum(widths) for width in widths]


def _length(word: str) -> float:
    """A word's width in characters. Capitals and the percent sign are wide."""
    return len(word) + 0.5 * sum(letter.isupper() or letter in "%mw" for letter in word)


def _only(rows: list[Any], kept: list[int]) -> list[Any]:
    return [[attr, [cells[i] for i in kept]] for attr, cells in rows]


def _as_printed(blocks: list[Node]) -> str:
    """A cell's text, with each TeX command counted as one letter."""
    return re.sub(r"\\[a-zA-Z]+", "x", text_of(blocks))


def _breakable(item: Node) -> Node:
    """Let a very long word, such as an address, break across lines."""
    if item["t"] != "Str":
        return item
    return node("Str", re.sub(f"(.{{{_LONGEST_WORD}}})(?=.)", "\\1\u200b", item["c"]))

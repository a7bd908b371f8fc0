"""Markdown in the reader's language, a passage at a time.

A passage is a heading, paragraph, list item or table cell, a comment in a block of code, or words
in an equation. Sphinx's own gettext support would not reach the notebooks, Word or PDF.

A table whose first columns are English and Español keeps both: only its last two are translated.
"""

import re
from collections.abc import Callable

from sardina.language import language, tr

_MARKER = r"[ ]*(?:[-*]|\d+\.)[ ]"
_PARTS = re.compile(
    rf"""
      (?P<code> ^[ ]*(?P<fence>`{{3,}}).*\n (?:.*\n)*? [ ]*(?P=fence)$ )
    | (?P<maths> ^\$\$ (?s:.+?) \$\$ )
    | (?P<html> ^<[/!a-z].* )
    | (?P<bilingual> ^\|[ ]English[ ]\|[ ]Español[ ]\|.* (?:\n\|.*)* )
    | (?P<row> ^\|.* )
    | ^(?P<lead> \#+[ ] | >[ ] | {_MARKER} | [ ]* )
      (?P<text> \S.* (?: \n (?! {_MARKER} | [ ]*``` | \$\$ | [|<\#] ) [ ]*\S.* )* )
    """,
    re.MULTILINE | re.VERBOSE,
)
_WITHIN = {
    "code": re.compile(r"(?:(?<=^# )|(?<=  # ))\S.*", re.MULTILINE),
    "maths": re.compile(r"(?<=\\text\{)[^}]+"),
    "html": re.compile(r"(?<=<summary>)[^<]+"),
    "bilingual": re.compile(r"[^|\n]+(?=\|(?:[^|\n]*\|)?$)", re.MULTILINE),
    "row": re.compile(r"(?:\\\||[^|])+"),
}
_NOT_PROSE = re.compile(r"(?:\{[\w:]+\})?`[^`]*`|\$[^$]*\$")


def translated(markdown: str) -> str:
    return markdown if language() == "en" else _reworded(markdown, tr)


def passages(markdown: str) -> list[str]:
    """What `translated` looks up. Line breaks do not count, so wrapping a text anew is free."""
    found: list[str] = []

    def note(passage: str) -> str:
        found.append(passage)
        return passage

    _reworded(markdown, note)
    return found


def _reworded(markdown: str, reword: Callable[[str], str]) -> str:
    def passage(text: str) -> str:
        if not re.search(r"[A-Za-z]{2}", _NOT_PROSE.sub("", text)):
            return text
        return text.replace(text.strip(), reword(" ".join(text.split())), 1)

    def part(found: re.Match[str]) -> str:
        for kind, within in _WITHIN.items():
            if found[kind]:
                return within.sub(lambda inner: passage(inner[0]), found[0])
        return found["lead"] + passage(found["text"])

    return _PARTS.sub(part, markdown)

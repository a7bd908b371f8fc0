"""YAML as people type it: what is certain is understood, and what is not is refused."""

import re
from itertools import pairwise
from typing import Any

from ruamel.yaml import YAML
from ruamel.yaml.composer import Composer
from ruamel.yaml.nodes import MappingNode, Node, ScalarNode, SequenceNode

from sardina.inputs.limits import MAX_NESTING, MAX_YAML_VALUES
from sardina.inputs.tables.grid import brief
from sardina.inputs.tables.numbers import to_number
from sardina.language import tr

_TAG = "tag:yaml.org,2002:"
# Under these keys 1.10, 007 and 2020-01-31 are words, to be kept as they were typed.
_TEXT_KEYS = {"title", "species", "description", "source", "sheet", "file", "unit", "units"}
_SPACES = re.compile("[\u00a0\u2000-\u200a\u202f\u3000]")
_INVISIBLE = re.compile("[\ufeff\u200b\u200e\u200f\u2060]")
_QUOTED = re.compile(
    r"""(?:(?<=[:,-] )|(?<=[\[{])|(?<=  ))(?:"(?:[^"\\\n]|\\.)*"|'[^'\n]*'"""
    r"|(?:[“”„](?P<double>[^“”„\n]*)[“”]|‘(?P<single>[^‘\n]*?)’)(?= *(?:[,\]}#]|$)))",
    re.MULTILINE,
)
_PATH = re.compile(r'\bfile: +"[^"\n]*"')
_ESCAPE = re.compile(r'\\(["\\]|u[0-9a-f]{4}|U[0-9a-f]{8})')
_WHOLE = re.compile(r"[+-]?\d+")


class Unclear(Exception):
    """Its arguments are the line, the fault and the mend."""

    def __init__(self, at: Any, fault: str, mend: str) -> None:
        super().__init__(at.start_mark.line + 1, fault, mend)


def plain(text: str) -> str:
    """Undo what word processors and Windows do to text, keeping every line in its place."""
    text = _INVISIBLE.sub("", _SPACES.sub(" ", text))
    lines = [(line[: len(line) - len(line.lstrip())], line.lstrip()) for line in text.split("\n")]
    # Beside spaces, a tab has no certain depth, so it stays and is refused.
    mixed = any(" " in indent for indent, rest in lines if rest and rest[0] != "#")
    text = "\n".join(
        (indent if mixed and rest[:1] not in "#" else indent.replace("\t", "    "))
        + rest.replace("\t", " ")
        for indent, rest in lines
    )
    text = _QUOTED.sub(_straight, text)
    return _PATH.sub(lambda m: m[0] if _ESCAPE.search(m[0]) else m[0].replace("\\", "/"), text)


def _straight(match: re.Match[str]) -> str:
    words = match["single"] if match["double"] is None else match["double"]
    return match[0] if words is None else "'" + words.replace("'", "''") + "'"


class _ShallowComposer(Composer):
    level = 0

    def compose_node(self, parent: Any, index: Any) -> Any:
        self.level += 1
        if self.level > MAX_NESTING:
            raise _too_deep(self.parser.peek_event())
        node = super().compose_node(parent, index)
        self.level -= 1
        return node


def parse(text: str) -> tuple[Node | None, Any]:
    """The tree, which knows its lines, and the data. Raises `Unclear` or the parser's errors."""
    yaml = YAML(typ="safe", pure=True)
    yaml.Composer = _ShallowComposer
    if (root := yaml.compose(text)) is None:
        return None, None
    # An alias is walked each time it is used, as validation will walk it.
    waiting, count = [(root, 1, False)], 0
    while waiting:
        node, depth, is_text = waiting.pop()
        if depth > MAX_NESTING:
            raise _too_deep(node)
        if isinstance(node, MappingNode):
            if node.flow_style:
                _rejoin(node)
            below = [(key, True) for key, _ in node.value if not isinstance(key, ScalarNode)]
            below += [(v, is_text or _word(key) in _TEXT_KEYS) for key, v in node.value]
        elif isinstance(node, SequenceNode):
            _refuse_decimal_commas(node)
            below = [(item, is_text) for item in node.value]
        else:
            _settle(node, is_text)
            below = []
        if (count := count + len(below)) > MAX_YAML_VALUES:
            fault = tr(
                "With its aliases written out, the file has more than {limit} values.",
                limit=MAX_YAML_VALUES,
            )
            raise Unclear(node, fault, tr("Keep only the data needed."))
        waiting += [(child, depth + 1, words) for child, words in reversed(below)]
    return root, yaml.constructor.construct_document(root)


def _too_deep(at: Any) -> Unclear:
    fault = tr("The settings are nested more than {limit} deep.", limit=MAX_NESTING)
    return Unclear(at, fault, tr("Check the brackets, the indentation and any alias."))


def _word(node: Node) -> str:
    """The text of a scalar that has no quotes."""
    return str(node.value) if isinstance(node, ScalarNode) and not node.style else ""


def _touching(left: Node, right: Node) -> bool:
    return bool(right.start_mark.index - left.end_mark.index == 1)


def _rejoin(node: MappingNode) -> None:
    """In ``{value: 0,4}`` YAML sees the value 0 and a key 4."""
    pairs: list[tuple[Node, Node]] = []
    for key, value in node.value:
        bare = value.value == "" and value.start_mark.index <= key.end_mark.index
        if not (bare and pairs and _word(key) and _word(before := pairs[-1][1])):
            pairs.append((key, value))
        elif _touching(before, key) and before.value[-1].isdigit() and key.value[0].isdigit():
            text = f"{before.value},{key.value}"
            pairs[-1] = (
                pairs[-1][0],
                ScalarNode(f"{_TAG}str", text, before.start_mark, key.end_mark),
            )
        else:
            fault = tr("A comma cuts '{text}' off from any key.", text=brief(key.value))
            mend = tr("Put quotes round text that holds a comma, and a space after each colon.")
            raise Unclear(key, fault, mend)
    node.value = pairs


def _refuse_decimal_commas(node: SequenceNode) -> None:
    """``[0,1,1]`` is three numbers, but ``[0,5, 0,9]`` and ``[0,05]`` can hardly be meant so."""
    pairs = list(pairwise(node.value)) if node.flow_style else []
    spaced = any(not _touching(a, b) or ";" in _word(b) for a, b in pairs)
    for a, b in pairs:
        split = _touching(a, b) and _WHOLE.fullmatch(_word(a)) and _word(b)[:1].isdigit()
        if split and (spaced or re.match(r"0\d", b.value)):
            fault = tr("'{value}' could be one number or two.", value=brief(f"{a.value},{b.value}"))
            mend = tr("In a list, write decimals with a point, and a space after each comma.")
            raise Unclear(a, fault, mend)


def _settle(node: Node, is_text: bool) -> None:
    kind = str(node.tag).removeprefix(_TAG)
    if not (text := _word(node)) or kind == "null":
        return
    if kind == "timestamp" or (is_text and kind in ("int", "float", "bool")):
        node.tag = f"{_TAG}str"
    elif kind == "str" and not is_text:
        readings = {to_number(text, mark) for mark in ".,"} - {None}
        if len(readings) > 1:
            fault = tr(
                "'{value}' is ambiguous: its mark could separate decimals or thousands.", value=text
            )
            mend = tr("Write a number, with a point for decimals and no thousands separator.")
            raise Unclear(node, fault, mend)
        if readings:
            node.tag, node.value = f"{_TAG}float", repr(readings.pop())

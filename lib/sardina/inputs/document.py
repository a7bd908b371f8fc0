"""Reading a YAML file against a schema, with faults traced to their line and key."""

from collections.abc import Hashable, Sequence
from dataclasses import dataclass, field
from functools import cache
from pathlib import Path
from typing import Any, TypeVar, cast

from pydantic import TypeAdapter, ValidationError
from pydantic_core import ErrorDetails
from ruamel.yaml.error import YAMLError
from ruamel.yaml.nodes import MappingNode, Node, SequenceNode

from sardina.inputs.errors import InputError, Problem
from sardina.inputs.faults import as_fault, syntax_problem
from sardina.inputs.limits import MAX_YAML_KILOBYTES
from sardina.inputs.text import read_text
from sardina.inputs.yaml_text import Unclear, parse, plain
from sardina.language import tr

T = TypeVar("T")


@dataclass(frozen=True)
class Document:
    """A parsed YAML file that still knows its lines."""

    path: Path
    text: str
    data: Any
    root: Node | None = field(default=None, repr=False, compare=False)

    @classmethod
    def read(cls, path: Path) -> "Document":
        text = read_text(path)[0]
        if len(text) > MAX_YAML_KILOBYTES * 1024:
            fault = tr("The file is larger than {limit} kB.", limit=MAX_YAML_KILOBYTES)
            raise InputError(Problem(path, "", fault, tr("Keep long series in tables.")))
        try:
            root, data = parse(plain(text))
        except Unclear as error:
            line, fault, mend = error.args
            raise InputError(Problem(path, tr("line {line}", line=line), fault, mend)) from None
        # Beside its own errors, the parser lets through those of a value with the wrong tag.
        except (YAMLError, ValueError, TypeError, LookupError, AssertionError, OverflowError) as e:
            raise InputError(syntax_problem(path, e)) from None
        return cls(path, text, data, root)

    def validate(self, schema: type[T]) -> T:
        try:
            return cast(T, _adapter(cast(Hashable, schema)).validate_python(self.data))
        except ValidationError as error:
            raise InputError(*map(self._explain, error.errors())) from None

    def problem(self, keys: Sequence[str | int], fault: str, mend: str) -> Problem:
        """A problem placed at the deepest of ``keys`` that the file holds."""
        node, line = self.root, None
        for key in keys:
            if found := _child(node, key):
                line, node = found[0].start_mark.line + 1, found[1]
        dotted = ".".join(map(str, keys))
        if line is None:
            return Problem(self.path, tr("key {key}", key=dotted) if keys else "", fault, mend)
        return Problem(self.path, tr("line {line}, key {key}", line=line, key=dotted), fault, mend)

    def _explain(self, error: ErrorDetails) -> Problem:
        keys = [key for key in error["loc"] if key != "[key]"]
        cause = as_fault(error)
        return self.problem(keys + ([cause.key] if cause.key else []), cause.fault, cause.mend)


@cache
def _adapter(schema: Any) -> TypeAdapter[Any]:
    """Building one takes longer than reading a stock."""
    return TypeAdapter(schema)


def _child(node: Node | None, key: str | int) -> tuple[Node, Node] | None:
    if isinstance(node, MappingNode):
        return next((pair for pair in node.value if pair[0].value == str(key)), None)
    if isinstance(node, SequenceNode) and isinstance(key, int) and key < len(node.value):
        return node.value[key], node.value[key]
    return None

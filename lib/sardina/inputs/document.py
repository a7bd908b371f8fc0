"""Reading a YAML file against a schema, with faults traced to their line and key."""

import re
from collections.abc import Hashable, Sequence
from dataclasses import dataclass, field
from functools import cache
from pathlib import Path
from typing import Any, TypeVar, cast

from pydantic import TypeAdapter, ValidationError
from pydantic_core import ErrorDetails
from ruamel.yaml.error import YAMLError
from ruamel.yaml.nodes import MappingNode, Node, SequenceNode

from sardina.inputs.errors import InputError, Problem, did_you_mean
from sardina.inputs.limits import MAX_YAML_KILOBYTES
from sardina.inputs.schema import Fault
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
            raise InputError(_syntax_problem(path, e)) from None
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
        cause = error.get("ctx", {}).get("error")
        if isinstance(cause, Fault):
            return self.problem(keys + ([cause.key] if cause.key else []), cause.fault, cause.mend)
        return self.problem(keys, *_wording(error))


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


def _syntax_problem(path: Path, error: Exception) -> Problem:
    at = getattr(error, "problem_mark", None)
    place = tr("line {line}", line=at.line + 1) if at else ""
    reason = str(getattr(error, "problem", None) or error)
    if repeated := re.match(r'found duplicate key "(.*?)"', reason):
        fault = tr("The key '{key}' is given twice.", key=repeated[1])
        return Problem(path, place, fault, tr("Keep one of the two."))
    if "escape" in reason or "hexdecimal" in str(error):
        fault = tr("Between double quotes, a backslash has a special meaning.")
        return Problem(path, place, fault, tr("Use single quotes, or write / in its place."))
    return Problem(
        path,
        place,
        tr("This is not valid YAML ({reason}).", reason=reason),
        tr("Indent with spaces, not tabs, and put quotes round text that holds a colon."),
    )


def _wording(error: ErrorDetails) -> tuple[str, str]:
    """Our own fault and mend for one of pydantic's errors."""
    kind, given, context = error["type"], error["input"], error.get("ctx", {})
    if kind == "missing":
        return tr("This key is missing."), tr("Add it.")
    if given is None:
        return tr("This is empty."), tr("Give it a value, or remove it.")
    shown = str(given)[:60]
    fault = tr("'{value}' does not fit here.", value=shown)
    if kind == "literal_error":
        options = re.findall(r"'(.*?)'", context["expected"]) or [context["expected"]]
        return fault, did_you_mean(shown, options)
    if context.get("class_name") in ("Value", "Values"):
        form = f"{{value: {shown}, unit: ..., source: ...}}"
        return tr("A value needs its unit and source."), tr("Write it as {form}.", form=form)
    limit = next(iter(context.values()), None)
    mends = {
        "greater_than": tr("Give a number above {limit}.", limit=limit),
        "greater_than_equal": tr("Give a number of at least {limit}.", limit=limit),
        "less_than": tr("Give a number below {limit}.", limit=limit),
        "less_than_equal": tr("Give a number of at most {limit}.", limit=limit),
        "too_short": tr("Give at least {n} entries.", n=context.get("min_length")),
        "too_long": tr("Give at most {n} entries.", n=context.get("max_length")),
        "int": tr("Write a whole number."),
        "float": tr("Write a number, with a point for decimals and no thousands separator."),
        "finite": tr("Write a number."),
        "bool": tr("Write true or false."),
        "string": tr("Write some text, in quotes."),
        **dict.fromkeys(("tuple", "list"), tr("Write a list, such as [a, b].")),
        **dict.fromkeys(("dict", "model"), tr("Write 'key: value' lines, indented below it.")),
    }
    return fault, mends.get(kind) or mends.get(kind.split("_")[0]) or f"{error['msg']}."

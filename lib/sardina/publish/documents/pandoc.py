"""Calling pandoc, and the few shapes of its JSON tree that a report needs."""

import subprocess
from collections.abc import Callable
from pathlib import Path
from typing import Any

from sardina.report.blocks import one_line

Node = dict[str, Any]


class ReportError(RuntimeError):
    """A report could not be typeset; the last good one is untouched."""


def pandoc(*arguments: str, given: str = "", folder: Path | None = None) -> bytes:
    """Run the pandoc of the pip package. A warning, such as an unknown citation, is an error."""
    import pypandoc

    carried = Path(pypandoc.__file__).parent / "files" / "pandoc"
    command = [str(carried), "--fail-if-warnings", *arguments]
    done = subprocess.run(
        command, input=given.encode(), cwd=folder, capture_output=True, check=False
    )
    if done.returncode:
        raise ReportError(done.stderr.decode(errors="replace").strip()[:4000])
    return done.stdout


def node(kind: str, *content: Any) -> Node:
    return {"t": kind, "c": content[0] if len(content) == 1 else list(content)}


def attributes(identifier: str = "", /, *classes: str, **pairs: str) -> list[Any]:
    return [identifier, list(classes), [[k.replace("_", "-"), v] for k, v in pairs.items()]]


def words(text: str) -> list[Node]:
    """Plain text as inline nodes."""
    return [n for word in one_line(text).split() for n in ({"t": "Space"}, node("Str", word))][1:]


def text_of(tree: Any) -> str:
    """The text of any part of a tree, without its formatting."""
    match tree:
        case {"t": "Str", "c": text} | {"t": "Code" | "Math", "c": [_, text]}:
            return text
        case {"t": "Space" | "SoftBreak"}:
            return " "
        case {"c": content}:
            return text_of(content)
        case list():
            return "".join(map(text_of, tree))
    return ""


def rewrite(tree: Any, change: Callable[[Node], Node]) -> Any:
    """A copy of the tree with ``change`` applied to each node, in reading order, inside out."""
    if isinstance(tree, list):
        return [rewrite(item, change) for item in tree]
    if isinstance(tree, dict):
        copy = {key: rewrite(value, change) for key, value in tree.items()}
        return change(copy) if "t" in copy else copy
    return tree

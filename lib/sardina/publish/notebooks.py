"""A chapter's notebook as a build runs it, and its exercises as a page shows them.

A solution opens a bundled stock by itself, so its output is the same on every page. A build does
not run it, and shows the stored output that nbval checks.
"""

import json
import re
from typing import Any

from sardina.bundle import notebook_path
from sardina.language import tr
from sardina.publish.passages import translated

Cell = dict[str, Any]
_FOLD = re.compile(r"^</?(?:details|summary)>.*$", re.MULTILINE)


def tags(cell: Cell) -> set[str]:
    return set(cell["metadata"].get("tags", ()))


def runnable(chapter: str) -> bytes:
    """The notebook in the reader's language."""
    notebook = json.loads(notebook_path(chapter).read_bytes())
    for cell in notebook["cells"]:
        if cell["cell_type"] == "markdown":
            cell["source"] = translated("".join(cell["source"]))
            continue
        cell |= {"outputs": [], "execution_count": None}
        if "solution" in tags(cell):
            cell["metadata"]["tags"].append("skip-execution")
    return json.dumps(notebook, ensure_ascii=False).encode()


def with_folded_solutions(chapter: str, cells: list[Cell]) -> list[Cell]:
    """Each solution's code, output and explanation become one Markdown cell that opens."""
    if not any("solution" in tags(cell) for cell in cells):
        return cells
    stored = {cell["id"]: cell for cell in json.loads(notebook_path(chapter).read_bytes())["cells"]}
    done: list[Cell] = []
    parts: list[str] = []
    for cell in cells:
        source = "".join(cell["source"])
        if "solution" not in tags(cell):
            done.append(cell)
        elif cell["cell_type"] == "code":
            shown = ("".join(o["data"]["text/plain"]) for o in stored[cell["id"]]["outputs"])
            parts += [f"```python\n{source}\n```", *(f"```text\n{text}\n```" for text in shown)]
        else:
            body = "\n\n".join([*parts, _FOLD.sub("", source).strip()])
            done.append({**cell, "source": f"````{{dropdown}} {tr('Solution')}\n{body}\n````"})
            parts = []
    return done

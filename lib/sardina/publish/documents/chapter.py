"""An executed notebook as plain Markdown: its prose and results, without code or exercises."""

import base64
import re

from sardina.publish.notebooks import tags
from sardina.publish.pages import Notebook
from sardina.report.blocks import escape

_LEFT_OUT = {"exercise", "solution", "remove-cell", "remove-output"}
_CITATION = re.compile(r"\{cite:([tp])\}`([^`]+)`")


def caption(text: str) -> str:
    """The caption of the table that follows, or of the image before."""
    return f"::: caption\n{escape(text)}\n:::"


def chapter_text(name: str, notebook: Notebook) -> tuple[str, dict[str, bytes]]:
    """The chapter below its title, with its headings one level down, and its images by path."""
    parts: list[str] = []
    images: dict[str, bytes] = {}
    for cell in (cell for cell in notebook["cells"] if not _LEFT_OUT & tags(cell)):
        if cell["cell_type"] == "markdown":
            parts.append(_plain("".join(cell["source"])))
        for output in cell.get("outputs", ()):
            about, data = output.get("metadata", {}).get("sardina", {}), output.get("data", {})
            kind, text = about.get("kind"), "".join(data.get("text/markdown", ()))
            if kind == "figure":
                path = f"{name}-{len(images) + 1}.png"
                images[path] = base64.b64decode("".join(data["image/png"]))
                parts.append(f"![{escape(about['alt'])}]({path})")
            elif kind == "caption":
                parts.append(caption(about["text"]))
            elif kind == "replication":
                parts += [caption(about["title"]), text]
            elif kind != "notice":  # the report gives it once
                parts.append(text)
    return "\n\n".join(filter(None, parts)), images


def _plain(myst: str) -> str:
    """Citations become links to ``cite:``, which escaped text cannot imitate."""
    text = _CITATION.sub(lambda m: f"[{m[1]}](cite:{m[2].replace(' ', '')})", myst)
    text = re.sub(r"\{\w+\}`([^`<]+?)\s*(?:<[^`]*>)?`", r"\1", text)
    # Inside an equation, a line that starts with + or - would open a list.
    text = re.sub(
        r"\$\$(.+?)\$\$", lambda m: f"\n\n$${' '.join(m[1].split())}$$\n\n", text, flags=re.S
    )
    return re.sub(r"^(#+) ", r"#\1 ", re.sub(r"\A\s*# .*", "", text), flags=re.MULTILINE)

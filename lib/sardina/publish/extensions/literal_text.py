"""A Sphinx extension that keeps titles and alt text as written, where the standard tools do not."""

import json
import re
from html import escape
from pathlib import Path
from typing import Any

from docutils import nodes
from sphinx.application import Sphinx

from sardina.report.blocks import myst_image

_IMAGE = re.compile(r"^!\[(.*\\.*)\]\(([\w.-]+)\)$", re.MULTILINE)


def setup(app: Sphinx) -> dict[str, Any]:
    app.connect("source-read", _keep_alt_text)
    app.connect("doctree-read", _describe_outputs)
    app.connect("html-page-context", _escape_printed_title, priority=900)  # after the theme's
    app.connect("build-finished", _escape_searched_titles)
    return {"parallel_read_safe": True, "parallel_write_safe": True}


def with_directives(markdown: str) -> str:
    """MyST drops each escaped character from the alt text of a Markdown image."""
    return _IMAGE.sub(lambda m: myst_image(m[2], re.sub(r"\\(.)", r"\1", m[1])), markdown)


def _keep_alt_text(app: Sphinx, page: str, source: list[str]) -> None:
    source[0] = with_directives(source[0])


def _describe_outputs(app: Sphinx, page: nodes.document) -> None:
    """MyST-NB gives a cell's image its file name as alt text; a figure's plain text is the one."""
    for bundle in page.findall(nodes.container):
        if bundle.get("nb_element") == "mime_bundle":
            forms = {f["mime_type"]: f for f in bundle.children if isinstance(f, nodes.container)}
            if "image/png" in forms and "text/plain" in forms:
                for image in forms["image/png"].findall(nodes.image):
                    image["alt"] = forms["text/plain"].astext()


def _escape_printed_title(app: Sphinx, page: str, _: str, context: dict[str, Any], __: Any) -> None:
    if page in app.env.titles:
        context["pagetitle"] = escape(app.env.titles[page].astext())


def _escape_searched_titles(app: Sphinx, error: Exception | None) -> None:
    """Sphinx reads this file again in a later build, so escaping twice must change nothing."""
    path = Path(app.outdir, "searchindex.js")
    if error is None and path.is_file():
        call, _, argument = path.read_text(encoding="utf-8").partition("(")
        index = json.loads(argument.removesuffix(")"))
        titles = index["alltitles"].items()
        index["alltitles"] = {title.replace("<", "&lt;"): places for title, places in titles}
        path.write_text(f"{call}({json.dumps(index)})", encoding="utf-8")

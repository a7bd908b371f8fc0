"""What Sphinx needs to render hundreds of stocks: a sidebar of bounded size, and several cores.

The theme's own sidebar lists every page on every page, so its cost grows as the square of the book.
"""

import gc
import os
import sys
from collections.abc import Callable, Sequence
from html import escape
from typing import Any

from sphinx.application import Sphinx

MOST_PROCESSES = 4
# These keep nothing while pages are read, but do not say so.
_UNDECLARED = {"sphinx-mathjax-offline", "sphinx_multitoc_numbering"}
Entry = dict[str, Any]  # as in _toc.yml: a file, and perhaps a title and sections


def setup(app: Sphinx) -> dict[str, Any]:
    app.add_config_value("sardina_contents", {}, "")
    app.connect("builder-inited", _tune)
    app.connect("html-page-context", _replace_sidebar, priority=100)  # before the theme reads it
    return {"parallel_read_safe": True, "parallel_write_safe": True}


def _tune(app: Sphinx) -> None:
    gc.freeze()
    gc.set_threshold(100_000, 20, 20)  # a page is a great many small objects that refer back
    for name in _UNDECLARED & app.extensions.keys():
        app.extensions[name].parallel_read_safe = True
    safe = all(e.parallel_read_safe and e.parallel_write_safe for e in app.extensions.values())
    if sys.platform == "linux" and safe:  # Sphinx's workers are forked, which is sound only there
        app.parallel = min(len(os.sched_getaffinity(0)), MOST_PROCESSES)


def _replace_sidebar(app: Sphinx, page: str, _: str, context: dict[str, Any], __: Any) -> None:
    def title(file: str) -> str:
        return str(app.env.titles[file].astext())

    def generate(*_: Any, **__: Any) -> str:
        return sidebar(app.config.sardina_contents, page, title, context["pathto"])

    context["toctree"] = generate


def sidebar(
    contents: dict[str, Any], page: str, title: Callable[[str], str], address: Callable[[str], str]
) -> str:
    """The links beside ``page``, in Sphinx's markup. The first part holds the stocks."""

    def item(entry: Entry, level: int) -> str:
        file, inner = entry["file"], entry.get("sections", ())
        current = page == file or any(page == section["file"] for section in inner)
        text = escape(entry.get("title") or title(file))
        below = "".join(item(section, level + 1) for section in inner)
        return (
            f'<li class="toctree-l{level}{" current" * current}">'
            f'<a class="{"current " * (page == file)}reference internal" '
            f'href="{escape(address(file))}">{text}</a>{below and f"<ul>{below}</ul>"}</li>'
        )

    def part(caption: str, entries: Sequence[Entry]) -> str:
        return (
            '<p aria-level="2" class="caption" role="heading">'
            f'<span class="caption-text">{escape(caption)}</span></p>'
            f"<ul>{''.join(item(entry, 1) for entry in entries)}</ul>"
        )

    first, *others = contents["parts"]
    stocks = first["chapters"]
    if len(stocks) > contents["most_listed"]:
        own = "/".join(page.split("/")[:2]) + "/"
        stocks = [entry for entry in stocks if entry["file"].startswith(own)]
        stocks.insert(0, {"file": "index", "title": contents["all_stocks"]})
    return part(first["caption"], stocks) + "".join(
        part(other["caption"], other["chapters"]) for other in others
    )

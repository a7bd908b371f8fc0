"""Keeps the theme's scripts from raising errors, also in a book opened from its folder."""

from typing import Any

from sphinx.application import Sphinx

# A browser lets no page on disk fetch another, which the excerpts of search results need.
_EXCERPTS = 'DOCUMENTATION_OPTIONS.SHOW_SEARCH_SUMMARY = location.protocol !== "file:";'


def setup(app: Sphinx) -> dict[str, bool]:
    app.add_js_file(None, body=_EXCERPTS, priority=800)
    app.connect("html-page-context", _drop_thebe, priority=900)
    return {"parallel_read_safe": True, "parallel_write_safe": True}


def _drop_thebe(app: Sphinx, page: str, template: str, context: dict[str, Any], _: object) -> None:
    """Jupyter Book always loads Thebe, which no page uses, and declares its constants twice."""
    context["script_files"] = [
        script
        for script in context["script_files"]
        if not str(script.filename).endswith("sphinx-thebe.js")
        and "THEBE_JS_URL" not in (script.attributes.get("body") or "")
    ]

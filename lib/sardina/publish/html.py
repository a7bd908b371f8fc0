"""Rendering the site's sources with Jupyter Book."""

import subprocess
import sys
from collections.abc import Mapping
from pathlib import Path
from tempfile import TemporaryDirectory

from sardina.language import mark, tr
from sardina.publish.execute import write_files
from sardina.publish.folders import digests, fingerprint, is_current, read_files, replace_folder
from sardina.publish.provenance import software

# jsonschema would load an optional grammar of web addresses: a fifth of a small book's rendering.
_JUPYTER_BOOK = (
    "import sys; sys.modules['rfc3987_syntax'] = None; "
    "from jupyter_book.cli.main import main; main()"
)
# The theme's own catalogues lack these.
_LABELS = (
    mark("Search..."),
    mark("Main"),
    mark("Page"),
    mark("Link to this heading"),
    mark("Toggle primary sidebar"),
    mark("Toggle secondary sidebar"),
    mark("Toggle hidden content"),
)


class RenderError(RuntimeError):
    """The book could not be rendered; the last good one is untouched."""


def render(sources: Mapping[str, bytes], folder: Path) -> None:
    """Replace the book in ``folder``, unless it was rendered from these very sources."""
    in_use = software()
    wanted = fingerprint([digests(sources), in_use])
    if is_current(folder, wanted):
        return
    with TemporaryDirectory(prefix="sardina-", ignore_cleanup_errors=True) as temporary:
        write_files(Path(temporary), sources)
        command = [sys.executable, "-X", "utf8", "-P", "-c", _JUPYTER_BOOK, "build", temporary]
        process = subprocess.run(
            [*command, "--warningiserror", "--keep-going", "--quiet"],
            capture_output=True,
            encoding="utf-8",
            errors="replace",
            check=False,
        )
        if process.returncode:
            raise RenderError(process.stderr.strip()[:4000] or process.stdout[-4000:])
        files = read_files(Path(temporary, "_build", "html"))
    files |= {name: _labelled(page) for name, page in files.items() if name.endswith(".html")}
    replace_folder(folder, files, {**in_use, "fingerprint": wanted})


def _labelled(page: bytes) -> bytes:
    for label in _LABELS:
        if tr(label) == label:
            continue
        for attribute in ("title", "aria-label", "placeholder"):
            old, new = (f' {attribute}="{text}"'.encode() for text in (label, tr(label)))
            page = page.replace(old, new)
    return page

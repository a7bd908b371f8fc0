"""The one door through which every reader-facing sentence passes.

Messages are whole English sentences with named ``{placeholders}``. Their translations are gettext
catalogues in ``locale/``, read as they stand, so that no compiled copy can go stale.
"""

import os
from collections.abc import Iterator
from contextlib import contextmanager
from functools import cache
from pathlib import Path

LANGUAGES = ("en", "es")
LOCALE = Path(__file__).resolve().parent / "locale"

# One language for the whole process: a build's threads and a notebook's cells all share it.
_language = os.environ.get("SARDINA_LANG", "").strip().lower()
_language = _language if _language in LANGUAGES else "en"


def language() -> str:
    """The code of the reader's language."""
    return _language


def set_language(code: str | None) -> None:
    """Choose one of `LANGUAGES` from now on. None keeps the present one."""
    global _language
    if code is not None and code not in LANGUAGES:
        raise ValueError(f"lang must be one of {LANGUAGES}, not {code!r}")
    _language = code or _language


@contextmanager
def speaking(code: str | None) -> Iterator[None]:
    """Choose a language until the block ends."""
    before = _language
    set_language(code)
    try:
        yield
    finally:
        set_language(before)


def tr(message: str, /, **values: object) -> str:
    """Return ``message`` in the reader's language, with its placeholders filled."""
    if _language != "en":
        message = _translations(_language).get(message, message)
    return message.format(**values) if values else message


def mark(message: str) -> str:
    """Mark a constant for extraction; pass it to `tr` at the moment it is shown."""
    return message


@cache
def _translations(code: str) -> dict[str, str]:
    from babel.messages.pofile import read_po

    found: dict[str, str] = {}
    for path in sorted((LOCALE / code).glob("*.po")):
        with path.open("rb") as file:
            messages = read_po(file, ignore_obsolete=True)
        found |= {str(m.id): str(m.string) for m in messages if m.id and m.string and not m.fuzzy}
    return found

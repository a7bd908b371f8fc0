"""The one door through which every reader-facing sentence passes.

Messages are whole English sentences with named ``{placeholders}``, as gettext expects, so that
they can be extracted and translated without touching a calculation.
"""


def tr(message: str, /, **values: object) -> str:
    """Return ``message`` in the reader's language, with its placeholders filled."""
    return message.format(**values) if values else message


def mark(message: str) -> str:
    """Mark a constant for extraction; pass it to `tr` at the moment it is shown."""
    return message

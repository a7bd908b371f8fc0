"""What a user is told about a fault in their files: where it is, and how to mend it."""

from collections.abc import Iterable
from dataclasses import dataclass
from difflib import get_close_matches
from pathlib import Path

from sardina.language import tr


@dataclass(frozen=True)
class Problem:
    """One fault or warning. ``place`` is a row, line or key, or empty for the whole file."""

    file: Path | str
    place: str
    fault: str
    mend: str

    def __str__(self) -> str:
        where = f"{self.file}, {self.place}" if self.place else str(self.file)
        return f"{where}: {self.fault} {self.mend}".rstrip()


class InputError(ValueError):
    """Bad input, with every problem found so that all can be mended in one go."""

    def __init__(self, *problems: Problem) -> None:
        super().__init__(*problems)
        self.problems = tuple(dict.fromkeys(problems))

    def __str__(self) -> str:
        return "\n".join(map(str, self.problems))

    def _render_traceback_(self) -> list[str]:
        """Have Jupyter show the message alone."""
        return str(self).splitlines()


def did_you_mean(word: str, known: Iterable[str]) -> str:
    """The mend for an unknown name: the nearest known one, or else all of them."""
    names = list(known)
    if close := get_close_matches(word.lower(), names, n=1):
        return tr("Did you mean '{name}'?", name=close[0])
    return tr("Use one of: {names}.", names=", ".join(names))

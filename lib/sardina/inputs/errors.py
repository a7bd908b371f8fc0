"""What a user is told about a fault in their files: where it is, and how to mend it."""

import errno
from collections.abc import Iterable
from dataclasses import dataclass
from difflib import get_close_matches
from pathlib import Path

from sardina.language import mark, tr

_REFUSALS = {
    errno.EACCES: mark("The system denies access to it."),
    errno.EPERM: mark("The system denies access to it."),
    errno.ENOSPC: mark("The disk is full."),
    errno.EDQUOT: mark("Your share of the disk is full."),
    errno.EROFS: mark("The disk is read-only."),
    errno.ENOENT: mark("It does not exist."),
    errno.EEXIST: mark("This already exists."),
    errno.ENOTDIR: mark("Part of this path is a file, not a folder."),
    errno.EISDIR: mark("This is a folder, not a file."),
    errno.ENAMETOOLONG: mark("The name is too long."),
    errno.EBUSY: mark("Another program is using it."),
    errno.EIO: mark("The disk reported a fault."),
}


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


def system_fault(error: OSError) -> str:
    """Why the system refused a file. Only a rare cause keeps the system's own words."""
    if known := _REFUSALS.get(error.errno or 0):
        return tr(known)
    return tr("The system reports: {reason}.", reason=error.strerror or error)


def did_you_mean(word: str, known: Iterable[str]) -> str:
    """The mend for an unknown name: the nearest known one, or else all of them."""
    names = list(known)
    if close := get_close_matches(word.lower(), names, n=1):
        return tr("Did you mean '{name}'?", name=close[0])
    return tr("Use one of: {names}.", names=", ".join(names))

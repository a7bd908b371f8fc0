"""Running jobs in kernels on this machine."""

import errno
import os
import shutil
import tempfile
from typing import ClassVar

from sardina.publish.execute import Job, Outcome, close_kernels, execute

_ROOM = 8 * 2**20  # with fewer bytes to spare, a kernel may die without saying why


class Local:
    """A `Runner` that shares this process's kernels."""

    _in_use: ClassVar[set["Local"]] = set()

    def __init__(self, jobs: int | None) -> None:
        self._jobs = jobs or os.cpu_count() or 1

    def slots(self) -> int:
        self._in_use.add(self)
        return self._jobs

    def run(self, job: Job) -> Outcome:
        """A full disk is no fault of the stock's, and a book must not say that it is."""
        if _has_room():
            outcome = execute(job)
            filled = f"[Errno {errno.ENOSPC}]" in outcome.error or not _has_room()
            if not (outcome.error and filled):
                return outcome
        raise OSError(errno.ENOSPC, os.strerror(errno.ENOSPC), tempfile.gettempdir())

    def close(self) -> None:
        self._in_use.discard(self)
        if not self._in_use:  # builds in other threads share this process's kernels
            close_kernels()


def _has_room() -> bool:
    return shutil.disk_usage(tempfile.gettempdir()).free >= _ROOM

"""File operations that hold through a crash, and the wording of their failures."""

import ctypes
import errno
import os
import sys
import time
from collections.abc import Mapping
from contextlib import suppress
from pathlib import Path

from sardina.inputs.errors import Problem, system_fault
from sardina.language import tr

_PAUSES = (0.05, 0.2, 0.75)  # a virus scanner holds a new file for a moment


def write_durably(folder: Path, files: Mapping[str, bytes]) -> None:
    """Write files into a new folder, and wait until the disk has them."""
    paths = {folder / name: content for name, content in files.items()}
    parents = sorted({folder, *(path.parent for path in paths)})
    path = folder
    try:
        for path in parents:
            path.mkdir(parents=True, exist_ok=True)
        for path, content in paths.items():
            path.write_bytes(content)
        for path in paths:  # after all the writes, so that the disk can take them together
            with path.open("r+b") as file:
                os.fsync(file.fileno())
    except OSError as error:
        error.filename = error.filename or str(path)
        raise
    for path in parents:
        sync_folder(path)


def sync_folder(folder: Path) -> None:
    """Have the disk store a folder's list of names, where the system allows it."""
    with suppress(OSError):
        descriptor = os.open(folder, os.O_RDONLY)
        try:
            os.fsync(descriptor)
        finally:
            os.close(descriptor)


def move(source: Path, target: Path) -> None:
    """Rename, with patience: Windows refuses while a program has a file open."""
    for pause in _PAUSES:
        with suppress(PermissionError):
            source.rename(target)
            return
        time.sleep(pause)
    source.rename(target)


def exchange(one: Path, other: Path) -> bool:
    """Swap two folders in a single step. False, with nothing changed, where that cannot be done."""
    if sys.platform == "win32":
        return False
    system, a, b = ctypes.CDLL(None), os.fsencode(one), os.fsencode(other)
    here, swap = -100, 2  # AT_FDCWD; RENAME_EXCHANGE on Linux and RENAME_SWAP on macOS
    if hasattr(system, "renameat2"):
        return system.renameat2(here, a, here, b, swap) == 0
    return hasattr(system, "renamex_np") and system.renamex_np(a, b, swap) == 0


def is_full(error: OSError) -> bool:
    return error.errno in (errno.ENOSPC, errno.EDQUOT)


def disk_problem(error: OSError) -> Problem:
    """What a user is told when the system refuses to read or write."""
    if is_full(error):
        mend = tr("Make room on that disk and run the command again.")
    elif isinstance(error, PermissionError):
        mend = tr(
            "Close any file of that folder that is open in Excel, Word or another program, check "
            "that you may write there, and run the command again."
        )
    else:
        mend = tr("Check that the folder can be written to and that the disk has room.")
    return Problem(error.filename or "sardina", "", system_fault(error), mend)

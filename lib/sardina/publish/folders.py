"""Folders that a build owns: replaced whole, and never at the cost of a file it did not write.

New files are written to a hidden *draft* beside the folder, which then takes its place. The former
folder becomes the hidden *spare*. A file of the spare is deleted only if its hash shows that a
build wrote it; anything else is moved back. `recover` finishes this from any point.
"""

import hashlib
import json
import os
import shutil
from collections.abc import Iterator, Mapping
from contextlib import suppress
from itertools import count
from pathlib import Path, PurePath
from typing import Any

from sardina.publish import disk

RECORD = "provenance.json"
KEPT = "*.kept-[0-9]*"
"""The names given to files that stood in a build's way."""

_NOTES = ".notes.json"
_DRAFT, _SPARE = ".sardina-draft", ".sardina-spare"


def digest(content: bytes) -> str:
    return hashlib.sha256(content).hexdigest()


def digests(files: Mapping[str, bytes]) -> dict[str, str]:
    return {name: digest(content) for name, content in sorted(files.items())}


def fingerprint(inputs: object) -> str:
    """One hash for anything that JSON can hold."""
    return digest(json.dumps(inputs, sort_keys=True).encode())


def read_files(folder: Path) -> dict[str, bytes]:
    files = (path for path in sorted(folder.rglob("*")) if path.is_file())
    return {path.relative_to(folder).as_posix(): path.read_bytes() for path in files}


def read_record(folder: Path, name: str = RECORD) -> dict[str, Any]:
    """The folder's provenance, or nothing if it is absent, damaged or names a file elsewhere."""
    try:
        record = json.loads((folder / name).read_bytes())
    except (OSError, ValueError, RecursionError):
        return {}
    outputs = record.get("outputs") if isinstance(record, dict) else None
    if not outputs or not isinstance(outputs, dict):
        return {}
    return {} if any(p.anchor or ".." in p.parts for p in map(PurePath, outputs)) else record


def is_current(folder: Path, wanted: str) -> bool:
    """Whether the folder was made from the same inputs and still holds all its files unchanged."""
    record = read_record(folder)
    return record.get("fingerprint") == wanted and all(
        _holds(folder / name, expected) for name, expected in record["outputs"].items()
    )


def replace_folder(folder: Path, files: Mapping[str, bytes], record: Mapping[str, Any]) -> None:
    """Put ``files`` and their provenance in place of what the last build wrote there."""
    folder, draft, spare = _places(folder)
    recover(folder)
    try:
        disk.write_durably(draft, {**files, RECORD: _listing(files, record)})
        if folder.is_dir():
            disk.move(draft, spare)
            if not disk.exchange(spare, folder):
                disk.move(spare, draft)
                disk.move(folder, spare)
                disk.move(draft, folder)
        else:
            disk.move(draft, folder)
        disk.sync_folder(folder.parent)
    except BaseException:
        with suppress(OSError):  # the first error is the one to report
            recover(folder)
        raise
    recover(folder)


def replace_notes(folder: Path, files: Mapping[str, bytes]) -> None:
    """Put ``files`` beside a folder's outputs, in place of the last notes. Each appears whole."""
    folder, draft, _ = _places(folder)
    for name, expected in read_record(folder, _NOTES).get("outputs", {}).items():
        if _holds(folder / name, expected):
            (folder / name).unlink()
        else:
            _set_aside(folder / name)
    (folder / _NOTES).unlink(missing_ok=True)
    if not files:
        return
    try:
        disk.write_durably(draft, {**files, _NOTES: _listing(files, {})})
        folder.mkdir(exist_ok=True)
        for name in (_NOTES, *files):
            _set_aside(folder / name)
            disk.move(draft / name, folder / name)
    finally:
        shutil.rmtree(draft, ignore_errors=True)


def recover(folder: Path) -> None:
    """Finish or undo a replacement, wherever it stopped."""
    folder, draft, spare = _places(folder)
    if spare.exists() and not folder.exists():
        disk.move(spare, folder)
    if draft.exists():
        shutil.rmtree(draft)
    if spare.exists():
        _retire(spare, folder)


def interrupted(parent: Path, depth: int) -> Iterator[Path]:
    """The folders, ``depth`` levels below ``parent``, whose replacement was left unfinished."""
    for suffix in (_DRAFT, _SPARE):
        for path in sorted(parent.glob("*/" * (depth - 1) + f".?*{suffix}")):
            yield path.with_name(path.name[1:].removesuffix(suffix))


def _places(folder: Path) -> tuple[Path, Path, Path]:
    folder = folder.resolve() if folder.is_symlink() else folder  # a user's link stays a link
    draft, spare = (folder.with_name(f".{folder.name}{end}") for end in (_DRAFT, _SPARE))
    return folder, draft, spare


def _listing(files: Mapping[str, bytes], record: Mapping[str, Any]) -> bytes:
    return json.dumps({**record, "outputs": digests(files)}, indent=1, ensure_ascii=False).encode()


def _holds(path: Path, expected: object) -> bool:
    return path.is_file() and digest(path.read_bytes()) == expected


def _retire(spare: Path, folder: Path) -> None:
    """Empty the spare. Its record goes last, so that this can be stopped and begun again."""
    written = {spare / name: sha for name, sha in read_record(spare).get("outputs", {}).items()}
    parents = {parent for path in written for parent in path.parents}

    def empty(source: Path, target: Path) -> None:
        for path in sorted(source.iterdir(), key=lambda p: (p in written or p in parents, p)):
            place = target / path.name
            if written and path == spare / RECORD:
                continue
            if _is_link(path):
                _give_back(path, place, rename=path in written)
            elif path.is_dir() and (path in parents or (place.is_dir() and not _is_link(place))):
                empty(path, _free_name(place) if place.is_file() else place)
                path.rmdir()
            elif _holds(path, written.get(path)) if path in written else _same(path, place):
                path.unlink()
            else:
                _give_back(path, place, rename=path in written)

    empty(spare, folder)
    (spare / RECORD).unlink(missing_ok=True)
    spare.rmdir()


def _is_link(path: Path) -> bool:
    """True of a Windows junction too, which `Path.is_symlink` does not see."""
    return path.is_symlink() or getattr(path.lstat(), "st_reparse_tag", 0) == 0xA0000003


def _same(path: Path, other: Path) -> bool:
    return path.is_file() and other.is_file() and path.read_bytes() == other.read_bytes()


def _give_back(path: Path, place: Path, rename: bool) -> None:
    """An edited output is always renamed, so that nobody takes it for a result."""
    place.parent.mkdir(parents=True, exist_ok=True)
    disk.move(path, _free_name(place) if rename or os.path.lexists(place) else place)


def _set_aside(path: Path) -> None:
    if os.path.lexists(path):
        disk.move(path, _free_name(path))


def _free_name(path: Path) -> Path:
    names = (path.with_name(f"{path.stem}.kept-{n}{path.suffix}") for n in count(1))
    return next(name for name in names if not os.path.lexists(name))

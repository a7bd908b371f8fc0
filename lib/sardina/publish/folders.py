"""Folders that a build owns: replaced whole, and never at the cost of a file it did not write."""

import hashlib
import json
import shutil
from collections.abc import Mapping
from pathlib import Path
from typing import Any

from sardina.publish.execute import write_files

RECORD = "provenance.json"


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


def read_record(folder: Path) -> dict[str, Any]:
    """The folder's provenance, or nothing if it is absent or damaged."""
    try:
        record = json.loads((folder / RECORD).read_bytes())
    except (OSError, ValueError):
        return {}
    return record if isinstance(record, dict) and isinstance(record.get("outputs"), dict) else {}


def is_current(folder: Path, wanted: str) -> bool:
    """Whether the folder was made from the same inputs and still holds all its files unchanged."""
    record = read_record(folder)
    return record.get("fingerprint") == wanted and all(
        (folder / name).is_file() and digest((folder / name).read_bytes()) == expected
        for name, expected in record["outputs"].items()
    )


def replace_folder(folder: Path, files: Mapping[str, bytes], record: Mapping[str, Any]) -> None:
    """Put ``files`` and their provenance in place of what the last build wrote there."""
    new, old = (folder.with_name(f".{folder.name}.{suffix}") for suffix in ("new", "old"))
    if old.exists() and not folder.exists():  # a build was stopped between the two renames below
        old.rename(folder)
    for leftover in (new, old):
        shutil.rmtree(leftover, ignore_errors=True)
    ours = {RECORD, *read_record(folder).get("outputs", ())}
    kept = {name: content for name, content in read_files(folder).items() if name not in ours}
    provenance = json.dumps({**record, "outputs": digests(files)}, indent=1, ensure_ascii=False)
    write_files(new, {**kept, **files, RECORD: provenance.encode()})
    if folder.exists():
        folder.rename(old)
    new.rename(folder)
    shutil.rmtree(old, ignore_errors=True)

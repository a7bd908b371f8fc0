"""Drafts of stock folders, and the one writer that puts them on disk."""

import re
import shutil
import unicodedata
from collections.abc import Iterable, Mapping, Sequence
from contextlib import suppress
from dataclasses import dataclass, field
from pathlib import Path
from tempfile import TemporaryDirectory

from sardina.inputs.errors import InputError, Problem
from sardina.language import tr

_DEVICE = re.compile(r"(con|prn|aux|nul|com\d|lpt\d)(?=\.|$)", re.IGNORECASE)
# Results lie several folders below a stock's name, and Windows allows a path 260 characters.
_LONGEST_NAME = 60


@dataclass(frozen=True)
class Draft:
    """A stock folder to be: each file's text, or the file to copy, by name."""

    folder: Path
    files: Mapping[str, str | Path]


@dataclass(frozen=True)
class Imported:
    """What an importer made of its files. ``refused`` holds the problems of the other stocks."""

    drafts: list[Draft] = field(default_factory=list)
    refused: list[Problem] = field(default_factory=list)
    warnings: list[Problem] = field(default_factory=list)


def folder_names(names: Iterable[str]) -> dict[str, str]:
    """For each name, a folder name that is legal and distinct on Windows too."""
    folders: dict[str, str] = {}
    taken: set[str] = set()
    for name in dict.fromkeys(names):
        words = re.sub(r"[^\w.]+", "-", unicodedata.normalize("NFKC", name))
        stem = words.strip(".-")[:_LONGEST_NAME].rstrip(".-") or "stock"
        stem = re.sub(r"^stock\.yml$", "stock-yml", stem, flags=re.IGNORECASE)
        folder = stem = f"stock-{stem}" if _DEVICE.match(stem) else stem
        count = 1
        while folder.casefold() in taken:
            count += 1
            folder = f"{stem}-{count}"
        taken.add(folder.casefold())
        folders[name] = folder
    return folders


def write(drafts: Sequence[Draft]) -> None:
    """Write all the drafts or none, and overwrite nothing.

    Files are written aside and then moved, so that even a killed process leaves none cut short.
    """
    _refuse_clashes(drafts)
    made: list[Path] = []
    try:
        for draft in drafts:
            for folder in reversed(draft.folder.parents):
                if not folder.is_dir():
                    folder.mkdir()
                    made.append(folder)
            _place(draft, made)
    except BaseException as error:
        for path in reversed(made):
            with suppress(OSError):
                path.rmdir() if path.is_dir() else path.unlink()
        if isinstance(error, OSError):
            _refuse_clashes(drafts)  # Another program may have got there first.
        raise


def _place(draft: Draft, made: list[Path]) -> None:
    there = draft.folder.is_dir()
    with TemporaryDirectory(
        prefix=".new-", dir=draft.folder if there else draft.folder.parent
    ) as t:
        aside = Path(t, "stock")
        aside.mkdir()
        for name, content in draft.files.items():
            if isinstance(content, str):
                (aside / name).write_bytes(content.encode())
            else:
                shutil.copyfile(content, aside / name)
        if not there:
            aside.rename(draft.folder)  # This fails if a folder with any file has appeared.
            made += [draft.folder, *(draft.folder / name for name in draft.files)]
            return
        # stock.yml comes last: without it the folder is no stock.
        for name in sorted(draft.files, key=lambda name: name == "stock.yml"):
            (draft.folder / name).touch(exist_ok=False)
            made.append(draft.folder / name)
            (aside / name).replace(draft.folder / name)


def _refuse_clashes(drafts: Sequence[Draft]) -> None:
    for draft in drafts:
        folders = [path for path in (draft.folder, *draft.folder.parents) if not path.is_dir()]
        for path in (*folders, *(draft.folder / name for name in draft.files)):
            if path.exists() or path.is_symlink():
                mend = tr("Choose another folder; nothing was changed.")
                raise InputError(Problem(path, "", tr("This already exists."), mend))

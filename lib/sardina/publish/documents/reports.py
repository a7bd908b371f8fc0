"""Writing a stock's reports, unless those on disk were made from the same text and images."""

from collections.abc import Sequence
from dataclasses import asdict
from importlib.metadata import PackageNotFoundError, version
from pathlib import Path
from tempfile import TemporaryDirectory

from sardina.inputs.errors import InputError, Problem
from sardina.language import language, tr
from sardina.publish.documents.outline import Manuscript
from sardina.publish.documents.pdf import pdf
from sardina.publish.documents.tree import BIBLIOGRAPHY, document
from sardina.publish.documents.word import docx
from sardina.publish.execute import write_files
from sardina.publish.folders import digests, fingerprint, is_current, read_record, replace_folder
from sardina.publish.provenance import software

_WRITERS = {"docx": docx, "pdf": pdf}
_PACKAGES = {"docx": ("pypandoc_binary",), "pdf": ("pypandoc_binary", "typst")}
REPORT_FORMATS = tuple(_WRITERS)


def require_packages(formats: Sequence[str]) -> None:
    """Raise `InputError` unless everything that writes these formats is installed."""
    needed = dict.fromkeys(package for name in formats for package in _PACKAGES[name])
    if absent := [package for package in needed if not _version(package)]:
        fault = tr("Word and PDF reports need the extra 'documents', which is not installed.")
        mend = tr("Run: {command}", command=f"python -m pip install {' '.join(absent)}")
        raise InputError(Problem("--format", "", fault, mend))


def write_reports(
    manuscript: Manuscript, folder: Path, stem: str, formats: Sequence[str]
) -> list[Path]:
    """Write ``stem.docx`` or ``stem.pdf``. An earlier format is kept only while it is current."""
    in_use = software()
    in_use["versions"] |= {package: _version(package) for package in _PACKAGES["pdf"]}
    sources = digests({**manuscript.images, BIBLIOGRAPHY.name: BIBLIOGRAPHY.read_bytes()})
    wanted = fingerprint([{**asdict(manuscript), "images": sources}, language(), in_use])
    current = read_record(folder)["outputs"] if is_current(folder, wanted) else {}
    if due := [name for name in formats if f"{stem}.{name}" not in current]:
        files = {name: (folder / name).read_bytes() for name in current}
        tree = document(manuscript)
        with TemporaryDirectory(prefix="sardina-", ignore_cleanup_errors=True) as temporary:
            write_files(Path(temporary), manuscript.images)
            files |= {f"{stem}.{name}": _WRITERS[name](tree, Path(temporary)) for name in due}
        replace_folder(folder, files, {**in_use, "fingerprint": wanted})
    return [folder / f"{stem}.{name}" for name in formats]


def _version(package: str) -> str:
    try:
        return version(package)
    except PackageNotFoundError:
        return ""

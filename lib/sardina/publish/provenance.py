"""The record of what a result was made from. A run is skipped only while all of it holds."""

import platform
from importlib.metadata import version
from typing import Any

from sardina.bundle import PACKAGE
from sardina.publish.execute import Job
from sardina.publish.folders import digest, digests, fingerprint

RESULTS_FORMAT = 1
_PACKAGES = ("sardina", "numpy", "scipy", "pandas", "statsmodels", "numba", "matplotlib")
_RENDERERS = ("papermill", "jupyter-book", "myst-nb", "sphinx", "sphinx-book-theme")


def software() -> dict[str, Any]:
    """The versions in use, and a hash of the library's own files."""
    files = {
        path.relative_to(PACKAGE).as_posix(): path.read_bytes()
        for path in PACKAGE.rglob("*")
        if path.is_file() and not {"__pycache__", "bundled"} & {*path.relative_to(PACKAGE).parts}
    }
    versions = {name: version(name) for name in _PACKAGES + _RENDERERS}
    return {
        "library": fingerprint(digests(files)),
        "versions": {"python": platform.python_version(), **versions},
    }


def provenance(job: Job, seed: int, software: dict[str, Any]) -> dict[str, Any]:
    record = {
        "format": RESULTS_FORMAT,
        "stock": job.stock,
        "year": job.year,
        "chapter": job.chapter,
        "seed": seed,
        "lang": job.lang,
        "inputs": digests(job.stock_files),
        "earlier": digests(job.earlier_files),
        "notebook": digest(job.notebook),
        **software,
    }
    return {**record, "fingerprint": fingerprint(record)}

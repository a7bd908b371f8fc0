"""Running one notebook with papermill, from bytes to bytes.

A job carries copies of all that it reads and runs in a folder of its own. So its results belong to
exactly the inputs that were hashed, and no path of the user's machine enters a notebook.
"""

import logging
import os
import re
import sys
from collections.abc import Mapping
from dataclasses import dataclass
from pathlib import Path
from tempfile import TemporaryDirectory
from typing import Any

from sardina.bundle import PACKAGE

EARLIER = "SARDINA_EARLIER"
"""The variable that tells a kernel where the results of earlier chapters are."""

_START_ATTEMPTS = 4
_START_FAILURES = ("Kernel died before replying to kernel_info", "Kernel didn't respond in")


@dataclass(frozen=True)
class Job:
    """Everything that one run reads."""

    chapter: str
    stock: str
    year: int | None
    notebook: bytes
    stock_files: Mapping[str, bytes]
    earlier_files: Mapping[str, bytes]


@dataclass(frozen=True)
class Outcome:
    """The files that a run wrote, and why it failed if it did."""

    files: Mapping[str, bytes]
    error: str = ""


def write_files(folder: Path, files: Mapping[str, bytes]) -> None:
    for name, content in files.items():
        (folder / name).parent.mkdir(parents=True, exist_ok=True)
        (folder / name).write_bytes(content)


def execute(job: Job) -> Outcome:
    """Run the job's notebook. Any failure is returned, not raised."""
    with TemporaryDirectory(prefix="sardina-", ignore_cleanup_errors=True) as temporary:
        root = Path(temporary)
        out = root / "work" / f"{job.stock}-{job.chapter}"
        write_files(root / "work" / job.stock, job.stock_files)
        write_files(root / "earlier", job.earlier_files)
        write_files(root, {"chapter.ipynb": job.notebook})
        out.mkdir()
        error = ""
        for _ in range(_START_ATTEMPTS):
            error = _papermill(job, root, out)
            # Kernels that start together can pick the same free port. Nothing else is retried.
            if not error.startswith(tuple(f"RuntimeError: {text}" for text in _START_FAILURES)):
                break
        return Outcome({path.name: path.read_bytes() for path in sorted(out.iterdir())}, error)


def _papermill(job: Job, root: Path, out: Path) -> str:
    import nbformat
    import papermill
    from papermill.exceptions import PapermillExecutionError

    logging.getLogger("papermill").setLevel(logging.CRITICAL)
    executed, error = out / f"{job.chapter}.ipynb", ""
    try:
        papermill.execute_notebook(
            root / "chapter.ipynb",
            root / "executed.ipynb",
            parameters={"stock": job.stock, "year": job.year, "out": out.name},
            progress_bar=False,
            shutdown_kernel="immediate",
            request_save_on_cell_execute=False,
            kernel_manager_class=_kernel_manager(root),
            resources={"metadata": {"path": str(out.parent)}},
        )
    except PapermillExecutionError as failure:
        error = f"{failure.ename}: {failure.evalue}"
    except Exception as failure:  # a dead kernel, for one, must not stop the other runs
        error = f"{type(failure).__name__}: {failure}"
    if (root / "executed.ipynb").exists():
        notebook = nbformat.read(root / "executed.ipynb", as_version=4)
        for key in ("input_path", "output_path"):
            notebook.metadata.papermill.pop(key, None)
        nbformat.write(notebook, executed)
    return re.sub(r"\x1b\[[0-9;]*m", "", error)


def _kernel_manager(root: Path) -> type:
    """A manager whose kernel is this Python, whatever 'python3' means to the user's Jupyter."""
    from jupyter_client.kernelspec import KernelSpec
    from jupyter_client.manager import AsyncKernelManager

    # -P keeps the working folder, which holds the user's files, off the import path.
    command = [sys.executable, "-P", "-m", "ipykernel_launcher", "-f", "{connection_file}"]
    command += ["--InteractiveShellApp.ignore_cwd=True", "--log-level=ERROR"]
    environment = {
        **os.environ,
        EARLIER: str(root / "earlier"),
        "IPYTHONDIR": str(root / "ipython"),
        "OPENBLAS_NUM_THREADS": "1",
    }
    if "PYTHONPATH" in environment:  # it may be relative to a folder that the kernel has left
        environment["PYTHONPATH"] += os.pathsep + str(PACKAGE.parent)

    class Manager(AsyncKernelManager):
        @property
        def kernel_spec(self) -> KernelSpec:
            return KernelSpec(argv=command, language="python", display_name="Python 3")

        async def start_kernel(self, **options: Any) -> None:  # type: ignore[override]
            await super().start_kernel(**{**options, "env": environment})

    return Manager

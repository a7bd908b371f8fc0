"""Running one notebook with papermill, from bytes to bytes.

A job carries copies of all that it reads and runs in a folder of its own. So its results belong to
exactly the inputs that were hashed, and no path of the user's machine enters a notebook.
"""

import json
import logging
import re
import sys
import threading
from collections.abc import Mapping
from dataclasses import dataclass
from pathlib import Path
from tempfile import TemporaryDirectory

from sardina.language import tr

EARLIER = "SARDINA_EARLIER"
"""The variable that tells a kernel where the results of earlier chapters are."""


@dataclass(frozen=True)
class Job:
    """Everything that one run reads."""

    chapter: str
    stock: str
    year: int | None
    notebook: bytes
    stock_files: Mapping[str, bytes]
    earlier_files: Mapping[str, bytes]
    time_limit: float | None = None
    """Seconds for the whole run. It does not bear on the results, so it is in no fingerprint."""
    lang: str = "en"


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
    """Run the job's notebook, from any thread. Any failure is returned, not raised."""
    try:
        with TemporaryDirectory(prefix="sardina-", ignore_cleanup_errors=True) as temporary:
            root = Path(temporary)
            out = root / "work" / f"{job.stock}-{job.chapter}"
            write_files(root / "work" / job.stock, job.stock_files)
            write_files(root / "earlier", job.earlier_files)
            write_files(root, {"chapter.ipynb": job.notebook})
            out.mkdir(parents=True)
            error = _run(job, root, out)
            files = {path.name: path.read_bytes() for path in out.iterdir()}
            if (root / "executed.ipynb").exists():
                files[f"{job.chapter}.ipynb"] = _without_paths(root / "executed.ipynb")
            return Outcome(dict(sorted(files.items())), error)
    except Exception as failure:  # a full disk, for one
        return Outcome({}, _wording(failure))


def close_kernels() -> None:
    """Stop every kernel of this process. A run that is using one fails."""
    # A build that runs nothing never loads Jupyter.
    if close_all := getattr(sys.modules.get("sardina.publish.kernels"), "close_all", None):
        close_all()


def _run(job: Job, root: Path, out: Path) -> str:
    """Why the run failed, or nothing."""
    from sardina.publish import kernels

    logging.getLogger("papermill").setLevel(logging.CRITICAL)
    parameters = {"stock": job.stock, "year": job.year, "out": out.name, "lang": job.lang}
    late = threading.Event()

    def give_up() -> None:
        late.set()
        kernel.process.kill()

    seconds = threading.TIMEOUT_MAX if job.time_limit is None else job.time_limit
    timer = threading.Timer(min(seconds, threading.TIMEOUT_MAX), give_up)
    timer.daemon = True
    try:
        with kernels.borrowed() as kernel:
            timer.start()
            try:
                import papermill  # slow, so it loads while the first kernel starts

                kernel.call("enter", str(out.parent), {EARLIER: str(root / "earlier")})
                papermill.execute_notebook(
                    _literal(root / "chapter.ipynb"),
                    _literal(root / "executed.ipynb"),
                    parameters=parameters,
                    progress_bar=False,
                    request_save_on_cell_execute=False,
                    km=kernel,
                )
            finally:
                timer.cancel()
                timer.join()
            try:
                kernel.call("leave")
            except kernels.KernelError:  # the run is whole; only the kernel is spent
                kernel.stop()
    except Exception as failure:  # a dead kernel, for one, must not stop the other runs
        if late.is_set():
            return tr(
                "The run was stopped at its time limit of {seconds} s. Raise it with --time-limit.",
                seconds=f"{seconds:g}",
            )
        return _wording(failure)
    return ""


def _literal(path: Path) -> str:
    """papermill reads braces in a path as fields."""
    return str(path).replace("{", "{{").replace("}", "}}")


def _without_paths(executed: Path) -> bytes:
    notebook = json.loads(executed.read_bytes())
    for key in ("input_path", "output_path"):
        notebook["metadata"]["papermill"].pop(key, None)
    return (json.dumps(notebook, indent=1, ensure_ascii=False) + "\n").encode()


def _wording(failure: Exception) -> str:
    """An error in a cell is named as the cell raised it."""
    name = getattr(failure, "ename", type(failure).__name__)
    return re.sub(r"\x1b\[[0-9;]*m", "", f"{name}: {getattr(failure, 'evalue', failure)}")

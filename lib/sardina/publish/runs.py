"""Running planned tasks in parallel, each after those that it reads, and storing their results."""

from collections.abc import Callable, Sequence
from concurrent.futures import FIRST_COMPLETED, Future, ThreadPoolExecutor, wait
from dataclasses import dataclass
from graphlib import TopologicalSorter
from pathlib import Path
from typing import Any, Literal

from sardina.bundle import notebook_path
from sardina.language import tr
from sardina.publish.execute import Job, execute, write_files
from sardina.publish.folders import is_current, read_record, replace_folder
from sardina.publish.plan import Task
from sardina.publish.provenance import provenance, software

FAILURE = ("failure.txt", "failure.ipynb")


@dataclass(frozen=True)
class Result:
    """How a task ended. After a failure, ``folder`` may still hold an older run's files."""

    task: Task
    folder: Path
    status: Literal["ran", "unchanged", "failed"]
    error: str = ""

    def outputs(self) -> dict[str, str]:
        """The name and hash of each file of this run."""
        return {} if self.status == "failed" else read_record(self.folder)["outputs"]


def run_tasks(
    tasks: Sequence[Task], results: Path, jobs: int, on_result: Callable[[Result], None]
) -> dict[Task, Result]:
    """Run every task that is not up to date. A failure stops only the tasks that read it."""
    order = TopologicalSorter({task: task.after for task in tasks})
    order.prepare()
    in_use = software()
    done: dict[Task, Result] = {}
    running: set[Future[Result]] = set()
    pool = ThreadPoolExecutor(jobs)  # threads suffice: the work is done in each kernel's process
    try:
        while order.is_active():
            for task in order.get_ready():
                earlier = [done[before] for before in task.after]
                running.add(pool.submit(_run, task, earlier, results / str(task), in_use))
            finished, running = wait(running, return_when=FIRST_COMPLETED)
            for result in (future.result() for future in finished):
                done[result.task] = result
                order.done(result.task)
                on_result(result)
    finally:
        pool.shutdown(cancel_futures=True)
    return {task: done[task] for task in tasks}


def _run(task: Task, earlier: list[Result], folder: Path, in_use: dict[str, Any]) -> Result:
    for before in earlier:
        if before.status == "failed":
            error = tr(
                "It needs the chapter '{name}', which failed.", name=before.task.chapter.name
            )
            return _fail(task, folder, error, None)
    job = _job(task, earlier)
    record = provenance(job, task.stock.file.seed, in_use)
    current = is_current(folder, record["fingerprint"])
    if not current:
        outcome = execute(job)
        if outcome.error:
            return _fail(task, folder, outcome.error, outcome.files.get(f"{job.chapter}.ipynb"))
        replace_folder(folder, outcome.files, record)
    for name in FAILURE:
        (folder / name).unlink(missing_ok=True)
    return Result(task, folder, "unchanged" if current else "ran")


def _job(task: Task, earlier: list[Result]) -> Job:
    stock, chapter = task.stock, task.chapter.name
    return Job(
        chapter,
        stock.name,
        stock.year,
        notebook_path(chapter).read_bytes(),
        {name: (stock.folder / name).read_bytes() for name in stock.files},
        {
            f"{before.task.chapter.name}/{name}": (before.folder / name).read_bytes()
            for before in earlier
            for name in before.outputs()
            if name.endswith(".csv")
        },
    )


def _fail(task: Task, folder: Path, error: str, notebook: bytes | None) -> Result:
    note = tr("The last run failed. Any results in this folder are from an earlier run.")
    write_files(folder, {FAILURE[0]: f"{note}\n\n{error}\n".encode()})
    if notebook is None:
        (folder / FAILURE[1]).unlink(missing_ok=True)
    else:
        write_files(folder, {FAILURE[1]: notebook})
    return Result(task, folder, "failed", error)

"""Running planned tasks in parallel, each after those that it reads, and storing their results."""

import heapq
import threading
from collections.abc import Callable, Mapping, Sequence
from concurrent.futures import FIRST_COMPLETED, Future, ThreadPoolExecutor, wait
from dataclasses import dataclass
from graphlib import TopologicalSorter
from pathlib import Path
from typing import Any, Literal, Protocol

import pandas as pd

from sardina.inputs.stock import Stock
from sardina.language import language, tr
from sardina.publish.disk import disk_problem, is_full
from sardina.publish.execute import Job, Outcome
from sardina.publish.folders import is_current, read_record, replace_folder, replace_notes
from sardina.publish.notebooks import runnable
from sardina.publish.plan import Task
from sardina.publish.provenance import provenance
from sardina.report.result_files import read_result

TIME_LIMIT = 3600.0
"""Seconds for one run, unless the user says otherwise."""

_POLL = 0.25  # Windows delivers Ctrl-C only between waits


@dataclass(frozen=True)
class Result:
    """How a task ended. After a failure, ``folder`` may still hold an older run's files."""

    task: Task
    folder: Path
    status: Literal["ran", "unchanged", "failed"]
    error: str = ""

    @property
    def stock(self) -> Stock:
        return self.task.stock

    @property
    def chapter(self) -> str:
        return self.task.chapter.name

    def table(self, name: str) -> pd.DataFrame:
        """The result file ``<name>.csv``. A failed run has none, whatever its folder holds."""
        if f"{name}.csv" not in self.outputs():
            raise KeyError(tr("The run {run} has no table '{name}'.", run=self.task, name=name))
        return read_result((self.folder / f"{name}.csv").read_bytes())

    def outputs(self) -> dict[str, str]:
        """The name and hash of each file of this run."""
        return {} if self.status == "failed" else read_record(self.folder)["outputs"]


class Runner(Protocol):
    """Where jobs run."""

    def slots(self) -> int:
        """How many jobs it can take at present. Raises if it can take none any more."""

    def run(self, job: Job) -> Outcome:
        """Run a job and wait for it, from any thread."""

    def close(self) -> None:
        """Make every `run` return soon, and let go of everything. It may be called again."""


class Runs:
    """The runs of one build. ``sources`` holds the files of each stock, by the stock's name."""

    def __init__(
        self,
        results: Path,
        sources: Mapping[str, Mapping[str, bytes]],
        software: dict[str, Any],
        runner: Runner,
        time_limit: float | None,
    ) -> None:
        self._results, self._sources, self._software = results, sources, software
        self._runner, self._time_limit = runner, time_limit
        self._stopping = threading.Event()

    def run(self, tasks: Sequence[Task], on_result: Callable[[Result], None]) -> dict[Task, Result]:
        """Run every task that is not up to date. A failure stops only the tasks that read it."""
        order = TopologicalSorter({task: task.after for task in tasks})
        order.prepare()
        chains = _chain_lengths(tasks)
        rank = {task: (-chains[task], i) for i, task in enumerate(tasks)}
        ready: list[tuple[tuple[int, int], Task]] = []
        done: dict[Task, Result] = {}
        running: set[Future[Result]] = set()
        # Threads suffice, as the work is done in kernels. One is made only when none is idle.
        pool = ThreadPoolExecutor(len(tasks) or 1)
        try:
            while order.is_active():
                for task in order.get_ready():
                    heapq.heappush(ready, (rank[task], task))
                slots = self._runner.slots()
                while ready and len(running) < slots:
                    _, task = heapq.heappop(ready)
                    running.add(pool.submit(self._run, task, [done[t] for t in task.after]))
                finished, running = wait(running, _POLL, FIRST_COMPLETED)
                for result in (future.result() for future in finished):
                    done[result.task] = result
                    order.done(result.task)
                    on_result(result)
        finally:
            self._stopping.set()
            self._runner.close()
            while wait(running, _POLL).not_done:  # a kernel may have been about to start
                self._runner.close()
            pool.shutdown()
        return {task: done[task] for task in tasks}

    def _run(self, task: Task, earlier: list[Result]) -> Result:
        folder = self._results / str(task)
        for before in earlier:
            if before.status == "failed":
                name = before.chapter
                error = tr("It needs the chapter '{name}', which failed.", name=name)
                return self._fail(task, folder, error)
        try:
            job = self._job(task, earlier)
            record = provenance(job, task.stock.file.seed, self._software)
            current = is_current(folder, record["fingerprint"])
            if not current:
                outcome = self._runner.run(job)
                if outcome.error:
                    notebook = outcome.files.get(f"{job.chapter}.ipynb")
                    return self._fail(task, folder, outcome.error, notebook)
                replace_folder(folder, outcome.files, record)
            replace_notes(folder, {})
        except OSError as error:
            if is_full(error):  # every other run would meet it too
                raise
            return self._fail(task, folder, str(disk_problem(error)))
        return Result(task, folder, "unchanged" if current else "ran")

    def _job(self, task: Task, earlier: list[Result]) -> Job:
        stock, chapter = task.stock, task.chapter.name
        return Job(
            chapter,
            stock.name,
            stock.year,
            runnable(chapter),
            self._sources[stock.name],
            {
                f"{before.chapter}/{name}": (before.folder / name).read_bytes()
                for before in earlier
                for name in before.outputs()
                if name.endswith(".csv")
            },
            time_limit=self._time_limit,
            lang=language(),
        )

    def _fail(self, task: Task, folder: Path, error: str, notebook: bytes | None = None) -> Result:
        if not self._stopping.is_set():  # a run that we cut short has not failed
            note = tr("The last run failed. Any results in this folder are from an earlier run.")
            notes = {"failure.txt": f"{note}\n\n{error}\n".encode(errors="replace")}
            try:
                replace_notes(folder, notes | ({"failure.ipynb": notebook} if notebook else {}))
            except OSError as refusal:
                if is_full(refusal):
                    raise
                error += "\n" + tr("The file failure.txt could not be written.")
        return Result(task, folder, "failed", error)


def _chain_lengths(tasks: Sequence[Task]) -> dict[Task, int]:
    """For each task, the most runs that must follow it one after another."""
    lengths = dict.fromkeys(tasks, 0)
    for task in reversed([*TopologicalSorter({t: t.after for t in tasks}).static_order()]):
        for before in task.after:
            lengths[before] = max(lengths[before], lengths[task] + 1)
    return lengths

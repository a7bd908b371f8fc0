"""Sending jobs to a dask.distributed cluster. A job and its outcome travel as bytes."""

import logging
import threading
import time
from collections.abc import Callable
from functools import partial
from typing import Any

from sardina.inputs.errors import InputError, Problem
from sardina.language import tr
from sardina.publish.execute import Job, Outcome, execute
from sardina.publish.provenance import software

ANSWER_WITHIN = 10.0
"""Seconds for the scheduler to answer."""
WORKER_WITHIN = 120.0
"""Seconds for a first worker to join, or for one to come back. Also for workers to load Sardina."""

_POLL = 0.25


class ClusterError(RuntimeError):
    """The cluster cannot go on. Runs that had finished are stored."""


class Cluster:
    """A `Runner` whose workers must have the very software that the provenance will name."""

    def __init__(
        self,
        address: str,
        jobs: int | None,
        in_use: dict[str, Any],
        warn: Callable[[Problem], None],
    ) -> None:
        self._address, self._jobs, self._software, self._warn = address, jobs, in_use, warn
        self._closed = threading.Event()
        self._threads, self._next_count = 0, 0.0
        self._empty_since: float | None = None
        self._client = _connect(address)
        try:
            self._check_workers()
        except BaseException:
            self.close()
            raise

    def slots(self) -> int:
        if time.monotonic() >= self._next_count:
            self._count_threads()
            self._next_count = time.monotonic() + 4 * _POLL
        return self._jobs or self._threads or 1

    def run(self, job: Job) -> Outcome:
        from distributed import KilledWorker

        try:
            # In a partial, dask does not search the job for references to other tasks.
            work = partial(_work, job, self._software)
            future = self._client.submit(work, pure=False)
            ended = threading.Event()
            future.add_done_callback(lambda _: ended.set())
            while not (ended.wait(_POLL) or future.done() or self._closed.is_set()):
                pass
            if not self._closed.is_set() and not future.cancelled():
                return future.result()
        except KilledWorker:
            return Outcome({}, tr("Every worker that tried this run was lost. Check their memory."))
        except Exception as error:
            if self._client.status == "running" and not isinstance(error, OSError):
                return Outcome({}, _unfit(error))
        raise self._lost()

    def close(self) -> None:
        if not self._closed.is_set():
            self._closed.set()
            try:
                self._client.close(timeout=2)
            except OSError:  # a scheduler that has gone needs no goodbye
                return

    def _ask(self, question: Callable[..., Any], seconds: float, **arguments: Any) -> Any:
        try:
            return self._client.sync(question, callback_timeout=seconds, **arguments)
        except Exception as error:
            raise self._lost() from error

    def _check_workers(self) -> None:
        self._count_threads()  # a scheduler that is silent shows here, and soon
        answers = self._ask(self._ask_software, WORKER_WITHIN)
        problems = []
        for worker, theirs in sorted(answers.items()):
            if isinstance(theirs, OSError):  # it has just left
                continue
            failed = isinstance(theirs, BaseException)
            if fault := _unfit(theirs) if failed else _mismatch(self._software, theirs):
                problems.append(Problem("--scheduler", worker, fault, ""))
        if problems:
            raise InputError(*problems)

    async def _ask_software(self) -> Any:
        return await self._client.run(software, on_error="return")

    async def _ask_threads(self) -> Any:
        return await self._client.nthreads()

    def _count_threads(self) -> None:
        self._threads = sum(self._ask(self._ask_threads, 3 * ANSWER_WITHIN).values())
        if self._threads:
            self._empty_since = None
        elif self._empty_since is None:
            self._empty_since = time.monotonic()
            fault = tr("The cluster has no workers.")
            mend = tr("Waiting up to {seconds} s for one.", seconds=f"{WORKER_WITHIN:g}")
            self._warn(Problem(self._address, "", fault, mend))
        elif time.monotonic() - self._empty_since > WORKER_WITHIN:
            mend = tr(
                "Start one with '{command}' and build again; finished runs are kept.",
                command=f"dask worker {self._address}",
            )
            raise ClusterError(Problem(self._address, "", tr("No worker joined."), mend))

    def _lost(self) -> ClusterError:
        fault = tr("The cluster stopped answering.")
        mend = tr("Start it again and build again; finished runs are kept.")
        return ClusterError(Problem(self._address, "", fault, mend))


def _connect(address: str) -> Any:
    try:
        from distributed import Client
    except ImportError:
        fault = tr("A cluster needs the extra 'cluster', which is not installed.")
        mend = tr("Run: {command}", command="python -m pip install distributed")
        raise InputError(Problem("--scheduler", "", fault, mend)) from None
    logging.getLogger("distributed.client").setLevel(logging.CRITICAL)  # it logs tracebacks
    mend = tr("Give the address that 'dask scheduler' printed, such as tcp://HOST:8786.")
    if not address.strip():
        raise InputError(Problem("--scheduler", "", tr("The address is empty."), mend))

    class Prompt(Client):
        def start(self, **options: Any) -> None:
            # dask's own limit leaves out the greeting, which a frozen scheduler never sends.
            super().start(callback_timeout=1.5 * ANSWER_WITHIN, **options)

    try:
        return Prompt(address, timeout=ANSWER_WITHIN, set_as_default=False, name="sardina")
    except Exception as error:
        why = str(error) or type(error).__name__
        fault = tr("No scheduler answers at {address} ({why}).", address=address, why=why)
        raise InputError(Problem("--scheduler", "", fault, mend)) from None


def _work(job: Job, expected: dict[str, Any]) -> Outcome:
    """What a worker does. It may have joined, or been upgraded, since the build began."""
    if fault := _mismatch(expected, software()):
        from distributed import get_worker

        return Outcome({}, str(Problem(get_worker().address, "", fault, "")))
    return execute(job)


def _mismatch(ours: dict[str, Any], theirs: dict[str, Any]) -> str:
    if ours == theirs:
        return ""
    here, there = (
        {**side["versions"], "sardina (SHA-256)": side["library"][:12]} for side in (ours, theirs)
    )
    differences = [
        f"{name} {there.get(name, '–')} ≠ {here.get(name, '–')}"
        for name in sorted(here | there)
        if here.get(name) != there.get(name)
    ]
    return tr(
        "The worker's software differs from this machine's: {differences}. "
        "Install the same Sardina and packages on it, and restart it.",
        differences="; ".join(differences),
    )


def _unfit(error: BaseException) -> str:
    return tr(
        "The cluster could not run Sardina ({why}). "
        "Install the same Sardina and packages on the scheduler and on every worker.",
        why=f"{type(error).__name__}: {error}"[:300],
    )

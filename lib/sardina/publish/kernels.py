"""The Jupyter kernels of this process, kept warm from one run to the next.

Starting Python and importing the scientific libraries takes longer than most runs. A kernel is
used again only after a run that ended well, and only while it has not grown much. Each one watches
its parent and exits when that is gone.
"""

import atexit
import json
import os
import subprocess
import sys
import threading
import time
from collections.abc import Iterator, Mapping
from contextlib import contextmanager, suppress
from pathlib import Path
from queue import Empty
from tempfile import TemporaryDirectory
from typing import Any

import psutil
from jupyter_client.asynchronous.client import AsyncKernelClient
from jupyter_client.launcher import launch_kernel
from jupyter_client.manager import AsyncKernelManager
from jupyter_core.utils import run_sync

from sardina.bundle import PACKAGE
from sardina.language import tr

MEMORY_LIMIT = 800 * 2**20
"""A kernel that holds more bytes than this after a run is stopped."""
IDLE_SECONDS = 120.0
"""An unused kernel is stopped after this long, as a cluster's worker outlives the build."""
_START_SECONDS = 180.0

_lock = threading.Lock()
_all: set["Kernel"] = set()
_idle: dict["Kernel", threading.Timer] = {}


class KernelError(RuntimeError):
    """A kernel died or did not answer."""


class _Client(AsyncKernelClient):
    def start_channels(self, *_: Any, **__: Any) -> None:
        super().start_channels(stdin=False, hb=False, control=False)

    def stop_channels(self) -> None:
        self.context.destroy(linger=0)

    async def wait_for_ready(self, timeout: float | None = None) -> None:
        """Ask until the output channel is heard; the usual way then idles for 0.2 s."""
        deadline = time.monotonic() + _START_SECONDS
        while await self.is_alive() and time.monotonic() < deadline:
            self.kernel_info()
            with suppress(Empty):
                await self.iopub_channel.get_msg(timeout=0.1)
                return
        raise KernelError(tr("The kernel died or did not answer."))


class Kernel(AsyncKernelManager):
    """A kernel of this very Python, whatever 'python3' means to the user's Jupyter."""

    def __init__(self, environment: Mapping[str, str]) -> None:
        super().__init__()
        self.environment = environment
        self._clients: list[_Client] = []
        self._home = TemporaryDirectory(prefix="sardina-", ignore_cleanup_errors=True)
        # The kernel binds its own ports and names them in this file, so no two can collide.
        self._ports = Path(self._home.name, "kernel.json")
        # -P keeps the working folder, which holds the user's files, off the import path.
        command = [sys.executable, "-P", "-m", "ipykernel_launcher", "-f", str(self._ports)]
        command += ["--InteractiveShellApp.ignore_cwd=True", "--log-level=ERROR"]
        command += ["--HistoryManager.enabled=False"]
        self.process: subprocess.Popen[bytes] = launch_kernel(
            command,
            stdout=subprocess.DEVNULL,
            env={**environment, "IPYTHONDIR": str(Path(self._home.name, "ipython"))},
            cwd=self._home.name,
        )

    @property
    def has_kernel(self) -> bool:
        return True

    async def is_alive(self) -> bool:  # type: ignore[override]
        return self.process.poll() is None

    async def _async_is_alive(self) -> bool:
        return self.process.poll() is None

    def client(self, **_: Any) -> _Client:  # type: ignore[override]
        """A new connection, as one cannot pass from thread to thread."""
        client = _Client(parent=self)
        client.load_connection_info(self._connection())
        self._clients.append(client)
        return client

    def call(self, function: str, *arguments: object) -> None:
        """Call a function of `workspace` in the kernel, unseen by the notebook."""
        module = "__import__('importlib').import_module('sardina.publish.workspace')"
        run_sync(self._call)(f"{module}.{function}(*{arguments!r})")

    async def _call(self, code: str) -> None:
        client = self.client()
        client.execute(code, silent=True, allow_stdin=False)
        deadline = time.monotonic() + _START_SECONDS
        while await self.is_alive() and time.monotonic() < deadline:
            with suppress(Empty):
                reply = (await client.shell_channel.get_msg(timeout=0.2))["content"]
                if reply["status"] != "ok":
                    raise KernelError(f"{reply.get('ename')}: {reply.get('evalue')}")
                return
        raise KernelError(tr("The kernel died or did not answer."))

    def _connection(self) -> Any:
        deadline = time.monotonic() + _START_SECONDS
        while self.process.poll() is None and time.monotonic() < deadline:
            with suppress(OSError, ValueError):  # not written yet, or not whole
                return json.loads(self._ports.read_bytes())
            time.sleep(0.02)
        raise KernelError(tr("The kernel died or did not answer."))

    def disconnect(self) -> None:
        while self._clients:
            self._clients.pop().stop_channels()

    def is_reusable(self) -> bool:
        try:
            own = psutil.Process(self.process.pid)  # on Windows, a launcher of the real one
            held = sum(p.memory_info().rss for p in (own, *own.children()))
        except psutil.Error:
            return False
        return self.process.poll() is None and held <= MEMORY_LIMIT

    def stop(self) -> None:
        """Kill the kernel, from any thread."""
        self.process.kill()
        self.process.wait()
        self._home.cleanup()
        with _lock:
            _all.discard(self)


@contextmanager
def borrowed() -> Iterator[Kernel]:
    """An idle kernel, or a new one. It is kept for the next run unless an exception passes."""
    kernel, keep = _take(_environment()), False
    try:
        yield kernel
        keep = kernel.is_reusable()
    finally:
        kernel.disconnect()
        if keep:
            _put_back(kernel)
        else:
            kernel.stop()


@atexit.register
def close_all() -> None:
    with _lock:
        kernels = list(_all)
        while _idle:
            _idle.popitem()[1].cancel()
    for kernel in kernels:
        kernel.stop()


def _take(environment: Mapping[str, str]) -> Kernel:
    while True:
        with _lock:
            if not _idle:
                kernel = Kernel(environment)
                _all.add(kernel)
                return kernel
            kernel, timer = _idle.popitem()
        timer.cancel()
        if kernel.environment == environment and kernel.process.poll() is None:
            return kernel
        kernel.stop()


def _put_back(kernel: Kernel) -> None:
    def retire() -> None:
        with _lock:
            if _idle.get(kernel) is not timer:
                return
            del _idle[kernel]
        kernel.stop()

    timer = threading.Timer(IDLE_SECONDS, retire)
    timer.daemon = True
    with _lock:
        _idle[kernel] = timer
        timer.start()


def _environment() -> dict[str, str]:
    environment = {**os.environ, "OPENBLAS_NUM_THREADS": "1"}
    environment.pop("PYTEST_CURRENT_TEST", None)  # with it, ipykernel captures no output of C code
    if "PYTHONPATH" in environment:  # it may be relative to a folder that the kernel has left
        environment["PYTHONPATH"] += os.pathsep + str(PACKAGE.parent)
    return environment

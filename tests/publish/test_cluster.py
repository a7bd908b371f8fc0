"""Builds on a real scheduler and real workers, all on the loopback address."""

import os
import shutil
import socket
import subprocess
import sys
from concurrent.futures import ThreadPoolExecutor

import psutil
import pytest

from sardina.bundle import PACKAGE
from sardina.publish import cluster
from sardina.publish.build import build
from sardina.publish.execute import Job
from sardina.publish.folders import read_files
from sardina.publish.provenance import software
from support import RECRUITS, make_stock, sardina
from toys import install, until, waiting_kernels, write_notebooks

distributed = pytest.importorskip("distributed")

# Even without a dashboard each serves HTTP, so that too is held to the loopback address.
SCHEDULER = """
import asyncio, distributed
async def main():
    options = {"host": "127.0.0.1", "port": 0, "dashboard_address": "127.0.0.1:0"}
    async with distributed.Scheduler(dashboard=False, **options) as scheduler:
        print(scheduler.address, flush=True)
        await scheduler.finished()
asyncio.run(main())
"""
WORKER = """
import asyncio, distributed, sys
async def main():
    options = {"host": "127.0.0.1", "dashboard_address": "127.0.0.1:0", "local_directory": "."}
    async with distributed.Worker(sys.argv[1], nthreads=1, dashboard=False, **options) as worker:
        print(worker.address, flush=True)
        await worker.finished()
asyncio.run(main())
"""


@pytest.fixture
def start(tmp_path):
    """Start a scheduler or worker with its own working and temporary folder."""
    started = []

    def start(code, *arguments, **variables):
        home = tmp_path / f"node-{len(started)}"
        home.mkdir()
        process = subprocess.Popen(
            [sys.executable, "-c", code, *arguments],
            cwd=home,
            env={**os.environ, "TMPDIR": str(home), **variables},
            stdout=subprocess.PIPE,
            stderr=subprocess.DEVNULL,
            text=True,
        )
        started.append(process)
        process.address = process.stdout.readline().strip()
        assert process.address.startswith("tcp://127.0.0.1:")
        return process

    yield start
    for process in started:
        process.kill()
        process.wait()


@pytest.fixture
def toys(tmp_path, monkeypatch):
    write_notebooks(tmp_path)
    install(tmp_path, monkeypatch.setattr)
    monkeypatch.chdir(tmp_path)
    make_stock(tmp_path / "s")


def tables(folder):
    return {name: data for name, data in read_files(folder).items() if name.endswith(".csv")}


def test_a_killed_workers_run_goes_to_another_and_equals_the_local_one(toys, start, tmp_path):
    stocks = ["s", make_stock(tmp_path / "t", table=RECRUITS + "2011,200,500\n")]
    scheduler = start(SCHEDULER)
    workers = [start(WORKER, scheduler.address) for _ in range(2)]
    (tmp_path / "gate").mkdir()
    with ThreadPoolExecutor(1) as pool:
        remote = pool.submit(build, stocks, out="far", html=False, scheduler=scheduler.address)
        try:
            until(lambda: remote.done() or waiting_kernels(tmp_path))
            assert not remote.done(), remote.result()
            above = {p.pid for p in psutil.Process(waiting_kernels(tmp_path)[0]).parents()}
            [busy] = [worker for worker in workers if worker.pid in above]
            busy.kill()
            busy.wait()
        finally:
            shutil.rmtree(tmp_path / "gate")
        assert [result.status for result in remote.result().results] == ["ran"] * 4
    build(stocks, out="near", html=False)
    assert len(tables(tmp_path / "near")) == 4
    assert tables(tmp_path / "far") == tables(tmp_path / "near")
    assert {r.status for r in build(stocks, out="far", html=False).results} == {"unchanged"}


def test_no_worker_another_library_and_a_lost_scheduler(toys, start, tmp_path, monkeypatch):
    scheduler = start(SCHEDULER)
    command = "build", "s", "--no-html", "--scheduler", scheduler.address
    with monkeypatch.context() as patch:
        patch.setattr(cluster, "WORKER_WITHIN", 2)
        result = sardina(*command)
    assert result.exit_code == 1
    assert "has no workers" in result.output
    assert f"dask worker {scheduler.address}" in result.output

    early = cluster.Cluster(scheduler.address, None, software(), lambda problem: None)
    other = shutil.copytree(PACKAGE, tmp_path / "other/sardina")
    (other / "patch.py").write_text("")
    worker = start(WORKER, scheduler.address, PYTHONPATH=str(other.parent))
    job = Job("first", "s", None, (tmp_path / "first.ipynb").read_bytes(), {}, {})
    late = early.run(job)  # this worker joined after the check
    assert not late.files
    assert "software differs" in late.error
    result = sardina(*command)
    assert result.exit_code == 2
    assert f"{worker.address}: The worker's software differs" in result.output
    assert not tables(tmp_path / "_build")

    scheduler.kill()
    scheduler.wait()
    with pytest.raises(cluster.ClusterError, match="stopped answering"):
        until(lambda: not early.slots(), 60)
    early.close()


def test_a_difference_is_named():
    ours = {"library": "a", "versions": {"numpy": "2.1", "scipy": "1.14"}}
    theirs = {"library": "a", "versions": {"numpy": "2.0", "scipy": "1.14"}}
    assert ": numpy 2.0 ≠ 2.1. " in cluster._mismatch(ours, theirs)


@pytest.mark.parametrize("fault", ["refuses", "is silent", "no address", "empty", "no extra"])
def test_a_cluster_that_cannot_be_reached_is_bad_input(toys, tmp_path, monkeypatch, fault):
    monkeypatch.setattr(cluster, "ANSWER_WITHIN", 0.5)
    if fault == "no extra":
        monkeypatch.setitem(sys.modules, "distributed", None)
    with socket.socket() as ours:
        ours.bind(("127.0.0.1", 0))
        if fault == "is silent":
            ours.listen()
        address = f"tcp://127.0.0.1:{ours.getsockname()[1]}"
        address = {"no address": "tcp://127.0.0.1:port", "empty": ""}.get(fault, address)
        result = sardina("build", "s", "--scheduler", address)
    assert result.exit_code == 2
    assert ("pip install" if fault == "no extra" else "Give the address") in result.output
    assert not (tmp_path / "_build").exists()

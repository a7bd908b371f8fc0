"""Warm kernels: a run never depends on the one before it, and no kernel outlives its use."""

import subprocess
import sys
import time
from concurrent.futures import ThreadPoolExecutor
from dataclasses import replace
from pathlib import Path

import nbformat
import psutil
import pytest

from sardina.bundle import notebook_path
from sardina.inputs.stock import open_stock
from sardina.publish import kernels
from sardina.publish.execute import Job, close_kernels, execute
from sardina.publish.provenance import provenance

PID = "import os, pathlib; pathlib.Path(out, 'pid').write_text(str(os.getpid()))"
SURVEY = """
import os, pathlib, warnings
import matplotlib as mpl, numpy as np, pandas as pd
warnings.warn("shown in every run")
print(sorted(name for name in globals() if name[0] != "_"), sorted(os.listdir()))
print(os.listdir(os.environ["SARDINA_EARLIER"]), os.environ.get("LEFT_BEHIND"))
print(mpl.rcParams["font.size"], np.geterr(), np.array([1 / 3]), pd.Series([1 / 3]))
"""
MESS = """
import os, warnings
import matplotlib as mpl, numpy as np, pandas as pd
left_behind = os.environ["LEFT_BEHIND"] = "yes"
mpl.rcParams["font.size"] = 31
np.seterr(all="raise"), np.set_printoptions(precision=2), pd.set_option("display.precision", 2)
warnings.simplefilter("error")
os.chdir(out)
"""
SPIN = """
import numba, os, pathlib
@numba.njit(nogil=True)
def spin(x):
    while x > 0:
        x = x * 0.5 + 1
    return x
spin(0.0)
pathlib.Path({!r}).write_text(str(os.getpid()))
spin(1.0)
"""


def job(*cells, stock="s", earlier="a.csv", **options):
    new = nbformat.v4.new_code_cell
    first = new("stock = year = out = None", metadata={"tags": ["parameters"]})
    spec = {"name": "python3", "language": "python", "display_name": "Python 3"}
    notebook = nbformat.v4.new_notebook(
        cells=[first, *map(new, (PID, *cells))], metadata={"kernelspec": spec}
    )
    source = nbformat.writes(notebook).encode()
    return Job("c", stock, None, source, {"stock.yml": b""}, {earlier: b""}, **options)


def pid(outcome):
    return int(outcome.files["pid"])


def shown(outcome, chapter="c"):
    cells = nbformat.reads(outcome.files[f"{chapter}.ipynb"].decode(), 4).cells
    return [(c.execution_count, c.outputs) for c in cells if c.cell_type == "code"]


def printed(outcome):
    count, outputs = shown(outcome)[-1]
    text = {n: "".join(o.text for o in outputs if o.name == n) for n in ("stdout", "stderr")}
    return count, text["stdout"], "shown in every run" in text["stderr"]


def alive(number):
    try:
        return psutil.Process(number).status() != psutil.STATUS_ZOMBIE
    except psutil.NoSuchProcess:
        return False


def eventually(condition):
    deadline = time.monotonic() + 120
    while not condition():
        assert time.monotonic() < deadline
        time.sleep(0.05)


@pytest.fixture(autouse=True)
def _no_kernel_is_left():
    close_kernels()
    yield
    close_kernels()


def test_a_used_kernel_looks_new():
    first = execute(job(SURVEY))
    mess = execute(job(MESS, stock="other", earlier="b.csv"))
    with ThreadPoolExecutor(1) as another_thread:
        again = another_thread.submit(execute, job(SURVEY)).result()
    assert (first.error, mess.error, again.error) == ("", "", "")
    assert pid(first) == pid(mess) == pid(again)
    assert printed(again) == printed(first)
    assert "['a.csv'] None" in printed(first)[1]
    assert printed(first)[2]


def test_a_chapter_gives_the_same_bytes_whatever_ran_before():
    def run(chapter, name):
        stock = open_stock(name)
        files = {file: (stock.folder / file).read_bytes() for file in stock.files}
        outcome = execute(Job(chapter, name, None, notebook_path(chapter).read_bytes(), files, {}))
        assert outcome.error == ""
        return {**outcome.files, f"{chapter}.ipynb": shown(outcome, chapter)}

    fresh = run("recruitment", "ensenada")
    run("recruitment", "north-pacific")
    assert execute(job(MESS)).error == ""
    assert run("recruitment", "ensenada") == fresh
    assert any(name.endswith(".png") for name in fresh)


def test_a_kernel_is_not_used_again_once_it_fails_grows_or_dies(monkeypatch):
    failed = execute(job("1 / 0"))
    assert failed.error == "ZeroDivisionError: division by zero"
    assert not alive(pid(failed))

    idle = pid(execute(job()))
    monkeypatch.setattr(kernels, "MEMORY_LIMIT", psutil.Process(idle).memory_info().rss + 50e6)
    assert pid(execute(job())) == idle
    grown = execute(job("os.hoard = b'x' * 100_000_000"))
    assert (grown.error, pid(grown), alive(idle)) == ("", idle, False)

    assert execute(job("os._exit(1)")).error == "DeadKernelError: Kernel died"
    idle = pid(execute(job()))
    psutil.Process(idle).kill()
    eventually(lambda: next(iter(kernels._all)).process.poll() is not None)
    monkeypatch.setattr(kernels, "IDLE_SECONDS", 0.1)
    last = execute(job())
    assert last.error == ""
    eventually(lambda: not alive(pid(last)))


def test_a_run_is_stopped_at_its_time_limit_which_is_in_no_fingerprint():
    warm, endless = pid(execute(job())), job("while True: pass", time_limit=0.5)
    error = execute(endless).error
    assert "0.5 s" in error
    assert "--time-limit" in error
    assert not alive(warm)
    assert provenance(endless, 1, {}) == provenance(replace(endless, time_limit=None), 1, {})


def test_closing_stops_a_busy_kernel(tmp_path):
    flag = tmp_path / "busy"
    with ThreadPoolExecutor(1) as pool:
        busy = job(f"pathlib.Path({str(flag)!r}).touch(); import time; time.sleep(200)")
        running = pool.submit(execute, busy)
        eventually(flag.exists)
        close_kernels()
        assert "died" in running.result().error
    assert not alive(pid(running.result()))


def test_a_kernel_dies_with_its_parent_even_in_compiled_code(tmp_path, monkeypatch):
    monkeypatch.setenv("TMPDIR", str(tmp_path))
    flag = tmp_path / "spinning"
    code = f"from test_kernels import *; execute(job(SPIN.format({str(flag)!r})))"
    with subprocess.Popen([sys.executable, "-c", code], cwd=Path(__file__).parent) as parent:
        try:
            eventually(lambda: flag.exists() and flag.read_text())
        finally:
            parent.kill()
    eventually(lambda: not alive(int(flag.read_text())))


def test_a_job_that_cannot_be_set_up_is_an_outcome_too():
    clash = replace(job(), stock_files={"a": b"", "a/b": b""})
    assert execute(clash).error.startswith("FileExistsError")

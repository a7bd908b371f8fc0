"""Toy chapters, so that a build is quick. As a script: the sardina command with these chapters."""

import signal
import subprocess
import sys
import time
from pathlib import Path

import nbformat

from sardina import cli
from sardina.inputs.topic import Chapter
from sardina.publish import notebooks, plan, replication_page, stock_pages

CHAPTERS = {
    "first": Chapter("first", "First", ("tables.recruitment",)),
    "second": Chapter("second", "Second", (), after=lambda stock: ["first"]),
    "third": Chapter("third", "Third", ("tables.environment or recruitment",)),
}
FIRST = """
import pathlib
rows = pathlib.Path(stock, "recruitment.csv").read_text().splitlines()
if stock == "broken":
    raise ValueError("the <b>model</b> broke")
pathlib.Path(out, "rows.csv").write_text(f"rows\\n{len(rows) - 1}\\n")
"""
SECOND = """
import os, pathlib, shutil
shutil.copy(pathlib.Path(os.environ["SARDINA_EARLIER"], "first", "rows.csv"), out)
"""
# While the folder 'gate' exists, a run leaves its kernel's process id there and waits.
GATE = """
import os, pathlib, time
gate = pathlib.Path({gate!r})
if gate.exists():
    (gate / str(os.getpid())).touch()
while gate.exists():
    time.sleep(0.05)
"""


def write_notebooks(folder):
    gate = GATE.format(gate=str(folder / "gate"))
    for name, code in (("first", FIRST), ("second", gate + SECOND)):
        cells = [
            nbformat.v4.new_markdown_cell("# Toy"),
            nbformat.v4.new_code_cell(
                "stock = year = out = None", metadata={"tags": ["parameters"]}
            ),
            nbformat.v4.new_code_cell(code),
        ]
        kernel = {"name": "python3", "language": "python", "display_name": "Python 3"}
        notebook = nbformat.v4.new_notebook(cells=cells, metadata={"kernelspec": kernel})
        nbformat.write(notebook, folder / f"{name}.ipynb")


def install(folder, assign):
    for module in (plan, replication_page, stock_pages):
        assign(module, "all_chapters", lambda: CHAPTERS)
    assign(notebooks, "notebook_path", lambda name: folder / f"{name}.ipynb")


def start_build(folder, *arguments):
    command = [sys.executable, __file__, "build", "--no-html", *arguments]
    pipes = {"stdout": subprocess.PIPE, "stderr": subprocess.STDOUT}
    return subprocess.Popen(command, cwd=folder, encoding="utf-8", **pipes)


def until(condition, seconds=180):
    """Wait for a condition and return its value."""
    deadline = time.monotonic() + seconds
    while not (value := condition()):
        assert time.monotonic() < deadline, "it never happened"
        time.sleep(0.05)
    return value


def waiting_kernels(folder):
    return [int(path.name) for path in (folder / "gate").iterdir()]


if __name__ == "__main__":
    install(Path.cwd(), setattr)
    # As in a terminal. A test run that a shell put in the background inherits "ignore".
    signal.signal(signal.SIGINT, signal.default_int_handler)
    cli.main()

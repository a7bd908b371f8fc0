"""Run `sardina build` on two cores, and learn where the time went from the files that it leaves."""

import json
import os
import subprocess
import sys
import time
from datetime import datetime
from pathlib import Path

import pandas as pd

JOBS = 2
# A chapter's tags say what each cell is for; the cells with none do the science.
WORK = {"hide-input": "preparing", "remove-input": "showing"}


def timed(arguments, out, numba_cache=None):
    """The clock at the start and at the end of the command."""
    command = [sys.executable, "-m", "sardina", "build", *map(str, arguments)]
    command += ["--jobs", str(JOBS), "--out", str(out)]
    cache = {} if numba_cache is None else {"NUMBA_CACHE_DIR": str(numba_cache)}
    start = time.time()
    subprocess.run(command, check=True, stdout=subprocess.DEVNULL, env=os.environ | cache)
    return start, time.time()


def seconds(arguments, out, numba_cache=None):
    start, end = timed(arguments, out, numba_cache)
    return end - start


def runs(out):
    """For each run, the clock at its first cell and when it was stored, and its cells' seconds."""
    rows = {}
    for record in sorted(Path(out, "results").glob("*/*/*/provenance.json")):
        path = record.with_name(f"{record.parent.name}.ipynb")
        if not path.exists():
            continue
        notebook = json.loads(path.read_bytes())
        row = dict.fromkeys(["models", *WORK.values()], 0.0)
        for cell in (cell for cell in notebook["cells"] if cell["cell_type"] == "code"):
            about = cell["metadata"]
            work = next((WORK[tag] for tag in about["tags"] if tag in WORK), "models")
            row[work] += about["papermill"]["duration"]
        began = datetime.fromisoformat(notebook["metadata"]["papermill"]["start_time"]).timestamp()
        name = "/".join(record.parent.parts[-3:])
        rows[name] = row | {"began": began, "stored": record.stat().st_mtime}
    return pd.DataFrame.from_dict(rows, orient="index")


def parts(start, end, table):
    """The build's wall time by part. Cells run side by side, so their times are shared out."""
    first, last = table["began"].min(), table["stored"].max()
    cells = table[["models", *WORK.values()]].sum() / JOBS
    wall = pd.Series(
        {
            "models (with any compiling)": cells["models"],
            "start, checks, first kernel": first - start,
            "chapters' imports and inputs": cells["preparing"],
            "figures and tables": cells["showing"],
            "papermill, storing, idle cores": last - first - cells.sum(),
            "rendering the book": end - last,
        }
    )
    return pd.DataFrame({"seconds": wall, "percent": 100 * wall / (end - start)})

"""What runs inside a kernel between jobs, so that each job finds it as if newly started.

Only imported modules and compiled code are kept. Whatever a job may set for the whole process is
put back here.
"""

import gc
import os
import random
import sys
import warnings
from collections.abc import Mapping
from contextlib import ExitStack
from pathlib import Path

import matplotlib as mpl
import numpy as np
import pandas as pd
from IPython.core.interactiveshell import InteractiveShell

_undo = ExitStack()


def enter(folder: str, variables: Mapping[str, str]) -> None:
    """Begin a job in ``folder``, with these environment variables."""
    _undo.callback(os.chdir, Path.cwd())  # Windows cannot delete a folder that is in use
    _undo.callback(_restore_environment, dict(os.environ))
    _undo.enter_context(warnings.catch_warnings())  # also forgets which ones were shown
    _undo.enter_context(mpl.rc_context())
    _undo.enter_context(np.errstate(**np.geterr()))
    _undo.enter_context(np.printoptions())
    os.chdir(folder)
    os.environ.update(variables)


def leave() -> None:
    """Undo `enter`, and forget all that the job defined."""
    if pyplot := sys.modules.get("matplotlib.pyplot"):
        pyplot.close("all")
    with warnings.catch_warnings(action="ignore"):  # of options that are deprecated
        pd.reset_option("all")
    random.seed()
    np.random.seed()  # noqa: NPY002
    _undo.close()
    InteractiveShell.instance().reset(new_session=True)  # collects garbage too
    gc.freeze()  # what is left is modules, which later collections need not walk again


def _restore_environment(saved: Mapping[str, str]) -> None:
    for name in os.environ.keys() - saved.keys():
        del os.environ[name]
    os.environ.update(saved)

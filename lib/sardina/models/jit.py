"""How every numba kernel is compiled and cached.

numba's own cache does not notice a change to a function that a kernel calls from another file, and
lets parallel runs each compile the same kernel. Here the cache is named after all the source that a
kernel can reach, and one process compiles while the others wait. It lives in the user's cache
folder, so a read-only install works.
"""

import hashlib
import os
import re
import sys
from collections.abc import Callable
from functools import cache, partial
from pathlib import Path
from tempfile import mkdtemp
from typing import Any

import numba
from filelock import FileLock
from numba.core.compiler_lock import global_compiler_lock
from platformdirs import user_cache_path


def kernel(function: Callable[..., Any] | None = None, /, **options: Any) -> Any:
    """`numba.njit` with that cache, and NumPy's rules for division by zero."""
    if function is None:
        return partial(kernel, **options)
    if numba.config.DISABLE_JIT:  # type: ignore[attr-defined]
        return function
    folder = _cache_folder(function.__module__)
    config: Any = numba.config
    usual, config.CACHE_DIR = config.CACHE_DIR, str(folder)
    try:
        defaults: dict[str, Any] = {"cache": True, "error_model": "numpy", "nogil": True}
        dispatcher = numba.njit(**defaults | options)(function)
    finally:
        config.CACHE_DIR = usual
    compile_alone = dispatcher.compile

    def compile_once(signature: Any) -> Any:
        with global_compiler_lock, FileLock(folder / "lock", is_singleton=True):
            return compile_alone(signature)

    dispatcher.compile = compile_once
    return dispatcher


def _cache_folder(module: str) -> Path:
    sources = b"".join(_source(name) for name in sorted(_reachable(module, {__name__})))
    folder = _cache_root() / hashlib.sha256(module.encode() + sources).hexdigest()[:16]
    folder.mkdir(exist_ok=True)
    return folder


@cache
def _cache_root() -> Path:
    root = Path(os.environ.get("NUMBA_CACHE_DIR") or user_cache_path("sardina")) / "kernels"
    try:
        root.mkdir(parents=True, exist_ok=True)
    except OSError:
        return Path(mkdtemp(prefix="sardina-"))
    return root if os.access(root, os.W_OK) else Path(mkdtemp(prefix="sardina-"))


def _reachable(name: str, found: set[str]) -> set[str]:
    """A module, and those of its own package that it imports from, however indirectly."""
    found.add(name)
    for imported in _imports(name):
        if imported not in found and imported in sys.modules:
            _reachable(imported, found)
    return found


@cache
def _imports(name: str) -> list[str]:
    package = re.escape(name.partition(".")[0])
    pattern = rf"^from ({package}[\w.]*) import (\([^)]*\)|.*)"
    imports = []
    for module, names in re.findall(pattern, _source(name).decode(), re.MULTILINE):
        inner = [f"{module}.{word}" for word in re.findall(r"\w+", names)]
        imports += [m for m in inner if m in sys.modules] or [module]
    return imports


@cache
def _source(name: str) -> bytes:
    return Path(str(sys.modules[name].__file__)).read_bytes()

"""Imports run one way, wherever in a file they stand, and the science touches nothing outside."""

import ast
from importlib.util import resolve_name

import pytest

from sardina.bundle import PACKAGE

# Each may import its own line and those above it.
ORDER = (
    ("models",),
    ("management",),
    ("language", "bundle"),
    ("inputs",),
    ("report",),
    ("publish",),
    ("notebook", "cli"),
    ("__init__", "__main__"),
)
RANK = {name: rank for rank, names in enumerate(ORDER) for name in names}
SCIENCE = ("sardina.models.", "sardina.management.", "sardina.inputs.topics.")
OUTSIDE = {"matplotlib", "IPython", "rich", "pathlib", "io", "shutil", "tempfile", "csv"}
FILE_CALLS = {"open", "print", "plot", "to_csv", "read_csv", "load", "loadtxt", "save", "savetxt"}
# numba's cache, and the coefficients that are part of the package.
OWN_FILES = {"sardina.models.jit", "sardina.models.cmsy.classifier"}


def imported(module, tree):
    for node in ast.walk(tree):
        if isinstance(node, ast.Import):
            yield from (alias.name for alias in node.names)
        elif isinstance(node, ast.ImportFrom):
            base = resolve_name("." * node.level + (node.module or ""), module.rpartition(".")[0])
            yield from (f"{base}.{alias.name}" for alias in node.names)


def breaches(module, source):
    tree, layer = ast.parse(source), module.split(".")[1]
    pure = layer in ("models", "management") and module not in OWN_FILES
    for name in imported(module, tree):
        top, below, *_ = [*name.split("."), "__init__"]
        upward = top == "sardina" and RANK.get(below, RANK["__init__"]) > RANK[layer]
        science = layer in ("publish", "cli") and f"{name}.".startswith(SCIENCE)
        if upward or science or (pure and top in OUTSIDE):
            yield f"{module} imports {name}"
    for call in (node.func for node in ast.walk(tree) if pure and isinstance(node, ast.Call)):
        if (name := getattr(call, "attr", None) or getattr(call, "id", None)) in FILE_CALLS:
            yield f"{module} calls {name}"


def test_the_library_keeps_its_layers():
    modules = {
        ".".join(path.relative_to(PACKAGE.parent).with_suffix("").parts): path
        for path in PACKAGE.rglob("*.py")
    }
    assert {module.split(".")[1] for module in modules} == set(RANK)
    assert [b for module, p in modules.items() for b in breaches(module, p.read_bytes())] == []


@pytest.mark.parametrize(
    ("module", "source"),
    [
        ("models.growth", "from sardina.management.rules import Rule"),
        ("models.growth", "from sardina.language import tr"),
        ("models.growth", "import matplotlib.pyplot as plt"),
        ("management.rules", "def save(table):\n    table.to_csv('a.csv')"),
        ("inputs.stock", "def late():\n    from sardina.report import style"),
        ("inputs.tables.__init__", "from ...publish import plan"),
        ("report.stock", "from sardina import build"),
        ("report.stock", "import sardina"),
        ("publish.plan", "from sardina.inputs.topics import cmsy"),
        ("cli", "from sardina import models"),
    ],
)
def test_a_breach_is_caught(module, source):
    assert len(list(breaches(f"sardina.{module}", source))) == 1

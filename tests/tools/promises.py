"""What Sardina promises to keep, a line for each name, flag and parameter.

python tests/tools/promises.py

adds new promises to tests/frozen/promises.txt. It never removes one.
"""

import inspect
import json
import re
from dataclasses import fields, is_dataclass
from importlib import import_module
from pathlib import Path
from typing import get_args

import typer

from sardina.bundle import BOOK
from sardina.cli import app

LIST = Path(__file__).parents[1] / "frozen" / "promises.txt"
MANUAL = BOOK / "manual" / "python.md"
# Sardina makes these. Only their members are promised, not how to construct them.
RECEIVED = {"Built", "Result", "Stock", "Assessment"}


def tabled(pattern):
    """The names on each row of the manual's tables whose first cell matches."""
    rows = re.findall(rf"^\| `({pattern})` \|(.*?)\|", MANUAL.read_text(encoding="utf-8"), re.M)
    return {first: re.findall(r"`(\w+)`", names) for first, names in rows}


def modules():
    return tabled(r"sardina[a-z_.]*")


def signature(name, thing):
    """Names, order and defaults, without the annotations."""
    whole = inspect.signature(thing)
    bare = [p.replace(annotation=p.empty) for p in whole.parameters.values() if p.name != "self"]
    return f"{name}{whole.replace(parameters=bare, return_annotation=whole.empty)}"


def library():
    for module, names in modules().items():
        for name in names:
            thing = getattr(import_module(module), name)
            yield f"{module}.{name}" if name in RECEIVED else signature(f"{module}.{name}", thing)


def members():
    for path, names in tabled(r"sardina[\w.]*\.(?:[A-Z]\w+|\w+\(\))").items():
        module, _, name = path.removesuffix("()").rpartition(".")
        kind = getattr(import_module(module), name)
        if inspect.isfunction(kind):
            returned = inspect.signature(kind).return_annotation
            kind = (get_args(returned) or [returned])[-1]
        stored = {field.name for field in fields(kind)} if is_dataclass(kind) else set()
        stored |= set(re.findall(r"self\.(\w+) = ", inspect.getsource(kind)))
        for member in names:
            if inspect.isfunction(method := getattr(kind, member, None)):
                yield signature(f"{path}.{member}", method)
            elif member in stored or hasattr(kind, member):
                yield f"{path}.{member}"
            else:
                raise AttributeError(f"{path} has no {member}")


def commands():
    main = typer.main.get_command(app)
    for name, command in {"": main, **main.commands}.items():
        for p in command.params:
            flag = p.opts[0] if p.opts[0].startswith("-") else p.metavar
            notes = [" required" * p.required, " repeatable" * p.multiple]
            default = "" if p.required or p.default is None else f" = {p.default}"
            yield " ".join(f"sardina {name} {flag}{''.join(notes)}{default}".split())


def notebooks():
    for path in sorted(BOOK.glob("chapters/*.ipynb")):
        cells = json.loads(path.read_bytes())["cells"]
        (cell,) = (c for c in cells if "parameters" in c["metadata"].get("tags", ()))
        for name in re.findall(r"^(\w+) =", "".join(cell["source"]), re.M):
            yield f"{path.name} -p {name}"


def current():
    return {*library(), *members(), *commands(), *notebooks()}


def promised():
    return set(LIST.read_text(encoding="utf-8").splitlines())


if __name__ == "__main__":
    LIST.write_bytes("".join(f"{line}\n" for line in sorted(promised() | current())).encode())

"""From a folder of fishery data to a published, reproducible stock assessment."""

from importlib import import_module
from typing import TYPE_CHECKING, Any

if TYPE_CHECKING:
    from sardina.inputs.errors import InputError
    from sardina.inputs.stock import open_stock
    from sardina.notebook import Run
    from sardina.publish.build import build

__all__ = ["InputError", "Run", "build", "open_stock"]

# Imported on first use, so that a script that needs one model does not load the publisher.
_HOMES = {
    "InputError": "inputs.errors",
    "Run": "notebook",
    "build": "publish.build",
    "open_stock": "inputs.stock",
}


def __getattr__(name: str) -> Any:
    if name not in _HOMES:
        raise AttributeError(f"module 'sardina' has no attribute {name!r}")
    return getattr(import_module(f"sardina.{_HOMES[name]}"), name)

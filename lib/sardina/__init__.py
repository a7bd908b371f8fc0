"""From a folder of fishery data to a published, reproducible stock assessment."""

from importlib import import_module
from typing import TYPE_CHECKING, Any

if TYPE_CHECKING:
    from sardina.inputs.errors import InputError, Problem
    from sardina.inputs.stock import Stock, open_stock
    from sardina.notebook import Run
    from sardina.publish.build import Built, Listener, build
    from sardina.publish.runs import Result

__all__ = [
    "Built",
    "InputError",
    "Listener",
    "Problem",
    "Result",
    "Run",
    "Stock",
    "build",
    "open_stock",
]

# Imported on first use, so that a script that needs one model does not load the publisher.
_HOMES = {
    "Built": "publish.build",
    "InputError": "inputs.errors",
    "Listener": "publish.build",
    "Problem": "inputs.errors",
    "Result": "publish.runs",
    "Run": "notebook",
    "Stock": "inputs.stock",
    "build": "publish.build",
    "open_stock": "inputs.stock",
}


def __getattr__(name: str) -> Any:
    if name not in _HOMES:
        raise AttributeError(f"module 'sardina' has no attribute {name!r}")
    return getattr(import_module(f"sardina.{_HOMES[name]}"), name)

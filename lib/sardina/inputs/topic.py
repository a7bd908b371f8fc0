"""How a module of `sardina.inputs.topics` declares its sections, tables and chapters."""

from collections.abc import Callable, Iterable, Mapping
from dataclasses import dataclass, field
from functools import cache
from importlib import import_module
from pkgutil import iter_modules
from typing import TYPE_CHECKING

from sardina.inputs import topics
from sardina.inputs.errors import Problem
from sardina.inputs.schema import Section
from sardina.inputs.tables import Layout

if TYPE_CHECKING:
    from sardina.inputs.stock import Stock


@dataclass(frozen=True)
class Chapter:
    """What the notebook ``book/chapters/<name>.ipynb`` needs.

    ``needs`` are dotted keys of stock.yml; ``"a or b"`` accepts either. ``after`` names the earlier
    chapters whose results it reads for a given stock. ``check`` sees the stock cut at the run's
    year before any kernel starts: it raises `InputError` for faults and returns warnings.
    """

    name: str
    title: str
    needs: tuple[str, ...]
    after: Callable[["Stock"], Iterable[str]] = lambda stock: ()
    check: Callable[["Stock"], Iterable[Problem]] = lambda stock: ()


@dataclass(frozen=True)
class Topic:
    """The value of ``TOPIC`` in a topic module."""

    sections: tuple[type[Section], ...] = ()
    tables: Mapping[str, Layout] = field(default_factory=dict)
    chapters: tuple[Chapter, ...] = ()


@cache
def declared() -> Topic:
    """All topics merged into one."""
    modules = [import_module(f"{topics.__name__}.{m.name}") for m in iter_modules(topics.__path__)]
    found: list[Topic] = [module.TOPIC for module in modules if hasattr(module, "TOPIC")]
    return Topic(
        tuple(section for topic in found for section in topic.sections),
        {name: layout for topic in found for name, layout in topic.tables.items()},
        tuple(chapter for topic in found for chapter in topic.chapters),
    )

"""The lines of a new stock.yml."""

import json
from collections.abc import Iterable, Iterator, Mapping
from typing import Any

from sardina.inputs.schema import Section
from sardina.inputs.stock import UNSTATED
from sardina.inputs.stock_file import FORMAT
from sardina.language import tr


def joined(lines: Iterable[str]) -> str:
    return "".join(f"{line}\n" for line in lines)


def quoted(value: object) -> str:
    """A value as YAML on one line."""
    if isinstance(value, dict):
        return "{" + ", ".join(f"{key}: {quoted(item)}" for key, item in value.items()) + "}"
    text = json.dumps(value, ensure_ascii=False)
    return "".join(c if c.isprintable() else f"\\U{ord(c):08x}" for c in text)


def head(
    title: str, species: str = "", description: str = "", status: str = "current"
) -> Iterator[str]:
    """Everything down to the key ``tables``."""
    yield "# " + tr("Check this file with 'sardina check'. Lines that start with # are comments.")
    yield f"format: {FORMAT}"
    yield f"title: {quoted(title)}"
    yield f"species: {quoted(species)}" if species else "# species: Sardinops sagax"
    if description:
        yield f"description: {quoted(description)}"
    yield f"status: {status}  # current, historical, simulated"
    yield ""
    yield "tables:"


def table(kind: str, file: str, units: Mapping[str, str], source: str = "") -> Iterator[str]:
    yield f"  {kind}:"
    yield f"    file: {quoted(file)}"
    yield f"    source: {quoted(source or tr('Source not stated'))}  # " + tr(
        "who collected the data"
    )
    yield "    units:  # " + tr("for example t, thousand t, millions")
    for column, unit in units.items():
        note = "  # " + tr("write the unit between the quotes") if unit == UNSTATED else ""
        yield f"      {quoted(column)}: {quoted(unit)}{note}"


def settings(section: type[Section], values: Mapping[str, Any]) -> Iterator[str]:
    """Keys of a section, each under its description."""
    for name, value in values.items():
        field = section.model_fields.get(name)
        if field and field.description:
            yield f"  # {tr(field.description)}"
        yield f"  {name}: {quoted(value)}"


def defaults(section: type[Section]) -> Iterator[str]:
    """A section's settings at their defaults, commented out."""
    yield ""
    yield "# " + tr(
        "These are the defaults. To change one, remove the # before it and its section."
    )
    yield f"# {section.key}:"
    values = section().model_dump(mode="json", by_alias=True)
    yield from (f"# {line}" for line in settings(section, values))

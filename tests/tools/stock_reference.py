"""Write the manual's reference of stock.yml from the schema.

python tests/tools/stock_reference.py
"""

import inspect
import json
from types import NoneType, UnionType
from typing import Annotated, Literal, Union, get_args, get_origin

from pydantic import AfterValidator, BaseModel
from pydantic.fields import FieldInfo

from sardina.bundle import BOOK
from sardina.inputs.distribution import Uncertain
from sardina.inputs.schema import Sourced, Value, Values
from sardina.inputs.stock_file import StockFile
from sardina.inputs.topic import declared

PAGE = BOOK / "manual" / "reference.md"
SHARED = {Value: "value", Values: "values", Uncertain: "distribution"}
PLAIN = {int: "integer", float: "number", str: "text", bool: "yes or no"}
SIGNS = {"gt": ">", "ge": "≥", "lt": "<", "le": "≤"}
RULES = {"any": "", "positive": "> 0", "non_negative": "≥ 0", "fraction": "≥ 0, ≤ 1"}
INTRODUCTION = """\
# Every key of stock.yml

This page is generated from the schema that checks the file. [The stock folder](stock-folder.md)
shows how to write one, and [each chapter's page](methods.md) has examples.

| Type | Is written as |
|---|---|
| value | `{value: 0.6, unit: 1/year, source: ...}`, in the unit shown or one that converts to it |
| values | The same with a list: `{value: [0.2, 0.8], unit: ..., source: ...}` |
| distribution | `{distribution: uniform, low: 1, high: 2, unit: ..., source: ...}` |
| group | Further keys, which have their own table |
| by name | Names or years of your own, each with its entry: `{adult: ...}` |

A star marks a required key. A default follows its key after "=", or else is given with the meaning.
"Allows" gives the unit and range, or the choices; an arrow points to a group with the same keys.
Where a value shows no unit, it depends on your data or on other keys.
"""


def bare(annotation, notes=()):
    """The alternatives of a type, without None, each with the constraints that it carries."""
    if get_origin(annotation) is Annotated:
        inner, *more = get_args(annotation)
        more = [n for m in more for n in (m.metadata if isinstance(m, FieldInfo) else [m])]
        return bare(inner, (*notes, *more))
    if get_origin(annotation) in (Union, UnionType):
        return [x for a in get_args(annotation) if a is not NoneType for x in bare(a, notes)]
    return [(annotation, notes)]


def limits(notes):
    units, bounds = [], {}
    for note in notes:
        maker = note.func.__qualname__.split(".")[0] if isinstance(note, AfterValidator) else ""
        if maker in ("measured", "distributed"):
            given = inspect.getclosurevars(note.func).nonlocals
            given = {**given, **given.get("limits", {})}
            units += [f"`{given['unit']}`"] if given["unit"] else []
        else:
            given = {name: getattr(note, name, None) for name in SIGNS}
        bounds |= {name: given[name] for name in SIGNS if given.get(name) is not None}
    return units + [
        f"{SIGNS[k]}\N{NO-BREAK SPACE}{number(bounds[k])}" for k in SIGNS if k in bounds
    ]


def number(x):
    mantissa, _, exponent = f"{x:.0e}".partition("e")
    extreme = x and not 1e-4 <= abs(x) < 1e6 and float(f"{x:.0e}") == x
    return f"`{mantissa}e{int(exponent)}`" if extreme else f"{x:.10g}"


def described(annotation, notes=()):
    """A type in words, what it allows, and the groups of keys that it holds."""
    words, allowed, groups = [], [], []
    for kind, carried in bare(annotation, notes):
        origin, arguments = get_origin(kind), get_args(kind)
        allowed += limits(carried)
        if origin is Literal:
            words.append("choice")
            allowed += [f"`{choice}`" for choice in arguments]
        elif origin in (tuple, list, dict):
            word, more, held = described(arguments[-1 if origin is dict else 0])
            if origin is dict:
                words.append(f"{word}, by name")
                more += [x for x in described(arguments[0])[1] if x.startswith("`")]
            else:
                pair = len(arguments) == 2 and arguments[1] is not ...
                words.append(f"{word}, a pair" if pair else f"{word}, a list")
            allowed += more
            groups += held
        elif kind in SHARED or kind in PLAIN:
            words.append((SHARED | PLAIN)[kind])
        elif issubclass(kind, BaseModel):
            words.append("group")
            groups.append(kind)
        else:
            raise TypeError(f"The reference has no word for {kind}")
    return " or ".join(dict.fromkeys(words)), allowed, groups


def with_default(key, field):
    if field.is_required():
        return f"`{key}` \\*"
    given = field.get_default(call_default_factory=True)
    if isinstance(given, Value | Values):
        given = given.value
    if isinstance(given, BaseModel) or given in (None, "", (), {}):
        return f"`{key}`"
    written = json.dumps(given, ensure_ascii=False).replace('"', "")
    return f"`{key}` = `{written}`"


def table(header, rows):
    lines = [f"| {' | '.join(row)} |".replace("|  |", "| |") for row in (header, *rows)]
    return "\n".join([lines[0], "|" + "---|" * len(header), *lines[1:]]) + "\n"


def keys(model, path, seen, without=()):
    """The table of a model's keys, then those of its groups. A group is written out once."""
    rows, below = [], []
    if named := model.__annotations__.get("__pydantic_extra__"):
        (entry,) = described(named)[2]
        yield "Each name of your own is a group with these keys.\n"
        yield from keys(entry, f"{path}.*", seen)
    for name, field in model.model_fields.items():
        if name in without:
            continue
        key = field.alias or name
        if not field.description:
            raise ValueError(f"{model.__name__}.{name} has no description")
        word, allowed, groups = described(field.annotation, field.metadata)
        for group in groups:
            if group in seen:
                allowed.append(f"→ `{seen[group]}`")
            else:
                seen[group] = f"{path}.{key}".lstrip(".") + ".*" * ("by name" in word)
                below.append(group)
        rows.append((with_default(key, field), word, ", ".join(allowed), field.description))
    if rows:
        yield table(("Key", "Type", "Allows", "Meaning"), rows)
    for group in below:
        yield f"### `{seen[group]}`\n"
        yield from keys(group, seen[group], seen)


def tables():
    rows = []
    for kind, layout in sorted(declared().tables.items()):
        for column in layout.columns:
            need = "optional" if not column.required else "required"
            rows.append(
                (
                    f"`{kind}`" if column is layout.columns[0] else "",
                    f"`{column.name}` {RULES[column.rule]}".strip(),
                    f"{need}, blanks allowed" if column.blanks else need,
                    ", ".join(f"`{alias}`" for alias in column.aliases),
                )
            )
        if layout.others == "numbers":
            rows.append(("", "any other numbers", "optional", ""))
    return table(("Table", "Column", "Presence", "Other headers"), rows)


def page():
    seen = {}
    parts = [INTRODUCTION, "## The stock\n", *keys(StockFile, "", seen)]
    parts += [
        "## Values and distributions\n",
        "A value, a list of values and a distribution have:\n",
    ]
    parts += keys(Sourced, "", seen)
    parts += ["A distribution also has:\n", *keys(Uncertain, "", seen, Sourced.model_fields)]
    for section in sorted(declared().sections, key=lambda section: section.key):
        parts += [f"## `{section.key}`\n", *keys(section, section.key, seen)]
    parts += ["## Kinds of table\n", "[Tables](tables.md) describes the forms that are read.\n"]
    return "\n".join([*parts, tables()])


if __name__ == "__main__":
    PAGE.write_text(page(), encoding="utf-8", newline="\n")

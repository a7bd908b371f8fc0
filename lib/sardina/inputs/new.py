"""Starting a stock folder, with a commented stock.yml, from a user's files."""

import json
import shutil
from collections.abc import Iterator, Mapping, Sequence
from pathlib import Path

from sardina.inputs.errors import InputError, Problem
from sardina.inputs.schema import Section
from sardina.inputs.stock import UNSTATED
from sardina.inputs.stock_file import FORMAT
from sardina.inputs.tables import Layout, read_table, recognise
from sardina.inputs.topic import declared
from sardina.language import tr


def new_stock(folder: Path, sources: Sequence[Path] = ()) -> None:
    """Create a stock folder that holds copies of ``sources``. Nothing is ever overwritten."""
    files: dict[str, Path] = {}
    units: dict[str, dict[str, str]] = {}
    guessed: list[str] = []
    for source in sources:
        kind = _kind(source, alone=len(sources) == 1)
        if kind in files or source.name in [file.name for file in files.values()]:
            fault = tr("Another of the files has this name or is also a '{kind}' table.", kind=kind)
            raise InputError(Problem(source, "", fault, tr("Give one file of each kind.")))
        table = read_table(source, declared().tables[kind])
        files[kind] = source
        layout = declared().tables[kind]
        if layout.spread and layout.value.name not in table.headers:
            guessed.append(kind)
        numbers = table.frame.select_dtypes("float")
        units[kind] = {column: table.header_units.get(column, UNSTATED) for column in numbers}
    names = {kind: file.name for kind, file in files.items()} or {"recruitment": "recruitment.csv"}
    # A file that already lies in the folder is used where it is.
    copies = {k: f for k, f in files.items() if f.resolve() != (folder / f.name).resolve()}
    for name in ("stock.yml", *(names[kind] for kind in (copies if files else names))):
        if (folder / name).exists() or folder.is_file():
            mend = tr("Choose another folder; nothing was changed.")
            raise InputError(Problem(folder / name, "", tr("This already exists."), mend))
    folder.mkdir(parents=True, exist_ok=True)
    for file in copies.values():
        shutil.copyfile(file, folder / file.name)
    if not files:
        columns = [c for c in declared().tables["recruitment"].columns if c.required]
        header = ",".join(column.name for column in columns)
        (folder / names["recruitment"]).write_text(f"{header}\n", encoding="utf-8")
        units["recruitment"] = {c.name: UNSTATED for c in columns if c.kind == "number"}
    text = "\n".join(_stock_file(folder.resolve().name, names, units, guessed))
    (folder / "stock.yml").write_text(f"{text}\n", encoding="utf-8")


def _kind(source: Path, alone: bool) -> str:
    """The kind of table that accounts for most of the file's columns."""
    layouts: Mapping[str, Layout] = {k: v for k, v in declared().tables.items() if v.recognised}
    if alone:  # a series of covariates matches any table with years, but is no stock by itself
        layouts = {
            kind: layout for kind, layout in layouts.items() if layout.dates_stock or layout.spread
        }
    return max(
        recognise(source, layouts), key=lambda kind: sum(c.required for c in layouts[kind].columns)
    )


def _quoted(value: object) -> str:
    return json.dumps(value, ensure_ascii=False)


def _stock_file(
    title: str,
    names: Mapping[str, str],
    units: Mapping[str, Mapping[str, str]],
    guessed: Sequence[str],
) -> Iterator[str]:
    yield "# " + tr("Check this file with 'sardina check'. Lines that start with # are comments.")
    yield f"format: {FORMAT}"
    yield f"title: {_quoted(title)}"
    yield "# species: Sardinops sagax"
    yield "status: current  # current, historical, simulated"
    yield ""
    yield "tables:"
    for kind, name in names.items():
        if kind in guessed:
            yield "  # " + tr(
                "A wide table does not name its values. Check that this kind is right."
            )
        yield f"  {kind}:"
        yield f"    file: {_quoted(name)}"
        yield f"    source: {_quoted(tr('Source not stated'))}  # " + tr("who collected the data")
        yield "    units:  # " + tr("for example t, thousand t, millions")
        yield from (f"      {_quoted(c)}: {_quoted(unit)}" for c, unit in units[kind].items())
    ready = {f"tables.{kind}" for kind in names}
    for chapter in declared().chapters:
        if all(ready & set(need.split(" or ")) for need in chapter.needs):
            for section in declared().sections:
                if section.key == chapter.name:
                    yield from _defaults(section)


def _defaults(section: type[Section]) -> Iterator[str]:
    """A section's settings at their defaults, commented out."""
    yield ""
    yield "# " + tr(
        "These are the defaults. To change one, remove the # before it and its section."
    )
    yield f"# {section.key}:"
    for name, value in section().model_dump(mode="json", by_alias=True).items():
        field = section.model_fields.get(name)
        if field and field.description:
            yield f"#   # {tr(field.description)}"
        yield f"#   {name}: {_quoted(value)}"

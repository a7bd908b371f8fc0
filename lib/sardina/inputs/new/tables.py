"""A stock from plain tables, each recognised by its columns and copied as it is."""

from collections.abc import Iterator, Mapping, Sequence
from dataclasses import asdict
from pathlib import Path

from sardina.inputs.enso import is_index_file
from sardina.inputs.errors import Problem
from sardina.inputs.new import monthly, stock_text
from sardina.inputs.new.cmsy_stock import FEWEST_YEARS
from sardina.inputs.new.draft import Draft, Imported
from sardina.inputs.new.kinds import find_tables
from sardina.inputs.stock import UNSTATED
from sardina.inputs.tables import ReadOptions, Table, read_table
from sardina.inputs.topic import declared
from sardina.inputs.topics.cmsy import Cmsy
from sardina.inputs.units import standard
from sardina.language import tr


def drafts(
    folder: Path, sources: Sequence[Path], options: ReadOptions, sheets: Sequence[str] = ()
) -> Imported:
    """One stock; with no sources, it has an empty table to fill in."""
    lines = list(stock_text.head(folder.resolve().name))
    files: dict[str, str | Path] = {}
    tables: dict[str, Table] = {}
    indices = [source for source in sources if is_index_file(source)]
    warnings: list[Problem] = []
    plain = [source for source in sources if source not in indices]
    for kind, (source, how) in find_tables(plain, options, sheets, warnings).items():
        layout = declared().tables[kind]
        table = tables[kind] = read_table(source, layout, how)
        if layout.spread and layout.value.name not in table.headers:
            lines.append(
                "  # " + tr("A wide table does not name its values. Check that this kind is right.")
            )
        numbers = table.frame.select_dtypes("float")
        units = {c: standard(table.header_units.get(c, UNSTATED)) for c in numbers}
        lines += stock_text.table(kind, source.name, units)
        lines += [f"    {key}: {stock_text.quoted(v)}" for key, v in asdict(how).items() if v]
        # A file that already lies in the folder is used where it is.
        if source.resolve() != (folder / source.name).resolve():
            files[source.name] = source
    if not sources:
        columns = [c for c in declared().tables["recruitment"].columns if c.required]
        files["recruitment.csv"] = ",".join(column.name for column in columns) + "\n"
        units = {c.name: UNSTATED for c in columns if c.kind == "number"}
        lines += stock_text.table("recruitment", "recruitment.csv", units)
    if "catch" in tables:
        section = list(_cmsy_section())
        if not _suits_cmsy(tables["catch"]):
            # A section that cannot run would stop the stock's other chapters.
            section = [f"# {line}" for line in section]
            fault = tr("CMSY++ needs catches for {n} years or more, with no gap.", n=FEWEST_YEARS)
            mend = tr("To run it, complete the table and remove the # before its section.")
        else:
            fault = tr("Medium resilience is assumed, and the results of CMSY++ depend on it.")
            mend = tr("Check it for your species, under cmsy.")
        warnings.append(Problem(folder / "stock.yml", "", fault, mend))
        lines += ["", *section]
    if "catch_at_age" in tables:
        lines += _age_sections(tables)
    if indices:
        lines += monthly.section(indices, tables)
        files |= {i.name: i for i in indices if i.resolve() != (folder / i.name).resolve()}
        warnings.append(monthly.assumption(folder))
    lines += _defaults([k for k in tables or ["recruitment"] if not indices or k != "recruitment"])
    draft = Draft(folder, {"stock.yml": stock_text.joined(lines), **files})
    return Imported([draft], warnings=warnings)


def _defaults(kinds: Sequence[str]) -> Iterator[str]:
    ready = {f"tables.{kind}" for kind in kinds}
    for chapter in declared().chapters:
        if all(ready & set(need.split(" or ")) for need in chapter.needs):
            for section in declared().sections:
                if section.key == chapter.name and section is not Cmsy:
                    yield from stock_text.defaults(section)


def _suits_cmsy(table: Table) -> bool:
    years = table.frame["year"]
    unbroken = years.max() - years.min() + 1 == len(years)
    return bool(unbroken and len(years) >= FEWEST_YEARS and table.frame["catch"].any())


def _age_sections(tables: Mapping[str, Table]) -> Iterator[str]:
    """What an age model needs beside the tables. It is commented out, since it is only a form."""
    ages = tables["catch_at_age"].frame["age"]
    yield ""
    yield "# " + tr("For the age models, remove each # below and replace each ? with your value.")
    yield "# biology:"
    yield f"#   first_age: {ages.min()}"
    yield f"#   last_age: {ages.max()}"
    yield "#   plus_group: true"
    yield '#   natural_mortality: {value: "?", unit: 1/year, source: "?"}'
    yield '#   age_at_maturity: {value: "?", unit: year, source: "?"}'
    if "weight_at_age" not in tables:
        yield '#   weight_at_age: {value: ["?"], unit: g, source: "?"}'
    if "surveys" in tables:
        yield "# surveys:"
        for name in tables["surveys"].frame["survey"].unique():
            yield f'#   {stock_text.quoted(name)}: {{measures: biomass, time: "?"}}'
    yield "# asap: {selectivity: logistic}"


def _cmsy_section() -> Iterator[str]:
    """Resilience is written as its range of r, which can be marked as assumed on the page."""
    source = tr("Medium resilience, assumed and not yet checked for this species")
    r = {"value": [0.2, 0.8], "unit": "1/year", "source": source, "assumed": True}
    yield "cmsy:"
    yield "  # " + tr("CHECK THIS ASSUMPTION: the range of r below is that of medium resilience.")
    yield "  # " + tr("Give your own range and its source, or remove r and set resilience.")
    yield f"  r: {stock_text.quoted(r)}"
    yield "  # resilience: medium  # high, medium, low, very_low"
    yield "  # " + tr("What you know of biomass as a share of k, in the first and last year:")
    for key, value in (("start", [0.6, 1.0]), ("end", [0.2, 0.6])):
        example = {"value": value, "unit": "1", "source": tr("An example"), "assumed": True}
        yield f"  # {key}: {stock_text.quoted(example)}"
    yield "  # index_type: cpue  # none, cpue, biomass"

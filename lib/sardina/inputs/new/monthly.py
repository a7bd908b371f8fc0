"""The section of a new stock.yml for monthly indices in NOAA's layouts."""

from collections.abc import Iterator, Mapping, Sequence
from pathlib import Path

from sardina.inputs.enso import read_index_file
from sardina.inputs.errors import InputError, Problem
from sardina.inputs.monthly import MonthlyIndex, entry_for
from sardina.inputs.new.stock_text import quoted, settings
from sardina.inputs.tables import Table
from sardina.inputs.topics.recruitment import Recruitment
from sardina.language import tr


def section(sources: Sequence[Path], tables: Mapping[str, Table]) -> Iterator[str]:
    """The recruitment section, with each index under a name that no column has."""
    if "recruitment" not in tables:
        fault = tr("This is a climate index, which serves only as a covariate of recruitment.")
        mend = tr("Give it together with a table of year, ssb and recruits.")
        raise InputError(Problem(sources[0], "", fault, mend))
    yield from ("", "recruitment:", "  monthly:")
    yield "    # " + tr("CHECK THE MONTHS: each covariate is the mean of its index over them.")
    taken = {"alpha", "beta", "none", *(name for t in tables.values() for name in t.frame)}
    files = {"stock.yml", *(table.path.name.casefold() for table in tables.values())}
    for source in sources:
        if source.name.casefold() in files:
            fault = tr("Another of the files has this name.")
            raise InputError(Problem(source, "", fault, tr("Rename one of them.")))
        files.add(source.name.casefold())
        file = read_index_file(source)
        name = stem = file.index or source.stem.lower()
        count = 1
        while name in taken:
            count += 1
            name = f"{stem}_{count}"
        taken.add(name)
        yield f"    {quoted(name)}:"
        origin = f"NOAA {file.layout}" if file.index else tr("Source not stated")
        for key, value in entry_for(Path(source.name), file, origin).items():
            about = MonthlyIndex.model_fields[key].description or ""
            yield f"      {key}: {quoted(value)}  # {tr(about)}"
        note = tr("Months that cross the new year start in it (first) or end in it (last).")
        yield f"      # spawning_year: first  # {note}"
    yield "  # " + tr("These are the defaults. To change one, remove the # before it.")
    defaults = Recruitment.model_validate({}).model_dump(mode="json", exclude={"monthly"})
    for line in settings(Recruitment, defaults):
        yield f"  # {line.strip()}"


def assumption(folder: Path) -> Problem:
    fault = tr("Each climate index is averaged from January to December.")
    mend = tr("Choose the months that matter to your stock, under recruitment.")
    return Problem(folder / "stock.yml", "", fault, mend)

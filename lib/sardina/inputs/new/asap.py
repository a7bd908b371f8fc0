"""A stock from the .dat input file of ASAP 3."""

import re
from collections.abc import Sequence
from pathlib import Path

from sardina.inputs.asap_file import read_dat
from sardina.inputs.errors import InputError, Problem
from sardina.inputs.new import stock_text
from sardina.inputs.new.draft import Draft, Imported, folder_names
from sardina.inputs.text import read_text
from sardina.language import tr

_CHECK_VALUE = re.compile(r"^[ \t]*-23456[ \t]*(#|$)", re.MULTILINE)


def drafts(folder: Path, sources: Sequence[Path], stock: str | None) -> Imported | None:
    """A copy of the file, and a stock.yml that names it."""
    if stock is not None or not (path := next(filter(_is_run, sources), None)):
        return None
    if len(sources) > 1:
        fault = tr("An ASAP file holds a whole stock, but other files came with it.")
        raise InputError(Problem(path, "", fault, tr("Give it alone.")))
    title = read_dat(path).title or path.stem
    name = folder_names([path.name])[path.name]
    # A file that is in the folder already stays where it is.
    in_place = (folder / path.name).is_file() and path.samefile(folder / path.name)
    *head, _ = stock_text.head(title)
    lines = [
        *head,
        "asap:",
        f"  file: {stock_text.quoted(path.name if in_place else name)}",
        "  # " + tr("Assumed: the file does not say in which unit its catches are weighed."),
        "  unit: t",
        "  # " + tr("Assumed: ASAP numbers ages from 1. Write 0 if the first is age 0."),
        "  first_age: 1",
    ]
    copied = {} if in_place else {name: path}
    return Imported([Draft(folder, {"stock.yml": stock_text.joined(lines), **copied})])


def _is_run(path: Path) -> bool:
    """By ASAP's heading or check value, or as a .dat file that opens with a count of years."""
    try:
        text, _ = read_text(path)
    except InputError:
        return False  # The reader of tables reports this.
    if re.match(r"\s*#\s*ASAP\s+VERSION", text, re.IGNORECASE) or _CHECK_VALUE.search(text):
        return True
    words = re.sub("#.*", "", text).split(maxsplit=1)
    return path.suffix.lower() == ".dat" and bool(words) and words[0].isdigit()

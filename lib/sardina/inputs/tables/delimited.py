"""Text as a grid, split by whichever separator reveals the header."""

import csv
import re
from collections.abc import Sequence
from pathlib import Path

from sardina.inputs.errors import InputError, Problem
from sardina.inputs.limits import MAX_LINE, MAX_LINES_IN_CELL, MAX_ROWS
from sardina.inputs.tables.grid import Grid, Row, check_size, place, tidy
from sardina.inputs.tables.headers import SEARCHED_ROWS
from sardina.inputs.tables.layout import Layout
from sardina.inputs.tables.wide import find_any_header
from sardina.language import mark, tr

_FORMS = {
    ",": mark("Read as comma-separated text in {encoding}."),
    ";": mark("Read as semicolon-separated text in {encoding}."),
    "\t": mark("Read as tab-separated text in {encoding}."),
    "|": mark("Read as bar-separated text in {encoding}."),
    " ": mark("Read as space-separated text in {encoding}."),
}
_DECLARATION = re.compile(r'"?sep=([,;\t|])"?[,;\s]*', re.IGNORECASE)


def split_text(path: Path, text: str, encoding: str, layout: Layout) -> Grid:
    check_size(path, text.rstrip().count("\n") + 1, 0, max(map(text.count, ",;\t|")))
    lines = text.rstrip("\n").split("\n", MAX_ROWS)[:MAX_ROWS]
    for number, line in enumerate(lines, start=1):
        if len(line) > MAX_LINE:
            fault = tr("The line is longer than {limit} characters.", limit=MAX_LINE)
            raise InputError(Problem(path, place(number), fault, tr("Give each row a line.")))
    check_size(path, 0, max(_width(line, mark) for line in lines for mark in ",;\t|"), 0)
    if declared := _DECLARATION.fullmatch(lines[0]):
        separator = declared[1]
    else:
        separator = _choose_separator(lines[:SEARCHED_ROWS], layout)
    if separator == " ":
        widths = [len(line.split()) for line in lines]
        check_size(path, 0, max(widths), sum(widths))
    rows = _split(lines, separator, start=1 if declared else 0)
    return Grid(rows, tr(_FORMS[separator], encoding=encoding), separator, encoding)


def _width(line: str, separator: str) -> int:
    return line.rstrip(separator).count(separator) + 1


def _choose_separator(lines: Sequence[str], layout: Layout) -> str:
    def fit(separator: str) -> tuple[bool, int, int]:
        rows = _split(lines, separator)
        header = find_any_header(rows, layout)
        width = len(header.row.cells)
        alike = sum(len(row.cells) == width for row in rows)
        return width > 1, len(header.positions), alike

    fits = {separator: fit(separator) for separator in ",;\t|"}
    best = max(fits, key=lambda separator: (fits[separator][1], fits[separator]))
    # Spaces come last, since they would also make a header of the title "Catch by year".
    if not any(divides for divides, _, _ in fits.values()) and fit(" ")[1] > fits[best][1]:
        return " "
    return best


def _split(lines: Sequence[str], separator: str, start: int = 0) -> list[Row]:
    if separator == " ":
        lines = [re.sub("^# ", "#", tidy(line)) for line in lines]
    else:
        padding = re.compile(f'" +(?={re.escape(separator)}|$)')
        lines = [padding.sub('"', line) for line in lines]
    rows = []
    while start < len(lines):
        # A fresh reader for each row keeps a stray quotation mark from swallowing later rows.
        rest = (lines[index] + "\n" for index in range(start, len(lines))[:MAX_LINES_IN_CELL])
        reader = csv.reader(rest, delimiter=separator, skipinitialspace=True, strict=True)
        try:
            rows.append(Row(start + 1, [tidy(cell) for cell in next(reader)]))
            start += reader.line_num
        except csv.Error:
            rows.append(Row(start + 1, [tidy(lines[start])], broken=True))
            start += 1
    return rows

"""The one reader that every user's table goes through."""

from sardina.inputs.tables.layout import YEAR, Column, Layout, ReadOptions, Table
from sardina.inputs.tables.reader import read_table, recognise, sheet_names

__all__ = [
    "YEAR",
    "Column",
    "Layout",
    "ReadOptions",
    "Table",
    "read_table",
    "recognise",
    "sheet_names",
]

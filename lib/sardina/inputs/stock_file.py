"""The schema of stock.yml: its fixed keys, plus the sections that the topics declare."""

import re
from functools import cache
from pathlib import PurePosixPath, PureWindowsPath
from typing import Any, Literal

from pydantic import Field, create_model, field_validator, model_validator

from sardina.inputs.errors import did_you_mean
from sardina.inputs.schema import Fault, Strict, Text
from sardina.inputs.topic import declared
from sardina.language import tr

FORMAT = 1
# What Windows forbids in a name, drops from its end, or takes for a device.
_UNPORTABLE = re.compile(
    r'[<>:"|?*\x00-\x1f]|[. ]$|^(con|conin\$|conout\$|prn|aux|nul|(com|lpt)[0-9¹²³]) *(\.|$)',
    re.IGNORECASE,
)


def inside_folder(file: str) -> str:
    """A file's name with forward slashes; a `Fault` if it leaves the folder on any system."""
    path = PurePosixPath(file.replace("\\", "/"))
    if PureWindowsPath(file).anchor or ".." in path.parts:
        raise Fault(
            tr("'{file}' lies outside the stock folder.", file=file),
            tr("Copy the file into the folder and give its name."),
        )
    if any(_UNPORTABLE.search(part) or len(part.encode()) > 255 for part in path.parts):
        raise Fault(
            tr("{file} cannot be the name of a file on Windows.", file=repr(file[:80])),
            tr("Rename the file, with letters, digits and hyphens, and separate folders with /."),
        )
    return str(path)


class TableEntry(Strict):
    """A table of the stock."""

    file: Text = Field(description="The file, inside the stock folder.")
    source: Text = Field(description="Where the data come from.")
    units: dict[str, Text] = Field({}, description="The unit of each column of numbers.")
    assumed: bool = Field(False, description="True when no source gives the numbers.")
    sheet: str | None = Field(None, description="The sheet of a workbook.")
    encoding: str | None = Field(None, description="The text encoding, if it is misread.")
    decimal: Literal[".", ","] | None = Field(None, description="The decimal mark, if ambiguous.")

    @field_validator("file")
    @classmethod
    def _inside_folder(cls, file: str) -> str:
        return inside_folder(file)


class StockFile(Strict):
    """The keys that every stock.yml has."""

    format: int = Field(description="The version of this file's format.")
    title: Text = Field(description="The stock's name as readers see it.")
    species: str = Field("", description="The scientific name.")
    description: str = Field("", description="A few sentences for the stock's first page.")
    status: Literal["current", "historical", "simulated"] = Field(
        "current", description="Historical and simulated stocks say so on every page."
    )
    seed: int = Field(1, ge=0, lt=2**32, description="The seed of every random draw.")
    tables: dict[str, TableEntry] = Field({}, description="The stock's tables, by kind.")

    @model_validator(mode="before")
    @classmethod
    def _readable_format(cls, data: Any) -> Any:
        if isinstance(data, dict) and str(data.get("format", FORMAT)) != str(FORMAT):
            raise Fault(
                tr("This version of Sardina reads format {known} only.", known=FORMAT),
                tr("Upgrade Sardina if a newer one wrote the file; otherwise correct the number."),
                "format",
            )
        return data

    @field_validator("tables", mode="before")
    @classmethod
    def _known_tables(cls, tables: Any) -> Any:
        for kind in tables if isinstance(tables, dict) else ():
            if kind not in declared().tables:
                mend = did_you_mean(str(kind), declared().tables)
                raise Fault(tr("This kind of table is not known."), mend, str(kind))
        return tables


@cache
def stock_schema() -> type[StockFile]:
    """`StockFile` with every topic's section as an optional key."""
    sections: dict[str, Any] = {s.key: (s | None, None) for s in declared().sections}
    return create_model("Stock", __base__=StockFile, **sections)

"""Inputs past the limits are refused. Run as a script, this file tries each under a memory cap."""

import json
import subprocess
import sys
import zipfile
from pathlib import Path

import pytest

from sardina import open_stock
from sardina.inputs.errors import InputError
from sardina.inputs.stock_file import stock_schema
from sardina.publish.plan import plan

HEAD = "format: 1\ntitle: x\n"
TABLE = HEAD + "tables: {catch: {file: t, source: x}}\n"
ALIASES = "a0: &a0 [x, x]\n" + "".join(
    f"a{i + 1}: &a{i + 1} [{f'*a{i}, ' * 9}]\n" for i in range(12)
)
AGES = (
    HEAD + "tables: {catch_at_age: {file: t, source: x}}\nasap: {}\nbiology:\n"
    "  natural_mortality: {value: 1, unit: 1/year, source: x}\n"
    "  age_at_maturity: {value: 1, unit: year, source: x}\n"
)
CASES = {
    "larger than 250 kB": (HEAD + "#" * 300_000, ""),
    "line 3: The settings are nested": (HEAD + "a: " + "[" * 100_000, ""),
    "nested more than 20": (HEAD + "a: &a [*a]", ""),
    "aliases written out": (HEAD + ALIASES, ""),
    "500000 rows": (TABLE, "year,catch\n" + "2001,1\n" * 500_000),
    "1200 columns": (TABLE, "year,catch" + ",x" * 1200),
    "5000000 cells": (TABLE, ("1," * 1000 + "\n") * 5001),
    "100000 characters": (TABLE, "x" * 100_001),
    "'19720' is not a year": (TABLE, "year,catch\n1971,1\n19720,1\n"),
    "age above 200": (AGES, "year,age,catch\n2001,0,1\n2001,4000000000,1\n"),
    "at most 10000": (HEAD + "mse: {replicates: 1000000000000}", ""),
    "2000000 simulated years": (HEAD + "mse: {replicates: 10000, years: 200}", ""),
    "from 2 to 1000": (HEAD + "asap: {file: t, unit: t}", "1000000000 1990 10"),
    "ends after": (HEAD + "asap: {file: t, unit: t}", "1000 1990 200 200 2000 500"),
    "Unpacked": (TABLE, lambda: " " * 51 * 2**20),
    "more than 500000 rows": (TABLE, lambda: '<row r="9999999999"><c><v>1</v></c></row>'),
    "more than 1200 columns": (TABLE, lambda: '<row r="1"><c r="XFD1"><v>1</v></c></row>'),
}


def workbook(path, rows):
    from openpyxl import Workbook

    Workbook().save(path.with_name("empty"))
    with zipfile.ZipFile(path.with_name("empty")) as old, zipfile.ZipFile(path, "w", 8) as new:
        for name in old.namelist():
            part = old.read(name).decode().replace("<sheetData />", "<sheetData></sheetData>")
            part = part.replace("<sheetData/>", "<sheetData></sheetData>")
            new.writestr(name, part.replace("<sheetData>", f"<sheetData>{rows}"))


def refusals(folder):
    for settings, table in CASES.values():
        (folder / "stock.yml").write_text(settings)
        workbook(folder / "t", table()) if callable(table) else (folder / "t").write_text(table)
        try:
            yield str(plan([folder]))
        except InputError as error:
            yield str(error)


@pytest.mark.skipif(sys.platform != "linux", reason="The cap on memory needs Linux.")
def test_past_a_limit_input_is_refused_under_a_cap(tmp_path):
    run = subprocess.run([sys.executable, __file__, tmp_path], capture_output=True, timeout=300)
    assert run.returncode == 0, run.stderr.decode()
    for words, message in zip(CASES, json.loads(run.stdout), strict=True):
        assert words in message


def test_draws_times_years_are_limited():
    from dataclasses import replace

    from sardina.inputs.topics import risk

    stock = open_stock("california-current")
    longer = stock.file.bioeconomics.model_copy(update={"years": 200})
    more = stock.file.risk.model_copy(update={"draws": 10**7})
    file = stock.file.model_copy(update={"bioeconomics": longer, "risk": more})
    with pytest.raises(InputError, match="2000000000 simulated years"):
        risk.check(replace(stock, file=file))


def test_every_whole_number_of_stock_yml_has_a_ceiling():
    def open_ended(node):
        parts = [*node.get("anyOf", ()), *node.get("prefixItems", ())]
        bounded = {"maximum", "exclusiveMaximum", "enum", "const"} & set(node)
        return (node.get("type") == "integer" and not bounded) or any(map(open_ended, parts))

    models = stock_schema().model_json_schema()["$defs"].values()
    found = {k for m in models for k, node in m.get("properties", {}).items() if open_ended(node)}
    # A seed sizes no array; validators bound the components and the months.
    assert found <= {"history_seed", "observation_seed", "components", "first_month", "last_month"}


if __name__ == "__main__":
    import resource

    used = int(Path("/proc/self/statm").read_text().split()[0]) * resource.getpagesize()
    resource.setrlimit(resource.RLIMIT_AS, (used + 2**30,) * 2)
    print(json.dumps(list(refusals(Path(sys.argv[1])))))

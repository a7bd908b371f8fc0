"""What a user wrote for one release still works in the next. tests/frozen is never rewritten."""

import re
import shutil
from importlib import import_module
from pathlib import Path

import pytest

from sardina import open_stock
from sardina.publish.folders import digest, read_record
from sardina.publish.plan import plan
from sardina.report.result_files import read_result
from sardina.report.summary import Findings
from support import edit, sardina
from tools import promises

FROZEN = Path(__file__).with_name("frozen")


def test_no_public_name_flag_or_parameter_is_removed_or_changed():
    assert sorted(promises.promised() - promises.current()) == []


def test_every_promise_is_recorded():
    assert sorted(promises.current() - promises.promised()) == [], "Run tests/tools/promises.py."


def test_the_manual_lists_exactly_what_each_public_module_exports():
    for module, names in promises.modules().items():
        assert sorted(import_module(module).__all__) == sorted(names), module


def test_the_manuals_examples_run_and_write_the_columns_of_format_1(tmp_path, monkeypatch):
    monkeypatch.chdir(tmp_path)
    names = {}
    for code in re.findall(r"```python\n(.*?)```", promises.MANUAL.read_text("utf-8"), re.S):
        exec(code, names)
    (run,) = names["built"].results
    assert (run.stock.name, run.stock.year, run.chapter) == ("ensenada", 2000, "recruitment")
    assert names["rows"]["year"].max() == 2000
    assert names["models"]["weight"].sum() == pytest.approx(1)
    assert names["ranking"].weights.sum() == pytest.approx(1)
    assert float(names["advice"].CBA) == pytest.approx(0.8 * 500_000 * 0.25)
    old = FROZEN / "results/ensenada/2001/recruitment"
    assert set(read_record(old)) <= set(read_record(run.folder))
    for path in old.glob("*.csv"):
        assert set(read_result(path.read_bytes())) <= set(run.table(path.stem)), path.name
    with pytest.raises(KeyError, match="no table 'modles'"):
        run.table("modles")


def test_a_format_1_stock_opens_and_can_run_its_chapters():
    (planned,) = plan([FROZEN / "stock"])
    assert {task.chapter.name for task in planned.tasks} >= {
        *("ace", "advice", "asap", "bioeconomics", "catchability", "cmsy", "cohorts"),
        *("decisions", "matrix", "mlcp", "mortality", "mse", "recruitment", "risk"),
    }
    stock = planned.stock
    assert (stock.year, len(stock.table("catch")), stock.unit("catch", "catch")) == (2002, 12, "t")
    assert dict(stock.values())["biology.natural_mortality"].value == 0.7


def test_a_newer_format_is_refused_before_its_keys_are_judged(tmp_path):
    folder = shutil.copytree(FROZEN / "stock", tmp_path / "stock")
    edit(folder / "stock.yml", "format: 1", "format: 2\nnew_section: {}")
    result = sardina("check", folder)
    assert result.exit_code == 2
    assert re.search(r"stock.yml, line \d+, key format: .*format 1 only. Upgrade", result.output)
    assert "new_section" not in result.output


def test_format_1_results_open():
    folder = FROZEN / "results/simulated-sardine/2020"
    record = read_record(folder / "advice")
    assert (record["format"], record["chapter"]) == (1, "advice")
    assert record["outputs"]["limits.csv"] == digest((folder / "advice/limits.csv").read_bytes())
    runs = {c: lambda name, c=c: (folder / c / name).read_bytes() for c in ("cmsy", "advice")}
    found = Findings.read(open_stock(FROZEN / "stock"), runs)
    assert found.assessments["cmsy"].last_year == 2020
    assert found.assessments["cmsy"].estimate("msy")[0] == pytest.approx(223237.879)
    assert found.quoted.catch == pytest.approx(141026.468)

"""Planning, skipping and failure, on two toy chapters so that each case is quick."""

import json

import nbformat
import pytest

from sardina.inputs.topic import Chapter
from sardina.publish import execute, plan, provenance, runs
from sardina.publish.build import build
from support import edit, make_stock, sardina

FIRST = """
import pathlib
rows = pathlib.Path(stock, "recruitment.csv").read_text().splitlines()
if stock == "broken":
    raise ValueError("the <b>model</b> broke")
pathlib.Path(out, "rows.csv").write_text(f"rows\\n{len(rows) - 1}\\n")
"""
SECOND = """
import os, pathlib, shutil
shutil.copy(pathlib.Path(os.environ["SARDINA_EARLIER"], "first", "rows.csv"), out)
"""


@pytest.fixture
def toys(tmp_path, monkeypatch):
    chapters = {
        "first": Chapter("first", "First", ("tables.recruitment",)),
        "second": Chapter("second", "Second", (), after=lambda stock: ["first"]),
        "third": Chapter("third", "Third", ("tables.environment or recruitment",)),
    }
    for name, code in (("first", FIRST), ("second", SECOND)):
        cells = [
            nbformat.v4.new_markdown_cell("# Toy"),
            nbformat.v4.new_code_cell(
                "stock = year = out = None", metadata={"tags": ["parameters"]}
            ),
            nbformat.v4.new_code_cell(code),
        ]
        kernel = {"name": "python3", "language": "python", "display_name": "Python 3"}
        notebook = nbformat.v4.new_notebook(cells=cells, metadata={"kernelspec": kernel})
        nbformat.write(notebook, tmp_path / f"{name}.ipynb")
    monkeypatch.setattr(plan, "all_chapters", lambda: chapters)
    monkeypatch.setattr("sardina.publish.overview.all_chapters", lambda: chapters)
    monkeypatch.setattr(runs, "notebook_path", lambda name: tmp_path / f"{name}.ipynb")
    monkeypatch.chdir(tmp_path)


@pytest.fixture
def no_kernel(toys, monkeypatch):
    """Stand in for the kernel with a run whose result is the stock's table."""

    def copy_table(job):
        return execute.Outcome({"rows.csv": job.stock_files["recruitment.csv"]})

    monkeypatch.setattr(runs, "execute", copy_table)


def statuses(*stocks, **options):
    return [result.status for result in build(stocks, html=False, **options).results]


def test_a_chapter_brings_the_earlier_ones_that_it_reads(toys, tmp_path):
    make_stock(tmp_path / "bahía norte")
    built = build(["bahía norte"], chapters=["second"], html=False)
    assert [(r.task.chapter.name, r.status) for r in built.results] == [
        ("first", "ran"),
        ("second", "ran"),
    ]
    folder = tmp_path / "_build/results/bahía norte/2010/second"
    assert (folder / "rows.csv").read_text() == "rows\n10\n"
    record = json.loads((folder / "provenance.json").read_bytes())
    assert set(record["inputs"]) == {"stock.yml", "recruitment.csv"}
    assert set(record["earlier"]) == {"first/rows.csv"}
    assert record["seed"] == 1
    assert "sardina-" not in (folder / "second.ipynb").read_text(encoding="utf-8")


def test_one_failure_stops_only_what_reads_it_and_the_book_marks_it(toys, tmp_path):
    result = sardina("build", make_stock(tmp_path / "broken"), make_stock(tmp_path / "sound"))
    assert result.exit_code == 1
    assert "2 ran, 0 unchanged, 2 failed" in result.output
    assert "broke" in (tmp_path / "_build/results/broken/2010/first/failure.txt").read_text()
    html = tmp_path / "_build/html"
    assert (html / "index.html").read_text(encoding="utf-8").count("<strong>failed</strong>") == 2
    page = (html / "stocks/broken/2010/index.html").read_text(encoding="utf-8")
    assert "the &lt;b&gt;model&lt;/b&gt; broke" in page
    account = (html / "stocks/broken/2010/data-and-sources.html").read_text(encoding="utf-8")
    assert "tables.environment or recruitment" in account


@pytest.mark.parametrize(
    ("change", "expected"),
    [
        (lambda root: None, ["unchanged", "unchanged"]),
        (lambda root: (root / "s/notes.txt").write_text("x"), ["unchanged", "unchanged"]),
        (lambda root: edit(root / "s/recruitment.csv", "410", "411"), ["ran", "ran"]),
        (lambda root: edit(root / "s/stock.yml", "Test", "Best"), ["ran", "ran"]),
        (lambda root: edit(root / "second.ipynb", "Toy", "Top"), ["unchanged", "ran"]),
        (lambda root: (root / "library/model.py").write_text("x = 2"), ["ran", "ran"]),
        (lambda root: next(root.glob("_build/**/first/rows.csv")).unlink(), ["ran", "unchanged"]),
        (
            lambda root: edit(next(root.glob("_build/**/first/rows.csv")), "410", "999"),
            ["ran", "unchanged"],
        ),
        (
            lambda root: next(root.glob("_build/**/second/provenance.json")).write_text("{"),
            ["unchanged", "ran"],
        ),
    ],
)
def test_a_run_is_skipped_only_when_nothing_changed(
    no_kernel, tmp_path, monkeypatch, change, expected
):
    (tmp_path / "library").mkdir()
    (tmp_path / "library/model.py").write_text("x = 1")
    monkeypatch.setattr(provenance, "PACKAGE", tmp_path / "library")
    make_stock(tmp_path / "s")
    assert statuses("s") == ["ran", "ran"]
    change(tmp_path)
    assert statuses("s") == expected


def test_a_failure_keeps_the_last_results_and_a_rerun_keeps_a_users_file(no_kernel, tmp_path):
    table = make_stock(tmp_path / "s") / "recruitment.csv"
    folder = build(["s"], html=False).results[0].folder
    (folder / "mine.txt").write_text("notes")
    edit(table, "410", "411")
    with pytest.MonkeyPatch.context() as patch:
        patch.setattr(runs, "execute", lambda job: execute.Outcome({}, "it broke"))
        assert statuses("s") == ["failed", "failed"]
    assert "410" in (folder / "rows.csv").read_text()
    assert (folder / "failure.txt").exists()
    assert statuses("s") == ["ran", "ran"]
    assert {path.name for path in folder.iterdir()} == {"mine.txt", "provenance.json", "rows.csv"}


def test_each_year_has_its_own_results(no_kernel, tmp_path):
    built = build([make_stock(tmp_path / "s")], years=[2009, 2007, 2009], html=False)
    assert [r.folder.parent.name for r in built.results] == ["2007", "2007", "2009", "2009"]

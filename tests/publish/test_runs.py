"""Planning, skipping and failure, on two toy chapters so that each case is quick."""

import errno
import json
import os
import re
import shutil
import signal
import sys

import psutil
import pytest

from sardina.inputs.errors import InputError
from sardina.publish import disk, execute, local, provenance, sources
from sardina.publish.build import Listener, build
from sardina.publish.folders import read_files
from sardina.publish.plan import plan
from support import edit, make_stock, sardina
from toys import install, start_build, until, waiting_kernels, write_notebooks


@pytest.fixture
def toys(tmp_path, monkeypatch):
    write_notebooks(tmp_path)
    install(tmp_path, monkeypatch.setattr)
    monkeypatch.chdir(tmp_path)


@pytest.fixture
def start(toys, tmp_path):
    """Start the command in a process of its own."""
    started = []
    yield lambda *arguments: started.append(start_build(tmp_path, *arguments)) or started[-1]
    for process in started:
        process.kill()
        process.communicate()


@pytest.fixture
def no_kernel(toys, monkeypatch):
    """Stand in for the kernel with a run whose result is the stock's table."""

    def copy_table(job):
        return execute.Outcome({"rows.csv": job.stock_files["recruitment.csv"]})

    monkeypatch.setattr(local, "execute", copy_table)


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
    assert (html / "index.html").read_text(encoding="utf-8").count("<strong>run failed<") == 2
    page = (html / "stocks/broken/2010/index.html").read_text(encoding="utf-8")
    assert "the &lt;b&gt;model&lt;/b&gt; broke" in page
    account = (html / "stocks/broken/2010/data-and-sources.html").read_text(encoding="utf-8")
    assert "tables.environment or recruitment" in re.sub("<.*?>", "", account)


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
        patch.setattr(local, "execute", lambda job: execute.Outcome({}, "it broke"))
        assert statuses("s") == ["failed", "failed"]
    assert "410" in (folder / "rows.csv").read_text()
    assert (folder / "failure.txt").exists()
    assert statuses("s") == ["ran", "ran"]
    assert {path.name for path in folder.iterdir()} == {"mine.txt", "provenance.json", "rows.csv"}


def test_each_year_has_its_own_results(no_kernel, tmp_path):
    built = build([make_stock(tmp_path / "s")], years=[2009, 2007, 2009], html=False)
    assert [r.folder.parent.name for r in built.results] == ["2007", "2007", "2009", "2009"]


class Warnings(Listener):
    def __init__(self):
        self.texts = []

    def warn(self, problem):
        self.texts.append(str(problem))


def test_chains_start_first(no_kernel, tmp_path, monkeypatch):
    started = []

    def note(job):
        started.append(f"{job.stock}/{job.chapter}")
        return execute.Outcome({"rows.csv": b""})

    monkeypatch.setattr(local, "execute", note)
    statuses(make_stock(tmp_path / "a"), make_stock(tmp_path / "b"), jobs=1)
    assert started == ["a/first", "b/first", "a/second", "b/second"]


def test_a_smaller_build_leaves_the_other_results(no_kernel, tmp_path):
    stocks = make_stock(tmp_path / "a"), make_stock(tmp_path / "b")
    statuses(*stocks)
    before = read_files(tmp_path / "_build/results")
    assert statuses("a", chapters=["first"]) == ["unchanged"]
    assert read_files(tmp_path / "_build/results") == before


def test_an_edited_result_is_kept_and_the_user_is_told_once(no_kernel, tmp_path):
    folder = build([make_stock(tmp_path / "s")], html=False).results[0].folder
    edit(folder / "rows.csv", "410", "999")
    heard = Warnings()
    for _ in range(2):
        statuses("s", listener=heard)
    assert "999" in (folder / "rows.kept-1.csv").read_text()
    assert "410" in (folder / "rows.csv").read_text()
    assert sum("rows.kept-1.csv" in warning for warning in heard.texts) == 1


def test_every_build_recovers_folders_that_it_does_not_build(no_kernel, tmp_path):
    statuses(make_stock(tmp_path / "a"))
    out = tmp_path / "_build"
    for name in ("html", "reports/a/2010"):
        shutil.copytree(out / "results/a/2010/first", out / name)
    before = read_files(out)
    for name in ("html", "reports/a/2010", "results/a/2010/first"):
        (out / name).rename((out / name).with_name(f".{(out / name).name}.sardina-spare"))
    statuses(make_stock(tmp_path / "b"))
    assert {n: c for n, c in read_files(out).items() if "/b/" not in n} == before


def test_an_edit_during_a_build_does_not_split_it(no_kernel, tmp_path):
    table = make_stock(tmp_path / "s") / "recruitment.csv"
    original = table.read_bytes()

    class Editor(Warnings):
        def finished(self, result):
            table.write_bytes(original.replace(b"410", b"411"))

    heard = Editor()
    built = build(["s"], html=False, listener=heard)
    assert [(r.folder / "rows.csv").read_bytes() for r in built.results] == [original] * 2
    assert "recruitment.csv: The file changed during the build" in heard.texts[-1]
    assert statuses("s") == ["ran", "ran"]


@pytest.mark.parametrize("edits", [1, 9])
def test_an_edit_while_a_stock_is_read_is_read_again_or_refused(no_kernel, tmp_path, edits):
    table, values = make_stock(tmp_path / "s") / "recruitment.csv", iter(range(edits))

    def plan_then_edit():
        plans = plan(["s"])
        if (n := next(values, None)) is not None:
            edit(table, f",{410 + n}\n", f",{411 + n}\n")
        return plans

    if edits > 1:
        with pytest.raises(InputError, match=r"recruitment\.csv: The file keeps changing"):
            sources.plan_and_copy(plan_then_edit)
    else:
        plans, copied = sources.plan_and_copy(plan_then_edit)
        assert plans[0].stock.table("recruitment")["recruits"].iloc[0] == 411
        assert b",411" in copied["s"]["recruitment.csv"]


@pytest.mark.parametrize(
    ("file", "arguments", "message"),
    [
        ("o", ["s", "--out", "o"], "this is a file"),
        ("o", ["s", "--out", "o/below"], "this is a file"),
        ("o/results", ["s", "--out", "o"], "this is a file"),
        ("o/results/s/2010/second", ["s", "--out", "o"], "this is a file"),
        ("o/html/index.html", ["s", "--out", "o"], "no record of writing"),
        ("x", ["site/html/s", "--out", "site"], "holds its data"),
        ("x", ["s", "--time-limit", "0"], "above zero"),
        ("x", ["s", "--time-limit", "nan"], "above zero"),
    ],
)
def test_a_bad_option_is_refused_before_any_write(no_kernel, tmp_path, file, arguments, message):
    make_stock(tmp_path / arguments[0])
    execute.write_files(tmp_path, {file: b"mine"})
    before = read_files(tmp_path)
    result = sardina("build", *arguments)
    assert (result.exit_code, read_files(tmp_path)) == (2, before)
    assert message in result.output


@pytest.mark.parametrize("out", ["s", "s/_build"])
def test_results_may_go_into_the_stock_folder(no_kernel, tmp_path, out):
    before = read_files(make_stock(tmp_path / "s"))
    assert statuses("s", out=out) == ["ran", "ran"]
    assert statuses("s", out=out) == ["unchanged", "unchanged"]
    assert read_files(tmp_path / "s").items() >= before.items()


@pytest.mark.parametrize("where", ["results", "failure.txt", "temporary folder", "kernel"])
def test_a_full_disk_stops_the_build_and_changes_nothing(no_kernel, tmp_path, monkeypatch, where):
    statuses(make_stock(tmp_path / "s"))
    before = read_files(tmp_path / "_build")
    edit(tmp_path / "s/recruitment.csv", "410", "411")

    def full(*_):
        raise OSError(errno.ENOSPC, os.strerror(errno.ENOSPC))

    with monkeypatch.context() as patch:
        if where == "temporary folder":
            patch.setattr(local, "execute", execute.execute)
            patch.setattr(execute, "write_files", full)
        elif where == "kernel":  # it would die for want of room, and not say so
            patch.setattr(local, "execute", lambda job: execute.Outcome({}, "it died"))
            usage = shutil.disk_usage(tmp_path)._replace(free=12_000)
            patch.setattr(shutil, "disk_usage", lambda path: usage)
        else:
            patch.setattr(os, "fsync", full)
        if where == "failure.txt":
            patch.setattr(local, "execute", lambda job: execute.Outcome({}, "it broke"))
        result = sardina("build", "s")
    assert (result.exit_code, read_files(tmp_path / "_build")) == (1, before)
    assert "Make room" in result.output
    assert statuses("s") == ["ran", "ran"]


def test_a_result_open_in_excel_fails_that_run_alone(no_kernel, tmp_path, monkeypatch):
    stocks = make_stock(tmp_path / "a"), make_stock(tmp_path / "b")
    held = build(stocks, html=False).results[0].folder
    for stock in stocks:
        edit(stock / "recruitment.csv", "410", "411")
    rename = os.rename

    def as_on_windows(source, target):
        if source == held:
            raise PermissionError(errno.EACCES, "Access is denied", str(source))
        rename(source, target)

    with monkeypatch.context() as patch:
        patch.setattr(os, "rename", as_on_windows)
        patch.setattr(disk, "exchange", lambda *_: False)
        patch.setattr(disk, "_PAUSES", (0,))
        results = build(stocks, html=False).results
    assert [r.status for r in results] == ["failed", "failed", "ran", "ran"]
    assert "Excel" in results[0].error
    assert "410" in (held / "rows.csv").read_text()
    assert statuses(*stocks) == ["ran", "ran", "unchanged", "unchanged"]


def is_gone(pid):
    try:
        return psutil.Process(pid).status() == psutil.STATUS_ZOMBIE
    except psutil.NoSuchProcess:
        return True


def test_a_dead_kernel_and_a_time_limit_leave_the_last_results(toys, tmp_path):
    folder = build([make_stock(tmp_path / "s")], html=False).results[1].folder
    good = read_files(folder)
    edit(tmp_path / "second.ipynb", "gate.exists():\\n", "os._exit(1):\\n")
    assert statuses("s") == ["unchanged", "failed"]
    assert "died" in (folder / "failure.txt").read_text()
    edit(tmp_path / "second.ipynb", "os._exit(1)", "time.sleep(600)")
    result = sardina("build", "s", "--no-html", "--time-limit", "1")
    assert result.exit_code == 1
    assert "time limit of 1 s" in result.output
    assert read_files(folder).items() > good.items()


@pytest.mark.skipif(sys.platform == "win32", reason="signals")
@pytest.mark.parametrize("name", ["SIGKILL", "SIGTERM", "SIGINT"])
def test_a_stopped_build_leaves_no_kernel_and_resumes(start, tmp_path, name):
    make_stock(tmp_path / "s")
    (tmp_path / "gate").mkdir()
    process = start("s")
    [kernel] = until(lambda: waiting_kernels(tmp_path))
    process.send_signal(getattr(signal, name))
    output, _ = process.communicate(timeout=60)
    until(lambda: is_gone(kernel), 60)
    assert "Traceback" not in output
    if name != "SIGKILL":
        assert (process.returncode, "Stopped." in output) == (130, True)
    assert [path.name for path in (tmp_path / "_build/results/s/2010").iterdir()] == ["first"]
    shutil.rmtree(tmp_path / "gate")
    if name == "SIGKILL":
        assert statuses("s") == ["unchanged", "ran"]


def test_a_second_build_waits_for_the_first(start, tmp_path):
    make_stock(tmp_path / "s")
    (tmp_path / "gate").mkdir()
    first = start("s")
    until(lambda: waiting_kernels(tmp_path))

    class OpensGate(Listener):
        def warn(self, problem):
            assert "Another build" in str(problem)
            shutil.rmtree(tmp_path / "gate")

    assert statuses("s", listener=OpensGate(), time_limit=60) == ["unchanged", "unchanged"]
    assert "2 ran" in first.communicate(timeout=60)[0]

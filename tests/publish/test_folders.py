"""Replacing a folder, with a fault at each step in turn, and with users' files in the way."""

import errno
import json
import os
import sys
from contextlib import suppress
from itertools import count
from pathlib import Path

import pytest

from sardina.publish import disk
from sardina.publish.execute import write_files
from sardina.publish.folders import (
    digest,
    is_current,
    read_files,
    recover,
    replace_folder,
    replace_notes,
)

OLD = {"index.html": b"old", "a/page.html": b"old page", "gone/x.csv": b"x", "t.csv": b"old t"}
NEW = {"index.html": b"new", "a/page.html": b"new page", "b.csv": b"b", "t.csv": b"new t"}
MINE = {"notes.txt": b"notes", "a/mine.txt": b"nested", ".git/HEAD": b"head", "b.csv": b"my b"}
AFTER = {**MINE, **NEW, "b.kept-1.csv": b"my b"}
links = pytest.mark.skipif(sys.platform == "win32", reason="links need a privilege")


class Killed(BaseException):
    pass


def inject(patch, step, fault):
    """Fail the numbered step. After a kill nothing more reaches the disk, not even a clean-up."""
    steps, fired = count(), []

    def faulty(real):
        def call(*arguments, **options):
            first = next(steps) == step
            if first or (fired and fault is Killed):
                fired.append(step)
                if first and real.__name__ == "write_bytes":
                    real(arguments[0], arguments[1][:2])
                raise OSError(errno.ENOSPC, "Full") if fault is OSError else fault()
            return real(*arguments, **options)

        return call

    for name in ("rename", "unlink", "rmdir", "mkdir", "fsync"):
        patch.setattr(os, name, faulty(getattr(os, name)))
    patch.setattr(Path, "write_bytes", faulty(Path.write_bytes))
    patch.setattr(disk, "exchange", faulty(disk.exchange))
    return fired


def contents(folder):
    return {n: c for n, c in read_files(folder).items() if n != "provenance.json"}


def whole(folder):
    return is_current(folder, "old") or is_current(folder, "new")


@pytest.fixture
def folder(tmp_path):
    replace_folder(tmp_path / "html", OLD, {"fingerprint": "old"})
    return tmp_path / "html"


@pytest.mark.parametrize("fault", [Killed, KeyboardInterrupt, OSError])
@pytest.mark.parametrize("one_step", [True, False])
def test_a_fault_at_any_step_loses_nothing(tmp_path, monkeypatch, fault, one_step):
    monkeypatch.setattr(os, "fsync", lambda descriptor: None)
    write_files(tmp_path, {"p/a": b"", "q/b": b""})
    if not one_step:
        monkeypatch.setattr(disk, "exchange", lambda *_: False)
    elif not disk.exchange(tmp_path / "p", tmp_path / "q"):
        pytest.skip("this file system cannot exchange folders")
    gaps = 0
    for step in count():
        folder = tmp_path / str(step) / "html"
        replace_folder(folder, OLD, {"fingerprint": "old"})
        write_files(folder, MINE)
        (folder / "empty").mkdir()
        with monkeypatch.context() as patch, suppress(fault):
            fired = inject(patch, step, fault)
            replace_folder(folder, NEW, {"fingerprint": "new"})
        assert whole(folder) or not folder.exists()
        gaps += not folder.exists()
        recover(folder)
        assert whole(folder)
        assert contents(folder) in ({**OLD, **MINE}, AFTER)
        assert list(folder.parent.iterdir()) == [folder]
        replace_folder(folder, NEW, {"fingerprint": "new"})
        assert contents(folder) == AFTER
        assert (folder / "empty").is_dir()
        assert not (folder / "gone").exists()
        if not fired:
            break
    assert step > 25
    # Only a kill between two renames hides the folder, and only until it is recovered.
    assert gaps == (fault is Killed and not one_step)


@pytest.mark.parametrize("fault", [Killed, OSError])
def test_a_note_is_whole_or_absent_and_goes_when_it_is_withdrawn(folder, monkeypatch, fault):
    for step in count():
        replace_notes(folder, {"failure.txt": b"earlier"})
        with monkeypatch.context() as patch, suppress(fault):
            fired = inject(patch, step, fault)
            replace_notes(folder, {"failure.txt": b"later"})
        assert contents(folder).get("failure.txt") in (None, b"earlier", b"later")
        recover(folder)
        replace_notes(folder, {})
        assert contents(folder) == OLD
        if not fired:
            break
    assert step > 5


def test_a_note_that_the_user_wrote_or_edited_is_kept(folder):
    (folder / "failure.txt").write_bytes(b"mine")
    replace_notes(folder, {"failure.txt": b"ours", "failure.ipynb": b"{}"})
    (folder / "failure.ipynb").write_bytes(b"debugged")
    replace_notes(folder, {})
    kept = {"failure.kept-1.txt": b"mine", "failure.kept-1.ipynb": b"debugged"}
    assert contents(folder) == OLD | kept


def test_edited_outputs_are_kept_under_other_names(folder):
    write_files(folder, {"t.csv": b"edit", "t.kept-1.csv": b"before", "gone/x.csv": b"my x"})
    replace_folder(folder, NEW, {})
    kept = contents(folder).items() - NEW.items()
    assert {content for _, content in kept} == {b"edit", b"before", b"my x"}
    assert all(".kept-" in name for name, _ in kept)
    assert (folder / "t.kept-1.csv").read_bytes() == b"before"


def test_a_file_and_a_folder_of_one_name_are_both_kept(folder):
    write_files(folder, {"b.csv/inside": b"1", "c": b"2", "gone/mine": b"3"})
    new = {**NEW, "c/page": b"page", "gone": b"now a file"}
    replace_folder(folder, new, {})
    kept = {"b.kept-1.csv/inside": b"1", "c.kept-1": b"2", "gone.kept-1/mine": b"3"}
    assert contents(folder) == new | kept


@pytest.mark.parametrize(
    "record",
    ["{", "[]", "[" * 100_000, '{"fingerprint": "old", "outputs": {}}', None],
    ids=range(5),
)
def test_without_a_record_only_copies_of_the_new_files_are_dropped(folder, record):
    (folder / "provenance.json").unlink()
    if record:
        (folder / "provenance.json").write_text(record)
    assert not is_current(folder, "old")
    replace_folder(folder, {**NEW, "t.csv": OLD["t.csv"]}, {"fingerprint": "new"})
    assert is_current(folder, "new")
    assert set(contents(folder).values()) >= set(OLD.values())
    assert not (folder / "t.kept-1.csv").exists()


@pytest.mark.parametrize("absolute", [False, True])
def test_a_record_cannot_claim_a_file_elsewhere(folder, tmp_path, absolute):
    (tmp_path / "thesis").write_bytes(b"mine")
    outputs = {str(tmp_path / "thesis") if absolute else "../thesis": digest(b"mine")}
    (folder / "provenance.json").write_text(json.dumps({"fingerprint": "old", "outputs": outputs}))
    assert not is_current(folder, "old")
    replace_folder(folder, NEW, {})
    assert (tmp_path / "thesis").read_bytes() == b"mine"


@links
def test_links_stay_links_and_are_not_followed(folder, tmp_path):
    (folder / "a").rename(tmp_path / "elsewhere")
    for name, target in (("a", "elsewhere"), ("data", "elsewhere"), ("dangling", "nowhere")):
        (folder / name).symlink_to(tmp_path / target)
    replace_folder(folder, NEW, {"fingerprint": "new"})
    assert is_current(folder, "new")
    assert read_files(tmp_path / "elsewhere") == {"page.html": b"old page"}
    assert {p.name for p in folder.iterdir() if p.is_symlink()} == {"a.kept-1", "data", "dangling"}


@links
def test_a_folder_that_is_a_link_is_replaced_where_it_points(folder, tmp_path):
    (tmp_path / "link").symlink_to(folder)
    replace_folder(tmp_path / "link", NEW, {})
    assert (tmp_path / "link").is_symlink()
    assert contents(folder) == NEW


def test_every_file_is_on_the_disk_before_it_is_shown(folder, monkeypatch):
    synced = set()

    def note(descriptor):
        if is_current(folder, "old"):
            synced.add(os.fstat(descriptor).st_ino)

    monkeypatch.setattr(os, "fsync", note)
    replace_folder(folder, NEW, {})
    assert synced >= {(folder / name).stat().st_ino for name in [*NEW, "provenance.json"]}

from pathlib import Path

import pytest

from sardina.inputs.errors import InputError
from sardina.inputs.text import read_text


@pytest.mark.parametrize(
    ("codec", "name"),
    [
        ("utf-8", "utf-8"),
        ("utf-8-sig", "utf-8"),
        ("utf-16", "utf-16"),
        ("utf-16-le", "utf-16-le"),
        ("utf-16-be", "utf-16-be"),
        ("utf-32", "utf-32"),
        ("cp1252", "windows-1252"),
    ],
)
def test_encodings_and_line_endings(tmp_path, codec, name):
    path = tmp_path / "stock.yml"
    path.write_bytes("año: 1972–73\r\nbahía\r".encode(codec))
    assert read_text(path) == ("año: 1972–73\nbahía\n", name)


@pytest.mark.parametrize("codec", ["cp850", "utf-8-sig"])
def test_named_encoding_holds_unless_the_file_is_marked(tmp_path, codec):
    path = tmp_path / "a.csv"
    path.write_bytes("año".encode(codec))
    assert read_text(path, "cp850")[0] == "año"


@pytest.mark.parametrize(
    ("data", "encoding", "words"),
    [
        (b"%PDF\x00\x01\x02 stream", None, "binary"),
        (b"a\x81o", None, "encoding: cp850"),
        (b"a\xf1o", "utf-8", "not text in the encoding utf-8"),
        (b"a\xc3\xb1o\nbah\xeda", None, "line 2.*another encoding"),
        (b"year", "latin-99", "not known"),
        (b"year", "hex", "not known"),
    ],
)
def test_undecodable(tmp_path, data, encoding, words):
    path = tmp_path / "a.csv"
    path.write_bytes(data)
    with pytest.raises(InputError, match=words):
        read_text(path, encoding)


def test_missing_folder_and_too_large(tmp_path):
    large = tmp_path / "large.csv"
    with large.open("wb") as file:
        file.truncate(50 * 2**20 + 1)
    for path, words in [(tmp_path / "no", "not exist"), (tmp_path, "folder"), (large, "50 MB")]:
        with pytest.raises(InputError, match=words):
            read_text(path)


def test_locked_file(tmp_path, monkeypatch):
    def locked(self):
        raise PermissionError(13, "Permission denied")

    path = tmp_path / "a.csv"
    path.touch()
    monkeypatch.setattr(Path, "read_bytes", locked)
    with pytest.raises(InputError, match="Close it in any other program"):
        read_text(path)

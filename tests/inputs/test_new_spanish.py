"""What `new` writes in Spanish differs from the English only in comments and sources."""

import subprocess
import sys

import pytest

from asap_example import example
from sardina.inputs.asap_file import dat_text
from sardina.inputs.document import Document
from support import RECRUITS, sardina

YEARS = range(2000, 2012)
FILES = {
    "recruits.csv": RECRUITS,
    "catch.csv": "año;captura (toneladas)\n" + "".join(f"{y};{y - 1900},5\n" for y in YEARS),
    "ages.csv": "año,0,1,2+\n" + "".join(f"{y},30,20,10\n" for y in YEARS),
    "run.dat": dat_text(example()),
    "ct.csv": "Stock,yr,ct,bt\n" + "".join(f"a,{y},{y - 1900},{2020 - y}\n" for y in YEARS),
    "id.csv": "Stock,StartYear,EndYear,Resilience,endb.low,endb.hi,btype,"
    "r.low,r.hi,stb.low,stb.hi,int.yr,intb.low,intb.hi\n"
    "a,2000,2011,Medium,0.2,0.6,CPUE,NA,NA,NA,NA,NA,NA,NA\n",
}


def without_sources(node):
    if isinstance(node, dict):
        return {key: without_sources(item) for key, item in node.items() if key != "source"}
    return node


@pytest.mark.parametrize("names", ["recruits.csv catch.csv ages.csv", "run.dat", "ct.csv id.csv"])
def test_a_new_stock_means_the_same_in_both_languages(names, tmp_path):
    sources = [tmp_path / name for name in names.split()]
    for path in sources:
        path.write_text(FILES[path.name], "utf-8")
    written = []
    for lang in ("en", "es"):
        folder = tmp_path / lang / "s"
        assert sardina("new", folder, "--lang", lang, "--from", *sources).exit_code == 0
        assert sardina("check", folder, "--lang", lang).exit_code == 0
        written += folder.rglob("stock.yml")
    english, spanish = written
    assert "Revise" in spanish.read_text("utf-8")
    assert "Revise" not in english.read_text("utf-8")
    meaning = without_sources(Document.read(english).data)
    assert without_sources(Document.read(spanish).data) == meaning


def test_the_language_may_come_before_the_command(tmp_path):
    assert "Se escribió" in sardina("--lang", "es", "new", tmp_path / "a").output
    assert "Wrote" in sardina("new", tmp_path / "b").output
    assert sardina("--lang", "fr", "new", tmp_path / "c").exit_code == 2


@pytest.mark.parametrize("flags", ["--help --lang es", "--lang es"])
def test_the_first_help_is_in_spanish_with_its_headings(flags):
    command = [sys.executable, "-c", "from sardina.cli import main; main()", *flags.split()]
    shown = subprocess.run(command, capture_output=True, check=True).stdout
    assert all(word in shown for word in (b"Opciones", b"Comandos", b"esta ayuda", b"pesqueros"))

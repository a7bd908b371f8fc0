"""What other libraries refuse is said in our own words, and data files follow no language."""

import errno
import subprocess
import sys

import pytest

from sardina import InputError, language, open_stock
from sardina.inputs.asap_file import dat_text
from sardina.inputs.topics.asap import read_study
from sardina.language import speaking
from sardina.publish.disk import disk_problem
from sardina.report.numbers import listing
from support import make_stock


class Bracketed(dict):
    def get(self, message, default=None):
        return super().get(message, f"«{message}»")


@pytest.fixture
def translated(monkeypatch):
    """Every message that passes through `tr` comes back between marks."""
    catalogue = Bracketed({"{others} and {last}": "{others} y {last}"})
    monkeypatch.setattr(language, "_translations", lambda code: catalogue)
    with speaking("es"):
        yield


@pytest.mark.parametrize(
    ("text", "words"),
    [
        ("species: a: b\n", "from character 11 on.»"),
        ('species: "Sardinops\nseed: 2\n', "opened in line 8 is not closed"),
        ("recruitment: {lag: 1\nseed: 2\n", "opened in line 8 is not closed"),
    ],
)
def test_a_slip_of_yaml_is_explained_without_the_parsers_words(tmp_path, translated, text, words):
    with pytest.raises(InputError) as caught:
        open_stock(make_stock(tmp_path / "bay", text))
    (problem,) = caught.value.problems
    assert words in problem.fault
    assert "(" not in problem.fault


def test_the_systems_refusals_are_translated(translated):
    assert disk_problem(OSError(errno.ENOSPC, "No space left")).fault == "«The disk is full.»"
    assert "Odd" in disk_problem(OSError(errno.EXDEV, "Odd")).fault


def test_the_asap_file_is_the_same_in_every_language(translated):
    data = read_study(open_stock("simulated-sardine")).model.data
    spanish = dat_text(data)
    with speaking("en"):
        assert spanish == dat_text(data)


def test_a_spanish_list_takes_e_before_the_sound_of_i(translated):
    assert listing(["capturas", "índices"]) == "capturas e índices"
    assert listing(["agua", "hielo"]) == "agua y hielo"


def test_help_follows_the_language_flag():
    code = (
        "from sardina import cli, language\n"
        "language._translations = lambda code: {'Names or folders.': 'Nombres'}\n"
        "cli.main()"
    )
    command = [sys.executable, "-c", code, "check", "--lang", "es", "--help"]
    assert b"Nombres" in subprocess.run(command, capture_output=True, check=True).stdout

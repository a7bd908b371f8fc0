"""Every passage has a current translation, and a build speaks the language that it is asked for."""

import re

import pytest
from hypothesis import given
from hypothesis import strategies as st

from sardina import InputError, build, language
from sardina.bundle import BOOK
from sardina.language import LANGUAGES, speaking, tr
from sardina.publish import passages
from support import RECRUITS, make_stock, sardina
from tools import translations

MEND = "Run tests/tools/translations.py, and translate what it marks."


@pytest.fixture(scope="module")
def templates():
    return translations.templates()


@pytest.fixture(scope="module", params=LANGUAGES[1:])
def catalogues(request, templates):
    return {name: translations.read(request.param, name) for name in templates}


def test_no_passage_lacks_a_translation_or_has_a_stale_one(templates, catalogues):
    for name, template in templates.items():
        wanted = {m.id for m in template if m.id}
        done = {m.id for m in catalogues[name] if m.id and m.string and not m.fuzzy}
        assert sorted(wanted - done) == [], MEND
        assert [m.id for m in catalogues[name] if m.id and m.id not in wanted] == [], MEND


def test_a_translation_keeps_placeholders_code_maths_links_and_numbers(catalogues):
    for message in (m for catalogue in catalogues.values() for m in catalogue if m.id):
        assert translations.fixed_parts(message.string) == translations.fixed_parts(message.id)


@pytest.mark.parametrize(
    "wrong",
    [
        "Use {m} de `a` en $x$, 95%, [aquí](b.md).",
        "Use {n} de `c` en $x$, 95%, [aquí](b.md).",
        "Use {n} de `a` en $y$, 95%, [aquí](b.md).",
        "Use {n} de `a` en $x$, 90%, [aquí](b.md).",
        "Use {n} de `a` en $x$, 95%, [aquí](c.md).",
        "Use {n:d} de `a` en $x$, 95%, [aquí](b.md).",
    ],
)
def test_a_slip_in_a_translation_is_caught(wrong):
    english = translations.fixed_parts("Use {n} of `a` in $x$, 95%, [here](b.md).")
    assert translations.fixed_parts("Use {n} de `a` en $x$, 95%, [aquí](b.md).") == english
    assert translations.fixed_parts(wrong) != english


def test_a_stale_translation_is_not_shown(tmp_path, monkeypatch):
    (tmp_path / "es").mkdir()
    entries = '#, fuzzy\nmsgid "Raise it."\nmsgstr "Bájelo."\n\nmsgid "Yes."\nmsgstr "Si."\n'
    (tmp_path / "es/a.po").write_text(f'msgid ""\nmsgstr ""\n\n{entries}', encoding="utf-8")
    monkeypatch.setattr(language, "LOCALE", tmp_path)
    monkeypatch.setattr(language, "_translations", language._translations.__wrapped__)
    with speaking("es"):
        assert (tr("Raise it."), tr("Yes.")) == ("Raise it.", "Si.")
    assert tr("Yes.") == "Yes."


def test_markdown_is_split_into_passages_and_keeps_its_shape(monkeypatch):
    text = (
        "# Title\n\nTwo\nlines.\n\n- One item\n  goes on\n1. Next\n\n"
        "| Key | `code` |\n|--|--:|\n| a \\| bee | 5 |\n\n"
        "```yaml\nkey: value  # why\n\n| not: a row\n```\n\n$$\nx = \\text{ratio}\n$$\n\n"
        "<summary>Why</summary>\n"
    )
    found = ["Title", "Two lines.", "One item goes on", "Next", "Key", "a \\| bee"]
    assert passages.passages(text) == [*found, "why", "ratio", "Why"]
    monkeypatch.setattr(passages, "tr", str.upper)
    with speaking("es"):
        assert passages.translated(text) == (
            "# TITLE\n\nTWO LINES.\n\n- ONE ITEM GOES ON\n1. NEXT\n\n"
            "| KEY | `code` |\n|--|--:|\n| A \\| BEE | 5 |\n\n"
            "```yaml\nkey: value  # WHY\n\n| not: a row\n```\n\n$$\nx = \\text{RATIO}\n$$\n\n"
            "<summary>WHY</summary>\n"
        )


@given(st.lists(st.sampled_from(["ab", " ", "\n", "- ", "# ", "|", "`", "```", "$$", "<a"])))
def test_a_passage_without_a_translation_loses_nothing_but_line_breaks(parts):
    with speaking("es"):
        assert passages.translated("".join(parts)).split() == "".join(parts).split()


def test_no_prose_hides_from_translation_inside_a_directive():
    for path in [*BOOK.rglob("*.md"), *BOOK.glob("chapters/*.ipynb")]:
        directives = re.findall(r"(?:```|:::)\{([\w-]+)\}", path.read_text(encoding="utf-8"))
        assert set(directives) <= {"bibliography", "tableofcontents"}, path


@pytest.mark.parametrize("command", ["check", "build"])
def test_a_fault_in_a_file_is_told_in_the_language(command, tmp_path):
    stock = make_stock(tmp_path / "s", table=RECRUITS.replace("905", "9o5"))
    spanish, english = sardina(command, stock, "--lang", "es"), sardina(command, stock)
    assert (spanish.exit_code, english.exit_code) == (2, 2)
    assert "fila 4" in spanish.output and "row 4" in english.output


def test_an_unknown_language_is_refused(tmp_path):
    assert sardina("check", "ensenada", "--lang", "fr").exit_code == 2
    with pytest.raises(InputError, match="--lang"):
        build(["ensenada"], lang="spanish", out=tmp_path / "out")
    assert not (tmp_path / "out").exists()

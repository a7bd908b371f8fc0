"""The manual: its generated reference, its links, and the steps of its first assessment."""

import re
import shlex
from zipfile import ZipFile

import openpyxl
import pandas as pd
import pytest
from typer.testing import CliRunner

from sardina.bundle import BOOK, ROOT
from sardina.cli import app
from sardina.inputs.schema import Strict
from sardina.inputs.stock_file import stock_schema
from sardina.publish.passages import passages
from tools import stock_reference

PAGES = [ROOT / "README.md", *sorted(BOOK.rglob("*.md"))]


def test_the_reference_is_up_to_date():
    written = stock_reference.PAGE.read_text("utf-8")
    assert written == stock_reference.page(), "Run python tests/tools/stock_reference.py"


def test_the_reference_has_every_key_with_its_description_as_one_passage():
    """Pydantic's own JSON schema is a second walk through the models."""
    text = stock_reference.PAGE.read_text("utf-8")
    found = set(passages(text))
    models = stock_schema().model_json_schema()["$defs"]
    for name, model in models.items():
        for key, field in model.get("properties", {}).items():
            if key != "value":
                assert f"\n| `{key}` " in text, (name, key)
                # Pydantic drops a description that is the same as its group's.
                own = field if "description" in field else models[field["$ref"].split("/")[-1]]
                assert own["description"] in found, (name, key)


def test_a_key_without_a_description_is_refused():
    class Mute(Strict):
        lag: int = 1

    with pytest.raises(ValueError, match=r"Mute\.lag has no description"):
        list(stock_reference.keys(Mute, "mute", {}))


def test_links_lead_to_files_and_never_to_headings_which_translation_renames():
    for page in PAGES:
        for target in re.findall(r"\]\((?!https?:)([^)]+)\)", page.read_text("utf-8")):
            assert (page.parent / target).exists(), (page, target)


def test_the_example_of_an_own_procedure_runs(capsys):
    page = (BOOK / "manual/chapters/mse.md").read_text("utf-8")
    exec(re.search(r"```python\n(.*?)```", page, re.DOTALL)[1], {})
    assert "steady" in capsys.readouterr().out


def test_the_glossary_keeps_its_terms_in_both_languages():
    table = "| English | Español | Symbol | Meaning |\n| catch | captura | $C$ | Fish taken. |"
    assert passages(table) == ["Symbol", "Meaning", "Fish taken."]
    glossary = passages((BOOK / "glossary.md").read_text("utf-8"))
    assert not {"catchability", "capturabilidad", "English"} & set(glossary)


@pytest.mark.parametrize("header", [None, ("Año", "Captura (t)", "Índice")])
def test_the_first_assessment(tmp_path, monkeypatch, header):
    page = (BOOK / "manual/first-assessment.md").read_text("utf-8")
    monkeypatch.chdir(tmp_path)
    workbook = openpyxl.Workbook()
    workbook.active.append(header or re.findall("`(.+?)`", re.search(r"^\|.*", page, re.M)[0]))
    for row in re.findall(r"^\| (\d+) \| (\d+) \| (\d+) \|$", page, re.M):
        workbook.active.append([int(cell) for cell in row])
    workbook.save("catches.xlsx")
    new, check, _, report = re.findall(r"^sardina (.*)", page, re.M)
    stock, rule = re.findall(r"```yaml\n(.*?)```", page, re.DOTALL)

    def run(command):
        result = CliRunner().invoke(app, shlex.split(command))
        assert result.exit_code == 0, result.output
        return result.output

    assert "resilience is assumed" in run(new)
    (tmp_path / "my-stock/stock.yml").write_text(stock)
    checked = run(check)
    assert "Ready to run: cmsy\n" in checked
    assert "Warning" not in checked
    if header:
        return
    (tmp_path / "my-stock/stock.yml").write_text(stock + rule)
    run(report + " --no-html")
    word, limits, series = re.findall(r"\| `(_build/.*)` \|", page)
    last = pd.read_csv(series).iloc[-1]
    for name, column in (("B/Bmsy", "b_over_bmsy"), ("F/Fmsy", "f_over_fmsy")):
        said = float(re.search(name + r" is about\s(\d\.\d)", page)[1])
        assert last[column] == pytest.approx(said, abs=0.07)
    said = re.search(r"\(CAO\) of about ([\d,]+) t", page)[1].replace(",", "")
    advised = pd.read_csv(limits, index_col="quantity").loc["CAO", "catch"]
    assert advised == pytest.approx(float(said), rel=0.06)
    with ZipFile(word) as document:
        assert b"Invented for the manual" in document.read("word/document.xml")

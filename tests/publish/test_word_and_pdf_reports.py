"""Word and PDF reports, read back from the files' own XML and from what Typst is given."""

import base64
import io
import json
import re
from xml.etree import ElementTree
from zipfile import ZipFile

import pytest
from matplotlib.figure import Figure

from sardina.bundle import BOOK
from sardina.publish import execute, local
from sardina.publish.build import build
from sardina.publish.documents import reports
from sardina.publish.documents.chapter import caption, chapter_text
from sardina.publish.documents.outline import Manuscript
from sardina.publish.documents.pandoc import ReportError
from sardina.publish.documents.pdf import pdf
from sardina.publish.documents.tree import document
from sardina.report.blocks import Prose, escape, markdown_table
from support import make_stock, sardina

pytest.importorskip("pypandoc")
typst = pytest.importorskip("typst")

W = "{http://schemas.openxmlformats.org/wordprocessingml/2006/main}"
M = "{http://schemas.openxmlformats.org/officeDocument/2006/math}"


def part(path, name="document"):
    with ZipFile(path) as archive:
        return ElementTree.fromstring(archive.read(f"word/{name}.xml"))


def paragraphs(element, style=None):
    return [
        "".join(t.text or "" for t in p.iter(f"{W}t"))
        for p in element.iter(f"{W}p")
        if style is None or p.find(f"{W}pPr/{W}pStyle[@{W}val='{style}']") is not None
    ]


def word(folder, body, title="Title"):
    text = Manuscript(title, title, "", f"# Part\n\n{body}", {})
    return reports.write_reports(text, folder / "out", "r", ["docx"])[0]


def prose(source, *tags):
    return {"cell_type": "markdown", "metadata": {"tags": tags}, "source": source}


def code(*outputs, tags=()):
    cell = {"cell_type": "code", "metadata": {"tags": tags}, "source": "the_code()"}
    return {**cell, "outputs": outputs}


def shown(text, /, **about):
    return {"data": {"text/markdown": text}, "metadata": {"sardina": about}}


def notebook():
    image = io.BytesIO()
    Figure(figsize=(2, 1)).savefig(image, format="png")
    figure = {
        "data": {"image/png": base64.b64encode(image.getvalue()).decode()},
        "metadata": {"sardina": {"kind": "figure", "name": "f", "alt": "A blank plot"}},
    }
    cells = [
        prose("# Toy\n\nAfter {cite:t}`ricker1954`:\n\n$$\nR = \\alpha S\n- 1\n$$"),
        code(shown("**Table 1.** Fits", kind="caption", text="Fits")),
        code(shown("| a |\n|--|\n| 1 |", kind="table")),
        code(figure, shown("**Figure 1.** Curve", kind="caption", text="Curve")),
        code(shown("The solution"), tags=["solution"]),
        {**prose("## Exercises\n\n1. Try it."), "metadata": {"tags": ["exercise"]}},
    ]
    return {"cells": cells}


@pytest.fixture
def stock(tmp_path, monkeypatch):
    """A stock whose one chapter returns the toy notebook without starting a kernel."""
    files = {"recruitment.ipynb": json.dumps(notebook()).encode()}
    monkeypatch.setattr(local, "execute", lambda job: execute.Outcome(files))
    monkeypatch.chdir(tmp_path)
    return make_stock(tmp_path / "bahía")


def test_the_command_writes_a_numbered_report_without_code_or_exercises(stock, tmp_path):
    done = sardina("build", stock, "--format", "docx", "--format", "pdf")
    folder = tmp_path / "_build/reports/bahía/2010"
    assert done.exit_code == 0 and str(folder / "bahía-2010.pdf") in done.output
    assert not (tmp_path / "_build/html").exists()
    assert b"A blank plot" in (folder / "bahía-2010.pdf").read_bytes()  # the alt text
    body = part(folder / "bahía-2010.docx")
    parts = [
        "1 Summary for managers",
        "2 Data and sources",
        "3 Biology and history",
        "4 References",
    ]
    assert paragraphs(body, "Heading1") == paragraphs(body, "TOC1") == parts
    tables = paragraphs(body, "TableCaption")
    assert [text.split(".")[0] for text in tables] == ["Table 1", "Table 2", "Table 3"]
    assert tables[-1] == "Table 3. Fits"
    assert paragraphs(body, "ImageCaption") == ["Figure 1. Curve"]
    assert any(e.get("descr") == "A blank plot" for e in body.iter())
    (equation,) = body.iter(f"{M}oMathPara")
    assert "".join("".join(equation.itertext()).split()) == "R=αS−1(1)"
    text = "\n".join(paragraphs(body))
    assert "After Ricker (1954)" in text and "Ricker, W. E. 1954. Stock and recruitment" in text
    assert not re.search("the_code|solution|Exercises|Try", text)
    assert "PAGE" in "".join(part(folder / "bahía-2010.docx", "footer1").itertext())


def test_a_report_is_written_again_only_when_it_is_out_of_date(stock, monkeypatch):
    written = []
    monkeypatch.setattr(reports, "software", lambda: {"versions": {}})
    monkeypatch.setattr(reports, "document", lambda *_: {})
    for name in ("docx", "pdf"):
        monkeypatch.setitem(reports._WRITERS, name, lambda *_, n=name: written.append(n) or b"new")
    (docx,) = build([stock], formats=["docx", "html"], html=False).reports
    build([stock], formats=["pdf"])
    build([stock], formats=["docx", "pdf"])
    assert written == ["docx", "pdf"] and docx.exists()
    yml = stock / "stock.yml"
    yml.write_text(yml.read_text().replace("Test stock", "Renamed"))
    build([stock], formats=["pdf"])
    assert written == ["docx", "pdf", "pdf"] and not docx.exists()


def test_a_failed_chapter_is_stated_and_its_old_results_are_not_shown(stock, monkeypatch):
    build([stock], html=False)
    (stock / "stock.yml").write_text((stock / "stock.yml").read_text() + "seed: 5\n")
    monkeypatch.setattr(local, "execute", lambda job: execute.Outcome({}, error="It broke"))
    text = "\n".join(paragraphs(part(build([stock], formats=["docx"]).reports[0])))
    assert "These chapters failed and give no results: Recruitment." in text
    assert "This run failed. It broke" in text and "Ricker" not in text


@pytest.mark.parametrize(("name", "mend"), [("pdf", "pip install typst"), ("doc", "'docx'?")])
def test_a_format_that_cannot_be_written_stops_before_any_run(stock, monkeypatch, name, mend):
    monkeypatch.setattr(reports, "_version", lambda package: "" if package == "typst" else "1")
    done = sardina("build", stock, "--format", name)
    assert done.exit_code == 2 and mend in done.output
    assert not (stock.parent / "_build").exists()


NOTES = [
    "Ask @ricker1954 or [@x]; costs $5 to $6 // a year /* or */ so",
    '#read("notes.txt") and #include "notes.typ"',
    "`<w:br/>`{=openxml} <b>bold</b> &amp; ![a](notes.png) [t](cite:x) {cite:t}`x`",
    "= 1990 -- 2000 ~ it's \\alpha_1 ^2^ <label> ] ) ;",
    "::: caption",
    "/ term: 1. + α 10⁻⁵",
    "2001. A year",
]


def test_names_and_notes_stay_text_in_word(tmp_path):
    table = markdown_table(["Note"], [[escape(note)] for note in NOTES])
    path = word(tmp_path, f"{Prose(*NOTES).markdown()}\n\n{table}", title=NOTES[2])
    body = part(path)
    found = [text.replace("\u200b", "") for text in paragraphs(body)]
    assert all(found.count(note) >= 2 for note in NOTES)
    assert paragraphs(body, "Title") == [NOTES[2]]
    assert NOTES[2] in paragraphs(part(path, "footer1"))[0]
    assert not list(body.iter(f"{M}oMath"))


def test_names_and_notes_stay_text_in_the_pdf(tmp_path):
    body = "\n\n".join(f"### {escape(note)}\n\n{escape(note)}" for note in NOTES)
    pdf(document(Manuscript(NOTES[1], NOTES[3], escape(NOTES[0]), body, {})), tmp_path)

    def text(item):
        if item["func"] == "sequence":
            return "".join(map(text, item["children"]))
        if item["func"] == "smartquote":
            return '"' if item["double"] else "'"
        return " " if item["func"] == "space" else item["text"]

    headings = json.loads(typst.query(tmp_path / "report.typ", "heading"))
    assert [text(heading["body"]) for heading in headings] == NOTES


def test_a_wide_table_is_continued_with_its_labels_and_loses_no_cell(tmp_path):
    values = [f"{1_000_000 + i:,}" for i in range(20)]
    table = markdown_table(
        ["Row", *"abcdefghijklmnopqrst"], [["x", *values]], [False] + [True] * 20
    )
    body = part(word(tmp_path, f"{caption('Wide')}\n\n{table}"))
    first, *later = paragraphs(body, "TableCaption")
    assert first == "Table 1. Wide" and set(later) == {"Table 1, continued."}
    rows = [paragraphs(piece.findall(f"{W}tr")[1]) for piece in body.iter(f"{W}tbl")]
    assert {row[0] for row in rows} == {"x"}
    assert [cell for row in rows for cell in row[1:]] == values


@pytest.mark.parametrize("fault", ["{cite:t}`nobody1900`", r"$\nosuchcommand$"])
def test_what_cannot_be_typeset_is_an_error_that_spares_the_last_report(tmp_path, fault):
    path = word(tmp_path, "Good")
    with pytest.raises(ReportError, match=r"nobody1900|nosuchcommand"):
        word(tmp_path, chapter_text("c", {"cells": [prose(fault)]})[0])
    assert "Good" in paragraphs(part(path))


def test_the_mathematics_and_citations_of_every_chapter_convert(tmp_path):
    cells = [
        cell
        for path in sorted((BOOK / "chapters").glob("*.ipynb"))
        for cell in json.loads(path.read_bytes())["cells"]
        if cell["cell_type"] == "markdown"
    ]
    text, _ = chapter_text("all", {"cells": cells})
    whole = Manuscript("All", "All", "", f"# Part\n\n{text}", {})
    docx, printed = reports.write_reports(whole, tmp_path / "out", "r", ["docx", "pdf"])
    body = part(docx)
    assert len(list(body.iter(f"{M}oMathPara"))) == text.count("$$") // 2 > 30
    assert not re.findall(r"\$\w|\\\w+|\{\w+[:}]|:::|Exercises", "\n".join(paragraphs(body)))
    assert printed.read_bytes().startswith(b"%PDF")

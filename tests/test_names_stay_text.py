"""Whatever a user calls things, they come out as that text, and nothing in a stock is run."""

import csv
import io
import json
import re
import warnings
from html import unescape
from zipfile import ZipFile

import pandas as pd
import pytest
from bs4 import BeautifulSoup
from docutils import nodes
from docutils.core import publish_doctree
from hypothesis import example, given
from hypothesis import strategies as st
from markdown_it.renderer import RendererHTML
from myst_parser.config.main import MdParserConfig
from myst_parser.parsers.docutils_ import Parser
from myst_parser.parsers.mdit import create_md_parser

from sardina.inputs.errors import InputError
from sardina.inputs.stock import open_stock
from sardina.language import tr
from sardina.publish.build import build
from sardina.publish.extensions.literal_text import with_directives
from sardina.report import style
from sardina.report.blocks import Prose, as_words, escape, markdown_table, myst_image
from sardina.report.fan import shared_legend
from sardina.report.result_files import read_result, write_result
from support import HEAD, RECRUITS, make_stock

AWKWARD = r"""<b>x</b> {ref}`a` $\frac$ {0} 5% "q" it's a|b #let *c* &lt; [l](u) """
AWKWARD += r"~ -- ... // @k \(y\) ../"
PIECES = [*AWKWARD.split(), *"\n\t\r =+-@'\";,:.()^_!1a", "```", ":::", "---", "$$", "NA", "None"]
texts = st.lists(st.sampled_from(PIECES), min_size=1, max_size=6).map("".join)


@given(texts.filter(str.strip))
@example("(a)=")
@example("1. a")
@example("+++")
def test_text_means_nothing_to_myst(text):
    config = MdParserConfig(enable_extensions={"colon_fence", "dollarmath"})
    parser, line = create_md_parser(config, RendererHTML), " ".join(text.split())
    for markdown, tag in [
        (escape(text), "p"),
        (f"# {escape(text)}", "h1"),
        (f"- {escape(text)}", "li"),
        (f"[{escape(text)}](page)", "a"),
        (markdown_table(["h"], [[escape(text)]]), "td"),
        (Prose("Text", lead=text).markdown(), "strong"),
    ]:
        (found,) = BeautifulSoup(parser.render(markdown), "html.parser")(tag)
        assert (found.text, found(True)) == (line, [])


def test_a_character_that_no_format_holds_is_marked():
    assert escape("a\x00b\x1b[0m\ud800\nc") == "a�b�\\[0m� c"


def test_only_an_identifier_is_reworded():
    names = ["late_larva", "el_niño", "_north", "Adults of BCS", "a_b <i>"]
    assert list(map(as_words, names)) == ["Late larva", "El niño", *names[2:]]


def test_a_users_braces_are_not_fields():
    assert tr(AWKWARD) == AWKWARD
    assert tr("Of {name}.", name=AWKWARD) == f"Of {AWKWARD}."


@given(texts.filter(str.strip), texts)
@example("=1+1", "'=1+1")
@example("a", "a\r=1")
@example("a", "007")
def test_a_result_file_has_no_formula_and_reads_back_the_same(header, name):
    data = pd.DataFrame({"strategy": [name, name], f"{header}.": [-1.5e-9, None]})
    content = write_result(data)
    pd.testing.assert_frame_equal(read_result(content), data)
    assert read_result(content, as_text=True).iloc[1].tolist() == [name, ""]
    for separator in ",;":
        rows = csv.reader(io.StringIO(content.decode(), newline=""), delimiter=separator)
        for cell in (cell.lstrip() for row in rows for cell in row):
            assert not cell.startswith(tuple("=+-@")) or re.match(r"-[0-9.e-]+(,|$)", cell)


def test_only_text_is_guarded():
    mixed = pd.Series([-2, "-20% effort", "-0.5"], dtype=object)
    data = pd.DataFrame({"@x": [-1.5, 2.0, -float("inf")], "published": mixed})
    assert write_result(data) == b"'@x,published\n-1.5,-2\n2.0,'-20% effort\n-inf,-0.5\n"


@pytest.mark.parametrize("alt", [AWKWARD, "```` a: b"])
def test_alt_text_is_kept(alt):
    for markdown in (myst_image("f.png", alt), with_directives(f"![{escape(alt)}](f.png)")):
        (image,) = publish_doctree(markdown, parser=Parser()).findall(nodes.image)
        assert (image["alt"], image["uri"]) == (alt, "f.png")


def test_a_figure_draws_any_name():
    figure, axes = style.canvas()
    names = ["_north", r"$\frac$ 鰯"]
    for name in names:
        axes.plot([0, 1], label=style.legend_name(name))
    shared_legend(figure)
    with warnings.catch_warnings(action="error"):
        style.png(figure)
    assert [text.get_text().lstrip("\u200b") for text in figure.legends[0].texts] == names


@pytest.mark.parametrize(
    "file",
    [
        *("../a.csv", "a/../../b.csv", r"..\a.csv", "/a.csv", r"\a.csv", "C:a.csv", r"C:\a.csv"),
        *(r"\\pc\a.csv", "NUL", "con.csv", "d/Com1 .csv", "a.csv:b", ".. /a.csv", "a.", "a\0.csv"),
        "a" * 300,
    ],
)
def test_a_file_lies_in_the_stock_folder_on_every_system(tmp_path, file):
    make_stock(tmp_path, head=HEAD.replace("recruitment.csv", json.dumps(file)))
    with pytest.raises(InputError, match=r"tables.recruitment.file: .*(outside|on Windows)"):
        open_stock(tmp_path)


def test_a_python_tag_is_refused_and_not_run(tmp_path):
    made = tmp_path / "made"
    make_stock(tmp_path, f"species: !!python/object/apply:os.mkdir [{json.dumps(str(made))}]")
    with pytest.raises(InputError, match="line 8"):
        open_stock(tmp_path)
    assert not made.exists()


def awkward_stock(folder, ran):
    """Each text is its own word, then `AWKWARD`. Each file of code would create ``ran``."""
    said = {key: f"{key} {AWKWARD}" for key in ("=title", "species", "- about", "source", "unit")}
    said |= {key: f"{key} {AWKWARD}" for key in ("+printed", "@reason", "=row", "=index")}
    index = {"file": "numpy.py", "source": said["source"], "first_month": 1, "last_month": 1}
    units = {"ssb": said["unit"], "recruits": said["unit"]}
    settings = {
        "format": 1,
        "title": said["=title"],
        "species": said["species"] + " ",
        "description": said["- about"].replace(" ", "\n", 2) + "\x1b",
        "tables": {"recruitment": {"file": "años/{a} #1.csv", "source": "x", "units": units}},
        "recruitment": {"replicates": 100, "curves": ["ricker"], "index": said["=index"]}
        | {"monthly": {said["=index"]: index}},
    }
    printed = {"title": said["+printed"], "reason": said["@reason"]}
    printed |= {"tolerance": {"default": "5%"}, "rows": {said["=row"]: {"alpha": -1}}}
    code = f"open({str(ran)!r}, 'w').close()\n"
    months = "".join(f"{y}{f' {y * y % 7}.0' * 12}\n" for y in range(2001, 2011))
    files = {
        "stock.yml": json.dumps(settings),
        "published/recruitment.yml": json.dumps({"=id": printed}),
        "años/{a} #1.csv": RECRUITS,
        "numpy.py": f"{code}'''\n2001 2010\n{months}-999\n'''\n",  # this one travels with the job
        "matplotlibrc": "backend: module://conf\ntext.usetex: True\n",
        **dict.fromkeys(("sitecustomize.py", "conf.py", "pandas.py", "sardina.py"), code),
    }
    for name, text in files.items():
        (folder / name).parent.mkdir(parents=True, exist_ok=True)
        (folder / name).write_text(text, encoding="utf-8")
    return said


def test_names_reach_the_book_word_and_pdf_unchanged(tmp_path, monkeypatch):
    pytest.importorskip("pypandoc")
    typst = pytest.importorskip("typst")
    folder, out = tmp_path / "Bahía Magdalena #1 $x {year} it's", tmp_path / "salida {0} ñ"
    said = awkward_stock(folder, tmp_path / "ran")
    typeset, compile_pdf = [], typst.compile

    def compile_and_read(source, **options):
        """What Typst takes for text, once it has parsed the report."""
        probe = source.with_name("probe.typ")
        probe.write_bytes(b"#show text: it => it + [#metadata(it.text)<t>]\n" + source.read_bytes())
        typeset.extend(json.loads(typst.query(probe, "<t>", field="value", **options)))
        return compile_pdf(source, **options)

    monkeypatch.setattr(typst, "compile", compile_and_read)
    monkeypatch.chdir(folder)
    built = build(["."], out=out, formats=["html", "docx", "pdf"], jobs=1)
    assert [result.error for result in built.results] == [""]
    assert not (tmp_path / "ran").exists()

    def page(pattern):
        (path,) = (out / "html").glob(pattern)
        return BeautifulSoup(path.read_bytes(), "html.parser")

    chapter, data = page("stocks/*/*/recruitment.html"), page("stocks/*/*/data-and-sources.html")
    book = [page("index.html"), page("replication.html"), page("stocks/*/*/index.html")]
    book += [chapter, data]
    for one in book:
        assert said["=title"] in one.article.text
        assert said["=title"] in one.select_one("nav.bd-links").text
        assert not one("b", string="x")
    assert said["=title"] in chapter.title.text
    assert "<b>" not in (out / "html" / "searchindex.js").read_text(encoding="utf-8")
    assert data.article.em.text == said["species"]
    assert not chapter.select(".stderr")
    with ZipFile(built.reports[0]) as archive:
        word = unescape(re.sub("<[^>]*>", "", archive.read("word/document.xml").decode()))
    for text in (" ".join(one.article.text for one in book), word, "".join(typeset)):
        letters = re.sub(r"[\s\u200b]", "", text)
        assert [key for key, value in said.items() if value.replace(" ", "") not in letters] == []

    results = out / "results" / folder.name / "2010" / "recruitment"
    assert f"'{said['=index']}" in pd.read_csv(results / "pairs.csv")
    assert said["=index"] in set(read_result((results / "models.csv").read_bytes())["covariates"])
    notebook = json.loads((results / "recruitment.ipynb").read_bytes())
    assert notebook["metadata"]["papermill"]["parameters"]["stock"] == folder.name

"""What `jupyter-book build .` makes of a chapter's outputs, without Sardina's publisher."""

from base64 import b64encode
from html import escape
from io import BytesIO

import nbformat
from jupyter_book.config import get_final_config
from nbformat.v4 import new_code_cell, new_markdown_cell, new_notebook, new_output
from PIL import Image
from sphinx.cmd.build import build_main

from sardina.bundle import ROOT


def test_each_figure_of_a_cell_keeps_its_own_alt_text(tmp_path):
    alts = {"red": "Catch peaks in 1941/42 & falls.", "blue": "λ < 1 in *every* year."}
    outputs = []
    for colour, alt in alts.items():
        Image.new("RGB", (2, 2), colour).save(png := BytesIO(), "png")
        data = {"image/png": b64encode(png.getvalue()).decode(), "text/plain": alt}
        outputs.append(new_output("display_data", data))
    cells = [new_markdown_cell("# Title"), new_code_cell("show()", outputs=outputs)]
    metadata = {"language_info": {"name": "python"}}
    nbformat.write(new_notebook(cells=cells, metadata=metadata), tmp_path / "index.ipynb")
    (tmp_path / "conf.py").write_text(
        "extensions = ['myst_nb', 'sardina.publish.extensions.literal_text']\n"
        "nb_execution_mode = 'off'\n"
    )
    assert build_main(["-q", str(tmp_path), str(tmp_path / "_build" / "html")]) == 0
    page = (tmp_path / "_build" / "html" / "index.html").read_text(encoding="utf-8")
    assert [page.count(f'alt="{escape(alt)}"') for alt in alts.values()] == [1, 1]


def test_a_plain_build_links_the_style_sheet():
    flags = {"latex_individualpages": False}
    config, _ = get_final_config(user_yaml=ROOT / "_config.yml", cli_config=flags, sourcedir=ROOT)
    assert "sardina.css" in config["html_css_files"]

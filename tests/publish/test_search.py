"""The search box of a Spanish book that is opened from its folder."""

import shutil
from pathlib import Path

import pytest
import yaml
from playwright.sync_api import sync_playwright

from sardina.publish import html


def test_a_spanish_word_is_found_without_a_script_error(tmp_path):
    chromium = shutil.which("chromium") or shutil.which("google-chrome")
    if chromium is None:
        pytest.skip("Chromium is not on the PATH")
    config = yaml.safe_load((Path(__file__).parents[2] / "_config.yml").read_bytes())
    config["sphinx"]["config"] |= {"language": "es"}
    sources = {
        "_config.yml": yaml.safe_dump(config),
        "book/references.bib": "",
        "book/_static/sardina.css": "",
        "_toc.yml": "format: jb-book\nroot: index\nchapters:\n- file: peces\n",
        "index.md": "# Inicio\n\nUn libro.\n",
        "peces.md": "# Peces\n\nLa evaluación del reclutamiento.\n",
    }
    html.render({name: text.encode() for name, text in sources.items()}, tmp_path / "html")
    with sync_playwright() as playwright:
        browser = playwright.chromium.launch(executable_path=chromium)
        page, faults = browser.new_page(offline=True), []
        page.on("pageerror", lambda error: faults.append(error.message))
        page.on("requestfailed", lambda request: faults.append(request.url))
        for word in ("reclutamientos", "evaluación"):
            page.goto((tmp_path / "html/index.html").as_uri())
            page.keyboard.press("Control+k")
            page.keyboard.type(word)
            page.keyboard.press("Enter")
            page.get_by_text("Búsqueda finalizada").wait_for()
            assert page.locator("#search-results li a").all_inner_texts() == ["Peces"]
            page.wait_for_load_state("networkidle")
        browser.close()
    assert faults == []

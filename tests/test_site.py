"""The bundled book, opened from disk in headless Chromium."""

import os
import re
import shutil
from pathlib import Path
from urllib.parse import unquote, urlparse
from urllib.request import url2pathname

import pandas as pd
import pytest
from bs4 import BeautifulSoup
from playwright.sync_api import sync_playwright

from sardina import build

PHONE = {"width": 375, "height": 740}
COMMON = "the|and|with|from|of|is|are|not|for|by|years?|catch|fish|biomass|table|figure|MSY|SSB|NPV"
# How many printed values each run rebuilds within their tolerance.
AGREEING = {
    "california-current/undated/bioeconomics": 36,
    "california-current/undated/decisions": 81,
    "california-current/undated/risk": 29,
    "ensenada/2001/recruitment": 46,
    "gulf-of-california/1996/catchability": 70,
    "gulf-of-california/1996/cohorts": 69,
    "gulf-of-california/1996/matrix": 21,
    "gulf-of-california/1996/mortality": 129,
    "magdalena-bay/1993/bioeconomics": 3,
    "magdalena-bay/1993/decisions": 34,
    "magdalena-bay/1993/recruitment": 35,
    "monterey/1966/mlcp": 0,
    "north-pacific/2006/recruitment": 27,
}
SURVEY = """() => ({
    links: [...document.querySelectorAll('a[href]')].map(a => a.href),
    ids: [...document.querySelectorAll('[id]')].map(e => e.id),
    images: [...document.querySelectorAll('article img')].map(
        i => ({alt: i.alt, loaded: i.naturalWidth > 0})),
    maths: [...document.querySelectorAll('article .math')].map(
        m => !!m.querySelector('mjx-container') && !m.querySelector('mjx-merror')),
    overflow: document.documentElement.scrollWidth - innerWidth,
    font: parseFloat(getComputedStyle(document.querySelector('article p')).fontSize),
    text: document.querySelector('article').innerText,
})"""


@pytest.fixture(scope="module")
def built(tmp_path_factory):
    return build(out=tmp_path_factory.mktemp("book"))


@pytest.fixture(scope="module")
def pages(built):
    """What each page holds once loaded, and the requests and errors that it caused."""
    names = ("chromium", "chromium-browser", "google-chrome", "chrome")
    chromium = next(filter(None, map(shutil.which, names)), None)
    if chromium is None:
        (pytest.fail if os.environ.get("CI") else pytest.skip)("Chromium is not on the PATH")
    root, found = built.index.parent, {}
    paths = [p for p in root.rglob("*.html") if "_static" not in p.parts]
    with sync_playwright() as playwright:
        browser = playwright.chromium.launch(executable_path=chromium)
        page, requests, faults = browser.new_page(viewport=PHONE, offline=True), [], []
        page.on("request", lambda request: requests.append(request.url))
        page.on("requestfailed", lambda request: faults.append(request.url))
        for path in (p for p in paths if p.stem not in ("genindex", "search")):
            page.goto(path.as_uri())
            page.evaluate("() => window.MathJax?.startup?.promise")
            found[path] = page.evaluate(SURVEY) | {"requests": [*requests], "faults": [*faults]}
            requests.clear()
            faults.clear()
        browser.close()
    return found


def test_every_bundled_run_succeeds_and_has_a_page(built, pages):
    assert [(str(result.task), result.error) for result in built.failed] == []
    for result in built.results:
        assert built.index.parent / f"stocks/{result.task}.html" in pages


def test_nothing_is_asked_of_another_host(pages):
    for path, page in pages.items():
        assert {urlparse(url).scheme for url in page["requests"]} <= {"file", "data"}, path
        assert page["faults"] == [], path


def test_no_link_is_broken(pages):
    for path, page in pages.items():
        for link in (url for url in map(urlparse, page["links"]) if url.scheme == "file"):
            target = Path(url2pathname(link.path))
            assert target.is_file(), (path, link)
            if link.fragment and target in pages:
                assert unquote(link.fragment) in pages[target]["ids"], (path, link)


def test_images_load_and_describe_themselves(pages):
    images = [(path, image) for path, page in pages.items() for image in page["images"]]
    assert images
    for path, image in images:
        assert image["loaded"], path
        assert len(image["alt"].split()) >= 8, (path, image)


def test_maths_is_rendered(pages):
    assert any(page["maths"] for page in pages.values())
    assert [path for path, page in pages.items() if not all(page["maths"])] == []


def test_pages_fit_a_phone(pages):
    assert [path for path, p in pages.items() if p["overflow"] > 0 or p["font"] < 14] == []


def test_every_table_and_notebook_can_be_downloaded(built, pages):
    for result in built.results:
        links = pages[built.index.parent / f"stocks/{result.task}.html"]["links"]
        offered = {link.rpartition("/")[2] for link in links if "_downloads" in link}
        assert {name for name in result.outputs() if not name.endswith(".png")} <= offered


def test_every_page_of_a_stock_says_what_its_data_are(built, pages):
    leads = {"historical": "Historical data.", "simulated": "Simulated data."}
    for result in built.results:
        path = built.index.parent / f"stocks/{result.task}.html"
        for page in (path, path.with_name("index.html"), path.with_name("data-and-sources.html")):
            assert leads[result.task.stock.file.status] in pages[page]["text"]


def test_a_manager_reads_a_stock_in_two_minutes(built, pages):
    assessed = [r for r in built.results if r.task.chapter.name in ("ace", "asap", "cmsy")]
    assert assessed
    for result in assessed:
        page = pages[(built.index.parent / f"stocks/{result.task}").with_name("index.html")]
        opening = page["text"].partition("In full:")[0]
        assert all(lead in opening for lead in ("Status.", "Advice.", "Checks."))
        assert len(opening.split()) <= 400  # at 200 words a minute
        assert len(page["images"]) <= 1


def test_every_printed_table_is_compared_and_every_gap_has_a_reason(built, pages):
    text = pages[built.index.with_name("replication.html")]["text"]
    assert "No reason for the gap" not in text
    for result in built.results:
        if printed := result.task.stock.published.get(result.task.chapter.name):
            assert set(pd.read_csv(result.folder / "replication.csv")["table"]) == set(printed)


def test_an_unchanged_rebuild_runs_and_renders_nothing(built):
    written = built.index.stat().st_mtime_ns
    again = build(out=built.index.parents[1])
    assert {result.status for result in again.results} == {"unchanged"}
    assert built.index.stat().st_mtime_ns == written


def test_as_many_printed_values_agree_as_ever(built):
    counts = {}
    for result in built.results:
        if "replication.csv" in result.outputs():
            verdicts = result.table("replication")["verdict"]
            counts[str(result.task)] = int((verdicts == "agrees").sum())
    assert counts == AGREEING


@pytest.fixture(scope="module")
def spanish(tmp_path_factory):
    return build(out=tmp_path_factory.mktemp("libro"), lang="es")


def test_both_languages_give_the_same_result_files(built, spanish):
    assert [(str(result.task), result.error) for result in spanish.failed] == []
    for one, other in zip(built.results, spanish.results, strict=True):
        assert one.outputs().keys() == other.outputs().keys()
        for name in (n for n in one.outputs() if not n.endswith((".png", ".ipynb"))):
            assert (one.folder / name).read_bytes() == (other.folder / name).read_bytes(), name


def test_no_english_is_left_in_the_spanish_book(built, spanish):
    def english(book):
        found = {}
        for path in book.index.parent.rglob("*.html"):
            # These quote English: titles of works, terms, and the values of keys.
            if "_static" in path.parts or path.stem in ("references", "glossary", "reference"):
                continue
            page = BeautifulSoup(path.read_bytes(), "html.parser")
            for kept in page.select("code, pre, script, style, .math"):
                kept.decompose()
            text = " ".join([page.get_text(" "), *(i.get("alt", "") for i in page.select("img"))])
            if words := re.findall(rf".{{0,30}}\b(?:{COMMON})\b.{{0,30}}", text, re.IGNORECASE):
                found[path.relative_to(book.index.parent).as_posix()] = words
        return found

    assert len(english(built)) > 50
    assert english(spanish) == {}

"""The sources of the book: the fixed pages, a section per stock and year, and their contents."""

import json
import re
import unicodedata
from collections.abc import Mapping, Sequence
from typing import Any

from sardina.bundle import BOOK, ROOT
from sardina.inputs.document import Document
from sardina.language import language, tr
from sardina.publish.folders import digest, read_files
from sardina.publish.overview import stocks_overview
from sardina.publish.pages import chapter_page, failure_page
from sardina.publish.passages import translated
from sardina.publish.plan import Plan, Task, year_folder
from sardina.publish.replication_page import replication_tables
from sardina.publish.runs import Result
from sardina.publish.section import (
    ACCOUNT,
    CHANGES,
    Page,
    Section,
    by_stock,
    has_changes,
)
from sardina.publish.stock_pages import account_page, changes_page, stock_page
from sardina.report.stock_table import MOST_LISTED

# What a fixed page says between these marks holds for a plain Jupyter Book build only.
_GENERATED = re.compile(rb"<!-- generated -->.*<!-- /generated -->", re.DOTALL)


def site_files(plans: Sequence[Plan], results: Mapping[Task, Result]) -> dict[str, bytes]:
    """Every source file of the book, by its path."""
    sections = [
        Section(
            f"stocks/{_slug(a.stock.name)}/{year_folder(a.stock)}", a, [results[t] for t in a.tasks]
        )
        for a in plans
    ]
    files = {
        name: _in_language(content) if name.endswith(".md") else content
        for name, content in read_files(BOOK).items()
        if not name.startswith("chapters/") and ".ipynb_checkpoints" not in name
    }
    front, images = stocks_overview(sections)
    files |= images
    for page, text in (("index", front), ("replication", replication_tables(sections))):
        before, after = _GENERATED.split(files[f"{page}.md"])
        files[f"{page}.md"] = before + text.encode() + after
    for years in by_stock(sections):
        for section in years:
            own = _section_files(section, years)
            files |= {f"{section.path}/{name}": content for name, content in own.items()}
    # JSON is YAML, and needs no care over quoting.
    contents = _contents(sections)
    files["_toc.yml"] = json.dumps(contents, ensure_ascii=False).encode()
    files["_config.yml"] = json.dumps(_config(contents), ensure_ascii=False).encode()
    return files


def _in_language(page: bytes) -> bytes:
    """Git may have given the file Windows line ends."""
    return translated(page.decode().replace("\r\n", "\n")).encode()


def _section_files(section: Section, years: Sequence[Section]) -> dict[str, bytes]:
    pages: dict[str, Page] = {
        "index": stock_page(section, years),
        ACCOUNT: (account_page(section), {}),
    }
    if section is years[-1] and has_changes(years):
        pages[CHANGES] = changes_page(years)
    files: dict[str, bytes] = {}
    for name, (text, images) in pages.items():
        files |= {f"{name}.md": text.encode(), **images}
    for result in section.results:
        files |= failure_page(result) if result.status == "failed" else chapter_page(result)
    return files


def _slug(name: str) -> str:
    """A stock's name as part of an address; a hash keeps altered names apart."""
    plain = unicodedata.normalize("NFKD", name).encode("ascii", "ignore").decode()
    slug = re.sub(r"[^a-z0-9]+", "-", plain.lower()).strip("-")
    return slug if slug == name else f"{slug or 'stock'}-{digest(name.encode())[:6]}"


def _from_book(file: str) -> Any:
    """A top-level YAML file, with its paths made relative to the book's folder."""
    return json.loads(json.dumps(Document.read(ROOT / file).data).replace('"book/', '"'))


def _contents(sections: Sequence[Section]) -> dict[str, Any]:
    toc = _from_book("_toc.yml")
    stocks = []
    for years in by_stock(sections):
        for section in years:
            titles = {ACCOUNT: tr("Data and sources")}
            if section is years[-1] and has_changes(years):
                titles[CHANGES] = tr("Changes between assessments")
            titles |= {r.chapter: tr(r.task.chapter.title) for r in section.results}
            pages = [{"file": f"{section.path}/{n}", "title": title} for n, title in titles.items()]
            stocks.append({"file": f"{section.path}/index", "sections": pages})
    fixed = [p for p in toc["parts"] if not p["chapters"][0]["file"].startswith("chapters/")]
    fixed = [{**part, "caption": tr(part["caption"])} for part in fixed]
    return {**toc, "parts": [{"caption": tr("Stocks"), "chapters": stocks}, *fixed]}


def _config(contents: Mapping[str, Any]) -> dict[str, Any]:
    config = _from_book("_config.yml")
    config["execute"] = {"execute_notebooks": "off"}
    config["author"] = tr(config["author"])
    config["only_build_toc_files"] = False
    config["exclude_patterns"] = ["_build", "stocks/*/*/files"]
    config["sphinx"]["extra_extensions"].append("sardina.publish.extensions.large_books")
    sidebar = {
        "parts": contents["parts"],
        "all_stocks": tr("All stocks"),
        "most_listed": MOST_LISTED,
    }
    config["sphinx"]["config"] |= {
        "language": language(),
        "nb_code_prompt_show": tr("Show the code"),
        "nb_code_prompt_hide": tr("Hide the code"),
        "sardina_contents": sidebar,
        "html_copy_source": False,  # each page offers its notebook among its downloads
    }
    return config

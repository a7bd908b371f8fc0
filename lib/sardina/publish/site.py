"""The sources of the book: the fixed pages, a section per stock and year, and their contents."""

import json
import re
import unicodedata
from collections.abc import Mapping, Sequence
from typing import Any

from sardina.bundle import BOOK, ROOT
from sardina.inputs.document import Document
from sardina.language import tr
from sardina.publish.folders import digest, read_files
from sardina.publish.overview import Section, replication_tables, stock_page, stocks_table
from sardina.publish.pages import chapter_page, failure_page
from sardina.publish.plan import Plan, Task, year_folder
from sardina.publish.runs import Result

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
        name: content
        for name, content in read_files(BOOK).items()
        if not name.startswith("chapters/") and ".ipynb_checkpoints" not in name
    }
    for page, text in (("index", stocks_table), ("replication", replication_tables)):
        before, after = _GENERATED.split(files[f"{page}.md"])
        files[f"{page}.md"] = before + text(sections).encode() + after
    for section in sections:
        files[f"{section.path}/index.md"] = stock_page(section).encode()
        for result in section.results:
            pages = failure_page(result) if result.status == "failed" else chapter_page(result)
            files |= {f"{section.path}/{name}": content for name, content in pages.items()}
    # JSON is YAML, and needs no care over quoting.
    files["_toc.yml"] = json.dumps(_contents(sections), ensure_ascii=False).encode()
    files["_config.yml"] = json.dumps(_config(), ensure_ascii=False).encode()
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
    for section in sections:
        chapters = [result.task.chapter for result in section.results]
        pages = [{"file": f"{section.path}/{c.name}", "title": tr(c.title)} for c in chapters]
        stocks.append({"file": f"{section.path}/index"} | ({"sections": pages} if pages else {}))
    fixed = [p for p in toc["parts"] if not p["chapters"][0]["file"].startswith("chapters/")]
    return {**toc, "parts": [{"caption": tr("Stocks"), "chapters": stocks}, *fixed]}


def _config() -> dict[str, Any]:
    config = _from_book("_config.yml")
    config["execute"] = {"execute_notebooks": "off"}
    config["only_build_toc_files"] = False
    config["exclude_patterns"] = ["_build", "stocks/*/*/files"]
    return config

"""A run's page: its executed notebook, titled and with downloads, or the notice of its failure."""

import json
from collections.abc import Iterator
from typing import Any

from sardina.language import tr
from sardina.publish.folders import RECORD
from sardina.publish.notebooks import tags, with_folded_solutions
from sardina.publish.runs import Result
from sardina.report.blocks import Prose, escape, myst_image
from sardina.report.stock import heading, notice

Notebook = dict[str, Any]
_HIDDEN = {"parameters", "injected-parameters"}


def executed(result: Result) -> Notebook:
    return json.loads((result.folder / f"{result.chapter}.ipynb").read_bytes())


def outputs(notebook: Notebook, kind: str) -> Iterator[tuple[str, dict[str, str]]]:
    """The Markdown of each block of one kind that the notebook showed, and what it says of it."""
    for cell in notebook["cells"]:
        for output in cell.get("outputs", ()):
            if (about := _about(output)).get("kind") == kind:
                yield "".join(output["data"]["text/markdown"]), about


def page_title(result: Result) -> str:
    return f"# {escape(tr(result.task.chapter.title))}: {escape(heading(result.stock))}"


def chapter_page(result: Result) -> dict[str, bytes]:
    """The page and the files that it offers, by their path below the assessment's folder."""
    name, notebook = result.chapter, executed(result)
    stored = [*result.outputs(), RECORD]
    offered = [file for file in stored if not file.endswith(".png")]

    def download(file: str) -> str:
        return f"{{download}}`{file} <files/{name}/{file}>`"

    cells = with_folded_solutions(name, [c for c in notebook["cells"] if not _HIDDEN & tags(c)])
    _, _, opening = "".join(cells[0]["source"]).partition("\n")
    cells[0]["source"] = f"{page_title(result)}\n{opening}"
    for output in (output for cell in cells for output in cell.get("outputs", ())):
        if (about := _about(output)).get("kind") == "table":
            table = "".join(output["data"]["text/markdown"])
            link = download(f"{about['name']}.csv")
            output["data"]["text/markdown"] = f"{table}\n\n{link}"
        elif about.get("kind") == "figure":  # MyST-NB gives an embedded image no alt text
            image = myst_image(f"files/{name}/{about['name']}.png", about["alt"])
            output["data"] = {"text/markdown": image}
    downloads = f"## {tr('Downloads')}\n\n" + " · ".join(map(download, offered))
    cells.append({"cell_type": "markdown", "id": "downloads", "metadata": {}, "source": downloads})
    files = {f"files/{name}/{file}": (result.folder / file).read_bytes() for file in stored}
    return {f"{name}.ipynb": json.dumps({**notebook, "cells": cells}).encode(), **files}


def failure_notice(result: Result) -> Prose:
    return Prose(result.error[:1000], kind="caution", lead=tr("This run failed."))


def failure_page(result: Result) -> dict[str, bytes]:
    where = tr("Details are in results/{run}/failure.txt.", run=result.task)
    parts = [notice(result.stock), failure_notice(result), Prose(where)]
    text = "\n\n".join([page_title(result), *(part.markdown() for part in parts)])
    return {f"{result.chapter}.md": text.encode()}


def _about(output: dict[str, Any]) -> dict[str, str]:
    return output.get("metadata", {}).get("sardina", {})

"""The report as a PDF, set by Typst with fonts that pip installs."""

import json
import re
from pathlib import Path

import matplotlib

from sardina.publish.documents.pandoc import Node, ReportError, node, pandoc, rewrite, text_of

_TEMPLATE = Path(__file__).with_name("report.typ")


def pdf(tree: Node, folder: Path) -> bytes:
    """``folder`` holds the images, and Typst can read nothing outside it."""
    import typst

    options = ["--from=json", "--to=typst-smart", "--wrap=none", f"--template={_TEMPLATE}"]
    source = folder / "report.typ"
    source.write_bytes(
        pandoc(*options, given=json.dumps(rewrite(rewrite(tree, _image), _literal)), folder=folder)
    )
    fonts = Path(matplotlib.get_data_path(), "fonts", "ttf")
    try:
        return typst.compile(source, root=folder, font_paths=[fonts], ignore_system_fonts=True)
    except typst.TypstError as error:
        raise ReportError(str(error)) from error


def _image(item: Node) -> Node:
    """An image with its alt text, which pandoc leaves out of a figure."""
    if item["t"] != "Image":
        return item
    (_, _, pairs), alt, (path, _) = item["c"]
    size = dict(pairs).get("width", "auto")
    return node(
        "RawInline",
        "typst",
        f"#image({_string(path)}, width: {size}, alt: {_string(text_of(alt))});",
    )


def _literal(item: Node) -> Node:
    """Quote a word that Typst could read as a heading, a list or a shorthand; pandoc does not."""
    if item["t"] == "Str" and re.search(r"^(=+|[+/]|[0-9]+\.)$|^-|-[-?]|\.{3}|[\"']", item["c"]):
        return node("RawInline", "typst", f"#{_string(item['c'])};")
    return item


def _string(text: str) -> str:
    return '"' + text.replace("\\", "\\\\").replace('"', '\\"') + '"'

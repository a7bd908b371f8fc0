"""A manuscript as pandoc's tree, numbered and with its citations resolved, for any format.

The Markdown is read as CommonMark, like the book's, so that escaped text stays text. Raw markup,
images and links that the report does not own become their words.
"""

import json
from collections import Counter
from collections.abc import Collection
from pathlib import Path

from sardina.bundle import BOOK
from sardina.language import language, tr
from sardina.publish.documents.outline import Manuscript
from sardina.publish.documents.pandoc import Node, attributes, node, pandoc, rewrite, text_of, words
from sardina.publish.documents.tables import fit

BIBLIOGRAPHY = BOOK / "references.bib"
_STYLE = Path(__file__).with_name("references.csl")
_READER = "--from=commonmark+pipe_tables+tex_math_dollars+fenced_divs"
_REGIONAL = {"en": "en-GB", "es": "es-MX"}  # for spelling, hyphens and citations
_SPACE = {"t": "Space"}


def document(manuscript: Manuscript) -> Node:
    """The whole report. The title, notice and footer are in its metadata."""

    def read(markdown: str) -> Node:
        tree = json.loads(pandoc(_READER, "--to=json", given=markdown))
        return rewrite(tree, lambda item: _own(item, manuscript.images))

    tree = read(manuscript.body)
    blocks = tree["blocks"]
    if '"t": "Cite"' in json.dumps(blocks):
        blocks.append(node("Header", 1, attributes(), words(tr("References"))))
        blocks.append(node("Div", attributes("refs"), []))
    tree["blocks"] = _captioned(_numbered_headings(blocks))
    texts = {
        "title": manuscript.title,
        "subtitle": tr("Stock assessment report"),
        "footer": manuscript.footer,
        "contents": tr("Contents"),
        "lang": _REGIONAL[language()],
    }
    tree["meta"] = {key: node("MetaInlines", words(text)) for key, text in texts.items()}
    tree["meta"]["notice"] = node("MetaBlocks", read(manuscript.notice)["blocks"])
    options = ["--citeproc", f"--bibliography={BIBLIOGRAPHY}", f"--csl={_STYLE}"]
    cited = json.loads(pandoc("--from=json", "--to=json", *options, given=json.dumps(tree)))
    return {**rewrite(cited, _settled), "meta": tree["meta"]}  # no path of this machine


def _own(item: Node, images: Collection[str]) -> Node:
    match item:
        case {"t": "RawInline", "c": [_, text]}:
            return node("Str", text)
        case {"t": "RawBlock", "c": [_, text]}:
            return node("Para", words(text))
        case {"t": "Link", "c": [_, form, [target, _]]} if target.startswith("cite:"):
            mode = "AuthorInText" if text_of(form) == "t" else "NormalCitation"
            return node("Cite", [_citation(key, mode) for key in target[5:].split(",")], [])
        case {"t": "Link", "c": [_, text, [target, _]]} if not target.startswith("https://"):
            return node("Span", attributes(), text)
        case {"t": "Image", "c": [_, alt, [target, _]]} if target not in images:
            return node("Span", attributes(), alt)
    return item


def _citation(key: str, mode: str) -> Node:
    empty = {"citationPrefix": [], "citationSuffix": [], "citationNoteNum": 0, "citationHash": 0}
    return {"citationId": key, "citationMode": {"t": mode}, **empty}


def _settled(item: Node) -> Node:
    """A resolved citation is text, which no writer should look up again."""
    return node("Span", attributes(), item["c"][1]) if item["t"] == "Cite" else item


def _numbered_headings(blocks: list[Node]) -> list[Node]:
    """Number parts and chapters, and give them the identifiers that the contents link to."""
    part = chapter = 0
    for block in blocks:
        if block["t"] == "Header" and (level := block["c"][0]) <= 2:
            part, chapter = (part + 1, 0) if level == 1 else (part, chapter + 1)
            label = f"{part}.{chapter}" if chapter else str(part)
            title = [node("Str", label), _SPACE, *block["c"][2]]
            block["c"] = [level, attributes(f"section-{part}-{chapter}"), title]
    return blocks


def _captioned(blocks: list[Node]) -> list[Node]:
    """Number every table and figure. One without a caption takes its section's heading."""
    done: list[Node] = []
    count: Counter[str] = Counter()
    heading: list[Node] = []
    given: list[Node] = []
    waiting = blocks[::-1]
    while waiting:
        match block := waiting.pop():
            case {"t": "Div", "c": [[_, ["caption"], _], text]}:
                given = words(text_of(text))
            case {"t": "Table"}:
                count["table"] += 1
                for i, piece in enumerate(fit(block)):
                    first = _caption(tr("Table {n}.", n=count["table"]), given or heading)
                    later = _caption(tr("Table {n}, continued.", n=count["table"]), [])
                    piece["c"][1] = later if i else first
                    done.append(piece)
                given = []
            case {"t": "Para", "c": [{"t": "Image", "c": [_, alt, [path, size]]}]}:
                count["figure"] += 1
                text = heading
                if waiting and waiting[-1]["t"] == "Div":
                    text = words(text_of(waiting.pop()))
                width = "4.2in" if size == "small" else "5.8in"
                image = node("Image", attributes(width=width), alt, [path, ""])
                caption = _caption(tr("Figure {n}.", n=count["figure"]), text)
                done.append(node("Figure", attributes(), caption, [node("Plain", [image])]))
            case {"t": "Header", "c": [level, _, title]}:
                heading = title[2:] if level <= 2 else title
                done.append(block)
            case _:
                done.append(block)
    return done


def _caption(lead: str, text: list[Node]) -> list[object]:
    rest = [_SPACE, *text] if text else []
    return [None, [node("Plain", [node("Strong", words(lead)), *rest])]]

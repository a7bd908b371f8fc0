"""The report as a Word file, with its own styles, a contents list and page numbers."""

import json
import re
from html import escape
from io import BytesIO
from itertools import count
from pathlib import Path
from zipfile import ZipFile

from sardina.publish.documents.pandoc import Node, attributes, node, pandoc, rewrite, text_of

_STYLES = Path(__file__).with_name("styles.xml")
_SCHEMAS = "http://schemas.openxmlformats.org"
_RELATIONS = f"{_SCHEMAS}/officeDocument/2006/relationships"
_FOOTER_TYPE = "application/vnd.openxmlformats-officedocument.wordprocessingml.footer+xml"
_GAP = "\\text{" + "\u00a0" * 6 + "}"
_PAGE = (
    f'<w:sectPr><w:footerReference xmlns:r="{_RELATIONS}" w:type="default" r:id="rId900"/>'
    '<w:pgSz w:w="12240" w:h="15840"/><w:pgMar w:top="1440" w:right="1440" w:bottom="1440"'
    ' w:left="1440" w:header="720" w:footer="720" w:gutter="0"/></w:sectPr>'
)


def docx(tree: Node, folder: Path) -> bytes:
    """``folder`` holds the images."""
    meta, equations = dict(tree["meta"]), count(1)

    def styled(item: Node) -> Node:
        match item:
            case {"t": "Math", "c": [kind, tex]}:
                if kind["t"] == "DisplayMath":
                    tex = rf"{tex} \qquad \text{{({next(equations)})}}"
                return node("Math", kind, _portable(tex))
            case {"t": "Table", "c": [attr, caption, columns, *rows]}:
                return node("Table", attr, caption, columns, *rewrite(rows, _table_text))
        return item

    (folder / "reference.docx").write_bytes(_reference(text_of(meta.pop("footer"))))
    opening = [*meta.pop("notice")["c"], *_contents(meta.pop("contents")["c"], tree["blocks"])]
    whole = {**tree, "meta": meta, "blocks": [*opening, *rewrite(tree["blocks"], styled)]}
    options = ["--from=json", "--output=report.docx", "--reference-doc=reference.docx"]
    pandoc(*options, given=json.dumps(whole), folder=folder)
    return (folder / "report.docx").read_bytes()


def _portable(tex: str) -> str:
    """The same mathematics for LibreOffice, which misreads (a)^b, alignment marks and gaps."""
    tex = re.sub(r"(?<!\\left)\(([^()]*)(?<!\\right)\)(?=[\^_])", r"\\left(\1\\right)", tex)
    if r"\begin{aligned}" in tex and tex.count(r"\begin") == 1:
        tex = re.sub(r"(?<!\\)&", "", tex.replace("{aligned}", "{gathered}"))
    return re.sub(r"\\q?quad\b", lambda _: _GAP, tex)


def _paragraph(style: str, inlines: list[Node]) -> Node:
    return node("Div", attributes(custom_style=style), [node("Para", inlines)])


def _table_text(item: Node) -> Node:
    return _paragraph("Table Text", item["c"]) if item["t"] == "Plain" else item


def _field(code: str, *, stale: bool = False) -> tuple[str, str]:
    """What goes before and after the last known value of a field."""
    char = '<w:r><w:fldChar w:fldCharType="{}" w:dirty="{}"/></w:r>'.format
    instruction = f'<w:r><w:instrText xml:space="preserve"> {code} </w:instrText></w:r>'
    return char("begin", int(stale)) + instruction + char("separate", 0), char("end", 0)


def _contents(title: list[Node], blocks: list[Node]) -> list[Node]:
    """A contents field that already lists the headings. Only Word can know their pages."""
    headings = [b["c"] for b in blocks if b["t"] == "Header" and b["c"][0] <= 2]
    lines = [[node("Link", attributes(), text, [f"#{attr[0]}", ""])] for _, attr, text in headings]
    start, end = _field(r'TOC \o "1-2" \h \z', stale=True)
    lines[0].insert(0, node("RawInline", "openxml", start))
    lines[-1].append(node("RawInline", "openxml", end))
    entries = [_paragraph(f"toc {h[0]}", line) for h, line in zip(headings, lines, strict=True)]
    return [_paragraph("TOC Heading", title), *entries]


def _reference(footer: str) -> bytes:
    """Pandoc's own reference file, with our styles, page and footer."""
    with ZipFile(BytesIO(pandoc("--print-default-data-file=reference.docx"))) as default:
        files = {name: default.read(name) for name in default.namelist()}

    def put(name: str, pattern: str, text: str) -> None:
        xml = re.sub(pattern, lambda _: text, files[name].decode(), count=1, flags=re.DOTALL)
        files[name] = xml.encode()

    put("word/document.xml", r"<w:sectPr\s*/>|<w:sectPr\b.*</w:sectPr>", _PAGE)
    relation = f'<Relationship Id="rId900" Type="{_RELATIONS}/footer" Target="footer1.xml"/>'
    put("word/_rels/document.xml.rels", "(?=</Relationships>)", relation)
    kind = f'<Override PartName="/word/footer1.xml" ContentType="{_FOOTER_TYPE}"/>'
    put("[Content_Types].xml", "(?=</Types>)", kind)
    start, end = _field("PAGE")
    printable = "".join(filter(str.isprintable, footer))
    files["word/footer1.xml"] = (
        f'<w:ftr xmlns:w="{_SCHEMAS}/wordprocessingml/2006/main"><w:p>'
        f'<w:pPr><w:pStyle w:val="Footer"/></w:pPr>'
        f"<w:r><w:t>{escape(printable)}</w:t><w:tab/></w:r>"
        f"{start}<w:r><w:t>1</w:t></w:r>{end}</w:p></w:ftr>"
    ).encode()
    files["word/styles.xml"] = _STYLES.read_bytes()
    packed = BytesIO()
    with ZipFile(packed, "w") as archive:
        for name, content in files.items():
            archive.writestr(name, content)
    return packed.getvalue()

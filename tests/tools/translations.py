"""Bring the catalogues in lib/sardina/locale up to date with the English text.

python tests/tools/translations.py

A new passage gets an empty entry. A changed one keeps its old translation, marked fuzzy. Neither is
shown to a reader, and the tests fail, until it has been translated in any editor of .po files.
"""

import ast
import json
import re
from collections import Counter
from string import Formatter

from babel.messages.catalog import Catalog
from babel.messages.pofile import read_po, write_po

from sardina.bundle import BOOK, DATA, PACKAGE, ROOT
from sardina.inputs.document import Document
from sardina.inputs.schema import Strict
from sardina.inputs.stock_file import stock_schema
from sardina.language import LANGUAGES, LOCALE
from sardina.publish.passages import passages

# The keys of a bundled stock's files whose text, or the text below which, reaches a page.
WORDED = {"title", "description", "source", "reason", "note", "unit", "units", "labels"}
# Code, maths, citations and the targets of links are the same in every language.
VERBATIM = re.compile(r"(?:\{[\w:]+\})?`[^`]*`|\$[^$]+\$|\]\([^)]*\)")


def marked(code):
    for node in ast.walk(ast.parse(code)):
        if isinstance(node, ast.Call) and getattr(node.func, "id", "") in ("tr", "mark"):
            if isinstance(node.args[0], ast.JoinedStr):
                raise ValueError(f"An f-string cannot be translated: {ast.unparse(node)}")
            if isinstance(node.args[0], ast.Constant):
                yield node.lineno, node.args[0].value


def descriptions(model):
    for child in model.__subclasses__():
        if child.__module__.startswith("sardina."):
            yield from (f.description for f in child.model_fields.values() if f.description)
            yield from descriptions(child)


def library():
    for path in sorted(PACKAGE.rglob("*.py")):
        yield from ((path, text) for _, text in sorted(marked(path.read_text(encoding="utf-8"))))
    stock_schema()  # imports every topic
    path = PACKAGE / "inputs" / "schema.py"
    yield from ((path, text) for text in sorted(set(descriptions(Strict))))


def book():
    for path in sorted(BOOK.glob("chapters/*.ipynb")):
        for cell in json.loads(path.read_bytes())["cells"]:
            source = "".join(cell["source"])
            if cell["cell_type"] == "markdown":
                yield from ((path, text) for text in passages(source))
            else:
                yield from ((path, text) for _, text in marked(source))
    for path in sorted(BOOK.rglob("*.md")):
        yield from ((path, text) for text in passages(path.read_text(encoding="utf-8")))
    path = ROOT / "_toc.yml"
    yield from ((path, part["caption"]) for part in Document.read(path).data["parts"])
    path = ROOT / "_config.yml"
    yield path, Document.read(path).data["author"]


def worded(node, wanted=False):
    if isinstance(node, dict):
        for key, child in node.items():
            yield from worded(child, wanted or key in WORDED)
    elif isinstance(node, list):
        for child in node:
            yield from worded(child, wanted)
    elif wanted and isinstance(node, str) and re.search("[A-Za-z]{2}", node):
        yield node


def stocks():
    for path in sorted(DATA.rglob("*.yml")):
        yield from ((path, text) for text in worded(Document.read(path).data))


def templates():
    """The English messages of each catalogue. One that is in several stands in the first."""
    found, seen = {}, {}
    for source in (library, stocks, book):
        template = found[source.__name__] = Catalog()
        for path, text in source():
            if seen.setdefault(text, template) is template:
                template.add(text, locations=[(path.relative_to(ROOT).as_posix(), None)])
    return found


def read(code, name):
    path = LOCALE / code / f"{name}.po"
    if not path.exists():
        return Catalog(locale=code)
    with path.open("rb") as file:
        return read_po(file)


def write(code, name, catalog):
    for message in catalog:
        message.flags &= {"fuzzy"}  # Babel takes "95% of" for a printf format
    header = (
        'msgid ""\nmsgstr ""\n"Language: {}\\n"\n"Content-Type: text/plain; charset=utf-8\\n"\n\n'
    )
    (LOCALE / code).mkdir(parents=True, exist_ok=True)
    with (LOCALE / code / f"{name}.po").open("wb") as file:
        file.write(header.format(code).encode())
        write_po(file, catalog, width=100, omit_header=True, ignore_obsolete=True)


def fixed_parts(text):
    """What a translation must keep: placeholders, code, maths, links and numbers."""
    verbatim = [re.sub(r"\\text\{[^}]*\}", "", part) for part in VERBATIM.findall(text)]
    prose = VERBATIM.sub(" ", text)
    try:
        fields = {part[1:] for part in Formatter().parse(prose) if part[1] is not None}
    except ValueError:
        fields = {"a lone brace"}
    return fields, Counter(verbatim), set(re.findall(r"\d+(?:[.,]\d+)*", prose))


if __name__ == "__main__":
    for name, template in templates().items():
        for code in LANGUAGES[1:]:
            catalog = read(code, name)
            catalog.update(template, update_creation_date=False)
            write(code, name, catalog)
            due = sum(1 for m in catalog if m.id and (m.fuzzy or not m.string))
            print(f"{code}/{name}.po: {len(catalog)} messages, {due} to translate")

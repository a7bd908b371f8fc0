"""A Sphinx extension for citations in the reader's language. pybtex's own styles speak English."""

from dataclasses import dataclass, field
from functools import partial
from typing import Any

from pybtex.database import Entry
from pybtex.plugin import register_plugin as register_list_style
from pybtex.style import template as t
from pybtex.style.formatting.plain import Style
from sphinx.application import Sphinx
from sphinxcontrib.bibtex.plugin import register_plugin
from sphinxcontrib.bibtex.style.referencing import BracketStyle, PersonStyle
from sphinxcontrib.bibtex.style.referencing.author_year import AuthorYearReferenceStyle

from sardina.language import LANGUAGES, set_language, tr


def setup(app: Sphinx) -> dict[str, Any]:
    set_language(app.config.language if app.config.language in LANGUAGES else "en")
    register_plugin("sphinxcontrib.bibtex.style.referencing", "sardina", _InText)
    register_list_style("pybtex.style.formatting", "sardina", _InList)
    return {"parallel_read_safe": True, "parallel_write_safe": True}


def _and() -> str:
    return tr("{others} and {last}", others="", last="")


@dataclass
class _InText(AuthorYearReferenceStyle):
    bracket_textual: BracketStyle = field(default_factory=lambda: BracketStyle("(", ")"))
    bracket_parenthetical: BracketStyle = field(
        default_factory=lambda: BracketStyle("(", ")", "; ")
    )
    person: PersonStyle = field(default_factory=lambda: PersonStyle(sep2=_and(), last_sep=_and()))


class _InList(Style):
    """One form for every kind of work."""

    def __init__(self) -> None:
        super().__init__(name_style="lastfirst", abbreviate_names=True)
        self.sort = partial(sorted, key=lambda e: str(e.persons["author"][0]).lstrip("{").lower())

    def __getattribute__(self, name: str) -> Any:
        is_template = name.startswith("get_") and name.endswith("_template")
        return super().__getattribute__("_template" if is_template else name)

    def _template(self, entry: Entry) -> Any:
        kinds = {"phdthesis": tr("Doctoral thesis"), "mastersthesis": tr("Master's thesis")}
        within = t.first_of[t.optional_field("journal"), t.optional_field("booktitle")]
        place = map(t.optional_field, ("school", "institution", "publisher", "address"))
        return t.join(sep=" ")[
            t.sentence[t.names("author", sep=", ", sep2=_and(), last_sep=_and())],
            t.sentence[t.field("year")],
            t.sentence[t.field("title")],
            t.sentence(sep=", ")[
                t.optional[t.tag("em")[within]],
                t.join(sep=": ")[t.optional_field("volume"), t.optional_field("pages")],
                kinds.get(entry.type, ""),
                t.optional[t.words[t.field("type"), t.optional_field("number")]],
                *place,
            ],
            self.format_web_refs(entry),
        ]

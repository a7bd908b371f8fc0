"""What the YAML parser and pydantic refuse, in our own words, so that it can be translated."""

import re
from pathlib import Path

from pydantic_core import ErrorDetails

from sardina.inputs.errors import Problem, did_you_mean
from sardina.inputs.schema import Fault
from sardina.language import tr


def syntax_problem(path: Path, error: Exception) -> Problem:
    at = getattr(error, "problem_mark", None)
    place = tr("line {line}", line=at.line + 1) if at else ""
    reason = str(getattr(error, "problem", None) or error)
    if repeated := re.match(r'found duplicate key "(.*?)"', reason):
        fault = tr("The key '{key}' is given twice.", key=repeated[1])
        return Problem(path, place, fault, tr("Keep one of the two."))
    if "escape" in reason or "hexdecimal" in str(error):
        fault = tr("Between double quotes, a backslash has a special meaning.")
        return Problem(path, place, fault, tr("Use single quotes, or write / in its place."))
    context, opened = getattr(error, "context", None) or "", getattr(error, "context_mark", None)
    if opened and re.search("quoted scalar|flow (sequence|mapping)", context):
        fault = tr(
            "This is not valid YAML: a quotation mark or bracket opened in line {line} is not "
            "closed where it should be.",
            line=opened.line + 1,
        )
        mend = tr("Close it, and put a comma between the items in brackets.")
        return Problem(path, place, fault, mend)
    mend = tr("Indent with spaces, not tabs, and put quotes round text that holds a colon.")
    if at is None:  # the parser's words are then the only clue to the place
        return Problem(path, "", tr("This is not valid YAML ({reason}).", reason=reason), mend)
    fault = tr("This is not valid YAML, from character {column} on.", column=at.column + 1)
    return Problem(path, place, fault, mend)


def as_fault(error: ErrorDetails) -> Fault:
    """One of pydantic's errors in our own words."""
    cause = error.get("ctx", {}).get("error")
    return cause if isinstance(cause, Fault) else Fault(*_wording(error))


def _wording(error: ErrorDetails) -> tuple[str, str]:
    kind, given, context = error["type"], error["input"], error.get("ctx", {})
    if kind == "missing":
        return tr("This key is missing."), tr("Add it.")
    if given is None:
        return tr("This is empty."), tr("Give it a value, or remove it.")
    shown = str(given)[:60]
    fault = tr("'{value}' does not fit here.", value=shown)
    if kind == "literal_error":
        options = re.findall(r"'(.*?)'", context["expected"]) or [context["expected"]]
        return fault, did_you_mean(shown, options)
    if context.get("class_name") in ("Value", "Values"):
        form = f"{{value: {shown}, unit: ..., source: ...}}"
        return tr("A value needs its unit and source."), tr("Write it as {form}.", form=form)
    limit = next(iter(context.values()), None)
    mends = {
        "greater_than": tr("Give a number above {limit}.", limit=limit),
        "greater_than_equal": tr("Give a number of at least {limit}.", limit=limit),
        "less_than": tr("Give a number below {limit}.", limit=limit),
        "less_than_equal": tr("Give a number of at most {limit}.", limit=limit),
        "too_short": tr("Give at least {n} entries.", n=context.get("min_length")),
        "too_long": tr("Give at most {n} entries.", n=context.get("max_length")),
        "int": tr("Write a whole number."),
        "float": tr("Write a number, with a point for decimals and no thousands separator."),
        "finite": tr("Write a number."),
        "bool": tr("Write true or false."),
        "string": tr("Write some text, in quotes."),
        **dict.fromkeys(("tuple", "list"), tr("Write a list, such as [a, b].")),
        **dict.fromkeys(("dict", "model"), tr("Write 'key: value' lines, indented below it.")),
    }
    if kind == "too_short" and context["min_length"] == 1:
        return fault, tr("Give at least one entry.")
    otherwise = tr("The manual's reference of stock.yml says what this key takes.")
    return fault, mends.get(kind) or mends.get(kind.split("_")[0]) or otherwise

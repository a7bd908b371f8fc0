"""A user's file as text, whichever way Windows or a spreadsheet encoded it."""

import codecs
import re
from pathlib import Path

from sardina.inputs.errors import InputError, Problem, system_fault
from sardina.inputs.limits import MAX_MEGABYTES
from sardina.language import tr

# UTF-32 comes first because its little-endian mark begins with UTF-16's.
_MARKS = (
    (codecs.BOM_UTF32_LE, "utf-32"),
    (codecs.BOM_UTF32_BE, "utf-32"),
    (codecs.BOM_UTF16_LE, "utf-16"),
    (codecs.BOM_UTF16_BE, "utf-16"),
    (codecs.BOM_UTF8, "utf-8"),
)
_NOT_TEXT = re.compile("[\x00-\x08\x0e-\x1f\ud800-\udfff]")


def read_text(path: Path, encoding: str | None = None) -> tuple[str, str]:
    """The file's text, with every line ending as a newline, and the name of its encoding."""
    return decode(read_bytes(path), path, encoding)


def read_bytes(path: Path) -> bytes:
    """The file's bytes, or an `InputError` that says why they cannot be had."""
    try:
        if not path.exists():
            fault, mend = tr("The file does not exist."), tr("Check its name and its folder.")
        elif path.is_dir():
            fault, mend = tr("This is a folder, not a file."), tr("Name a file inside it.")
        elif not path.is_file():
            fault, mend = tr("This is not an ordinary file."), tr("Name a saved file.")
        elif path.stat().st_size > MAX_MEGABYTES * 2**20:
            fault = tr("The file is larger than {limit} MB.", limit=MAX_MEGABYTES)
            mend = tr("Check that it is the right file, and keep only the data needed.")
        else:
            return path.read_bytes()
    except OSError as error:
        fault = f"{tr('The file cannot be read.')} {system_fault(error)}"
        mend = tr("Close it in any other program, and check that you may open it.")
    raise InputError(Problem(path, "", fault, mend))


def decode(data: bytes, path: Path, encoding: str | None = None) -> tuple[str, str]:
    """Decode the bytes of ``path``. A byte-order mark is certain, so it outranks ``encoding``."""
    marked = next((name for mark, name in _MARKS if data.startswith(mark)), None)
    name = marked or encoding or _guess(data)
    if not (marked or encoding) and name == "windows-1252":
        _refuse_mixture(data, path)
    try:
        text = data.decode(name)
    except UnicodeError:
        fault = tr("The file is not text in the encoding {encoding}.", encoding=name)
        mend = tr(
            "Save it as UTF-8 or, for a table, name its encoding under that table in stock.yml, "
            "as in encoding: cp850. With sardina new, add --encoding cp850."
        )
        raise InputError(Problem(path, "", fault, mend)) from None
    except (LookupError, ValueError):
        fault = tr("The encoding '{encoding}' is not known.", encoding=name)
        mend = tr("Use a name such as utf-8, utf-16, windows-1252, cp850 or mac-roman.")
        raise InputError(Problem(path, "", fault, mend)) from None
    # DOS programs end a file with Ctrl-Z.
    text = text.lstrip("\ufeff").rstrip("\x1a")
    if _NOT_TEXT.search(text):
        fault = tr("The file holds binary data, not text.")
        mend = tr("Check that it is the right file, and save it as UTF-8 text.")
        raise InputError(Problem(path, "", fault, mend))
    return text.replace("\r\n", "\n").replace("\r", "\n"), name


def _refuse_mixture(data: bytes, path: Path) -> None:
    """Windows-1252 would garble every accent of a UTF-8 file that has one foreign byte."""
    text = data.decode("utf-8", "replace")
    if re.search("[À-ÿ]", text):
        line = text.count("\n", 0, text.index("\ufffd")) + 1
        fault = tr("The file is UTF-8, but this line has a character in another encoding.")
        mend = tr("Type that character again, and save the file as UTF-8.")
        raise InputError(Problem(path, tr("line {line}", line=line), fault, mend))


def _guess(data: bytes) -> str:
    # In UTF-16 every other byte of Latin text is zero.
    even, odd = data[::2].count(0), data[1::2].count(0)
    if max(even, odd) > len(data) / 4:
        return "utf-16-le" if odd > even else "utf-16-be"
    try:
        data.decode("utf-8")
    except UnicodeDecodeError:
        return "windows-1252"
    return "utf-8"

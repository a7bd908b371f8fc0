"""Where the notebooks and stocks that ship with Sardina are, in a checkout or an install."""

from pathlib import Path

PACKAGE = Path(__file__).resolve().parent
ROOT = PACKAGE / "bundled" if (PACKAGE / "bundled").is_dir() else PACKAGE.parents[1]
BOOK = ROOT / "book"
DATA = ROOT / "data"


def bundled_stocks() -> list[str]:
    """The names of the bundled stocks."""
    return sorted(path.parent.name for path in DATA.glob("*/stock.yml"))


def notebook_path(chapter: str) -> Path:
    """The notebook of a chapter."""
    return BOOK / "chapters" / f"{chapter}.ipynb"

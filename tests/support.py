"""Small stocks and command runs for tests."""

import shutil
from textwrap import dedent

from typer.testing import CliRunner

from sardina.bundle import DATA
from sardina.cli import app

# Made up for tests.
RECRUITS = """\
year,ssb,recruits
2001,120,410
2002,340,520
2003,80,905
2004,510,330
2005,260,1010
2006,150,720
2007,700,610
2008,430,1150
2009,60,880
2010,300,290
"""

HEAD = """\
format: 1
title: Test stock
tables:
  recruitment:
    file: recruitment.csv
    source: Made up for tests
    units: {ssb: t, recruits: millions}
"""


def make_stock(folder, more="", table=RECRUITS, head=HEAD):
    folder.mkdir(parents=True, exist_ok=True)
    (folder / "stock.yml").write_text(head + dedent(more), encoding="utf-8")
    (folder / "recruitment.csv").write_text(table, encoding="utf-8")
    return folder


def copy_stock(name, parent):
    """A copy of a bundled stock that a test may edit."""
    return shutil.copytree(DATA / name, parent / name)


def edit(path, old, new):
    text = path.read_text(encoding="utf-8")
    assert old in text, f"{old!r} is not in {path.name}"
    path.write_text(text.replace(old, new), encoding="utf-8")


def sardina(*arguments):
    """Run the command. An exception that would reach the user as a traceback fails the test."""
    return CliRunner().invoke(app, [str(a) for a in arguments], catch_exceptions=False)

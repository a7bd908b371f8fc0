"""Sardina installed outside the checkout, and its notebooks under the standard tools."""

import os
import shutil
import subprocess
import sys

import nbformat
import pytest

from sardina.bundle import ROOT, notebook_path


def run(*command, **options):
    done = subprocess.run(list(map(str, command)), capture_output=True, text=True, **options)
    assert done.returncode == 0, done.stdout[-2000:] + done.stderr[-2000:]
    return done.stdout


def pip(*arguments):
    return run(sys.executable, "-m", "pip", *arguments, "--quiet", "--no-deps")


@pytest.fixture
def clone(tmp_path):
    """The working tree as a fresh repository."""
    folder = tmp_path / "clone"
    ignored = shutil.ignore_patterns(".*", "_build", "__pycache__", "tests")
    shutil.copytree(ROOT, folder, ignore=ignored)
    author = ["-c", "user.name=Test", "-c", "user.email=test@example.org"]
    for command in (["init"], ["add", "."], [*author, "commit", "--no-gpg-sign", "-m", "Test"]):
        run("git", *command, cwd=folder)
    return folder


@pytest.mark.parametrize("route", ["wheel", "git"])
def test_an_installed_copy_builds_a_bundled_stock(clone, tmp_path, route):
    site = tmp_path / "site"
    if route == "wheel":
        pip("wheel", clone, "--wheel-dir", tmp_path)
    source = next(tmp_path.glob("*.whl")) if route == "wheel" else f"git+{clone.as_uri()}"
    pip("install", source, "--target", site)
    options = {"cwd": tmp_path, "env": {**os.environ, "PYTHONPATH": str(site)}}
    data = run(sys.executable, "-c", "from sardina.bundle import DATA; print(DATA)", **options)
    assert data.strip() == str(site.resolve() / "sardina/bundled/data")
    html = [] if route == "wheel" else ["--no-html"]
    run(sys.executable, "-m", "sardina", "build", "ensenada", *html, **options)
    assert (tmp_path / "_build/results/ensenada/2001/recruitment/models.csv").exists()
    assert (tmp_path / "_build/html/index.html").exists() == (route == "wheel")


def test_plain_papermill(tmp_path):
    parameters = ["-p", "stock", "ensenada", "-p", "year", "2000"]
    notebook = notebook_path("recruitment")
    run(sys.executable, "-m", "papermill", notebook, "out.ipynb", *parameters, cwd=tmp_path)
    text = nbformat.writes(nbformat.read(tmp_path / "out.ipynb", as_version=4))
    assert "Ensenada end in 2000" in text
    assert [path.name for path in tmp_path.iterdir()] == ["out.ipynb"]


def test_plain_jupyter_book(clone):
    # nbval runs every chapter as this build would, so one is enough here.
    toc = clone / "_toc.yml"
    lines = toc.read_text(encoding="utf-8").splitlines()
    kept = [x for x in lines if "book/chapters/" not in x or x.endswith("/recruitment")]
    toc.write_text("\n".join(kept), encoding="utf-8")
    program = "from jupyter_book.cli.main import main; main()"
    run(sys.executable, "-c", program, "build", ".", "--warningiserror", cwd=clone)
    page = (clone / "_build/html/book/chapters/recruitment.html").read_text(encoding="utf-8")
    assert "Short answer." in page
    assert "_images/" in page

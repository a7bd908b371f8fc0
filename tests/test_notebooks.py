"""What every chapter's notebook must be for the publisher and nbval to do their work."""

from symtable import symtable

import nbformat
import pytest

from sardina.bundle import BOOK, ROOT, notebook_path
from sardina.publish.plan import all_chapters


def test_notebooks_declarations_and_contents_name_the_same_chapters():
    assert {path.stem for path in BOOK.glob("chapters/*.ipynb")} == set(all_chapters())
    toc = (ROOT / "_toc.yml").read_text(encoding="utf-8")
    assert [name for name in all_chapters() if f"book/chapters/{name}\n" not in toc] == []


@pytest.mark.parametrize("chapter", all_chapters())
def test_a_notebook_has_a_title_parameters_and_stored_text(chapter):
    cells = nbformat.read(notebook_path(chapter), as_version=4).cells
    assert cells[0].source.startswith("# ")
    (parameters,) = (c.source for c in cells if "parameters" in c.metadata.get("tags", ()))
    names = {}
    exec(parameters, {}, names)
    assert set(names) >= {"stock", "year", "out", "lang"}
    stored = [output for cell in cells for output in cell.get("outputs", ())]
    assert {output.output_type for output in stored} <= {"display_data", "execute_result"}
    assert not any("image/png" in output.data for output in stored)
    assert any("Short answer." in output.data.get("text/markdown", "") for output in stored)


@pytest.mark.parametrize("chapter", all_chapters())
def test_a_notebook_ends_with_two_or_three_exercises_each_with_a_folded_solution(chapter):
    cells = nbformat.read(notebook_path(chapter), as_version=4).cells
    first = next(i for i, cell in enumerate(cells) if cell.source.startswith("## Exercises"))
    form = [(cell.cell_type, cell.metadata.get("tags")) for cell in cells[first:]]
    question, why = ("markdown", ["exercise"]), ("markdown", ["solution"])
    one = [question, ("code", ["solution", "hide-cell"]), why]
    assert form in ([question, *one * 2], [question, *one * 3])
    for code, explanation in zip(cells[first + 2 :: 3], cells[first + 3 :: 3], strict=True):
        assert code.outputs
        assert code.metadata.jupyter.source_hidden
        assert explanation.source.startswith("<details>\n<summary>")


@pytest.mark.parametrize("chapter", all_chapters())
def test_solutions_share_no_variable_with_the_chapter(chapter):
    """Else a solution could fail for another stock, or put its own data in a cell run again."""
    cells = nbformat.read(notebook_path(chapter), as_version=4).cells
    code = {False: "", True: ""}
    for cell in cells:
        if cell.cell_type == "code":
            code["solution" in cell.metadata.get("tags", ())] += f"{cell.source}\n"
    own, solved = (symtable(code[key], chapter, "exec").get_symbols() for key in (False, True))
    assert {s.get_name() for s in own if s.is_assigned()} & {s.get_name() for s in solved} == set()

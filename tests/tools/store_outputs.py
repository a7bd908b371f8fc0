"""Run chapters for their default stock and store their text outputs, for nbval to compare.

python tests/tools/store_outputs.py [CHAPTER...]
"""

import sys

import nbformat
from nbclient import NotebookClient

from sardina.bundle import BOOK, notebook_path

KERNEL = {"display_name": "Python 3", "language": "python", "name": "python3"}


def store(path):
    notebook = nbformat.read(path, as_version=4)
    NotebookClient(notebook, kernel_name="python3", record_timing=False).execute()
    notebook.metadata = {"kernelspec": KERNEL, "language_info": {"name": "python"}}
    for number, cell in enumerate(notebook.cells):
        cell.id = f"cell-{number}"
        cell.metadata = {"tags": cell.metadata["tags"]} if cell.metadata.get("tags") else {}
        if cell.cell_type == "code" and "solution" in cell.metadata.get("tags", ()):
            cell.metadata["jupyter"] = {"source_hidden": True, "outputs_hidden": True}
        for output in cell.get("outputs", ()):
            output.get("data", {}).pop("image/png", None)
            if "metadata" in output:
                output.metadata = {}
    nbformat.write(notebook, path)


if __name__ == "__main__":
    for path in [*map(notebook_path, sys.argv[1:])] or sorted(BOOK.glob("chapters/*.ipynb")):
        store(path)
        print(path.name)

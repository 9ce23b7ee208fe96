"""The tour and the lectures: their saved outputs are current, and their solutions are right."""

from __future__ import annotations

import re
import subprocess
from pathlib import Path
from typing import Any

import nbformat
import pytest
from nbclient import NotebookClient
from nbconvert import SlidesExporter
from nbformat import NotebookNode

FOLDER = Path(__file__).resolve().parent.parent / "notebooks"
LECTURES = sorted(FOLDER.glob("lectures/*.ipynb"))
ALL = [FOLDER / "tour.ipynb", *LECTURES]
SLIDE_COLUMNS = 70  # A slide cuts off longer lines of code.


def each(paths: list[Path]) -> pytest.MarkDecorator:
    return pytest.mark.parametrize("path", paths, ids=[path.stem for path in paths])


def read(path: Path) -> NotebookNode:
    return nbformat.read(path, as_version=4)


def run(lectern: Path, notebook: NotebookNode, folder: Path) -> NotebookNode:
    path = folder / "copy.ipynb"
    nbformat.write(notebook, path)
    subprocess.run([lectern, "run", path, "-o", path], check=True)
    return read(path)


def outputs(notebook: NotebookNode) -> list[Any]:
    return [(cell.source, cell.outputs) for cell in notebook.cells if cell.cell_type == "code"]


@each(ALL)
def test_saved_outputs_are_current(lectern: Path, path: Path, tmp_path: Path) -> None:
    saved = read(path)
    assert outputs(run(lectern, saved, tmp_path)) == outputs(saved), "`make notebooks` brings them up to date"


@each(ALL)
def test_jupyter_gives_the_same_outputs(kernelspec: str, path: Path) -> None:
    executed = NotebookClient(read(path), kernel_name=kernelspec, coalesce_streams=True).execute()
    assert outputs(executed) == outputs(read(path))
    assert executed.metadata == read(path).metadata, "JupyterLab would open it as changed"


@each(LECTURES)
def test_running_all_cells_twice_gives_the_same_results(lectern: Path, path: Path, tmp_path: Path) -> None:
    def words(output: NotebookNode) -> list[str]:
        """A diagnosis names the cell in which an evaluator failed, and that has a new number each time."""
        text = output.text if output.output_type == "stream" else output.data["text/plain"]
        return re.sub(r"\(cell\s+\d+,", "(cell,", text).split()

    def results(cells: list[NotebookNode]) -> list[Any]:
        """Errors count cells, and pictures and tables show what is defined, so only their presence is compared."""
        return [
            out.output_type if out.output_type == "error" or len(out.get("data", {})) > 1 else words(out)
            for cell in cells
            for out in cell.get("outputs", [])
        ]

    notebook = read(path)
    first = list(notebook.cells)
    notebook.cells += [NotebookNode(cell, id=f"again-{cell.id}") for cell in first]
    assert results(run(lectern, notebook, tmp_path).cells[len(first) :]) == results(first)


@each(LECTURES)
def test_solutions_give_the_values_they_claim(lectern: Path, path: Path, tmp_path: Path) -> None:
    notebook = read(path)
    blocks = [
        block
        for cell in notebook.cells
        for block in re.findall(r"```scheme\n(.*?)```", cell.source.partition("<details>")[2], re.DOTALL)
    ]
    assert len(blocks) >= 3
    notebook.cells += [nbformat.v4.new_code_cell(block) for block in blocks]
    for cell in run(lectern, notebook, tmp_path).cells[-len(blocks) :]:
        assert cell.outputs[-1].data["text/plain"] == cell.source.rpartition("; => ")[2].strip()


@each(ALL)
def test_is_ready_to_present(path: Path) -> None:
    notebook = read(path)
    nbformat.validate(notebook)
    for cell in notebook.cells:
        failed = any(out.output_type == "error" for out in cell.get("outputs", []))
        assert failed == ("raises-exception" in cell.metadata.get("tags", [])), cell.source
        if cell.cell_type == "code":
            assert max(map(len, cell.source.splitlines())) <= SLIDE_COLUMNS, cell.source
        else:
            for target in re.findall(r"\]\(([^)]+)\)", cell.source):
                assert (path.parent / target).exists()
    exporter = SlidesExporter(embed_images=True)
    slides, _ = exporter.from_notebook_node(notebook, {"metadata": {"path": str(path.parent)}})
    assert slides.count("<section") > 20
    assert "figures/" not in slides

"""``--update`` takes work done in the first release into today's lectures."""

import json
from pathlib import Path

import nbformat
import pytest
from nbformat.v4 import new_code_cell, new_markdown_cell, new_notebook

from dsp_course import command
from dsp_course.copying import installed_course
from dsp_course.updates.cells import digest, exercises
from dsp_course.updates.editions import FIRST

FIXTURES = Path(__file__).parent / "fixtures"
ONE, ONE_B = "01_complex_exponentials.ipynb", "01b_convolution.ipynb"


@pytest.fixture
def lecture():
    """The released lecture 1, without its outputs."""
    return nbformat.read(FIXTURES / "01_whole.json", 4)


def update(folder):
    assert command.main([str(folder), "--update"]) == 0


def cells(path):
    return nbformat.from_dict(json.loads(path.read_bytes())).cells


def sources(path):
    return ["".join(cell.source) for cell in cells(path)]


def test_a_lecture_that_was_only_run_becomes_todays(lecture, tmp_path):
    lecture.metadata.language_info.version = "3.11.7"
    for cell in lecture.cells:
        if cell.cell_type == "code":
            cell.outputs = [nbformat.v4.new_output("stream", text="ran")]
    lecture.cells.append(new_code_cell())  # what Shift+Enter leaves at the end
    nbformat.write(lecture, tmp_path / ONE)
    update(tmp_path)
    assert (tmp_path / ONE).read_bytes() == (installed_course() / ONE).read_bytes()


def test_an_answer_moves_to_its_new_lecture_with_the_cells_round_it(lecture, tmp_path):
    at = [exercises(cell) for cell in lecture.cells].index(["eigenvalue_exercise"])
    answer = lecture.cells[at].source.replace("...", "helper()")
    lecture.cells[at : at + 1] = [
        new_code_cell("def helper(): return 1"),
        lecture.cells[at] | {"source": answer},
        new_markdown_cell("Ask about this."),
    ]
    nbformat.write(nbformat.from_dict(lecture), tmp_path / ONE)
    update(tmp_path)
    moved = sources(tmp_path / ONE_B)
    assert moved[moved.index(answer) - 1] == "def helper(): return 1"
    assert "Ask about this." in moved[moved.index(answer) + 1 :][:2]
    assert sources(tmp_path / ONE) == sources(installed_course() / ONE)
    nbformat.validate(json.loads((tmp_path / ONE_B).read_bytes()))


def test_every_released_answer_takes_the_place_of_its_blank(tmp_path):
    record = json.loads(FIRST.read_bytes())
    stubs = (FIXTURES / "answer_stubs.txt").read_text(encoding="utf-8").split("# %% ")
    notebooks, answers = {}, set()
    for number, _, source in (stub.partition("\n") for stub in stubs[1:]):
        (name,) = (name for name in record if name.startswith(number))
        cell = new_code_cell(source)
        (cell.id,) = (k for k, known in record[name].items() if known == digest(cell))
        cell.source = f"# My answer in {number}\n{source}"
        answers.add(cell.source)
        notebooks.setdefault(name, new_notebook()).cells.append(cell)
    for name, notebook in notebooks.items():
        # The rest of each lecture is there by id alone, which tells its edition.
        rest = set(record[name]) - {cell.id for cell in notebook.cells}
        notebook.cells += [new_markdown_cell(id=key) for key in sorted(rest)]
        nbformat.write(notebook, tmp_path / name)
    assert len(notebooks) == 18
    update(tmp_path)
    placed = set()
    for path in installed_course().glob("*.ipynb"):
        blanks = {cell.id for cell in cells(path) if exercises(cell)}
        mine = cells(tmp_path / path.name)
        placed |= {"".join(cell.source) for cell in mine if cell.id in blanks}
    assert answers <= placed

"""A student who comes back for the exercises runs one cell, and nothing above it."""

import importlib

import nbformat
import pytest

import dsp_helpers as dsp
from tools.exercise_cells import exercise_cells
from tools.notebooks import LECTURES, chosen, execute

pytestmark = pytest.mark.filterwarnings("ignore:FigureCanvasAgg is non-interactive")
each_lecture = pytest.mark.parametrize("path", LECTURES, ids=lambda path: path.stem)


def run(cells):
    namespace = {}
    for cell in cells:
        exec(cell, namespace)
    return namespace


def exercises(namespace):
    return {n: v for n, v in namespace.items() if isinstance(v, dsp.Exercise)}


@each_lecture
def test_the_checks_cell_is_all_that_the_stubs_need(path, checked):
    cells = exercise_cells(path)
    module = f"dsp_course.exercises.lecture_{path.name.partition('_')[0]}"
    assert cells[0].splitlines()[-1] == f"from {module} import *"
    run(cells)
    defined = exercises(vars(importlib.import_module(module)))
    assert set(checked) == set(defined.values()), "Each needs a cell that checks it."
    assert {verdict.status for _, verdict in checked.values()} == {"not attempted"}


@each_lecture
def test_no_reused_name_breaks_a_check(path, checked):
    run(exercise_cells(path.parent / "solutions" / path.name))
    answers = {exercise: answer for exercise, (answer, _) in checked.items()}
    namespace = run(exercise_cells(path)[:1])
    found = exercises(namespace)
    namespace.update(dict.fromkeys(namespace.keys() - found.keys(), "junk"))
    assert found
    for exercise in found.values():
        assert exercise in answers, f"The solutions do not answer {exercise!r}."
        verdict = exercise.check(answers[exercise])
        assert verdict, verdict


def test_the_exercises_run_on_a_fresh_kernel(tmp_path):
    (path,) = chosen(LECTURES, ["08"])
    cells = [nbformat.v4.new_code_cell(source) for source in exercise_cells(path)]
    execute(nbformat.v4.new_notebook(cells=cells), tmp_path)
    shown = [cell.outputs[-1] for cell in cells if ".check(" in cell.source]
    assert shown
    assert all("not attempted" in output.data["text/plain"] for output in shown)

"""The problem sets, run in this process. tests/homework runs them through nbgrader.

A worked answer follows the lectures' formulas, and its hidden test reaches the value
by another route, mostly NumPy or SciPy. Full marks thus check one against the other.
"""

import os
import subprocess
import sys

import matplotlib.pyplot as plt
import numpy as np
import pytest

import dsp_helpers as dsp
from dsp_course import command
from dsp_course.homework import Paper, folder
from dsp_course.homework.paper import MARKED_STUDENT
from tools.classroom import SETS, read, typed_answers
from tools.notebooks import ROOT

pytestmark = pytest.mark.usefixtures("style")
STUDENTS = ["s1024", "0042", "Zoë-7", "k.x@example.invalid"]


def points(cell):
    return cell.metadata.get("nbgrader", {}).get("points", 0)


def run(notebook, student, answers=None, *, figures=False):
    """Whether each automatic part passes, with these answers or the worked ones."""
    namespace, passed = {"STUDENT_ID": student}, {}
    for cell in notebook.cells:
        if cell.cell_type != "code" or cell.id == "student":
            continue
        if not points(cell):
            exec((answers or {}).get(cell.id, cell.source), namespace)
        elif not cell.metadata.nbgrader.solution:
            try:
                exec(cell.source, namespace)
                passed[cell.id] = True
            except AssertionError:
                passed[cell.id] = False
        elif figures:
            exec(cell.source, namespace)
    return passed


def failed(passed):
    assert passed
    return [part for part, right in passed.items() if not right]


def test_there_is_a_set_for_each_part_and_an_exam():
    totals = {name: sum(map(points, read(name).cells)) for name in SETS}
    assert totals == {"exam": 60} | {f"ps{part}": 50 for part in range(1, 6)}
    for name, total in totals.items():
        assert f"{total} points" in read(name).cells[0].source


@pytest.mark.parametrize("name", SETS)
def test_the_worked_answers_earn_full_marks_and_draw_their_figure(name, monkeypatch):
    monkeypatch.setattr(dsp, "show", lambda alt: None)
    assert not failed(run(read(name), "s1", figures=True))
    assert len(plt.get_fignums()) == (name != "exam")


@pytest.mark.parametrize("name", SETS)
def test_rounded_answers_pass_for_their_owner_and_fail_for_a_copier(name):
    notebook, caught = read(name), set()
    for student, copier in zip(STUDENTS, STUDENTS[1:] + STUDENTS[:1], strict=True):
        answers = typed_answers(notebook, student)
        assert not failed(run(notebook, student, answers))
        caught.update(failed(run(notebook, copier, answers)))
    numeric = [key for key, text in answers.items() if not text.startswith("def ")]
    assert caught == {key.replace("answer", "part") for key in numeric}


@pytest.mark.parametrize("name", SETS)
def test_another_students_id_fails_every_part(name, monkeypatch):
    monkeypatch.setenv(MARKED_STUDENT, "s2")
    assert set(run(read(name), "s1").values()) == {False}


@pytest.mark.parametrize(
    ("name", "part", "right", "wrong"),
    [
        ("ps1", "4b", "+= x[i]", "= x[i]"),
        ("ps1", "4b", "n0 + i", "i"),
        ("ps2", "2c", "/ (2 * W)", "* W / 2"),
        ("ps2", "3b", "-np.arange(len(Z)) % len(Z)", ":"),
        ("ps2", "4b", "y[: len(tail)] += tail", "pass"),
        ("ps3", "3b", "w * x", "x"),
        ("ps4", "3a", "r**2", "r"),
        ("ps5", "2c", "np.sinc(fs * t - n)", "np.maximum(0, 1 - abs(fs * t - n))"),
    ],
)
def test_hidden_cases_catch_what_the_visible_one_lets_by(name, part, right, wrong):
    notebook = read(name)
    cells = {cell.id: cell for cell in notebook.cells}
    answer, check = cells[f"answer-{part}"], cells[f"part-{part}"]
    answer.source = answer.source.replace(right, wrong)
    assert failed(run(notebook, "s1")) == [check.id]
    check.source = check.source.split("### BEGIN HIDDEN")[0]
    assert not failed(run(notebook, "s1"))


def test_numbers_follow_the_id_and_never_change_between_editions(monkeypatch):
    def drawn(student):
        return Paper("ps1", student).draw(1, N=range(10**6)).N

    assert drawn("s1") == drawn(" S1 ") == 740479 != drawn("s2")
    monkeypatch.setenv(MARKED_STUDENT, "s1")
    assert drawn("s2") == drawn("") == 740479


def test_numbers_cannot_be_changed_by_accident():
    numbers = Paper("ps1", "s1").draw(1, x=(range(9), 3))
    with pytest.raises(ValueError, match="read-only"):
        numbers.x[0] = 1
    with pytest.raises(AttributeError):
        numbers.x = [1, 2, 3]


def test_an_unknown_student_is_refused(monkeypatch):
    with pytest.raises(AssertionError, match="Type your id"):
        Paper("ps1", " ")
    monkeypatch.setenv("NBGRADER_EXECUTION", "autograde")
    with pytest.raises(RuntimeError, match="must call"):
        Paper("ps1", "s1")


@pytest.mark.parametrize(
    ("answer", "expected", "message"),
    [
        (5001, 5000, "Expected 5000, but got 5001"),
        (1.002, 1.0, "Expected 1, but got 1.002"),
        (0, 1e-7, "Expected 1e-07"),
        (1, [1, 1], "Expected 2 numbers, but got one number"),
        (None, 1.0, "got None"),
        (np.nan, 1.0, "finite"),
        ([1, [2, 3]], [1, 2], "Expected 2 numbers"),
    ],
)
def test_a_wrong_answer_is_told_why(answer, expected, message):
    with pytest.raises(AssertionError, match=message):
        Paper("ps1", "s1").check(answer, expected)


def test_without_the_extra_the_command_says_what_to_install(
    tmp_path, monkeypatch, capsys
):
    monkeypatch.setattr(folder, "find_spec", lambda name: None)
    assert command.main(["--homework", str(tmp_path / "new")]) == 1
    assert 'pip install ".[homework]"' in capsys.readouterr().err
    assert not list(tmp_path.iterdir())


def test_students_get_no_homework_and_need_no_nbgrader(tmp_path):
    script = (
        "import sys; sys.modules['nbgrader'] = None; import dsp_course.homework; "
        "from dsp_course.command import main; sys.exit(main(['.', '--no-launch']))"
    )
    environment = os.environ | {"PYTHONPATH": str(ROOT)}
    subprocess.run(
        [sys.executable, "-c", script], cwd=tmp_path, env=environment, check=True
    )
    copied = {path.stem for path in tmp_path.rglob("*")}
    assert "00_start_here" in copied
    assert not copied & {*SETS, "nbgrader_config"}

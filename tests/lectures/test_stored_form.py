"""What every stored notebook must look like. nbval and the audit run them."""

import json
import re

import nbformat
import pytest

import dsp_helpers as dsp
from tools.notebooks import EXERCISES_TAG, LECTURES, REFERENCE, SOLUTIONS, TIMING_TAG

each_lecture = pytest.mark.parametrize("path", LECTURES, ids=lambda path: path.stem)
each_notebook = pytest.mark.parametrize(
    "path",
    [*LECTURES, *SOLUTIONS, REFERENCE],
    ids=lambda path: f"{path.parent.name}/{path.stem}",
)
CHOICE = r'<details class="dsp-choice"><summary>.+?</summary>\n\n(.+?)\n\n</details>'


def cells(path, kind=None):
    return [c for c in nbformat.read(path, 4).cells if kind in (None, c.cell_type)]


def text(path, kind):
    return "\n".join(cell.source for cell in cells(path, kind))


def heads(path):
    return [c for c in cells(path) if EXERCISES_TAG in c.metadata.get("tags", [])]


def is_folded(cell):
    return cell.metadata.get("jupyter", {}).get("source_hidden", False)


def test_there_are_twenty_five_lectures_with_solutions():
    lettered = ["01b", "04b", "09b", "11b", "12b", "13b", "15b"]
    numbers = sorted([f"{number:02}" for number in range(18)] + lettered)
    assert [path.name.split("_")[0] for path in LECTURES] == numbers
    assert [path.name for path in SOLUTIONS] == [path.name for path in LECTURES]


@each_notebook
def test_stored_form(path):
    raw = path.read_text(encoding="utf-8")
    assert path.stat().st_size < 1.5e6
    assert "application/vnd.jupyter.widget" not in raw
    assert "widgets" not in json.loads(raw)["metadata"]
    code = cells(path, "code")
    assert [cell.execution_count for cell in code] == list(range(1, len(code) + 1))
    for cell in code:
        tags = cell.metadata.get("tags", [])
        assert set(tags) <= {EXERCISES_TAG, TIMING_TAG}
        assert "NBVAL_" not in cell.source
        if TIMING_TAG in tags:
            assert re.search("time|seconds|perf_counter", cell.source)
        if "@dsp.explore" in cell.source:
            assert "image/png" in cell.outputs[-1].data
    for target in re.findall(r"\]\(([^)\s#]+\.\w+)[)#]", text(path, "markdown")):
        assert "://" in target or (path.parent / target).exists(), target


@each_notebook
def test_pictures_have_a_checksum_and_a_description(path):
    for cell in cells(path, "code"):
        for output in cell.outputs:
            if "image/png" in output.get("data", {}):
                assert "checksum" in output.data["text/plain"]
                alt = output.metadata.get("image/png", {}).get("alt", "")
                assert len(alt.split()) >= 8, cell.source


@each_lecture
def test_one_class_of_slides(path):
    types = [cell.metadata.slideshow.slide_type for cell in cells(path)]
    assert set(types) <= {"slide", "-", "notes", "skip"}
    end = [cell.source.startswith("## Summary") for cell in cells(path)].index(True)
    assert types[:end].count("slide") <= 23
    assert "slide" not in types[end + 1 :]


@each_lecture
def test_the_code_in_view_is_short_and_is_not_plumbing(path):
    code = cells(path, "code")
    lines = 0
    for cell in code[: code.index(*heads(path))]:
        if is_folded(cell):
            assert cell.source.startswith("# "), "The first line stays in view."
        else:
            assert not re.search(r"dsp\.(explore|panel)|plt\.subplots", cell.source)
            lines += sum(bool(line.strip()) for line in cell.source.splitlines())
    assert lines < 100


@each_lecture
def test_explorers_have_named_settings(path):
    explorers = [c.source for c in cells(path, "code") if "@dsp.explore" in c.source]
    assert len(explorers) >= (1 if path == LECTURES[0] else 2)
    assert all("presets=" in source for source in explorers)


@each_lecture
def test_a_question_has_one_right_choice_and_a_reason_for_each(path):
    places = []
    for cell in cells(path, "markdown"):
        if "dsp-choice" in cell.source or "**Predict" in cell.source:
            replies = re.findall(CHOICE, cell.source, re.DOTALL)
            assert len(replies) == cell.source.count("dsp-choice") >= 2, cell.source
            marks = [reply[0] for reply in replies]
            assert sorted(marks) == ["✓"] + ["✗"] * (len(marks) - 1), cell.source
            assert all(len(reply.split()) >= 6 for reply in replies), cell.source
            places.append(marks.index("✓"))
    assert len(set(places)) > 1, "The right choice is always in the same place."


@each_lecture
def test_the_exercises_are_a_ladder_with_hidden_checks(path):
    solutions = path.parent / "solutions" / path.name
    module = f"dsp_course.exercises.lecture_{path.name.split('_')[0]}"
    for notebook in (path, solutions):
        (head,) = heads(notebook)
        assert head.source.splitlines()[-1] == f"from {module} import *"
        assert "dsp.Exercise(" not in text(notebook, "code")
        assert "# On paper" in text(notebook, "markdown")
    ladder = text(path, "markdown").split("## Exercises")[1]
    rungs = re.findall(r"^### (Concepts|On paper|In code)", ladder, re.MULTILINE)
    assert rungs == ["Concepts", "On paper", "In code"]
    assert ladder.count("✓") >= 3
    assert ladder.count("<summary>Hint") >= 4
    assert text(path, "code").count(".check(") >= 3


def test_lectures_use_no_private_helper():
    code = "\n".join(text(path, "code") for path in LECTURES + SOLUTIONS)
    assert set(re.findall(r"\bdsp\.(\w+)", code)) <= set(dsp.__all__)

"""What every stored notebook must look like. nbval and the audit run them."""

import json
import re

import nbformat
import pytest

import dsp_helpers as dsp
from tools.notebooks import LECTURES, SOLUTIONS
from tools.refresh import TIMING_TAG

each_lecture = pytest.mark.parametrize("path", LECTURES, ids=lambda path: path.stem)


def cells(path, kind=None):
    return [c for c in nbformat.read(path, 4).cells if kind in (None, c.cell_type)]


def text(path, kind):
    return "\n".join(cell.source for cell in cells(path, kind))


def tagged(path, tag):
    return [c.source for c in cells(path) if tag in c.metadata.get("tags", [])]


def test_there_are_eighteen_lectures_with_solutions():
    assert [int(path.name[:2]) for path in LECTURES] == list(range(18))
    assert [path.name for path in SOLUTIONS] == [path.name for path in LECTURES]


@pytest.mark.parametrize("path", LECTURES + SOLUTIONS, ids=lambda path: path.stem)
def test_stored_form(path):
    raw = path.read_text(encoding="utf-8")
    assert path.stat().st_size < 1.5e6
    assert "application/vnd.jupyter.widget" not in raw
    assert "widgets" not in json.loads(raw)["metadata"]
    code = cells(path, "code")
    assert [cell.execution_count for cell in code] == list(range(1, len(code) + 1))
    for cell in code:
        tags = cell.metadata.get("tags", [])
        assert set(tags) <= {"checks", TIMING_TAG}
        assert "NBVAL_" not in cell.source
        if TIMING_TAG in tags:
            assert re.search("time|seconds|perf_counter", cell.source)
        for output in cell.outputs:
            if "image/png" in output.get("data", {}):
                assert "checksum" in output.data["text/plain"]
        if "@dsp.explore" in cell.source:
            assert "image/png" in cell.outputs[-1].data
    for target in re.findall(r"\]\(([^)\s]+\.\w+)\)", text(path, "markdown")):
        assert "://" in target or (path.parent / target).exists(), target


@each_lecture
def test_explorers_exercises_and_slides(path):
    code, prose = text(path, "code"), text(path, "markdown")
    assert code.count("@dsp.explore") >= (1 if path == LECTURES[0] else 2)
    assert code.count("dsp.Exercise(") >= 3
    assert prose.count("<summary>Hint") >= 4
    for cell in cells(path):
        assert cell.metadata.slideshow.slide_type in ("slide", "-", "notes", "skip")


@each_lecture
def test_the_solutions_face_the_lectures_own_checks(path):
    (checks,) = tagged(path, "checks")
    assert tagged(path.parent / "solutions" / path.name, "checks") == [checks]


def test_lectures_use_every_public_helper_and_no_private_one():
    code = "\n".join(text(path, "code") for path in LECTURES)
    assert set(re.findall(r"\bdsp\.(\w+)", code)) | {"Explorer"} == set(dsp.__all__)

"""``dsp-course --update``, on a small course that goes through several editions."""

import json
import shutil
from contextlib import contextmanager
from itertools import count
from pathlib import Path

import nbformat
import pytest
from nbclient import NotebookClient
from nbformat.v4 import new_code_cell, new_markdown_cell, new_notebook, new_output

from dsp_course import command
from dsp_course.updates.merging import END, NOT_RUN

A, B, SOLVED = "01_a.ipynb", "01b_b.ipynb", "solutions/01_a.ipynb"
# Cells by id. Those whose ids start with "m" are Markdown.
FIRST = {
    A: {
        "m-title": "# A\n[Answers](solutions/01_a.ipynb)",
        "rate": "fs = 800",
        "size": "N = 4",
        "m-aside": "An aside",
        "use": "period = 1 / fs",
        "m-essay": "## An essay",
        "m-one": "## One",
        "one": "x = ...\none_exercise.check(x)",
        "m-two": "## Two",
        "two": "y = ...\ntwo_exercise.check(y)",
    },
    SOLVED: {"m-title": "# Solutions", "one": "x = 0\none_exercise.check(x)"},
    "reference.ipynb": {"m-title": "# Reference"},
}
SECOND = {
    A: {
        "m-title": "# A, corrected\n[Answers](solutions/01_a.ipynb)",
        "rate": "fs = 8000",
        "size": "N = 4",
        "use": "assert fs == 8000",
        "m-one": "## One",
        "one": FIRST[A]["one"],
    },
    B: {"m-b": "# B", "m-two": "## Two", "two": FIRST[A]["two"]},
    SOLVED: {"m-title": "# Solutions", "one": "x = 1\none_exercise.check(x)"},
    "reference.ipynb": {"m-title": "# Reference, corrected"},
}
ONE, TWO = "x = 1\none_exercise.check(x)", "y = 2\ntwo_exercise.check(y)"


def cell(key, source):
    return (new_markdown_cell if key.startswith("m") else new_code_cell)(source, id=key)


class Student:
    def __init__(self, root):
        self.course, self.folder = root / "installed", root / "my course"

    def install(self, edition):
        shutil.rmtree(self.course, ignore_errors=True)
        (self.course / "solutions").mkdir(parents=True)
        for name, cells in edition.items():
            notebook = new_notebook(cells=[cell(*item) for item in cells.items()])
            nbformat.write(notebook, self.course / name)

    def run(self, *flags):
        return command.main([str(self.folder), "--no-launch", *flags])

    def update(self, edition=SECOND):
        self.install(edition)
        assert self.run("--update") == 0

    @contextmanager
    def editing(self, name=A):
        notebook = nbformat.read(self.folder / name, 4)
        yield notebook.cells
        nbformat.write(notebook, self.folder / name)

    def change(self, name=A, **sources):
        with self.editing(name) as cells:
            for each in cells:
                each.source = sources.get(each.id, each.source)

    def add(self, after, new):
        with self.editing() as cells:
            cells.insert([each.id for each in cells].index(after) + 1, new)

    def cells(self, name=A):
        nbformat.validate(json.loads((self.folder / name).read_bytes()))
        return nbformat.read(self.folder / name, 4).cells

    def sources(self, name=A):
        return [each.source for each in self.cells(name)]

    def files(self, pattern="**/*"):
        paths = (path for path in self.folder.glob(pattern) if path.is_file())
        return {p.relative_to(self.folder).as_posix(): p.read_bytes() for p in paths}


@pytest.fixture
def student(tmp_path, monkeypatch):
    student = Student(tmp_path)
    monkeypatch.setattr(command, "installed_course", lambda: student.course)
    student.install(FIRST)
    student.run()
    return student


def test_without_the_flag_it_only_says_that_updates_exist(student, capsys):
    student.change(one=ONE)
    student.run()
    assert "--update" not in capsys.readouterr().out
    before = student.files()
    student.install(SECOND)
    student.run()
    assert before.items() <= student.files().items()
    said = capsys.readouterr().out
    assert "Updates exist for 3 " in said and f'"{student.folder}" --update' in said


@pytest.mark.parametrize(
    "edition",
    [SECOND, FIRST | {A: dict(reversed(FIRST[A].items()))}],
    ids=["rewritten", "reordered"],
)
def test_unedited_notebooks_become_the_installed_ones(student, edition):
    with student.editing() as cells:
        cells[1].outputs = [new_output("stream", text="ran")]
        cells[2].id = "cut-and-pasted"
    student.update(edition)
    for name in edition:
        assert student.files()[name] == (student.course / name).read_bytes()
    before = student.files()
    student.update(edition)
    assert student.files() == before


def test_answers_are_carried_backed_up_and_reported(student, capsys):
    student.change(one=ONE, two=TWO)
    old = student.files()[A]
    student.update()
    assert student.sources() == list((SECOND[A] | {"one": ONE}).values())
    assert student.sources(B) == ["# B", "## Two", TWO]
    assert list(student.files(f"backup/*/{A}").values()) == [old]
    said = capsys.readouterr().out
    assert f"{A}: updated; kept 1 answer; moved 1 cell of yours to {B}" in said
    assert "Reload Notebook from Disk" in said

    before = student.files()
    student.update()
    assert student.files() == before


def test_an_exercise_answered_in_both_lectures_keeps_both(student):
    student.change(two=TWO)
    student.install(SECOND)
    student.run()
    student.change(B, two="y = 3")
    student.update()
    assert student.sources(B)[2] == "y = 3"
    assert student.sources(B)[-1] == TWO


def test_a_changed_exercise_shows_its_new_outline(student):
    student.change(one=ONE)
    outline = "x, z = ...\none_exercise.check(x, z)"
    student.update(SECOND | {A: SECOND[A] | {"one": outline}})
    answer, note = student.sources()[-2:]
    assert answer == ONE and outline in note


def test_changed_and_added_code_does_not_stop_the_corrected_lecture(student):
    student.change(rate="fs = 100", size="N = 64")
    student.add("size", new_code_cell("a_variable_that_has_gone"))
    student.update()
    sources = student.sources()
    assert sources[1] == "fs = 8000" and sources[3] == NOT_RUN + "fs = 100"
    assert sources[4] == "N = 64" and "N = 4" not in sources
    notebook = new_notebook(cells=student.cells()[:-1] + [new_code_cell("N, fs")])
    NotebookClient(notebook, kernel_name="python3").execute()
    assert notebook.cells[-1].outputs[0].data["text/plain"] == "(64, 8000)"


def test_added_cells_stay_in_place_with_attachments_and_outputs(student):
    picture = {"a.png": {"image/png": "AAAA"}}
    sketch = new_markdown_cell("![](attachment:a.png)", attachments=picture)
    trial = new_code_cell("print(N)", outputs=[new_output("stream", text="4\n")])
    student.add("rate", sketch)
    student.add("m-aside", trial)
    student.update()
    cells = student.cells()
    assert cells[2] == sketch
    assert (cells[3].id, cells[4].id) == ("size", trial.id)
    assert cells[4].outputs == trial.outputs


def test_work_with_no_place_goes_last_and_stays_there_in_a_third_edition(student):
    student.add("m-essay", new_markdown_cell("My essay"))
    student.change(one=ONE, rate="fs = 100", **{"m-aside": "An aside, and my note"})
    student.update()
    end = student.sources()[-5:]
    assert end[0] == END and end[2] == "An aside, and my note"
    assert "An essay" in end[3] and end[4] == "My essay"

    second = student.sources()
    student.update(SECOND | {A: SECOND[A] | {"size": "N = 8"}})
    assert student.sources() == [text.replace("N = 4", "N = 8") for text in second]
    assert len(student.files(f"backup/*/{A}")) == 2


def test_a_notebook_saved_without_ids_loses_nothing(student):
    student.change(two=TWO)
    notebook = json.loads(student.files()[A]) | {"nbformat_minor": 4}
    for each in notebook["cells"]:
        del each["id"]
    (student.folder / A).write_text(json.dumps(notebook))
    student.update()
    assert student.sources() == list(SECOND[A].values())
    assert TWO in student.sources(B)


def test_an_old_notebook_put_back_is_updated_again(student):
    student.change(one=ONE, two=TWO)
    old = student.files()[A]
    student.update()
    updated = student.files("*")
    (student.folder / A).write_bytes(old)
    student.update()
    assert student.files("*") == updated


def test_a_copy_without_solutions_stays_so(student):
    shutil.rmtree(student.folder)
    student.run("--no-solutions")
    student.update()
    assert not (student.folder / "solutions").exists()
    title = "# A, corrected\nAnswers (not included in this copy)"
    assert student.sources() == list((SECOND[A] | {"m-title": title}).values())


@pytest.mark.parametrize(
    "content",
    [
        b"",
        b'{"cells": [{"cell_type": "co',
        b"\xff\xfe\x00",
        b"[]",
        b'{"nbformat": 4, "cells": [{"cell_type": "code", "source": 3}]}',
        b'{"nbformat": 4, "cells": [{"cell_type": "code", "source": "mine"}]}',
    ],
)
def test_a_damaged_notebook_is_named_and_gets_no_work(student, capsys, content):
    student.change(two=TWO)
    (student.folder / B).write_bytes(content)
    student.update()
    assert student.files()[B] == content
    assert f"left alone:\n  {B}: it " in capsys.readouterr().out
    assert student.sources()[-1].endswith(TWO)


def test_a_damaged_record_is_made_again(student):
    before = student.files()
    (record,) = student.folder.glob(".dsp-course/*")
    record.write_text('{"01_a.ipynb": 3}')
    assert student.run() == 0
    assert student.files() == before


@pytest.mark.parametrize("failure", [KeyboardInterrupt(), OSError(28, "Disk full")])
@pytest.mark.parametrize("swap", [False, True])
def test_interruption_at_each_write(student, monkeypatch, tmp_path, failure, swap):
    student.change(one=ONE, two=TWO)
    student.add("two", new_markdown_cell("My note"))
    edition = SECOND
    if swap:  # each lecture's work moves to the other
        student.update()
        shutil.rmtree(student.folder / "backup")
        edition = SECOND | {
            A: {"m-title": "# A", "rate": "fs = 1", "two": FIRST[A]["two"]},
            B: {"m-b": "# B", "m-two": "## Two", "one": FIRST[A]["one"]},
        }
    start = shutil.copytree(student.folder, tmp_path / "start")
    old = student.files("**/*.ipynb")
    student.update(edition)
    finished = student.files("*")
    write = Path.write_bytes

    for allowed in count():
        shutil.rmtree(student.folder)
        shutil.copytree(start, student.folder)
        left = iter(range(allowed))

        def write_some(path, content, left=left):
            if next(left, None) is None:
                write(path, content[:9])
                raise failure
            write(path, content)

        with monkeypatch.context() as patch:
            patch.setattr(Path, "write_bytes", write_some)
            if student.run("--update") == 0:
                break
        assert set(old.values()) <= set(student.files().values())
        student.update(edition)
        if not swap:
            assert student.files("*") == finished
        both = "".join(student.sources(A) + student.sources(B))
        assert [both.count(work) for work in (ONE, TWO, "My note")] == [1, 1, 1]
    assert allowed >= 5


def test_a_save_during_the_update_is_not_overwritten(student, monkeypatch, capsys):
    back_up = command.Copy.back_up
    monkeypatch.setattr(
        command.Copy, "back_up", lambda *a: student.change(one=ONE) or back_up(*a)
    )
    student.install(SECOND)
    assert student.run("--update") == 1
    assert ONE in student.sources()
    assert f"{A} was saved meanwhile" in capsys.readouterr().err


@pytest.mark.parametrize(
    ("name", "said"), [("installed", "git pull"), ("mistyped", "no copy")]
)
def test_a_folder_that_is_no_copy_is_refused(student, tmp_path, capsys, name, said):
    before = set(tmp_path.rglob("*"))
    assert command.main([str(tmp_path / name), "--update"]) == 1
    assert said in capsys.readouterr().err
    assert set(tmp_path.rglob("*")) == before

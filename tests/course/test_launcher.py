"""The dsp-course command, up to the point where it starts JupyterLab."""

import errno
import json
from pathlib import Path

import pytest

from dsp_course import command, lab
from dsp_course.copying import installed_course

LECTURE = b'{"source": "See [the answers](solutions/08_pad.ipynb#One), [on](09.ipynb)"}'
COURSE = {
    "00_start_here.ipynb": b"{}",
    "08_pad.ipynb": LECTURE,
    "solutions/08_pad.ipynb": b'{"answer": 1}',
}


def files(folder):
    paths = (path for path in folder.rglob("*") if path.is_file())
    return {path.relative_to(folder).as_posix(): path.read_bytes() for path in paths}


@pytest.fixture
def launches(monkeypatch):
    calls = []
    monkeypatch.setattr(lab, "launch", lambda *a, slides: calls.append((*a, slides)))
    return calls


@pytest.fixture
def course(tmp_path, monkeypatch):
    course = tmp_path / "installed"
    for name, content in (COURSE | {".ipynb_checkpoints/old.ipynb": b""}).items():
        (course / name).parent.mkdir(parents=True, exist_ok=True)
        (course / name).write_bytes(content)
    monkeypatch.setattr(command, "installed_course", lambda: course)
    return course


@pytest.fixture
def folder(tmp_path, course, launches):
    return tmp_path / "my courses" / "señales"


def run(*arguments):
    return command.main([str(argument) for argument in arguments])


def test_copies_the_course_and_opens_the_first_lecture(folder, launches):
    assert run(folder) == 0
    assert files(folder) == COURSE
    assert launches == [(folder, "00_start_here.ipynb", False)]


def test_no_launch_only_copies(folder, launches):
    assert run(folder, "--no-launch") == 0
    assert files(folder) == COURSE
    assert launches == []


def test_the_default_folder_does_not_nest(folder, tmp_path, monkeypatch):
    monkeypatch.chdir(tmp_path)
    run()
    monkeypatch.chdir("dsp-course")
    run()
    assert files(tmp_path / "dsp-course") == COURSE


def test_running_again_adds_what_is_missing_and_keeps_changes(folder, capsys):
    run(folder)
    mine = {"08_pad.ipynb": b"my work", "notes.txt": b"my notes"}
    for name, content in mine.items():
        (folder / name).write_bytes(content)
    (folder / "00_start_here.ipynb").unlink()
    capsys.readouterr()

    assert run(folder) == 0
    assert files(folder) == COURSE | mine
    said = capsys.readouterr().out
    assert "Copied 1 file " in said
    assert [line for line in said.splitlines() if "ipynb" in line] == ["  08_pad.ipynb"]


def test_a_folder_in_place_of_a_notebook_is_left_alone(folder, capsys):
    (folder / "08_pad.ipynb").mkdir(parents=True)
    assert run(folder) == 0
    assert (folder / "08_pad.ipynb").is_dir()
    assert "08_pad.ipynb" in capsys.readouterr().out


def test_no_solutions_leaves_out_the_answers_and_the_links_to_them(folder, capsys):
    for _ in range(2):
        run(folder, "--no-solutions")
    assert not (folder / "solutions").exists()
    assert json.loads(files(folder)["08_pad.ipynb"]) == {
        "source": "See the answers (not included in this copy), [on](09.ipynb)"
    }
    assert "differ" not in capsys.readouterr().out


def test_solutions_can_be_added_later_but_are_never_taken_away(folder):
    run(folder, "--no-solutions")
    run(folder)
    assert files(folder) == COURSE
    run(folder, "--no-solutions")
    assert files(folder) == COURSE


def test_no_real_lecture_keeps_a_link_to_missing_solutions(tmp_path):
    run(tmp_path, "--no-solutions", "--no-launch")
    copied = files(tmp_path)
    assert {path.name for path in installed_course().glob("*.ipynb")} <= set(copied)
    for name in (name for name in copied if name.endswith(".ipynb")):
        text = "".join("".join(c["source"]) for c in json.loads(copied[name])["cells"])
        assert "](solutions" not in text, name


def test_the_installed_folder_is_opened_in_place(course, launches):
    before = files(course)
    assert run(course, "--no-solutions") == 0
    assert files(course) == before
    assert launches[0][0] == course


def test_a_folder_that_cannot_be_made_gets_a_plain_message(course, launches, capsys):
    impossible = course / "00_start_here.ipynb" / "here"
    assert run(impossible) == 1
    said = capsys.readouterr().err
    assert f"cannot write the course to {impossible}" in said
    assert "Name a folder that you can write to" in said
    assert launches == []


@pytest.mark.parametrize("code", [errno.EACCES, errno.ENOSPC])
def test_a_failed_write_leaves_no_half_notebook(folder, monkeypatch, capsys, code):
    write = Path.write_bytes

    def fail_midway(path, content):
        write(path, content[:1])
        raise OSError(code, "the reason")

    monkeypatch.setattr(Path, "write_bytes", fail_midway)
    assert run(folder) == 1
    assert "the reason" in capsys.readouterr().err
    assert files(folder) == {}


@pytest.mark.parametrize("name", ["8", "08", "08_pad", "notebooks/08_pad.ipynb"])
def test_present_finds_a_lecture_by_number_or_name(folder, launches, name):
    folder.mkdir(parents=True)
    (folder / "08_a_copy.ipynb").write_bytes(b"{}")
    assert run(folder, "--present", name) == 0
    assert launches == [(folder, "08_pad.ipynb", True)]


def test_present_finds_an_instructors_own_notebook(folder, launches):
    folder.mkdir(parents=True)
    (folder / "guest talk.ipynb").write_bytes(b"{}")
    run(folder, "--present", "guest talk")
    assert launches == [(folder, "guest talk.ipynb", True)]


@pytest.mark.parametrize("name", ["99", "", "*"])
def test_an_unknown_lecture_lists_the_known_ones(folder, capsys, name):
    with pytest.raises(SystemExit, match="2"):
        run(folder, "--present", name)
    assert "08_pad" in capsys.readouterr().err
    assert not folder.exists()

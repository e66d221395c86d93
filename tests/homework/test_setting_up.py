"""dsp-course --homework, and what the extra must leave alone."""

import json
import re
import shutil
from urllib.error import HTTPError

import pytest

from dsp_course import command
from tools.browser import serve
from tools.classroom import SETS, read


def files(folder):
    return {path: path.read_bytes() for path in folder.rglob("*") if path.is_file()}


@pytest.mark.parametrize("name", SETS)
def test_students_versions_hold_no_answers_and_no_hidden_tests(course, name):
    released = read(name, course / "release")
    assert not re.search("SOLUTION|HIDDEN", json.dumps(released))
    for cell, source in zip(released.cells, read(name).cells, strict=True):
        assert not cell.get("outputs")
        kept = re.split(r" *### BEGIN", source.source)[0]
        if not source.metadata.get("nbgrader", {}).get("solution"):
            assert cell.source.strip() == kept.strip()
        elif cell.cell_type == "markdown":
            assert cell.source == "YOUR ANSWER HERE"
        else:
            stub = "# YOUR CODE HERE raise NotImplementedError()"
            assert cell.source.split() == (kept + stub).split()


def test_a_second_run_adds_what_is_missing_and_overwrites_nothing(
    course, tmp_path, capsys
):
    folder = shutil.copytree(course, tmp_path / "mine")
    edited = ["nbgrader_config.py", "source/ps2/ps2.ipynb", "release/ps3/ps3.ipynb"]
    for name in edited:
        with (folder / name).open("a", encoding="utf-8") as file:
            file.write("\n")
    before = files(folder)
    assert command.main(["--homework", str(folder)]) == 0
    assert files(folder) == before
    assert "source/ps2/ps2.ipynb" in capsys.readouterr().out

    shutil.rmtree(folder / "release" / "exam")
    assert command.main(["--homework", str(folder)]) == 0
    assert files(folder).keys() == before.keys()


def test_a_folder_that_cannot_be_made_is_named(tmp_path, capsys):
    (tmp_path / "file").write_text("mine", encoding="utf-8")
    assert command.main(["--homework", str(tmp_path / "file")]) == 1
    assert "cannot write the homework" in capsys.readouterr().err


def test_the_students_jupyterlab_shows_nothing_of_the_extra():
    with serve() as lab:
        page = lab.request("/lab")
        config = re.search(r'id="jupyter-config-data"[^>]*>(.*?)</script>', page)[1]
        disabled = set(json.loads(config)["disabledExtensions"])
        assert disabled >= {"@jupyter/nbgrader", "@jupyter-notebook/lab-extension"}
        with pytest.raises(HTTPError, match="404") as refusal:
            lab.request("/formgrader/api/status")
        refusal.value.close()
        log = (lab.home / "server.log").read_text(encoding="utf-8")
        assert "nbgrader" not in log
        assert "jupyterlab | extension was successfully loaded" in log

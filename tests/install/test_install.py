"""Install into clean environments outside the checkout, and run a copied lecture.

CONSTRAINTS names the pins to install with; empty means the newest libraries.
"""

import os
import shutil
import subprocess
import sys
import zipfile
from pathlib import Path

import nbformat
import pytest

from tools.browser import serve

ROOT = Path(__file__).parents[2]
PINS = os.environ.get("CONSTRAINTS", "constraints.txt")
PACKAGES = ("dsp_course", "dsp_files", "dsp_helpers")
LECTURE = "07_windows.ipynb"


def run(*command, cwd):
    environment = {k: v for k, v in os.environ.items() if k != "PYTHONPATH"}
    done = subprocess.run(
        command, cwd=cwd, env=environment, capture_output=True, timeout=1200
    )
    output = (done.stdout + done.stderr).decode(errors="replace")
    assert done.returncode == 0, output
    return output


def files(folder):
    names = (path.relative_to(folder) for path in folder.rglob("*") if path.is_file())
    return {
        name.as_posix(): (folder / name).read_bytes()
        for name in names
        if not any(part.startswith((".", "__pycache__")) for part in name.parts)
    }


@pytest.fixture(scope="module")
def source(tmp_path_factory):
    """The working tree as a repository of its own, with JupyterLab's litter in it."""
    source = tmp_path_factory.mktemp("source")
    for folder in (*PACKAGES, "notebooks"):
        shutil.copytree(ROOT / folder, source / folder)
    for file in filter(Path.is_file, ROOT.iterdir()):
        if file.name != ".git":
            shutil.copy(file, source)
    litter = source / "notebooks" / ".ipynb_checkpoints"
    litter.mkdir(exist_ok=True)
    shutil.copy(source / "notebooks" / LECTURE, litter)

    run("git", "init", cwd=source)
    run("git", "add", ".", cwd=source)
    author = ["-c", "user.name=test", "-c", "user.email=test@example.invalid"]
    run("git", *author, "commit", "--message", "Snapshot", cwd=source)
    return source


@pytest.fixture(scope="module")
def wheel(source, tmp_path_factory):
    folder = tmp_path_factory.mktemp("wheel")
    run(sys.executable, "-m", "pip", "wheel", "--no-deps", source, cwd=folder)
    (wheel,) = folder.glob("*.whl")
    return wheel


@pytest.fixture
def git_url(source):
    return f"git+{source.as_uri()}"


def test_the_wheel_holds_the_package_and_the_course_and_nothing_else(source, wheel):
    with zipfile.ZipFile(wheel) as archive:
        shipped = {name for name in archive.namelist() if ".dist-info/" not in name}
    package = {f"{top}/{name}" for top in PACKAGES for name in files(source / top)}
    course = {f"dsp_course/notebooks/{name}" for name in files(source / "notebooks")}
    (extension,) = shipped - package - course
    assert extension.endswith("/etc/jupyter/jupyter_server_config.d/dsp-course.json")
    assert shipped >= package | course


@pytest.mark.parametrize("origin", ["wheel", "git_url"])
def test_a_clean_install_runs_a_copied_lecture(origin, request, source, tmp_path):
    run(sys.executable, "-m", "venv", "env", cwd=tmp_path)
    scripts = tmp_path / "env" / ("Scripts" if os.name == "nt" else "bin")
    pins = ["--constraint", ROOT / PINS] if PINS else []
    package = request.getfixturevalue(origin)
    run(scripts / "pip", "install", "--no-compile", *pins, package, cwd=tmp_path)

    run(scripts / "dsp-course", "my course", "--no-launch", cwd=tmp_path)
    course = tmp_path / "my course"
    assert files(course) == files(source / "notebooks")

    notebook = nbformat.read(course / LECTURE, 4)
    notebook.cells.append(nbformat.v4.new_code_cell("print(dsp.__file__)"))
    nbformat.write(notebook, course / LECTURE)
    execute = [scripts / "jupyter-execute", "--inplace", "--timeout=120", LECTURE]
    run(*execute, cwd=course)
    (printed,) = nbformat.read(course / LECTURE, 4).cells[-1].outputs
    assert Path(printed.text.strip()).resolve().is_relative_to(tmp_path.resolve())
    assert LECTURE in run(scripts / "dsp-course", ".", "--no-launch", cwd=course)

    with serve(python=scripts / "python") as lab:
        assert "dsp-on-slide" in lab.request(f"/lab/tree/{LECTURE}")
    shutil.rmtree(tmp_path / "env")  # half a gigabyte

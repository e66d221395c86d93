"""The site's notebooks, in a kernel with Colab's packages. Colab itself is not run.

COLAB_PYTHON names the Python to use; Colab has 3.13.
"""

import json
import os
import subprocess
import sys
from pathlib import Path

import nbformat
import pytest
from nbclient import NotebookClient

from dsp_course.site import downloads
from dsp_course.site.recording import kind
from tools.hosting import hosted
from tools.notebooks import LECTURES, ROOT, chosen

LIKE_COLAB = "import sys, types; sys.modules['google.colab'] = types.ModuleType('')"
# What the browser sends when a file is uploaded to ipywidgets 7.
UPLOAD = """
dsp.save_signal("tone.wav", np.full(800, 0.1), 8000)
button = dialog.file.box.children[1]
content = memoryview(open("tone.wav", "rb").read())
button.set_state({"metadata": [{"name": "sent.wav"}], "data": [content], "_counter": 1})
assert dialog.path.endswith("sent.wav") and len(dialog.load().samples) == 800
"""


def pip(python, *arguments):
    command = [python, "-m", "pip", *arguments]
    return subprocess.run(command, check=True, stdout=subprocess.PIPE, text=True).stdout


@pytest.fixture(scope="module")
def python(tmp_path_factory):
    """A Python with Colab's packages, known to Jupyter as the kernel "colab"."""
    home = tmp_path_factory.mktemp("colab")
    base = os.environ.get("COLAB_PYTHON") or sys.executable
    subprocess.run([base, "-m", "venv", home], check=True)
    python = str(home / "bin" / "python")
    start = [python, "-m", "ipykernel_launcher", "-f", "{connection_file}"]
    (home / "kernels" / "colab").mkdir(parents=True)
    (home / "kernels" / "colab" / "kernel.json").write_text(
        json.dumps({"argv": start, "display_name": "Colab", "language": "python"})
    )
    with pytest.MonkeyPatch.context() as patch:
        patch.delenv("PYTHONPATH", raising=False)
        patch.setenv("JUPYTER_PATH", str(home))
        pins = Path(__file__).with_name("requirements.txt")
        pip(python, "install", "--no-compile", "--requirement", pins)
        yield python


@pytest.mark.parametrize(
    ("number", "served", "last"),
    [("00", True, ""), ("11", False, ""), ("17", True, UPLOAD)],
    ids=["start", "wheel by hand", "lab"],
)
def test_a_lecture_runs_and_colabs_packages_stay(
    python, tmp_path, number, served, last
):
    pip(python, "uninstall", "--yes", "dsp-course")
    before = set(pip(python, "freeze").splitlines())
    name, wheel = downloads.wheel(ROOT)
    (tmp_path / downloads.FOLDER).mkdir()
    (tmp_path / (downloads.FOLDER if served else "") / name).write_bytes(wheel)
    stored = nbformat.read(*chosen(LECTURES, [number]), 4)
    with hosted(tmp_path) as address:
        offered = downloads.with_set_up(stored, name, address if served else "")
        notebook = nbformat.reads(offered.decode(), 4)
        nbformat.validate(notebook)
        first, final = map(nbformat.v4.new_code_cell, (LIKE_COLAB, last))
        notebook.cells = [first, *notebook.cells, final]
        place = {"metadata": {"path": str(tmp_path)}}
        NotebookClient(notebook, kernel_name="colab", resources=place).execute()

    def live(book):
        kinds = (kind(out) for cell in book.cells for out in cell.get("outputs", []))
        return list(filter(None, kinds))

    assert live(notebook) == live(stored)
    assert before < set(pip(python, "freeze").splitlines())

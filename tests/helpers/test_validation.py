"""nbval, as configured here, catches a wrong picture; refreshing is repeatable."""

import os
import subprocess
import sys

import nbformat
import pytest
from nbformat.v4 import new_code_cell, new_notebook

from tools.notebooks import ROOT
from tools.refresh import TIMING_TAG, refresh

SETUP = """
import time
import matplotlib.pyplot as plt
import numpy as np
import dsp_helpers as dsp
dsp.use_style()
y = np.cos(np.arange(400) / 9)
"""
PICTURES = [
    "plt.plot(y * 1)\nplt.show()",
    "plt.imshow((y * 1).reshape(20, 20))\nplt.show()",
    "@dsp.explore(panels=[dsp.panel()], k=dsp.slider('k', 1, 3))\n"
    "def f(ax, k):\n    ax.plot(k * y * 1)",
]


@pytest.fixture(scope="module")
def stored(tmp_path_factory):
    path = tmp_path_factory.mktemp("validation") / "pictures.ipynb"
    timing = new_code_cell("print(time.time())", metadata={"tags": [TIMING_TAG]})
    cells = [*map(new_code_cell, [SETUP, *PICTURES, *PICTURES]), timing]
    nbformat.write(new_notebook(cells=cells), path)
    refresh(path)
    return path


def test_a_second_refresh_changes_no_byte(stored):
    before = stored.read_bytes()
    refresh(stored)
    assert stored.read_bytes() == before


def test_a_changed_sample_fails_while_last_bits_and_fonts_pass(stored, tmp_path):
    notebook = nbformat.read(stored, 4)
    notebook.cells[0].source += "plt.rc('font', family='serif', size=9)"
    for cell in notebook.cells[1:4]:
        cell.source = cell.source.replace("y * 1", "y * (1 + 4e-16)")
    for cell in notebook.cells[4:7]:
        cell.source = cell.source.replace("y * 1", "y + (np.arange(400) == 50) / 50")
    nbformat.write(notebook, tmp_path / "changed.ipynb")
    options = ["--nbval", "-v", "-c", ROOT / "pyproject.toml", "--rootdir", tmp_path]
    run = subprocess.run(
        [sys.executable, "-m", "pytest", *options, "changed.ipynb"],
        cwd=tmp_path,
        env=os.environ | {"PYTEST_ADDOPTS": ""},
        capture_output=True,
        encoding="utf-8",
    )
    for i, outcome in enumerate(["PASSED"] * 4 + ["FAILED"] * 3 + ["PASSED"]):
        assert f"Cell {i} {outcome}" in run.stdout

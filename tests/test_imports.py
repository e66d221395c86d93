"""Imports run one way, and the helper stays small enough to read."""

import ast
from importlib.util import resolve_name

import pytest

from tools.notebooks import ROOT

PACKAGES = ["dsp_files", "dsp_helpers", "dsp_course"]  # each may use those before it
NUMERICS = ["spectra", "windows", "recordings", "sound"]
PLOTTING = ["plotting", "style", "summary"]
WIDGETS = {"anywidget", "ipywidgets", "dsp_helpers.explorer", "dsp_helpers.live"}


def imports(path):
    """Every module that the file imports, and the packages that hold them."""
    package = ".".join(path.relative_to(ROOT).parent.parts)
    names = []
    for node in ast.walk(ast.parse(path.read_text(encoding="utf-8"))):
        if isinstance(node, ast.Import):
            names += [alias.name for alias in node.names]
        elif isinstance(node, ast.ImportFrom):
            base = resolve_name("." * node.level + (node.module or ""), package)
            names += [f"{base}.{alias.name}" for alias in node.names]
    return {name.rsplit(".", cut)[0] for name in names for cut in range(5)}


@pytest.mark.parametrize("package", PACKAGES)
def test_packages(package):
    barred = {*PACKAGES[PACKAGES.index(package) + 1 :], "tools", "benchmarks"}
    if package == "dsp_files":
        barred |= {"IPython", "matplotlib", *WIDGETS}
    for path in (ROOT / package).rglob("*.py"):
        assert not imports(path) & barred, path
        assert path.name.startswith("__") or not path.name.startswith("_"), path


@pytest.mark.parametrize(("one", "other"), [("audio", "tables"), ("tables", "audio")])
def test_audio_and_tables_are_apart(one, other):
    for path in (ROOT / "dsp_files" / one).rglob("*.py"):
        assert f"dsp_files.{other}" not in imports(path), path


@pytest.mark.parametrize("module", NUMERICS + PLOTTING)
def test_layers_inside_the_helper(module):
    drawing = {"matplotlib", *(f"dsp_helpers.{name}" for name in PLOTTING)}
    barred = WIDGETS | drawing if module in NUMERICS else WIDGETS
    assert not imports(ROOT / "dsp_helpers" / f"{module}.py") & barred


def test_the_helper_stays_under_3000_lines():
    files = (ROOT / "dsp_helpers").rglob("*.py")
    assert sum(path.read_bytes().count(b"\n") for path in files) < 3000

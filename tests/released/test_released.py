"""What was written or saved with the first release still works.

The fixtures are copies from that release. Add to them; never edit them.
"""

import inspect
import json
from pathlib import Path

import nbformat
import numpy as np
import pytest

import dsp_helpers as dsp
from dsp_course import command
from tools.audit import drive, instances
from tools.notebooks import LECTURES, SOLUTIONS

FIXTURES = Path(__file__).parent / "fixtures"
SIGNATURES = json.loads((FIXTURES / "signatures.json").read_text(encoding="utf-8"))


def spelled(parameter):
    default = "" if parameter.default is parameter.empty else f" {parameter.default!r}"
    return f"{parameter.name} {parameter.kind.name}{default}"


@pytest.mark.parametrize("name", SIGNATURES)
def test_signatures_only_gain_optional_arguments(name):
    public, _, method = name.partition(".")
    assert public in dsp.__all__
    target = getattr(getattr(dsp, public), method) if method else getattr(dsp, public)
    now = list(inspect.signature(target).parameters.values())
    kept = [p for p in now if spelled(p) in SIGNATURES[name]]
    assert list(map(spelled, kept)) == SIGNATURES[name]
    assert all(p.default is not p.empty for p in now if p not in kept)
    by_position = [p for p in kept if p.kind is p.POSITIONAL_OR_KEYWORD]
    assert now[: len(by_position)] == by_position


def test_lecture_file_names():
    released = set((FIXTURES / "lectures.txt").read_text(encoding="utf-8").split())
    assert released <= {path.name for path in LECTURES}
    assert released <= {path.name for path in SOLUTIONS}


def test_the_commands_flags(tmp_path, monkeypatch):
    opened = []
    monkeypatch.setattr(command.lab, "launch", lambda *a, **k: opened.append((a, k)))
    assert command.main([str(tmp_path), "--no-solutions", "--no-launch"]) == 0
    assert (tmp_path / "00_start_here.ipynb").exists()
    assert not (tmp_path / "solutions").exists() and not opened
    for wanted in ("11", "11_simple_filters", "11_simple_filters.ipynb"):
        assert command.main([str(tmp_path), "--present", wanted]) == 0
    assert opened == [((tmp_path, "11_simple_filters.ipynb"), {"slides": True})] * 3


@pytest.mark.usefixtures("style")
@pytest.mark.filterwarnings("ignore:FigureCanvasAgg is non-interactive")
@pytest.mark.parametrize(
    ("name", "explorers", "answers"), [("06", 1, 0), ("08", 2, 4), ("10", 1, 0)]
)
def test_cells_with_their_own_explorers_and_exercises(name, explorers, answers):
    namespace, verdicts = {}, []
    for cell in nbformat.read(FIXTURES / f"{name}_cells.ipynb", 4).cells:
        exec(cell.source, namespace)
        if ".check(" in (last := cell.source.splitlines()[-1]):
            verdicts.append(eval(last, namespace).status)
    assert verdicts == ["correct"] * answers
    assert len(instances(namespace, dsp.Explorer)) == explorers
    for explorer in instances(namespace, dsp.Explorer):
        drive(explorer)


@pytest.mark.usefixtures("style")
@pytest.mark.parametrize("name", ["presets", "alt"])
def test_a_control_may_have_the_name_of_a_later_option(name):
    explore = dsp.explore(panels=dsp.panel(), **{name: dsp.slider("k", 1, 3)})
    assert explore(lambda ax, **values: None).values == {name: 1}


@pytest.mark.parametrize(("name", "fs"), [("saved.wav", 8000), ("saved.csv", 360)])
def test_saved_signals(name, fs):
    loaded = dsp.load_signal(FIXTURES / name)
    assert loaded.fs == pytest.approx(fs, rel=1e-9)
    assert loaded.samples == pytest.approx(np.cos(0.3 * np.arange(40)) / 2, abs=1e-7)
    if name.endswith("csv"):
        assert (loaded.name, loaded.unit) == ("lead II", "mV")

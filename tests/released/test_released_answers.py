"""The first release's answer cells still work, pasted after today's checks cell.

The fixtures hold those cells, each under a line with its lecture's number.
"""

import functools
import re
from pathlib import Path

import pytest

from tools.exercise_cells import exercise_cells
from tools.notebooks import LECTURES

FIXTURES = Path(__file__).parent / "fixtures"
pytestmark = pytest.mark.filterwarnings("ignore:FigureCanvasAgg is non-interactive")
todays_cells = functools.cache(exercise_cells)


def released_cells(kind, number):
    text = (FIXTURES / f"answer_{kind}.txt").read_text(encoding="utf-8")
    cells = [cell.partition("\n") for cell in text.split("# %% ")]
    return [source for lecture, _, source in cells if lecture == number]


def checked_in(source):
    return re.findall(r"(\w+_exercise)\.check\(", source)


def home(name, number):
    """The nearest lecture that has this exercise: some names occur in two."""
    for path in sorted(LECTURES, key=lambda p: abs(int(p.name[:2]) - int(number))):
        if name in checked_in("\n".join(todays_cells(path))):
            return path
    pytest.fail(f"No lecture checks {name}.")


@pytest.mark.parametrize("number", [f"{n:02}" for n in range(18)])
@pytest.mark.parametrize(
    ("kind", "status"),
    [("stubs", "not attempted"), ("solutions", "correct")],
    ids=["stubs", "solutions"],
)
def test_released_answer_cells(kind, status, number, checked):
    cells = released_cells(kind, number)
    assert cells
    namespace, imported = {}, None
    for i, cell in enumerate(cells):
        # A cell that checks nothing prepares for the next one that does.
        name = checked_in("\n".join(cells[i:]))[0]
        if (path := home(name, number)) != imported:
            exec(todays_cells(path)[0], namespace)
            imported = path
        exec(cell, namespace)
        if checked_in(cell):
            _, verdict = checked[namespace[name]]
            assert verdict.status == status, f"In {path.name}: {verdict!r}"

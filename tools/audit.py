"""What nbval cannot see, checked in the kernel after a whole notebook has run."""

import itertools
import math
import operator
import warnings
from collections.abc import Iterator
from typing import Any

from matplotlib.figure import Figure

from dsp_helpers import Exercise, Explorer
from tools.audit_exercises import try_exercise

_MOST_CORNERS = 48


def audit(namespace: dict[str, Any], *, explorers: int, solved: bool) -> None:
    """Drive every explorer and try every exercise; raise at the first fault."""
    found = instances(namespace, Explorer)
    assert len(found) == explorers, "Each explorer needs a name that is not reused."
    for explorer in found:
        drive(explorer)
    for exercise in instances(namespace, Exercise):
        try_exercise(exercise, solved=solved)


def instances(namespace: dict[str, Any], kind: type) -> list[Any]:
    """Return each object of this kind that the notebook has named."""
    named = (value for name, value in namespace.items() if not name.startswith("_"))
    return list(dict.fromkeys(value for value in named if isinstance(value, kind)))


def drive(explorer: Explorer) -> None:
    """Visit named settings, ends, options and corners, with warnings as errors."""
    start = {name: control.start for name, control in explorer.controls.items()}
    named = [tuple(to) for to in explorer.named_positions.values()]
    walk = (tuple(positions.values()) for positions in _positions(explorer, start))
    readouts, measured = None, set()
    with warnings.catch_warnings():
        warnings.simplefilter("error")
        explorer.description()  # tabulates the handles
        for positions in dict.fromkeys([tuple(start.values()), *named, *walk]):
            try:
                frame = explorer.frame_at(positions)
                readouts = list(frame.readouts) if readouts is None else readouts
                assert list(frame.readouts) == readouts, "The read-outs changed."
                background = frame.packet()["background"]
                moved = sum(map(operator.ne, positions, start.values()))
                if moved <= 1 or positions in named:
                    frame.sounds()
                if background not in measured:
                    measured.add(background)
                    _check_fit(frame.figure())
            except Exception as error:
                error.add_note(
                    f"In {explorer!r} at {explorer.drawing.values(positions)}"
                )
                raise
        again = explorer.frame_at(list(start.values())).text
    assert again == explorer.first_text, (
        f"{explorer!r} no longer draws its first picture: it uses unseeded random "
        "numbers, or data that was changed in place."
    )


def _positions(explorer: Explorer, start: dict[str, int]) -> Iterator[dict[str, int]]:
    ends, stops = {}, {}
    for name, control in explorer.controls.items():
        last = len(control.values) - 1
        ends[name] = sorted({0, last})
        few = control.kind == "dropdown" or last < 8
        middle = range(last + 1) if few else [0, last // 2, last]
        yield from ({**start, name: i} for i in middle)
        stops[name] = list(middle) if control.kind == "dropdown" else ends[name]
    corners = stops if math.prod(map(len, stops.values())) <= _MOST_CORNERS else ends
    for corner in itertools.product(*corners.values()):
        yield dict(zip(corners, corner, strict=True))


def _check_fit(figure: Figure) -> None:
    """Labels must stay on the picture and clear of the legend."""
    page = figure.bbox.padded(3)
    for ax in figure.axes:
        box = ax.get_tightbbox(bbox_extra_artists=[])
        assert box is not None
        assert page.count_contains(box.corners()) == 4, "A label is cut off."
        for legend in figure.legends:
            covers = legend.get_window_extent().padded(-8).overlaps(box)
            assert not covers, "The legend covers a panel: keep it to the same rows."

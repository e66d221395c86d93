"""What nbval cannot see, checked in the kernel after a whole notebook has run."""

import itertools
import math
import warnings
from collections.abc import Iterator
from typing import Any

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
    """Visit each control's ends, each option and the corners, warnings as errors."""
    start = {name: control.start for name, control in explorer._controls.items()}
    readouts = list(explorer._readouts)
    measured: set[Any] = set()
    with warnings.catch_warnings():
        warnings.simplefilter("error")
        for positions in _positions(explorer, start):
            try:
                explorer._move(positions)
                assert list(explorer._readouts) == readouts, "The read-outs changed."
                if explorer._sounds and len(positions.items() - start.items()) <= 1:
                    explorer._playable()
                if unseen := explorer._canvas._backgrounds.keys() - measured:
                    measured |= unseen
                    _check_fit(explorer)
            except Exception as error:
                error.add_note(f"In {explorer!r} at {explorer.values}")
                raise
        explorer._move(start)
    assert explorer._text() == explorer._first_text, (
        f"{explorer!r} no longer draws its first picture: it uses unseeded random "
        "numbers, or data that was changed in place."
    )


def _positions(explorer: Explorer, start: dict[str, int]) -> Iterator[dict[str, int]]:
    ends, stops = {}, {}
    for name, control in explorer._controls.items():
        last = len(control.values) - 1
        ends[name] = sorted({0, last})
        few = control.kind == "dropdown" or last < 8
        middle = range(last + 1) if few else [0, last // 2, last]
        yield from ({**start, name: i} for i in middle)
        stops[name] = list(middle) if control.kind == "dropdown" else ends[name]
    corners = stops if math.prod(map(len, stops.values())) <= _MOST_CORNERS else ends
    for corner in itertools.product(*corners.values()):
        yield dict(zip(corners, corner, strict=True))


def _check_fit(explorer: Explorer) -> None:
    """Labels must stay on the picture and clear of the legend."""
    figure = explorer._canvas.figure
    page = figure.bbox.padded(3)
    for ax in figure.axes:
        box = ax.get_tightbbox(bbox_extra_artists=[])
        assert box is not None
        assert page.count_contains(box.corners()) == 4, "A label is cut off."
        for legend in figure.legends:
            covers = legend.get_window_extent().padded(-8).overlaps(box)
            assert not covers, "The legend covers a panel: keep it to the same rows."

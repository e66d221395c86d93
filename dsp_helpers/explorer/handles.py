"""Points and lines that are dragged on the picture, and move controls."""

import inspect
import itertools
import math
from collections.abc import Callable, Mapping, Sequence
from dataclasses import dataclass
from typing import Any

import numpy as np

from .binding import with_current_globals
from .controls import Control

_MOST_PLACES = 100_000


@dataclass(frozen=True)
class Handle:
    """What `handle` was given."""

    at: Callable[..., Any]
    reads: tuple[str, ...]
    moves: tuple[str, ...]
    label: str


def handle(
    at: str | Callable[..., Any], *, moves: Sequence[str] = (), label: str = ""
) -> Handle:
    """Something to drag on a panel: `panel(..., handles=[handle("cutoff")])`.

    A control's name gives an upright line at its value. A function of some controls
    gives the place in data units: a number is an upright line, `(None, y)` a level
    one, and `(x, y)` or a complex number a point. A drag sets those controls, or only
    the ones in `moves`, to come as near the pointer as they can.

    >>> pole = handle(lambda r, angle: r * np.exp(1j * angle), label="Pole")
    """
    if isinstance(at, str):
        name = at
        return Handle(lambda **values: values[name], (name,), (name,), label)
    if not callable(at):
        raise ValueError(f"A handle takes a control's name or a function, not {at!r}.")
    moves = (moves,) if isinstance(moves, str) else tuple(moves)
    return Handle(at, tuple(inspect.signature(at).parameters), moves, label)


class Places:
    """Where a handle stands at every position of the controls that it reads."""

    def __init__(self, given: Handle, controls: Mapping[str, Control]) -> None:
        self._at, self._controls = with_current_globals(given.at), controls
        parameters = inspect.signature(given.at).parameters.values()
        optional = {p.name for p in parameters if p.default is not p.empty}
        self._reads = [n for n in given.reads if n in controls or n not in optional]
        self._moves = given.moves or self._reads
        if not self._reads or set(self._reads) - controls.keys():
            raise ValueError(
                f"A handle reads ({', '.join(self._reads)}): "
                f"choose from the controls {', '.join(controls)}."
            )
        if unread := set(self._moves) - set(self._reads):
            raise ValueError(
                f"A handle cannot move {min(unread)!r}, on which its place does not "
                f"depend: choose from {', '.join(self._reads)}."
            )
        read = [controls[name] for name in self._reads]
        if (count := math.prod(len(c.values) for c in read)) > _MOST_PLACES:
            raise ValueError(
                f"The handle on {', '.join(self._reads)} has {count:,} places, and "
                f"{_MOST_PLACES:,} is the most: use larger steps or fewer controls."
            )
        self._label = given.label or ", ".join(controls[n].label for n in self._moves)
        self._place([c.values[c.start] for c in read])

    def table(self) -> dict[str, Any]:
        """Return the handle as view/handles.js takes it.

        `places` is x and y as float32, with the last control in `reads` running
        fastest. One NaN makes a line, and two hide the handle.
        """
        settings = itertools.product(*(self._controls[n].values for n in self._reads))
        with np.errstate(all="ignore"):
            places = np.array([self._place(values) for values in settings], "<f4")
        names = list(self._controls)
        return {
            "label": self._label,
            "reads": [names.index(name) for name in self._reads],
            "moves": [names.index(name) for name in self._moves],
            "places": places.tobytes(),
        }

    def _place(self, values: Sequence[Any]) -> tuple[float, float]:
        try:
            place = self._at(**dict(zip(self._reads, values, strict=True)))
        except (ArithmeticError, ValueError):  # such as 1 / 0: there is no place
            place = None
        if isinstance(place, complex | np.complexfloating):
            place = place.real, place.imag
        try:
            x, y = place if np.iterable(place) else (place, None)
            if all(v is None or math.isfinite(v) for v in (x, y)):
                return math.nan if x is None else x, math.nan if y is None else y
        except (TypeError, ValueError):
            raise ValueError(
                f"The handle {self._label!r} is at {place!r}: "
                "give a number, (None, y), (x, y) or a complex number."
            ) from None
        return math.nan, math.nan

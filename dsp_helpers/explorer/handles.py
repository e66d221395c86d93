"""Points and lines that are dragged on the picture, and move controls."""

import inspect
from collections.abc import Callable, Sequence
from dataclasses import dataclass
from typing import Any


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
    reads = tuple(inspect.signature(at).parameters)
    return Handle(at, reads, tuple(moves) or reads, label)

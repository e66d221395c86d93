"""Try an exercise on right and wrong answers, after its notebook has run."""

from collections.abc import Callable
from typing import Any

import numpy as np

from dsp_helpers import Exercise


def try_exercise(exercise: Exercise, *, solved: bool) -> None:
    """A stub is not attempted; a solution passes, and wrong answers do not."""
    assert exercise._last, f"{exercise!r} is never checked."
    answer, verdict = exercise._last
    assert verdict.status == ("correct" if solved else "not attempted"), repr(verdict)
    if not solved:
        return
    for message, mistake in exercise._mistakes.items():
        verdict = exercise.check(mistake)
        assert not verdict, f"{exercise!r} accepts the mistake {message!r}."
        assert verdict.message == message, f"{verdict!r} hides {message!r}."
    for spoil in (lambda v: 3 * v + 1, lambda v: -2 * v - 1):
        verdict = exercise.check(_spoiled(answer, spoil))
        assert not verdict, f"{exercise!r} accepts a spoiled solution."


def _spoiled(answer: Any, spoil: Callable[[Any], Any]) -> Any:
    if callable(answer):
        return lambda *args: _spoiled(answer(*args), spoil)
    if isinstance(answer, tuple):
        return tuple(_spoiled(part, spoil) for part in answer)
    values = np.asarray(answer)
    if values.dtype.kind == "b":
        return ~values
    return spoil(values)[()] if values.dtype.kind in "iufc" else "something else"

"""Try an exercise on right and wrong answers, after its notebook has run."""

from collections.abc import Callable, Iterator
from copy import deepcopy
from typing import Any

import numpy as np

from dsp_helpers import Exercise
from dsp_helpers.exercises.values import finite


def try_exercise(exercise: Exercise, *, solved: bool) -> None:
    """A stub is not attempted; a solution passes, and wrong answers do not."""
    assert exercise._last, f"{exercise!r} is never checked by a cell."
    answer, verdict = exercise._last
    assert verdict.status == ("correct" if solved else "not attempted"), repr(verdict)
    right = exercise._right
    assert finite(right).all(), f"{exercise!r} expects NaN or infinity."
    if not solved:
        return
    for message, mistake in exercise._mistakes.items():
        verdict = exercise.check(mistake)
        assert not verdict, f"{exercise!r} accepts the mistake {message!r}."
        assert verdict.message == message, f"{verdict!r} hides {message!r}."
    for spoil in (lambda v: 3 * v + 1, lambda v: -2 * v - 1):
        verdict = exercise.check(_spoiled(answer, spoil))
        assert not verdict, f"{exercise!r} accepts a spoiled solution."
    for name, shortcut in _shortcuts(answer, exercise._cases):
        verdict = exercise.check(shortcut)
        assert not verdict, f"{exercise!r} accepts {name}: vary its cases."
    exercise.check(answer)


def _shortcuts(answer: Any, cases: list[Any]) -> Iterator[tuple[str, Any]]:
    """Yield functions that solve nothing, which the cases must expose."""
    if not any(cases):
        return
    yield "its first argument", lambda *args: args[0]
    results = [answer(*deepcopy(args)) for args in cases]
    for result in results:
        yield "a constant", lambda *args, result=result: result
    for i, part in enumerate(results[0] if isinstance(results[0], tuple) else ()):

        def frozen(*args: Any, i: int = i, part: Any = part) -> tuple[Any, ...]:
            result = answer(*args)
            return *result[:i], part, *result[i + 1 :]

        if isinstance(part, float):  # a filter's a = 1, or a = [1, -1], may be fixed
            yield f"a constant as part {i + 1}", frozen


def _spoiled(answer: Any, spoil: Callable[[Any], Any]) -> Any:
    if callable(answer):
        return lambda *args: _spoiled(answer(*args), spoil)
    if isinstance(answer, tuple):
        return tuple(_spoiled(part, spoil) for part in answer)
    values = np.asarray(answer)
    if values.dtype.kind == "b":
        return ~values
    return spoil(values)[()] if values.dtype.kind in "iufc" else "something else"

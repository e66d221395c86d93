"""An exercise, which judges answers to it."""

import inspect
from collections.abc import Callable, Iterable, Mapping
from contextlib import suppress
from copy import deepcopy
from itertools import permutations, repeat
from typing import Any

import numpy as np

from .diagnosis import NOT_FINITE, Trial, explain, yours
from .values import Tolerance, as_arrays, finite, has_parts, numeric, plain
from .verdict import Status, Verdict
from .watch import Endless, Watch, described

_GRIDS = {"omega", "w", "f", "t", "hz"}  # arguments whose length is nobody's N
_MISSHAPEN = "Yours is not in the form that the question asks for."


class Exercise:
    """A question whose answer code can check.

    For a value, `expected` is the right one. For a function, `expected` is a
    function that gives the right results and `cases` lists tuples of arguments to
    try. Where many answers are right, pass `judge(result, *arguments)` instead: it
    returns None to accept, or a sentence saying what is wrong.

    `mistakes` maps a message to the wrong value or function that earns it. A number
    may be off by `atol` + `rtol` × its right value. `banned` names functions or
    modules that the answer may not call, such as "numpy.fft".

    >>> double = Exercise("Double", lambda x: 2 * x, cases=[(1,), (5,)])
    >>> double.check(lambda x: -2 * x)
    ✗ Double: not yet. Yours has the opposite sign.
    """

    def __init__(
        self,
        title: str,
        expected: Any = None,
        *,
        cases: Iterable[tuple[Any, ...]] | None = None,
        judge: Callable[..., str | None] | None = None,
        mistakes: Mapping[str, Any] | None = None,
        rtol: float = 1e-6,
        atol: float = 1e-9,
        banned: Iterable[str] = (),
    ) -> None:
        if (expected is None) == (judge is None):
            raise ValueError(f"Exercise {title!r} needs either expected or judge.")
        self._calls = cases is not None
        self._cases = [()] if cases is None else deepcopy(list(cases))
        if not (self._cases and all(isinstance(case, tuple) for case in self._cases)):
            raise ValueError("cases must list tuples of arguments: [(x1,), (x2,)].")
        if judge is None and callable(expected) != self._calls:
            raise ValueError("Give cases with a function to expect, and only then.")
        if banned and not self._calls:
            raise ValueError("Only a function can be held to banned: give cases.")
        self._title, self._judge, self._mistakes = title, judge, dict(mistakes or {})
        self._tolerance, self._watch = Tolerance(rtol, atol), Watch(banned)
        # Worked out now, before a student's cell can reuse a name that they rely on.
        self._right = [] if judge else self._results(expected)
        self._sizes = list(map(_size, repeat(expected), self._cases, self._right))
        self._wrong = {text: self._results(m) for text, m in self._mistakes.items()}
        self._last: tuple[Any, Verdict] | None = None

    def check(self, answer: Any) -> Verdict:
        """Judge `answer`. It never raises, and `...` counts as not attempted."""
        self._watch.used.clear()
        try:
            outcome = self._run(answer)
            with np.errstate(all="ignore"):
                outcome = self._assess(outcome) if type(outcome) is list else outcome
        except Exception:  # a traceback from here could show the answer
            outcome = "not yet", _MISSHAPEN
        self._last = answer, Verdict(self._title, *outcome)
        return self._last[1]

    def __repr__(self) -> str:
        return f"<Exercise {self._title!r}>"

    def _results(self, answer: Any) -> list[Any]:
        return [answer(*deepcopy(c)) if self._calls else answer for c in self._cases]

    def _run(self, answer: Any) -> Any:
        """Return a list of the answer's results, or else a status and message."""
        untouched = "not attempted", "Replace ... and run again."
        if answer is None or _is_blank(answer):
            return untouched
        if not self._calls:
            return [answer]
        if not callable(answer):
            return "not yet", "Pass the function itself, without calling it."
        results = []
        for args in self._cases:
            try:
                results.append(self._watch.call(answer, deepcopy(args)))
            except (Exception, Endless) as error:
                what = described(error)
                return ("not yet", f"{yours(args)} {what}") if what else untouched
            if _is_blank(results[-1]):
                return untouched
            if results[-1] is None:
                return "not yet", f"{yours(args)} gave None: is return missing?"
        return results

    def _assess(self, results: list[Any]) -> tuple[Status, str, Any]:
        fault, same = self._fault(results), self._tolerance.same
        wrong, numbers = self._wrong if fault else {}, finite(results)
        known = [text for text in wrong if all(map(same, results, wrong[text]))]
        if len(known) == 1 and (numbers.any() or not numbers.size):
            return "not yet", known[0], None
        if used := self._watch.used:
            return "not yet", f"Yours calls {used[0]}: do this one without it.", None
        if fault and self._out_of_order(results):
            return "not yet", "The values are right, but in the wrong order.", None
        n = len(results)
        praise = f"Right on the {n} inputs tried." if n > 1 else "That is it."
        return ("not yet", *fault) if fault else ("correct", praise, None)

    def _fault(self, results: list[Any]) -> tuple[str, Any] | None:
        if self._judge is None:
            if all(map(self._tolerance.same, results, self._right)):
                return None
            trials = map(Trial, self._cases, results, self._right, self._sizes)
            return explain(list(trials), self._tolerance)
        for args, result in zip(self._cases, results, strict=True):
            if not finite(result).all():
                return f"{yours(args)} {NOT_FINITE}", None
            fault: str | None = _MISSHAPEN
            for form in (plain, as_arrays, deepcopy):  # until the judge can read one
                with suppress(Exception):
                    fault = self._judge(form(result), *deepcopy(args))
                    break
            if fault:
                return f"{yours(args, ':')} {fault}" if args else fault, None
        return None

    def _out_of_order(self, results: list[Any]) -> bool:
        in_parts = isinstance((self._right or results)[0], tuple)
        return any(
            not self._fault([tuple(result[i] for i in order) for result in results])
            for count in (2, 3, 4)
            if in_parts and all(has_parts(result, count) for result in results)
            for order in permutations(range(count))
        )


def _is_blank(value: Any) -> bool:
    if isinstance(value, tuple | list) or getattr(value, "dtype", None) == "O":
        return any(map(_is_blank, value))
    return value is ...


def _size(expected: Any, args: tuple[Any, ...], want: Any) -> int | None:
    """Find a case's N: the argument of that name, or else a signal's length."""
    named = {str(i): arg for i, arg in enumerate(args)}
    with suppress(TypeError, ValueError):
        named = dict(inspect.signature(expected).bind(*args).arguments)
    if isinstance(named.get("N"), int | np.integer):
        return int(named["N"])
    for name, arg in named.items():
        if np.ndim(numeric(arg)) and name.lower() not in _GRIDS:
            return len(arg)
    length = len(want) if np.ndim(numeric(want)) and type(want) is not tuple else None
    return length if not args or length in list(filter(np.isscalar, args)) else None

"""An exercise, which judges answers to it."""

import inspect
from collections.abc import Callable, Iterable, Mapping
from contextlib import suppress
from copy import deepcopy
from itertools import permutations
from numbers import Integral
from typing import Any

import numpy as np

from .diagnosis import NOT_FINITE, Trial, explain, inputs, yours
from .values import Tolerance, as_arrays, brief, finite, has_parts, numeric, plain
from .verdict import Status, Verdict
from .watch import Endless, Watch, students_line

_GRIDS = {"omega", "w", "f", "t", "hz"}  # arguments whose length is nobody's N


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
        self._cases = None if cases is None else deepcopy(list(cases))
        if self._cases is not None and not (
            self._cases and all(isinstance(case, tuple) for case in self._cases)
        ):
            raise ValueError("cases must list tuples of arguments: [(x1,), (x2,)].")
        if judge is None and callable(expected) != (cases is not None):
            raise ValueError("Give cases with a function to expect, and only then.")
        if banned and cases is None:
            raise ValueError("Only a function can be held to banned: give cases.")
        self._title, self._judge = title, judge
        self._tolerance, self._watch = Tolerance(rtol, atol), Watch(banned)
        self._mistakes = dict(mistakes or {})
        # Worked out now, before a student's cell can reuse a name that they rely on.
        self._right = [] if judge else self._results(expected)
        self._sizes = [
            _size(expected, args, want)
            for args, want in zip(self._cases or [()], self._right, strict=False)
        ]
        self._wrong = {text: self._results(m) for text, m in self._mistakes.items()}
        self._last: tuple[Any, Verdict] | None = None

    def check(self, answer: Any) -> Verdict:
        """Judge `answer`. It never raises, and `...` counts as not attempted."""
        self._watch.used.clear()
        outcome = self._run(answer)
        if isinstance(outcome, tuple):
            verdict = Verdict(self._title, *outcome)
        else:
            try:
                with np.errstate(all="ignore"):
                    verdict = Verdict(self._title, *self._assess(outcome))
            except Exception:  # a traceback from here could show the answer
                verdict = Verdict(self._title, "not yet", _misshapen(outcome[0]))
        self._last = answer, verdict
        return verdict

    def __repr__(self) -> str:
        return f"<Exercise {self._title!r}>"

    def _results(self, answer: Any) -> list[Any]:
        if self._cases is None:
            return [deepcopy(answer)]
        return [answer(*deepcopy(args)) for args in self._cases]

    def _run(self, answer: Any) -> list[Any] | tuple[Status, str]:
        """Return the answer's result for each case, or why there is none."""
        untouched: tuple[Status, str] = ("not attempted", "Replace ... and run again.")
        if answer is None or _is_blank(answer):
            return untouched
        if self._cases is not None and not callable(answer):
            return "not yet", "Pass the function itself, without calling it."
        results = [answer] if self._cases is None else []
        for args in self._cases or []:
            try:
                results.append(self._watch.call(answer, deepcopy(args)))
            except Endless as error:
                stopped = "ran so long that it was stopped: does a loop never end?"
                return "not yet", f"{yours(args)} {stopped}{students_line(error)}"
            except Exception as error:
                if isinstance(error, NotImplementedError) and not _is_scipys(error):
                    return untouched
                what = f"{type(error).__name__}: {str(error).rstrip('. ')}."
                return "not yet", f"{yours(args)} raised {what}{students_line(error)}"
            if _is_blank(results[-1]):
                return untouched
            if results[-1] is None:
                return "not yet", f"{yours(args)} gave None: is return missing?"
        return results

    def _assess(self, results: list[Any]) -> tuple[Status, str, Any]:
        fault = self._fault(results)
        same = self._tolerance.same
        known = [
            text
            for text, wrong in self._wrong.items()
            if fault and all(map(same, results, wrong))
        ]
        numbers = finite(results)
        if len(known) == 1 and (numbers.any() or not numbers.size):
            return "not yet", known[0], None
        if used := self._watch.used:
            return "not yet", f"Yours calls {used[0]}: do this one without it.", None
        if fault and self._out_of_order(results):
            return "not yet", "The values are right, but in the wrong order.", None
        if fault:
            return "not yet", *fault
        if len(results) > 1:
            return "correct", f"Right on the {len(results)} inputs tried.", None
        return "correct", "That is it.", None

    def _fault(self, results: list[Any]) -> tuple[str, Any] | None:
        cases = self._cases or [()]
        if self._judge is None:
            if all(map(self._tolerance.same, results, self._right)):
                return None
            trials = map(Trial, cases, results, self._right, self._sizes)
            return explain(list(trials), self._tolerance)
        for args, result in zip(cases, results, strict=True):
            if not finite(result).all():
                return f"{yours(args)} {NOT_FINITE}", None
            if fault := _judged(self._judge, result, args):
                return f"{inputs(args)}: {fault}" if args else fault, None
        return None

    def _out_of_order(self, results: list[Any]) -> bool:
        in_parts = isinstance((self._right or results)[0], tuple)
        return any(
            not self._fault([tuple(result[i] for i in order) for result in results])
            for count in (2, 3, 4)
            if in_parts and all(has_parts(result, count) for result in results)
            for order in permutations(range(count))
        )


def _judged(judge: Callable[..., Any], result: Any, args: tuple[Any, ...]) -> Any:
    """Ask the judge, offering other forms of the same numbers if it balks."""
    for form in (plain, as_arrays, lambda value: value):
        with suppress(Exception):
            return judge(form(result), *deepcopy(args))
    return _misshapen(result)


def _misshapen(result: Any) -> str:
    return f"Yours is {brief(result)}, which is not in the form the question asks for."


def _is_blank(value: Any) -> bool:
    if isinstance(value, np.ndarray) and value.dtype == object:
        value = value.tolist()
    if isinstance(value, tuple | list):
        return any(map(_is_blank, value))
    return value is ...


def _is_scipys(error: Exception) -> bool:
    """SciPy refuses some inputs with the error that marks a stub."""
    last = inspect.getinnerframes(error.__traceback__, 0)[-1]  # type: ignore[arg-type]
    return str(last.frame.f_globals.get("__name__")).startswith("scipy")


def _size(expected: Any, args: tuple[Any, ...], want: Any) -> int | None:
    """Find a case's N: the argument of that name, or else a signal's length."""
    named = {str(i): arg for i, arg in enumerate(args)}
    with suppress(TypeError, ValueError):
        named = dict(inspect.signature(expected).bind(*args).arguments)
    if isinstance(named.get("N"), Integral):
        return int(named["N"])
    for name, arg in named.items():
        if np.ndim(numeric(arg)) and name.lower() not in _GRIDS:
            return len(arg)
    length = len(want) if np.ndim(numeric(want)) and type(want) is not tuple else None
    counts = [arg for arg in args if isinstance(arg, Integral)]
    return length if not args or length in counts else None

"""An exercise, and the verdict on an answer to it."""

import traceback
from collections.abc import Callable, Iterable, Mapping
from copy import deepcopy
from dataclasses import dataclass
from html import escape
from typing import Any, Literal

from .diagnosis import Trial, agree, explain, inputs

Status = Literal["correct", "not yet", "not attempted"]
_LOOKS = {
    "correct": ("✓", "#009E73"),
    "not yet": ("✗", "#D55E00"),
    "not attempted": ("○", "#777777"),
}


@dataclass(frozen=True, repr=False)
class Verdict:
    """The result of a check; true if the answer is correct."""

    title: str
    status: Status
    message: str

    def __bool__(self) -> bool:
        return self.status == "correct"

    def __repr__(self) -> str:
        return f"{_LOOKS[self.status][0]} {self.title}: {self.status}. {self.message}"

    def _repr_html_(self) -> str:
        style = f"border-left: 4px solid {_LOOKS[self.status][1]}; padding: 0.4em 0.8em"
        return f'<div style="{style}">{escape(repr(self))}</div>'


class Exercise:
    """A question whose answer code can check.

    For a value, `expected` is the right one. For a function, `expected` is a
    function that gives the right results and `cases` lists tuples of arguments to
    try. Where many answers are right, pass `judge(result, *arguments)` instead: it
    returns None to accept, or a sentence saying what is wrong.

    `mistakes` maps a message to the wrong value or function that earns it. Numbers
    may be off by `atol` + `rtol` × the largest right value.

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
        self._title, self._judge = title, judge
        self._rtol, self._atol = rtol, atol
        self._mistakes = dict(mistakes or {})
        # Worked out now, before a student's cell can reuse a name that they rely on.
        self._right = [] if judge else self._results(expected)
        self._wrong = {text: self._results(m) for text, m in self._mistakes.items()}
        self._last: tuple[Any, Verdict] | None = None

    def check(self, answer: Any) -> Verdict:
        """Judge `answer`. It never raises, and `...` counts as not attempted."""
        verdict = Verdict(self._title, *self._assess(answer))
        self._last = answer, verdict
        return verdict

    def __repr__(self) -> str:
        return f"<Exercise {self._title!r}>"

    def _results(self, answer: Any) -> list[Any]:
        if self._cases is None:
            return [answer]
        return [answer(*deepcopy(args)) for args in self._cases]

    def _assess(self, answer: Any) -> tuple[Status, str]:
        untouched: tuple[Status, str] = ("not attempted", "Replace ... and run again.")
        if answer is None or _is_blank(answer):
            return untouched
        if self._cases is not None and not callable(answer):
            return "not yet", "Pass the function itself, without calling it."
        results = [answer] if self._cases is None else []
        for args in self._cases or []:
            try:
                results.append(answer(*deepcopy(args)))
            except NotImplementedError:
                return untouched
            except Exception as error:
                return "not yet", f"{inputs(args)} yours raised {_located(error)}"
            if _is_blank(results[-1]):
                return untouched
            if results[-1] is None:
                return "not yet", f"{inputs(args)} yours gave None: is return missing?"
        if fault := self._fault(results):
            return "not yet", self._known_mistake(results) or fault
        if len(results) > 1:
            return "correct", f"Right on the {len(results)} inputs tried."
        return "correct", "That is it."

    def _same(self, got: Any, want: Any) -> bool:
        return agree(got, want, rtol=self._rtol, atol=self._atol)

    def _known_mistake(self, results: list[Any]) -> str | None:
        for text, wrong in self._wrong.items():
            if all(map(self._same, results, wrong)):
                return text
        return None

    def _fault(self, results: list[Any]) -> str | None:
        cases = self._cases or [()]
        if self._judge is None:
            if all(map(self._same, results, self._right)):
                return None
            return explain(list(map(Trial, cases, results, self._right)), self._same)
        for args, result in zip(cases, results, strict=True):
            try:
                fault = self._judge(result, *deepcopy(args))
            except Exception as error:
                fault = (
                    "Yours is not in the form the question asks for "
                    f"({type(error).__name__}: {error})."
                )
            if fault:
                return f"{inputs(args)}: {fault}" if args else fault
        return None


def _is_blank(value: Any) -> bool:
    if isinstance(value, tuple | list):
        return any(part is ... for part in value)
    return value is ...


def _located(error: Exception) -> str:
    """Name the error and the student's own line that led to it."""
    frames = traceback.extract_tb(error.__traceback__)[1:]
    line = f" Look at: {frames[0].line}" if frames and frames[0].line else ""
    return f"{type(error).__name__}: {str(error).rstrip('. ')}.{line}"

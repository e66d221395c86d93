"""Call a student's function, noting banned calls and stopping an endless loop."""

import inspect
import sys
import traceback
from collections.abc import Callable, Iterable, Iterator
from contextlib import suppress
from pkgutil import resolve_name
from time import monotonic, process_time
from types import FrameType
from typing import Any

SECONDS = 15.0  # of processor time for one call, so a busy machine changes nothing
_LIBRARIES = {"numpy", "scipy", "matplotlib", "dsp_helpers", "dsp_files", "dsp_course"}
_LIBRARIES |= {"IPython", "ipykernel", *sys.stdlib_module_names}
_NO_TRANSFORMS = ("fftfreq", "fftshift", "_fast_len")
_RELAYS = {"apply_along_axis", "wrapper", "inner_f"}  # they call what they are given


class Endless(BaseException):
    """Not an Exception, so that a student's `except Exception` lets it through."""


class Watch:
    """Runs answers; `used` collects the banned functions that they call."""

    def __init__(self, banned: Iterable[str]) -> None:
        self.used: list[str] = []
        self._names: dict[int, str] = {}  # by the id of a code object, or a ufunc
        for name in [banned] if isinstance(banned, str) else banned:
            with suppress(ImportError, AttributeError, ValueError):
                if found := dict(_functions(name, resolve_name(name))):
                    self._names |= found
                    continue
            raise ValueError(f"Cannot ban {name!r}: write it like 'numpy.fft.fft'.")

    def call(self, answer: Callable[..., Any], args: tuple[Any, ...]) -> Any:
        """Return `answer(*args)`, or raise Endless."""
        self._deadlines = monotonic() + SECONDS, process_time() + SECONDS
        self._note(answer)
        debugger = sys.gettrace()
        sys.settrace(self._entered)
        try:
            return answer(*args)
        finally:
            sys.settrace(debugger)

    def _entered(self, frame: FrameType, event: str, arg: Any) -> Any:
        code, scope = frame.f_code, frame.f_globals
        if _is_students(frame):
            # Compiled functions make no frames: look for them among the names used.
            for value in [scope.get(n) for n in code.co_names] if self._names else []:
                members = vars(value) if inspect.ismodule(value) else {}
                self._note(value, *map(members.get, code.co_names))
            return self._stepped
        if code.co_name == "__ua_function__":  # the way into all of scipy.fft
            code = inspect.unwrap(frame.f_locals["method"]).__code__
        if id(code) in self._names:
            by: Any = frame.f_back
            while by.f_code.co_name in _RELAYS and not _is_students(by):
                by = by.f_back
            if _is_students(by) or by.f_code is Watch.call.__code__:
                self._note(code)
        return None

    def _stepped(self, frame: FrameType, event: str, arg: Any) -> Any:
        if monotonic() > self._deadlines[0] and process_time() > self._deadlines[1]:
            raise Endless("ran so long that it was stopped: does a loop never end?")
        return self._stepped

    def _note(self, *things: Any) -> None:
        self.used += [self._names[id(t)] for t in things if id(t) in self._names]


def described(error: BaseException) -> str | None:
    """Name `error` and the student's innermost line; None if it only marks a stub."""
    steps = list(traceback.walk_tb(error.__traceback__))
    if isinstance(error, NotImplementedError) and _is_students(steps[-1][0]):
        return None
    text = f"raised {type(error).__name__}: {str(error).rstrip('. ')}."
    text = str(error) if isinstance(error, Endless) else text
    own = traceback.StackSummary.extract(s for s in steps if _is_students(s[0]))
    return f"{text} Look at: {own[-1].line}" if own and own[-1].line else text


def _is_students(frame: FrameType) -> bool:
    return str(frame.f_globals.get("__name__")).partition(".")[0] not in _LIBRARIES


def _functions(name: str, thing: Any) -> Iterator[tuple[int, str]]:
    if inspect.ismodule(thing):
        for member in getattr(thing, "__all__", dir(thing)):
            value = getattr(thing, member, None)
            foreign = inspect.ismodule(value) and value.__name__ != f"{name}.{member}"
            if not (foreign or member[0] == "_" or member.endswith(_NO_TRANSFORMS)):
                yield from _functions(f"{name}.{member}", value)
    elif callable(thing):
        # Of a compiled function's stand-in (np.dot), only the name can be seen.
        compiled = inspect.isbuiltin(getattr(thing, "_implementation", None))
        code = getattr(inspect.unwrap(thing), "__code__", thing)
        yield id(thing if compiled else code), name

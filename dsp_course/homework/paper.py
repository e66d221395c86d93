"""One student's copy of a problem set: their numbers, and assertions on answers."""

import hashlib
import os
from collections import namedtuple
from typing import Any

import numpy as np
from numpy.typing import ArrayLike, NDArray

MARKED_STUDENT = "DSP_HOMEWORK_STUDENT"  # set while marking, to the folder's name
TOLERANCE = 1e-3  # rounding to four significant figures errs by up to half of this


class WrongAnswer(AssertionError):
    """A failed check. Jupyter shows its message with no traceback."""

    def _render_traceback_(self) -> list[str]:
        return [str(self)]


class WrongStudent(WrongAnswer):
    """The notebook carries an id other than that of the student who handed it in."""


class Paper:
    """The problem set `name` as set for `student`, whose id may be in either case.

    While nbgrader marks, the student is the one whose folder holds the notebook.
    If the notebook names someone else, every `check` fails.
    """

    def __init__(self, name: str, student: str) -> None:
        owner = os.environ.get(MARKED_STUDENT, "")
        if not owner and os.environ.get("NBGRADER_EXECUTION") == "autograde":
            raise RuntimeError(
                "Cannot tell whose notebook this is: nbgrader_config.py must call "
                "dsp_course.homework.configure(c)."
            )
        self._name = name
        self._claimed = str(student).strip().casefold()
        self._student = owner.strip().casefold() or self._claimed
        if not self._student:
            raise WrongAnswer("Type your id into STUDENT_ID above, and run that cell.")

    def draw(self, problem: int, **choices: Any) -> Any:
        """Pick, print and return one value for each name, as read-only attributes.

        Give a list, range or array to pick from, or ``(choices, count)`` for an
        array of picks. The same student always gets the same values.
        """
        values = {}
        for name, options in choices.items():
            key = f"{problem}/{name}"
            if isinstance(options, tuple):
                pool, count = options
                picks = np.array([self._pick(f"{key}/{i}", pool) for i in range(count)])
                picks.flags.writeable = False
                values[name] = picks
            else:
                values[name] = self._pick(key, options)
        shown = (f"{name} = {np.asarray(v).tolist()}" for name, v in values.items())
        print(f"Numbers for {self._student}:  {',  '.join(shown)}")
        return namedtuple("Numbers", values)(**values)

    def check_form(
        self,
        answer: object,
        *,
        shape: int | tuple[int, ...] = (),
        real: bool = True,
        low: float = -np.inf,
        high: float = np.inf,
    ) -> None:
        """Fail unless `answer` has this shape and lies from `low` to `high`."""
        got = _numbers(answer, (shape,) if isinstance(shape, int) else shape)
        if real and np.any(np.abs(got.imag) > 1e-9 * np.abs(got).max()):
            raise WrongAnswer(f"Expected real numbers, but got {_show(got)}.")
        if np.any((got.real < low) | (got.real > high)):
            raise WrongAnswer(f"Expected {low:g} to {high:g}, but got {_show(got)}.")

    def check(
        self, answer: object, expected: ArrayLike, *, within: float | None = None
    ) -> None:
        """Fail unless each value is within 0.1 % of `expected`, or `within` of it.

        Where `expected` has an integer type, the answer must equal it.
        """
        if self._claimed not in ("", self._student):
            raise WrongStudent(
                f"The notebook carries the id {self._claimed!r}, but was handed in "
                f"by {self._student!r}."
            )
        wanted = np.asarray(expected)
        got = _numbers(answer, wanted.shape)
        size = np.abs(wanted)
        if within is not None:
            allowed = np.asarray(within)
        elif wanted.dtype.kind == "i":
            allowed = np.asarray(1e-6)
        else:
            allowed = TOLERANCE * size + 1e-9 * size.max() + 1e-12
        if np.any(np.abs(got - wanted) > allowed):
            raise WrongAnswer(f"Expected {_show(wanted)}, but got {_show(got)}.")

    def _pick(self, key: str, options: Any) -> Any:
        # A hash, because NumPy's random streams may change between its versions.
        digest = hashlib.sha256(f"{self._name}/{self._student}/{key}".encode()).digest()
        return np.asarray(options[int.from_bytes(digest) % len(options)]).item()


def _numbers(answer: Any, shape: tuple[int, ...]) -> NDArray[np.complex128]:
    try:
        got = np.asarray(answer, dtype=complex)
    except (TypeError, ValueError):
        raise WrongAnswer(
            f"Expected {_describe(shape)}, but got {answer!r:.200}."
        ) from None
    if not np.all(np.isfinite(got)):
        raise WrongAnswer(f"Expected finite numbers, but got {answer!r:.200}.")
    if got.shape != shape:
        raise WrongAnswer(
            f"Expected {_describe(shape)}, but got {_describe(got.shape)}."
        )
    return got


def _describe(shape: tuple[int, ...]) -> str:
    if shape in ((), (1,)):
        return "a list of one number" if shape else "one number"
    return f"{' × '.join(map(str, shape))} numbers"


def _show(values: NDArray[Any]) -> str:
    def number(z: Any) -> str:
        z = complex(np.round(complex(z), 12))
        if z.imag:
            return f"{z:.5g}"
        return f"{z.real:.0f}" if z.real.is_integer() else f"{z.real:.5g}"

    return np.array2string(
        values, separator=", ", threshold=20, formatter={"all": number}
    )

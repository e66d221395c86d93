"""Compare answers with the right ones, and recognise the usual slips."""

from collections.abc import Callable, Iterator
from dataclasses import dataclass
from numbers import Integral
from typing import Any

import numpy as np


@dataclass(frozen=True)
class Trial:
    """One input, with the student's result and the right one."""

    args: tuple[Any, ...]
    got: Any
    want: Any

    @property
    def size(self) -> int | None:
        """The N of this trial: the first argument that is a sequence or a count."""
        for arg in self.args:
            if isinstance(arg, list | tuple | np.ndarray) and np.ndim(arg) > 0:
                return len(arg)
            if isinstance(arg, Integral):
                return int(arg)
        return None


Same = Callable[[Any, Any], bool]


def agree(got: Any, want: Any, *, rtol: float, atol: float) -> bool:
    """Whether `got` is `want`, to within `atol` + `rtol` × its largest magnitude."""
    if isinstance(want, str):
        return isinstance(got, str) and got.strip().casefold() == want.casefold()
    if isinstance(want, tuple):
        return _has_parts(got, len(want)) and all(
            agree(g, w, rtol=rtol, atol=atol) for g, w in zip(got, want, strict=True)
        )
    a, b = _numeric(got), _numeric(want)
    if b is None:
        return type(got) is type(want) and bool(got == want)
    if a is None or a.shape != b.shape:
        return False
    largest = np.abs(b[np.isfinite(b)]).max(initial=0)
    return bool(np.allclose(a, b, rtol=0, atol=atol + rtol * largest, equal_nan=True))


def explain(trials: list[Trial], same: Same) -> str:
    """Say what is wrong with `trials`, of which at least one disagrees."""
    wrong = [t for t in trials if not same(t.got, t.want)]
    first = wrong[0]
    if isinstance(first.want, tuple):
        return _explain_parts(trials, same)
    text = _wrong_form(first) or _slip(trials, same) or _difference(first)
    return " ".join(filter(None, [_parity(trials, wrong), text]))


def inputs(args: tuple[Any, ...]) -> str:
    """Describe a trial's arguments briefly, to open a sentence."""
    return f"For the input ({', '.join(_brief(arg) for arg in args)})"


def _explain_parts(trials: list[Trial], same: Same) -> str:
    count = len(trials[0].want)
    if not all(_has_parts(t.got, count) for t in trials):
        return f"The answer should be {count} things, separated by commas."
    parts = ([Trial(t.args, t.got[i], t.want[i]) for t in trials] for i in range(count))
    return next(
        f"Part {i} of {count}: {explain(part, same)}"
        for i, part in enumerate(parts, 1)
        if not all(same(t.got, t.want) for t in part)
    )


def _parity(trials: list[Trial], wrong: list[Trial]) -> str:
    failing = {t.size % 2 for t in wrong if t.size is not None}
    others = [t for t in trials if t.size is not None and t.size % 2 not in failing]
    if len(failing) == 1 and others and len(others) + len(wrong) == len(trials):
        good, bad = ("even", "odd") if failing == {1} else ("odd", "even")
        return f"Yours is right only for {good} N: work through a small {bad} N."
    return ""


def _wrong_form(trial: Trial) -> str:
    got, want = _numeric(trial.got), _numeric(trial.want)
    yours = f"{inputs(trial.args)} yours" if trial.args else "Yours"
    if want is None:
        return f"{yours} is {_brief(trial.got)}, which is not it."
    if got is None:
        return f"{yours} is {_brief(trial.got)}, but numbers are needed."
    if got.shape != want.shape:
        if got.ndim == want.ndim == 1:
            near = " Off by one: check where your range ends."
            return (
                f"{yours} has the wrong length: {len(got)} values, not {len(want)}."
                + (near if abs(len(got) - len(want)) == 1 else "")
            )
        return f"{yours} is {_form(got)}, but {_form(want)} is needed."
    if (np.isfinite(want) & ~np.isfinite(got)).any():
        return f"{yours} holds NaN or infinity: is there a 0/0, or a log of zero?"
    return ""


def _slip(trials: list[Trial], same: Same) -> str:
    """Name a change that turns the right result into the student's on every trial."""
    pairs = [(_numeric(t.got), _numeric(t.want), t.size) for t in trials]
    if any(g is None or w is None or g.shape != w.shape for g, w, _ in pairs):
        return ""
    for message, change in _slips(pairs):
        if all(same(got, change(want, n or want.size)) for got, want, n in pairs):
            return message
    return ""


def _slips(pairs: list[Any]) -> Iterator[tuple[str, Callable[[Any, int], Any]]]:
    arrays = all(want.ndim > 0 for _, want, _ in pairs)
    if arrays or len(pairs) > 1:
        yield "Yours is N times too large: is the 1/N missing?", lambda w, n: w * n
        yield "Yours is N times too small: is there a 1/N too many?", lambda w, n: w / n
        yield "Yours is √N times too large: check the scale.", lambda w, n: w * n**0.5
        yield "Yours is √N times too small: check the scale.", lambda w, n: w / n**0.5
    yield "Yours is conjugated: check the sign of the exponent.", lambda w, _: w.conj()
    yield "Yours has the opposite sign.", lambda w, _: -w
    yield "Yours is twice too large.", lambda w, _: 2 * w
    yield "Yours is half of what it should be.", lambda w, _: w / 2
    yield "Yours is 2π times too large: radians or cycles?", lambda w, _: w * 2 * np.pi
    yield "Yours is 2π times too small: radians or cycles?", lambda w, _: w / 2 / np.pi
    yield "Yours is off by one: it is 1 too large.", lambda w, _: w + 1
    yield "Yours is off by one: it is 1 too small.", lambda w, _: w - 1
    yield "Yours has lost its imaginary part: use a complex array.", lambda w, _: w.real
    yield "Yours is only the magnitude: keep the sign or phase.", lambda w, _: abs(w)
    if arrays:
        yield "Yours is reversed: the last value comes first.", lambda w, _: w[::-1]
        yield (
            "Yours is reversed, with index −n in place of n: check a sign.",
            lambda w, _: np.roll(w[::-1], 1, axis=0),
        )
        for by, word in ((1, "late"), (-1, "early")):
            message = f"Yours is off by one place, too {word}: indices start at 0."
            yield message, lambda w, _, by=by: np.roll(w, by, axis=0)  # type: ignore[misc]
            yield message, lambda w, _, by=by: _slid(w, by)  # type: ignore[misc]
        for swap in (np.fft.fftshift, np.fft.ifftshift):
            message = "Yours has its two halves swapped: look at fftshift."
            yield message, lambda w, _, swap=swap: swap(w)  # type: ignore[misc]
    got, want, _ = pairs[0]
    if (arrays or len(pairs) > 1) and np.isfinite(want).all() and want.any():
        ratio = (np.vdot(want, got) / np.vdot(want, want)).real
        if ratio:
            yield (
                f"Yours is {ratio:.4g} times the right answer.",
                lambda w, _: ratio * w,
            )


def _slid(values: Any, by: int) -> Any:
    moved = np.roll(values, by, axis=0)
    moved[0 if by > 0 else -1] = 0
    return moved


def _difference(trial: Trial) -> str:
    got, want = np.asarray(trial.got) * 1.0, np.asarray(trial.want) * 1.0
    worst = np.unravel_index(np.argmax(np.nan_to_num(abs(got - want))), want.shape)
    place = f" at index {', '.join(map(str, worst))}" if worst else ""
    if not trial.args:  # a prediction: the right value would give it away
        return f"{_brief(got[worst])}{place} is not it. Try the hint."
    return (
        f"{inputs(trial.args)} yours gives {_brief(got[worst])}{place}, "
        f"where {_brief(want[worst])} is right."
    )


def _has_parts(value: Any, count: int) -> bool:
    is_array = isinstance(value, np.ndarray) and value.ndim > 0
    return (is_array or isinstance(value, tuple | list)) and len(value) == count


def _numeric(value: Any) -> Any:
    try:
        array = np.asarray(value)
    except ValueError:
        return None
    return array * 1.0 if array.dtype.kind in "biufc" else None


def _form(array: Any) -> str:
    return f"an array of shape {array.shape}" if array.ndim else "a single number"


def _brief(value: Any) -> str:
    array = _numeric(value)
    if array is None or isinstance(value, bool):
        return getattr(value, "__name__", None) or repr(value)[:60]
    if array.ndim == 0:
        return f"{array.item():z.6g}"
    if array.ndim == 1 and len(array) <= 8:
        return f"[{', '.join(f'{v:z.4g}' for v in array.tolist())}]"
    return f"{' × '.join(map(str, array.shape))} values"

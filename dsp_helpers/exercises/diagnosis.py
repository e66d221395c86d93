"""Say what is wrong with an answer, naming a slip only if it alone fits."""

from collections.abc import Callable, Iterator
from typing import Any, NamedTuple

import numpy as np

from .values import Tolerance, brief, has_parts, numeric

NOT_FINITE = "holds NaN or infinity: is there a 0/0, or a log of zero?"
_CONJUGATED = "is conjugated: check the sign of the exponent."
_MIRRORED = "is reversed, with index −n in place of n: check a sign."
_SWAPPED = "has its two halves swapped: look at fftshift."


class Trial(NamedTuple):
    """One input, with the student's result, the right one, and its N if it has one."""

    args: tuple[Any, ...]
    got: Any
    want: Any
    size: int | None


def explain(trials: list[Trial], tolerance: Tolerance) -> tuple[str, Any]:
    """Return a message, and what to plot if it names no cause. One trial is wrong."""
    wrong = [t for t in trials if not tolerance.same(t.got, t.want)]
    first = wrong[0]
    if isinstance(first.want, tuple):
        count = len(first.want)
        if not all(has_parts(t.got, count) for t in trials):
            return f"The answer should be {count} things, separated by commas.", None
        i = list(map(tolerance.same, first.got, first.want)).index(False)
        part = [t._replace(got=t.got[i], want=t.want[i]) for t in trials]
        text, plot = explain(part, tolerance)
        return f"Part {i + 1} of {count}: {text}", plot
    got, want = numeric(first.got), numeric(first.want)
    start, parity = yours(first.args), _parity(trials, wrong)
    if want is None or got is None:
        why = "which is not it" if want is None else "but numbers are needed"
        return f"{start} is {brief(first.got)}, {why}.", None
    if got.ndim == want.ndim == 1 and len(got) != len(want):
        text = f"has the wrong length: {len(got)} values, not {len(want)}."
        return f"{parity}{start} {text}", None
    if got.shape != want.shape and not got.size == want.size == 1:
        a, b = (f"of shape {v.shape}" if v.ndim else "one number" for v in (got, want))
        return f"{start} is {a}, but should be {b}.", None
    got = got.reshape(want.shape)
    if (np.isfinite(want) & ~np.isfinite(got)).any():
        return f"{start} {NOT_FINITE}", None
    truths = np.asarray(first.want).dtype == bool
    close = not truths and all(_is_close(t, tolerance) for t in wrong)
    if not truths and (slip := _slip(trials, tolerance, close)):
        return f"Yours {slip}", None
    misses = tolerance.misses(got, want)
    at = np.unravel_index(np.argmax(np.where(misses, abs(got - want), -1)), want.shape)
    place = f" at index {', '.join(map(str, at))}" if at else ""
    mine, right = (brief(v[at] != 0 if truths else v[at]) for v in (got, want))
    if close:
        text = f"{start} is close{place}, but {_precision(want[at], tolerance)}"
    elif first.args:
        text = f"{start} gives {mine}{place}, where {right} is right."
    else:  # a fixed value, which must not be given away
        text = f"{mine}{place} is not it. Try the hint."
    plot = got, want if first.args else None, misses
    return parity + text, plot if got.size > 2 else None


def yours(args: tuple[Any, ...], end: str = " yours") -> str:
    """Open a sentence about the student's result for these arguments."""
    return f"For the input ({', '.join(map(brief, args))}){end}" if args else "Yours"


def _parity(trials: list[Trial], wrong: list[Trial]) -> str:
    """Blame parity on two N of each kind, unless small against large fits too."""
    bad = {t.size or 0 for t in wrong}
    good = {t.size or 0 for t in trials if all(t is not w for w in wrong)}
    if 0 in bad | good or min(len(bad), len(good)) < 2:
        return ""
    odd, mixed = min(good) % 2, min(bad) < max(good) and min(good) < max(bad)
    fits = all(n % 2 == odd for n in good) and all(n % 2 != odd for n in bad)
    kind = "odd" if odd else "even"
    return f"Yours is right only for {kind} lengths. " * (fits and mixed)


def _is_close(trial: Trial, tolerance: Tolerance) -> bool:
    """Whether rounding could be the cause, which it cannot of a wrong count."""
    exact = tolerance.rtol < 1e-4 and tolerance.atol < 0.5
    rtol = max(0.05, min(3 * tolerance.rtol, tolerance.rtol + 0.15))
    near = Tolerance(rtol, 3 * tolerance.atol).same(trial.got, trial.want)
    return near and not (exact and all(map(_whole, (trial.got, trial.want))))


def _precision(want: Any, tolerance: Tolerance) -> str:
    if tolerance.atol > tolerance.rtol * abs(want):
        return f"it must be within {tolerance.atol:g} of the right value."
    if tolerance.rtol < 1e-5:
        return "it must be exact: is anything rounded or approximated?"
    return f"it must be within {100 * tolerance.rtol:g} % of the right value."


def _whole(value: Any) -> bool:
    return np.allclose(numeric(value), numeric(value).round(), rtol=0)


def _slip(trials: list[Trial], tolerance: Tolerance, close: bool) -> str:
    """Name the one change that turns every right result into the student's."""
    pairs: list[Any] = [(numeric(t.got), numeric(t.want), t.size) for t in trials]
    if any(g is None or w is None or g.shape != w.shape for g, w, _ in pairs):
        return ""

    def fits(change: Callable[[Any, Any], Any]) -> bool:
        both = tolerance, Tolerance(0.01, 1e-9)  # a wide tolerance invites coincidence
        return all(t.same(g, change(w, n)) for g, w, n in pairs for t in both)

    found = {text for text, change in _slips(pairs) if fits(change)}
    found -= {_MIRRORED} if _CONJUGATED in found else set()  # one slip, by symmetry
    if len(found) == 1 and not (close and pairs[0][1].ndim == 0):
        return found.pop()
    got, want = (np.concatenate([p[i].ravel() for p in pairs]) for i in (0, 1))
    if trials[0].args and not close and len(set(want[abs(want) > 1e-9])) > 1:
        ratio = (np.vdot(want, got) / np.vdot(want, want)).real
        if abs(ratio) > 1e-9 and fits(lambda w, _: ratio * w):
            return f"is {ratio:.4g} times the right answer."
    return ""


def _slips(pairs: list[Any]) -> Iterator[tuple[str, Callable[[Any, Any], Any]]]:
    wants, sizes = [w for _, w, _ in pairs], {n for _, _, n in pairs}
    arrays = all(w.ndim > 0 for w in wants)
    if all(sizes) and (len(sizes) > 1 or arrays and sizes == {len(wants[0])}):
        factor = "where N is the length"
        yield f"is N times too large, {factor}: is a 1/N missing?", lambda w, n: w * n
        yield f"is N times too small, {factor}.", lambda w, n: w / n
        yield f"is √N times too large, {factor}.", lambda w, n: w * n**0.5
        yield f"is √N times too small, {factor}.", lambda w, n: w / n**0.5
    yield _CONJUGATED, lambda w, _: w.conj()
    yield "has the opposite sign.", lambda w, _: -w
    yield "is twice too large.", lambda w, _: 2 * w
    yield "is half of what it should be.", lambda w, _: w / 2
    yield "is 2π times too large: radians or cycles?", lambda w, _: w * 2 * np.pi
    yield "is 2π times too small: radians or cycles?", lambda w, _: w / 2 / np.pi
    yield "has lost its imaginary part: use a complex array.", lambda w, _: w.real
    if not all(np.allclose(abs(w), -w) for w in wants):
        yield "is only the magnitude: keep the sign or phase.", lambda w, _: abs(w)
    telling = arrays or len(pairs) > 1 or _whole(wants[0]) and abs(wants[0]) > 1
    if telling and all(np.allclose(abs(g - w), 1) for g, w, _ in pairs):
        yield "is off by one: it is 1 too large.", lambda w, _: w + 1
        yield "is off by one: it is 1 too small.", lambda w, _: w - 1
    if arrays and all(map(len, wants)):
        yield "is reversed: the last value comes first.", lambda w, _: w[::-1]
        yield _MIRRORED, lambda w, _: np.roll(w[::-1], 1, axis=0)
        late, early = (f"is off by one place, too {w}." for w in ("late", "early"))
        yield late, lambda w, _: np.roll(w, 1, axis=0)
        yield late, lambda w, _: np.concatenate([0 * w[:1], w[:-1]])
        yield early, lambda w, _: np.roll(w, -1, axis=0)
        yield early, lambda w, _: np.concatenate([w[1:], 0 * w[:1]])
        yield _SWAPPED, lambda w, _: np.fft.fftshift(w)
        yield _SWAPPED, lambda w, _: np.fft.ifftshift(w)

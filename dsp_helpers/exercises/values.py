"""Read an answer as numbers, whatever its form, and compare it with another."""

from dataclasses import dataclass
from numbers import Number
from typing import Any

import numpy as np

_ROUNDING = 1e-12  # of an array's largest entry


@dataclass(frozen=True)
class Tolerance:
    """How far a number may be from the right one."""

    rtol: float
    atol: float

    def misses(self, got: Any, want: Any) -> Any:
        """Mark the entries of the array `got` that are too far from `want`'s."""
        size = np.where(np.isfinite(want), abs(want), 0)
        noise = _ROUNDING * size.max(initial=0)
        if (sizes := np.sort(size[size > noise])).size:
            # A signal's zero crossings are no more exact than the rest of it.
            typical = min(2 * sizes[(len(sizes) - 1) // 2], sizes[-1])
            size = np.maximum(size, typical if size.size > 8 else sizes[0])
        allowed = self.atol + self.rtol * size + noise
        return ~np.isclose(got, want, rtol=0, atol=allowed, equal_nan=True)

    def same(self, got: Any, want: Any) -> bool:
        """Whether `got` is `want`: text, numbers, or a tuple of them."""
        if isinstance(want, str):
            return isinstance(got, str) and got.strip().casefold() == want.casefold()
        if isinstance(want, tuple):
            return has_parts(got, len(want)) and all(map(self.same, got, want))
        a, b = numeric(got), numeric(want)
        if b is None:
            return type(got) is type(want) and bool(got == want)
        fits = a is not None and (a.shape == b.shape or a.size == b.size == 1)
        return fits and not self.misses(a, b).any()


def numeric(value: Any) -> Any:
    """Return `value` as a real or complex array, or None if it is not numbers."""
    try:
        array = np.asarray(value)
        if array.dtype == object and all(isinstance(v, Number) for v in array.flat):
            array = array.astype(complex)
    except (ValueError, OverflowError):
        return None
    if array.dtype.kind == "c":
        largest = abs(array[np.isfinite(array)]).max(initial=0)
        array = array if (abs(array.imag) > 1e-9 * largest).any() else array.real
    return np.asarray(array * 1.0) if array.dtype.kind in "biufc" else None


def plain(value: Any) -> Any:
    """Turn fractions, and complex numbers that are real, into floats."""
    if type(value) in (tuple, list):
        return type(value)(map(plain, value))
    array = numeric(value)
    odd = array is not None and np.asarray(value).dtype.kind in "cO"
    return array[()] if odd and not isinstance(value, int) else value


def as_arrays(value: Any) -> Any:
    """Turn `value`, or else each of its parts, into an array of floats."""
    if (array := numeric(value)) is not None:
        return np.atleast_1d(array)
    return tuple(map(as_arrays, value)) if isinstance(value, tuple | list) else value


def finite(value: Any) -> Any:
    """Mark, in one flat array, which of the numbers in `value` are finite."""
    if (array := numeric(value)) is not None:
        return np.isfinite(array).ravel()
    parts = value if isinstance(value, tuple | list) else []
    return np.concatenate([np.ones(0, bool), *map(finite, parts)])


def has_parts(value: Any, count: int) -> bool:
    """Whether `value` can be unpacked into `count` things."""
    is_array = isinstance(value, np.ndarray) and value.ndim > 0
    return (is_array or isinstance(value, tuple | list)) and len(value) == count


def brief(value: Any) -> str:
    """Describe `value` in a few characters."""
    if (array := numeric(value)) is None:
        return getattr(value, "__name__", None) or repr(value)[:60]
    if array.ndim > 1 or array.size > 8:
        return f"{' × '.join(map(str, array.shape))} values"
    if np.asarray(value).dtype == bool:
        return str(np.asarray(value).tolist())
    entries = ", ".join(f"{v:z.4g}" for v in array.ravel().tolist())
    return f"[{entries}]" if array.ndim else f"{array.item():z.6g}"

"""Turn what a student passes into arrays and numbers, or say plainly why not."""

import math
from numbers import Integral, Real
from typing import Any

import numpy as np
from numpy.typing import ArrayLike, NDArray

Floats = NDArray[np.float64]
Complexes = NDArray[np.complex128]


def numbers(values: ArrayLike, name: str, *, real: bool = True) -> NDArray[Any]:
    """Return finite float64 (or, unless `real`, complex128) values of any shape."""
    try:
        array = np.asarray(values)
    except ValueError:
        raise ValueError(
            f"{name} has rows of different lengths: pass a flat list of numbers."
        ) from None
    if array.dtype.kind not in "biufc":
        raise ValueError(
            f"{name} holds something that is not a number: "
            "pass a list or array of numbers."
        )
    if array.size == 0:
        raise ValueError(f"{name} is empty: pass at least one value (check slices).")
    is_complex = array.dtype.kind == "c"
    if real and is_complex:
        raise ValueError(
            f"{name} is complex but must be real: pass its .real part or its abs()."
        )
    array = array.astype(np.complex128 if is_complex else np.float64, copy=False)
    finite = np.isfinite(array)
    if not finite.all():
        raise ValueError(
            f"{name} holds NaN or infinity, first at index {np.argmin(finite)}: "
            "remove those values or fill them in with numpy.interp."
        )
    return array


def vector(values: ArrayLike, name: str, *, real: bool = True) -> NDArray[Any]:
    """Like `numbers`, and one-dimensional."""
    array = numbers(values, name, real=real)
    if array.ndim != 1:
        raise ValueError(
            f"{name} must be one-dimensional but has shape {array.shape}: "
            "pass one row of values, such as a single channel."
        )
    return array


def sample_rate(fs: object) -> float:
    """Return `fs` as a positive, finite number of Hz."""
    if isinstance(fs, np.ndarray) and fs.ndim == 0:
        fs = fs.item()
    if isinstance(fs, bool) or not isinstance(fs, Real) or not 0 < float(fs) < math.inf:
        raise ValueError(
            f"fs must be a positive sample rate in Hz, such as 44100, not {fs!r}."
        )
    return float(fs)


def whole(value: object, name: str) -> int:
    """Return `value` as an int; 8.0 is accepted, 8.5 is not."""
    if isinstance(value, Integral):
        return int(value)
    if isinstance(value, Real) and float(value).is_integer():
        return int(float(value))
    raise ValueError(f"{name} must be a whole number, not {value!r}.")

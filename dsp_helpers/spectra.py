"""Fourier transforms and scalings that NumPy and SciPy lack."""

import math
from typing import Any

import numpy as np
import scipy
from numpy.typing import ArrayLike

from dsp_files.validate import Complexes, Floats, numbers, sample_rate, vector, whole

_TABLE_ENTRIES = 2**19  # complex exponentials held at once by dtft


def dtft(x: ArrayLike, omega: ArrayLike, *, n0: int = 0) -> Complexes:
    """Return Σ x[n] exp(-jωn) at each ω (rad/sample); x starts at index `n0`.

    The result has the shape of `omega`.

    >>> dtft([1, 1, 1], [0, np.pi], n0=-1).real.round(6)
    array([ 3., -1.])
    """
    samples = vector(x, "x", real=False)
    frequencies = numbers(omega, "omega")
    first = whole(n0, "n0")

    # With n = start + offset the exponential factors, so two tables of about
    # sqrt(len(x)) rows and one matrix product replace a table of len(x) rows.
    width = math.isqrt(len(samples) - 1) + 1
    blocks = np.pad(samples, (0, -len(samples) % width)).reshape(-1, width)
    offsets = np.arange(width)[:, None]
    starts = first + width * np.arange(len(blocks))[:, None]

    flat = frequencies.ravel()
    result = np.empty(len(flat), dtype=np.complex128)
    step = max(1, _TABLE_ENTRIES // width)
    for i in range(0, len(flat), step):
        w = flat[i : i + step]
        inner = blocks @ np.exp(-1j * (offsets * w))
        result[i : i + step] = (inner * np.exp(-1j * (starts * w))).sum(axis=0)
    return result.reshape(frequencies.shape)[()]


def ctft(x: ArrayLike, t: ArrayLike, omega: ArrayLike) -> Complexes:
    """Approximate ∫ x(t) exp(-jΩt) dt at each Ω (rad/s) from samples at times `t`.

    `t` is evenly spaced and may start anywhere. The signal is taken as zero
    outside it, and |Ω| may not exceed π/Δt.

    >>> t = np.linspace(-6, 6, 121)
    >>> print(f"{ctft(np.exp(-np.pi * t**2), t, 0).real:.6f}")
    1.000000
    """
    samples = vector(x, "x", real=False)
    times = vector(t, "t")
    frequencies = numbers(omega, "omega")
    if len(times) != len(samples) or len(times) < 2:
        raise ValueError(
            f"x has {len(samples)} values and t has {len(times)}: "
            "pass one time for each sample, and at least two."
        )
    grid, dt = np.linspace(times[0], times[-1], len(times), retstep=True)
    rounding = 4 * np.spacing(np.abs(times).max())
    if dt <= 0 or np.abs(times - grid).max() > 1e-6 * dt + rounding:
        raise ValueError(
            "t must increase in even steps: build it with numpy.linspace, "
            "and move uneven samples onto that grid with numpy.interp."
        )
    highest = np.abs(frequencies).max()
    if highest * (dt - rounding) > np.pi * (1 + 1e-9):
        raise ValueError(
            f"omega reaches {highest:g} rad/s, beyond π/Δt = {np.pi / dt:g} rad/s, "
            "where the samples only repeat lower frequencies: "
            "sample more finely or ask for a smaller omega."
        )
    shift = np.exp(-1j * frequencies * times[0])
    result: Complexes = dt * shift * dtft(samples, frequencies * dt)
    return result


def amplitude_spectrum(
    x: ArrayLike, fs: float, *, window: Any = "boxcar", n_fft: int | None = None
) -> tuple[Floats, Floats]:
    """Return frequencies in Hz, 0 to fs/2, and the amplitude of a cosine at each.

    `window` is a name or tuple for `scipy.signal.get_window` (the periodic form is
    used), or an array as long as `x`. `n_fft` pads with zeros. Bins at 0 and fs/2
    have no mirror image and are not doubled, so the skirt of an offset can stand
    higher than the offset itself: subtract the mean if it is not of interest.

    >>> f, amplitude = amplitude_spectrum(3 * np.cos(np.pi / 2 * np.arange(8)), 8)
    >>> print(f[2], amplitude[2].round(6))
    2.0 3.0
    """
    samples = vector(x, "x")
    rate = sample_rate(fs)
    size = len(samples) if n_fft is None else whole(n_fft, "n_fft")
    if size < len(samples):
        raise ValueError(
            f"n_fft = {size} is less than the {len(samples)} samples in x and would "
            "drop some: raise n_fft, or slice x first."
        )
    w = _window(window, len(samples))
    amplitude = np.abs(np.fft.rfft(samples * w, size)) / abs(w.sum())
    amplitude[1 : (size + 1) // 2] *= 2
    return np.arange(len(amplitude), dtype=np.float64) * rate / size, amplitude


def window_array(w: ArrayLike, name: str) -> Floats:
    """Return `w` as a window whose gain at ω = 0 can be divided by."""
    array = vector(w, name)
    if abs(array.sum()) <= 1e-12 * np.abs(array).sum():
        raise ValueError(
            f"{name} sums to zero, so it has no main lobe: "
            'pass a window such as scipy.signal.get_window("hann", 64).'
        )
    return array


def _window(window: Any, length: int) -> Floats:
    named = isinstance(window, tuple) and bool(window) and isinstance(window[0], str)
    if isinstance(window, str) or named:
        try:
            window = scipy.signal.get_window(window, length)
        except (ValueError, TypeError) as error:
            raise ValueError(
                f"window {window!r} cannot be made ({error}): "
                'pass a name such as "hann", or a tuple such as ("kaiser", 8).'
            ) from None
    w = window_array(window, "window")
    if len(w) != length:
        raise ValueError(
            f"window has {len(w)} values and x has {length}: "
            "make them equally long, or pass the window's name."
        )
    return w


def db(x: ArrayLike, *, floor: float = -160.0) -> Floats:
    """Return 20 log10 |x|, never below `floor`, so that zeros can be plotted.

    >>> db([10, 1, 0])
    array([  20.,    0., -160.])
    """
    magnitude = np.abs(numbers(x, "x", real=False))
    result: Floats = 20 * np.log10(np.maximum(magnitude, 10 ** (floor / 20)))
    return result


def phase(X: ArrayLike, *, floor: float = 1e-9) -> Floats:
    """Return the angle of X in (-π, π], or NaN where it is only rounding noise.

    Noise is whatever lies below `floor` times the largest magnitude. Negative real
    values give +π whichever way their imaginary part was rounded.

    >>> phase([1j, -1 - 1e-17j, 1e-17]) / np.pi
    array([0.5, 1. , nan])
    """
    values = numbers(X, "X", real=False)
    angle = np.angle(values)
    angle = np.where(angle < -np.pi + 1e-7, np.pi, angle)
    return np.where(np.abs(values) > floor * np.abs(values).max(), angle, np.nan)

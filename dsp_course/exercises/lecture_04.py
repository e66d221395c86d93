"""Checks for lecture 4, the DTFT."""

from typing import Any

import matplotlib.pyplot as plt
import numpy as np
from numpy.fft import fft, ifft

import dsp_helpers as dsp

__all__ = [
    "aliased_exercise",
    "dsp",
    "fft",
    "four_exercise",
    "ifft",
    "np",
    "plt",
    "points_exercise",
    "ringing_exercise",
]


def signals_and_magnitudes() -> None:
    """Draw the pictures of concept question A; this code would give it away."""
    n, omega = np.arange(-7, 8), np.linspace(-np.pi, np.pi, 301)
    signals = [1.0 * (abs(n) <= 1), 1.0 * (abs(n) <= 4), (abs(n) <= 4) * (-1.0) ** n]
    _, (top, bottom) = plt.subplots(2, 3, sharey="row", figsize=(9, 4))
    for i, shown in enumerate([2, 0, 1]):
        dsp.stem(top[i], n, signals[i])
        top[i].set(title=f"Signal {'ABC'[i]}", xlabel="Sample n", xlim=(-8, 8))
        bottom[i].plot(omega, abs(dsp.dtft(signals[shown], omega)), "C1")
        bottom[i].set(title=f"Magnitude {i + 1}", xlabel="ω (rad/sample)")
        dsp.pi_ticks(bottom[i])
    dsp.show(
        "Signal A is three ones, B nine ones, and C nine ones of alternating sign. "
        "Magnitude 1 peaks at ±π, 2 has a wide lobe at 0, and 3 a narrow lobe at 0."
    )


four_exercise = dsp.Exercise(
    "Four values",
    [10, -2, -2 * np.pi, 80 * np.pi],
    rtol=0,
    atol=0.01,
    mistakes={
        "Both integrals need a factor 2π.": [10, -2, -1, 40],
        "The first sample is at n = −1, not 0.": [10, 2, 4 * np.pi, 80 * np.pi],
        "The third is 2π times x[0], which is the second sample in the list.": [
            10,
            -2,
            4 * np.pi,
            80 * np.pi,
        ],
        "Check the sign at ω = π: n = −1 is odd.": [10, 2, -2 * np.pi, 80 * np.pi],
    },
)


def points(x: Any, N: int, n0: int) -> Any:
    return dsp.dtft(x, 2 * np.pi * np.arange(N) / N, n0=n0)


def overwritten(x: Any, N: int, n0: int) -> Any:
    buffer = np.zeros(N)
    for n, sample in enumerate(x, start=n0):
        buffer[n % N] = sample
    return fft(buffer)


points_exercise = dsp.Exercise(
    "Points of the DTFT",
    points,
    cases=[
        (np.array([1.0, 2, 3]), 8, -1),
        (np.array([6.0, 3, -4, 2, 0, 1, 2]), 4, 0),
        (np.array([2.0, -1, 3, 5, 1, 4, -2, 7]), 3, -4),
        (np.array([4.0, 1, -3, 2]), 5, 3),
    ],
    mistakes={
        "fft(x, N) cuts off a long signal, and knows nothing of n0.": lambda x, N, n0: (
            fft(x, N)
        ),
        "That is right only if the signal starts at 0: use n0.": lambda x, N, n0: (
            points(x, N, 0)
        ),
        "When N < len(x), you lose the samples after the first N.": lambda x, N, n0: (
            points(x[:N], N, n0)
        ),
        "The shift is the wrong way: x[i] is at time n0 + i.": lambda x, N, n0: points(
            x, N, -n0
        ),
        "Samples that share a place must add up. Yours keeps the last.": overwritten,
    },
    banned=["dsp_helpers.dtft"],
)


def ringing_by_sum(omega: Any, alpha: float, omega0: float, phi: float) -> Any:
    n = np.arange(400)
    return dsp.dtft(alpha**n * np.cos(omega0 * n + phi), omega)


ringing_exercise = dsp.Exercise(
    "A ringing tone",
    ringing_by_sum,
    cases=[(np.linspace(-3, 3, 7), 0.9, 1.0, 0.5), (np.arange(4.0), 0.5, 2.0, -1.0)],
    mistakes={
        "The phase +φ belongs to the copy at +ω₀.": lambda w, a, w0, phi: (
            ringing_by_sum(w, a, w0, -phi)
        ),
        "The phase φ is missing from both copies.": lambda w, a, w0, phi: (
            ringing_by_sum(w, a, w0, 0)
        ),
        "The copy at −ω₀ needs the phase −φ.": lambda w, a, w0, phi: (
            np.exp(1j * phi) * ringing_by_sum(w, a, w0, 0)
        ),
        "Each of the two copies has a factor ½.": lambda *args: (
            2 * ringing_by_sum(*args)
        ),
    },
    banned=["dsp_helpers.dtft"],
)

aliased_exercise = dsp.Exercise(
    "Too few points",
    lambda alpha, N: ifft(1 / (1 - alpha * fft(np.arange(N) == 1))).real,
    cases=[(0.5, 4), (0.9, 7), (-0.8, 5)],
    mistakes={
        "That is the decay cut off. Its tail wraps round and adds.": lambda a, N: (
            a ** np.arange(N)
        ),
        "The tail goes round more than once: add every lap.": lambda a, N: (
            a ** np.arange(N) * (1 + a**N)
        ),
        "The terms are N samples apart, so the ratio is α**N, not α.": lambda a, N: (
            a ** np.arange(N) / (1 - a)
        ),
    },
    banned=["numpy.fft", "scipy.fft"],
)

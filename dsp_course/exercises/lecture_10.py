"""Checks for lecture 10, frequency response."""

from typing import Any

import matplotlib.pyplot as plt
import numpy as np
from scipy import signal

import dsp_helpers as dsp

__all__ = [
    "bell_change",
    "bell_exercise",
    "box_exercise",
    "dsp",
    "highpass_exercise",
    "np",
    "output_exercise",
    "periodic_exercise",
    "plt",
    "signal",
]

BELL = dsp.recording("bell").samples.copy()


def weights_and_gains() -> None:
    """Draw the pictures of concept question A; this code would give it away."""
    n, omega = np.arange(-4, 5), np.linspace(0, np.pi, 201)
    filters = [np.hanning(11)[1:-1] * np.cos(w * n) for w in (0, np.pi / 2, np.pi)]
    _, (top, bottom) = plt.subplots(2, 3, sharey="row", figsize=(9, 4))
    for i, letter in enumerate("PQR"):
        dsp.stem(top[i], n + 4, filters[i], color="C2")
        top[i].set(title=f"Weights {i + 1}", xlabel="Sample n", xlim=(-0.5, 8.5))
        top[i].set(yticks=[-1, 0, 1], ylim=(-1.15, 1.15))
        bottom[i].plot(omega, abs(dsp.dtft(filters[i - 1], omega)), "C2", linewidth=2.6)
        bottom[i].set(title=f"Gain {letter}", xlabel="ω (rad/sample)")
        dsp.pi_ticks(bottom[i])
    dsp.show(
        "Weights 1 are all positive, weights 2 swing with a period of four samples, "
        "and weights 3 alternate. Gain P peaks at π, Q at zero, and R at π/2."
    )


output_exercise = dsp.Exercise(
    "Offset, amplitude and phase",
    (12, 10, -np.pi / 2),
    rtol=0.005,
    mistakes={
        "Check the sign of the phase: a delay makes a tone late.": (12, 10, np.pi / 2),
        "A constant is a tone too, with ω = 0. What is its gain?": (3, 10, -np.pi / 2),
        "Those are the gains. Multiply each by its input.": (4, 2, -np.pi / 2),
        "Give the phase in radians.": (12, 10, -90),
    },
)

box_exercise = dsp.Exercise(
    "The box that may be LTI",
    "B",
    mistakes={
        "A's output has a constant, which is a new frequency: ω = 0.": "A",
        "C's output has a tone at 0.9π, which the input lacks.": "C",
        "Write D's product as a sum of two cosines. Where are they?": "D",
    },
)

periodic_exercise = dsp.Exercise(
    "Periodic steady state",
    lambda x, h: np.convolve(np.tile(x, 12), h)[10 * len(x) : 11 * len(x)],
    cases=[
        (np.array([1.0, 1, 0, 0, 0, -2]), np.array([0.5, 0.3, 0.2])),
        (np.array([2.0, -1, 0, 4, 1]), np.array([1.0, -0.9])),
        (np.array([1.0, 3, -2]), 0.8 ** np.arange(8)),
    ],
    mistakes={
        "When h is longer than the period, its tail counts too.": lambda x, h: (
            np.fft.ifft(np.fft.fft(x) * np.fft.fft(h, len(x)))
        ),
        "That is the first period, with the transient still in it.": lambda x, h: (
            np.convolve(x, h)[: len(x)]
        ),
        "You used only the gain. Each harmonic has a phase shift too.": lambda x, h: (
            np.fft.ifft(
                np.fft.fft(x) * abs(dsp.dtft(h, 2 * np.pi * np.fft.fftfreq(len(x))))
            )
        ),
    },
    banned=[
        "numpy.convolve",
        "scipy.ndimage",
        "scipy.signal.convolve",
        "scipy.signal.fftconvolve",
        "scipy.signal.lfilter",
        "scipy.signal.oaconvolve",
    ],
)


def sinc_weights(cutoff: float, fs: float, M: int) -> Any:
    return 2 * cutoff / fs * np.sinc(2 * cutoff / fs * np.arange(-M, M + 1))


def highpass_weights(cutoff: float, fs: float, M: int) -> Any:
    return (np.arange(-M, M + 1) == 0) - sinc_weights(cutoff, fs, M)


highpass_exercise = dsp.Exercise(
    "Highpass weights",
    highpass_weights,
    cases=[(1000, 8000, 3), (300, 16000, 8), (5000, 44100, 25)],
    mistakes={
        "That is the lowpass. Subtract it from an impulse.": sinc_weights,
        "A gain of 1 is δ[n] in time: add the 1 at n = 0 only.": lambda *args: (
            1 - sinc_weights(*args)
        ),
        "Your cutoff is half what it should be: ω = 2πf/fs.": lambda cutoff, fs, M: (
            highpass_weights(cutoff / 2, fs, M)
        ),
    },
)


def bell_change(y: Any, tone: float) -> float:
    """Return y's level against the bell's, in dB, within 100 Hz of `tone`."""
    near = abs(np.fft.rfftfreq(len(BELL), 1 / 44100) - tone) < 100
    after, before = (np.linalg.norm(np.fft.rfft(s)[near]) for s in (y, BELL))
    return float(dsp.db(after / before))


def judge_bell(y: Any) -> str | None:
    if np.shape(y) != BELL.shape:
        return f"Give one array as long as the bell: {len(BELL)} samples."
    if np.iscomplexobj(y):
        return "The result is complex. Treat negative frequencies like positive ones."
    for tone in [1300, 6750]:
        if abs(change := bell_change(y, tone)) > 0.5:
            return f"The tone near {tone} Hz changed by {change:+.2f} dB: keep it."
    if (change := bell_change(y, 3600)) > -40:
        return f"The tone near 3600 Hz changed by {change:+z.1f} dB, and −40 is needed."
    return None


bell_exercise = dsp.Exercise(
    "A bell with a tone missing",
    judge=judge_bell,
    mistakes={"That is the bell as it was.": BELL},
)

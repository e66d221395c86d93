"""Checks for lecture 14, the continuous-time Fourier transform."""

from typing import Any

import matplotlib.pyplot as plt
import numpy as np

import dsp_helpers as dsp

__all__ = [
    "beat",
    "dsp",
    "energy_exercise",
    "gate_exercise",
    "lines_exercise",
    "np",
    "plt",
    "rebuild_exercise",
    "two_sided_exercise",
]

cut = dsp.recording("ecg").samples[280:460]
beat = cut - np.linspace(cut[0], cut[-1], len(cut))


def signals_and_spectra() -> None:
    """Draw the pictures of concept question A; this code would give it away."""
    t, Omega = np.linspace(-2, 3, 1000), np.linspace(-25, 25, 401)
    signals = [abs(t) < 0.25, abs(t - 1.5) < 1, (abs(t) < 1) * np.cos(15 * t)]
    _, (top, below) = plt.subplots(2, 3, sharey="row", figsize=(9, 4))
    for i, shown in enumerate([1, 2, 0]):
        top[i].plot(t, signals[i])
        top[i].set(title=f"Signal {i + 1}", xlabel="Time t (s)")
        below[i].plot(Omega, abs(dsp.ctft(1.0 * signals[shown], t, Omega)), "C1")
        below[i].set(title="PQR"[i], xlabel="Ω (rad/s)")
    top[0].set_ylabel("x(t)")
    below[0].set_ylabel("|X| (s)")
    dsp.show(
        "Signal 1 is a short pulse, 2 a long, late pulse and 3 a burst of a cosine. "
        "P is one tall, narrow peak, Q two peaks, and R one low, wide peak."
    )


lines_exercise = dsp.Exercise(
    "Lines in the main lobe",
    25,
    mistakes={
        "Those are the lines with k > 0. Add k = 0 and the negative ones.": 12,
        "Nearly: k = 0 is a line too.": 24,
        "Either the negative k are missing, or you took 2 ms for T₁, not 2T₁.": 13,
    },
)


def gate(Omega: Any, a: float, b: float, delay: int = 1) -> Any:
    centred = (b - a) * np.sinc(Omega * (b - a) / (2 * np.pi))
    return centred * np.exp(-0.5j * delay * Omega * (a + b))


gate_exercise = dsp.Exercise(
    "A pulse anywhere",
    gate,
    cases=[(np.linspace(-6, 6, 7), 0, 1), (np.linspace(-3, 12, 6), -2, 0.5)],
    mistakes={
        "That pulse is centred on t = 0: shift it.": lambda W, a, b: gate(W, a, b, 0),
        "A delay has a minus sign in its exponent.": lambda W, a, b: gate(W, a, b, -1),
        "np.sinc puts in a π of its own: divide its argument by π.": lambda W, a, b: (
            gate(np.pi * W, a, b, 0) * np.exp(-0.5j * W * (a + b))
        ),
        "That is u(t − b) − u(t − a): upside down.": lambda W, a, b: -gate(W, a, b),
    },
)

two_sided_exercise = dsp.Exercise(
    "Two-sided decay",
    lambda W, a: 2 * a / (a**2 + W**2),
    cases=[(np.linspace(-4, 4, 5), 1.0), (np.linspace(0, 9, 4), 2.5)],
    mistakes={
        "That is only the half for t > 0.": lambda W, a: 1 / (a + 1j * W),
        "The mirrored half has −Ω in place of Ω.": lambda W, a: 2 / (a + 1j * W),
        "Add the mirrored half: scaling by −1 divides by |−1|, which is 1.": (
            lambda W, a: -2j * W / (a**2 + W**2)
        ),
    },
)


def rebuilt(X: Any, Omega: Any, t: Any) -> Any:
    return dsp.ctft(X, Omega, -t) / (2 * np.pi)


def late_gaussian(W: Any) -> Any:
    return np.exp(-(W**2) / 2 - 1j * W)


def early_slope(W: Any) -> Any:
    return 3j * W * np.exp(-(W**2) / 4 + 0.5j * W)


def tone_burst(W: Any) -> Any:
    return 5 * (late_gaussian(W - 3) + late_gaussian(W + 3))


# Three real signals, none of them even, each with its own strip width and times.
rebuild_exercise = dsp.Exercise(
    "The way back",
    rebuilt,
    cases=[
        (X(W), W, t)
        for X, W, t in [
            (late_gaussian, np.linspace(-8, 8, 41), np.linspace(-2, 3, 6)),
            (early_slope, np.linspace(-12, 14, 88), np.linspace(-2, 1.3, 6)),
            (tone_burst, np.linspace(-12, 12, 97), np.array([-0.5, 0, 0.4, 1, 2.2])),
        ]
    ],
    mistakes={
        "The factor 1/2π is missing.": lambda X, W, t: 2 * np.pi * rebuilt(X, W, t),
        "Each strip has a width, ΔΩ.": lambda X, W, t: rebuilt(X, W, t) / (W[1] - W[0]),
        "Time runs backwards: use exp(+jΩt).": lambda X, W, t: rebuilt(X, W, -t),
        "Two factors are missing: the strip's width ΔΩ, and 1/2π.": lambda X, W, t: (
            2 * np.pi * rebuilt(X, W, t) / (W[1] - W[0])
        ),
    },
)


def share_below(hertz: float) -> float:
    lowpass = hertz / 180 * np.sinc(hertz / 180 * np.arange(-179, 180))
    return float(np.correlate(beat, beat, "full") @ lowpass / (beat @ beat))


energy_exercise = dsp.Exercise(
    "Energy of a heartbeat",
    share_below(15),
    atol=0.01,
    mistakes={
        "Half is missing: integrate over negative Ω too.": share_below(15) / 2,
        "That is a percentage. Give a fraction of 1.": 100 * share_below(15),
        "Parseval's formula has a factor 1/2π.": 2 * np.pi * share_below(15),
        "You stopped at 15 rad/s, not at 15 Hz.": share_below(15 / (2 * np.pi)),
    },
)

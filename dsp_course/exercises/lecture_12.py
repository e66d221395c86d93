"""Checks for lecture 12, poles and zeros."""

from typing import Any

import matplotlib.pyplot as plt
import numpy as np
from scipy import signal

import dsp_helpers as dsp

__all__ = [
    "dsp",
    "fork_exercise",
    "fs",
    "gain_exercise",
    "notch_exercise",
    "np",
    "plt",
    "resonator_exercise",
    "signal",
    "stable_exercise",
    "voice",
]

voice, fs = dsp.recording("speech").samples, 16000


def plots_to_match() -> None:
    """Draw the pictures of concept question A; this code would give it away."""
    _, axes = plt.subplots(2, 3, figsize=(9, 5), height_ratios=[1.5, 1])
    omega, ray = np.linspace(0, np.pi, 301), np.exp([0.4j * np.pi, -0.4j * np.pi])
    circle = np.exp(2j * omega)
    for i, (zero, pole, place) in enumerate([(0, 0.8, 2), (1, 0.8, 0), (1, 0, 1)]):
        plane, ax = axes[0, i], axes[1, place]
        plane.plot(circle.real, circle.imag, "C6")
        for roots, style in [(zero * ray, "C0o"), (pole * ray, "C1x")]:
            plane.plot(roots.real, roots.imag, style, ms=9, mew=2, mfc="none")
        plane.set(title=f"Plot {i + 1}", aspect="equal", xticks=[0], yticks=[0])
        plane.set(xlim=(-1.2, 1.2), ylim=(-1.2, 1.2))
        _, H = signal.freqz_zpk(zero * ray, pole * ray, 1, omega)
        ax.plot(omega, abs(H), "C2", linewidth=2.4)
        ax.set(title=f"Gain {'PQR'[place]}", xlabel="ω (rad/sample)", ylim=(0, 3.2))
        dsp.pi_ticks(ax)
    dsp.show(
        "Plot 1 has poles near the circle, plot 2 the same poles with zeros on the "
        "circle, and plot 3 those zeros with its poles at the origin. Gain P is level "
        "with a narrow dip, Q is one wide dip, and R is a peak."
    )


gain_exercise = dsp.Exercise(
    "Gain by geometry",
    np.sqrt(2 / 1.25),
    atol=0.006,
    mistakes={
        "Upside down: the zero's distance goes on top.": np.sqrt(1.25 / 2),
        "Those are squared distances: take the root.": 2 / 1.25,
        "That is the gain at z = 1. Where on the circle is ω = π/2?": 4,
        "That is H itself. The gain is its size.": (1j + 1) / (1j - 0.5),
        "That is in decibels. Give the plain ratio.": 10 * np.log10(2 / 1.25),
    },
)

stable_exercise = dsp.Exercise(
    "Stable or not",
    lambda a: abs(np.roots(a)).max() < 1,
    cases=[
        ([1, -0.5],),
        ([1, -1],),
        ([1, -1.8, 0.9],),
        ([1, 0, 1.21],),
        ([1, -0.9, -0.5, 0.1],),
        ([1, 1.5],),
    ],
    mistakes={
        "A pole on the circle is unstable too.": lambda a: abs(np.roots(a)).max() <= 1,
        "Test the radius, not the real part.": lambda a: np.roots(a).real.max() < 1,
        "Every pole must be inside, not just one.": lambda a: (
            abs(np.roots(a)).min() < 1
        ),
    },
)


def upper_pole(a: Any, fs: float) -> tuple[float, float]:
    pole = max(np.roots(a), key=abs)
    return abs(np.angle(pole)) * fs / (2 * np.pi), abs(pole)


resonator_exercise = dsp.Exercise(
    "Read a resonator",
    upper_pole,
    cases=[([1, -1.2, 0.81], 8000), ([1, 0.5, 0.64], 1000), ([1, -1.8, 0.98], 44100)],
    rtol=0.001,
    mistakes={
        "The frequency is right. The last coefficient is r², not r.": lambda a, fs: (
            upper_pole(a, fs)[0],
            a[2],
        ),
        "That is the angle in rad/sample: turn it into Hz.": lambda a, fs: upper_pole(
            a, 2 * np.pi
        ),
        "Mind the sign: a1 is −2r cos θ.": lambda a, fs: upper_pole(
            [1, -a[1], a[2]], fs
        ),
    },
)


def fork_faults(a: Any) -> list[str]:
    pitch, radius = upper_pole(a, fs)
    if radius >= 1:
        return [f"A pole has radius {radius:.5f}, so the ringing never dies away."]
    fall, faults = -fs * dsp.db(radius), []
    if abs(pitch - 440) > 1:
        faults.append(f"It rings at {pitch:.1f} Hz, not 440.")
    if abs(fall - 60) > 3:
        faults.append(f"It falls by {fall:.1f} dB in a second, not 60.")
    return faults


def judge_fork(a: Any) -> str | None:
    if np.shape(a) != (3,) or not np.allclose(np.imag(a), 0) or a[0] != 1:
        return "Give three real coefficients, of which the first is 1."
    faults = fork_faults(a)
    if faults and not fork_faults([1, a[1], a[2] ** 2]):
        return "The middle coefficient is right. The last should be r², not r."
    if faults and not fork_faults([1, -a[1], a[2]]):
        return "The middle coefficient has the wrong sign: it is −2r cos θ."
    return " ".join(faults) or None


fork_exercise = dsp.Exercise("A tuning fork", judge=judge_fork)


def judge_notch(design: Any) -> str | None:
    b, a = map(np.atleast_1d, design)
    if not np.allclose(np.imag([*b, *a]), 0):
        return "The coefficients must be real: use mirror-image pairs."
    if a[0] == 0:
        return "The first coefficient of a multiplies y[n], so it cannot be 0."
    if abs(np.roots(a)).max(initial=0) >= 1 - 1e-12:
        return "A pole is on or outside the circle, so the filter is unstable."
    f, H = signal.freqz(b, a, worN=np.arange(8001), fs=fs)
    hum, rest = dsp.db(H[abs(f - 700) <= 2]), dsp.db(H[abs(f - 700) >= 100])
    if hum.max() > -25:
        fault = f"From 698 to 702 Hz the gain reaches {hum.max():.2f} dB, above −25."
        return fault + " The notch is centred, but too narrow." * bool(hum[2] < -60)
    if abs(rest).max() > 1:
        return f"Outside 600 to 800 Hz the gain is off by {abs(rest).max():.2f} dB."
    return None


notch_exercise = dsp.Exercise(
    "A notch to order",
    judge=judge_notch,
    mistakes={
        "Two zeros alone bend the whole response: add poles behind them.": (
            [1, -2 * np.cos(2 * np.pi * 700 / fs), 1],
            [1],
        )
    },
)

"""Checks for lecture 13b, IIR filter design."""

from typing import Any

import matplotlib.pyplot as plt
import numpy as np
from scipy import signal

import dsp_helpers as dsp
from dsp_course.exercises.lecture_13 import fs, outside_mask, voice

__all__ = [
    "circuit_exercise",
    "dsp",
    "fs",
    "heartbeats",
    "monitor_exercise",
    "np",
    "order_exercise",
    "plt",
    "signal",
    "telephone_exercise",
    "twice_exercise",
    "voice",
]


def model_heartbeats() -> Any:
    """Return ten of the lecture's model beats, in mV, at 360 Hz."""
    t = np.arange(288) / 360
    waves = [
        (0.15, 0.15, 0.025),
        (1.5, 0.3, 0.01),
        (-0.3, 0.33, 0.01),
        (0.35, 0.55, 0.05),
    ]
    beat = np.sum([h * np.exp(-0.5 * ((t - c) / w) ** 2) for h, c, w in waves], axis=0)
    return np.tile(beat - beat.mean(), 10)


heartbeats = model_heartbeats()


def three_families() -> None:
    """Draw the pictures of concept question A; this code would give it away."""
    designs = [
        signal.ellip(4, 1.5, 20, 0.4),
        signal.butter(4, 0.4),
        signal.cheby1(4, 1.5, 0.4),
    ]
    _, axes = plt.subplots(1, 3, sharey=True, figsize=(9, 2.6))
    for i, (b, a) in enumerate(designs):
        omega, H = signal.freqz(b, a)
        axes[i].plot(omega, abs(H), "C2")
        axes[i].set(title=f"Filter {i + 1}", xlabel="ω (rad/sample)")
        dsp.pi_ticks(axes[i])
    axes[0].set_ylabel("Gain")
    dsp.show(
        "Filter 1 ripples on both sides of its edge, filter 2 falls smoothly, and "
        "filter 3 ripples only below its edge."
    )


twice_exercise = dsp.Exercise(
    "Gain at the cutoff",
    -6.02,
    atol=0.05,
    mistakes={
        "That is one pass, and there are two.": -3.01,
        "The second pass undoes the phase, but not the gain.": 0,
        "That is the gain as a ratio. Give it in decibels.": 0.5,
    },
)


def poles_needed(ratio: float, A: float) -> Any:
    return np.log(10 ** (A / 10) - 1) / (2 * np.log(ratio))


def warped(cutoff: float, stop: float, fs: float) -> Any:
    return np.tan(np.pi * stop / fs) / np.tan(np.pi * cutoff / fs)


order_exercise = dsp.Exercise(
    "Butterworth's order",
    lambda cutoff, stop, A, fs: np.ceil(poles_needed(warped(cutoff, stop, fs), A)),
    cases=[
        (4000, 6000, 15, 16000),
        (2000, 2470, 10, 8000),  # so little attenuation that the 1 matters
        (40, 60, 30, 360),
        (3000, 3500, 45, 8000),
    ],
    mistakes={
        "Prewarp both edges before you take their ratio.": lambda cutoff, stop, A, fs: (
            np.ceil(poles_needed(stop / cutoff, A))
        ),
        "An order is a whole number: round up.": lambda cutoff, stop, A, fs: (
            poles_needed(warped(cutoff, stop, fs), A)
        ),
        "Round up: the nearest order may fall short.": lambda cutoff, stop, A, fs: (
            np.round(poles_needed(warped(cutoff, stop, fs), A))
        ),
        "The formula is for power, so use A/10, not A/20.": (
            lambda cutoff, stop, A, fs: np.ceil(
                poles_needed(warped(cutoff, stop, fs), A / 2)
            )
        ),
        "Subtract the 1 before you take the logarithm.": lambda cutoff, stop, A, fs: (
            np.ceil(A / (20 * np.log10(warped(cutoff, stop, fs))))
        ),
    },
    banned=["scipy.signal.buttord"],
)


def first_order(K: float) -> tuple[Any, Any]:
    return np.array([1, -1]) / (1 + K), np.array([1, (K - 1) / (1 + K)])


def undivided(cutoff: float, fs: float) -> tuple[Any, Any]:
    K = np.tan(np.pi * cutoff / fs)
    return np.array([1, -1]), np.array([1 + K, K - 1])


circuit_exercise = dsp.Exercise(
    "An RC highpass",
    lambda cutoff, fs: signal.butter(1, cutoff, "highpass", fs=fs),
    cases=[(1000, 8000), (6000, 16000), (20, 360)],
    mistakes={
        "The cutoff has not been prewarped.": lambda cutoff, fs: first_order(
            np.pi * cutoff / fs
        ),
        "The filter is right. Divide both b and a by a[0].": undivided,
        "Prewarping takes the tangent of ω/2, not of ω.": lambda cutoff, fs: (
            first_order(np.tan(2 * np.pi * cutoff / fs))
        ),
    },
    banned=["scipy.signal"],
)


def unusable(sos: Any, most: int) -> str | None:
    """Say why this is not a stable filter of at most so many sections, if it is not."""
    if np.ndim(sos) != 2 or np.shape(sos)[1] != 6:
        return 'Give one row of six numbers for each section, as made by output="sos".'
    if np.any(np.array(sos)[:, 3] != 1):
        return "Divide each section by its a₀, so that the fourth number is 1."
    if len(sos) > most:
        return f"That is {len(sos)} sections, and {most} are allowed."
    if any(abs(np.roots(row[3:])).max() >= 1 for row in sos):
        return "A pole is on or outside the circle, so the filter is unstable."
    return None


def judge_telephone(sos: Any) -> str | None:
    if fault := unusable(sos, 6):
        return fault
    hz, H = signal.freqz_sos(sos, worN=np.arange(8001), fs=fs)
    passband, stopband = (hz >= 300) & (hz <= 3400), (hz <= 150) | (hz >= 4000)
    return outside_mask(hz, H, passband, 1, stopband, 40)


telephone_exercise = dsp.Exercise("A telephone line", judge=judge_telephone)


def judge_monitor(sos: Any) -> str | None:
    if fault := unusable(sos, 4):
        return fault
    near = np.linspace(-0.1, 0.1, 21)
    hz, H = signal.freqz_sos(sos, worN=np.r_[60 + near, 120 + near], fs=360)
    if fault := outside_mask(hz, H, hz < 0, 0, hz > 0, 20):
        return fault
    truth = model_heartbeats()
    change = abs(signal.sosfilt(sos, truth) - truth)[4 * 360 :].max()
    if change > 0.05:
        return f"The hum goes, but the heartbeat changes by {change:.3f} mV, over 0.05."
    return None


monitor_exercise = dsp.Exercise(
    "A bedside monitor",
    judge=judge_monitor,
    mistakes={
        "A lowpass filter delays and blunts the spikes: remove only the hum.": (
            signal.butter(4, 30, fs=360, output="sos")
        )
    },
)

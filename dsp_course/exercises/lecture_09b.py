"""Checks for lecture 9b, noise."""

from typing import Any

import matplotlib.pyplot as plt
import numpy as np
from scipy import signal

import dsp_helpers as dsp

__all__ = [
    "buried",
    "buried_exercise",
    "density_exercise",
    "dsp",
    "ecg",
    "hum_exercise",
    "np",
    "plt",
    "signal",
    "snr_exercise",
]

ecg = dsp.recording("ecg")


def coloured_noise(memory: float, length: int, seed: int) -> Any:
    """Return noise of variance 1, whose neighbours' product averages `memory`."""
    white = np.random.default_rng(seed).standard_normal(length)
    return signal.lfilter([np.sqrt(1 - memory**2)], [1, -memory], white)


def three_noises() -> None:
    """Draw the pictures of concept question A; this code would give it away."""
    noises = [coloured_noise(memory, 20000, 3) for memory in (0.9, 0, -0.9)]
    _, (above, below) = plt.subplots(2, 3, sharey="row", figsize=(9, 4.2))
    for i, letter in enumerate("ABC"):
        above[i].plot(noises[i][100:160], ".-", linewidth=0.8)
        above[i].set(title=f"Noise {i + 1}", xlabel="Sample n")
        f, density = signal.welch(noises[(i + 1) % 3], 1000, nperseg=128, detrend=False)
        below[i].plot(f[1:-1], 10 * np.log10(density[1:-1]), "C1")
        below[i].set(title=f"Density {letter}", xlabel="Frequency (Hz)")
    above[0].set_ylabel("x[n]")
    below[0].set_ylabel("Density (dB)")
    dsp.show(
        "Noise 1 wanders slowly, noise 2 has no pattern, and noise 3 zigzags at every "
        "sample. Density A is flat, B rises with frequency, and C falls."
    )


def snr(clean: Any, noisy: Any) -> Any:
    return dsp.db(np.linalg.norm(clean) / np.linalg.norm(noisy - clean))


def noisy_tone(A: float, offset: float, length: int) -> tuple[Any, Any]:
    clean = offset + A * np.cos(0.7 * np.arange(length))
    return clean, clean + coloured_noise(0, length, length)


snr_exercise = dsp.Exercise(
    "Signal-to-noise ratio",
    snr,
    cases=[noisy_tone(5, 0, 40), noisy_tone(0.3, 0, 64), noisy_tone(1, 2, 25)],
    atol=0.01,
    mistakes={
        "That is twice the SNR. A ratio of powers takes 10 log₁₀.": lambda s, x: (
            2 * snr(s, x)
        ),
        "Divide by the power of the noise alone, noisy − clean.": lambda s, x: snr(
            s, s + x
        ),
        "That is the ratio itself. Give it in decibels.": lambda s, x: (
            10 ** (snr(s, x) / 10)
        ),
        "A variance leaves out the mean. Average the squared samples.": lambda s, x: (
            snr(s - s.mean(), x - x.mean())
        ),
    },
)

density_exercise = dsp.Exercise(
    "From density to volts",
    0.002,
    rtol=0.01,
    mistakes={
        "That is the power, in V². Take its root.": 4e-6,
        "A one-sided density covers 0 to fs/2 only.": 8e-6**0.5,
        "That is the root of the density, in V/√Hz. Include the bandwidth.": 2e-5,
        "That is in millivolts. Give it in volts.": 2,
    },
)

hum_power = signal.welch(ecg.samples, 360, nperseg=3600, scaling="spectrum")[1][600]
hum_exercise = dsp.Exercise(
    "Amplitude of the hum",
    np.sqrt(2 * hum_power),
    rtol=0.05,
    mistakes={
        "That is the RMS value. A cosine's power is A²/2.": np.sqrt(hum_power),
        "That is the power in mV². Convert it to an amplitude.": hum_power,
        "You read a density. A tone needs the other scaling.": np.sqrt(
            2 * hum_power / 0.15
        ),
    },
)

buried = coloured_noise(0.8, 240_000, 9)
buried += 0.025 * np.cos(2 * np.pi * 2713 * np.arange(240_000) / 8000)


def judge_tone(hertz: Any) -> str | None:
    error = abs(float(hertz) - 2713)
    if error <= 3:
        return None
    if error < 32:
        return "That is close, but not within 3 Hz. Use longer segments."
    if 0 <= hertz < 500:
        return "Only noise lies that low. Look for a line above its own neighbours."
    return "There is no tone there. Plot Welch's estimate in dB, with long segments."


buried_exercise = dsp.Exercise("The buried tone", judge=judge_tone)

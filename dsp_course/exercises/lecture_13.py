"""Checks for lecture 13, FIR filter design."""

from typing import Any

import matplotlib.pyplot as plt
import numpy as np
from scipy import signal

import dsp_helpers as dsp

__all__ = [
    "bandpass_exercise",
    "dsp",
    "fs",
    "highpass_exercise",
    "np",
    "plt",
    "rumble_exercise",
    "signal",
    "taps_exercise",
    "voice",
]

fs = 16000
voice = dsp.recording("speech").samples


def three_designs() -> None:
    """Draw the pictures of concept question A; this code would give it away."""
    designs = [
        signal.firwin(31, 3500, window="blackman", fs=fs),
        signal.remez(31, [0, 3000, 4000, 8000], [1, 0], fs=fs),
        signal.firwin(31, 3500, window="boxcar", fs=fs),
    ]
    _, axes = plt.subplots(1, 3, sharey=True, figsize=(9, 2.6))
    for i, h in enumerate(designs):
        axes[i].plot(np.linspace(0, 8, 501), dsp.db(np.fft.rfft(h, 1000)), "C2")
        axes[i].set(title=f"Filter {i + 1}", xlabel="Frequency (kHz)", ylim=(-110, 8))
    axes[0].set_ylabel("Gain (dB)")
    dsp.show(
        "Filter 1 has a wide edge and ripples below −70 dB. Filter 2 has level "
        "ripples near −38 dB. Filter 3 has a steep edge and ripples from −21 dB."
    )


taps_exercise = dsp.Exercise(
    "Kaiser's estimate",
    162,
    atol=1.5,
    mistakes={
        "Δω is in rad/sample: multiply Δf/fs by 2π.": 1010,
        "You measured Δω in units of π. Put the π back.": 506,
        "The sample rate is 2π rad/sample, not π.": 322,
    },
)


def minus(h: Any, place: int) -> Any:
    return signal.unit_impulse(len(h), place) - h


highpass_exercise = dsp.Exercise(
    "Highpass taps",
    lambda h: minus(h, len(h) // 2),
    cases=[(signal.firwin(L, edge),) for L, edge in [(5, 0.3), (7, 0.6), (11, 0.2)]],
    mistakes={
        "The impulse must have the lowpass filter's delay: put it in the middle.": (
            lambda h: minus(h, 0)
        ),
        "A gain of 1 is one impulse, not a 1 in every tap.": lambda h: 1 - h,
        "Changing every other sign mirrors the gain, which moves the cutoff.": (
            lambda h: h * (-1.0) ** np.arange(len(h))
        ),
    },
)


def band(L: int, low: float, high: float, window: str = "hamming") -> Any:
    edges = [low / np.pi, high / np.pi]
    return signal.firwin(L, edges, window=window, pass_zero=False, scale=False)


def off_centre(L: int, low: float, high: float) -> Any:
    return band(L | 1, low, high, "boxcar")[:L] * np.hamming(L)


bandpass_exercise = dsp.Exercise(
    "Bandpass taps",
    band,
    cases=[(21, 0.5, 1.5), (32, 1.0, 2.5), (14, 0.3, 1.2), (35, 1.4, 2.0)],
    mistakes={
        "The window is missing.": lambda L, low, high: band(L, low, high, "boxcar"),
        "For even L the middle is between two taps: (L − 1)/2, not L // 2.": off_centre,
        "That window is periodic: use the symmetric one.": lambda L, low, high: (
            band(L, low, high, "boxcar") * signal.get_window("hamming", L)
        ),
    },
    banned=["scipy.signal.firwin"],
)


def outside_mask(
    hz: Any, H: Any, passband: Any, ripple: float, stopband: Any, attenuation: float
) -> str | None:
    """Say where the response H is furthest outside a tolerance mask, if it is."""
    gain = dsp.db(H)
    error = np.where(passband, abs(gain) - ripple, -np.inf)
    error = np.where(stopband, gain + attenuation, error)
    i = np.argmax(error)
    if error[i] <= 1e-6:
        return None
    wanted = f"within ±{ripple:g}" if passband[i] else f"at most −{attenuation:g}"
    return f"At {hz[i]:g} Hz the gain is {gain[i]:z.3f} dB, and it must be {wanted} dB."


def judge_rumble(h: Any) -> str | None:
    if np.ndim(h) != 1:
        return "Give the taps as one flat array."
    if len(h) > 101:
        return f"That is {len(h)} taps, and 101 are allowed."
    hz = np.arange(8001)
    return outside_mask(hz, np.fft.rfft(h, fs), hz >= 800, 0.2, hz <= 300, 50)


rumble_exercise = dsp.Exercise("An FIR highpass", judge=judge_rumble)

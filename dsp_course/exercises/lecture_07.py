"""Checks for lecture 7, windows."""

from typing import Any

import matplotlib.pyplot as plt
import numpy as np
from scipy import signal

import dsp_helpers as dsp

__all__ = [
    "blackman_exercise",
    "design_exercise",
    "dsp",
    "guitar",
    "harmonic_exercise",
    "lobe_exercise",
    "np",
    "plt",
    "scalloping_exercise",
    "signal",
]

guitar = dsp.recording("guitar")


def three_windows() -> None:
    """Draw the pictures of concept question A; this code would give it away."""
    x = np.cos(2 * np.pi * 60.5 * np.arange(256) / 256)
    _, axes = plt.subplots(1, 3, sharey=True, figsize=(9, 2.6))
    for i, window in enumerate(["flattop", "boxcar", "hann"]):
        bins, amplitude = dsp.amplitude_spectrum(x, 256, window=window)
        dsp.stem(axes[i], bins, dsp.db(amplitude), bottom=-110, color="C1")
        axes[i].set(title=f"Spectrum {i + 1}", xlabel="Bin", xlim=(48.5, 72.5))
    axes[0].set(ylabel="Amplitude (dB)", ylim=(-110, 5))
    dsp.show(
        "Spectrum 1 is a peak ten bins wide on a very low floor. Spectrum 2 is a "
        "narrow peak on a high floor. Spectrum 3 is a peak whose sides keep falling."
    )


lobe_exercise = dsp.Exercise(
    "Main lobe in Hz",
    80,
    mistakes={
        "That is two bins, Hann's 6 dB width. From null to null it is wider.": 40,
        "That is one bin. How many bins wide is the main lobe?": 20,
        "That is the width in bins. How many Hz is one bin?": 4,
    },
)

blackman_exercise = dsp.Exercise(
    "Blackman window",
    lambda L: signal.get_window("blackman", L),
    cases=[(8,), (9,), (64,)],
    mistakes={
        "That is the symmetric window: divide by L, not L − 1.": np.blackman,
        "The signs alternate: the second cosine is added.": lambda L: (
            signal.get_window("blackman", L)
            - 0.16 * np.cos(4 * np.pi * np.arange(L) / L)
        ),
    },
    banned=["numpy.blackman", "scipy.signal"],
)


def loss(w: Any, bins: float = 0.5) -> Any:
    return -dsp.db(dsp.dtft(w, 2 * np.pi * bins / len(w)) / w.sum())


scalloping_exercise = dsp.Exercise(
    "Scalloping loss",
    loss,
    cases=[(np.hamming(16),), (np.hanning(33),), (np.kaiser(50, 7),)],
    atol=0.01,
    mistakes={
        "You went a whole bin from the centre. Half a bin is ω = π/L.": lambda w: loss(
            w, 1
        ),
        "Compare with the window's own peak, Σw, and not with L.": lambda w: (
            loss(w) - dsp.db(w.mean())
        ),
        "That is half the loss. An amplitude ratio r is 20 log₁₀ r dB.": lambda w: (
            loss(w) / 2
        ),
    },
    banned=["dsp_helpers.window_metrics"],
)


def judge_window(w: Any) -> str | None:
    if np.shape(w) != (256,):
        return "The window must be an array of 256 values."
    m = dsp.window_metrics(w)
    faults = []
    if m.highest_sidelobe_db > -70:
        faults.append(f"The highest sidelobe, {m.highest_sidelobe_db:.2f} dB, is high.")
    if m.width_6db_bins > 2.5:
        faults.append(f"The 6 dB width, {m.width_6db_bins:.3f} bins, is too wide.")
    return " ".join([*faults, "Aim for −70 dB and 2.5 bins."]) if faults else None


design_exercise = dsp.Exercise(
    "A window to order",
    judge=judge_window,
    mistakes={
        "Blackman reaches only −58 dB: try Kaiser.": signal.get_window("blackman", 256),
        "Blackman-Harris is 2.67 bins wide: try Kaiser.": signal.get_window(
            "blackmanharris", 256
        ),
    },
)


def reading(window: str, hertz: float = 986) -> float:
    x = guitar.samples[88200:89207]
    f, amplitude = dsp.amplitude_spectrum(x, 44100, window=window)
    return float(amplitude[abs(f - hertz) < 100].max())


harmonic_exercise = dsp.Exercise(
    "The highest note",
    reading("flattop"),
    rtol=0.03,
    mistakes={
        "Too low, by as much as the rectangle's scalloping loss.": reading("boxcar"),
        "Too low, by as much as Hann's scalloping loss.": reading("hann"),
        "You scaled by 2/L. With a window, the scale is 2/Σw.": (
            reading("flattop") * signal.get_window("flattop", 1007).mean()
        ),
        "That is the 492 Hz note. Search only near 986 Hz.": reading("flattop", 492),
    },
)

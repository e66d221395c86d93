"""Checks for lecture 8, zero-padding and resolution."""

from typing import Any

import matplotlib.pyplot as plt
import numpy as np
from scipy import signal

import dsp_helpers as dsp

__all__ = [
    "copies_exercise",
    "dsp",
    "frequency_exercise",
    "np",
    "padded_exercise",
    "pitch_exercise",
    "plt",
    "signal",
    "spacing_exercise",
    "voice",
]

speech = dsp.recording("speech").samples
voice = speech - speech.mean()


def three_spectra() -> None:
    """Draw the pictures of concept question B; this code would give it away."""
    _, axes = plt.subplots(1, 3, sharey=True, figsize=(9, 2.6))
    for i, (L, N) in enumerate([(50, 50), (200, 200), (50, 200)]):
        x = np.cos(0.2 * np.pi * np.arange(L))
        f, amplitude = dsp.amplitude_spectrum(x, 1000, window="hann", n_fft=N)
        dsp.stem(axes[i], f, amplitude, color="C1")
        axes[i].set(title=f"Spectrum {i + 1}", xlabel="Frequency (Hz)", xlim=(45, 155))
    axes[0].set_ylabel("Amplitude")
    dsp.show(
        "Spectrum 1 is a wide peak of three bins, spectrum 2 a narrow peak of three "
        "bins, and spectrum 3 a wide peak of fifteen bins."
    )


spacing_exercise = dsp.Exercise(
    "Spacing and resolution",
    (2, 40),
    mistakes={
        "The resolution depends on L, not on N: padding separates nothing.": (2, 4),
        "The spacing is right. For the resolution, Hann has b = 2.": (2, 20),
        "The bin spacing depends on N, the padded length.": (20, 40),
        "That is Hann's null-to-null width. Use the 6 dB width.": (2, 80),
    },
)


def padded(x: Any, N: int) -> Any:
    w = signal.get_window("hann", len(x))
    return 2 * abs(np.fft.rfft(x * w, N)) / w.sum()


padded_exercise = dsp.Exercise(
    "Padded spectrum",
    padded,
    cases=[
        (3 * np.cos(0.9 * np.arange(L)), N) for L, N in [(16, 64), (25, 75), (9, 32)]
    ],
    mistakes={
        "You padded before windowing: the window must be len(x) long.": lambda x, N: (
            padded(np.pad(x, (0, N - len(x))), N)
        ),
        "Divide by Σw, not by N: the zeros add nothing to a peak.": lambda x, N: (
            padded(x, N) * len(x) / 2 / N
        ),
        "There is no padding yet: pass N to rfft.": lambda x, N: padded(x, len(x)),
    },
    banned=["dsp_helpers.amplitude_spectrum"],
)


def of_copies(X: Any, P: int) -> Any:
    return np.fft.fft(np.tile(np.fft.ifft(X), P))


copies_exercise = dsp.Exercise(
    "DFT of copies",
    of_copies,
    cases=[
        (np.fft.fft(x), P)
        for x, P in [([1, 2, 0, 4], 2), ([3, 1, -2], 3), ([2, 0, 1, 5, 3], 4)]
    ],
    mistakes={
        "The places are right, but P copies add up to P times as much.": lambda X, P: (
            of_copies(X, P) / P
        ),
        "Repeating the signal does not repeat its spectrum.": np.tile,
    },
    banned=["numpy.fft", "scipy.fft", "dsp_helpers.dtft"],
)


def judge_frequency(estimate: Any, x: Any, fs: float) -> str | None:
    # For a pure tone x[n-1] + x[n+1] = 2 cos(ω) x[n].
    cosine = (x[:-2] + x[2:]) @ x[1:-1] / (2 * x[1:-1] @ x[1:-1])
    error = abs(float(estimate) - np.arccos(cosine) * fs / (2 * np.pi))
    limit = 0.005 * fs / len(x)
    if error < limit:
        return None
    lead = (
        "Check the step from bins to Hz: one bin is fs/N."
        if error > fs / len(x)
        else "You are on the right peak. Check the window, the padding and δ's sign."
    )
    return f"Yours is {error:.4g} Hz out; the limit here is {limit:.3g} Hz. {lead}"


frequency_exercise = dsp.Exercise(
    "Frequency meter",
    judge=judge_frequency,
    cases=[
        (np.cos(2 * np.pi * f * np.arange(L) / fs + 1), fs)
        for f, L, fs in [(441.3, 400, 8000), (1234.5, 255, 16000), (50.13, 201, 500)]
    ],
    mistakes={
        "That is the tallest unpadded bin: look between the bins.": lambda x, fs: (
            abs(np.fft.rfft(x)).argmax() * fs / len(x)
        ),
    },
)

pitch_exercise = dsp.Exercise(
    "Pitch of a word",
    79.7,
    atol=1.5,
    mistakes={
        "That is the second harmonic. The tallest peak need not be the first.": 160.4,
        "That is the bin nearest the second harmonic. Look lower.": 16000 * 9 / 880,
        "That is a bin of the unpadded DFT: pad, or interpolate.": 16000 * 4 / 880,
    },
)

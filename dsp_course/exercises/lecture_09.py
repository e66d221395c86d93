"""Checks for lecture 9, spectrograms."""

from typing import Any

import matplotlib.pyplot as plt
import numpy as np
from numpy.lib.stride_tricks import sliding_window_view
from scipy import signal

import dsp_helpers as dsp

__all__ = [
    "beep_exercise",
    "constant_exercise",
    "dsp",
    "np",
    "plt",
    "ridge_exercise",
    "shape_exercise",
    "signal",
    "sliding_window_view",
    "voice",
]

clean = dsp.recording("speech").samples.copy()
voice = clean.copy()


def segment_spectra(x: Any, L: int, R: int) -> Any:
    segments = sliding_window_view(x, L)[::R]
    return abs(np.fft.rfft(segments * signal.get_window("hann", L))).T


def three_sounds() -> None:
    """Draw the pictures of concept question A; this code would give it away."""
    t = np.arange(4000) / 4000
    sounds = [
        1.0 * (np.arange(4000) % 800 == 400),
        np.cos(2 * np.pi * 1000 * t + 200 * np.sin(2 * np.pi * 2.5 * t)),
        sum(np.cos(2 * np.pi * 350 * k * t) for k in range(1, 6)),
    ]
    _, axes = plt.subplots(1, 3, sharey=True, figsize=(9, 2.6))
    for i, x in enumerate(sounds):
        size = segment_spectra(x, 128, 16)
        level = dsp.db(size / size.max(), floor=-30)
        axes[i].imshow(level, origin="lower", aspect="auto", extent=(0, 1, 0, 2000))
        axes[i].set(title=f"Picture {i + 1}", xlabel="Time (s)")
        axes[i].grid(False)
    axes[0].set_ylabel("Frequency (Hz)")
    dsp.show(
        "Picture 1 has five upright lines, picture 2 one wavy line, and picture 3 "
        "five level lines."
    )


shape_exercise = dsp.Exercise(
    "Size of an STFT",
    (257, 97),
    mistakes={
        "One column short: the segment that starts at sample 0 counts too.": (257, 96),
        "The last few hops leave no room for a whole segment.": (257, 100),
        "The number of bins comes from N, not from L.": (161, 97),
        "rfft keeps only the bins from 0 to N/2.": (512, 97),
        "One row short: rfft keeps both bin 0 and bin N/2.": (256, 97),
        "The hop is the part that does not overlap: 80 samples.": (257, 33),
    },
)


def summed(w: Any, R: int) -> Any:
    return np.array([np.sum(w[n::R]) for n in range(R)])


constant_exercise = dsp.Exercise(
    "Sum of the windows",
    summed,
    cases=[
        (signal.get_window("hann", 8), 4),
        (signal.get_window("hann", 8), 6),
        (signal.get_window("hamming", 9), 3),
        (np.hanning(11), 4),
    ],
    mistakes={
        "Add the windows themselves, not their squares.": lambda w, R: summed(w**2, R),
        "The samples after the window's last whole hop count too.": lambda w, R: summed(
            w[: len(w) // R * R], R
        ),
        "R is the hop, not the overlap.": lambda w, R: summed(w, len(w) - R),
        "That is one window alone. Add the others that reach it.": lambda w, R: w[:R],
    },
)


def tallest(x: Any, L: int) -> Any:
    return segment_spectra(x, L, L // 2).argmax(axis=0)


ridge_exercise = dsp.Exercise(
    "Follow a glide",
    lambda x, fs, L: tallest(x, L) * fs / L,
    cases=[
        (signal.chirp(np.arange(size) / fs, 0.11 * fs, size / fs, 0.39 * fs), fs, L)
        for size, fs, L in [(400, 1000, 64), (701, 8000, 101), (512, 360, 128)]
    ],
    mistakes={
        "Those are bin numbers: convert them to Hz.": lambda x, fs, L: tallest(x, L),
        "One bin is fs/L: each DFT sees one segment, not all of x.": lambda x, fs, L: (
            tallest(x, L) * fs / len(x)
        ),
        "A segment that ends on the last sample counts too.": lambda x, fs, L: (
            tallest(x[:-1], L) * fs / L
        ),
        "The segments should overlap: the hop is L // 2.": lambda x, fs, L: (
            segment_spectra(x, L, L).argmax(axis=0) * fs / L
        ),
    },
)


def under_the_beep(x: Any) -> Any:
    """Return the bins within 10 Hz of the beep, for the time that it sounds."""
    spectrum = np.fft.fft(x[19200:24000] * np.hanning(4800))
    return spectrum[abs(np.fft.fftfreq(4800, 1 / 16000) - 675) < 10]


def judge_mended(y: Any) -> str | None:
    if np.shape(y) != clean.shape:
        return f"Give one array of {len(clean)} samples. With istft, pass k1."
    difference = y - clean
    error = dsp.db(np.linalg.norm(difference) / np.linalg.norm(clean))
    if error <= -25:
        # Erasing the beep also erases the speech under it. A copy of the clean
        # sentence keeps that speech, even when it is scaled, rounded or noisy.
        lost, speech = (np.linalg.norm(under_the_beep(x)) for x in (difference, clean))
        if lost > 0.3 * speech:
            return None
        return (
            "Yours matches the clean sentence even under the beep, where erasing "
            "would leave a gap. Start from beeped, and mask it."
        )
    speech_share = -np.real(difference @ clean) / np.linalg.norm(difference) ** 2
    lead = (
        "Most of it is lost speech: erase only the beep and its blur."
        if speech_share > 0.5
        else "Is some of the beep left? Its blur must go too."
    )
    return f"The error is {error:z.1f} dB, and must be below −25 dB. {lead}"


beep_exercise = dsp.Exercise("Remove the beep", judge=judge_mended)

"""Checks for the first notebook, Start here."""

import matplotlib.pyplot as plt
import numpy as np

import dsp_helpers as dsp

__all__ = [
    "count_exercise",
    "crow_exercise",
    "decibel_exercise",
    "dsp",
    "np",
    "plt",
    "tone_exercise",
]


def signal_and_spectra() -> None:
    """Draw the pictures of concept question B; this code would give it away."""
    _, (ax, *axes) = plt.subplots(1, 4, figsize=(9, 2.4), width_ratios=[1.4, 1, 1, 1])
    t = np.linspace(0, 0.02, 401)
    ax.plot(1000 * t, np.cos(200 * np.pi * t) + 0.25 * np.cos(1600 * np.pi * t))
    ax.set(title="The signal", xlabel="Time (ms)", ylabel="Air pressure")
    for i, sizes in enumerate([[1, np.nan], [0.25, 1], [1, 0.25]]):
        dsp.stem(axes[i], [100, 800], sizes, color="C1", linewidth=3, markersize=8)
        axes[i].set(title=f"Spectrum {i + 1}", xlabel="Frequency (Hz)")
        axes[i].set(xlim=(0, 1000), ylim=(0, 1.1), xticks=[100, 800], yticks=[0, 1])
    axes[0].set_ylabel("Amplitude")
    dsp.show(
        "A large slow wave with a small fast ripple. Spectrum 1 has one peak, at 100 "
        "Hz. Spectrum 2 is short at 100 Hz and tall at 800; spectrum 3 is the reverse."
    )


count_exercise = dsp.Exercise(
    "Counting samples",
    2205,
    mistakes={
        "That is 50 seconds' worth: a millisecond is 0.001 s.": 2205000,
        "That is a fiftieth of a second, or 20 ms. Multiply by 0.050 s.": 882,
    },
)

decibel_exercise = dsp.Exercise(
    "Decibels",
    dsp.db,
    cases=[(10.0,), (0.5,), (0.001,)],
    mistakes={
        "np.log is the natural logarithm: use np.log10.": lambda a: 20 * np.log(a),
        "10 log10 is for powers. Amplitudes take 20.": lambda a: 10 * np.log10(a),
    },
    banned=["dsp_helpers.db"],
)

tone_exercise = dsp.Exercise(
    "A pure tone",
    lambda L, f, fs: np.exp(2j * np.pi * f / fs * np.arange(L)).real,
    cases=[(8, 1000, 8000), (101, 440, 44100), (20, 3, 50)],
    mistakes={
        "The 2π is missing: np.cos works in radians.": lambda L, f, fs: np.cos(
            f / fs * np.arange(L)
        ),
        "That is a sine. A cosine starts at 1.": lambda L, f, fs: np.sin(
            2 * np.pi * f / fs * np.arange(L)
        ),
        "Sample n is taken at the time n/fs, not n.": lambda L, f, fs: np.cos(
            2 * np.pi * f * np.arange(L)
        ),
        "Yours starts at n = 1. The first sample is n = 0.": lambda L, f, fs: np.cos(
            2 * np.pi * f / fs * np.arange(1, L + 1)
        ),
        "The last sample is at (L − 1)/fs, not at L/fs: use np.arange(L) / fs.": (
            lambda L, f, fs: np.cos(2 * np.pi * f * np.linspace(0, L / fs, L))
        ),
    },
)

crow_exercise = dsp.Exercise(
    "The crow",
    1329.5,
    atol=2,
    mistakes={
        "That is the peak's index. Look it up in f.": 639,
        "That is far too low. Is it the peak's height, and not its frequency?": 0.05,
        "That is the highest frequency in f. Find where amplitude is largest.": 22050,
    },
)

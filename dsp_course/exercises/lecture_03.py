"""Checks for lecture 3, properties of the DFT."""

from typing import Any

import matplotlib.pyplot as plt
import numpy as np
from numpy.fft import fft, ifft

import dsp_helpers as dsp

__all__ = [
    "dsp",
    "energy_exercise",
    "fade_exercise",
    "fft",
    "hand_exercise",
    "ifft",
    "np",
    "plt",
    "shift_exercise",
    "turn_exercise",
    "turned_voice",
    "voice",
]

DELAY = 31250
voice = dsp.recording("speech").samples
turned_voice = np.roll(voice, DELAY)


def changed_spectra() -> None:
    """Draw the pictures of concept question A; this code would give it away."""
    n = np.arange(16)
    x = ifft(np.maximum(6 - 2 * np.minimum(n, 16 - n), 0)).real
    signals = {
        "Original": x,
        "P": x * (-1) ** n,
        "Q": x * np.cos(np.pi * n / 2),
        "R": np.roll(x, 4),
    }
    _, axes = plt.subplots(1, 4, sharey=True, figsize=(9, 2.4))
    for ax, (title, y) in zip(axes, signals.items(), strict=True):
        dsp.stem(ax, n, abs(fft(y)).round(9), color="C0" if y is x else "C1")
        ax.set(title=title, xlabel="Bin k", xlim=(-1, 16), xticks=[0, 4, 8, 12])
    axes[0].set_ylabel("Magnitude")
    dsp.show(
        "The original has one peak, at bin 0. P has the same peak at bin 8, Q has "
        "peaks of half the height at bins 4 and 12, and R looks like the original."
    )


shift_exercise = dsp.Exercise(
    "A shifted spectrum",
    fft([4, 1, 2, 3]),
    mistakes={
        "That is an advance. A delay turns the phases the other way.": fft(
            [2, 3, 4, 1]
        ),
        "You shifted the spectrum. A shift in time only turns its phases.": np.roll(
            fft([1, 2, 3, 4]), 1
        ),
        "The 4 is not lost: it comes round to n = 0.": fft([0, 1, 2, 3]),
        "The magnitudes do stay the same, but the phases turn.": fft([1, 2, 3, 4]),
    },
)

hand_exercise = dsp.Exercise(
    "Convolution by hand",
    [1, 7, 1, 3],
    mistakes={
        "That is the head of the linear convolution. Add the tail.": [2, 7, 3, 3],
        "That is the linear convolution. Wrap it to N = 4.": [2, 7, 3, 3, -1, 0, -2],
        "Flip the second sequence before you slide it.": [3, 5, -1, 5],
        "That multiplies sample by sample. Add shifted copies instead.": [2, 3, 0, -2],
        "Circular convolution has no factor N.": [4, 28, 4, 12],
    },
)

RECORDS = [np.random.default_rng(N).normal(1, 1, N) for N in [4, 7, 9, 16]]


def fade_spectrum(X: Any) -> Any:
    fade = 0.5 - 0.5 * np.cos(2 * np.pi * np.arange(len(X)) / len(X))
    return fft(ifft(X) * fade)


fade_exercise = dsp.Exercise(
    "Fading in the frequency domain",
    fade_spectrum,
    cases=[(fft(x),) for x in RECORDS],
    mistakes={
        "The product rule has a factor 1/N.": lambda X: len(X) * fade_spectrum(X),
        "Each of a cosine's two exponentials has half its amplitude.": lambda X: (
            2 * fade_spectrum(X) - X / 2
        ),
        "That fades the bins. It is the samples that are multiplied.": lambda X: (
            X * np.sin(np.pi * np.arange(len(X)) / len(X)) ** 2
        ),
        "A cosine is two exponentials: move the spectrum both ways.": lambda X: (
            (X - np.roll(X, 1)) / 2
        ),
        "Mind the sign: the fade subtracts its cosine.": lambda X: X - fade_spectrum(X),
    },
    banned=["numpy.fft", "scipy.fft"],
)


def counted(half: Any, N: int, twice: slice) -> Any:
    shares = abs(half) ** 2 / N
    return shares.sum() + shares[twice].sum()


energy_exercise = dsp.Exercise(
    "Energy from half a spectrum",
    lambda half, N: np.sum(np.fft.irfft(half, N) ** 2),
    cases=[(np.fft.rfft(x), len(x)) for x in RECORDS],
    mistakes={
        "Parseval's theorem has a factor 1/N.": lambda half, N: (
            N * np.sum(np.fft.irfft(half, N) ** 2)
        ),
        "The missing bins hold energy too.": lambda half, N: counted(half, N, slice(0)),
        "Count bin 0 only once, and bin N/2 too if N is even.": lambda half, N: counted(
            half, N, slice(None)
        ),
        "For odd N the last bin has a partner: count it twice.": lambda half, N: (
            counted(half, N, slice(1, -1))
        ),
        "For even N the last bin is Nyquist: count it once.": lambda half, N: counted(
            half, N, slice(1, None)
        ),
    },
    banned=["numpy.fft", "scipy.fft"],
)

turn_exercise = dsp.Exercise(
    "How far was it turned?",
    DELAY,
    mistakes={
        "The right place on the circle: now take it modulo N.": DELAY - len(voice),
        "Check the sign: a delay makes the phase fall.": len(voice) - DELAY,
    },
)

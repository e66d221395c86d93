"""Checks for lecture 2, the DFT."""

from typing import Any

import matplotlib.pyplot as plt
import numpy as np

import dsp_helpers as dsp

__all__ = [
    "amplitude_exercise",
    "bin_exercise",
    "dsp",
    "inverse_exercise",
    "mirror_exercise",
    "np",
    "plt",
    "season_exercise",
]


def signals_and_spectra() -> None:
    """Draw the pictures of concept question A; this code would give it away."""
    n = np.arange(16)
    signals = [np.cos(2 * np.pi * n / 16), (-1.0) ** n, 1.0 * (n == 0)]
    _, (top, bottom) = plt.subplots(2, 3, figsize=(9, 4.1))
    for i, letter in enumerate("PQR"):
        magnitude = abs(np.fft.fft(signals[(i + 1) % 3])).round(9)
        dsp.stem(top[i], n, signals[i], color="C0")
        dsp.stem(bottom[i], n, magnitude, color="C1")
        top[i].set(title=f"Signal {i + 1}", xlabel="Sample n", ylim=(-1.2, 1.2))
        bottom[i].set(title=f"Spectrum {letter}", xlabel="Bin k")
        bottom[i].set_yticks([0, magnitude.max()])
    top[0].set_ylabel("x[n]")
    bottom[0].set_ylabel("|X[k]|")
    for ax in [*top, *bottom]:
        ax.set(xlim=(-0.7, 15.7), xticks=[0, 4, 8, 12, 15])
    dsp.show(
        "Signal 1 is one cycle of a cosine, 2 alternates, and 3 is a lone 1 at n = 0. "
        "Spectrum P has only bin 8, Q is flat, and R has bins 1 and 15."
    )


bin_exercise = dsp.Exercise(
    "Name that bin",
    -800,
    mistakes={
        "That is above half the sample rate. Bin 450 is past the middle.": 7200,
        "That is its partner, bin 50. Mind the sign.": 800,
        "That is in bins. How many Hz is one bin?": -50,
        "One bin out: bin k is also bin k − N, with N = 500.": -784,
    },
)

inverse_exercise = dsp.Exercise(
    "An inverse by hand",
    np.array([3, 1, 0, 2]),
    mistakes={
        "Fᴴ alone is not the inverse: divide by N.": np.array([12, 4, 0, 8]),
        "1/√N belongs to the unitary pair. Ours needs 1/N.": np.array([6, 2, 0, 4]),
        "Check the sign: the inverse has +j in its exponent.": np.array([3, 2, 0, 1]),
    },
)

RECORDS = [np.random.default_rng(N).normal((-1) ** N, 1, N) for N in [6, 7, 9, 12]]

mirror_exercise = dsp.Exercise(
    "The other half",
    lambda half, N: np.fft.fft(np.fft.irfft(half, N)),
    cases=[(np.fft.rfft(x), len(x)) for x in RECORDS],
    mistakes={
        "The mirrored bins must be conjugated too.": lambda half, N: np.append(
            half, half[(N - 1) // 2 : 0 : -1]
        ),
        "An odd N has no Nyquist bin: mirror its last bin too.": lambda half, N: (
            np.append(half, half[-2:0:-1].conj())
        ),
        "For even N the Nyquist bin must appear only once.": lambda half, N: np.append(
            half, half[:0:-1].conj()
        ),
        "The partner of bin k is N − k, so the order reverses.": lambda half, N: (
            np.append(half, half[1 : (N + 1) // 2].conj())
        ),
    },
    banned=["numpy.fft", "scipy.fft"],
)


def doubled(x: Any, bins: slice) -> Any:
    amplitude = abs(np.fft.rfft(x)) / len(x)
    amplitude[bins] *= 2
    return amplitude


amplitude_exercise = dsp.Exercise(
    "Amplitudes",
    lambda x: doubled(x, slice(1, (len(x) + 1) // 2)),
    cases=[(x,) for x in RECORDS],
    mistakes={
        "DC and Nyquist have no second bin: do not double them.": lambda x: doubled(
            x, slice(None)
        ),
        "For even N the last bin is Nyquist: do not double it.": lambda x: doubled(
            x, slice(1, None)
        ),
        "For odd N the last bin has a partner: double it.": lambda x: doubled(
            x, slice(1, -1)
        ),
        "A bin with a partner holds only half of its cosine.": lambda x: doubled(
            x, slice(0)
        ),
    },
    banned=["dsp_helpers.amplitude_spectrum"],
)


def season_bin(k: int) -> float:
    x, n = dsp.recording("co2").samples[-2087:], np.arange(2087)
    return float(abs(np.fft.fft(x - np.polyval(np.polyfit(n, x, 2), n))[k]))


ARROW = season_bin(40) / 2087

season_exercise = dsp.Exercise(
    "The planet breathes",
    2 * ARROW,
    rtol=0.02,
    mistakes={
        "That is one arrow of the two. Double it.": ARROW,
        "That is |X[k]| itself, which grows with N.": 2087 * ARROW,
        "That is from trough to crest. The amplitude is half of it.": 4 * ARROW,
        "Is that bin 52? A bin counts cycles in the record, not weeks in a cycle.": 2
        * season_bin(52)
        / 2087,
    },
)

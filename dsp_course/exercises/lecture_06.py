"""Checks for lecture 6, the FFT at work."""

from typing import Any

import matplotlib.pyplot as plt
import numpy as np
from scipy import signal

import dsp_helpers as dsp

__all__ = [
    "block_exercise",
    "canyon",
    "cliff_exercise",
    "dice_exercise",
    "dsp",
    "np",
    "plt",
    "shift_exercise",
    "signal",
    "smooth_exercise",
]


def three_outputs() -> None:
    """Draw the pictures of concept question B; this code would give it away."""
    x, h = np.ones(40), 0.15 * 0.85 ** np.arange(21)
    right = np.convolve(x, h)
    wrapped = right[:40] + np.pad(right[40:], (0, 20))
    _, axes = plt.subplots(1, 3, sharex=True, sharey=True, figsize=(9, 2.6))
    for i, y in enumerate([wrapped, np.tile(right[:10], 4), right]):
        dsp.stem(axes[i], np.arange(len(y)), y, color="C1", markersize=3)
        axes[i].set(title=f"Output {i + 1}", xlabel="Sample n")
    axes[0].set_ylabel("y[n]")
    dsp.show(
        "Output 1 is level for 40 samples. Output 2 rises and drops back every ten "
        "samples. Output 3 rises, stays level until sample 40, and then fades."
    )


block_exercise = dsp.Exercise(
    "Longest block",
    3096,
    mistakes={
        "One more fits: a piece has B + M − 1 samples.": 3095,
        "That leaves no room for the tail, which would wrap round.": 4096,
        "That is the FFT length you would need for blocks of 4096.": 5096,
    },
)


def low_bins(x: Any, K: int, length: int | None = None) -> Any:
    X = np.fft.rfft(x)
    return np.fft.irfft(X * (np.arange(len(X)) <= K), length)


def without_mirror_bins(x: Any, K: int) -> Any:
    return np.fft.ifft(np.fft.fft(x) * (np.arange(len(x)) <= K)).real


smooth_exercise = dsp.Exercise(
    "Keep the low bins",
    lambda x, K: low_bins(x, K, len(x)),
    cases=[(np.arange(N) ** 2 % 7, K) for N, K in [(8, 2), (9, 2), (21, 5), (30, 0)]],
    mistakes={
        "Odd lengths come back one short: give irfft the length.": low_bins,
        "The mirror bins, N − k, are lost. Use rfft and irfft.": without_mirror_bins,
        "Bin K itself should stay.": lambda x, K: low_bins(x, K - 1, len(x)),
    },
)


def dice_by_direct_sums(count: int) -> Any:
    return np.polynomial.polynomial.polypow(np.ones(6) / 6, count, maxpower=count)


dice_exercise = dsp.Exercise(
    "Many dice",
    dice_by_direct_sums,
    cases=[(1,), (2,), (3,), (50,)],
    mistakes={
        "Six places cannot hold all the totals: pad before the FFT.": lambda count: (
            np.ones(6) / 6
        ),
        "Odd lengths come back one short: give irfft the length.": lambda count: (
            np.fft.irfft(np.fft.rfft(dice_by_direct_sums(count)))
        ),
        "Drop the spare zeros: there are 5 * count + 1 totals.": lambda count: np.pad(
            dice_by_direct_sums(count), (0, count - 1)
        ),
        "Those are counts. Each face has probability 1/6.": lambda count: (
            dice_by_direct_sums(count) * 6.0**count
        ),
    },
    banned=[
        "numpy.convolve",
        "scipy.signal.convolve",
        "scipy.signal.fftconvolve",
        "scipy.signal.oaconvolve",
    ],
)

ECHO = 3731  # samples
speech = dsp.recording("speech").samples
canyon = np.pad(speech, (0, ECHO)) + 0.6 * np.pad(speech, (ECHO, 0))

cliff_exercise = dsp.Exercise(
    "Distance to the cliff",
    343 * ECHO / 16000 / 2,
    atol=0.2,
    mistakes={
        "The sound travels there and back.": 343 * ECHO / 16000,
        "That is the delay in samples. Turn it into metres.": ECHO,
        "Every signal matches itself best at lag 0: look further out.": 0,
        "If you skipped the first 800 lags, add them back to the peak's place.": (
            343 * (ECHO - 800) / 16000 / 2
        ),
    },
)


def shifted_pair(shape: tuple[int, int], shift: tuple[int, int]) -> tuple[Any, Any]:
    picture = dsp.photograph()[100 : 100 + shape[0], 200 : 200 + shape[1]]
    return np.roll(picture, shift, axis=(0, 1)), picture


def peak_of_correlation(moved: Any, original: Any) -> Any:
    r = np.fft.ifft2(np.fft.fft2(moved) * np.fft.fft2(original).conj()).real
    return np.array(np.unravel_index(r.argmax(), r.shape))


shift_exercise = dsp.Exercise(
    "Camera shake",
    peak_of_correlation,
    cases=[
        shifted_pair((64, 64), (5, 12)),
        shifted_pair((45, 81), (30, 7)),
        shifted_pair((40, 33), (0, 20)),
    ],
    mistakes={
        "That is the shift back again, from moved to original.": (
            lambda moved, original: peak_of_correlation(original, moved)
        ),
        "That is a convolution. Conjugate the original's spectrum.": lambda a, b: (
            peak_of_correlation(a, np.roll(np.flip(b), 1, axis=(0, 1)))
        ),
        "Give the rows first, then the columns.": (
            lambda moved, original: peak_of_correlation(moved, original)[::-1]
        ),
    },
)

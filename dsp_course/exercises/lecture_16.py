"""Checks for lecture 16, resampling."""

from typing import Any

import matplotlib.pyplot as plt
import numpy as np
from scipy import signal

import dsp_helpers as dsp

__all__ = [
    "dsp",
    "fifth_exercise",
    "fold_exercise",
    "gain_exercise",
    "np",
    "plan_exercise",
    "plt",
    "signal",
    "six_exercise",
]


def three_results() -> None:
    """Draw the pictures of concept question A; this code would give it away."""
    omega = np.linspace(-np.pi, np.pi, 201)

    def triangle(where: Any) -> Any:
        return np.maximum(1 - abs(where) / (0.4 * np.pi), 0)

    spectra = {
        "The input": triangle(omega),
        "Spectrum 1": 2 * triangle(2 * omega),
        "Spectrum 2": triangle(omega / 2) / 2,
        "Spectrum 3": triangle((2 * omega + np.pi) % (2 * np.pi) - np.pi),
    }
    _, axes = plt.subplots(1, 4, sharey=True, figsize=(9, 2.5))
    for ax, (title, X) in zip(axes, spectra.items(), strict=True):
        ax.plot(omega, X, "C0" if ax is axes[0] else "C1", linewidth=2.5)
        ax.set(title=title, xlabel="ω (rad/sample)")
        ax.set_xticks([-np.pi, 0, np.pi], ["−π", "0", "π"])
    axes[0].set_ylabel("Magnitude")
    dsp.show(
        "The input is a triangle. Spectrum 1 is half as wide and twice as high. "
        "Spectrum 2 is twice as wide and half as high. Spectrum 3 is half as wide, "
        "with a second triangle at π."
    )


plan_exercise = dsp.Exercise(
    "Plan a rate change",
    (5, 18, 50, 5),
    mistakes={
        "U and M are exchanged: the rate is multiplied by U/M.": (18, 5, 50, 18),
        "That cutoff removes the images, but lets aliases in.": (5, 18, 180, 5),
        "The gain must make up for the inserted zeros.": (5, 18, 50, 1),
        "The cutoff is half of the lower rate.": (5, 18, 100, 5),
        "That works, but U and M have a common factor.": (10, 36, 50, 10),
    },
)

six_exercise = dsp.Exercise(
    "Six ones",
    lambda omega: dsp.dtft(np.ones(3), omega),
    cases=[(np.linspace(-3, 3, 8),), (np.linspace(0.2, 6, 5),)],
    mistakes={
        "That is the term m = 0 alone, and a pulse is not band-limited.": lambda w: (
            dsp.dtft(np.ones(6), w / 2) / 2
        ),
        "The ones start at n = 0: add the delay.": lambda w: 1 + 2 * np.cos(w),
        "The kept samples are still ones: no ½.": lambda w: dsp.dtft([0.5] * 3, w),
        "Close the gaps: the ones move to n = 0, 1 and 2.": lambda w: dsp.dtft(
            [1, 0, 1, 0, 1], w
        ),
    },
    banned=["dsp_helpers.dtft"],
)

fold_exercise = dsp.Exercise(
    "Down-sample a DFT",
    lambda X, M: np.fft.fft(np.fft.ifft(X)[::M]),
    cases=[
        (np.fft.fft(np.arange(N) ** 2 % 7), M) for N, M in [(8, 2), (15, 3), (12, 4)]
    ],
    mistakes={
        "The factor 1/M is missing.": lambda X, M: X.reshape(M, -1).sum(axis=0),
        "That is one alias. Add all M.": lambda X, M: X[: len(X) // M] / M,
        "Dropping bins wraps the signal round instead.": lambda X, M: X[::M],
        "Those bins are neighbours. Aliases are N/M bins apart.": lambda X, M: (
            X.reshape(-1, M).mean(axis=1)
        ),
    },
    banned=["numpy.fft", "scipy.fft", "dsp_helpers.dtft"],
)


def tripled(x: Any, cutoff: float = 1 / 3) -> Any:
    taps = signal.firwin(61, cutoff, window=("kaiser", 5))
    return signal.resample_poly(x, 3, 1, window=taps)


gain_exercise = dsp.Exercise(
    "Mend the interpolator",
    tripled,
    cases=[(np.cos(0.9 * np.arange(40)),), (np.sin(0.5 * np.arange(41) + 1),)],
    rtol=0.01,
    mistakes={
        "The shape is right, but it is three times too small.": lambda x: (
            tripled(x) / 3
        ),
        "The gain is right, but images remain. The cutoff is in units of π.": (
            lambda x: tripled(x, 2 / 3)
        ),
        "That is your friend's result, with both faults.": lambda x: (
            tripled(x, 2 / 3) / 3
        ),
    },
    banned=["scipy.signal.resample_poly", "scipy.signal.resample"],
)

bell = dsp.recording("bell").samples[:44100]


def judge_fifth(y: Any) -> str | None:
    if np.ndim(y) != 1:
        return "Give one array of samples."
    if abs(len(y) - 29400) > 2:
        return (
            f"Yours has {len(y)} samples. For tones 3/2 times as high, each cycle "
            "must take 2/3 as many samples as before."
        )
    f, got = dsp.amplitude_spectrum(y[:29000], 44100, window="hann")
    right = signal.resample_poly(bell, 2, 3)
    _, want = dsp.amplitude_spectrum(right[:29000], 44100, window="hann")
    if abs(got - want)[f < 12000].max() <= 0.03 * want.max():
        return None
    if got.argmax() != want.argmax():
        return (
            f"The length is right, but your strongest tone is at {f[got.argmax()]:.0f}"
            f" Hz, and should be at {f[want.argmax()]:.0f} Hz."
        )
    return "The pitch is right, but the amplitudes are not. Check the filter and gain."


fifth_exercise = dsp.Exercise(
    "A fifth higher",
    judge=judge_fifth,
    mistakes={
        "More samples at the same rate sound lower: exchange U and M.": (
            signal.resample_poly(bell, 3, 2)
        )
    },
)

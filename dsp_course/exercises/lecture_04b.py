"""Checks for lecture 4b, lines and energy."""

import matplotlib.pyplot as plt
import numpy as np
from numpy.fft import fft, ifft

import dsp_helpers as dsp

__all__ = [
    "areas_exercise",
    "correlation_exercise",
    "cosine_exercise",
    "dsp",
    "fft",
    "ifft",
    "np",
    "pitch_exercise",
    "plt",
]


def densities_and_correlations() -> None:
    """Draw the pictures of concept question A; this code would give it away."""
    m, omega = np.arange(-40, 41), np.linspace(0, np.pi, 201)
    wide, sharp = np.exp(-((m / 9) ** 2)), np.exp(-((m / 1.3) ** 2))
    correlations = [wide, sharp, wide * np.cos(np.pi * m / 2)]
    _, (top, bottom) = plt.subplots(2, 3, sharey="row", figsize=(9, 4))
    for i, shown in enumerate([1, 2, 0]):
        density = abs(dsp.dtft(correlations[i], omega))
        top[i].plot(omega, density / density.max(), "C1")
        top[i].set(title=f"Density {'ABC'[i]}", xlabel="ω (rad/sample)")
        dsp.pi_ticks(top[i])
        dsp.stem(bottom[i], m, correlations[shown], markersize=3)
        bottom[i].set(title=f"Autocorrelation {i + 1}", xlabel="Lag", xlim=(-18, 18))
    dsp.show(
        "Density A is narrow at 0, B wide at 0, and C narrow at π/2. Autocorrelation "
        "1 is a sharp peak, 2 is wide and rippling, and 3 is wide and smooth."
    )


cosine_exercise = dsp.Exercise(
    "A cosine from its lines",
    (5, 1.2, -0.7),
    rtol=0,
    atol=0.01,
    mistakes={
        "Take the phase from δ(ω − 1.2), which lies at +1.2.": (5, 1.2, 0.7),
        "2.5 is the size of one exponential. Two make the cosine.": (2.5, 1.2, -0.7),
        "Each line has an area of size π times A. Do not add the two.": (10, 1.2, -0.7),
        "5π is the size of the area, which is π times A.": (5 * np.pi, 1.2, -0.7),
        "That is the same signal, but give it with ω₀ positive.": (5, -1.2, 0.7),
    },
)

areas_exercise = dsp.Exercise(
    "Areas of the lines",
    lambda period: 2 * np.pi * fft(period) / len(period),
    cases=[(np.array(x),) for x in ([1.0, 3, 0, -2], [6.0, 3, -4, 2, 0], [2.0, 0, 1])],
    mistakes={
        "Those are the coefficients. Each area is 2π times as much.": lambda x: (
            fft(x) / len(x)
        ),
        "Divide the DFT by N to get the coefficients.": lambda x: 2 * np.pi * fft(x),
        "Those are the sizes of the areas. Keep their angles too.": lambda x: (
            2 * np.pi * abs(fft(x)) / len(x)
        ),
    },
)

correlation_exercise = dsp.Exercise(
    "Autocorrelation by DFT",
    lambda x: np.correlate(x, x, "full"),
    cases=[(np.array([1.0, 2, 3, 4]),), (np.array([6.0, 3, -4, 2, 0, 1, 2]),)],
    mistakes={
        "The negative lags are still at the end of the buffer.": lambda x: (
            np.fft.ifftshift(np.correlate(x, x, "full"))
        ),
        "That is x convolved with itself, from X². You want |X|².": lambda x: (
            np.convolve(x, x)
        ),
        "With N = L the lags overlap. There are 2L − 1 of them.": lambda x: (
            ifft(abs(fft(x)) ** 2).real
        ),
    },
    banned=[
        "numpy.correlate",
        "numpy.convolve",
        "scipy.signal.correlate",
        "scipy.signal.convolve",
        "scipy.signal.fftconvolve",
        "scipy.signal.oaconvolve",
    ],
)

pitch_exercise = dsp.Exercise(
    "The pitch of a voice",
    16000 / 165,
    atol=2,
    mistakes={
        "That is the period in samples. Convert it to Hz.": 165,
        "If you skipped the first 40 lags, add them back to the peak's place.": 16000
        / 125,
        "Lag 0 is at index 639 of the full correlation: count from there.": 16000
        / (165 + 639),
        "That is the period in milliseconds. Convert it to Hz.": 165 / 16,
    },
)

"""Checks for lecture 12b, phase and delay."""

from typing import Any

import matplotlib.pyplot as plt
import numpy as np
from scipy import signal

import dsp_helpers as dsp

__all__ = [
    "allpass_exercise",
    "delay_exercise",
    "dsp",
    "minimum_exercise",
    "np",
    "plt",
    "signal",
    "slope_exercise",
    "type_exercise",
]


def three_phases() -> None:
    """Draw the pictures of concept question A; this code would give it away."""
    _, axes = plt.subplots(1, 3, sharey=True, figsize=(9, 2.8))
    omega = np.pi * (np.arange(300) + 0.5) / 300
    filters = [
        ([0, 0, 0, 0, 0, 1], [1]),
        ([0.64, -0.8, 1], [1, -0.8, 0.64]),
        (np.convolve([1, 0, 1], [1, 3, 1]), [1]),
    ]
    for i, (b, a) in enumerate(filters):
        _, H = signal.freqz(b, a, omega)
        axes[i].plot(omega, np.unwrap(np.angle(H)), "C2", linewidth=2.6)
        axes[i].set(title=f"Curve {i + 1}", xlabel="ω (rad/sample)")
        dsp.pi_ticks(axes[i], "xy")
    axes[0].set_ylabel("Phase (rad)")
    dsp.show(
        "Curve 1 falls straight to minus five pi. Curve 2 bends down to minus two pi. "
        "Curve 3 falls straight to minus pi half-way, jumps to 0, and falls again."
    )


delay_exercise = dsp.Exercise(
    "Delay in milliseconds",
    15.5 / 8,
    atol=0.008,
    mistakes={
        "The taps are numbered 0 to 31. Where is their middle?": 2,
        "The middle of 0 to 31 falls between two taps.": 15 / 8,
        "That is in samples. How long is one sample?": 15.5,
        "That is in seconds. Give milliseconds.": 15.5 / 8000,
    },
)


def type_of(h: Any) -> int:
    for sign, odd_type in [(1, 1), (-1, 3)]:
        if np.array_equal(h, sign * h[::-1]):
            return odd_type + (len(h) % 2 == 0)
    return 0


type_exercise = dsp.Exercise(
    "Linear-phase type",
    type_of,
    cases=[
        (np.array(h),)
        for h in [
            [1, -4, 6, -4, 1],
            [3, 3],
            [2, 1, 0, -1, -2],
            [1, 5, -5, -1],
            [1, 2, 3, 1],
            [1, 7, -1],
        ]
    ],
    mistakes={
        "Types 1 and 3 are the ones with an odd number of taps.": lambda h: [
            0,
            2,
            1,
            4,
            3,
        ][type_of(h)],
    },
)

allpass_exercise = dsp.Exercise(
    "All-pass section",
    lambda p: (1 / np.conj(p), abs(p)),
    cases=[(0.5 + 0j,), (0.6j,), (-0.3 + 0.2j,)],
    mistakes={
        "1/p has the opposite angle to p: conjugate it.": lambda p: (1 / p, abs(p)),
        "With g = 1 the gain is flat, but not 1.": lambda p: (1 / np.conj(p), 1),
        "The zero is the farther one, so g must be below 1.": lambda p: (
            1 / np.conj(p),
            1 / abs(p),
        ),
    },
)

slope_exercise = dsp.Exercise(
    "Measured group delay",
    lambda H, omega: -np.angle(H[1:] / H[:-1]) / np.diff(omega),
    cases=[
        (signal.freqz(b, a, omega)[1], omega)
        for b, a, omega in [
            ([0, 0, 0, 1], [1, -0.5], np.linspace(0.1, 3, 12)),
            ([0, 0.64, -0.8, 1], [1, -0.8, 0.64], np.geomspace(0.5, 3, 21)),
        ]
    ],
    mistakes={
        "Unwrap the phase first: its jumps of 2π are not delays.": lambda H, omega: (
            -np.diff(np.angle(H)) / np.diff(omega)
        ),
        "Divide each change in phase by its change in frequency.": lambda H, omega: (
            -np.angle(H[1:] / H[:-1])
        ),
        "The frequencies are not evenly spaced: use each one's own step.": (
            lambda H, omega: -np.angle(H[1:] / H[:-1]) / (omega[1] - omega[0])
        ),
        "That is a slope at each frequency. Give one between each two.": (
            lambda H, omega: -np.gradient(np.unwrap(np.angle(H)), omega)
        ),
    },
)


def reflected_inwards(h: Any) -> Any:
    zeros = np.roots(h)
    return np.poly(np.where(abs(zeros) > 1, 1 / zeros.conj(), zeros)).real


def minimum_phase(h: Any) -> Any:
    return reflected_inwards(h) * abs(h.sum()) / reflected_inwards(h).sum()


minimum_exercise = dsp.Exercise(
    "Minimum phase",
    minimum_phase,
    cases=[
        (np.array(h, float),)
        for h in [[1, 3], [-2, 1, 6], [1, -1, 4, 2], [4, 2, 1], [3, -8, 2, 1, 5]]
    ],
    atol=1e-6,
    mistakes={
        "The zeros are right. Now scale the taps to keep the gain.": reflected_inwards,
        "The zeros are right, but each one that moved has changed the gain.": (
            lambda h: reflected_inwards(h) * abs(h[0])
        ),
        "The gain is right. Make the first tap positive.": lambda h: (
            minimum_phase(h) * np.sign(h[0])
        ),
        "Reversing reflects every zero. Move only those outside.": lambda h: h[::-1],
    },
)

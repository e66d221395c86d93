"""Checks for lecture 1, complex exponentials."""

import matplotlib.pyplot as plt
import numpy as np

import dsp_helpers as dsp

__all__ = [
    "amount_exercise",
    "dsp",
    "inspection_exercise",
    "np",
    "phasor_exercise",
    "plt",
    "slowest_exercise",
    "telephone_exercise",
    "vowel",
]

vowel = dsp.recording("speech").samples[30440:30602].copy()


def points_and_signals() -> None:
    """Draw the pictures of concept question B; this code would give it away."""
    _, (plane, *axes) = plt.subplots(1, 4, figsize=(9, 2.4))
    circle, n = np.exp(2j * np.pi * np.linspace(0, 1, 121)), np.arange(17)
    steps = np.exp(1j * np.pi * np.array([7 / 8, -1 / 8, 1 / 2]))
    plane.plot(circle.real, circle.imag, "C6", linewidth=1)
    plane.plot(steps.real, steps.imag, "C0o", markersize=9)
    plane.set(xlim=(-1.6, 1.6), ylim=(-1.6, 1.6), aspect="equal")
    plane.set(xlabel="Real", ylabel="Imaginary")
    for i, (name, z) in enumerate(zip("QRP", steps, strict=True)):
        plane.text(1.38 * z.real, 1.38 * z.imag, name, ha="center", va="center")
        dsp.stem(axes[i], n, (z**n).real, color="C1", markersize=4)
        axes[i].set(title=f"Signal {i + 1}", xlabel="Sample n", yticks=[-1, 0, 1])
        axes[i].set(xlim=(-1, 17), xticks=[0, 8, 16])
    axes[0].set_ylabel("Real part of zⁿ")
    dsp.show(
        "P is at the top of the unit circle, Q just above −1 and R just below 1. "
        "Signal 1 nearly alternates, signal 2 is slow, and signal 3 has period four."
    )


slowest_exercise = dsp.Exercise(
    "The slowest twin",
    -0.7,
    mistakes={
        "That is the same signal, but still above π. Take off another turn.": 1.3,
        "That arrow turns the other way. Mind the sign.": 0.7,
        "That is 3π less, but only whole turns of 2π change nothing.": 0.3,
        "That is ω itself. Give the multiple of π.": -0.7 * np.pi,
    },
)

phasor_exercise = dsp.Exercise(
    "Two tones of one frequency",
    lambda A1, phi1, A2, phi2: np.sqrt(
        A1**2 + A2**2 + 2 * A1 * A2 * np.cos(phi1 - phi2)
    ),
    cases=[(3, 0.0, 4, -np.pi / 2), (1, 0.5, 2, 1.5), (2.5, -1.0, 1, 2.0)],
    mistakes={
        "Amplitudes add only when the phases agree. Add the phasors.": (
            lambda A1, phi1, A2, phi2: A1 + A2
        ),
        "That is right only for phases a quarter turn apart. Add the phasors.": (
            lambda A1, phi1, A2, phi2: np.hypot(A1, A2)
        ),
        "That is the phasor of the sum. The amplitude is its length.": (
            lambda A1, phi1, A2, phi2: A1 * np.exp(1j * phi1) + A2 * np.exp(1j * phi2)
        ),
    },
)

amount_exercise = dsp.Exercise(
    "How much of u",
    lambda x, u: np.vdot(u, x) / np.vdot(u, u),
    cases=[
        (np.array([3.0, 1, 4, 1]), np.array([2.0, 1, -1, -2])),
        (np.array([1, 2j, 3, -1, 1j]), np.array([2, 1j, 1 + 1j, 0, -1])),
        (np.array([2.0, -1, 5]), np.array([1j, 3, 1 - 2j])),
    ],
    mistakes={
        "Conjugate u in both inner products.": lambda x, u: (x @ u) / (u @ u),
        "The energy of u needs a conjugate too.": lambda x, u: np.vdot(u, x) / (u @ u),
        "That has the conjugate on x. It belongs on u.": lambda x, u: (
            np.vdot(x, u) / np.vdot(u, u)
        ),
        "That is the inner product. Divide it by the energy of u.": lambda x, u: (
            np.vdot(u, x)
        ),
        "Divide by the energy of u, which need not be N.": lambda x, u: (
            np.vdot(u, x) / len(u)
        ),
        "Your sums start at n = 1. They must start at 0.": lambda x, u: (
            np.vdot(u[1:], x[1:]) / np.vdot(u[1:], u[1:])
        ),
    },
)

inspection_exercise = dsp.Exercise(
    "By inspection",
    np.array([1, 2, -3j, 0, 3j, 2]),
    mistakes={
        "Each of a sinusoid's two arrows gets half its amplitude.": np.array(
            [1, 4, -6j, 0, 6j, 4]
        ),
        "Check the sine's signs: 1/j is −j.": np.array([1, 2, 3j, 0, -3j, 2]),
        "The clockwise arrows are missing: c_(−k) is c_(6−k).": np.array(
            [1, 2, -3j, 0, 0, 0]
        ),
        "Yours are N times too large.": 6 * np.array([1, 2, -3j, 0, 3j, 2]),
    },
)


def share_from(first: int) -> float:
    """Return the vowel's share of energy in harmonics ±first to ±34."""
    energy = abs(np.fft.fft(vowel)) ** 2
    return float(2 * energy[first:35].sum() / energy.sum())


telephone_exercise = dsp.Exercise(
    "A voice on the telephone",
    share_from(4),
    rtol=0.01,
    mistakes={
        "That is a quarter of it. Did you keep each harmonic's partner at −k?": (
            share_from(4) / 4
        ),
        "That is half of it. Did you keep each harmonic's partner at −k?": (
            share_from(4) / 2
        ),
        # These two slips give the same number, to within the tolerance.
        "Did you keep harmonic 3, which at 296 Hz is just outside the band? Or is "
        "that the fraction removed?": share_from(3),
        "That is nearly everything. Did you remove what lies below 300 Hz?": 0.999,
        "Give a fraction between 0 and 1, not a percentage.": 100 * share_from(4),
    },
)

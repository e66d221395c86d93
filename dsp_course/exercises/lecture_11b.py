"""Checks for lecture 11b, the z-transform."""

from typing import Any

import matplotlib.pyplot as plt
import numpy as np
from scipy import signal

import dsp_helpers as dsp

__all__ = [
    "division_exercise",
    "dsp",
    "jump_exercise",
    "np",
    "parallel_exercise",
    "plt",
    "signal",
    "weights_exercise",
]

division_exercise = dsp.Exercise(
    "Long division",
    [2, 2, 1, 0.5],
    mistakes={
        "Mind the sign: taking away −z⁻¹ adds z⁻¹.": [2, 0, 0, 0],
        "That is 2/(1 − 0.5z⁻¹). The top also has a z⁻¹.": [2, 1, 0.5, 0.25],
        "That is the top times the bottom. Divide instead.": [2, 0, -0.5, 0],
    },
)

weights_exercise = dsp.Exercise(
    "Two weights",
    lambda p1, p2: ((p1 + 1) / (p1 - p2), (p2 + 1) / (p2 - p1)),
    cases=[(0.5, 0.25), (0.9, -0.3), (-0.6, 2.0)],
    mistakes={
        "Those are the weights for a top of 1. Here it is 1 + z⁻¹.": lambda p1, p2: (
            p1 / (p1 - p2),
            p2 / (p2 - p1),
        ),
        "At the pole z = p, so z⁻¹ is 1/p, not p.": lambda p1, p2: (
            (1 + p1) / (1 - p1 * p2),
            (1 + p2) / (1 - p1 * p2),
        ),
    },
    banned=["scipy.signal.residuez", "scipy.signal.residue"],
)

parallel_exercise = dsp.Exercise(
    "Filters in parallel",
    lambda b1, a1, b2, a2: (
        np.convolve(b1, a2) + np.convolve(b2, a1),
        np.convolve(a1, a2),
    ),
    cases=[
        tuple(np.array(rows))
        for rows in [
            [[2, 1], [1, -0.5], [-1, 3], [1, -0.25]],
            [[1, 2, 1], [1, -0.9, 0.4], [3, 0, -2], [1, 0.2, 0.5]],
        ]
    ],
    mistakes={
        "That is the cascade. In parallel the two add.": lambda b1, a1, b2, a2: (
            np.convolve(b1, b2),
            np.convolve(a1, a2),
        ),
        "Multiply each top by the other's bottom first.": lambda b1, a1, b2, a2: (
            b1 + b2,
            np.convolve(a1, a2),
        ),
        "Fractions do not add like that. Find a common denominator.": (
            lambda b1, a1, b2, a2: (b1 + b2, a1 + a2)
        ),
    },
)


def jumped(a: Any, last: float, before_last: float, n: int) -> Any:
    step = np.array([[-a[1], -a[2]], [1, 0]], float)
    return (np.linalg.matrix_power(step, n + 1) @ [last, before_last])[0]


jump_exercise = dsp.Exercise(
    "Jump to sample n",
    jumped,
    cases=[
        ([1, -0.75, 0.125], 4, 2, 3),
        ([1, -1, -1], 1, 0, 30),
        ([1, -1.2, 0.81], 2, -1, 11),
        ([1, -1.5, 0.5], 3, 1, 10**10),
    ],
    rtol=0.001,
    mistakes={
        "That is y[n − 1]: the newest known value is y[−1], not y[0].": (
            lambda a, last, before_last, n: jumped(a, last, before_last, n - 1)
        ),
        "That is y[n + 1]: the known values belong to n = −1 and n = −2.": (
            lambda a, last, before_last, n: jumped(a, last, before_last, n + 1)
        ),
        "The old values are swapped: last is y[−1].": lambda a, last, before_last, n: (
            jumped(a, before_last, last, n)
        ),
    },
)

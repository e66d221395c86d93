"""Checks for lecture 1b, systems and convolution."""

from typing import Any

import matplotlib.pyplot as plt
import numpy as np
from scipy import signal

import dsp_helpers as dsp

__all__ = [
    "by_hand_exercise",
    "dsp",
    "echo_exercise",
    "eigenvalue_exercise",
    "np",
    "repeating_exercise",
    "plt",
    "sample_exercise",
]


def responses_and_outputs() -> None:
    """Draw the pictures of concept question B; this code would give it away."""
    _, grid = plt.subplots(2, 4, sharex=True, sharey=True, figsize=(9, 3.4))
    (source, blank), axes = grid[:, 0], grid[:, 1:]
    dsp.stem(source, range(10), np.repeat([1, 0], 5), color="C0")
    source.set(title="The input", ylabel="x[n]")
    source.tick_params(labelbottom=True)
    blank.set_axis_off()
    blank.text(4.5, 0, "Which system\ngave which output?", ha="center", va="center")
    systems = {"P": [0, 0, 0, 1.0], "Q": [1.0, -1], "R": [0.25] * 4}
    for i, (name, shown) in enumerate(zip("PQR", "RPQ", strict=True)):
        h, y = systems[name], np.convolve(np.ones(5), systems[shown])
        dsp.stem(axes[0, i], range(10), np.pad(h, (0, 10 - len(h))), color="C2")
        dsp.stem(axes[1, i], range(10), np.pad(y, (0, 10 - len(y))), color="C1")
        axes[0, i].set(title=f"System {name}", xlim=(-0.5, 9.5), ylim=(-1.2, 1.2))
        axes[1, i].set(title=f"Output {i + 1}", xlabel="Sample n")
    axes[0, 0].set_ylabel("h[n]")
    axes[1, 0].set_ylabel("y[n]")
    axes[1, 0].tick_params(labelleft=True)
    dsp.show(
        "P is one impulse at n = 3, Q is 1 then −1, and R is four quarters. Output 1 "
        "ramps up and down, 2 is a late pulse, and 3 is one spike up and one down."
    )


by_hand_exercise = dsp.Exercise(
    "A convolution by hand",
    [2, 7, 2, -3],
    mistakes={
        "That is what sliding gives without the flip.": [6, 5, -2, -1],
        "Those are right, but the last copy ends one sample later.": [2, 7, 2],
        "That multiplies sample by sample. Add shifted copies instead.": [2, 3, 0],
    },
)


def sample(x: Any, h: Any, n: int) -> Any:
    y = np.convolve(x, h)
    return y[n] if 0 <= n < len(y) else 0.0


sample_exercise = dsp.Exercise(
    "One sample",
    sample,
    cases=[
        (np.array(x), np.array(h), n)
        for x, h, n in [
            ([1.0, 2, 3], [1.0, 1, -1], 2),
            ([2.0, -1, 4, 3], [3.0, 1, 2], 1),
            ([2.0, -1, 4, 3], [3.0, 1, 2], 5),
            ([1.0, 5], [2.0, 0, -1, 4, 3], 3),
            ([3.0, 1], [2.0, 5], -1),
            ([3.0, 1], [2.0, 5], 4),
        ]
    ],
    mistakes={
        "That is what sliding gives without the flip.": lambda x, h, n: sample(
            x, h[::-1], n
        ),
        "A negative index reads from the end of h. Leave those terms out.": (
            lambda x, h, n: sum(
                x[m] * h[n - m] for m in range(len(x)) if n - m < len(h)
            )
        ),
        "The term with h[0] is missing: n − m may be 0.": lambda x, h, n: sample(
            x, np.r_[0, h[1:]], n
        ),
        "That is the whole output. Return only sample n.": lambda x, h, n: np.convolve(
            x, h
        ),
    },
    banned=["numpy.convolve", "numpy.correlate", "scipy.signal"],
)


def eigenvalue(h: Any, omega: float, first: int = 0) -> Any:
    return np.exp(-1j * omega * (first + np.arange(len(h)))) @ h


eigenvalue_exercise = dsp.Exercise(
    "Eigenvalue",
    eigenvalue,
    cases=[(np.array([1, 0, 0, 0, 0.8]), 0.3), (np.array([0.5, -0.5]), 2.0)],
    mistakes={
        "A delay turns the arrow back: the exponent needs a minus.": lambda h, w: (
            eigenvalue(h, -w)
        ),
        "The first sample of h has the delay m = 0, not 1.": lambda h, w: eigenvalue(
            h, w, 1
        ),
        "H is a plain sum: do not divide by the length of h.": lambda h, w: (
            eigenvalue(h, w) / len(h)
        ),
        "That is only the gain. Return the complex number.": lambda h, w: abs(
            eigenvalue(h, w)
        ),
    },
)

repeating_exercise = dsp.Exercise(
    "A periodic input",
    lambda x, h: sum(gain * np.roll(x, m) for m, gain in enumerate(h)),
    cases=[
        (np.array([1.0, 2, 0, 4]), np.array([1.0, 1, -1])),
        (np.array([3.0, -1, 2, 0, 5]), np.array([0.5, 2])),
        (np.array([2.0, 1, -3]), np.array([1, 0, 0.5, 0, 0.8])),
    ],
    mistakes={
        "That input starts at n = 0. The earlier periods leave echoes too.": (
            lambda x, h: np.convolve(x, h)[: len(x)]
        ),
        "That is the response to one period alone. The input repeats.": np.convolve,
        "That drops the part of h beyond one period, which counts too.": lambda x, h: (
            np.fft.ifft(np.fft.fft(x) * np.fft.fft(h, len(x))).real
        ),
    },
)


def echo(gain: float, D: int) -> Any:
    return np.r_[1, np.zeros(D - 1), gain]


echo_exercise = dsp.Exercise(
    "Removing an echo",
    lambda y, D: signal.lfilter([1], echo(0.8, D), y),
    cases=[
        (signal.lfilter(echo(0.8, D), [1], x), D)
        for x, D in [
            ([1, 2, 3, 0, -1, 4], 1),
            ([2, -1, 0, 5, 1, 3, -2], 2),
            ([1, 4, -2, 0, 3, 1, 0, 2, -1, 5], 3),
        ]
    ],
    mistakes={
        "That subtracts an echo of y. The echo was made from x.": lambda y, D: (
            signal.lfilter(echo(-0.8, D), [1], y)
        ),
        "That feeds the echo back with a plus sign. Subtract it.": lambda y, D: (
            signal.lfilter([1], echo(-0.8, D), y)
        ),
    },
)

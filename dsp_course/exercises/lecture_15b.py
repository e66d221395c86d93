"""Checks for lecture 15b, quantisation."""

from typing import Any

import matplotlib.pyplot as plt
import numpy as np
from scipy import signal

import dsp_helpers as dsp

__all__ = [
    "bits_exercise",
    "codes_exercise",
    "dither_exercise",
    "dsp",
    "np",
    "one_bit_exercise",
    "plt",
    "quiet_exercise",
    "signal",
]


def codes(x: Any, B: int, rounding: Any = np.round) -> Any:
    half = 2 ** (B - 1)
    return np.clip(rounding(x * half), -half, half - 1)


def three_errors() -> None:
    """Draw the pictures of concept question A; this code would give it away."""
    _, axes = plt.subplots(1, 3, sharey=True, figsize=(9, 2.6))
    for i, amplitude in enumerate([0.003, 1.02, 0.8]):
        x = amplitude * np.sin(0.147 * np.arange(100))
        axes[i].axhspan(-0.5, 0.5, color="C2", alpha=0.15)
        axes[i].plot(codes(x, 8) - 128 * x, "C4")
        axes[i].set(title=f"Error {i + 1}", xlabel="Sample n")
    axes[0].set_ylabel("Error (steps)")
    dsp.show(
        "Error 1 is a small smooth sine. Error 2 is small and ragged, with regular "
        "spikes of about three steps. Error 3 is small and ragged throughout."
    )


quiet_exercise = dsp.Exercise(
    "A quiet sine",
    (2 / 4096, 54.0),
    rtol=0.0015,
    mistakes={
        "That SNR is for a full-scale sine. This one is weaker.": (2 / 4096, 74.0),
        "A tenth of the amplitude is a hundredth of the power.": (2 / 4096, 64.0),
        "The SNR is right. For the step, the range is 2 wide.": (1 / 4096, 54.0),
    },
)

codes_exercise = dsp.Exercise(
    "Codes",
    codes,
    cases=[
        (np.array([0.3, 0.68, -0.1, -0.7, 1.0, -1.3]), 3),
        (np.array([0.02, -0.49, 0.9, 1.2, -1.0]), 4),
        (np.array([0.1, -0.2, 0.999, -1.01, 0.7, 0.0]), 8),
    ],
    mistakes={
        "Those are the levels. Count them in steps.": lambda x, B: (
            codes(x, B) * 2 / 2**B
        ),
        "Samples beyond the last level must clip.": lambda x, B: np.round(
            x * 2 ** (B - 1)
        ),
        "The top code is one less than 2**(B - 1).": lambda x, B: np.round(
            np.clip(x, -1, 1) * 2 ** (B - 1)
        ),
        "That drops the fraction. Round to the nearest.": lambda x, B: codes(
            x, B, np.trunc
        ),
        "That always rounds down. Round to the nearest.": lambda x, B: codes(
            x, B, np.floor
        ),
    },
)


def exact_bits(rms: float, target_db: float) -> Any:
    return (target_db - 10 * np.log10(3 * rms**2)) / (10 * np.log10(4))


bits_exercise = dsp.Exercise(
    "Bits needed",
    lambda rms, target_db: np.ceil(exact_bits(rms, target_db)),
    cases=[(0.1, 62), (0.5, 43), (0.01, 70), (0.2, 92), (0.05, 28)],
    mistakes={
        "Bits come in whole numbers: round up.": exact_bits,
        "Round up, or the SNR can fall short.": lambda rms, target_db: np.round(
            exact_bits(rms, target_db)
        ),
        "That is one bit too few. The step is 2/2**B, and the SNR must reach the "
        "target.": lambda rms, target_db: np.floor(exact_bits(rms, target_db)),
        "That is for a full-scale sine. Use this signal's power.": lambda _, db: (
            np.ceil((db - 1.76) / 6.02)
        ),
    },
)


def judge_dither(answer: Any, x: Any, step: float) -> str | None:
    if np.shape(answer) != x.shape:
        return "Return an array with one output for each sample of x."
    y = np.asarray(answer) / step
    error, where = y - x / step, f"For a steady input of {x[0] / step:g} steps"
    if abs(y - np.round(y)).max() > 1e-6:
        return "Every output must be a multiple of step, so round last."
    if np.ptp(y) == 0:
        return (
            f"{where}, all your outputs are the same. Each sample needs its own "
            "dither, large enough to reach another level."
        )
    if abs(error.mean()) > 0.03:
        return f"{where}, your outputs average {y.mean():.2f} steps."
    if abs((power := np.mean(error**2)) - 0.25) > 0.025:
        return (
            f"{where}, the error's power is {power:.2f} Δ², not 0.25 Δ². Add two "
            "separate random numbers, each uniform over one step."
        )
    return None


dither_exercise = dsp.Exercise(
    "A steady hiss",
    judge=judge_dither,
    cases=[
        (np.full(40_000, steps * step), step)
        for steps, step in [(0.2, 0.25), (-2.5, 0.1), (3, 2.0)]
    ],
)


def switched(x: Any) -> Any:
    y = np.zeros(len(x))
    for n, owed in enumerate(np.cumsum(x)):
        y[n] = 1 if owed > y.sum() else -1
    return y


one_bit_exercise = dsp.Exercise(
    "A one-bit converter",
    switched,
    cases=[
        (np.full(8, 0.37),),
        (0.8 * np.sin(0.2 * np.arange(40) + 0.3),),
        (np.full(15, -0.613),),
    ],
    mistakes={"That is the sign of x alone. Carry each error forward.": np.sign},
)

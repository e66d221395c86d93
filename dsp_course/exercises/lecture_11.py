"""Checks for lecture 11, simple filters."""

from typing import Any

import matplotlib.pyplot as plt
import numpy as np
from scipy import ndimage, signal

import dsp_helpers as dsp

__all__ = [
    "coefficient_exercise",
    "dsp",
    "hum_exercise",
    "ndimage",
    "np",
    "plt",
    "repair_exercise",
    "running_exercise",
    "scratched_speech",
    "settle_exercise",
    "signal",
]

SPEECH = dsp.recording("speech").samples.copy()
# The scratched copy starts later in the opening silence, so that the shipped
# recording is no repair of it.
SHIFT = 400


def three_steps() -> None:
    """Draw the pictures of concept question A; this code would give it away."""
    n = np.arange(-3, 14)
    step = 1.0 * (n >= 0)
    outputs = [
        signal.lfilter([0.25], [1, -0.75], step),
        ndimage.median_filter(step, 7),
        signal.lfilter(np.ones(7) / 7, [1], step),
    ]
    _, axes = plt.subplots(1, 3, sharey=True, figsize=(9, 2.6))
    for i, y in enumerate(outputs):
        dsp.stem(axes[i], n, y, color="C1")
        axes[i].set(title=f"Output {i + 1}", xlabel="Sample n", xlim=(-4, 14))
    axes[0].set_ylabel("Step response")
    dsp.show(
        "Output 1 rises along a curve that flattens out, output 2 jumps from 0 to 1, "
        "and output 3 climbs in a straight line and then stays at 1."
    )


settle_exercise = dsp.Exercise(
    "Final value",
    24,
    rtol=0.005,
    mistakes={
        "That is the first output. The feedback then adds to it.": 6,
        "Check the sign: the DC gain of the feedback is 1/(1 − a).": 6 / 1.75,
        "Divide by 1 − a instead of multiplying.": 1.5,
        "That is the DC gain. The input is 3, not 1.": 8,
        "The equation doubles the input before it is added.": 12,
    },
)

hum_exercise = dsp.Exercise(
    "Length and delay",
    (6, 2500 / 360),
    rtol=0.01,
    mistakes={
        "The delay is (M − 1)/2 samples, not M/2.": (6, 3000 / 360),
        "That is the delay in samples. Convert it to milliseconds.": (6, 2.5),
        "That is the delay in seconds. Convert it to milliseconds.": (6, 2.5 / 360),
        "Three samples hold half a cycle, and a whole one is needed.": (3, 1000 / 360),
    },
)


def root_for(cutoff: float, fs: float, sign: int = -1) -> Any:
    c = 2 - np.cos(2 * np.pi * cutoff / fs)
    return c + sign * np.sqrt(c**2 - 1)


coefficient_exercise = dsp.Exercise(
    "Coefficient for a cutoff",
    root_for,
    cases=[(100, 16000), (2000, 16000), (40, 360)],
    rtol=0.003,  # a gain of exactly −3 dB passes too
    mistakes={
        "That root is above 1, so the filter is unstable.": lambda cutoff, fs: root_for(
            cutoff, fs, 1
        ),
        "1 − ωc is only an approximation, for low cutoffs.": lambda cutoff, fs: (
            1 - 2 * np.pi * cutoff / fs
        ),
        "exp(−ωc) is close, but solve for half power exactly.": lambda cutoff, fs: (
            np.exp(-2 * np.pi * cutoff / fs)
        ),
    },
)


def judge_running(coefficients: Any, M: int) -> str | None:
    b, a = (np.atleast_1d(np.asarray(side, float)) for side in coefficients)
    if np.count_nonzero(b) + np.count_nonzero(a) > 4:
        return "Use at most four non-zero numbers in b and a together."
    if a[0] == 0:
        return "a[0] multiplies y[n], so it cannot be zero."
    h = signal.lfilter(b, a, signal.unit_impulse(3 * M))
    if not np.allclose(h, (np.arange(3 * M) < M) / M):
        return f"The impulse response should be {M} values of 1/{M}, and then zeros."
    return None


running_exercise = dsp.Exercise(
    "A running average",
    judge=judge_running,
    cases=[(5,), (8,), (52,)],
    mistakes={
        "Feedback changes sign on its way into a: use [1, −1].": lambda M: (
            np.r_[1, np.zeros(M - 1), -1] / M,
            [1, 1],
        ),
        "The sample that leaves is x[n − M], so b has M + 1 entries.": lambda M: (
            np.r_[1, np.zeros(M - 2), -1] / M,
            [1, -1],
        ),
        "That is the running sum. Divide by M.": lambda M: (
            np.r_[1, np.zeros(M - 1), -1],
            [1, -1],
        ),
    },
)


def scratched_speech() -> Any:
    """Return speech at 16000 Hz, with spikes of one to three samples."""
    x = SPEECH.copy()
    for start in range(500, 47000, 997):
        x[start : start + 1 + start % 3] += 0.7 * (-1) ** start
    return np.roll(x, -SHIFT)


def judge_repair(y: Any) -> str | None:
    if np.shape(y) != SPEECH.shape:
        return f"Give one array as long as the recording: {len(SPEECH)} samples."
    clean = np.roll(SPEECH, -SHIFT)
    error = dsp.db(np.linalg.norm(y - clean) / np.linalg.norm(clean))
    if error <= -22:
        return None
    if abs(y - clean).max() > 0.6:
        cause = "Some spikes are left. They point both ways, and may be 3 samples wide."
    else:
        cause = "Change as few of the good samples as you can."
    return f"The error is {error:z.1f} dB, and −22 is needed. {cause}"


repair_exercise = dsp.Exercise(
    "Repair a scratch",
    judge=judge_repair,
    mistakes={
        "That is the lecture's recording. Repair `scratched` itself.": SPEECH,
        "That median is too short for a spike of three samples.": (
            ndimage.median_filter(scratched_speech(), 5)
        ),
        "The spikes are gone, but you changed the good samples too.": (
            ndimage.median_filter(scratched_speech(), 7)
        ),
    },
)

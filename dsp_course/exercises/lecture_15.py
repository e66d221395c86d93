"""Checks for lecture 15, sampling."""

import matplotlib.pyplot as plt
import numpy as np

import dsp_helpers as dsp

__all__ = [
    "alias_exercise",
    "crow_exercise",
    "droop_exercise",
    "dsp",
    "np",
    "plt",
    "poisson_exercise",
    "square_exercise",
]


def three_rates() -> None:
    """Draw the pictures of concept question A; this code would give it away."""
    f = np.linspace(-9, 9, 721)
    _, axes = plt.subplots(1, 3, sharey=True, figsize=(9, 2.6))
    for i, fs in enumerate([3, 7, 4.5]):
        total = sum(np.maximum(1 - abs(f - m * fs) / 2, 0) for m in range(-4, 5))
        axes[i].plot(f, total, "C1", linewidth=2.2)
        axes[i].set(title=f"Picture {i + 1}", xlabel="Frequency (kHz)")
        axes[i].set_xticks(range(-8, 9, 2), minor=True)
        axes[i].set_xticks(range(-8, 9, 4))
        axes[i].grid(visible=True, which="both")
    axes[0].set_ylabel("Spectrum")
    dsp.show(
        "Three rows of triangles. In picture 1 the valleys stop half-way down; "
        "picture 2 has wide gaps at zero, and picture 3 narrow ones."
    )


poisson_exercise = dsp.Exercise(
    "Poisson by hand",
    1.2,
    atol=0.005,
    mistakes={
        "That is the middle triangle alone. Which copies reach 0.3 Hz?": 0.7,
        "That is the DTFT. The question has a factor T in front.": 0.96,
        "The copies are 1/T apart, not T.": 0.75,
    },
)

alias_exercise = dsp.Exercise(
    "Where a tone lands",
    lambda f, fs: abs(f - fs * round(f / fs)),
    cases=[(1309, 8820), (6738, 8820), (6738, 6300), (6738, 2205), (60, 75)],
    mistakes={
        "A tone keeps its frequency only if it is below fs/2.": lambda f, fs: f,
        "Results above fs/2 must fold back.": lambda f, fs: f % fs,
        "The copies are fs apart, not fs/2.": lambda f, fs: f % (fs / 2),
        "Subtract the nearest multiple of fs, which may be 0 or 3 fs.": lambda f, fs: (
            abs(fs - f)
        ),
        "A cosine ignores the sign: return a positive frequency.": lambda f, fs: (
            f - fs * round(f / fs)
        ),
    },
)

square_exercise = dsp.Exercise(
    "Nyquist rate of a square",
    12000,
    mistakes={
        "That is the Nyquist rate of x, or the band limit of its square.": 6000,
        "That is the band limit of x itself.": 3000,
        "That is in kilohertz. Give it in hertz.": 12,
    },
)


def boost(f: float, fs: float) -> float:
    return -float(dsp.db(np.sinc(f / fs)))


droop_exercise = dsp.Exercise(
    "Undo the droop",
    boost,
    cases=[(1000, 8000), (3400, 8000), (20000, 44100)],
    rtol=1e-3,
    mistakes={
        "That is the droop. The boost has the other sign.": lambda f, fs: -boost(f, fs),
        "np.sinc supplies the π itself.": lambda f, fs: boost(np.pi * f, fs),
        "The first zero is at fs, not fs/2.": lambda f, fs: boost(2 * f, fs),
        "That is the right gain. Give it in dB.": lambda f, fs: 1 / np.sinc(f / fs),
    },
)

crow_exercise = dsp.Exercise(
    "How few samples?",
    4,
    mistakes={
        "That rate is above B, but it has to be above 2B.": 8,
        "At 8820 Hz the top of the call folds back.": 5,
        "That works, but you can keep fewer.": 3,
    },
)

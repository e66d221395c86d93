"""Checks for lecture 5, the FFT."""

from typing import Any

import matplotlib.pyplot as plt
import numpy as np

import dsp_helpers as dsp

__all__ = [
    "count_exercise",
    "dsp",
    "frequency_exercise",
    "merge_exercise",
    "np",
    "radix3_exercise",
    "row_exercise",
]

TRANSFORMS = ["numpy.fft", "scipy.fft", "scipy.fftpack", "dsp_helpers.dtft"]


def three_spectra() -> None:
    """Draw the pictures of concept question B; this code would give it away."""
    n = np.arange(16)
    x = 0.7 ** np.minimum(n, 16 - n)
    _, axes = plt.subplots(1, 3, sharey=True, figsize=(9, 2.6))
    for i, kept in enumerate([n % 2 == 1, n >= 0, n % 2 == 0]):
        dsp.stem(axes[i], n, np.fft.fft(x * kept).real, color="C1")
        axes[i].set(title=f"Spectrum {i + 1}", xlabel="Bin k", xticks=[0, 4, 8, 12])
        axes[i].set_xlim(-0.8, 15.8)
    axes[0].set_ylabel("X[k]")
    dsp.show(
        "All three spectra have a peak at bin 0. At bin 8, spectrum 1 has the same "
        "peak upside down, spectrum 2 is nearly zero, and spectrum 3 has the same peak."
    )


count_exercise = dsp.Exercise(
    "Butterflies for 4096 samples",
    24576,
    mistakes={
        "That counts the additions. One butterfly serves two rows.": 49152,
        "That is one stage. How many stages are there?": 2048,
        "That is the number of stages. How many butterflies has each?": 12,
        "That is N², the cost of the direct sum.": 4096**2,
    },
)

merge_exercise = dsp.Exercise(
    "The last stage by hand",
    np.fft.fft([2, 1, -1, 4]),
    mistakes={
        "O[1] needs its twiddle, W₄¹ = −j.": [6, 0, -4, 6],
        "X[1] and X[3] are swapped. W₄ is −j, not +j.": [6, 3 - 3j, -4, 3 + 3j],
        "A butterfly gives X[k] and X[k + 2], not neighbours.": [6, -4, 3 + 3j, 3 - 3j],
    },
)

row_exercise = dsp.Exercise(
    "Bit reversal",
    52,
    mistakes={
        "Write 11 with all six binary digits before you reverse it.": 13,
        "That is the row. Write it in binary, and read it backwards.": 11,
        "That is the order after one split. Keep splitting.": 22,
        "Those are the right binary digits. Give their value.": 110100,
    },
)


def transform_cases(radix: int) -> list[tuple[Any]]:
    rng = np.random.default_rng(5)
    integers = [np.arange(radix**2, 0, -1) ** 2, np.array([7])]
    noises = [rng.normal(size=(radix**power, 2)) @ [1, 1j] for power in (1, 3, 4)]
    return [(x,) for x in integers + noises]


def in_bit_reversed_order(x: Any) -> Any:
    digits = len(x).bit_length() - 1
    return np.fft.fft(x)[[int(f"{k:0{digits}b}"[::-1], 2) for k in range(len(x))]]


def in_input_type(x: Any) -> Any:
    X = np.fft.fft(x)
    return X if np.iscomplexobj(x) else X.real


def without_twiddles(x: Any) -> Any:
    if len(x) == 1:
        return x
    parts = [without_twiddles(x[r::3]) for r in range(3)]
    return np.fft.fft(parts, axis=0).ravel()


frequency_exercise = dsp.Exercise(
    "Decimation in frequency",
    np.fft.fft,
    cases=transform_cases(2),
    mistakes={
        "Your bins are in bit-reversed order: interleave the two results.": (
            in_bit_reversed_order
        ),
        "Integer input loses its imaginary parts: make X complex.": in_input_type,
        "Only the real parts are left: make X with dtype=complex.": lambda x: (
            np.fft.fft(x).real
        ),
    },
    banned=TRANSFORMS,
)

radix3_exercise = dsp.Exercise(
    "Radix 3",
    np.fft.fft,
    cases=transform_cases(3),
    mistakes={
        "The three short DFTs still need their twiddles.": without_twiddles,
        "Every bin is the sum of the samples: the twiddles must change with k.": (
            lambda x: np.full(len(x), x.sum())
        ),
    },
    banned=TRANSFORMS,
)

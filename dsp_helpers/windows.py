"""Figures of merit for a window."""

import math
from collections.abc import Iterator, Mapping
from dataclasses import dataclass

import numpy as np
import scipy
from numpy.typing import ArrayLike

from .spectra import dtft, window_array


@dataclass(frozen=True)
class WindowMetrics(Mapping[str, float]):
    """A window's figures, by attribute or by key. A bin is 2π/L rad/sample."""

    highest_sidelobe_db: float
    enbw_bins: float
    width_3db_bins: float
    width_6db_bins: float
    coherent_gain: float
    scalloping_db: float

    def __getitem__(self, key: str) -> float:
        return float(vars(self)[key])

    def __iter__(self) -> Iterator[str]:
        return iter(vars(self))

    def __len__(self) -> int:
        return len(vars(self))


def window_metrics(w: ArrayLike) -> WindowMetrics:
    """Measure the window `w`, relative to its response at ω = 0.

    The widths are full widths at half power (3.01 dB) and half amplitude (6.02 dB),
    or inf if the response never falls that far. A window without sidelobes has
    `highest_sidelobe_db` = -inf. Scalloping is the loss half a bin from the centre.

    >>> print(f"{window_metrics(np.ones(64)).highest_sidelobe_db:.1f}")
    -13.3
    """
    window = window_array(w, "w")
    L = len(window)
    unit = window / window.sum()

    def response(bins: float) -> float:
        return float(abs(dtft(unit, 2 * np.pi * bins / L)))

    # A dense grid finds each feature, and the exact transform then pins it down.
    size = 2 ** math.ceil(math.log2(max(16 * L, min(128 * L, 2**20))))
    grid = np.abs(np.fft.rfft(unit, size))
    step = L / size

    def width(level: float) -> float:
        below = np.flatnonzero(grid < level - 1e-12)
        if len(below) == 0:
            return math.inf
        lo, hi = max(below[0] - 2, 0) * step, below[0] * step
        return 2 * float(
            scipy.optimize.brentq(lambda bins: response(bins) - level, lo, hi)
        )

    # The main lobe ends at the first dip past the 3 dB point; a flat top has
    # ripples before it.
    dips = np.flatnonzero((np.diff(grid) > 0) & (grid[:-1] < math.sqrt(0.5)))
    sidelobe = 0.0
    if len(dips):
        top = (dips[0] + np.argmax(grid[dips[0] :])) * step
        bounds = (top - step, top + step)
        sidelobe = -scipy.optimize.minimize_scalar(
            lambda bins: -response(bins), bounds=bounds
        ).fun

    return WindowMetrics(
        highest_sidelobe_db=_level(sidelobe),
        enbw_bins=float(L * np.sum(unit**2)),
        width_3db_bins=width(math.sqrt(0.5)),
        width_6db_bins=width(0.5),
        coherent_gain=float(window.mean()),
        scalloping_db=-_level(response(0.5)),
    )


def _level(amplitude: float) -> float:
    return 20 * math.log10(amplitude) if amplitude > 0 else -math.inf

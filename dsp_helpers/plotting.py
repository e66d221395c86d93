"""Drawing on Matplotlib axes: stems, long signals, and ticks in multiples of π."""

from collections.abc import Sequence
from fractions import Fraction
from typing import Any

import numpy as np
from matplotlib.axes import Axes
from matplotlib.patches import Polygon
from matplotlib.ticker import Formatter, MaxNLocator
from numpy.typing import ArrayLike

from dsp_files.validate import Floats, vector

_COLUMNS = 700  # how many spans `trace` divides the visible axis into


def stem(
    ax: Axes, n: ArrayLike, x: ArrayLike, *, bottom: float = 0.0, **style: Any
) -> None:
    """Draw the values `x` at positions `n` as stems, leaving out any NaN.

    It takes the keywords of `ax.plot` and is far quicker than `ax.stem`.
    """
    heights = np.asarray(x)
    positions, _ = _pair(n, np.nan_to_num(heights))
    gaps = np.full(len(positions), np.nan)
    feet = np.where(np.isnan(heights), np.nan, bottom)
    ax.plot(
        np.repeat(positions, 3),
        np.column_stack([feet, heights, gaps]).ravel(),
        **{"marker": "o", "markevery": slice(1, None, 3), **style},
    )


def trace(
    ax: Axes, x: ArrayLike, y: ArrayLike, *, color: str = "C0", **style: Any
) -> None:
    """Draw a curve of any length quickly, without losing a peak; `x` increases.

    Where many points share a column of the picture, it fills from the lowest to the
    highest. Set the axis limits and scale first: only what is visible is drawn.
    """
    xs, ys = _pair(x, y)
    if not ax.get_autoscalex_on():
        left, right = np.searchsorted(xs, sorted(ax.get_xlim()))
        visible = slice(max(left - 1, 0), right + 1)
        xs, ys = xs[visible], ys[visible]
    if len(xs) <= 3 * _COLUMNS:
        ax.plot(xs, ys, color=color, **{"linewidth": 1.2, **style})
        return
    if ax.get_xscale() == "log":
        starts = np.unique(np.geomspace(1, len(xs), _COLUMNS).astype(int)) - 1
    else:
        starts = np.arange(_COLUMNS) * len(xs) // _COLUMNS
    middle = xs[(starts + np.append(starts[1:], len(xs)) - 1) // 2]
    top = np.column_stack([middle, np.maximum.reduceat(ys, starts)])
    low = np.column_stack([middle, np.minimum.reduceat(ys, starts)])
    outline = np.concatenate([top, low[::-1]])
    style = {"linewidth": 0.7, "zorder": 2, "joinstyle": "bevel", **style}
    # add_patch would walk the outline in Python, one segment at a time.
    ax.add_artist(Polygon(outline, color=color, **style))
    ax.update_datalim(outline)
    ax.autoscale_view()


def pi_ticks(ax: Axes, axis: str = "x") -> None:
    """Mark the "x", "y" or both ("xy") axes in multiples of π."""
    if axis not in ("x", "y", "xy"):
        raise ValueError(f'axis must be "x", "y" or "xy", not {axis!r}.')
    for name in axis:
        target = ax.xaxis if name == "x" else ax.yaxis
        target.set_major_locator(_PiLocator(nbins=6, steps=[1, 2, 2.5, 5, 10]))
        target.set_major_formatter(_PiFormatter())


def _pair(x: ArrayLike, y: ArrayLike) -> tuple[Floats, Floats]:
    xs, ys = vector(x, "The horizontal data"), vector(y, "The vertical data")
    if len(xs) != len(ys):
        raise ValueError(
            f"There are {len(xs)} positions for {len(ys)} values: pass one for each."
        )
    return xs, ys


class _PiLocator(MaxNLocator):
    def tick_values(self, vmin: float, vmax: float) -> Any:
        lo, hi = sorted([round(vmin / np.pi, 9), round(vmax / np.pi, 9)])
        for step in (0.25, 0.5, 1, 2):
            if 0.7 < hi - lo < 6 * step:
                return np.pi * step * np.arange(np.ceil(lo / step), hi // step + 1)
        return np.pi * np.asarray(super().tick_values(lo, hi))


class _PiFormatter(Formatter):
    def __call__(self, x: float, pos: int | None = None) -> str:
        return self.format_ticks([x])[0]

    def format_ticks(self, values: Sequence[float]) -> list[str]:
        turns = [round(value / np.pi, 9) for value in values]
        if all((4 * turn).is_integer() for turn in turns):
            labels = [_fraction_of_pi(Fraction(turn)) for turn in turns]
        else:
            labels = [f"{turn:g}π" if turn else "0" for turn in turns]
        return [self.fix_minus(label) for label in labels]


def _fraction_of_pi(turn: Fraction) -> str:
    top = {0: "0", 1: "π", -1: "-π"}.get(turn.numerator, f"{turn.numerator}π")
    return top if turn.denominator == 1 else f"{top}/{turn.denominator}"

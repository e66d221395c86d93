"""Put samples on an even grid, and find its rate from their times."""

import math

import numpy as np
import scipy

from ..repair import fill_missing
from ..request import count
from ..validate import Floats

_PASS_FS = "pass fs to take the rows as evenly spaced at that rate."


def even_grid(
    t: Floats,
    x: Floats,
    scale: float,
    digit: float,
    stated: float | None,
    notes: list[str],
) -> tuple[Floats, float]:
    """Samples and rate for values `x` at times `t`, in units of `scale` seconds.

    The times are written down to `digit`; a `stated` rate is used if they bear it out.
    """
    steps = np.diff(t)
    if steps.min(initial=0) < 0:
        row = int(np.argmax(steps < 0))
        raise ValueError(
            f"time restarts or runs backwards after data row {row + 1}, from "
            f"{t[row]:.10g} to {t[row + 1]:.10g}: if it holds several runs, split the "
            f"file there, or {_PASS_FS}"
        )
    if not steps.any():
        raise ValueError(f"its times never advance, so give no rate: {_PASS_FS}")
    x = fill_missing(x, notes)

    def rate(step: float, doubt: float) -> float:
        return _simplest(1 / (step * scale), doubt, stated)

    rows = np.arange(t.size, dtype=np.float64)
    step, errors, doubt = _line(rows, t)
    floor = min(0.01 + 1.2e-7 * t.size, 0.2) * step + 2 * np.spacing(abs(t).max())
    if errors.max() <= floor and steps.all():
        return x, rate(step, doubt)

    quantum = _rounding(t)
    allowed = floor + 0.5 * quantum + 0.25 * quantum.mean()
    rounded = bool(np.all(errors <= allowed))
    usual = float(np.median(steps))
    # When rows are one last digit apart, a lost or doubled row passes for rounding.
    odd = int(np.sum(abs(steps - usual) > usual / 2))
    coarse = 0 < usual < 1.5 * quantum.min()
    rounded &= not (coarse and digit < usual / 2)
    unsure = coarse and odd < 0.1 * steps.size
    if np.mean(steps == 0) >= 0.1:
        ticks = np.flatnonzero(steps) + 1  # only here do repeated times say anything
        if ticks.size < 2:
            raise ValueError(f"its times are too coarse to give a rate: {_PASS_FS}")
        step, errors, doubt = _line(rows[ticks], t[ticks])
        if rounded or errors.max() <= 1.5 * np.median(steps[ticks - 1]):
            if not rounded or errors.max() > 2 * step + quantum.max() - quantum.min():
                notes.append(
                    "the time stamps are uneven and repeat; the rows were taken as "
                    "evenly spaced at their average rate. Pass fs if you know it."
                )
            doubt = max(doubt, 0.5 / (ticks[-1] - ticks[0]))
            return x, rate(step, doubt)
        sizes = np.diff(ticks, prepend=0, append=t.size)
        pace = np.median(steps[ticks - 1]) / sizes.max()
        t = t + (rows - np.repeat(np.append(0, ticks), sizes)) * pace
        notes.append("rows that share a time stamp were spread out after it.")
    elif rounded and not (unsure and odd < 8):
        if unsure:
            notes.append(
                f"{count(odd, 'regular jump')} taken as rounding of the times; "
                "if rows were lost there, the rate is wrong."
            )
        return x, rate(step, doubt)

    if not (steps := np.diff(t)).all():
        notes.append(f"{count(int(np.sum(steps == 0)), 'repeated time')} averaged.")
        t, first, sizes = np.unique(t, return_index=True, return_counts=True)
        x, allowed = np.add.reduceat(x, first) / sizes, allowed[first]
        steps = np.diff(t)
    usual = float(np.quantile(steps, 0.5, method="lower"))
    gaps = steps > max(1.51 * usual, usual + 7 * float(np.median(abs(steps - usual))))
    step = float(steps[~gaps].mean())
    size = round((t[-1] - t[0]) / step) + 1
    if size > 4 * t.size:
        widest = int(steps.argmax())
        raise ValueError(
            f"its times are mostly gaps, the longest {steps[widest] * scale:.6g} s "
            f"from {(t[widest] - t[0]) * scale:.6g} s on: pass start and duration "
            f"for one stretch, or {_PASS_FS}"
        )
    slots = np.append(0.0, np.cumsum(np.maximum(np.round(steps / step), 1)))
    slot_step, errors, doubt = _line(slots, t)
    if np.all(errors <= np.minimum(allowed, 0.4 * step)):
        if lost := int(slots[-1]) + 1 - t.size:
            notes.append(f"{count(lost, 'dropped row')} interpolated.")
        return np.interp(np.arange(slots[-1] + 1), slots, x), rate(slot_step, doubt)
    if errors.max() < 0.5 * step:  # jitter about a steady clock
        fs, size = rate(slot_step, doubt), int(slots[-1]) + 1
    else:
        fs = rate((t[-1] - t[0]) / (size - 1), 0.25 / size)
    bridged = f", across {int(gaps.sum()):,} gap(s) of dropped rows" * bool(gaps.any())
    notes.append(f"uneven time stamps were resampled to {fs:.6g} Hz{bridged}.")
    return _resample((t - t[0]) * scale * fs, x, size), fs


def _line(rows: Floats, t: Floats) -> tuple[float, Floats, float]:
    """Fit t = a + step * row: the step, the errors, and the step's relative doubt."""
    rows, t = rows - rows.mean(), t - t[0]
    t -= t.mean()
    step = float(np.sum(rows * t) / np.sum(rows * rows))
    errors = abs(t - step * rows)
    doubt = 2 * errors.max() / (t[-1] - t[0]) * min(1, 5 / math.sqrt(t.size))
    return step, errors, float(doubt) + 1e-13


def _rounding(t: Floats) -> Floats:
    """The size of each time's last digit, for fixed decimals or significant digits."""
    some = t[np.r_[: min(t.size, 200), 0 : t.size : t.size // 997 + 1]]
    largest = np.maximum(abs(t).max(), 1e-30)

    def decades(values: Floats) -> Floats:
        return 10.0 ** np.floor(np.log10(np.maximum(abs(values), 1e-30)) + 1e-12)

    def last_digit(values: Floats, noise: Floats, top: float) -> float:
        for digit in top * 10.0 ** -np.arange(15):
            if np.all(abs(values - np.round(values / digit) * digit) <= noise):
                return float(digit)
        return 0.0

    noise, top = np.full(some.size, 8 * np.spacing(largest)), float(decades(largest))
    fixed = last_digit(some, noise, top)
    relative = last_digit(some / decades(some), noise / decades(some), 1.0)
    if relative >= 5e-3 or relative * top < 2 * fixed:
        return np.full(t.size, fixed)
    return np.maximum(fixed, relative * decades(t))


def _simplest(fs: float, doubt: float, stated: float | None) -> float:
    """The stated rate or the roundest rate or interval that the times allow."""
    candidates = [stated or 0.0]
    for digits in range(15):
        candidates.append(float(f"{fs:.{digits}e}"))
        if digits:
            candidates.append(1 / float(f"{1 / fs:.{digits - 1}e}"))
    return next((c for c in candidates if abs(c - fs) <= doubt * fs), fs)


def _resample(at: Floats, x: Floats, size: int) -> Floats:
    """Values at 0, 1, 2…: a spline keeps amplitudes, but swings wide at odd steps."""
    grid = np.clip(np.arange(size, dtype=np.float64), 0, at[-1])
    steps = np.diff(at)
    odd = np.convolve((steps < 0.1) | (steps > 2.5), np.ones(5))[2:-2] > 0
    straight = odd[np.minimum(np.searchsorted(at, grid, "right"), steps.size) - 1]
    return np.where(
        straight, np.interp(grid, at, x), scipy.interpolate.CubicSpline(at, x)(grid)
    )

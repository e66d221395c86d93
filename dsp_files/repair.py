"""Mend missing values and misplaced rows, and note what was done."""

import numpy as np
import scipy

from .request import count
from .validate import Floats

NO_CODES = "# Missing values: none"
_CODES = (-99.9, -99.99, -999, -999.9, -999.99, -9999, -9999.9, -99999, -999999)


def find_codes(values: Floats) -> Floats:
    """The distinct values that stand for no reading.

    Instruments send 9.9E+37 when out of range. A run of nines such as -9999 counts
    only if it lies further below the other values than they are spread.
    """
    overload = (abs(values) >= 9.9e37) & (abs(values) < 9.92e37)
    codes = np.unique(values[overload])
    lowest = np.fmin.reduce(values[~overload], initial=0)
    if lowest in _CODES:
        rest = values[~overload & (values > lowest)]
        if rest.size and 0 < np.ptp(rest) < rest.min() - lowest:
            codes = np.append(lowest, codes)
    return codes


def blank_codes(values: Floats, around: list[list[str]], notes: list[str]) -> None:
    """Turn codes into NaN, in place, unless the rows `around` the data forbid it."""
    codes = find_codes(values)
    if codes.size and not any(NO_CODES in " ".join(row) for row in around):
        values[np.isin(values, codes)] = np.nan
        notes.append(
            f"{codes[0]:g} was taken as the code for a missing value; if it is a "
            f"reading, put the line {NO_CODES!r} at the top of the file."
        )


def fill_missing(values: Floats, notes: list[str]) -> Floats:
    """Replace NaN and infinity, in place, by straight lines between neighbours."""
    known = np.isfinite(values)
    if known.all():
        return values
    if not known.any():
        raise ValueError("every value is missing: pass another channel.")
    missing, present = np.flatnonzero(~known), np.flatnonzero(known)
    values[missing] = np.interp(missing, present, values[present])
    notes.append(f"{count(missing.size, 'missing value')} interpolated.")
    return values


def filled_part(values: Floats, notes: list[str]) -> slice:
    """The rows left when more than three missing values at either end are dropped."""
    known = np.isfinite(values)
    ends = int(known.argmax()), int(known[::-1].argmax())
    before, after = (n if n > 3 else 0 for n in ends)
    if before or after:
        notes.append(f"{count(before + after, 'missing value')} left off the ends.")
    return slice(before, values.size - after)


def in_order(t: Floats, x: Floats, notes: list[str]) -> tuple[Floats, Floats]:
    """Rows in rising time, without those whose time cannot be right."""
    t, x = _with_times(t, x, notes)
    steps = np.diff(t)
    if np.sum(steps < 0) > np.sum(steps > 0):
        notes.append("the rows run from newest to oldest and were reversed.")
        t, x, steps = t[::-1], x[::-1], -steps[::-1]
    if t.size < 8 or not steps.any() or _starts_again(t, steps):
        return t, x
    sample = steps[:: steps.size // 5000 + 1] if steps.all() else steps
    far = 10 * np.median(abs(sample[sample != 0]))
    wild = np.zeros(t.size, bool)
    if steps.min() < 0:
        wild = abs(t - scipy.ndimage.median_filter(t, 5, mode="nearest")) > far
    wild[0] = abs(t[0] - np.median(t[1:4])) > far
    wild[-1] = abs(t[-1] - np.median(t[-4:-1])) > far
    if wild.sum() > 2 + t.size / 5:  # too many for slips: time does run backwards
        return t, x
    if wild.any():
        notes.append(f"{count(int(wild.sum()), 'row')} left out for a stray time.")
        t, x = t[~wild], x[~wild]
    if steps.min() < 0 and -far / 2 <= np.diff(t).min(initial=0) < 0:
        order = np.argsort(t, kind="stable")
        if abs(order - np.arange(t.size)).max() <= 5:
            notes.append("rows that were out of order were sorted by time.")
            t, x = t[order], x[order]
    return t, x


def _starts_again(t: Floats, steps: Floats) -> bool:
    """Whether time drops back to its start and goes on from there, as in a new run."""
    i = np.flatnonzero(steps[1:-1] < 0) + 1
    start = np.minimum(t[0] + 0.01 * (t[i - 1] - t[0]), t[i - 1])
    return bool(np.any((t[i + 1] <= start) & (t[i + 2] <= t[i])))


def _with_times(t: Floats, x: Floats, notes: list[str]) -> tuple[Floats, Floats]:
    """Fill in missing times; a last row without one may be a total, and goes."""
    timed = np.flatnonzero(np.isfinite(t))
    if timed.size in (0, t.size):
        return t[: timed.size], x[: timed.size]
    rows = np.arange(timed[0], timed[-1] + 1)
    filled = np.interp(rows, timed, t[timed])
    if timed[0] == 1 and rows.size > 1 and np.isfinite(x[0]):
        rows, filled = np.append(0, rows), np.append(2 * filled[0] - filled[1], filled)
    if outer := t.size - rows.size:
        notes.append(f"{count(outer, 'row')} left out for want of a time.")
    if gaps := rows.size - timed.size:
        notes.append(f"{count(gaps, 'missing time')} interpolated.")
    return filled, x[rows]

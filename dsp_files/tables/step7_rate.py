"""Choose between a table's times, its stated rate and the caller's fs."""

from contextlib import suppress

import numpy as np

from ..repair import fill_missing, filled_part, in_order
from ..request import Request
from ..validate import Floats
from .cells.stamps import StampReader
from .cells.words import names_time
from .step3_layout import Column, Layout
from .step4_roles import Roles
from .step6_part import Part
from .step8_grid import even_grid


def why_no_rate(roles: Roles, layout: Layout) -> str:
    """The cause and the remedy, for a table that gives no rate."""
    if roles.signal.head.size == 1:
        return "it holds one sample, which gives no rate: pass fs."
    if roles.time and roles.time.stamped:
        return (
            f"times like 12:30 in {roles.time.title!r} have two readings: pass "
            'time_unit="min" for hours and minutes, or "s" for minutes and seconds.'
        )
    if roles.time:
        return (
            f"{roles.time.title!r} may be time, but has no known unit of time: pass "
            'time_unit if it counts "s", "ms", "us", "min", "h" or "d", or else fs, '
            "the sample rate in Hz."
        )
    if roles.counter:
        which = "the first column" if roles.counter is layout.columns[0] else "a column"
        return (
            f"{which} counts rows and is not time, so there is no sample rate: "
            "pass fs in Hz."
        )
    other = ", or time_column and time_unit" * (len(layout.columns) > 1)
    return f"there is no sample rate in the file: pass fs in Hz{other}."


def settle_rate(
    t: Floats,
    x: Floats,
    roles: Roles,
    scale: float | None,
    stated: float | None,
    part: Part,
    request: Request,
) -> tuple[Floats, float, float]:
    """Samples, rate, and the time of the first sample from the start of the file."""
    notes, rate = request.notes, request.fs or stated
    filled = filled_part(x, notes)
    t, x = t[filled], x[filled]
    if request.fs and stated and abs(request.fs / stated - 1) > 0.01:
        notes.append(f"fs={request.fs:g} replaces the stated rate, {stated:.6g} Hz.")
    if roles.time and scale and (x.size > 1 or not rate):
        if timed := _from_times(t, x, roles.time, scale, rate, request):
            samples, fs, first = timed
            if part.origin is None:
                return samples, fs, part.skipped / fs
            return samples, fs, (first - part.origin) * scale
    elif roles.time and not names_time(roles.time.name):
        notes.append(
            f"{roles.time.title!r} was taken as an axis; pass time_column=False "
            "if it is a signal."
        )
    elif roles.counter and not roles.time:
        with suppress(ValueError):  # a counter that wraps around says nothing
            repairs: list[str] = []
            x = even_grid(*in_order(t, x.copy(), repairs), 1, 0, None, repairs)[0]
            notes += repairs
    assert rate  # without one, the times gave a result or an error
    return fill_missing(x, notes), rate, (part.skipped + filled.start) / rate


def _from_times(
    t: Floats,
    x: Floats,
    column: Column,
    scale: float,
    rate: float | None,
    request: Request,
) -> tuple[Floats, float, float] | None:
    """Samples, rate and first time; None if `rate` has to stand in for the times."""
    repairs: list[str] = []
    known = np.isfinite(x)
    if 0 < known.mean() <= 0.5:  # a slower sensor in a shared table
        repairs.append("rows with no value for this channel were left out.")
        t, x = t[known], x[known]
    try:
        times, values = in_order(t, x.copy(), repairs)
        samples, fs = even_grid(times, values, scale, column.digit, rate, repairs)
    except ValueError as error:
        if not request.fs and not (rate and np.unique(t).size < 3):
            raise
        request.notes.append(f"{str(error).split(':')[0]}; the times were ignored.")
        return None
    if rate and abs(fs / rate - 1) > 0.03:
        if request.fs:
            request.notes.append(
                f"fs={rate:g} replaces the rate of its times, {fs:.6g} Hz."
            )
            return None
        repairs.append(
            f"it states {rate:.6g} Hz, but its times give {fs:.6g} Hz, which was used."
        )
    if isinstance(column.reader, StampReader) and column.reader.order_is_open:
        repairs.append(
            "its dates could have the day or the month first; the reading that puts "
            "them closer together was used."
        )
    request.notes += repairs
    return samples, request.fs or fs, times[0]

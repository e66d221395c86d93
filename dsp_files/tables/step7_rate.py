"""Choose between a table's times, its stated rate and the caller's fs."""

from contextlib import suppress

import numpy as np

from ..repair import fill_missing, filled_part, in_order
from ..request import Request
from ..validate import Floats
from .cells.words import names_time
from .step4_roles import Roles
from .step6_part import Part
from .step8_grid import even_grid


def settle_rate(
    part: Part, roles: Roles, request: Request
) -> tuple[Floats, float, float]:
    """Samples, rate, and the time of the first sample from the start of the file."""
    notes, stated, rate = request.notes, roles.stated, request.fs or roles.stated
    filled = filled_part(part.x, notes)
    t, x = part.t[filled], part.x[filled]
    if request.fs and stated and abs(request.fs / stated - 1) > 0.01:
        notes.append(f"fs={request.fs:g} replaces the stated rate, {stated:.6g} Hz.")
    if roles.time and roles.scale and (x.size > 1 or not rate):
        if timed := _from_times(t, x, roles, request):
            samples, fs, first = timed
            if part.origin is None:
                return samples, fs, part.skipped / fs
            return samples, fs, (first - part.origin) * roles.scale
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
    request.found.origin["time base"] = "fs" if request.fs else "the rate it states"
    return fill_missing(x, notes), rate, (part.skipped + filled.start) / rate


def _from_times(
    t: Floats, x: Floats, roles: Roles, request: Request
) -> tuple[Floats, float, float] | None:
    """Samples, rate and first time; None if a rate has to stand in for the times."""
    column, scale, rate = roles.time, roles.scale, request.fs or roles.stated
    assert column and scale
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
    if getattr(column.reader, "order_is_open", False):
        repairs.append(
            "its dates could have the day or the month first; the reading that puts "
            "them closer together was used."
        )
    request.notes += repairs
    unit = f", in {request.found.time_unit}" if request.found.time_unit else ""
    base = "fs, and " * bool(request.fs) + f"the times of {column.key!r}{unit}"
    request.found.origin["time base"] = base
    return samples, request.fs or fs, times[0]

"""Find the rate that a table states and the unit of its times, or say what lacks."""

import re

import numpy as np

from ..request import Request
from .cells.columns import Column
from .cells.stamps import StampReader
from .cells.stated import may_be_seconds, stated_rate, stated_time_unit
from .cells.words import names_time, plain, seconds_in
from .step3_layout import Layout
from .step4_roles import Roles
from .step6_part import MAX_ROWS

_UNITS = {seconds_in(u): u for u in ("ps", "ns", "us", "ms", "s", "min", "h", "d")}
_LOGGER_MINUTES = (2, 3, 5, 10, 15, 20, 30, 60, 120, 240, 480)


def find_time_base(roles: Roles, layout: Layout, rows: float, request: Request) -> None:
    """Fill in `roles.stated` and `roles.scale`; refuse if there will be no rate."""
    try:
        mark = request.decimal if layout.dialect.paired else request.found.decimal
        roles.stated = stated_rate(layout.around, mark, layout.dialect.separator)
    except ValueError:
        if not (request.fs or roles.time):
            raise
    rate = request.found.fs = request.fs or roles.stated
    if roles.time:
        roles.scale = _time_scale(roles.time, layout, rate, request)
        if not roles.time.stamped or request.time_unit:
            request.found.time_unit = _UNITS.get(roles.scale)
    if not rate and (not roles.scale or roles.signal.head.size == 1):
        size = f" It also has over {MAX_ROWS:,} rows: pass start and duration."
        raise ValueError(_why_no_rate(roles, layout) + size * (rows > MAX_ROWS))


def _why_no_rate(roles: Roles, layout: Layout) -> str:
    if roles.signal.head.size == 1:
        return "it holds one sample, which gives no rate: pass fs."
    if roles.time and roles.time.stamped:
        return (
            f"times like 12:30 in {roles.time.title!r} have two readings: pass "
            'time_unit="min" for hours and minutes, or "s" for minutes and seconds.'
        )
    if roles.time and roles.time.restarts:
        return "time restarts, as with several runs: export one run, or pass fs."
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


def _time_scale(
    column: Column, layout: Layout, rate: float | None, request: Request
) -> float | None:
    """Seconds per unit of the time column; None if nothing in the file tells."""
    given = seconds_in(request.time_unit) if request.time_unit else None
    if isinstance(column.reader, StampReader):
        if not column.reader.unit_is_open:
            return 1.0
        column.reader.period = 1440 if given == 60 else 3600
        return given
    if known := given or column.seconds or stated_time_unit(layout.around):
        return known
    step = abs(column.step)
    origin = float(np.median(np.nan_to_num(column.head)))
    for scale in (1.0, 1e-3, 1e-6, 1e-9):
        if rate and abs(step * scale * rate - 1) < 0.1:
            return scale
        # Unix time of the years 2010 to 2040, at a pace that a logger could have.
        seconds = step * scale
        if 1.26e9 < origin * scale < 2.21e9 and (seconds < 100 or seconds % 60 == 0):
            return scale
    words = plain(column.name)
    if words == "x value" and rate and not request.fs:
        return 1.0  # LabVIEW, where each channel may have its own Delta_X
    dated = bool(re.search(r"\b(date|datum)\b", words))
    if 36_000 < origin < 55_000:  # seconds of the day, or a spreadsheet's day numbers
        return 86400.0 if dated else None
    if rate or column.unit or not 0 < step < 1 or not np.nansum(column.head % 1):
        return None
    # Steps of a month in years, or of a round time in days, are hardly seconds.
    months = 1600 < origin < 2100 and abs(step * 12 - 1) < 0.01
    clock = any(abs(step * 86400 / s - 1) < 1e-3 for s in (1, 2, 5, 10, 60))
    minutes = _LOGGER_MINUTES + (180, 360, 720) * (not words and origin > 55_000)
    hours = any(abs(step * 1440 / m - 1) < 5e-3 for m in minutes)
    days = clock or hours and origin > 1000
    if dated or months or days or not may_be_seconds(layout.around):
        return None
    if not (names_time(words) or words in ("", "x", "x axis", "x value")):
        return None
    if hours or not names_time(words):
        request.notes.append(
            f"{column.title} was taken as time in seconds; if it is not, pass "
            "time_unit, or fs with time_column=False."
        )
    return 1.0

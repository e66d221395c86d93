"""Keep the rows of a table that lie in the requested span, within the limit."""

import math
from collections.abc import Iterable
from typing import NamedTuple

import numpy as np

from ..repair import in_order
from ..request import BRIEF_ROWS, Request, too_large
from ..validate import Floats
from .step4_roles import Roles

MAX_ROWS = 20_000_000
_MARGIN_ROWS = 1000  # read beyond a requested part, to find its rate well


class Part(NamedTuple):
    """The rows in and around the requested span."""

    t: Floats
    x: Floats
    origin: float | None  # the file's first time, if rows were kept by time
    skipped: int  # rows before the first one kept, if not


def gather(
    blocks: Iterable[tuple[Floats, Floats]], roles: Roles, rows: float, request: Request
) -> Part:
    """Join the wanted rows of (times, values) blocks, of about `rows` in all."""
    scale = roles.scale if roles.scale and not request.fs else 0.0
    step = roles.time.step * scale if roles.time else 0.0
    fs = 1 / abs(step) if step else request.fs or roles.stated or 1.0

    def check(rows: float) -> None:
        if rows > MAX_ROWS:
            raise too_large(f"about {rows:,.0f} rows", f"{MAX_ROWS:,}", MAX_ROWS / fs)

    first, last = request.span(fs)
    check(min(last, rows) - first)
    if request.brief and rows > BRIEF_ROWS:
        request.found.complete, request.start, request.duration = False, 0.0, math.inf
    if rows <= MAX_ROWS or step < 0 or not request.found.complete:
        first, last = 0, 2**62
    low = request.start - _MARGIN_ROWS / fs
    high = request.start + request.duration + _MARGIN_ROWS / fs
    times, values = [], []
    seen = kept = 0
    origin, latest, beyond = None, math.nan, not request.found.complete
    for t, x in blocks:
        if roles.time and (period := getattr(roles.time.reader, "period", 0)):
            latest = _unwrap(t, latest, period)
        if step > 0 and origin is None and np.isfinite(t).any():
            origin = float(in_order(t, x, [])[0][0])
        if origin is None:
            wanted = slice(max(first - seen, 0), max(last - seen, 0))
            seen += x.size
            t, x, beyond = t[wanted], x[wanted], beyond or seen >= last
        elif request.start or high < math.inf:
            seconds = (t - origin) * scale
            inside = (seconds >= low) & (seconds <= high)
            t, x, beyond = t[inside], x[inside], int(np.sum(seconds > high)) > 10
        if x.size:  # even an empty slice would keep its whole block alive
            times.append(t)
            values.append(x)
        kept += x.size
        check(kept - 2 * _MARGIN_ROWS)
        if beyond:
            break
    if not kept:
        raise request.nothing_there()
    skipped = first if origin is None else 0
    return Part(np.concatenate(times), np.concatenate(values), origin, skipped)


def _unwrap(t: Floats, latest: float, period: int) -> float:
    """Carry a clock on past midnight, in place; return its last reading."""
    known = np.isfinite(t)
    if not known.any():
        return latest
    jumps = np.diff(t[known], prepend=t[known][0] if math.isnan(latest) else latest)
    turns = np.where(jumps < -0.75 * period, np.round(-jumps / period), 0)
    t[known] += period * np.cumsum(turns)
    return float(t[known][-1])

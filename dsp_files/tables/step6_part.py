"""Keep the rows of a table that lie in the requested span, within the limit."""

import math
from collections.abc import Iterable

import numpy as np

from ..repair import in_order
from ..request import Request, too_large
from ..validate import Floats
from .cells.stamps import StampReader
from .step4_roles import Roles

MAX_ROWS = 20_000_000
_MARGIN_ROWS = 1000  # read beyond a requested part, to find its rate well


class Part:
    """Keeps the rows in and around the requested span, within the limit."""

    def __init__(
        self,
        roles: Roles,
        scale: float | None,
        rate: float | None,
        rows: float,
        request: Request,
    ) -> None:
        self.request = request
        self.stamps = roles.time.reader if roles.time else None
        self.origin: float | None = None  # the first time, if rows are kept by time
        self.skipped = 0  # rows before the first one kept, if not
        self.scale = scale or 1.0
        step = roles.time.step * scale if roles.time and scale else 0.0
        self.fs = 1 / abs(step) if step else rate or 1.0
        self.first, self.last = request.span(self.fs)
        self._check(min(self.last, rows) - self.first)
        self.by_time = step > 0
        if rows <= MAX_ROWS or step < 0:
            self.first, self.last = 0, 2**62

    def _check(self, rows: float) -> None:
        if rows > MAX_ROWS:
            raise too_large(
                f"about {rows:,.0f} rows", f"{MAX_ROWS:,}", MAX_ROWS / self.fs
            )

    def gather(self, blocks: Iterable[tuple[Floats, Floats]]) -> tuple[Floats, Floats]:
        """Join the wanted rows of (times, values) blocks."""
        times, values = [np.empty(0)], [np.empty(0)]
        seen = kept = 0
        latest = math.nan
        low = self.request.start - _MARGIN_ROWS / self.fs
        high = self.request.start + self.request.duration + _MARGIN_ROWS / self.fs
        for t, x in blocks:
            if isinstance(self.stamps, StampReader) and self.stamps.period:
                latest = _unwrap(t, latest, self.stamps.period)
            if self.by_time and self.origin is None and np.isfinite(t).any():
                self.origin = float(in_order(t, x, [])[0][0])
            if self.origin is None:
                wanted = slice(max(self.first - seen, 0), max(self.last - seen, 0))
                seen += x.size
                t, x, beyond = t[wanted], x[wanted], seen >= self.last
                self.skipped = self.first
            elif self.request.start or high < math.inf:
                seconds = (t - self.origin) * self.scale
                inside = (seconds >= low) & (seconds <= high)
                t, x, beyond = t[inside], x[inside], int(np.sum(seconds > high)) > 10
            else:
                beyond = False
            times.append(t)
            values.append(x)
            kept += x.size
            self._check(kept - 2 * _MARGIN_ROWS)
            if beyond:
                break
        if not kept:
            raise self.request.nothing_there()
        return np.concatenate(times), np.concatenate(values)


def _unwrap(t: Floats, latest: float, period: int) -> float:
    """Carry a clock on past midnight, in place; return its last reading."""
    known = np.isfinite(t)
    if not known.any():
        return latest
    jumps = np.diff(t[known], prepend=t[known][0] if math.isnan(latest) else latest)
    turns = np.where(jumps < -0.75 * period, np.round(-jumps / period), 0)
    t[known] += period * np.cumsum(turns)
    return float(t[known][-1])

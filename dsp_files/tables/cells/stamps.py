"""Read dates and clock times as seconds."""

import math
import re
from dataclasses import dataclass, field
from datetime import date
from functools import lru_cache
from itertools import pairwise

_MONTHS = "jan feb mar apr may jun jul aug sep oct nov dec".split()  # noqa: SIM905
_MONTH = rf"(?:{'|'.join(_MONTHS)})[a-z]*\.?"
_STAMP = re.compile(
    r"[\[']*(?:(?:mon|tue|wed|thu|fri|sat|sun)[a-z]*,? )?"
    r"(?P<date>\d{4}[-/.]\d\d?[-/.]\d\d?|\d\d?[-/.]\d\d?[-/.](?:\d{4}|\d\d)|"
    rf"\d\d?\.?[- ]{_MONTH}[- ]\d{{2,4}}|{_MONTH} \d\d?,? \d{{4}})?"
    r"(?:(?(date)(?:T|_|,? +))(?P<a>\d+):(?P<b>\d\d?)(?::(?P<c>\d\d?))?"
    r"(?:(?P<point>[.,:])(?P<fraction>\d+))?(?:\s?(?P<half>[ap])\.?m\.?)?"
    r" ?(?:Z|UTC|GMT|[a-z]{1,3}T)? ?"
    r"(?:(?P<zone>[-+]\d\d):?(?P<minutes>\d\d)?)?)?[\]']*",
    re.I,
)
_COMPACT = re.compile(  # 20240314, 202403141200; ten digits from 18 on are Unix time
    r"(?!18\d{8}$)((?:18|19|20)\d\d)(0[1-9]|1[0-2])(0[1-9]|[12]\d|3[01])"
    r"(?:[T_ ]?([01]\d|2[0-4])([0-5]\d)?([0-5]\d)?)?(?![\d:])"
)


def _stamp(cell: str) -> re.Match[str] | None:
    if found := _COMPACT.match(cell):
        year, month, day, *clock = found.groups("00")
        time = " " + ":".join(clock) if found[4] else ""
        cell = f"{year}-{month}-{day}{time}{cell[found.end() :]}"
    return _STAMP.fullmatch(cell)


def stamp_kind(cell: str) -> str | None:
    """'date', 'clock' or 'dateclock' for a time stamp; None for any other cell."""
    found = _stamp(cell)
    kind = found and "date" * bool(found["date"]) + "clock" * bool(found["a"])
    return kind or None


@lru_cache(maxsize=1024)
def _day(text: str, day_first: bool) -> float:
    """The number of a date's day, or NaN if there is no such day."""
    parts = [int(part) for part in re.findall(r"\d+", text)]
    if name := re.search("[a-z]{3}", text.lower()):
        (day, year), month = parts, _MONTHS.index(name[0]) + 1
    elif parts[0] > 31:
        year, month, day = parts
    else:
        day, month, year = parts if day_first else (parts[1], parts[0], parts[2])
    try:
        return date(year + 2000 * (year < 100), month, day).toordinal()
    except ValueError:
        return math.nan


@dataclass
class StampReader:
    """Reads one column of stamps as seconds from midnight of its first date."""

    kind: str
    form: str = ""  # makes a stamp of a date that is spread over several cells
    dates: dict[str, None] = field(default_factory=dict)
    day_first: bool = True
    period: int = 0  # where a clock without a date starts again
    unit_is_open: bool = False  # 12:30 may be hours and minutes, or minutes and seconds
    order_is_open: bool = False  # 01/02/2024 may be in January or in February

    def read(self, cells: list[str]) -> list[float]:
        """The cells' times, with NaN for any cell that is not of this kind."""
        if self.form:
            cells = [self.form.format(*cell.split(), *"000000") for cell in cells]
        stamps = [_stamp(cell) for cell in cells]
        known = len(self.dates)
        self.dates |= {s["date"]: None for s in stamps if s and s["date"]}
        if known < 2 and self.dates:
            day_first, month_first = map(self._longest_jump, (True, False))
            self.day_first = day_first <= month_first
            both_fit = day_first != month_first and day_first + month_first < 100
            self.order_is_open = both_fit and self.kind == "date"
        return [self._seconds(stamp) if stamp else math.nan for stamp in stamps]

    def _longest_jump(self, day_first: bool) -> float:
        days = [_day(text, day_first) for text in self.dates]
        jumps = [abs(b - a) for a, b in pairwise(days)]
        return 1e9 * sum(map(math.isnan, days)) or max(jumps, default=0)

    def _seconds(self, stamp: re.Match[str]) -> float:
        day, a, b, c, point, fraction, half, zone, zone_minutes = stamp.groups()
        if ("date" in self.kind) != bool(day) or not (day or a):
            return math.nan
        seconds = 0.0
        if day:
            origin = _day(next(iter(self.dates)), self.day_first)
            seconds = (_day(day, self.day_first) - origin) * 86400.0
        if a is None:
            return seconds
        if c or day or half:
            hours = int(a) % 12 + 12 * (half in "pP") if half else int(a)
            seconds += hours * 3600 + int(b) * 60 + int(c or 0)
            self.period = 0 if day else 86400
        else:
            seconds += int(a) * 60 + int(b)
            self.unit_is_open = not (fraction or self.period)
            self.period = self.period or 3600 * bool(fraction)
        if zone:
            offset = abs(int(zone)) * 3600 + int(zone_minutes or 0) * 60
            seconds += offset if zone[0] == "-" else -offset
        if fraction:  # after a colon it counts milliseconds
            seconds += int(fraction) / 10 ** max(len(fraction), 3 * (point == ":"))
        return seconds

"""Decide which columns are signals, which one holds time, and in what unit."""

import re
from dataclasses import dataclass

import numpy as np

from ..request import Request, pick
from .cells.stamps import StampReader
from .cells.stated import may_be_seconds, names_rate, stated_time_unit
from .cells.words import COUNTER_WORD, names_time, plain, seconds_in
from .step3_layout import Column, Layout

_CALENDAR = re.compile(r"year|yr|yyyy|month|mo|day|doy|hour|hr|min(ute)?|sec(ond)?")


@dataclass
class Roles:
    """The chosen signal and what places its rows."""

    signal: Column
    names: tuple[str, ...]  # of all signal channels
    name: str
    time: Column | None
    counter: Column | None


def find_roles(layout: Layout, request: Request) -> Roles:
    """Sort the columns by their headings and by how their values run."""
    columns = layout.columns
    times = [c for c in columns if _is_time(c)]
    # After the time column, a rising T is a temperature.
    times = times[:1] + [
        c for c in times[1:] if not re.fullmatch(r"T\d*", c.name) or _named_unit(c)
    ]
    chosen = None
    if request.time_column is not None and request.time_column is not False:
        chosen = columns[pick(request.time_column, "time_column", *_spellings(columns))]
        times = [chosen, *(c for c in times if c is not chosen)]
    rest = [c for c in columns if c not in times]
    rest = [c for c in rest if not names_rate(c.name) or c.steps.any()] or rest
    parts = [c for c in columns if _CALENDAR.fullmatch(plain(c.title))]
    if len(parts) > 1:  # a date spread over several columns
        rest = [c for c in rest if c not in parts] or rest
    counters = [c for c in rest if _is_counter(c, c is columns[0])][: len(rest) - 1]
    rest = [c for c in rest if c not in counters]
    if request.time_column is not False and len(rest) > 1:
        likely = (c for c in rest if _may_be_time(c, c is rest[0]))
        if (guess := next(likely, None)) and (
            not times or _keeps_pace(guess, times[0])
        ):
            times.append(guess)
            rest.remove(guess)
    if not rest and len(times) > 1 and not times[-1].stamped:
        rest = [times.pop()]
    # Any other column of numbers is a signal too, if it is asked for by name.
    others = [c for c in (*columns, *layout.empty.values()) if not c.stamped]
    if not any(request.channel in (c.title, c.heading) for c in rest):
        rest += [c for c in others if request.channel in (c.title, c.heading)][:1]
    if not rest:
        raise ValueError(
            f"it has times ({times[0].title!r}) but no column of signal values: "
            "export it again with the signal."
        )
    names, headings = _spellings(rest)
    index = 0
    if request.channel is not None:
        index = pick(request.channel, "channel", names, headings)
    signal = rest[index]
    for place, skipped in layout.empty.items():
        axis = names_time(skipped.name) or plain(skipped.name) == "x value"
        if place < signal.places[0] and not (axis or isinstance(request.channel, str)):
            request.notes.append(
                f"{skipped.title!r} starts empty, so {names[index]!r} was read."
            )
    time = None
    if request.time_column is not False:
        time = chosen or _time_for(signal, times, rest)
    return Roles(signal, tuple(names), names[index], time, next(iter(counters), None))


def _spellings(columns: list[Column]) -> tuple[list[str], list[str]]:
    """Distinct names for the columns, and their headings as written."""
    titles = [column.title for column in columns]
    names = [
        title if titles.count(title) == 1 else f"{title} (column {c.places[0] + 1})"
        for title, c in zip(titles, columns, strict=True)
    ]
    return names, [column.heading for column in columns]


def _named_unit(column: Column) -> float | None:
    """Seconds in the unit that a heading gives: 'Time (ms)', 't_ms', 'millis'."""
    if column.unit:
        words = plain(column.unit).split()
        simple = len(words) > 1 and words[1] in ("since", "from", "utc")
        return seconds_in(words[0] if simple else column.unit)
    words = plain(column.name).split()
    timed = names_time(column.name)
    found = (seconds_in(w) for w in reversed(words) if timed or w not in ("d", "h"))
    return next(filter(None, found), None) if timed or len(words) == 1 else None


def _keeps_pace(column: Column, stamps: Column) -> bool:
    """Whether an unnamed column counts along with the stamps; if so, give its unit."""
    if stamps.stamped and not column.heading:
        for unit, per_second in (("s", 1), ("ms", 1e3), ("us", 1e6)):
            if abs(stamps.step * per_second / column.step - 1) < 0.1:
                column.unit = unit
                return True
    return False


def _runs_one_way(column: Column) -> bool:
    up, down = np.sum(column.steps > 0), np.sum(column.steps < 0)
    return bool(min(up, down) <= 0.1 * max(up, down))


def _is_regular(column: Column) -> bool:
    step = column.step
    if step <= 0 or not _runs_one_way(column):
        return False
    ratios = column.steps / step
    return bool(np.mean((ratios > 0.3) & (ratios < 2.1)) > 0.8)


def _is_time(column: Column) -> bool:
    if column.stamped:
        return True
    words = plain(column.name)
    if not names_time(words):
        return bool(_named_unit(column)) and _runs_one_way(column) and column.step > 0
    if re.fullmatch(r"ts?( \d+)?", words):  # or a temperature
        if column.unit and not _named_unit(column):
            return False
        return _is_regular(column) or (
            _runs_one_way(column) and (bool(column.unit) or column.name.islower())
        )
    if column.unit and not _named_unit(column) and not _is_regular(column):
        return False
    return _runs_one_way(column) and (len(words.split()) < 3 or column.step != 0)


def _is_counter(column: Column, leftmost: bool) -> bool:
    differences = column.steps
    named = bool(COUNTER_WORD.search(plain(f"{column.heading} {column.unit}")))
    if not (named or not column.heading or leftmost and not column.unit):
        return False
    if differences.size == 0 or np.nansum(column.head % 1):
        return named and differences.size == 0
    return bool(np.mean(differences == 1) > 0.8) or (named and _is_regular(column))


def _may_be_time(column: Column, leftmost: bool) -> bool:
    """For a table with no plain time column: one that has its name or its look."""
    if plain(column.name) in ("time", "timestamp", "zeit") or (
        names_time(column.name) and _named_unit(column) and leftmost
    ):
        return True
    if leftmost and not column.heading and _runs_one_way(column) and column.step > 0:
        return column.steps.size > 20 or _is_regular(column)
    return (
        (leftmost or not column.heading)
        and column.steps.size > 2
        and _is_regular(column)
    )


def _time_for(
    signal: Column, times: list[Column], signals: list[Column]
) -> Column | None:
    """The best of the time columns; where each signal has its own, that one."""
    place = signal.places[0]
    nearest = max((c.places[0] for c in times if c.places[0] < place), default=None)
    if nearest is not None:
        fence = max((c.places[0] for c in signals if c.places[0] < nearest), default=-1)
        own = [c for c in times if c.places[0] > fence and c.step]
        after = [c.places[0] for c in signals if c.places[0] > place]
        times = [c for c in own if c.places[0] < place or not after] or times

    def merit(column: Column) -> tuple[bool, ...]:
        stamped = column.stamped
        named = bool(_named_unit(column)) and not stamped
        moving = bool(column.step)
        return moving, named or stamped, bool(column.steps.all()), named

    return max(times, key=merit, default=None)


def _fits_calendar(origin: float, step: float) -> bool:
    """Whether times step like months in years, or like a clock in parts of a day."""
    months = 1600 < origin < 2100 and abs(step * 12 - 1) < 0.01
    return months or any(abs(step * 86400 / s - 1) < 1e-3 for s in (1, 2, 5, 10, 60))


def time_scale(
    column: Column, layout: Layout, rate: float | None, request: Request
) -> float | None:
    """Seconds per unit of the time column; None if nothing in the file tells."""
    given = seconds_in(request.time_unit) if request.time_unit else None
    if isinstance(column.reader, StampReader):
        if not column.reader.unit_is_open:
            return 1.0
        column.reader.period = 1440 if given == 60 else 3600
        return given
    if known := given or _named_unit(column) or stated_time_unit(layout.around):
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
    dated = bool(re.search(r"\b(date|datum)\b", words))
    if 36_000 < origin < 55_000:  # seconds of the day, or a spreadsheet's day numbers
        return 86400.0 if dated else None
    if rate or column.unit or not 0 < step < 1 or not np.nansum(column.head % 1):
        return None
    if dated or _fits_calendar(origin, step) or not may_be_seconds(layout.around):
        return None
    if names_time(words):
        return 1.0
    if words in ("", "x", "x axis", "x value"):
        request.notes.append(
            f"{column.title} was taken as time in seconds; if it is not, pass "
            "time_unit, or fs with time_column=False."
        )
        return 1.0
    return None

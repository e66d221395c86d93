"""Decide which columns are signals, and which one holds time."""

import re
from collections import Counter
from dataclasses import dataclass

import numpy as np

from ..request import Request, listing, pick
from .cells.columns import Column
from .cells.stated import names_rate
from .cells.words import (
    COUNTER_WORD,
    IDENTIFIER_WORD,
    REMARK_WORD,
    names_time,
    plain,
)
from .step3_layout import Layout
from .step4_dates import date_parts, joined_date


@dataclass
class Roles:
    """The chosen signal and what places its rows."""

    signal: Column
    name: str
    time: Column | None
    counter: Column | None
    scale: float | None = None  # seconds per unit of the time column
    stated: float | None = None  # the rate that the file states


def find_roles(layout: Layout, request: Request) -> Roles:
    """Sort the columns by their headings and by how their values run."""
    columns, found = layout.columns, request.found
    parts = date_parts(columns)
    layout.others += (joined := joined_date(parts, layout))
    everything = columns + layout.others
    for column, key in zip(everything, _distinct(everything), strict=True):
        column.key = key
    times = joined + [c for c in columns if _is_time(c) and not (joined and c in parts)]
    # After the time column, a rising T is a temperature.
    times[1:] = [c for c in times[1:] if not re.fullmatch(r"T\d*", c.name) or c.seconds]
    chosen, timed_rows = None, request.time_column is not False
    if timed_rows and request.time_column is not None:
        chosen = _pick(request.time_column, "time_column", columns, everything)
        if not chosen.head.size:
            raise ValueError(
                f"{chosen.key!r} holds no times that can be read: pass another "
                "time_column, or fs with time_column=False."
            )
        times = [chosen, *(c for c in times if c is not chosen)]
    rest = [c for c in columns if c not in times]
    rest = [c for c in rest if not names_rate(c.name) or c.steps.any()] or rest
    rest = [c for c in rest if c not in parts] or rest
    counters = [c for c in rest if _is_counter(c, c is columns[0])][: len(rest) - 1]
    rest = [c for c in rest if c not in counters]
    axis = chosen
    if timed_rows and len(rest) > 1:
        guess = next((c for c in rest if _may_be_time(c, c is rest[0])), None)
        if guess and (not times or _keeps_pace(guess, times[0])):
            times.append(axis := guess)
            rest.remove(guess)
    times += [c for c in rest[1:-1] if axis and _is_twin(c, axis)]
    rest = [c for c in rest if c not in times]
    if not rest and len(times) > 1 and not times[-1].stamped:
        rest = [times.pop()]
    for c in {*columns, *times} - {*rest}:
        timed = c in times or c in parts
        c.role = "other time" if timed else "counter" if c in counters else "constant"
    found.channels = _distinct(rest)
    if request.channel is not None:
        numeric = [c for c in everything if not c.stamped]
        signal = _pick(request.channel, "channel", rest, numeric)
    elif rest:
        signal = _first_signal(rest, times, layout, request.notes)
    else:
        raise ValueError(
            f"it has times ({times[0].title!r}) but no column of signal values: "
            "export it again with the signal."
        )
    rest += [signal] * (signal not in rest)
    found.channels = _distinct(rest)
    name = found.channels[rest.index(signal)]
    for c in layout.others if not isinstance(request.channel, str) else []:
        blank_axis = names_time(c.name) or plain(c.name) in ("", "x value")
        if c.role == "empty" and c.places < signal.places and not blank_axis:
            request.notes.append(f"{c.title!r} starts empty, so {name!r} was read.")
    if time := chosen or (_time_for(signal, times, rest) if timed_rows else None):
        time.role, found.time_column = "time", time.key
    signal.role, found.channel = "signal", signal.key
    counter = (
        counters[0] if counters and (timed_rows or not request.first_row) else None
    )
    return Roles(signal, name, time, None if counter is signal else counter)


def _distinct(columns: list[Column]) -> tuple[str, ...]:
    """A name for each column that none of the others has."""
    titles = Counter(column.title for column in columns)
    return tuple(
        c.title + f" (column {c.places[0] + 1})" * (titles[c.title] > 1)
        for c in columns
    )


def _pick(choice: object, what: str, usual: list[Column], more: list[Column]) -> Column:
    """One of the `usual` columns; by its exact name or position, any other too."""
    if not any(choice in (c.title, c.heading) for c in usual):
        for c in more:
            if choice in (c.key, c.title, c.heading, f"column {c.places[0] + 1}"):
                return c
    return usual[pick(choice, what, _distinct(usual), [c.heading for c in usual])]


def _first_signal(
    rest: list[Column], times: list[Column], layout: Layout, notes: list[str]
) -> Column:
    """The first channel, unless it seems to label the rows."""

    def named(column: Column) -> bool:
        return bool(IDENTIFIER_WORD.search(plain(column.name)))

    def is_label(column: Column) -> bool:  # and not a signal that starts at rest
        measured = column.unit or re.match(r"ch(an(nel)?)?\b", plain(column.name))
        leads = times and column.places < times[0].places
        least = 1 if layout.whole and column.steps.size > 10 else 100
        looks = not measured and (leads or abs(column.head[0]) >= least)
        remark = REMARK_WORD.search(plain(column.name)) and not measured
        if remark and column.is_whole(0, 2400) and column.ticks:
            return True
        return not column.steps.any() and bool(named(column) or looks)

    # A JSON header may label the columns that were recorded from a sensor.
    rest = [c for c in rest if [f"label: {c.heading}"] in layout.around] or rest
    signal = next((c for c in rest if not is_label(c)), rest[0])
    labels = rest[: rest.index(signal)]
    for label in labels:
        label.role = "channel" if label.steps.any() else "constant"
    unsure = [c for c in labels if not any(c.places[0] in t.places for t in times)]
    if doubtful := listing(c.key for c in unsure if not named(c)):
        notes.append(
            f"{signal.key!r} was read; pass channel for {doubtful}, where the first "
            "rows never change or seem to be labels."
        )
    return signal


def _is_twin(column: Column, axis: Column) -> bool:
    """Whether a column repeats the axis for a later channel, as in X1, Y1, X2, Y2."""
    ours, theirs = (re.sub(r"[\W\d_]+$", "", c.name) for c in (column, axis))
    alike = bool(ours) or column.head[0] == axis.head[0]
    return ours == theirs and alike and _is_regular(column)


def _keeps_pace(column: Column, stamps: Column) -> bool:
    """Whether an unnamed column counts along with the stamps; if so, give its unit."""
    if stamps.stamped and not column.heading:
        for unit, per_second in (("s", 1), ("ms", 1e3), ("us", 1e6)):
            if abs(stamps.step * per_second / column.step - 1) < 0.1:
                column.unit = unit
                return True
    return False


def _is_regular(column: Column) -> bool:
    step = column.step
    if step <= 0 or not column.runs_one_way:
        return False
    ratios = column.steps / step
    return bool(np.mean((ratios > 0.3) & (ratios < 2.1)) > 0.8)


def _is_time(column: Column) -> bool:
    if column.stamped:
        return True
    words = plain(column.name)
    if not names_time(words):
        return bool(column.seconds) and column.runs_one_way and column.step > 0
    if column.restarts and (column.name == "t" or column.seconds):
        return True
    if re.fullmatch(r"ts?( \d+)?", words):  # or a temperature
        if column.unit and not column.seconds:
            return False
        return _is_regular(column) or (
            column.runs_one_way and (bool(column.unit) or column.name.islower())
        )
    if column.unit and not column.seconds and not _is_regular(column):
        return False
    return column.runs_one_way and (len(words.split()) < 3 or column.step != 0)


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
        names_time(column.name) and column.seconds and leftmost
    ):
        return True
    if leftmost and not column.heading and column.runs_one_way and column.step > 0:
        return column.steps.size > 20 or _is_regular(column)
    placed = leftmost or not column.heading
    return placed and column.steps.size > 2 and _is_regular(column)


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
        named = bool(column.seconds) and not column.stamped
        return bool(column.step), named or column.stamped, all(column.steps), named

    return max(times, key=merit, default=None)

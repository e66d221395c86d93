"""Find a date that is spread over several columns, and make one column of it."""

import re
from itertools import pairwise

import numpy as np

from .cells.columns import Column
from .cells.stamps import StampReader
from .cells.words import CALENDAR_WORD, plain
from .step3_layout import Layout


def date_parts(columns: list[Column]) -> list[Column]:
    """The columns that a date is spread over, known by their names or their values."""
    parts = [c for c in columns if CALENDAR_WORD.fullmatch(plain(c.title))]
    parts = [c for c in parts if c.is_whole(0, 2400) or c.runs_one_way]
    if len(parts) < 3:  # alone, mm, dy and HR more often name something else
        parts = [c for c in parts if len(c.name) > 2 or c.ticks]
    for i, year in enumerate(columns[:-1]):
        if year.is_whole(1800, 2100) and year.runs_one_way:
            run = [c for c in columns[max(i - 2, 0) : i] if c.is_whole(1, 31)]
            run = [*run, year] if len(run) == 2 else [year]
            for c in columns[i + 1 : i + 7]:
                stamps = np.column_stack([part.head for part in run])
                on_the_minute = 3 < len(run) < 6 and c.is_whole(0, 0)
                distinct = len(np.unique(stamps, axis=0)) > 0.9 * len(stamps)
                if distinct and not on_the_minute:
                    parts += run * (len(run) > 1)
                    break
                if not c.is_whole(0, 366) or not c.ticks:
                    break
                run.append(c)
    return [c for c in columns if c in parts] if len(set(parts)) > 1 else []


def joined_date(parts: list[Column], layout: Layout) -> list[Column]:
    """A column of stamps made of adjacent parts, if they start with a whole date."""
    if len(parts) >= 3:
        short = plain(parts[0].name).startswith("y") and parts[0].is_whole(0, 99)
        if short or any(parts[i].is_whole(1800, 2100) for i in (0, 2)):
            return _join(parts, "20" * short + "{:0>2}-{}-{} {}:{}:{}", layout)
    for day, hour in pairwise(layout.columns):
        dated = getattr(day.reader, "kind", "") == "date"
        if dated and re.fullmatch("hh|hour|stunde", plain(hour.name)):
            rest = [c for c in parts if c.places > hour.places]
            repeats = not day.steps.all() and hour.is_whole(0, 24)
            return _join([day, hour, *rest], "{} {}:{}:{}", layout) if repeats else []
    return []


def _join(parts: list[Column], form: str, layout: Layout) -> list[Column]:
    places = tuple(c.places[0] for c in parts)
    if len(parts) > form.count("{") or places[-1] - places[0] >= len(parts):
        return []
    name = " ".join(c.name for c in parts).strip() or "date"
    reader = StampReader("dateclock", form)
    date = Column(places, name, name, "", reader, np.empty(0), np.inf)
    date.head = np.array(reader.read(date.cells(layout.data)))
    return [date] if np.isfinite(date.head).mean() > 0.95 else []
